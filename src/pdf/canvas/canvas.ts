import type { GlyphRun } from '../fonts/font.js';
import type { Image } from '../images/image.js';
import { badArgument } from '../objects/misuse.js';
import type { PdfDict, PdfRef } from '../objects/objects.js';
import { indexAmong, notFinite } from './checks.js';
import { Content, PAGE_ORIGIN } from './content.js';
import { showWithGraphics } from './drawn-glyphs.js';
import { Form } from './form.js';
import { multiply } from './matrix.js';
import { Pen } from './pen.js';
import type { Drawing, Resources } from './resources.js';
import { FILL_RULES, type FillRule, FORM_START, TEXT_MODES, type TextMode } from './state.js';
import { missingClusters, runWidth, type ShapedLine, shapeLines } from './text.js';

const ALIGNMENTS = ['left', 'center', 'right'] as const;
/** A form may be placed as large as a page, whatever size it was drawn at. */
const PAGE_SIZE = 1000;

/** How `canvas.text` places its lines. */
export interface TextOptions {
  /** Which part of each line stands at `x`; its left end by default. */
  readonly align?: (typeof ALIGNMENTS)[number];
  /** The step between lines, in font sizes; 1.2 by default. */
  readonly lineHeight?: number;
}

/** The size to place something at. With only one side given, it keeps its proportions. */
interface PlacedSize {
  readonly width?: number;
  readonly height?: number;
}

/** A surface to draw on, in points from the bottom left corner, with y growing upwards. Calls chain. */
export class Canvas extends Pen {
  /** `content` is for the canvases that a canvas makes itself. @internal */
  constructor(
    /** @internal */
    readonly resources: Resources,
    content: Content = new Content(resources, PAGE_ORIGIN),
  ) {
    super(content);
  }

  /** Whether nothing has been painted, here or on an insertion. @internal */
  get isEmpty(): boolean {
    return this.content.isEmpty;
  }

  /** Fills the path, and ends it. */
  fill(rule: FillRule = 'nonzero'): this {
    this.content.paint(true, false, isEvenOdd('canvas.fill', rule));
    return this;
  }

  /** Strokes the path, and ends it. */
  stroke(): this {
    this.content.paint(false, true, false);
    return this;
  }

  /** Fills the path, strokes it, and ends it. */
  fillAndStroke(rule: FillRule = 'nonzero'): this {
    this.content.paint(true, true, isEvenOdd('canvas.fillAndStroke', rule));
    return this;
  }

  /** Confines drawing to the path until the next `restore`, and ends the path. */
  clip(rule: FillRule = 'nonzero'): this {
    this.content.clip(isEvenOdd('canvas.clip', rule));
    return this;
  }

  /** Shows text with its baseline at `y`. It breaks only at line feeds. */
  text(
    text: string | number,
    x: number,
    y: number,
    { align = 'left', lineHeight = 1.2 }: TextOptions = {},
  ): this {
    if (!Number.isFinite(x + y + lineHeight)) throw notFinite('canvas.text', { x, y, lineHeight });
    const share = indexAmong('canvas.text', align, ALIGNMENTS) / 2;
    const step = lineHeight * this.content.state.font.size;
    for (const [index, { runs, width }] of this.#shape('canvas.text', text).entries()) {
      let left = x - width * share;
      for (const run of runs) {
        for (const cluster of missingClusters(run)) this.resources.reportMissing(cluster);
        this.glyphs(run, left, y - index * step);
        left += runWidth(run);
      }
    }
    return this;
  }

  /** The width that `text` would give its longest line. */
  textWidth(text: string | number): number {
    return this.#shape('canvas.textWidth', text).reduce((widest, { width }) => Math.max(widest, width), 0);
  }

  /** Shows text that is already shaped, with its baseline at `y`. Strokes take the stroke's paint and style. @internal */
  glyphs(run: GlyphRun, x: number, y: number, mode: TextMode = 'fill'): this {
    if (mode !== 'fill') indexAmong('canvas.glyphs', mode, TEXT_MODES);
    if (!Number.isFinite(x + y + run.size)) throw notFinite('canvas.glyphs', { x, y, size: run.size });
    if (run.end <= run.start || run.size === 0 || run.horizontalScale === 0) return this;
    if (run.shaped.shortfall !== undefined) this.resources.reportShortfall(run.shaped.shortfall);
    if (run.shaped.incomplete || run.font.isColored) showWithGraphics(this, this.content, run, x, y, mode);
    else this.content.glyphs(run, x, y, mode);
    return this;
  }

  /** Places an image by its bottom left corner. A side that is left out follows from its proportions. */
  image(image: Image, x: number, y: number, width?: number, height?: number): this {
    if (typeof image?.embed !== 'function') {
      throw badArgument('canvas.image()', image, 'the result of `await loadImage(source)`');
    }
    const size = placedSize('canvas.image', image, x, y, width, height);
    if (!size) return this;
    this.content.place(
      this.resources.image(image),
      multiply(image.matrix, [size.width, 0, 0, size.height, x, y]),
    );
    return this;
  }

  /** Places a form by its bottom left corner. Opacity and the blend mode apply to it as a whole. */
  form(form: Form, x: number, y: number, { width, height }: PlacedSize = {}): this {
    if (!(form instanceof Form))
      throw badArgument('canvas.form()', form, 'a `new Form(width, height, draw)`');
    const size = placedSize('canvas.form', form, x, y, width, height);
    if (!size) return this;
    const plain = this.resources.form(form, drawForm);
    const xObject = this.content.blends && !form.group ? this.resources.group(form, plain) : plain;
    this.content.place(xObject, [size.width / form.width, 0, 0, size.height / form.height, x, y]);
    return this;
  }

  /** Until the next `restore`, paints only as far as a group at the origin is opaque, or light. @internal */
  softMask(group: Form, by: 'Alpha' | 'Luminosity'): this {
    this.content.softMask(this.resources.formMask(group, this.resources.form(group, drawForm), by));
    return this;
  }

  /** Opens a marked-content sequence (ISO 32000-2, 14.6). A dictionary is written in place, a reference by name. */
  beginMarkedContent(tag: string, properties?: PdfDict | PdfRef): this {
    if (typeof tag !== 'string')
      throw badArgument('canvas.beginMarkedContent()', tag, "a tag, such as 'Artifact'");
    this.content.beginMark(tag, properties);
    return this;
  }

  /** Closes the last open marked-content sequence. */
  endMarkedContent(): this {
    this.content.endMark();
    return this;
  }

  /**
   * A canvas whose drawing lands at this point, whenever it is done before this one finishes. It has the
   * current coordinates, clip and opacity, and default settings otherwise; nothing that it sets leaks out.
   * @internal
   */
  insertion(): Canvas {
    return new Canvas(this.resources, this.content.insertion());
  }

  /** Discards all that was drawn and set on this canvas. @internal */
  reset(): this {
    this.content = this.content.restart();
    return this;
  }

  /** Closes whatever is open, and gives the content stream. It finishes the insertions too. @internal */
  finish(): Drawing {
    return this.content.finish();
  }

  #shape(method: string, text: string | number): ShapedLine[] {
    if (typeof text !== 'string' && typeof text !== 'number')
      throw badArgument(`${method}()`, text, 'a string or a number');
    return shapeLines(String(text), this.content.state.font, this.resources.fonts);
  }
}

function isEvenOdd(method: string, rule: FillRule): boolean {
  return indexAmong(method, rule, FILL_RULES) === 1;
}

/** `undefined` when there is no area to draw in. */
function placedSize(
  method: string,
  natural: Required<PlacedSize>,
  x: number,
  y: number,
  width: number | undefined,
  height: number | undefined,
): Required<PlacedSize> | undefined {
  if (!Number.isFinite(x + y + (width ?? 0) + (height ?? 0))) {
    throw notFinite(method, { x, y, width: width ?? 0, height: height ?? 0 });
  }
  if (width === 0 || height === 0) return undefined;
  const scale = Math.abs(width ? width / natural.width : height ? height / natural.height : 1);
  return { width: width ?? natural.width * scale, height: height ?? natural.height * scale };
}

export function drawForm(form: Form, resources: Resources): Drawing {
  const zoom = PAGE_SIZE / Math.max(form.width, form.height);
  const canvas = new Canvas(resources, new Content(resources, { ...PAGE_ORIGIN, written: FORM_START, zoom }));
  form.draw(canvas);
  return canvas.finish();
}
