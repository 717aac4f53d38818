import type { Redis } from 'ioredis';
import { messageOf, QuoinError, type Warning, type WarningHandler } from '../../pdf/base/errors.js';
import { UsageError } from '../command.js';
import type { Job, Made } from './jobs.js';
import { maskProblem } from './secrets.js';
import { within } from './waiting.js';

/** The version of what is stored in Redis: `QueuedJob`, `Delivered`, and a failure's reason. */
export const QUEUE_FORMAT = 1;
export const DEFAULT_QUEUE = 'quoin';

const CONNECT_SECONDS = 10;
const RECONNECT_MS = 500;

export interface Delivered extends Made {
  /** It went to a sink, so the folder says nothing about it. */
  readonly sunk?: true;
}

/** Once a job is done, its outcome takes the place of its record and passwords. */
export type QueuedJob = { readonly format: number } & (
  | { readonly version: string; readonly folder: string; readonly job: Job; readonly done?: undefined }
  | { readonly done: Delivered }
);

/** A failure's reason is our error as JSON, or else BullMQ's own words for a job that stalled too often. */
export function problemOf(reason: string): Warning {
  if (reason.startsWith('{"code":')) return JSON.parse(reason);
  const message = `The workers that took this record stopped answering (${reason}).`;
  return { code: 'worker-died', message, hint: "Look at the workers' logs and memory." };
}

interface Connection {
  readonly bullmq: typeof import('bullmq');
  readonly redis: Redis;
  /** Any failure of Redis, as an error that names it but not its password. */
  explain(error: unknown): QuoinError;
}

async function loadPackages(): Promise<[typeof import('bullmq'), typeof Redis]> {
  try {
    return [await import('bullmq'), (await import('ioredis')).Redis];
  } catch (cause) {
    if (!/MODULE_NOT_FOUND/.test(`${(cause as NodeJS.ErrnoException).code}`)) throw cause;
    const message = 'A queue needs the packages bullmq and ioredis, which are not both installed.';
    throw new QuoinError('missing-package', message, 'Run: npm install bullmq ioredis', { cause });
  }
}

function parseUrl(text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.hostname && /^rediss?:$/.test(url.protocol)) return url;
  throw new UsageError(
    'The queue is not a Redis URL.',
    'Write it as redis://HOST:PORT, or rediss:// for TLS.',
  );
}

/** The first attempt must succeed. A connection that is lost later is sought again for `patience` seconds. */
export async function connect(address: string, patience: number, warn?: WarningHandler): Promise<Connection> {
  const url = parseUrl(address);
  const [bullmq, Client] = await loadPackages();
  let [connected, lastError]: [boolean, unknown] = [false, undefined];
  const hint = 'Check that Redis is running, and the address and password in the URL.';
  const explain = (error: unknown): QuoinError => {
    const cause = lastError ?? error;
    const reason = messageOf(cause) || (cause as NodeJS.ErrnoException).code;
    const problem = {
      code: 'queue-unreachable',
      message: `Redis at ${url.host} cannot be used: ${reason}`,
      hint,
    };
    return new QuoinError(problem.code, maskProblem(problem, [url.password]).message, hint);
  };
  let lost = false;
  const redis = new Client(address, {
    lazyConnect: true,
    // Closing a socket that is already dead would otherwise hold the process for two seconds.
    disconnectTimeout: 100,
    // Commands wait out a restart, and are sent again.
    maxRetriesPerRequest: null,
    retryStrategy: (attempt) => (connected && attempt * RECONNECT_MS < patience * 1000 ? RECONNECT_MS : null),
  });
  redis.on('error', (error) => {
    lastError = error;
  });
  redis.on('ready', () => {
    [lost, lastError] = [false, undefined];
  });
  redis.on('reconnecting', () => {
    const message = `The connection to Redis at ${url.host} is lost. Trying again.`;
    if (!lost) warn?.({ code: 'queue-unreachable', message, hint });
    lost = true;
  });
  try {
    await within(CONNECT_SECONDS, redis.connect(), () => new Error('it does not answer.'));
  } catch (error) {
    redis.disconnect();
    throw explain(error);
  }
  connected = true;
  return { bullmq, redis, explain };
}
