import { ByteBuffer, roundSteadily } from '../base/byte-buffer.js';
import { QuoinError } from '../base/errors.js';
import type { GlyphRun } from '../fonts/font.js';
import { writeObject } from '../objects/serialize.js';
import { type Color, sameInk } from './color.js';
import type { Matrix } from './matrix.js';
import type { FontResource, Resource, Resources } from './resources.js';
import { type BlendMode, copyWritten, type GraphicsState, type WrittenState } from './state.js';

const SPACE = 0x20;
const SLASH = 0x2f;
const FILL_OPERATORS = { gray: 'g\n', rgb: 'rg\n', cmyk: 'k\n' };
const STROKE_OPERATORS = { gray: 'G\n', rgb: 'RG\n', cmyk: 'K\n' };
const POWERS_OF_TEN = [1, 10, 100, 1000, 10_000, 100_000];
// Buffers that have grown to a page's size serve the next page.
const MOST_SPARE_BUFFERS = 8;
const LARGEST_SPARE_BUFFER = 1 << 20;
const spareBuffers: ByteBuffer[] = [];

/** Writes operators. It follows the state that they leave a reader in, and leaves out what would change nothing. */
export class Operators {
  /** The resources that the operators name. */
  readonly used = new Set<Resource>();
  written: WrittenState;
  readonly #resources: Resources;
  readonly #pushed: WrittenState[] = [];
  #buffer: ByteBuffer | undefined = spareBuffers.pop() ?? new ByteBuffer();
  #font: FontResource | undefined;
  #inText = false;
  /** The start of the last run, in whole units of the last written decimal, so that steps add up exactly. */
  #textX = 0;
  #textY = 0;

  constructor(resources: Resources, start: Readonly<WrittenState>) {
    this.#resources = resources;
    this.written = copyWritten(start);
  }

  /** The buffer, for operators that may stand inside a text object too. */
  get out(): ByteBuffer {
    if (this.#buffer) return this.#buffer;
    throw new QuoinError(
      'canvas-finished',
      'A canvas was drawn on after it was finished.',
      'Draw before the callback returns, and load images and data beforehand.',
    );
  }

  /** The buffer, outside any text object. */
  outsideText(): ByteBuffer {
    if (!this.#inText) return this.out;
    this.#inText = false;
    return this.out.ascii('ET\n');
  }

  push(): void {
    this.outsideText().ascii('q\n');
    this.#pushed.push(copyWritten(this.written));
  }

  pop(): void {
    this.outsideText().ascii('Q\n');
    this.written = this.#pushed.pop() ?? this.written;
    this.#font = undefined;
  }

  /** Pops whatever is still pushed. */
  close(): void {
    while (this.#pushed.length > 0) this.pop();
  }

  /** Gives the buffer up for reuse. */
  release(): void {
    const buffer = this.#buffer;
    this.#buffer = undefined;
    if (!buffer || spareBuffers.length === MOST_SPARE_BUFFERS || buffer.data.length > LARGEST_SPARE_BUFFER)
      return;
    buffer.length = 0;
    spareBuffers.push(buffer);
  }

  /** Writes a resource's name, and notes that it is used. */
  name(resource: Resource): ByteBuffer {
    this.used.add(resource);
    return this.out.byte(SLASH).ascii(resource.name).byte(SPACE);
  }

  transform(matrix: Matrix, decimals: number): void {
    const out = this.outsideText();
    for (let i = 0; i < 4; i++) {
      // A small factor needs more places than a coordinate does.
      writeObject(out, matrix[i]);
      out.byte(SPACE);
    }
    out.number(matrix[4], decimals).byte(SPACE).number(matrix[5], decimals).ascii(' cm\n');
  }

  color(target: 'fill' | 'stroke', color: Color): void {
    const current = target === 'fill' ? this.written.fill : this.written.stroke;
    if (current === color) return;
    this.written[target] = color;
    if (typeof current === 'object' && sameInk(current, color)) return;
    this.#resources.monitor?.color(color);
    const out = this.out;
    for (const component of color.components) out.number(component, 4).byte(SPACE);
    out.ascii((target === 'fill' ? FILL_OPERATORS : STROKE_OPERATORS)[color.space]);
  }

  pattern(target: 'fill' | 'stroke', pattern: Resource): void {
    if (this.written[target] === pattern.name) return;
    this.written[target] = pattern.name;
    this.out.ascii(target === 'fill' ? '/Pattern cs ' : '/Pattern CS ');
    this.name(pattern).ascii(target === 'fill' ? 'scn\n' : 'SCN\n');
  }

  transparency(fillAlpha: number, strokeAlpha: number, blendMode: BlendMode): void {
    const written = this.written;
    if (
      written.fillAlpha === fillAlpha &&
      written.strokeAlpha === strokeAlpha &&
      written.blendMode === blendMode
    )
      return;
    written.fillAlpha = fillAlpha;
    written.strokeAlpha = strokeAlpha;
    written.blendMode = blendMode;
    this.name(this.#resources.transparency(fillAlpha, strokeAlpha, blendMode)).ascii('gs\n');
  }

  lineStyle({ lineWidth, lineCap, lineJoin, miterLimit, dash, dashPhase }: GraphicsState): void {
    const { out, written } = this;
    if (written.lineWidth !== lineWidth) out.number(lineWidth, 6).ascii(' w\n');
    if (written.lineCap !== lineCap) out.number(lineCap).ascii(' J\n');
    if (written.lineJoin !== lineJoin) out.number(lineJoin).ascii(' j\n');
    if (written.miterLimit !== miterLimit) out.number(miterLimit).ascii(' M\n');
    if (written.dashPhase !== dashPhase || !sameNumbers(written.dash, dash)) {
      out.ascii('[');
      for (let i = 0; i < dash.length; i++) (i > 0 ? out.byte(SPACE) : out).number(dash[i], 6);
      out.ascii('] ').number(dashPhase, 6).ascii(' d\n');
    }
    written.lineWidth = lineWidth;
    written.lineCap = lineCap;
    written.lineJoin = lineJoin;
    written.miterLimit = miterLimit;
    written.dash = dash;
    written.dashPhase = dashPhase;
  }

  /** Shows `run` and leaves the text object open for the next. `decimals` must not change while it is open. */
  glyphs(run: GlyphRun, x: number, y: number, decimals: number, renderingMode: number): void {
    const { out, written } = this;
    this.#resources.monitor?.glyphs(run);
    const { synthesis } = run.font;
    const font = synthesis?.base ?? run.font;
    if (written.font !== font || !this.#font) this.#font = this.#resources.font(font);
    if (!this.#inText) {
      out.ascii('BT\n');
      this.#inText = true;
      this.#textX = this.#textY = 0;
    }
    if (written.font !== font || written.fontSize !== run.size) {
      written.font = font;
      written.fontSize = run.size;
      this.name(this.#font).number(run.size, 4).ascii(' Tf\n');
    }
    this.#moveText(x, y, decimals, run.horizontalScale ?? 1, synthesis?.slant ?? 0);
    if (renderingMode !== 0) out.number(renderingMode).ascii(' Tr ');
    this.#font.embedded.show(run, out);
    if (out.data[out.length - 1] > SPACE) out.ascii('\n');
    if (renderingMode !== 0) out.ascii('0 Tr\n');
  }

  #moveText(x: number, y: number, decimals: number, scale: number, slant: number): void {
    const out = this.out;
    const unit = POWERS_OF_TEN[decimals];
    const textX = roundSteadily(x * unit);
    const textY = roundSteadily(y * unit);
    const distorted = scale !== 1 || slant !== 0;
    if (distorted || Number.isNaN(this.#textX)) {
      out
        .number(scale, 5)
        .ascii(' 0 ')
        .number(slant * scale, 5)
        .ascii(' 1 ');
      out.fixed(textX, decimals).byte(SPACE).fixed(textY, decimals).ascii(' Tm ');
    } else {
      out.fixed(textX - this.#textX, decimals).byte(SPACE);
      out.fixed(textY - this.#textY, decimals).ascii(' Td ');
    }
    // No step leads on from a distorted matrix.
    this.#textX = distorted ? Number.NaN : textX;
    this.#textY = textY;
  }
}

function sameNumbers(a: readonly number[], b: readonly number[]): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}
