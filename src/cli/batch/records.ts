import { statSync } from 'node:fs';
import type { DataRecord } from '../../dsl/data/options.js';
import { readRecords } from '../../dsl/data/read.js';
import { QuoinError, type WarningHandler } from '../../pdf/base/errors.js';
import { nameOf, STANDARD, streamInput } from '../streams.js';
import { DigestTable, digestOf } from './digests.js';
import { fieldText } from './fields.js';
import type { BatchOptions } from './options.js';
import { fieldsOfPattern } from './pattern.js';
import { maskQuotations } from './secrets.js';

async function* rowsOf(options: BatchOptions, quiet: boolean): AsyncGenerator<DataRecord> {
  const { data, dataOptions, passwordField, groupBy, output } = options;
  if (typeof data !== 'string') {
    let line = 0;
    for await (const value of data as AsyncIterable<unknown>) yield { line: ++line, value };
    return;
  }
  // A password such as 1.50 or 03/04/1990 is neither a number nor a date.
  const textColumns = [...(dataOptions?.textColumns ?? []), ...(passwordField ? [passwordField] : [])];
  const keyColumns = [...fieldsOfPattern(output), ...(groupBy ? [groupBy] : [])];
  const warn = quiet ? undefined : (dataOptions?.onWarning ?? options.onWarning);
  const onWarning: WarningHandler = (warning) => warn?.(passwordField ? maskQuotations(warning) : warning);
  yield* readRecords(streamInput(data), {
    name: nameOf(data),
    ...dataOptions,
    textColumns,
    keyColumns,
    onWarning,
  });
}

function canBeReread({ data }: BatchOptions): boolean {
  if (typeof data !== 'string') return Array.isArray(data);
  return data !== STANDARD && statSync(data, { throwIfNoEntry: false })?.isFile() === true;
}

/** The digest of a row's key, or the reason why it has none. */
function keyOf({ value, error }: DataRecord, field: string): string | QuoinError {
  try {
    return error ?? digestOf(fieldText(value, field, 'grouping').trim());
  } catch (thrown) {
    if (thrown instanceof QuoinError) return thrown;
    throw thrown;
  }
}

/** For each key, the number of its last row. */
async function lastRows(options: BatchOptions, field: string): Promise<DigestTable> {
  const table = new DigestTable();
  let count = 0;
  for await (const row of rowsOf(options, true)) {
    options.signal?.throwIfAborted();
    count++;
    const key = keyOf(row, field);
    if (typeof key === 'string') table.set(key, count);
  }
  return table;
}

interface Group {
  readonly key: string;
  readonly line: number;
  readonly rows: unknown[];
  /** The line of a row next to one of these, whose key could not be read. */
  doubt?: number;
}

function documentOf({ line, rows, doubt }: Group): DataRecord {
  if (doubt === undefined) return { line, value: { ...(rows[0] as object), rows } };
  const message = `The bad row on line ${doubt} may belong to this group, so its document is not made.`;
  return { line, error: new QuoinError('incomplete-group', message, 'Correct that row, and resume.') };
}

/**
 * A group is held until its last row has passed. A first reading finds that row in a file or an array;
 * in a stream, a group ends where the key changes.
 */
async function* groupsOf(options: BatchOptions, field: string, quiet: boolean): AsyncGenerator<DataRecord> {
  const ends = canBeReread(options) ? await lastRows(options, field) : undefined;
  const closed = new DigestTable();
  const open = new Map<string, Group>();
  let [previous, doubt, count]: [Group | undefined, number | undefined, number] = [undefined, undefined, 0];
  for await (const row of rowsOf(options, quiet)) {
    count++;
    const { line } = row;
    const key = keyOf(row, field);
    if (typeof key !== 'string') {
      doubt = line;
      if (previous) previous.doubt ??= line;
      yield { line, error: key };
      continue;
    }
    if (previous && previous.key !== key && (ends?.get(previous.key) ?? 0) < count) {
      open.delete(previous.key);
      if (!ends) closed.set(previous.key, previous.line);
      yield documentOf(previous);
      previous = undefined;
    }
    const earlier = closed.get(key);
    if (earlier) {
      const message = `This row belongs to the group that starts on line ${earlier}, whose document lacks it.`;
      const hint = 'Sort a stream by its key, or save it as a file.';
      yield { line, error: new QuoinError('scattered-group', message, hint) };
      continue;
    }
    previous = open.get(key) ?? { key, line, rows: [] };
    previous.rows.push(row.value);
    previous.doubt ??= doubt;
    doubt = undefined;
    open.set(key, previous);
  }
  for (const group of open.values()) yield documentOf(group);
}

/** The data of each document in turn. */
export function documentsOf(options: BatchOptions, quiet = false): AsyncGenerator<DataRecord> {
  return options.groupBy ? groupsOf(options, options.groupBy, quiet) : rowsOf(options, quiet);
}

/** How many documents there are, if the data can be read once more to find out. */
export async function countDocuments(
  options: BatchOptions,
  signal: AbortSignal,
): Promise<number | undefined> {
  if (!canBeReread(options)) return undefined;
  let count = 0;
  for await (const _ of documentsOf({ ...options, signal }, true)) {
    signal.throwIfAborted();
    count++;
  }
  return count;
}
