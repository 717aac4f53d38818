import type { Canvas } from '../../canvas/canvas.js';
import { Form } from '../../canvas/form.js';
import { IDENTITY, invert, type Matrix, multiply } from '../../canvas/matrix.js';
import type { BlendMode } from '../../canvas/state.js';
import type { Picture } from '../font.js';
import { type Bounds, boundsOf, type Outline, transformOutline } from '../outline.js';
import type { Face } from '../sfnt/face.js';
import type { Paint } from './colr.js';
import { fillWithGradient } from './gradients.js';

/** The even number after each Porter-Duff operator is the same with source and backdrop swapped. */
const Mode = { clear: 0, source: 1, sourceIn: 5, sourceOut: 7, sourceAtop: 9, plus: 12 };
/** From `Mode.plus` on. PDF cannot add, and screening is the nearest that it has. */
const BLENDS =
  'screen screen overlay darken lighten color-dodge color-burn hard-light soft-light difference exclusion multiply hue saturation color luminosity';

/** A drawing as a form. Nothing if it has no area. */
export function paintedPicture(face: Face, paint: Paint, clipBox: Bounds | undefined): Picture | undefined {
  const scale = 1000 / face.unitsPerEm;
  const bounds = clipBox ?? boundsOf(shapeOf(face, paint, IDENTITY));
  if (!bounds) return undefined;
  const [x, y, right, top] = bounds.map((edge) => edge * scale);
  if (right <= x || top <= y) return undefined;
  const painter = new Painter(face, right - x, top - y);
  return { form: painter.form(paint, [scale, 0, 0, scale, -x, -y], false), x, y };
}

/** The outlines within which a drawing paints. */
function shapeOf(face: Face, paint: Paint, matrix: Matrix): Outline {
  if (paint.kind === 'glyph') return transformOutline(face.engine.outline(paint.glyph), matrix);
  if (paint.kind === 'transform') return shapeOf(face, paint.paint, multiply(paint.matrix, matrix));
  const parts =
    paint.kind === 'layers' ? paint.layers : paint.kind === 'composite' ? [paint.backdrop, paint.source] : [];
  return parts.flatMap((part) => shapeOf(face, part, matrix));
}

/** Draws in the form's own space: outlines are transformed here, and no matrix is ever set on the canvas. */
class Painter {
  readonly #area: Outline;

  constructor(
    private readonly face: Face,
    private readonly width: number,
    private readonly height: number,
  ) {
    this.#area = [
      [
        [0, 0],
        [width, 0],
        [width, height],
        [0, height],
      ],
    ];
  }

  form(paint: Paint, matrix: Matrix, group: boolean): Form {
    return this.#layer((canvas) => this.#draw(canvas, paint, matrix, undefined), group);
  }

  #layer(draw: (canvas: Canvas) => void, group: boolean): Form {
    return new Form(this.width, this.height, draw, { group });
  }

  /** `shape` is an outline to stay within, which a plain fill can fill where anything else must clip. */
  #draw(canvas: Canvas, paint: Paint, matrix: Matrix, shape: Outline | undefined): void {
    if (shape?.length === 0 || !invert(matrix)) return;
    if (paint.kind === 'transform') this.#draw(canvas, paint.paint, multiply(paint.matrix, matrix), shape);
    else if (paint.kind === 'solid')
      trace(canvas, shape ?? this.#area)
        .fillColor(paint.color)
        .fill();
    else if ('stops' in paint) {
      const area = shape ?? this.#area;
      fillWithGradient(canvas, paint, matrix, area, () => trace(canvas, area));
    } else if (shape) canvas.saved(() => this.#draw(trace(canvas, shape).clip(), paint, matrix, undefined));
    else if (paint.kind === 'glyph')
      this.#draw(canvas, paint.paint, matrix, shapeOf(this.face, paint, matrix));
    else if (paint.kind === 'layers')
      for (const layer of paint.layers) this.#draw(canvas, layer, matrix, undefined);
    else this.#composite(canvas, paint, matrix);
  }

  /** PDF blends but has no Porter-Duff operators. Those that keep one drawing to the other's area become clips. */
  #composite(
    canvas: Canvas,
    { mode, source, backdrop }: Paint & { kind: 'composite' },
    matrix: Matrix,
  ): void {
    const draw = (paint: Paint): void => this.#draw(canvas, paint, matrix, undefined);
    const blend = BLENDS.split(' ')[mode - Mode.plus] as BlendMode | undefined;
    if (blend) {
      const both = (group: Canvas): void => {
        this.#draw(group, backdrop, matrix, undefined);
        group.blendMode(blend).form(this.form(source, matrix, true), 0, 0);
      };
      canvas.form(this.#layer(both, true), 0, 0);
      return;
    }
    const swapped = mode % 2 === 0;
    const [upper, lower] = swapped ? [backdrop, source] : [source, backdrop];
    const operator = swapped ? mode - 1 : mode;
    if (mode === Mode.clear) return;
    if (operator === Mode.source) draw(upper);
    else if (operator === Mode.sourceIn) this.#within(canvas, upper, lower, matrix);
    else if (operator === Mode.sourceOut) {
      const outside = [...this.#area, ...shapeOf(this.face, lower, matrix)];
      canvas.saved(() => this.#draw(trace(canvas, outside).clip('evenodd'), upper, matrix, undefined));
    } else {
      draw(lower);
      if (operator === Mode.sourceAtop) this.#within(canvas, upper, lower, matrix);
      else draw(upper);
    }
  }

  #within(canvas: Canvas, paint: Paint, mask: Paint, matrix: Matrix): void {
    // Fonts make a group translucent by masking it with a plain colour.
    if (mask.kind === 'solid')
      canvas.saved(() => canvas.opacity(mask.color.alpha).form(this.form(paint, matrix, true), 0, 0));
    else this.#draw(canvas, paint, matrix, orUndefined(shapeOf(this.face, mask, matrix)));
  }
}

function orUndefined(outline: Outline): Outline | undefined {
  return outline.length > 0 ? outline : undefined;
}

function trace(canvas: Canvas, outline: Outline): Canvas {
  for (const contour of outline) {
    for (const [index, segment] of contour.entries()) {
      // A tenth of a thousandth of an em is finer than any device, and keeps the numbers short.
      const [a, b, c, d, e, f] = segment.map((value) => Math.round(value * 10) / 10);
      if (index === 0) canvas.moveTo(a, b);
      else if (segment.length === 2) canvas.lineTo(a, b);
      else canvas.curveTo(a, b, c, d, e, f);
    }
    canvas.closePath();
  }
  return canvas;
}
