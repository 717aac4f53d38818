import { decoration } from '../boxes/border.js';
import { brokenKeepMark } from '../flow/keep.js';
import {
  baselineOf,
  type Child,
  type Fragment,
  type Item,
  type Piece,
  place,
  REPEATED,
  type Rect,
} from '../fragment.js';
import type { Env } from '../protocol.js';
import { type Band, fillCells, type Grid, strokeRules } from './grid.js';
import { type Cell, type ColumnEdges, dropIn, type TableModel } from './model.js';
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
  columns: ColumnEdges,
  { margin }: TableModel,
  marks: readonly Item[],
  env: Env,
): Fragment {
  const table = new Assembly(columns, env.unobserved === true);
  const children: Child[] = [];
  for (const section of sections) {
    const y = margin.top + table.height;
    if (section.rows.lines.length > 0) children.push(place(table.add(section), margin.left, y));
  }
  const width = margin.left + table.width + margin.right;
  if (children.length === 0) return { width, height: 0, items: marks, baseline: undefined };

  const rect = { x: margin.left, y: margin.top, width: table.width, height: table.height };
  const items: Item[] = [];
  if (table.isFilled) table.draw(fillCells, rect, items);
  items.push(...children);
  table.draw(strokeRules, rect, items);
  items.push(...marks);
  const height = margin.top + table.height + margin.bottom;
  return { width, height, items, baseline: baselineOf(children[0]) };
}

/** A table's piece as it grows: it places the cells, and notes where their fills and rules go. */
class Assembly {
  readonly width: number;
  height = 0;
  isFilled = false;
  /** Of each row. */
  readonly #tops: number[] = [];
  readonly #bands: Band[] = [];
  /** No layer comes first, so that a layer's borders lie over the others. */
  readonly #layers: (string | undefined)[] = [undefined];

  /** If `flat`, rows and cells get no fragments of their own, which only hold structure. */
  constructor(
    private readonly columns: ColumnEdges,
    private readonly flat: boolean,
  ) {
    this.width = columns.width;
  }

  add({ rows: { lines, height }, piece }: Section): Fragment {
    const items: Item[] = [];
    for (let at = 0; at < lines.length; at++) {
      const { row, top, items: placed } = lines[at];
      const from = this.#tops.push(this.height + top) - 1;
      if (placed) {
        this.#addBand(row.cells, from, from + 1);
        for (let index = 0; index < placed.length; index++) items.push(placed[index]);
      } else this.#addParts(lines, at, from, items);
    }
    this.height += height;
    const opening = lines[0].items?.[0] ?? (lines[0].parts[0]?.fragment && items[0]);
    const baseline = opening?.kind === 'child' ? baselineOf(opening) : opening?.y;
    return { width: this.width, height, items, baseline, piece, effects: piece ? undefined : REPEATED };
  }

  /** Adds a graphic for each layer. */
  draw(paint: typeof fillCells, rect: Rect, items: Item[]): void {
    for (const layer of this.#layers) {
      const graphic = decoration(rect, (canvas, area) => paint(canvas, this.#gridIn(area, layer)));
      if (layer === undefined) items.push(graphic);
      else {
        const [width, height] = [rect.x + rect.width, rect.y + rect.height];
        items.push(place({ width, height, items: [graphic], baseline: undefined, effects: { layer } }, 0, 0));
      }
    }
  }

  #gridIn({ x, y, height }: Rect, layer: string | undefined): Grid {
    const { edges, rtl, width } = this.columns;
    const xs = edges.map((edge) => x + (rtl ? width - edge : edge));
    const ys = this.#tops.map((top) => y + height - top);
    ys.push(y);
    const inLayer = ({ style }: Cell): boolean => style.layer === layer;
    const bands =
      this.#layers.length === 1
        ? this.#bands
        : this.#bands.map(({ cells, from, to }) => ({ cells: cells.filter(inLayer), from, to }));
    return { bands, xs, ys, rtl };
  }

  #addBand(cells: readonly Cell[], from: number, to: number): void {
    this.#bands.push({ cells, from, to });
    for (let at = 0; at < cells.length; at++) {
      const { background, layer } = cells[at].style;
      if (background) this.isFilled = true;
      if (layer !== undefined && !this.#layers.includes(layer)) this.#layers.push(layer);
    }
  }

  /** `from` is the number of the grid line above the row. */
  #addParts(lines: readonly Line[], at: number, from: number, into: Item[]): void {
    const line = lines[at];
    const items = this.flat ? into : [];
    for (const part of line.parts) {
      let end = at;
      while (end + 1 < lines.length && lines[end].open.includes(part)) end++;
      this.#addBand([part.cell], from, from + end - at + 1);
      const height = lines[end].top + lines[end].height - part.top;
      const left = this.columns.leftOf(part.cell);
      if (!this.flat) items.push(place(this.#cell(part, height, !lines[end].open.includes(part)), left, 0));
      else if (part.fragment) items.push(placeContent(part, part.fragment, height, left, line.top));
    }
    if (line.brokeKeep) items.push(brokenKeepMark(() => `${line.row.name()} of a table`));
    if (!this.flat) into.push(place(this.#row(line, items), 0, line.top));
  }

  #row({ row, parts, height, first, complete }: Line, items: readonly Item[]): Fragment {
    const baseline = parts.length > 0 ? baselineOf(items[0] as Child) : undefined;
    const piece = { element: row.element, first, last: complete, padding: undefined };
    return { width: this.width, height, items, baseline, piece, effects: undefined };
  }

  #cell(part: Part, height: number, last: boolean): Fragment {
    const { cell, fragment, first } = part;
    const width = this.columns.widthOf(cell);
    const items = fragment ? [placeContent(part, fragment, height, 0, 0)] : [];
    const piece = { element: cell.element, first, last, padding: cell.style.inset };
    return { width, height, items, baseline: fragment && baselineOf(items[0]), piece, effects: undefined };
  }
}

/** Puts content in a cell of this height, whose corner is at `x`, `y`. */
function placeContent(part: Part, content: Fragment, height: number, x: number, y: number): Child {
  const { style } = part.cell;
  // Content that is split stays at the top, where the reader looks for the rest of it.
  const drop = part.first && part.progress.finished ? dropIn(height, content.height, style) : 0;
  return place(content, x + style.inset.left, y + style.inset.top + drop);
}
