// What each thread of the pool runs.
import { createHash } from 'node:crypto';
import { appendFileSync, closeSync, openSync } from 'node:fs';
import { parentPort, workerData } from 'node:worker_threads';
import { QuoinError, type Warning } from '../../pdf/base/errors.js';
import { describeError } from '../messages.js';
import { givenPasswords } from '../output.js';
import { type LoadedSource, loadSource } from '../source.js';
import { type Job, type Made, secretsOf } from './jobs.js';
import { decodeRecord } from './record-text.js';
import { maskProblem } from './secrets.js';
import type { SourceAddress } from './settings.js';

export interface ThreadSetup extends SourceAddress {
  readonly version: string;
}

export interface Task {
  readonly id: number;
  readonly job: Job;
  /** Where to write. Without it, the answer holds the bytes. */
  readonly draft?: string;
}

export interface Rendered extends Made {
  /** The SHA-256 of the PDF. */
  readonly digest: string;
  readonly pieces: readonly Uint8Array[];
}

/** A `fatal` problem is not the record's: this thread can make nothing. */
export type Answer = Rendered | { readonly problem: Warning; readonly fatal?: true };

const MOST_WARNINGS = 20;

let loading: Promise<LoadedSource> | undefined;

async function load({ path, options, version }: ThreadSetup): Promise<LoadedSource> {
  const source = await loadSource(path, options);
  if (source.version === version) return source;
  throw new QuoinError('source-changed', `${path} was changed while it was in use.`, 'Start again.');
}

async function render(source: LoadedSource, { job, draft }: Task): Promise<Rendered> {
  const composer = (await source.compose(decodeRecord(job.record))).with({
    date: job.date === undefined ? undefined : new Date(job.date),
    encryption: givenPasswords(job),
  });
  const [hash, pieces] = [createHash('sha256'), [] as Uint8Array[]];
  // The thread has nothing else to do, so it writes without a trip to the shared pool of file threads.
  const file = draft === undefined ? undefined : openSync(draft, 'wx');
  const write = (piece: Uint8Array): void => {
    hash.update(piece);
    if (file === undefined) pieces.push(piece.slice());
    else appendFileSync(file, piece);
  };
  try {
    const { pages, warnings } = await composer.write(new WritableStream({ write }));
    const masked = warnings.slice(0, MOST_WARNINGS).map((warning) => maskProblem(warning, secretsOf(job)));
    return { pages, warnings: masked, digest: hash.digest('hex'), pieces };
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

export default async function run(task: Task): Promise<Answer> {
  let source: LoadedSource | undefined;
  try {
    loading ??= load(workerData);
    source = await loading;
    // The time limit starts here, so it counts neither waiting for a thread nor loading the source.
    parentPort?.postMessage({ startedTask: task.id });
    return await render(source, task);
  } catch (error) {
    const { code, message, hint } = describeError(source?.explain?.(error) ?? error);
    return { problem: { code, message, hint }, ...(!source && { fatal: true }) };
  }
}
