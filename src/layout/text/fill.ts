import { fits, type Size } from '../protocol.js';
import { firstClusterWidth } from './break.js';
import type { Row, RowFinder } from './rows.js';
import { indentAt } from './style.js';
import { linesKept, sizeToSplit } from './widows.js';

/** The rows that a region takes, or the size that it would need to take any. */
type Filling = { readonly rows: readonly Row[] } | { readonly needed: Size; readonly tooTall?: Row };

/** Takes rows from `start` until the region is full, and then gives back those that widows need. */
export function fillRegion(finder: RowFinder, start: number): Filling {
  const { space, ruler, strut } = finder;
  const allowed = linesAllowed(finder, start);
  const rows: Row[] = [];
  let next = start;
  let bottom = 0;
  let row: Row | undefined;
  do {
    row = finder.row(next, bottom);
    if (row && rows.length + 1 === allowed) row = finder.asLast(row);
    if (!row || !fits(row.top + row.height, space.height)) break;
    rows.push(row);
    next = row.next;
    bottom = row.top + row.height;
  } while (next < ruler.text.length);

  if (!row && (rows.length === 0 || (fits(bottom + strut.lineHeight, space.height) && !finder.line(next)))) {
    const width = finder.boxes.refusal?.needed.width ?? firstClusterWidth(ruler, next);
    return { needed: { width: width + indentAt(strut.style, next), height: strut.lineHeight } };
  }
  if (row && rows.length === 0)
    return { needed: { width: space.width, height: row.top + row.height }, tooTall: row };
  if (next === ruler.text.length && !space.mustSplit) return { rows };

  const ahead = Math.min(allowed - rows.length, Math.max(1, strut.style.widows));
  const total = rows.length + countLines(finder, next, ahead);
  const kept = linesKept(rows.length, total, strut, space);
  return kept > 0
    ? { rows: rows.slice(0, kept) }
    : { needed: sizeToSplit(rows.length, total, bottom, strut, space) };
}

/** What earlier regions have left of `maxLines`, if they were as wide as this one. */
function linesAllowed(finder: RowFinder, start: number): number {
  const { maxLines } = finder.strut.style;
  return Number.isFinite(maxLines) ? maxLines - countLines(finder, 0, maxLines - 1, start) : maxLines;
}

/** How many lines follow `start`, up to `most`, in a region as wide as this one. */
function countLines(finder: RowFinder, start: number, most: number, end = finder.ruler.text.length): number {
  let count = 0;
  for (let at = start; at < end && count < most; count++) {
    const line = finder.line(at);
    if (!line) return most;
    at = line.next;
  }
  return count;
}
