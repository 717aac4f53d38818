import type { Job as StoredJob } from 'bullmq';
import { messageOf, QuoinError } from '../../pdf/base/errors.js';
import { describeError } from '../messages.js';
import { loadSource } from '../source.js';
import { checkName, OutputFolder } from './folder.js';
import { failureOf, type Job } from './jobs.js';
import type { BatchSink, WorkerOptions, WorkerResult } from './options.js';
import { folderOfPattern } from './pattern.js';
import { Pool, SourceFailure, tooSlow } from './pool.js';
import { connect, DEFAULT_QUEUE, type Delivered, QUEUE_FORMAT, type QueuedJob } from './queue.js';
import { checkWorkerOptions, sourceAddress } from './settings.js';
import type { ThreadSetup } from './thread.js';
import { within } from './waiting.js';

const DEFAULT_STALL_SECONDS = 30;
const MOST_STALLS = 3;
const GOODBYE_SECONDS = 5;
/** Failures that another attempt, or another worker, may not meet. Any other is the record's own. */
const PASSING = new Set([
  'system',
  'file-unwritable',
  'file-unreadable',
  'write-failed',
  'sink-failed',
  'timeout',
  'worker-died',
  'source-version',
  'folder-not-shared',
  'batch-format',
]);

/** Takes a job from the queue to its folder or sink. */
class Courier {
  readonly #folders = new Map<string, OutputFolder>();
  readonly #ownFolder: string | undefined;

  constructor(
    private readonly setup: ThreadSetup,
    private readonly options: WorkerOptions,
    private readonly pool: Pool,
  ) {
    this.#ownFolder = options.output && folderOfPattern(options.output);
    if (this.#ownFolder) this.#open(this.#ownFolder);
  }

  async deliver(job: Job, version: string, folder: string): Promise<Delivered> {
    if (version !== this.setup.version)
      throw new QuoinError(
        'source-version',
        `A worker refused the job, which is for another version of ${this.setup.path} than its own.`,
        'Give the batch and all its workers the same files, and restart the workers; or use another --queue-name.',
      );
    checkName(job.name);
    const { sink } = this.options;
    return sink ? this.#toSink(job, sink) : this.pool.toFolder(job, this.#folderFor(folder));
  }

  async #toSink(job: Job, sink: BatchSink): Promise<Delivered> {
    const { bytes, ...made } = await this.pool.toBytes(job);
    const store = async (): Promise<void> => {
      try {
        await sink({ name: job.name, bytes });
      } catch (error) {
        throw new QuoinError('sink-failed', `The sink failed: ${messageOf(error)}`, 'Look at its storage.');
      }
    };
    await within(job.timeout, store(), () => tooSlow('The sink', job.timeout));
    return { ...made, sunk: true };
  }

  /** A job may name only a folder that a batch has prepared, which also shows that the folder is shared. */
  #folderFor(named: string): OutputFolder {
    if (this.#ownFolder || OutputFolder.wasPrepared(named)) return this.#open(this.#ownFolder ?? named);
    const message = `A worker does not see the batch's folder at "${named}".`;
    throw new QuoinError(
      'folder-not-shared',
      message,
      'Mount it there, or give the worker its path with -o.',
    );
  }

  #open(path: string): OutputFolder {
    const known = this.#folders.get(path);
    if (known && OutputFolder.wasPrepared(path)) return known;
    // A worker outlives batches, and the folder of an earlier one may have been cleared away.
    known?.close();
    const folder = new OutputFolder(path, 'worker');
    this.#folders.set(path, folder);
    return folder;
  }

  /** Lets go of files and sweeps up. A folder opens again when it is next used. */
  tidy(): void {
    for (const folder of this.#folders.values()) folder.close();
  }
}

/** Takes jobs until `stop` fires, then finishes those in hand. */
async function serve(courier: Courier, capacity: number, options: WorkerOptions): Promise<WorkerResult> {
  const { queue, queueName = DEFAULT_QUEUE, stallTimeout = DEFAULT_STALL_SECONDS, onWarning } = options;
  const { bullmq, redis, explain } = await connect(queue, Infinity, onWarning);
  const counts = { made: 0, failed: 0 };
  const inHand = new Set<Promise<unknown>>();
  const broken = new AbortController();

  async function handle(stored: StoredJob<QueuedJob, Delivered>): Promise<Delivered> {
    const { data } = stored;
    if (data?.format !== QUEUE_FORMAT) {
      const message = `The job is not in format ${QUEUE_FORMAT}, which is the one that its worker reads.`;
      throw new Error(
        JSON.stringify({ code: 'batch-format', message, hint: 'Upgrade Quoin on the workers.' }),
      );
    }
    if (data.done) return data.done;
    const delivery = courier.deliver(data.job, data.version, data.folder);
    inHand.add(delivery);
    let done: Delivered;
    try {
      done = await delivery;
    } catch (error) {
      if (error instanceof SourceFailure) broken.abort(error);
      const failure = failureOf(data.job, describeError(error));
      const mayPass = error instanceof SourceFailure || PASSING.has(failure.error.code);
      if (!mayPass || stored.attemptsMade + 1 >= (stored.opts.attempts ?? 1)) {
        counts.failed++;
        options.onFailure?.(failure);
      }
      throw new (mayPass ? Error : bullmq.UnrecoverableError)(JSON.stringify(failure.error));
    } finally {
      inHand.delete(delivery);
    }
    counts.made++;
    await stored.updateData({ format: QUEUE_FORMAT, done });
    return done;
  }

  const consumer = new bullmq.Worker<QueuedJob, Delivered>(queueName, handle, {
    connection: redis,
    concurrency: capacity,
    lockDuration: Math.round(stallTimeout * 1000),
    stalledInterval: Math.round(stallTimeout * 500),
    maxStalledCount: MOST_STALLS,
    runRetryDelay: 1000,
  });
  consumer.on('error', (error) => {
    // A lost connection has had its one warning.
    if (redis.status === 'ready' && !('syscall' in error)) onWarning?.(explain(error));
  });
  consumer.on('drained', () => courier.tidy());
  const stop = AbortSignal.any([broken.signal, ...(options.signal ? [options.signal] : [])]);
  try {
    options.onReady?.();
    if (!stop.aborted) await new Promise((resolve) => stop.addEventListener('abort', resolve));
  } finally {
    const closing = consumer.close();
    do {
      await Promise.allSettled(inHand);
      // If Redis is away, the outcomes go untold, and stall detection hands those jobs on.
      await within(GOODBYE_SECONDS, closing, () => new Error()).catch(() => {});
    } while (inHand.size > 0);
    redis.disconnect();
    consumer.disconnect().catch(() => {});
  }
  broken.signal.throwIfAborted();
  return counts;
}

/**
 * Makes the documents that batches put on a queue, if they are for this version of this source.
 * When `signal` fires, it finishes the jobs in hand and resolves.
 */
export async function worker(source: string | URL, options: WorkerOptions): Promise<WorkerResult> {
  checkWorkerOptions(options);
  const address = sourceAddress(source, options);
  const setup = { ...address, version: (await loadSource(address.path, address.options)).version };
  const pool = new Pool(setup, options);
  let courier: Courier | undefined;
  try {
    courier = new Courier(setup, options, pool);
    return await serve(courier, pool.capacity, options);
  } finally {
    await pool.close();
    courier?.tidy();
  }
}
