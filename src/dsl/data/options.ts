import type { QuoinError, WarningHandler } from '../../pdf/base/errors.js';
import { arrayOf, callback, choice, integer, name, string } from '../../pdf/options/values.js';

export type DataFormat = 'json' | 'jsonl' | 'yaml' | 'csv' | 'tsv';
export type DecimalMark = 'point' | 'comma';
export type DateOrder = 'dmy' | 'mdy';

/** How to read a data file. Each option settles something that is otherwise worked out from the file. */
export interface DataOptions {
  /** The file's name, for messages and for its extension. */
  readonly name?: string;
  readonly format?: DataFormat;
  /** A WHATWG label, such as `'windows-1250'` or `'shift_jis'`. A byte-order mark overrules it. */
  readonly encoding?: string;
  /** The character between cells, or `'tab'`. */
  readonly delimiter?: string;
  /** Whether 1.234 is about one (`'point'`) or about a thousand (`'comma'`). */
  readonly decimal?: DecimalMark;
  /** Whether 03/04/2026 is in April (`'dmy'`) or in March (`'mdy'`). */
  readonly dateOrder?: DateOrder;
  /** The line that names the columns, or 0 if none does. */
  readonly headerLine?: number;
  /** Columns to keep exactly as they are written. */
  readonly textColumns?: readonly string[];
  /** Columns to read as numbers, less their currency signs. 12.5% is 0.125. */
  readonly numberColumns?: readonly string[];
  /** @internal More of them, which the file need not have. */
  readonly possibleTextColumns?: readonly string[];
  /** @internal Columns that identify a record, where 1.10 is not 1.1. They hold numbers only if all are plain digits. */
  readonly keyColumns?: readonly string[];
  readonly onWarning?: WarningHandler;
}

export const DATA_OPTIONS = {
  name: string,
  format: choice('json', 'jsonl', 'yaml', 'csv', 'tsv'),
  encoding: name,
  delimiter: name,
  decimal: choice('point', 'comma'),
  dateOrder: choice('dmy', 'mdy'),
  headerLine: integer(0),
  textColumns: arrayOf(name),
  numberColumns: arrayOf(name),
  possibleTextColumns: arrayOf(name),
  keyColumns: arrayOf(name),
  onWarning: callback<WarningHandler>(),
} satisfies Record<keyof DataOptions, unknown>;

/** One record of a file and the line on which it starts, or the reason why that record alone cannot be read. */
export type DataRecord =
  | { readonly line: number; readonly value: unknown; readonly error?: undefined }
  | { readonly line: number; readonly value?: undefined; readonly error: QuoinError };

/** In characters. It bounds what an unclosed quote or bracket makes a reader hold. */
export const LONGEST_RECORD = 16 * 1024 * 1024;
