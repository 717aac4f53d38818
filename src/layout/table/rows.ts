import { mayBreakKeep, worthRelaxing } from '../flow/keep.js';
import { NOT_STARTED, type Progress, sideBySide } from '../flow/side-by-side.js';
import type { Fragment, Item } from '../fragment.js';
import {
  below,
  type Env,
  type ForcedBreak,
  fits,
  type LayoutBox,
  type Refusal,
  type Space,
} from '../protocol.js';
import type { Sequence } from '../sequence.js';
import { type Cell, type ColumnEdges, heightWith, type Row, spaceIn } from './model.js';
import { plainLine } from './plain-line.js';

/** A cell that has more to come: content, or only its fill and borders. */
interface OpenCell {
  readonly cell: Cell;
  readonly lastRow: number;
  readonly progress: Progress;
}

export interface RowsResume {
  readonly row: number;
  /** Whether that row has begun, so that its own cells are among the open ones. */
  readonly started: boolean;
  readonly open: readonly OpenCell[];
}

/** A cell's piece in this region. `progress` is where it stands afterwards. */
export interface Part extends OpenCell {
  readonly first: boolean;
  readonly top: number;
  /** With its insets. */
  readonly height: number;
  readonly fragment: Fragment | undefined;
  readonly forced: ForcedBreak | undefined;
}

/** A row's piece in this region. */
export interface Line {
  readonly row: Row;
  readonly index: number;
  readonly first: boolean;
  readonly complete: boolean;
  readonly brokeKeep: boolean;
  readonly top: number;
  readonly height: number;
  /** The pieces that start here. */
  readonly parts: readonly Part[];
  /** The pieces, from here or above, that go on below. */
  readonly open: readonly Part[];
  /** In place of `parts`: all that the row's cells hold, already placed. */
  readonly items: readonly Item[] | undefined;
}

export interface Rows {
  readonly lines: readonly Line[];
  readonly height: number;
  /** Absent when the last row is complete. */
  readonly resume: RowsResume | undefined;
  readonly forced?: ForcedBreak;
}

const START: RowsResume = { row: 0, started: false, open: [] };
const NONE: readonly Part[] = [];

/** Fills a region with rows. A spanning cell is laid out once, in all the height below its top. */
export function layoutRows(
  rows: Sequence<Row>,
  columns: ColumnEdges,
  space: Space,
  from: RowsResume | undefined,
  env: Env,
): Rows | Refusal {
  const resume = from ?? START;
  const lines: Line[] = [];
  let y = 0;
  let tiedToTop = space.atTop;
  for (let index = resume.row, row = rows.at(index); row; row = rows.at(++index)) {
    const previous = lines.at(-1);
    if (previous && row.breakBefore && !space.sole) return cut(lines, row.breakBefore);
    const started = !previous && resume.started;
    const clear = !started && (previous ?? resume).open.length === 0;
    const plain = clear && env.unobserved ? plainLine(row, index, y, columns, space, env) : undefined;
    if (plain) {
      lines.push(plain);
      y += plain.height;
      tiedToTop &&= row.keepWithNext;
      continue;
    }
    let cells: OpenCell[] = started
      ? []
      : row.cells.map((cell) => ({ cell, lastRow: index + cell.rowSpan - 1, progress: NOT_STARTED }));
    if (!previous) cells = [...resume.open, ...cells].sort((a, b) => a.cell.column - b.cell.column);

    const atTop = tiedToTop && worthRelaxing(space.height - y, space.height);
    const rest = below(space, y, atTop, undefined);
    const line = layoutLine(
      rows,
      { row, index, first: !started, top: y },
      cells,
      previous?.open ?? NONE,
      columns,
      rest,
      env,
    );
    if (!('row' in line))
      return (
        breakBefore(lines, row, space) ?? { box: row.name, needed: line.needed, available: rest, cause: line }
      );
    lines.push(line);
    y += line.height;
    if (!line.complete) return cut(lines);
    tiedToTop &&= row.keepWithNext;
  }
  const last = lines.at(-1);
  return (
    (space.mustSplit && last && breakBefore(lines.slice(0, -1), last.row, space)) || {
      lines,
      height: y,
      resume: undefined,
    }
  );
}

function layoutLine(
  rows: Sequence<Row>,
  { row, index, first, top }: Pick<Line, 'row' | 'index' | 'first' | 'top'>,
  cells: readonly OpenCell[],
  above: readonly Part[],
  columns: ColumnEdges,
  space: Space,
  env: Env,
): Line | Refusal {
  const parts = layoutParts(cells, columns, top, space, env);
  if (!Array.isArray(parts)) return parts;

  const all = above.length > 0 ? [...above, ...parts] : parts;
  const reachesOn = all.some((part) => part.lastRow > index) && rows.at(index + 1)?.standalone === false;
  let height = 0;
  let lowest = 0;
  let complete = true;
  for (const part of all) {
    lowest = Math.max(lowest, part.top + part.height - top);
    if (reachesOn && part.lastRow > index) continue;
    // A span's shortfall goes to its last row.
    height = Math.max(height, part.top + part.height - top);
    complete &&= part.progress.finished;
  }
  if (!fits(lowest, space.height))
    return { box: row.name, needed: { width: space.width, height: lowest }, available: space };

  const splits = (tried: Part[] | Refusal): boolean =>
    Array.isArray(tried) &&
    tried.some((part) => part.lastRow === index && !part.progress.finished && !part.forced);
  const brokeKeep = row.keepTogether && first && splits(parts);
  if (brokeKeep && !mayBreakKeep(row, space, (empty) => splits(layoutParts(cells, columns, 0, empty, env)))) {
    return { box: row.name, needed: { width: space.width, height: space.fullHeight }, available: space };
  }
  const open = complete ? (reachesOn ? all.filter((part) => part.lastRow > index) : NONE) : all;
  return { row, index, first, complete, brokeKeep, top, height, parts, open, items: undefined };
}

const boxOf = ({ cell }: OpenCell): LayoutBox => cell.box;

function layoutParts(
  cells: readonly OpenCell[],
  columns: ColumnEdges,
  top: number,
  space: Space,
  env: Env,
): Part[] | Refusal {
  const spaceOf = ({ cell }: OpenCell): Space => spaceIn(cell, columns, space, 0, space.atTop);
  const advances = sideBySide(cells, boxOf, spaceOf, env);
  if (!Array.isArray(advances)) return advances;
  return advances.map(({ fragment, progress, forced }, at) => {
    const { cell, lastRow, progress: before } = cells[at];
    const first = before === NOT_STARTED;
    const least = first ? cell.style.minHeight : 0;
    const height = fragment ? heightWith(fragment.height, cell.style, least) : least;
    return { cell, lastRow, progress, first, top, height, fragment, forced };
  });
}

/** Ends the region after the last of `lines` that is not kept with the next. At the top, a keep that has no such end gives way. */
function breakBefore(lines: readonly Line[], next: Row, space: Space): Rows | undefined {
  const legal =
    lines.findLastIndex(
      ({ row }, at) => !row.keepWithNext && !(lines[at + 1]?.row ?? next).keepWithPrevious,
    ) + 1;
  const count = legal === 0 && space.atTop ? lines.length : legal;
  return count > 0 ? cut(lines.slice(0, count)) : undefined;
}

/** Ends the region with the last line, which grows to hold the spans that it cuts. */
function cut(lines: readonly Line[], forced?: ForcedBreak): Rows {
  const last = lines[lines.length - 1];
  const bottom = last.open.reduce(
    (lowest, part) => Math.max(lowest, part.top + part.height),
    last.top + last.height,
  );
  const open = last.open.map(({ cell, lastRow, progress }) => ({ cell, lastRow, progress }));
  return {
    lines: open.length === 0 ? lines : lines.with(-1, { ...last, height: bottom - last.top }),
    height: bottom,
    resume: { row: last.complete ? last.index + 1 : last.index, started: !last.complete, open },
    forced: forced ?? last.open.find((part) => part.forced)?.forced,
  };
}
