import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { foldName } from '../../dsl/data/names.js';
import { quote } from '../../pdf/base/errors.js';
import { UsageError } from '../command.js';
import { loadSource } from '../source.js';
import { readInput, STANDARD } from '../streams.js';
import { OutputFolder } from './folder.js';
import { type Job, jobsOf } from './jobs.js';
import type { BatchOptions, BatchResult } from './options.js';
import { NamePattern } from './pattern.js';
import { countDocuments } from './records.js';
import { checkBatchOptions, sourceAddress } from './settings.js';
import { reportPath, Tally } from './tally.js';
import type { ThreadSetup } from './thread.js';

/** @internal A batch that is ready to be made, here or by workers. */
export interface Run {
  readonly setup: ThreadSetup;
  readonly options: BatchOptions;
  readonly jobs: AsyncIterable<Job>;
  readonly folder: OutputFolder;
  readonly tally: Tally;
  /** Fires when the caller gives up, or on a fault that is no one record's. */
  readonly stop: AbortController;
}

function checkPaths(
  options: BatchOptions,
  pattern: NamePattern,
  report: string,
  inputs: readonly string[],
): void {
  const { passwordField } = options;
  if (passwordField && pattern.fields.some((field) => foldName(field) === foldName(passwordField)))
    throw new UsageError('The file names would show the passwords.', 'Name the files by another field.');
  if (inputs.some((input) => resolve(input) === resolve(report)))
    throw new UsageError(`The report would be written over ${quote(report)}.`, 'Name another with --report.');
}

/**
 * Makes one PDF for each record from a template, Markdown or code, on every core or through a queue.
 * A bad record is counted and reported, and the rest go on. Only a fault of the whole batch rejects.
 */
export async function batch(source: string | URL, options: BatchOptions): Promise<BatchResult> {
  const checked = checkBatchOptions(options);
  const { data, output, signal, onWarning } = checked;
  const address = sourceAddress(source, checked);
  const pattern = new NamePattern(output);
  const { version, files } = await loadSource(address.path, { ...address.options, onWarning });
  const dataFiles = typeof data === 'string' ? [data] : [];
  const report = reportPath(checked, pattern.folder);
  checkPaths(checked, pattern, report, [...files, ...dataFiles]);
  // A mistyped name must not cost the last run's report.
  for (const file of dataFiles) if (file !== STANDARD && !existsSync(file)) await readInput(file);
  const runner = checked.queue
    ? (await import('./enqueue.js')).runOnQueue
    : (await import('./local.js')).runLocally;
  signal?.throwIfAborted();

  const folder = new OutputFolder(pattern.folder, JSON.stringify([output, ...dataFiles]));
  const stop = new AbortController();
  const giveUp = (): void => stop.abort(signal?.reason);
  signal?.addEventListener('abort', giveUp);
  try {
    if (checked.resume) await folder.readReceipts();
    else folder.startAfresh();
    const tally = new Tally(checked, report);
    const setTotal = (total: number | undefined): void => {
      tally.total = total;
    };
    // Whatever stops the count will stop the batch too, and is reported there.
    if (checked.onProgress) countDocuments(checked, stop.signal).then(setTotal, () => {});
    const plan = { version, pattern, folder, fail: tally.failed.bind(tally) };
    const jobs = jobsOf({ ...checked, signal: stop.signal }, plan);
    await runner({ setup: { ...address, version }, options: checked, jobs, folder, tally, stop });
    return tally.result;
  } finally {
    signal?.removeEventListener('abort', giveUp);
    stop.abort();
    folder.close();
  }
}
