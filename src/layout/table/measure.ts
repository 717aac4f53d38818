import { isFixed, sum } from '../flow/tracks.js';
import type { Env, IntrinsicWidths } from '../protocol.js';
import { sample } from '../sequence.js';
import type { Cell, TableModel } from './model.js';

/** Each column's content widths, from the head, the foot and a sample of the body. */
export function measureColumns(model: TableModel, env: Env): IntrinsicWidths[] {
  const columns = model.tracks.map((track) =>
    typeof track === 'number' ? { min: track, max: track } : { min: 0, max: 0 },
  );
  const settled = model.tracks.map((track) => typeof track === 'number');
  const spanning: Cell[] = [];
  const widthsOf = ({ box, style: { inset } }: Cell): IntrinsicWidths => {
    const { min, max } = box.intrinsicWidths(env);
    return { min: min + inset.left + inset.right, max: max + inset.left + inset.right };
  };

  for (const rows of [model.header, sample(model.body, model.sampleRows), model.footer]) {
    for (const { cells } of rows) {
      for (const cell of cells) {
        if (cell.colSpan > 1) spanning.push(cell);
        if (cell.colSpan > 1 || settled[cell.column]) continue;
        const column = columns[cell.column];
        const { min, max } = widthsOf(cell);
        column.min = Math.max(column.min, min);
        column.max = Math.max(column.max, max);
      }
    }
  }

  // What a spanning cell lacks is shared among its flexible columns, the narrowest spans first.
  for (const cell of spanning.sort((a, b) => a.colSpan - b.colSpan)) {
    const covered = columns.slice(cell.column, cell.column + cell.colSpan);
    const flexible = covered.filter((_, offset) => !isFixed(model.tracks[cell.column + offset]));
    const wanted = widthsOf(cell);
    for (const bound of ['min', 'max'] as const) {
      const lacking = Math.max(0, wanted[bound] - sum(covered.map((column) => column[bound])));
      for (const column of flexible) column[bound] += lacking / flexible.length;
    }
    for (const column of flexible) column.max = Math.max(column.max, column.min);
  }
  return columns;
}
