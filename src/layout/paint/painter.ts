import type { WarningHandler } from '../../pdf/base/errors.js';
import { settle } from '../../pdf/base/pending.js';
import type { Canvas } from '../../pdf/canvas/canvas.js';
import { type Matrix, multiply } from '../../pdf/canvas/matrix.js';
import type { PdfEntries, PdfRef } from '../../pdf/objects/objects.js';
import type { Target } from '../../pdf/writer/destinations.js';
import type { DocumentWriter } from '../../pdf/writer/document-writer.js';
import type { PageWriter } from '../../pdf/writer/page-writer.js';
import {
  boundsOf,
  type Child,
  type Effects,
  type Fragment,
  type Graphic,
  type Item,
  type Mark,
  type Rect,
} from '../fragment.js';
import type { LaidOutPage } from '../pages/page.js';
import { paintText } from '../text/paint.js';
import type { PageContext } from './context.js';
import type { Annotation, PaintObserver } from './observer.js';

/** Draws fragments on one page and commits their marks. Fragments count y downwards, and the canvas upwards. */
export class Painter implements PageContext {
  readonly number: number;
  repeated = false;
  readonly #canvas: Canvas;
  readonly #later: { canvas: Canvas; draw: (canvas: Canvas) => unknown }[] = [];
  /** The layers that are open, the outermost first. */
  readonly #layers: string[] = [];
  #opacity = 1;
  /** From the canvas's coordinates to the page's, inside a transformed fragment. */
  #toPage: Matrix | undefined;

  constructor(
    readonly layout: LaidOutPage,
    readonly document: DocumentWriter,
    readonly writer: PageWriter,
    readonly warn: WarningHandler,
    private readonly observers: readonly PaintObserver[],
  ) {
    this.number = layout.number;
    this.#canvas = writer.canvas;
  }

  async paint(layers: readonly Child[]): Promise<void> {
    for (const { fragment, x, y } of layers) this.#fragment(fragment, x, this.layout.height - y);
    for (const { canvas, draw } of this.#later.splice(0)) await settle(() => draw(canvas.reset()));
    for (const observer of this.observers) observer.endPage?.(this);
  }

  get target(): Target {
    return { ref: this.writer.ref, element: this.observers.find(({ element }) => element)?.element };
  }

  link(target: string, area: Rect): void {
    this.annotate({ role: 'Link', target }, (entries) => this.writer.link(target, area, entries));
  }

  annotate(annotation: Annotation, write: (entries: PdfEntries) => PdfRef): PdfRef {
    const OC = this.#layers.length > 0 ? this.document.layers.refOf(...this.#layers) : undefined;
    const layered = (entries: PdfEntries): PdfRef => write(OC ? { ...entries, OC } : entries);
    return (
      this.observers.find(({ annotate }) => annotate)?.annotate?.(annotation, layered, this) ?? layered({})
    );
  }

  anchor(id: string, { x, y, height }: Rect): void {
    if (!this.repeated) this.document.addAnchor(id, this.target, x, y + height);
  }

  bookmark(title: string, level: number, { x, y, height }: Rect): void {
    if (!this.repeated) this.document.addBookmark({ title, level, page: this.target, x, y: y + height });
  }

  drawLater(draw: (canvas: Canvas) => unknown): void {
    const returns = this.observers.map((observer) => observer.remember?.());
    const inPlace = (canvas: Canvas): unknown => {
      for (const goBack of returns) goBack?.();
      return draw(canvas);
    };
    this.#later.push({ canvas: this.#canvas.insertion(), draw: inPlace });
  }

  /** `left` and `top` are the fragment's corner on the canvas. */
  #fragment(fragment: Fragment, left: number, top: number): void {
    const { effects, piece, width, height } = fragment;
    const { observers } = this;
    if (piece && observers.length > 0) {
      const area = { x: left, y: top - height, width, height };
      const onPage = this.#toPage ? boundsOf(area, this.#toPage) : area;
      for (let at = 0; at < observers.length; at++) observers[at].enter(piece, fragment, onPage, this);
    }
    if (effects) this.#withEffects(fragment, effects, left, top);
    else this.#items(fragment, left, top);
    if (piece) for (let at = 0; at < observers.length; at++) observers[at].leave(piece, this);
  }

  #items({ items }: Fragment, left: number, top: number): void {
    const observed = this.observers.length > 0;
    for (let at = 0; at < items.length; at++) {
      const item = items[at];
      if (observed && item.kind !== 'child') this.#announce(item);
      // Each kind is read in a place of its own, which V8 can then specialise.
      if (item.kind === 'text') paintText(item, this.#canvas, left + item.x, top - item.y);
      else if (item.kind !== 'child') this.#area(item, left + item.x, top - item.y);
      else if (observed || item.fragment.effects) this.#fragment(item.fragment, left + item.x, top - item.y);
      else this.#items(item.fragment, left + item.x, top - item.y);
    }
  }

  #area(item: Graphic | Mark, x: number, top: number): void {
    const area = { x, y: top - item.height, width: item.width, height: item.height };
    if (item.kind === 'graphic') item.draw(this.#canvas, area, this);
    else item.commit(this.#toPage ? boundsOf(area, this.#toPage) : area, this);
  }

  #announce(item: Item): void {
    for (const observer of this.observers) {
      if (item.kind === 'text') observer.draw?.(false, item.style.lang, this);
      else if (item.kind === 'graphic') observer.draw?.(item.decoration, undefined, this);
    }
  }

  #interrupt(): void {
    for (const observer of this.observers) observer.interrupt?.(this);
  }

  #inLayer(name: string, fragment: Fragment, left: number, top: number): void {
    this.#layers.push(name);
    this.#canvas.beginMarkedContent('OC', this.document.layers.refOf(name));
    this.#items(fragment, left, top);
    this.#interrupt();
    this.#canvas.endMarkedContent();
    this.#layers.pop();
  }

  #withEffects(fragment: Fragment, effects: Effects, x: number, y: number): void {
    const canvas = this.#canvas;
    const { repeated } = this;
    const opacity = this.#opacity;
    const toPage = this.#toPage;
    let left = effects.onPage ? 0 : x;
    let top = effects.onPage ? (effects.onPage === 'top' ? this.layout.height : 0) : y;
    this.#interrupt();
    canvas.save();
    this.repeated ||= effects.repeated === true;
    if (effects.opacity !== undefined) {
      this.#opacity *= effects.opacity;
      canvas.opacity(this.#opacity);
    }
    if (effects.clip)
      canvas.rect(left, top - fragment.height, fragment.width, fragment.height, effects.clip).clip();
    if (effects.transform) {
      const [a, b, c, d, e, f] = effects.transform;
      const flipped: Matrix = [a, -b, -c, d, left + e, top - f];
      canvas.transform(flipped);
      this.#toPage = toPage ? multiply(flipped, toPage) : flipped;
      [left, top] = [0, 0];
    }
    if (effects.layer === undefined) this.#items(fragment, left, top);
    else this.#inLayer(effects.layer, fragment, left, top);
    this.#interrupt();
    canvas.restore();
    this.repeated = repeated;
    this.#opacity = opacity;
    this.#toPage = toPage;
  }
}
