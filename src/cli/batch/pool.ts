import { rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { Piscina } from 'piscina';
import { messageOf, QuoinError } from '../../pdf/base/errors.js';
import type { OutputFolder } from './folder.js';
import type { Job, Made } from './jobs.js';
import type { RunOptions } from './options.js';
import type { Answer, Rendered, Task, ThreadSetup } from './thread.js';

const DEFAULT_HEAP_MB = 1024;

/** A thread could not load the source, so no record is to blame and none can be made. */
export class SourceFailure extends QuoinError {}

export const tooSlow = (what: string, seconds: number): QuoinError =>
  new QuoinError(
    'timeout',
    `${what} took longer than ${seconds} s.`,
    'If that is to be expected, raise --timeout.',
  );

function died(error: unknown): QuoinError {
  const isMemory = (error as NodeJS.ErrnoException | undefined)?.code === 'ERR_WORKER_OUT_OF_MEMORY';
  return new QuoinError(
    'worker-died',
    `The thread that was making the document died: ${isMemory ? 'it ran out of memory' : messageOf(error)}.`,
    isMemory ? 'If the record is sound, raise --max-memory.' : 'Try the record alone, with quoin render.',
  );
}

/** Threads that each load a source once and make one document at a time. One that dies or overruns is replaced. */
export class Pool {
  /** How many jobs to have in hand, so that a thread never waits for its next. */
  readonly capacity: number;
  readonly #threads: Piscina<Task, Answer>;
  readonly #onStart = new Map<number, () => void>();
  #tasks = 0;

  constructor(setup: ThreadSetup, { workers = availableParallelism(), maxMemory, onWarning }: RunOptions) {
    this.capacity = workers * 2;
    this.#threads = new Piscina({
      filename: createRequire(import.meta.url).resolve('#batch-thread'),
      workerData: setup,
      maxThreads: workers,
      minThreads: 1,
      idleTimeout: Infinity,
      // A thread that blocks between tasks would hold back what a source logs.
      atomics: 'disabled',
      recordTiming: false,
      resourceLimits: { maxOldGenerationSizeMb: maxMemory ?? DEFAULT_HEAP_MB },
    });
    this.#threads.on('message', (message) => this.#onStart.get(message?.startedTask)?.());
    // With no job to say what its password was, the error's own words cannot be shown.
    this.#threads.on('error', () =>
      onWarning?.({
        code: 'worker-died',
        message: 'A thread died between two documents, and was replaced.',
        hint: 'Look in the source for a timer or a promise that outlives its document.',
      }),
    );
  }

  async toFolder(job: Job, folder: OutputFolder): Promise<Made> {
    const draft = folder.newDraft();
    try {
      const { pages, warnings, digest } = await this.#run(job, draft);
      folder.commit(job, draft, digest);
      return { pages, warnings };
    } catch (error) {
      rmSync(draft, { force: true });
      throw error;
    }
  }

  async toBytes(job: Job): Promise<Made & { readonly bytes: Uint8Array }> {
    const { pages, warnings, pieces } = await this.#run(job);
    return { pages, warnings, bytes: Buffer.concat(pieces) };
  }

  async #run(job: Job, draft?: string): Promise<Rendered> {
    const [id, limit] = [++this.#tasks, new AbortController()];
    let timer: NodeJS.Timeout | undefined;
    this.#onStart.set(id, () => {
      timer = setTimeout(() => limit.abort(), job.timeout * 1000);
    });
    const answer = await this.#threads
      .run({ id, job, draft }, { signal: limit.signal })
      .catch((error) =>
        Promise.reject(limit.signal.aborted ? tooSlow('The document', job.timeout) : died(error)),
      )
      .finally(() => {
        clearTimeout(timer);
        this.#onStart.delete(id);
      });
    if (!('problem' in answer)) return answer;
    const { code, message, hint } = answer.problem;
    throw new (answer.fatal ? SourceFailure : QuoinError)(code, message, hint);
  }

  /** Ends the threads at once. Jobs that are in hand fail. */
  close(): Promise<void> {
    return this.#threads.destroy();
  }
}
