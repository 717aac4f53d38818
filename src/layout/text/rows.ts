import type { Frame, Span } from '../frame.js';
import { fits, type Space } from '../protocol.js';
import { fitClusters, fitWords, indentAt } from './break.js';
import { type Extent, extentOf } from './extent.js';
import type { InlineBoxes } from './inline-boxes.js';
import type { Line, Ruler } from './measure.js';
import type { Setting } from './setting.js';

/** The lines that share a baseline: one, unless a frame cuts their band into several spans. */
export interface Row extends Extent {
  readonly top: number;
  readonly slots: readonly Slot[];
  /** Where the row after this one starts in the text. */
  readonly next: number;
}

/** A line, and the stretch that it is aligned in. */
export interface Slot extends Span {
  readonly line: Line;
}

/** Lines by their start, for one width. */
export type KnownLines = Map<number, Line>;

/** Finds the rows of one region, from the top down. */
export class RowFinder {
  /** The widest span that the region's frame has offered, and so the longest word that it need not break. */
  #widest = 0;

  constructor(
    readonly ruler: Ruler,
    readonly boxes: InlineBoxes,
    readonly strut: Setting,
    readonly space: Space,
    private readonly known: KnownLines | undefined,
  ) {}

  /** The line from `start` at the region's full width; nothing if not even one cluster fits. */
  line(start: number): Line | undefined {
    const known = this.known?.get(start);
    if (known) return known;
    const room = this.space.width - indentAt(this.strut.style, start);
    const line = fitWords(this.ruler, start, room) ?? fitClusters(this.ruler, start, room);
    if (line) this.known?.set(start, line);
    return line;
  }

  /** The row from `start`, at `top` or as little below it as the frame allows. It may end below the region. */
  row(start: number, top: number): Row | undefined {
    const { frame, width } = this.space;
    if (frame) return this.#rowInFrame(frame, start, top);
    const line = this.line(start);
    return line && this.#toRow([this.#slot(line, { left: 0, right: width })], top);
  }

  #slot(line: Line, { left, right }: Span): Slot {
    const { style } = this.strut;
    const indent = indentAt(style, line.start);
    return style.direction === 'rtl'
      ? { line, left, right: right - indent }
      : { line, left: left + indent, right };
  }

  #toRow(slots: readonly Slot[], top: number): Row {
    const { next } = slots[slots.length - 1].line;
    const { baseline, height } = extentOf(
      this.ruler.content,
      slots[0].line.start,
      next,
      this.strut,
      this.boxes,
    );
    return { top, baseline, height, slots, next };
  }

  #rowInFrame(frame: Frame, start: number, top: number): Row | undefined {
    const { space } = this;
    let roomiest = { top, width: 0 };
    for (let y: number | undefined = top; y !== undefined; y = frame.nextChange(y)) {
      const row = this.#rowInBand(frame, start, y, false);
      if (row && (fits(y + row.height, space.height) || top > 0 || !space.atTop)) return row;
      // At the top, a broken word here is better than a whole one that no region can hold.
      if (row) return this.#rowInBand(frame, start, roomiest.top, true) ?? row;
      const spans = frame.spans(y, y + this.strut.lineHeight, space.width);
      const width = Math.max(0, ...spans.map(({ left, right }) => right - left));
      if (!fits(width, roomiest.width)) roomiest = { top: y, width };
    }
    // A shape that has only narrowed leaves the word to the next region.
    const widest = this.#widest - indentAt(this.strut.style, start);
    if (top > 0 && fitWords(this.ruler, start, widest)) return undefined;
    return this.#rowInBand(frame, start, roomiest.top, true);
  }

  /** A row that turns out taller than its band is fitted again. That ends, as the band only grows. */
  #rowInBand(frame: Frame, start: number, top: number, breakWord: boolean): Row | undefined {
    for (let height = this.strut.lineHeight; ; ) {
      const slots = this.#fill(frame.spans(top, top + height, this.space.width), start, breakWord);
      if (slots.length === 0) return undefined;
      const row = this.#toRow(slots, top);
      if (fits(row.height, height)) return row;
      height = row.height;
    }
  }

  #fill(spans: readonly Span[], from: number, breakWord: boolean): Slot[] {
    const { ruler } = this;
    const { style } = this.strut;
    const slots: Slot[] = [];
    let start = from;
    for (const span of style.direction === 'rtl' ? spans.toReversed() : spans) {
      this.#widest = Math.max(this.#widest, span.right - span.left);
      const room = span.right - span.left - indentAt(style, start);
      const line = fitWords(ruler, start, room) ?? (breakWord ? fitClusters(ruler, start, room) : undefined);
      if (!line) continue;
      slots.push(this.#slot(line, span));
      if (line.final) break;
      start = line.next;
    }
    return slots;
  }
}
