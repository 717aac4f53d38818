import { type Part, partAt } from './collect.js';
import { visualOrder } from './direction.js';
import { type Line, type Ruler, runWidth } from './measure.js';
import type { Run } from './shape.js';

/** The least unit that is moved when a line is put in visual order. */
export interface LinePiece {
  readonly part: Part;
  readonly level: number;
  readonly width: number;
  x: number;
  /** For glyphs: their run, the offsets that they cover in it, and what each of their gaps grows by. */
  readonly run: Run | undefined;
  readonly start: number;
  readonly end: number;
  readonly stretch: number;
}

/** How a line's spare room is used: by each gap from `from` on, or by each leader. */
export interface Spread {
  readonly from: number;
  readonly perGap: number;
  readonly perLeader: number;
}

/** A part with no text, such as a mark, goes with the character before it. */
export function partsOn({ content }: Ruler, { start, next }: Line): Part[] {
  const { parts } = content;
  const first = start === 0 ? 0 : partAt(content, start);
  let end = first;
  while (end < parts.length && (parts[end].start < next || parts[end].end === next)) end++;
  return parts.slice(first, end);
}

/** The pieces of a line in reading order. Every part has at least one. */
export function cutPieces(ruler: Ruler, line: Line, parts: readonly Part[], spread: Spread): LinePiece[] {
  const { directions } = ruler.content;
  const base = directions?.bases[line.start] ?? 0;
  const pieces: LinePiece[] = [];
  let level = base;
  let { tail } = line;
  const add = (part: Part, width: number, run?: Run, start = 0, end = 0, stretch = 0): void => {
    pieces.push({ part, level, width, x: 0, run, start, end, stretch });
  };
  for (const part of parts) {
    const { kind } = part.inline;
    const count = pieces.length;
    const end = Math.min(part.end, line.end);
    for (let from = Math.max(part.start, line.start); from < end; ) {
      level = directions?.levels[from] ?? 0;
      const splinter =
        from === line.head?.start ? line.head : from === line.foot?.start ? line.foot : undefined;
      const run = splinter ?? (kind === 'text' ? ruler.runAt(from) : undefined);
      if (!run) {
        const tab = line.tabs?.find(({ offset }) => offset === from);
        add(part, tab?.width ?? ruler.advance(from, end) + (kind === 'leader' ? spread.perLeader : 0));
        break;
      }
      const to = splinter?.end ?? Math.min(end, run.end, line.foot?.start ?? end);
      const stretch = splinter || from < spread.from ? 0 : spread.perGap;
      const last = to === line.end;
      const gaps = stretch === 0 ? 0 : ruler.gaps(from, to) - (last && run.spacing === 'letters' ? 1 : 0);
      const natural = splinter ? runWidth(run) : ruler.advance(from, to) - (last ? line.trim : 0);
      add(part, natural + stretch * gaps, run, from, to, stretch);
      from = to;
    }
    if (tail && kind !== 'mark' && part.end >= line.end) {
      if (line.final) level = base;
      add(part, runWidth(tail), tail, tail.start, tail.end);
      tail = undefined;
    }
    if (pieces.length === count) add(part, 0);
  }
  return pieces;
}

/** Sets pieces side by side from `left`, in visual order. */
export function arrange(pieces: readonly LinePiece[], left: number, mixed: boolean): void {
  let x = left;
  for (const piece of mixed ? visualOrder(pieces) : pieces) {
    piece.x = x;
    x += piece.width;
  }
}

/** The unbroken stretches that arranged pieces cover, from left to right. */
export function stretchesOf(pieces: readonly LinePiece[]): { x: number; width: number }[] {
  const stretches: { x: number; width: number }[] = [];
  let right = Number.NaN;
  for (const { x, width } of pieces.filter(({ width }) => width > 0).sort((a, b) => a.x - b.x)) {
    if (x === right) stretches[stretches.length - 1].width += width;
    else stretches.push({ x, width });
    right = x + width;
  }
  return stretches;
}
