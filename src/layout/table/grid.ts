import type { Canvas } from '../../pdf/canvas/canvas.js';
import type { Color } from '../../pdf/canvas/color.js';
import { type Border, sameBorder, useBorder } from '../boxes/border.js';
import type { Cell, Edges } from './model.js';

/** A cell's piece, between two of the horizontal grid lines. */
export interface CellArea {
  readonly cell: Cell;
  readonly from: number;
  readonly to: number;
}

/** The piece of a table in one region. Lines are in canvas coordinates, from the start side and from the top. */
export interface Grid {
  readonly areas: readonly CellArea[];
  readonly xs: Edges;
  readonly ys: readonly number[];
  readonly rtl: boolean;
}

/** Fills the cells, one path for each colour, so that no seams show between neighbours. */
export function fillCells(canvas: Canvas, { areas, xs, ys }: Grid): void {
  const byColor = new Map<Color, CellArea[]>();
  for (let at = 0; at < areas.length; at++) {
    const area = areas[at];
    const { background } = area.cell.style;
    if (background) byColor.get(background)?.push(area) ?? byColor.set(background, [area]);
  }
  for (const [color, filled] of byColor) {
    canvas.fillColor(color);
    for (let at = 0; at < filled.length; at++) {
      const { cell, from, to } = filled[at];
      let end = cell.column + cell.colSpan;
      for (
        let next = filled[at + 1];
        next?.from === from && next.to === to && next.cell.column === end;
        next = filled[++at + 1]
      ) {
        end += next.cell.colSpan;
      }
      canvas.rect(
        Math.min(xs[cell.column], xs[end]),
        ys[to],
        Math.abs(xs[end] - xs[cell.column]),
        ys[from] - ys[to],
      );
    }
    canvas.fill();
  }
}

/** Strokes the collapsed borders: each stretch once, joined into long lines, one path for each kind. */
export function strokeRules(canvas: Canvas, { areas, xs, ys, rtl }: Grid): void {
  const [columns, rows] = [xs.length - 1, ys.length - 1];
  const across = new Array<Border | undefined>(ys.length * columns).fill(undefined);
  const down = new Array<Border | undefined>(xs.length * rows).fill(undefined);
  for (let at = 0; at < areas.length; at++) {
    const { cell, from, to } = areas[at];
    const { top, right, bottom, left } = cell.style.border;
    const end = cell.column + cell.colSpan;
    claim(across, from * columns + cell.column, cell.colSpan, top);
    claim(across, to * columns + cell.column, cell.colSpan, bottom);
    claim(down, cell.column * rows + from, to - from, rtl ? right : left);
    claim(down, end * rows + from, to - from, rtl ? left : right);
  }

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

/** The wider border wins, and of two as wide the earlier, as in CSS. */
function claim(
  slots: (Border | undefined)[],
  start: number,
  count: number,
  border: Border | undefined,
): void {
  if (!border) return;
  for (let at = start; at < start + count; at++) {
    if (border.width > (slots[at]?.width ?? 0)) slots[at] = border;
  }
}

function eachStretch(
  slots: readonly (Border | undefined)[],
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
