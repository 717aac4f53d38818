import { setImmediate } from 'node:timers/promises';
import { QuoinError, type Warning } from '../../pdf/base/errors.js';
import { describeError } from '../messages.js';
import { DigestTable, digestOf } from './digests.js';
import { fieldText } from './fields.js';
import type { OutputFolder } from './folder.js';
import type { BatchFailure, BatchOptions } from './options.js';
import type { NamePattern } from './pattern.js';
import { encodeRecord } from './record-text.js';
import { documentsOf } from './records.js';
import { mask, maskProblem, maskQuotations, type Secrets } from './secrets.js';

const DEFAULT_TIMEOUT = 60;
const RECORDS_BETWEEN_PAUSES = 256;

/** One document to make. A queue stores it as it is: see `QUEUE_FORMAT`. */
export interface Job {
  /** A digest of all that decides the PDF: the source's version and the fields below, but for the line and the limit. */
  readonly key: string;
  readonly line: number;
  readonly name: string;
  /** From `encodeRecord`. */
  readonly record: string;
  readonly date?: string;
  readonly userPassword?: string;
  readonly ownerPassword?: string;
  /** In seconds. */
  readonly timeout: number;
}

/** A document that has been made and stored. */
export interface Made {
  readonly pages: number;
  readonly warnings: readonly Warning[];
}

export const secretsOf = ({ userPassword, ownerPassword }: Job): Secrets => [userPassword, ownerPassword];

export function failureOf(job: Job, problem: Warning): BatchFailure {
  const secrets = secretsOf(job);
  return { line: job.line, file: mask(job.name, secrets), error: maskProblem(problem, secrets) };
}

interface Plan {
  readonly version: string;
  readonly pattern: NamePattern;
  readonly folder: OutputFolder;
  fail(failure: BatchFailure): void;
}

/** A job for each sound record. The others go to `fail`. */
export async function* jobsOf(
  options: BatchOptions,
  { version, pattern, folder, fail }: Plan,
): AsyncGenerator<Job> {
  const { passwordField, ownerPassword, timeout = DEFAULT_TIMEOUT } = options;
  const date = options.date === undefined ? undefined : new Date(options.date).toISOString();
  const firstLines = new DigestTable();
  let ordinal = 0;

  function jobOf(line: number, value: unknown): Job {
    const name = pattern.nameOf(value, ordinal);
    const userPassword = passwordField && fieldText(value, passwordField, 'the password');
    const record = encodeRecord(value);
    const key = digestOf(version, name, record, date, userPassword, ownerPassword);
    return { key, line, name, record, date, userPassword, ownerPassword, timeout };
  }

  for await (const { line, value, error } of documentsOf(options)) {
    // Records that fail or are passed over wait for nothing, and Ctrl-C must still be heard.
    if (++ordinal % RECORDS_BETWEEN_PAUSES === 0) await setImmediate();
    options.signal?.throwIfAborted();
    let job: Job;
    try {
      if (error) throw error;
      job = jobOf(line, value);
    } catch (thrown) {
      const problem = maskProblem(describeError(thrown), []);
      fail({ line, error: error && passwordField ? maskQuotations(problem) : problem });
      continue;
    }
    const place = digestOf(folder.identityOf(job.name));
    const first = firstLines.get(place);
    if (first) {
      const message = `The record on line ${first} has this file name already.`;
      const hint = 'Add a field to the pattern that tells them apart, or join them with --group-by.';
      fail(failureOf(job, new QuoinError('duplicate-name', message, hint)));
    } else {
      firstLines.set(place, line);
      yield job;
    }
  }
}
