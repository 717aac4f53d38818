import { describeError } from '../messages.js';
import type { Run } from './batch.js';
import { failureOf, type Job, type Made } from './jobs.js';
import { Pool, SourceFailure } from './pool.js';
import { unlessAborted } from './waiting.js';

/** Makes the jobs on this machine, reading records only as fast as threads come free. */
export async function runLocally({ setup, options, jobs, folder, tally, stop }: Run): Promise<void> {
  const { signal } = stop;
  const pool = new Pool(setup, options);
  const inHand = new Set<Promise<void>>();
  let onRoom = (): void => {};

  async function make(job: Job): Promise<void> {
    let made: Made;
    try {
      made = await pool.toFolder(job, folder);
    } catch (error) {
      if (error instanceof SourceFailure || signal.aborted) throw error;
      return tally.failed(failureOf(job, describeError(error)));
    }
    tally.made(job, made);
  }

  async function feed(): Promise<void> {
    try {
      for await (const job of jobs) {
        if (options.resume && (await folder.isFinished(job))) {
          tally.skipped();
          continue;
        }
        signal.throwIfAborted();
        const work: Promise<void> = make(job)
          .catch((error) => stop.abort(error))
          .finally(() => {
            inHand.delete(work);
            onRoom();
          });
        inHand.add(work);
        // `Promise.race` would leave a reaction on a slow job for every other that passes it.
        if (inHand.size >= pool.capacity)
          await new Promise<void>((resolve) => {
            onRoom = resolve;
          });
      }
    } finally {
      // The records before a fault of the whole file are still made.
      await Promise.all(inHand);
    }
  }

  try {
    await unlessAborted(feed(), signal);
  } finally {
    await pool.close();
    await Promise.all(inHand);
  }
}
