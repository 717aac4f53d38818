import { decoration } from '../boxes/border.js';
import { brokenKeepMark } from '../flow/keep.js';
import {
  baselineOf,
  type Child,
  type Fragment,
  type Item,
  type Piece,
  place,
  type Rect,
} from '../fragment.js';
import { type CellArea, fillCells, type Grid, strokeRules } from './grid.js';
import type { Edges, TableModel } from './model.js';
import type { Line, Part, Rows } from './rows.js';

/** The head, the body or the foot of a table's piece. */
export interface Section {
  readonly rows: Rows;
  /** Absent for a copy of rows that the reader meets elsewhere. */
  readonly piece: Piece | undefined;
}

/** Sets sections one below the other, between their fills and their rules. */
export function assembleTable(
  sections: readonly Section[],
  edges: Edges,
  { margin, rtl }: TableModel,
  marks: readonly Item[],
): Fragment {
  const gridWidth = edges[edges.length - 1];
  const areas: CellArea[] = [];
  const tops: number[] = [];
  const children: Child[] = [];
  let y = 0;
  for (const { rows, piece } of sections) {
    if (rows.lines.length === 0) continue;
    const items = rows.lines.map((line, at) => {
      const cells: Item[] = line.parts.map((part) => {
        const end = lastLineOf(part, rows.lines, at);
        areas.push({ cell: part.cell, from: tops.length, to: tops.length + end - at + 1 });
        return placeCell(part, rows.lines[end], edges, rtl);
      });
      tops.push(y + line.top);
      const baseline = cells.length > 0 ? baselineOf(cells[0] as Child) : undefined;
      if (line.brokeKeep) cells.push(brokenKeepMark(() => `${line.row.name()} of a table`));
      const rowPiece = { element: line.row.element, first: line.first, last: line.complete };
      return place(
        { width: gridWidth, height: line.height, items: cells, baseline, piece: rowPiece },
        0,
        line.top,
      );
    });
    const effects = piece ? undefined : { repeated: true };
    const fragment = {
      width: gridWidth,
      height: rows.height,
      items,
      baseline: baselineOf(items[0]),
      piece,
      effects,
    };
    children.push(place(fragment, margin.left, margin.top + y));
    y += rows.height;
  }
  tops.push(y);

  const rect = { x: margin.left, y: margin.top, width: gridWidth, height: y };
  const gridAt = (area: Rect): Grid => ({
    areas,
    xs: edges.map((edge) => area.x + (rtl ? gridWidth - edge : edge)),
    ys: tops.map((top) => area.y + area.height - top),
    rtl,
  });
  const fills = decoration(rect, (canvas, area) => fillCells(canvas, gridAt(area)));
  const rules = decoration(rect, (canvas, area) => strokeRules(canvas, gridAt(area)));
  const empty = children.length === 0;
  return {
    width: margin.left + gridWidth + margin.right,
    height: empty ? 0 : margin.top + y + margin.bottom,
    items: empty ? marks : [fills, ...children, rules, ...marks],
    baseline: empty ? undefined : baselineOf(children[0]),
  };
}

function lastLineOf(part: Part, lines: readonly Line[], start: number): number {
  let end = start;
  while (end + 1 < lines.length && lines[end].open.includes(part)) end++;
  return end;
}

function placeCell(part: Part, lastLine: Line, edges: Edges, rtl: boolean): Child {
  const { cell, fragment, first } = part;
  const { inset, verticalAlign } = cell.style;
  const [start, end] = [edges[cell.column], edges[cell.column + cell.colSpan]];
  const height = lastLine.top + lastLine.height - part.top;
  const items: Child[] = [];
  if (fragment) {
    // Content that is split stays at the top, where the reader looks for the rest of it.
    const whole = first && part.progress.finished;
    const spare = whole ? height - inset.top - fragment.height - inset.bottom : 0;
    items.push(place(fragment, inset.left, inset.top + verticalAlign * spare));
  }
  const last = !lastLine.open.includes(part);

  const piece = { element: cell.element, first, last, padding: inset };
  const baseline = fragment ? baselineOf(items[0]) : undefined;
  return place(
    { width: end - start, height, items, baseline, piece },
    rtl ? edges[edges.length - 1] - end : start,
    0,
  );
}
