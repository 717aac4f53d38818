import { decoration } from '../boxes/border.js';
import { brokenKeepMark } from '../flow/keep.js';
import { baselineOf, type Child, type Fragment, type Item, type Piece, place } from '../fragment.js';
import { type CellArea, fillCells, strokeRules } from './grid.js';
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
    const items: Child[] = [];
    for (let at = 0; at < rows.lines.length; at++) {
      items.push(placeRow(rows.lines, at, tops.length, areas, edges, rtl));
      tops.push(y + rows.lines[at].top);
    }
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
  const layers = byLayer(areas);
  const drawn = (draw: typeof fillCells): Item[] =>
    Array.from(layers, ([layer, own]) => {
      const graphic = decoration(rect, (canvas, area) =>
        draw(canvas, {
          areas: own,
          xs: edges.map((edge) => area.x + (rtl ? gridWidth - edge : edge)),
          ys: tops.map((top) => area.y + area.height - top),
          rtl,
        }),
      );
      const size = { width: rect.x + rect.width, height: rect.y + rect.height, baseline: undefined };
      return layer === undefined ? graphic : place({ ...size, items: [graphic], effects: { layer } }, 0, 0);
    });
  const empty = children.length === 0;
  return {
    width: margin.left + gridWidth + margin.right,
    height: empty ? 0 : margin.top + y + margin.bottom,
    items: empty ? marks : [...drawn(fillCells), ...children, ...drawn(strokeRules), ...marks],
    baseline: empty ? undefined : baselineOf(children[0]),
  };
}

/** `gridLine` is the number of the grid line above the row. The areas of its cells are added to `areas`. */
function placeRow(
  lines: readonly Line[],
  at: number,
  gridLine: number,
  areas: CellArea[],
  edges: Edges,
  rtl: boolean,
): Child {
  const line = lines[at];
  const items: Item[] = [];
  for (let index = 0; index < line.parts.length; index++) {
    const part = line.parts[index];
    let end = at;
    while (end + 1 < lines.length && staysOpen(part, lines[end])) end++;
    areas.push({ cell: part.cell, from: gridLine, to: gridLine + end - at + 1 });
    items.push(placeCell(part, lines[end], edges, rtl));
  }
  const baseline = items.length > 0 ? baselineOf(items[0] as Child) : undefined;
  if (line.brokeKeep) items.push(brokenKeepMark(() => `${line.row.name()} of a table`));
  const piece = { element: line.row.element, first: line.first, last: line.complete, padding: undefined };
  return place({ width: edges[edges.length - 1], height: line.height, items, baseline, piece }, 0, line.top);
}

function staysOpen(part: Part, { open }: Line): boolean {
  return open.length > 0 && open.includes(part);
}

function placeCell(part: Part, lastLine: Line, edges: Edges, rtl: boolean): Child {
  const { cell, fragment, first } = part;
  const { inset, verticalAlign } = cell.style;
  const start = edges[cell.column];
  const end = edges[cell.column + cell.colSpan];
  const height = lastLine.top + lastLine.height - part.top;
  // Content that is split stays at the top, where the reader looks for the rest of it.
  const spare =
    fragment && first && part.progress.finished ? height - inset.top - fragment.height - inset.bottom : 0;
  const items = fragment ? [place(fragment, inset.left, inset.top + verticalAlign * spare)] : [];
  const piece = { element: cell.element, first, last: !staysOpen(part, lastLine), padding: inset };
  const baseline = fragment && baselineOf(items[0]);
  return place(
    { width: end - start, height, items, baseline, piece },
    rtl ? edges[edges.length - 1] - end : start,
    0,
  );
}

/** The cells of no layer come first, so that a layer's borders lie over theirs. */
function byLayer(areas: readonly CellArea[]): Map<string | undefined, CellArea[]> {
  const plain: CellArea[] = [];
  const layers = new Map<string | undefined, CellArea[]>([[undefined, plain]]);
  for (const area of areas) {
    const { layer } = area.cell.style;
    if (layer === undefined) plain.push(area);
    else layers.get(layer)?.push(area) ?? layers.set(layer, [area]);
  }
  return layers;
}
