import type { Warning } from '../../pdf/base/errors.js';
import { nearest } from '../../pdf/base/suggest.js';
import { NO_DECLARATIONS } from '../style/properties.js';
import { Box, Span } from '../tree/nodes.js';
import { TableCell } from './cell.js';
import { access, type ColumnSpec, type TableSpec } from './options.js';

const NUMERIC = { textAlign: 'end' } as const;

/**
 * The columns that were asked for, or that the rows imply. `known` is all of an array, or a stream's first row.
 * A column of numbers is set at the end unless it says otherwise.
 */
export function resolveColumns(spec: TableSpec, known: readonly unknown[]): ColumnSpec[] {
  const [first] = known;
  let columns = spec.columns;
  if (!columns && isDataRecord(first)) {
    const keys = new Set(known.flatMap((row) => (isDataRecord(row) ? Object.keys(row) : [])));
    columns = [...keys].map((key) => ({
      value: key,
      header: spec.header ? undefined : key,
      style: NO_DECLARATIONS,
    }));
  }
  if (!columns) {
    const count = Math.max(1, ...[spec.header ?? [], known, spec.footer ?? []].map(countColumns));
    columns = Array.from({ length: count }, () => ({ style: NO_DECLARATIONS }));
  }
  const aligned = typeof spec.cell === 'object' && spec.cell.textAlign !== undefined;
  return columns.map((column, index) => {
    const summed = column.total !== undefined && column.total !== 'count';
    const sampleOf = (): unknown =>
      column.value === undefined ? plainCells(first)?.[index] : access(column.value, first, 0);
    const numeric =
      !aligned &&
      !column.style.textAlign &&
      !column.style.style &&
      (summed || (known.length > 0 && isNumber(sampleOf())));
    return numeric ? { ...column, style: { ...column.style, ...NUMERIC } } : column;
  });
}

/** A key that no row has may be an optional field, so it is reported only when an unused key is spelt much like it. */
export function warnOfMisspeltKeys(
  spec: TableSpec,
  rows: readonly unknown[],
  warn: (warning: Warning) => void,
): void {
  const [first] = rows;
  if (!isDataRecord(first)) return;
  const keys = [spec.groupBy, ...(spec.columns ?? []).map(({ value }) => value)];
  for (const key of keys) {
    if (typeof key !== 'string' || rows.some((row) => isDataRecord(row) && key in row)) continue;
    const [meant] = nearest(
      key,
      Object.keys(first).filter((known) => !keys.includes(known)),
    );
    if (meant)
      warn({
        code: 'unknown-key',
        message: `In a table, no row has the key "${key}".`,
        hint: `Did you mean "${meant}"?`,
      });
  }
}

export function isDataRecord(row: unknown): row is object {
  return typeof row === 'object' && row !== null && !Array.isArray(row) && !isCellContent(row);
}

function isCellContent(value: object): boolean {
  return value instanceof Box || value instanceof Span || value instanceof TableCell || value instanceof Date;
}

function isNumber(value: unknown): boolean {
  return typeof value === 'number' || typeof value === 'bigint';
}

/** A row's cells, if each is in the column of its index. */
function plainCells(row: unknown): readonly unknown[] | undefined {
  return Array.isArray(row) && !row.some((value) => value instanceof TableCell && value.spec.colSpan > 1)
    ? row
    : undefined;
}

function countColumns(rows: readonly unknown[]): number {
  /** For each column, the first row that no span covers. */
  const freeFrom: number[] = [];
  rows.forEach((row, index) => {
    let column = 0;
    for (const value of Array.isArray(row) ? row : [row]) {
      while (freeFrom[column] > index) column++;
      const { colSpan, rowSpan } = value instanceof TableCell ? value.spec : { colSpan: 1, rowSpan: 1 };
      for (let covered = 0; covered < colSpan; covered++) freeFrom[column++] = index + rowSpan;
    }
  });
  return freeFrom.length;
}
