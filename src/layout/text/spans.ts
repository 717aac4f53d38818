import { type Item, place } from '../fragment.js';
import { linkMark } from '../marks.js';
import type { Content, Part } from './collect.js';
import type { Extent } from './extent.js';
import type { InlineSpan } from './inline.js';
import { filledRect } from './items.js';
import type { Line } from './measure.js';

interface OpenSpan {
  readonly span: InlineSpan;
  readonly x: number;
  readonly first: boolean;
  /** Where the span's items start in the list. */
  readonly index: number;
}

/** Gathers the items of one line into their spans, as the pen passes from part to part. */
export class SpanNesting {
  readonly #open: OpenSpan[] = [];
  #previous: Part | undefined;

  constructor(
    private readonly items: Item[],
    private readonly spans: NonNullable<Content['spans']>,
    private readonly line: Line,
    private readonly row: Extent & { readonly top: number },
  ) {}

  /** Ends the spans that `part` is not in and starts its own, at `x`. With no part, the line ends. */
  enter(part: Part | undefined, x: number): void {
    const path: InlineSpan[] = [];
    for (let span = part?.inline.span; span; span = span.parent) path.push(span);
    path.reverse();
    let shared = 0;
    while (shared < this.#open.length && this.#open[shared].span === path[shared]) shared++;
    for (const open of this.#open.splice(shared).reverse()) this.#close(open, x);
    for (const span of path.slice(shared)) {
      const { first } = this.spans.get(span) ?? {};
      const starts = part !== undefined && part === first && part.start >= this.line.start;
      this.#open.push({ span, x, first: starts, index: this.items.length });
    }
    this.#previous = part;
  }

  #close({ span, x, first, index }: OpenSpan, right: number): void {
    const { items } = this;
    const { top: y, height, baseline } = this.row;
    const width = right - x;
    const area = { x, y, width, height };
    if (span.background !== undefined && width > 0) items.splice(index, 0, filledRect(span.background, area));
    if (span.link !== undefined && width > 0) items.push(linkMark(span.link, area));
    if (!span.element) return;
    const part = this.#previous;
    const last = part !== undefined && part === this.spans.get(span)?.last && part.end <= this.line.next;
    const inner = items.splice(index).map((item): Item => ({ ...item, x: item.x - x, y: item.y - y }));
    items.push(
      place({ width, height, baseline, items: inner, piece: { element: span.element, first, last } }, x, y),
    );
  }
}
