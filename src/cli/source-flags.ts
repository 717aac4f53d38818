import type { DataOptions } from '../dsl/data/options.js';
import { quote } from '../pdf/base/errors.js';
import { date as dateType } from '../pdf/options/spellings.js';
import { type FlagValues, UsageError } from './command.js';
import { reportWarning } from './messages.js';
import type { SourceOptions } from './source.js';

/** For every command that reads data. */
export const DATA_FLAGS = {
  dataFormat: {
    value: 'FORMAT',
    choices: ['json', 'jsonl', 'yaml', 'csv', 'tsv'],
    help: 'The format of the data',
  },
  encoding: { value: 'NAME', help: 'The encoding of the data, Markdown or CSV, such as windows-1250' },
  delimiter: { value: 'CHAR', help: 'What separates CSV cells: a character, or tab' },
  decimal: { value: 'MARK', choices: ['point', 'comma'], help: 'The decimal mark in CSV' },
  dateOrder: { value: 'ORDER', choices: ['dmy', 'mdy'], help: 'How to read 03/04/2026 in CSV' },
  headerLine: { value: 'N', least: 0, help: 'The line that names the CSV columns, or 0 for none' },
  textColumns: { value: 'A,B', multiple: true, help: 'CSV columns to keep as they are written' },
  numberColumns: {
    value: 'A,B',
    multiple: true,
    help: 'CSV columns to read as numbers, such as $18.50 or 12%',
  },
} as const;

/** For every command that loads a SOURCE. */
export const SOURCE_FLAGS = {
  from: {
    value: 'KIND',
    choices: ['yaml', 'json', 'md', 'csv', 'tsv'],
    help: 'What SOURCE is, if its name does not say',
  },
  root: { value: 'FOLDER', multiple: true, help: 'Another folder that a template or Markdown may read' },
  import: { value: 'FILE', multiple: true, help: 'Code to run first, such as calls of defineBox' },
  maxLoops: { value: 'N', least: 1, help: "How many rounds a template's loops may run (100000)" },
  sourceEncoding: { value: 'NAME', help: 'The encoding of a template and its includes' },
  ...DATA_FLAGS,
} as const;

export function dataOptions(flags: FlagValues<typeof DATA_FLAGS>): DataOptions {
  const { dataFormat, encoding, delimiter, decimal, dateOrder, headerLine } = flags;
  const [textColumns, numberColumns] = [flags.textColumns, flags.numberColumns].map((lists) =>
    lists?.flatMap((names) => names.split(',')),
  );
  return {
    format: dataFormat,
    encoding,
    delimiter,
    decimal,
    dateOrder,
    headerLine,
    textColumns,
    numberColumns,
    onWarning: reportWarning,
  };
}

export function sourceOptions(flags: FlagValues<typeof SOURCE_FLAGS>): SourceOptions {
  const { from, root, maxLoops, sourceEncoding } = flags;
  return {
    from,
    roots: root,
    imports: flags.import,
    maxLoops,
    encoding: sourceEncoding,
    data: dataOptions(flags),
    onWarning: reportWarning,
  };
}

/** SOURCE_DATE_EPOCH is the convention of reproducible builds. */
export function creationDate({ date }: { readonly date?: string }): Date | undefined {
  const epoch = process.env.SOURCE_DATE_EPOCH ?? '';
  if (date === undefined) return /^\d+$/.test(epoch) ? new Date(Number(epoch) * 1000) : undefined;
  const parsed = dateType.parse(date, () => '--date');
  if (parsed) return parsed;
  throw new UsageError(`--date cannot be ${quote(date)}.`, 'Write it as 2026-01-31.');
}
