import type { Frame, Span } from '../frame.js';
import { fits, type Space } from '../protocol.js';
import { fitClusters, fitEllipsis, fitWords } from './break.js';
import type { Breaker } from './breaker.js';
import { startsAtRight } from './direction.js';
import { type Extent, extentOf } from './extent.js';
import type { InlineBoxes } from './inline-boxes.js';
import type { Line, Ruler } from './measure.js';
import type { Setting } from './setting.js';
import { indentAt } from './style.js';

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

/** How far down a frame is surveyed for the widths of the lines to come. */
const LINES_AHEAD = 64;
/** In em. A narrower span is expected to stay empty. */
const LEAST_SPAN = 3;

/** Finds the rows of one region, from the top down. */
export class RowFinder {
  /** The widest span that the region's frame has offered, and so the longest word that it need not break. */
  #widest = 0;

  constructor(
    readonly ruler: Ruler,
    readonly boxes: InlineBoxes,
    readonly strut: Setting,
    readonly space: Space,
    private readonly breaker: Breaker,
  ) {}

  /** The line from `start` at the region's full width; nothing if not even one cluster fits. */
  line(start: number): Line | undefined {
    const room = this.space.width - indentAt(this.strut.style, start);
    return this.breaker.line(start) ?? fitClusters(this.ruler, start, room);
  }

  /** The row as the last that is shown, with an ellipsis in place of any text after it. */
  asLast(row: Row): Row {
    if (row.next === this.ruler.text.length) return row;
    const { line, left, right } = row.slots[row.slots.length - 1];
    const last = { line: fitEllipsis(this.ruler, line.start, right - left), left, right };
    return this.#toRow([...row.slots.slice(0, -1), last], row.top);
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
    return startsAtRight(this.ruler.content, style, line)
      ? { line, left, right: right - indent }
      : { line, left: left + indent, right };
  }

  #toRow(slots: readonly Slot[], top: number): Row {
    const { next, end, tail } = slots[slots.length - 1].line;
    const { baseline, height } = extentOf(
      this.ruler.content,
      slots[0].line.start,
      tail ? end : next,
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
      const slots = this.#fill(frame, top, top + height, start, breakWord);
      if (slots.length === 0) return undefined;
      const row = this.#toRow(slots, top);
      if (fits(row.height, height)) return row;
      height = row.height;
    }
  }

  #fill(frame: Frame, top: number, bottom: number, from: number, breakWord: boolean): Slot[] {
    const { ruler } = this;
    const slots: Slot[] = [];
    const spans = this.#spans(frame, top, bottom, from);
    let start = from;
    for (const [index, span] of spans.entries()) {
      const width = widthOf(span);
      this.#widest = Math.max(this.#widest, width);
      const ahead = (): number[] => this.#widthsAhead(spans.slice(index + 1), frame, bottom, from);
      const line =
        this.breaker.lineIn(start, width, ahead) ??
        (breakWord ? fitClusters(ruler, start, width - indentAt(this.strut.style, start)) : undefined);
      if (!line) continue;
      slots.push(this.#slot(line, span));
      if (line.final) break;
      start = line.next;
    }
    return slots;
  }

  /** The free spans of a band, in the reading order of the text at `start`. */
  #spans(frame: Frame, top: number, bottom: number, start: number): Span[] {
    const spans = frame.spans(top, bottom, this.space.width);
    return this.ruler.content.directions?.bases[start] ? spans.reverse() : spans;
  }

  /** The widths of `rest` and of the spans below `top`, if all lines have the usual height. */
  #widthsAhead(rest: readonly Span[], frame: Frame, top: number, start: number): number[] {
    const { lineHeight, size } = this.strut;
    const spans = [...rest];
    for (let line = 0, y = top; line < LINES_AHEAD && y < this.space.height; line++, y += lineHeight) {
      if (frame.nextChange(y) === undefined) break;
      spans.push(...this.#spans(frame, y, y + lineHeight, start));
    }
    return [...spans.map(widthOf).filter((width) => width >= size * LEAST_SPAN), this.space.width];
  }
}

function widthOf({ left, right }: Span): number {
  return right - left;
}
