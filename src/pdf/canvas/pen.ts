import type { Font } from '../fonts/font.js';
import { badArgument } from '../objects/misuse.js';
import { checkMatrix, indexAmong, inRange, notFinite, unbalanced } from './checks.js';
import { type ColorInput, toColor } from './color.js';
import type { Content } from './content.js';
import { Gradient, type GradientOptions, type GradientStop, type RadialGradientOptions } from './gradient.js';
import { type Matrix, radians } from './matrix.js';
import type { Path } from './path.js';
import { PathBuilder } from './path-builder.js';
import { BLEND_MODES, type BlendMode, LINE_CAPS, LINE_JOINS, type LineCap, type LineJoin } from './state.js';

/** What shapes and text are painted with. */
export type Paint = ColorInput | Gradient;

/** Which face of a family `canvas.font` selects. */
interface FontStyle {
  readonly bold?: boolean;
  readonly italic?: boolean;
}

/** The methods of a canvas that set how things will be drawn: coordinates, paint, lines and font. */
export abstract class Pen extends PathBuilder {
  /** @internal */
  constructor(/** @internal */ protected content: Content) {
    super();
  }

  /** @internal */
  protected currentPath(): Path {
    return this.content.path();
  }

  /** Remembers the coordinates, the clip and every setting, until `restore`. */
  save(): this {
    this.content.save();
    return this;
  }

  /** Goes back to the last `save`. */
  restore(): this {
    this.content.restore();
    return this;
  }

  /** Runs `draw`, and then undoes whatever it set, even if it throws. */
  saved(draw: (canvas: this) => void): this {
    const { content } = this;
    const { depth } = content;
    content.save();
    try {
      draw(this);
      if (content.depth <= depth) throw unbalanced('canvas.restore', 'save');
    } finally {
      while (content.depth > depth) content.restore();
    }
    return this;
  }

  /** Changes the coordinates: (x, y) comes to mean (ax + cy + e, bx + dy + f). */
  transform(matrix: Matrix): this {
    this.content.transform(checkMatrix('canvas.transform', matrix));
    return this;
  }

  /** Moves the origin. */
  translate(x: number, y: number): this {
    if (!Number.isFinite(x + y)) throw notFinite('canvas.translate', { x, y });
    return x === 0 && y === 0 ? this : this.transform([1, 0, 0, 1, x, y]);
  }

  /** Turns the axes anticlockwise around the origin. */
  rotate(degrees: number): this {
    if (!Number.isFinite(degrees)) throw notFinite('canvas.rotate', { degrees });
    const cos = Math.cos(radians(degrees));
    const sin = Math.sin(radians(degrees));
    return this.transform([cos, sin, -sin, cos, 0, 0]);
  }

  /** Stretches the axes, both alike unless `y` is given. */
  scale(x: number, y: number = x): this {
    if (!Number.isFinite(x + y)) throw notFinite('canvas.scale', { x, y });
    return this.transform([x, 0, 0, y, 0, 0]);
  }

  /** Slants by degrees: `x` leans upright lines to the right, and `y` makes level ones rise. */
  skew(x: number, y = 0): this {
    if (!Number.isFinite(x + y)) throw notFinite('canvas.skew', { x, y });
    return this.transform([1, Math.tan(radians(y)), Math.tan(radians(x)), 1, 0, 0]);
  }

  /** The paint for fills and text. */
  fillColor(paint: Paint): this {
    if (paint === this.content.state.fill) return this;
    this.content.state.fill = paint instanceof Gradient ? paint : toColor(paint, 'canvas.fillColor()');
    return this;
  }

  /** The paint for strokes. */
  strokeColor(paint: Paint): this {
    this.content.state.stroke = paint instanceof Gradient ? paint : toColor(paint, 'canvas.strokeColor()');
    return this;
  }

  /** Sets the opacity, from 0 to 1; a colour's alpha multiplies it. Text, images and forms count as fills. */
  opacity(value: number | { readonly fill?: number; readonly stroke?: number }): this {
    const { state } = this.content;
    const separate = typeof value === 'object' && value !== null;
    const fill = separate ? (value.fill ?? state.fillOpacity) : value;
    const stroke = separate ? (value.stroke ?? state.strokeOpacity) : value;
    state.fillOpacity = inRange('canvas.opacity', 'the opacity', fill, 0, 1);
    state.strokeOpacity = inRange('canvas.opacity', 'the opacity', stroke, 0, 1);
    return this;
  }

  /** How new paint mixes with what lies beneath, by CSS's names. */
  blendMode(mode: BlendMode): this {
    this.content.state.blendMode = BLEND_MODES[indexAmong('canvas.blendMode', mode, BLEND_MODES)];
    return this;
  }

  /** The width of strokes; 0 is the thinnest line that a device can show. */
  lineWidth(width: number): this {
    this.content.state.lineWidth = inRange('canvas.lineWidth', 'width', width, 0);
    return this;
  }

  /** The shape of a stroke's ends. */
  lineCap(cap: LineCap): this {
    this.content.state.lineCap = indexAmong('canvas.lineCap', cap, LINE_CAPS);
    return this;
  }

  /** The shape of a stroke's corners. */
  lineJoin(join: LineJoin): this {
    this.content.state.lineJoin = indexAmong('canvas.lineJoin', join, LINE_JOINS);
    return this;
  }

  /** How many line widths a mitred corner may reach before it is bevelled. */
  miterLimit(limit: number): this {
    this.content.state.miterLimit = inRange('canvas.miterLimit', 'limit', limit, 1);
    return this;
  }

  /** Lengths of dashes and gaps in turn, starting `phase` into them. `[]` is a solid line. */
  dash(pattern: number | readonly number[], phase = 0): this {
    const lengths: number[] = Array.isArray(pattern) ? pattern.slice() : [pattern];
    let period = 0;
    for (const length of lengths) period += 2 * inRange('canvas.dash', 'a length', length, 0);
    if (!Number.isFinite(phase)) throw notFinite('canvas.dash', { phase });
    const { state } = this.content;
    // PDF forbids a pattern of zeros, and before version 2.0 a negative phase.
    state.dash = period > 0 ? lengths : [];
    state.dashPhase = period > 0 ? phase - Math.floor(phase / period) * period : 0;
    return this;
  }

  /** A paint that blends along a line, in the coordinates of whatever it paints. */
  linearGradient(
    x1: number,
    y1: number,
    x2: number,
    y2: number,
    stops: readonly GradientStop[],
    options?: GradientOptions,
  ): Gradient {
    return Gradient.linear(x1, y1, x2, y2, stops, options);
  }

  /** A paint that blends outwards to a circle, in the coordinates of whatever it paints. */
  radialGradient(
    x: number,
    y: number,
    radius: number,
    stops: readonly GradientStop[],
    options?: RadialGradientOptions,
  ): Gradient {
    return Gradient.radial(x, y, radius, stops, options);
  }

  /** The font for `text`: a font, a family's name, or `undefined` for the default family. */
  font(
    font: Font | string | undefined,
    size: number = this.content.state.font.size,
    style: FontStyle = {},
  ): this {
    const named = font === undefined || typeof font === 'string';
    if (!named && typeof font?.shape !== 'function') {
      throw badArgument(
        'canvas.font()',
        font,
        "a family's name, a loaded font, or undefined for the default family",
      );
    }
    this.content.state.font = {
      font: named ? undefined : font,
      query: {
        family: named ? font : undefined,
        weight: style.bold ? 700 : 400,
        italic: style.italic ?? false,
      },
      size: inRange('canvas.font', 'size', size, 0),
    };
    return this;
  }
}
