import { setTimeout as sleep } from 'node:timers/promises';
import type { Queue, Job as StoredJob } from 'bullmq';
import type { Run } from './batch.js';
import { digestOf } from './digests.js';
import { failureOf, type Job } from './jobs.js';
import { connect, DEFAULT_QUEUE, type Delivered, problemOf, QUEUE_FORMAT, type QueuedJob } from './queue.js';
import { unlessAborted, within } from './waiting.js';

const DEFAULT_BACKLOG = 5000;
/** Large records fill the backlog sooner. */
const MOST_CHARACTERS_HELD = 64 * 1024 * 1024;
const JOBS_PER_TRIP = 100;
const POLL_MS = 200;
const PATIENCE_SECONDS = 120;
const IDLE_MS_BEFORE_WARNING = 5000;
const RETRIES = { attempts: 3, backoff: { type: 'exponential', delay: 1000 }, stackTraceLimit: 0 };

type Stored = StoredJob<QueuedJob, Delivered>;

/**
 * Keeps a bounded number of jobs in the queue, and follows each to its end. It asks after jobs and does
 * not listen for events, which a restart of Redis would lose; a job that Redis has lost is added again.
 */
class Producer {
  /** Oldest first, which is the order in which workers take them. */
  readonly #pending = new Map<string, Job>();
  #characters = 0;
  #lastNews = Date.now();

  constructor(
    private readonly run: Run,
    private readonly queue: Queue<QueuedJob, Delivered>,
    private readonly ask: <T>(request: Promise<T>) => Promise<T>,
  ) {}

  async produce(): Promise<void> {
    const { jobs, options } = this.run;
    const backlog = options.backlog ?? DEFAULT_BACKLOG;
    let [chunk, sent]: [Job[], number] = [[], Date.now()];
    const isFull = (): boolean =>
      this.#pending.size + chunk.length >= backlog || this.#characters > MOST_CHARACTERS_HELD;
    try {
      for await (const job of jobs) {
        if (options.resume && (await this.run.folder.isFinished(job))) {
          this.run.tally.skipped();
          continue;
        }
        chunk.push(job);
        this.#characters += job.record.length;
        if (chunk.length < JOBS_PER_TRIP && !isFull() && Date.now() - sent < POLL_MS) continue;
        await this.#submit(chunk);
        [chunk, sent] = [[], Date.now()];
        while (isFull()) await this.#follow();
      }
    } finally {
      // The records before a fault of the whole file are still made, and their failures reported.
      this.run.stop.signal.throwIfAborted();
      await this.#submit(chunk);
      while (this.#pending.size > 0) await this.#follow();
    }
  }

  /** The same record for the same file is the same job, which BullMQ adds only once. */
  #idOf(job: Job): string {
    return `q${QUEUE_FORMAT}-${digestOf(this.run.folder.path, job.key)}`;
  }

  #lookUp(ids: readonly string[]): Promise<(Stored | undefined)[]> {
    return this.ask(Promise.all(ids.map((id) => this.queue.getJob(id))));
  }

  async #add(jobs: readonly Job[]): Promise<void> {
    if (jobs.length === 0) return;
    const common = { format: QUEUE_FORMAT, version: this.run.setup.version, folder: this.run.folder.path };
    const entries = jobs.map((job) => ({
      name: 'document',
      data: { ...common, job },
      opts: { ...RETRIES, jobId: this.#idOf(job) },
    }));
    await this.ask(this.queue.addBulk(entries));
  }

  async #submit(jobs: readonly Job[]): Promise<void> {
    const ids = jobs.map((job) => this.#idOf(job));
    const wanted: Job[] = [];
    for (const [index, stored] of (await this.#lookUp(ids)).entries()) {
      const [id, job, done] = [ids[index], jobs[index], stored?.returnvalue];
      // A job that gets here on resuming has no file in the folder, whatever Redis remembers.
      if (done && (done.sunk || !this.run.options.resume)) {
        this.#characters -= job.record.length;
        this.run.tally.skipped();
        continue;
      }
      if (stored?.finishedOn) await this.ask(this.queue.remove(id));
      this.#pending.set(id, job);
      wanted.push(job);
    }
    await this.#add(wanted);
  }

  /** Looks at the pending jobs, up to a stretch that no worker has reached. */
  async #follow(): Promise<void> {
    const ids = [...this.#pending.keys()];
    for (let at = 0; at < ids.length; at += JOBS_PER_TRIP)
      if (!(await this.#check(ids.slice(at, at + JOBS_PER_TRIP)))) break;
    if (this.#pending.size < ids.length) this.#lastNews = Date.now();
    else if (Date.now() - this.#lastNews > IDLE_MS_BEFORE_WARNING) await this.#warnIfAlone();
    const isFlowing = ids.length - this.#pending.size >= JOBS_PER_TRIP;
    if (this.#pending.size > 0 && !isFlowing)
      await sleep(POLL_MS, undefined, { signal: this.run.stop.signal });
  }

  /** Settles those that have ended, and tells whether anything has happened to any. */
  async #check(ids: readonly string[]): Promise<boolean> {
    const found = await this.#lookUp(ids);
    const lost: Job[] = [];
    for (const [index, stored] of found.entries()) {
      const [id, job] = [ids[index], this.#pending.get(ids[index]) as Job];
      if (!stored) lost.push(job);
      if (!stored?.finishedOn) continue;
      this.#pending.delete(id);
      this.#characters -= job.record.length;
      if (stored.returnvalue) this.run.tally.made(job, stored.returnvalue);
      else {
        this.run.tally.failed(failureOf(job, problemOf(stored.failedReason)));
        // It still holds the record and its password.
        await this.ask(this.queue.remove(id));
      }
    }
    await this.#add(lost);
    return found.some((stored) => !stored || stored.processedOn);
  }

  async #warnIfAlone(): Promise<void> {
    this.#lastNews = Date.now();
    // Some hosted services do not list their clients.
    if ((await this.ask(this.queue.getWorkersCount().catch(() => 1))) > 0) return;
    this.#lastNews = Infinity;
    this.run.options.onWarning?.({
      code: 'no-workers',
      message: `No worker is on the queue "${this.queue.name}". Waiting for one.`,
      hint: `Start one with: quoin worker ${this.run.setup.path} --queue URL`,
    });
  }
}

/** Has workers make the jobs. Those in the queue stay there if the batch is stopped. */
export async function runOnQueue(run: Run): Promise<void> {
  const { queue: address = '', queueName = DEFAULT_QUEUE, onWarning } = run.options;
  const { bullmq, redis, explain } = await connect(address, PATIENCE_SECONDS, onWarning);
  const queue = new bullmq.Queue<QueuedJob, Delivered>(queueName, { connection: redis });
  // A failure also reaches the request that it belongs to.
  queue.on('error', () => {});
  async function ask<T>(request: Promise<T>): Promise<T> {
    const answer = unlessAborted(request, run.stop.signal);
    try {
      return await within(PATIENCE_SECONDS, answer, () => new Error('it does not answer.'));
    } catch (error) {
      run.stop.abort(explain(error));
      throw run.stop.signal.reason;
    }
  }
  try {
    await unlessAborted(new Producer(run, queue, ask).produce(), run.stop.signal);
  } finally {
    redis.disconnect();
    await queue.close();
  }
}
