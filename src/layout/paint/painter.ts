import type { WarningHandler } from '../../pdf/base/errors.js';
import { settle } from '../../pdf/base/pending.js';
import type { Canvas } from '../../pdf/canvas/canvas.js';
import { multiply } from '../../pdf/canvas/matrix.js';
import type { Matrix } from '../../pdf/images/image.js';
import type { DocumentWriter } from '../../pdf/writer/document-writer.js';
import type { PageWriter } from '../../pdf/writer/page-writer.js';
import { boundsOf, type Child, type Effects, type Fragment, type Rect } from '../fragment.js';
import type { LaidOutPage } from '../pages/page.js';
import { paintText } from '../text/paint.js';
import type { PageContext } from './context.js';

/** Draws fragments on one page and commits their marks. Fragments count y downwards, and the canvas upwards. */
export class Painter implements PageContext {
  readonly number: number;
  repeated = false;
  readonly #canvas: Canvas;
  readonly #later: { canvas: Canvas; draw: (canvas: Canvas) => unknown }[] = [];
  #opacity = 1;
  /** From the canvas's coordinates to the page's, inside a transformed fragment. */
  #toPage: Matrix | undefined;

  constructor(
    readonly layout: LaidOutPage,
    readonly document: DocumentWriter,
    readonly writer: PageWriter,
    readonly warn: WarningHandler,
  ) {
    this.number = layout.number;
    this.#canvas = writer.canvas;
  }

  async paint(layers: readonly Child[]): Promise<void> {
    for (const { fragment, x, y } of layers) this.#fragment(fragment, x, this.layout.height - y);
    for (const { canvas, draw } of this.#later.splice(0)) await settle(() => draw(canvas.reset()));
  }

  link(target: string, area: Rect): void {
    this.writer.link(target, area);
  }

  anchor(id: string, { x, y, height }: Rect): void {
    if (!this.repeated) this.document.addAnchor(id, this.writer, x, y + height);
  }

  bookmark(title: string, level: number, { x, y, height }: Rect): void {
    if (!this.repeated) this.document.addBookmark({ title, level, page: this.writer, x, y: y + height });
  }

  drawLater(draw: (canvas: Canvas) => unknown): void {
    this.#later.push({ canvas: this.#canvas.insertion(), draw });
  }

  /** `left` and `top` are the fragment's corner on the canvas. */
  #fragment(fragment: Fragment, left: number, top: number): void {
    if (fragment.effects) this.#withEffects(fragment, fragment.effects, left, top);
    else this.#items(fragment, left, top);
  }

  #items({ items }: Fragment, left: number, top: number): void {
    const canvas = this.#canvas;
    for (const item of items) {
      const x = left + item.x;
      const y = top - item.y;
      if (item.kind === 'child') this.#fragment(item.fragment, x, y);
      else if (item.kind === 'text') paintText(item, canvas, x, y);
      else {
        const area = { x, y: y - item.height, width: item.width, height: item.height };
        if (item.kind === 'graphic') item.draw(canvas, area, this);
        else item.commit(this.#toPage ? boundsOf(area, this.#toPage) : area, this);
      }
    }
  }

  #withEffects(fragment: Fragment, effects: Effects, x: number, y: number): void {
    const canvas = this.#canvas;
    const [repeated, opacity, toPage] = [this.repeated, this.#opacity, this.#toPage];
    let [left, top] = effects.onPage ? [0, effects.onPage === 'top' ? this.layout.height : 0] : [x, y];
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
    this.#items(fragment, left, top);
    canvas.restore();
    [this.repeated, this.#opacity, this.#toPage] = [repeated, opacity, toPage];
  }
}
