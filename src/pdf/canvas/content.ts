import { concatBytes } from '../base/bytes.js';
import type { GlyphRun } from '../fonts/font.js';
import { type PdfDict, PdfRef } from '../objects/objects.js';
import { writeName, writeObject } from '../objects/serialize.js';
import { unbalanced } from './checks.js';
import type { Color } from './color.js';
import { Gradient } from './gradient.js';
import { IDENTITY, invert, type Matrix, multiply } from './matrix.js';
import { Operators } from './operators.js';
import { Path } from './path.js';
import { type Drawing, type Resource, type Resources, resourceDict } from './resources.js';
import {
  GraphicsState,
  LINE_JOINS,
  PAGE_START,
  TEXT_MODES,
  type TextMode,
  type WrittenState,
} from './state.js';

/** What a content stream starts from. */
interface Origin {
  readonly written: Readonly<WrittenState>;
  readonly matrix: Matrix;
  /** These multiply every opacity that is set. */
  readonly fillOpacity: number;
  readonly strokeOpacity: number;
  /** How much the result may be enlarged, which decides how many decimals it needs. */
  readonly zoom: number;
}

export const PAGE_ORIGIN: Origin = {
  written: PAGE_START,
  matrix: IDENTITY,
  fillOpacity: 1,
  strokeOpacity: 1,
  zoom: 1,
};

/** A `save` that waits for its `restore`. */
interface Level {
  readonly state: GraphicsState;
  /** Only a transformation or a clip needs `q` and `Q`; all other state is simply set again. */
  pushed: boolean;
}

/** The content stream behind a canvas: it takes checked values, and decides which operators they need. */
export class Content {
  readonly state = new GraphicsState();
  readonly #operators: Operators;
  readonly #path = new Path();
  #pathMatrix = IDENTITY;
  /** The first `#depth` are open; the rest wait for reuse. */
  readonly #levels: Level[] = [];
  #depth = 0;
  /** For each open marked-content sequence, the depth at which it began. */
  readonly #marks: number[] = [];
  readonly #insertions: { readonly at: number; content: Content }[] = [];
  #slot: { content: Content } | undefined;
  #painted = false;
  #decimals = 3;

  constructor(
    readonly resources: Resources,
    readonly origin: Origin,
  ) {
    this.#operators = new Operators(resources, origin.written);
    // The stream leaves the state as it found it, so that others can follow it on a page.
    this.#operators.push();
    this.#setMatrix(origin.matrix);
  }

  get isEmpty(): boolean {
    return !this.#painted && this.#insertions.every(({ content }) => content.isEmpty);
  }

  /** Whether what is placed now lets the backdrop through, or mixes with it. */
  get blends(): boolean {
    return this.#alpha('fill') < 1 || this.state.blendMode !== 'normal';
  }

  get depth(): number {
    return this.#depth;
  }

  save(): void {
    this.#levels[this.#depth] ??= { state: new GraphicsState(), pushed: false };
    const level = this.#levels[this.#depth++];
    level.state.copyFrom(this.state);
    level.pushed = false;
  }

  restore(): void {
    if (this.#depth === 0) throw unbalanced('canvas.restore', 'save');
    const level = this.#levels[--this.#depth];
    this.state.copyFrom(level.state);
    if (!level.pushed) return;
    this.#operators.pop();
    this.#setMatrix(level.state.matrix);
  }

  transform(matrix: Matrix): void {
    this.#pushLevel();
    this.#operators.transform(matrix, this.#decimals);
    this.#setMatrix(multiply(matrix, this.state.matrix));
  }

  /** The unpainted path. Its points stay where they were put, even if the coordinates have changed since. */
  path(): Path {
    const { matrix } = this.state;
    if (matrix !== this.#pathMatrix && !this.#path.isEmpty) {
      const back = invert(matrix);
      if (back) this.#path.transform(multiply(this.#pathMatrix, back));
    }
    this.#pathMatrix = matrix;
    return this.#path;
  }

  paint(fill: boolean, stroke: boolean, evenOdd: boolean): void {
    const path = this.path();
    if (path.isEmpty) return;
    const fills = fill && this.#alpha('fill', this.state.fill) > 0;
    const strokes = stroke && this.#alpha('stroke', this.state.stroke) > 0;
    // One mask cannot serve both paints.
    if (fills && strokes && !needsMask(this.state.fill) && !needsMask(this.state.stroke)) {
      this.#paintPath(true, true, evenOdd ? 'B*\n' : 'B\n');
    } else {
      if (fills) this.#paintPath(true, false, evenOdd ? 'f*\n' : 'f\n');
      if (strokes) this.#paintPath(false, true, 'S\n');
    }
    path.clear();
  }

  clip(evenOdd: boolean): void {
    const path = this.path();
    if (path.isEmpty) path.rect(0, 0, 0, 0);
    this.#pushLevel();
    const out = this.#operators.outsideText();
    path.write(out, this.#decimals);
    out.ascii(evenOdd ? 'W* n\n' : 'W n\n');
    path.clear();
  }

  softMask(state: Resource): void {
    this.#pushLevel();
    this.#operators.name(state).ascii('gs\n');
  }

  glyphs(run: GlyphRun, x: number, y: number, mode: TextMode): void {
    const thickening = mode === 'fill' ? (run.font.synthesis?.stroke ?? 0) : 0;
    if (thickening > 0) {
      this.#thickened(run, x, y, thickening);
      return;
    }
    const masked = this.#prepare(mode !== 'stroke', mode !== 'fill');
    this.#operators.glyphs(run, x, y, this.#decimals - 1, mode === 'fill' ? 0 : TEXT_MODES.indexOf(mode));
    if (masked) this.#operators.pop();
  }

  /** Fills a hollow box as text is filled. The unpainted path is left alone. */
  frame(x: number, y: number, width: number, height: number, line: number): void {
    const out = this.#operators.outsideText();
    const masked = this.#prepare(true, false);
    const edges = new Path();
    edges.rect(x, y, width, height);
    edges.rect(x + line, y + line, width - 2 * line, height - 2 * line);
    edges.write(out, this.#decimals);
    out.ascii('f*\n');
    if (masked) this.#operators.pop();
  }

  /** Synthetic bold: the glyphs, stroked with the paint that fills them. */
  #thickened(run: GlyphRun, x: number, y: number, ems: number): void {
    const { state } = this;
    this.save();
    state.stroke = state.fill;
    state.strokeOpacity = state.fillOpacity;
    state.lineWidth = ems * Math.abs(run.size);
    state.lineJoin = LINE_JOINS.indexOf('miter');
    state.miterLimit = 2;
    state.dash = [];
    this.glyphs(run, x, y, 'fill-stroke');
    this.restore();
  }

  place(xObject: Resource, matrix: Matrix): void {
    const operators = this.#operators;
    operators.transparency(this.#alpha('fill'), this.#alpha('fill'), this.state.blendMode);
    operators.push();
    operators.transform(matrix, this.#decimals);
    operators.name(xObject).ascii('Do\n');
    operators.pop();
    this.#painted = true;
  }

  beginMark(tag: string, properties: PdfDict | PdfRef | undefined): void {
    // A `q` that came later would cross the sequence.
    this.#pushLevel();
    const out = this.#operators.outsideText();
    writeName(out, tag);
    out.ascii(' ');
    if (properties instanceof PdfRef) this.#operators.name(this.resources.properties(properties));
    else if (properties) writeObject(out, properties);
    out.ascii(properties ? 'BDC\n' : 'BMC\n');
    this.#marks.push(this.#depth);
  }

  endMark(): void {
    if (this.#marks.pop() === undefined) throw unbalanced('canvas.endMarkedContent', 'beginMarkedContent');
    this.#operators.outsideText().ascii('EMC\n');
  }

  insertion(): Content {
    const at = this.#operators.outsideText().length;
    const content = new Content(this.resources, {
      written: { ...this.#operators.written },
      matrix: this.state.matrix,
      fillOpacity: this.#alpha('fill'),
      strokeOpacity: this.#alpha('stroke'),
      zoom: this.origin.zoom,
    });
    const slot = { at, content };
    content.#slot = slot;
    this.#insertions.push(slot);
    return content;
  }

  /** Discards this stream, and gives the empty one that takes its place. */
  restart(): Content {
    this.#release();
    const fresh = new Content(this.resources, this.origin);
    fresh.#slot = this.#slot;
    if (this.#slot) this.#slot.content = fresh;
    return fresh;
  }

  finish(): Drawing {
    const used = new Set<Resource>();
    const pieces: Uint8Array[] = [];
    this.#collect(pieces, used);
    const content = concatBytes(pieces);
    this.#release();
    return { content, resources: resourceDict(used).set('ColorSpace', this.resources.defaultSpaces) };
  }

  #collect(pieces: Uint8Array[], used: Set<Resource>): void {
    const operators = this.#operators;
    if (operators.out.length === 'q\n'.length && this.#insertions.length === 0) return;
    while (this.#marks.length > 0) {
      while (this.#depth > this.#marks[this.#marks.length - 1]) this.restore();
      this.endMark();
    }
    operators.close();
    for (const resource of operators.used) used.add(resource);
    const bytes = operators.out.view();
    let from = 0;
    for (const { at, content } of this.#insertions) {
      pieces.push(bytes.subarray(from, at));
      content.#collect(pieces, used);
      from = at;
    }
    pieces.push(bytes.subarray(from));
  }

  #release(): void {
    this.#operators.release();
    for (const { content } of this.#insertions) content.#release();
  }

  #pushLevel(): void {
    const level = this.#depth > 0 ? this.#levels[this.#depth - 1] : undefined;
    if (!level || level.pushed) return;
    level.pushed = true;
    this.#operators.push();
  }

  /** Keeps paths exact to a thousandth of a point on the page, however they are scaled. */
  #setMatrix(matrix: Matrix): void {
    this.state.matrix = matrix;
    const scale =
      Math.max(Math.hypot(matrix[0], matrix[1]), Math.hypot(matrix[2], matrix[3])) * this.origin.zoom;
    this.#decimals = Math.max(3, Math.min(6, 3 + Math.ceil(Math.log10(scale) - 1e-6)));
  }

  #alpha(target: 'fill' | 'stroke', paint?: Color | Gradient): number {
    const { state, origin } = this;
    const opacity =
      target === 'fill' ? state.fillOpacity * origin.fillOpacity : state.strokeOpacity * origin.strokeOpacity;
    return paint === undefined || paint instanceof Gradient ? opacity : opacity * paint.alpha;
  }

  #paintPath(fill: boolean, stroke: boolean, operator: string): void {
    const out = this.#operators.outsideText();
    const masked = this.#prepare(fill, stroke);
    this.#path.write(out, this.#decimals);
    out.ascii(operator);
    if (masked) this.#operators.pop();
  }

  /** Writes the state that painting needs. True if it pushed a mask, which the caller must pop. */
  #prepare(fill: boolean, stroke: boolean): boolean {
    const { state } = this;
    const operators = this.#operators;
    this.#painted = true;
    operators.transparency(
      fill ? this.#alpha('fill', state.fill) : operators.written.fillAlpha,
      stroke ? this.#alpha('stroke', state.stroke) : operators.written.strokeAlpha,
      state.blendMode,
    );
    if (fill) this.#writePaint('fill', state.fill);
    if (stroke) {
      this.#writePaint('stroke', state.stroke);
      operators.lineStyle(state);
    }
    const paint = fill ? state.fill : state.stroke;
    if (!needsMask(paint)) return false;
    operators.push();
    operators.name(this.resources.mask(paint)).ascii('gs\n');
    return true;
  }

  #writePaint(target: 'fill' | 'stroke', paint: Color | Gradient): void {
    if (paint instanceof Gradient)
      this.#operators.pattern(target, this.resources.pattern(paint, this.state.matrix));
    else this.#operators.color(target, paint);
  }
}

function needsMask(paint: Color | Gradient): paint is Gradient {
  return paint instanceof Gradient && paint.translucent;
}
