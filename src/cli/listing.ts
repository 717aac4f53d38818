import { printable } from './messages.js';

type Cell = string | number | undefined;

/** A longer cell pushes the rest of its own row along, and leaves the other rows alone. */
const WIDEST_COLUMN = 48;

/** Prints rows in aligned columns on standard output, one line for each. */
export function printRows(rows: readonly (readonly Cell[])[]): void {
  const lines = rows.map((row) => row.map((cell) => printable(`${cell ?? ''}`.replace(/\s+/g, ' '))));
  const widths: number[] = [];
  for (const line of lines)
    for (const [column, { length }] of line.entries())
      widths[column] = Math.max(widths[column] ?? 0, Math.min(length, WIDEST_COLUMN));
  const padded = lines.map((line) => line.map((cell, column) => cell.padEnd(widths[column])).join('  '));
  process.stdout.write(padded.map((line) => `${line.trimEnd()}\n`).join(''));
}

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value)}\n`);
}

export const yesOrNo = (truth: boolean): string => (truth ? 'yes' : 'no');
