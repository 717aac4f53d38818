import type { Canvas } from '../../pdf/canvas/canvas.js';
import type { Color } from '../../pdf/canvas/color.js';
import { type Border, sameBorder, useBorder } from '../boxes/border.js';
import type { Cell } from './model.js';

/** Pieces of cells, in column order, that lie between the same two horizontal grid lines. */
export interface Band {
  readonly cells: readonly Cell[];
  readonly from: number;
  readonly to: number;
}

/** The piece of a table in one region. Lines are in canvas coordinates, from the start side and from the top. */
export interface Grid {
  readonly bands: readonly Band[];
  readonly xs: readonly number[];
  readonly ys: readonly number[];
  readonly rtl: boolean;
}

/** The border along each side of a cell, one grid line after another. */
type Slots = (Border | undefined)[];

/** Fills the cells, one path for each colour, so that no seams show between neighbours. */
export function fillCells(canvas: Canvas, { bands, xs, ys }: Grid): void {
  const byColor = new Map<Color, { start: number; end: number; from: number; to: number }[]>();
  for (const { cells, from, to } of bands) {
    for (let at = 0; at < cells.length; at++) {
      const { column, colSpan, style } = cells[at];
      if (!style.background) continue;
      const areas = byColor.get(style.background);
      const last = areas?.at(-1);
      if (last?.from === from && last.to === to && last.end === column) last.end += colSpan;
      else {
        const area = { start: column, end: column + colSpan, from, to };
        areas?.push(area) ?? byColor.set(style.background, [area]);
      }
    }
  }
  for (const [color, areas] of byColor) {
    canvas.fillColor(color);
    for (const { start, end, from, to } of areas)
      canvas.rect(Math.min(xs[start], xs[end]), ys[to], Math.abs(xs[end] - xs[start]), ys[from] - ys[to]);
    canvas.fill();
  }
}

/** Strokes the collapsed borders: each stretch once, joined into long lines, one path for each kind. */
export function strokeRules(canvas: Canvas, { bands, xs, ys, rtl }: Grid): void {
  const columns = xs.length - 1;
  const rows = ys.length - 1;
  const across: Slots = new Array(ys.length * columns);
  const down: Slots = new Array(xs.length * rows);
  for (let at = 0; at < bands.length; at++) claimSides(bands[at], across, columns, down, rows, rtl);

  const paths: { border: Border; points: number[] }[] = [];
  const add = (border: Border, x1: number, y1: number, x2: number, y2: number): void => {
    const path = paths.find((other) => sameBorder(other.border, border));
    if (path) path.points.push(x1, y1, x2, y2);
    else paths.push({ border, points: [x1, y1, x2, y2] });
  };
  eachStretch(across, columns, (border, line, start, end) => {
    // Reaching over the upright rules at its ends closes the corners.
    const reach = (column: number): number =>
      Math.max(
        line > 0 ? (down[column * rows + line - 1]?.width ?? 0) : 0,
        line < rows ? (down[column * rows + line]?.width ?? 0) : 0,
      ) / (rtl ? -2 : 2);
    add(border, xs[start] - reach(start), ys[line], xs[end] + reach(end), ys[line]);
  });
  eachStretch(down, rows, (border, line, start, end) => add(border, xs[line], ys[start], xs[line], ys[end]));

  for (const { border, points } of paths.sort((a, b) => a.border.width - b.border.width)) {
    useBorder(canvas, border);
    for (let at = 0; at < points.length; at += 4)
      canvas.line(points[at], points[at + 1], points[at + 2], points[at + 3]);
    canvas.stroke();
  }
}

function claimSides(
  { cells, from, to }: Band,
  across: Slots,
  columns: number,
  down: Slots,
  rows: number,
  rtl: boolean,
): void {
  for (let at = 0; at < cells.length; at++) {
    const { column, colSpan, style } = cells[at];
    const { top, right, bottom, left } = style.border;
    claim(across, from * columns + column, colSpan, top);
    claim(across, to * columns + column, colSpan, bottom);
    claim(down, column * rows + from, to - from, rtl ? right : left);
    claim(down, (column + colSpan) * rows + from, to - from, rtl ? left : right);
  }
}

/** The wider border wins, and of two as wide the earlier, as in CSS. */
function claim(slots: Slots, start: number, count: number, border: Border | undefined): void {
  if (!border) return;
  for (let at = start; at < start + count; at++) {
    const held = slots[at];
    if (held === undefined || border.width > held.width) slots[at] = border;
  }
}

function eachStretch(
  slots: Slots,
  length: number,
  visit: (border: Border, line: number, start: number, end: number) => void,
): void {
  for (let base = 0; base < slots.length; base += length) {
    for (let start = 0, end = 1; start < length; start = end++) {
      const border = slots[base + start];
      while (end < length && (slots[base + end] === border || sameBorder(slots[base + end], border))) end++;
      if (border) visit(border, base / length, start, end);
    }
  }
}
