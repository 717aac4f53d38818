import { fileURLToPath } from 'node:url';
import { DATA_OPTIONS } from '../../dsl/data/options.js';
import { parseOptions } from '../../pdf/options/parse.js';
import { date } from '../../pdf/options/spellings.js';
import {
  arrayOf,
  boolean,
  callback,
  integer,
  name,
  number,
  record,
  valueType,
} from '../../pdf/options/values.js';
import { UsageError } from '../command.js';
import { type SourceOptions, sourceKind } from '../source.js';
import { STANDARD } from '../streams.js';
import type { BatchOptions, RunOptions, WorkerOptions } from './options.js';

/** A timer cannot wait much longer than this many seconds. */
const LONGEST_WAIT = 2_000_000;

const RUN_OPTIONS = {
  workers: integer(1, 1024),
  maxMemory: integer(32),
  roots: arrayOf(name),
  imports: arrayOf(name),
  maxLoops: integer(1, Number.MAX_SAFE_INTEGER),
  sourceEncoding: name,
  from: name,
  queueName: valueType('a name without a colon', undefined, (value) =>
    typeof value === 'string' && /^[^:]+$/.test(value) ? value : undefined,
  ),
  onFailure: callback(),
  onWarning: callback(),
  signal: valueType('an AbortSignal', undefined, (value) =>
    value instanceof AbortSignal ? value : undefined,
  ),
} satisfies Record<keyof RunOptions, unknown>;

const isData = (value: unknown): boolean =>
  typeof value === 'string' ||
  value instanceof URL ||
  (!ArrayBuffer.isView(value) && (Symbol.iterator in Object(value) || Symbol.asyncIterator in Object(value)));

const BATCH_OPTIONS = {
  ...RUN_OPTIONS,
  data: valueType('a path, or an iterable of records', undefined, (value) =>
    isData(value) ? value : undefined,
  ),
  output: name,
  dataOptions: record(DATA_OPTIONS),
  groupBy: name,
  passwordField: name,
  ownerPassword: name,
  date,
  timeout: number(0.001, LONGEST_WAIT),
  resume: boolean,
  report: name,
  queue: name,
  backlog: integer(1),
  onProgress: callback(),
} satisfies Record<keyof BatchOptions, unknown>;

const WORKER_OPTIONS = {
  ...RUN_OPTIONS,
  queue: name,
  output: name,
  sink: callback(),
  stallTimeout: number(1, LONGEST_WAIT),
  onReady: callback(),
} satisfies Record<keyof WorkerOptions, unknown>;

export function checkBatchOptions(options: BatchOptions): BatchOptions {
  const { data, output, date } = parseOptions(BATCH_OPTIONS, options, () => 'the batch');
  if (data === undefined || output === undefined)
    throw new UsageError(
      'A batch needs `data` and `output`.',
      "For example: batch('invoice.yaml', { data: 'customers.jsonl', output: 'out/{number}.pdf' }).",
    );
  return { ...options, date, data: data instanceof URL ? fileURLToPath(data) : options.data };
}

export function checkWorkerOptions(options: WorkerOptions): void {
  const { queue, output, sink } = parseOptions(WORKER_OPTIONS, options, () => 'the worker');
  if (queue === undefined) throw new UsageError('A worker needs `queue`.', 'Give it a redis:// URL.');
  if (output && sink)
    throw new UsageError('A worker has both a folder and a sink.', 'Give it one of the two.');
}

/** All that a thread needs to load a source for itself. */
export interface SourceAddress {
  readonly path: string;
  readonly options: SourceOptions;
}

export function sourceAddress(source: string | URL, options: RunOptions): SourceAddress {
  const { from, roots, imports, maxLoops, sourceEncoding: encoding } = options;
  const path: unknown = source instanceof URL ? fileURLToPath(source) : source;
  if (typeof path !== 'string' || path === STANDARD || sourceKind(path, from) === 'csv')
    throw new UsageError(
      'The source of a batch must be a file that holds a template, Markdown or code.',
      'Each thread loads it for itself, so give its path. The records are given apart, as the data.',
    );
  return { path, options: { from, roots, imports, maxLoops, encoding } };
}
