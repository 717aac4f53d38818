import { type Item, place, type Rect } from '../fragment.js';
import { linkMark } from '../marks.js';
import type { Part } from './collect.js';
import { extentOf } from './extent.js';
import type { InlineSpan } from './inline.js';
import { filledRect } from './items.js';
import type { Line } from './measure.js';
import { type LinePiece, stretchesOf } from './pieces.js';
import type { Row, RowFinder } from './rows.js';

interface OpenSpan {
  readonly span: InlineSpan;
  /** Its first piece on this line. */
  readonly from: number;
  /** Where its items start in the list. */
  readonly index: number;
}

/** Gathers the items of one line into their spans, in reading order. */
export class SpanNesting {
  readonly #open: OpenSpan[] = [];

  constructor(
    private readonly items: Item[],
    private readonly finder: RowFinder,
    private readonly line: Line,
    private readonly row: Row,
    private readonly pieces: readonly LinePiece[],
  ) {}

  /** Ends the spans that the piece at `from` is not in, and starts its own. */
  enter(from: number): void {
    const path: InlineSpan[] = [];
    for (let span = this.pieces[from].part.inline.span; span; span = span.parent) path.push(span);
    path.reverse();
    let shared = 0;
    while (shared < this.#open.length && this.#open[shared].span === path[shared]) shared++;
    this.leave(from, shared);
    for (const span of path.slice(shared)) this.#open.push({ span, from, index: this.items.length });
  }

  /** Ends all but the `kept` outermost spans before the piece at `end`. */
  leave(end: number, kept = 0): void {
    for (const open of this.#open.splice(kept).reverse())
      this.#close(open, this.pieces.slice(open.from, end));
  }

  #close({ span, index }: OpenSpan, pieces: readonly LinePiece[]): void {
    const { items, line } = this;
    const { top: y, height, baseline } = this.row;
    const { background, link, element } = span;
    const [from, to] = [pieces[0].part, pieces[pieces.length - 1].part];
    // Text of the other direction can cut a span in two.
    const stretches = stretchesOf(pieces);
    for (const { x, width } of stretches) {
      if (background !== undefined)
        items.splice(index, 0, filledRect(background, this.#highlight(from, to, x, width)));
      if (link !== undefined) items.push(linkMark(link, { x, y, width, height }));
    }
    if (!element) return;
    const { x } = stretches[0] ?? pieces[0];
    const width = Math.max(0, ...stretches.map((stretch) => stretch.x + stretch.width - x));
    const whole = this.finder.ruler.content.spans?.get(span);
    const first = from === whole?.first && from.start >= line.start;
    const last = to === whole?.last && to.end <= line.next;
    const inner = items.splice(index).map((item): Item => ({ ...item, x: item.x - x, y: item.y - y }));
    items.push(place({ width, height, baseline, items: inner, piece: { element, first, last } }, x, y));
  }

  /** A background is as tall as its own content, whatever else grows the line. */
  #highlight(from: Part, to: Part, x: number, width: number): Rect {
    const { line, row } = this;
    const { ruler, strut, boxes } = this.finder;
    const start = Math.max(from.start, line.start);
    const { baseline, height } = extentOf(ruler.content, start, Math.min(to.end, line.next), strut, boxes);
    const drop = Math.max(0, Math.min(row.baseline - baseline, row.height - height));
    return { x, y: row.top + drop, width, height };
  }
}
