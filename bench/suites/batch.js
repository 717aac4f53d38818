// The starter invoice, 10,000 times: how a batch scales, whether its memory is flat, and what docs/batch.md sizes by.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { batch, worker } from '../../dist/cli/batch/index.js';

const COUNT = Number(process.env.BATCH_COUNT ?? 10_000);
const EARLY = COUNT / 10;
const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const TEMPLATE = here('../../starters/invoice/invoice.yaml');
const COMMAND = here('../../dist/cli/quoin.js');

/** Lends a case a folder that holds the records. */
const withRecords = (measure) => async () => {
  const folder = mkdtempSync(join(tmpdir(), 'quoin-bench-'));
  const data = join(folder, 'records.jsonl');
  const sample = JSON.parse(readFileSync(here('../../starters/invoice/invoice-data.json'), 'utf8'));
  for (let index = 0; index < COUNT; index++) {
    const items = sample.items.map((item, row) => ({ ...item, quantity: 1 + ((index * (row + 3)) % 997) }));
    const customer = { ...sample.customer, name: `Bindery ${index}` };
    appendFileSync(data, `${JSON.stringify({ ...sample, number: `${100_000 + index}`, customer, items })}\n`);
  }
  try {
    return await measure({ folder, data, output: join(folder, 'out/{number}.pdf') });
  } finally {
    rmSync(folder, { recursive: true });
  }
};

function checkMade({ made }) {
  if (made !== COUNT) throw new Error(`${made} of ${COUNT} invoices were made.`);
}

/** The whole command's seconds. On Linux it is held to that many cores, helper threads and all. */
function secondsOn(cores, { folder, data }) {
  const output = join(folder, `${cores}/{number}.pdf`);
  const command = [
    process.execPath,
    COMMAND,
    'batch',
    TEMPLATE,
    '-d',
    data,
    '-o',
    output,
    '-j',
    `${cores}`,
    '--json',
  ];
  const [tool, ...args] =
    process.platform === 'linux' ? ['taskset', '-c', `0-${cores - 1}`, ...command] : command;
  const start = performance.now();
  checkMade(JSON.parse(spawnSync(tool, args, { stdio: ['ignore', 'pipe', 'inherit'] }).stdout));
  return (performance.now() - start) / 1000;
}

function cores(files) {
  const [one, two] = [secondsOn(1, files), secondsOn(2, files)];
  return {
    's on one core': one,
    's on two': two,
    'times as fast': one / two,
    'ms per PDF': (1000 * one) / COUNT,
  };
}

/** Resident memory rises and falls with garbage collection, so each figure is the mean of the 500 PDFs before its mark. */
function memoryGauge() {
  const [samples, span] = [[], EARLY / 2];
  const megabytesAt = (mark) =>
    samples.slice(mark - span, mark).reduce((sum, bytes) => sum + bytes) / span / 2 ** 20;
  return {
    sample: () => samples.push(process.memoryUsage.rss()),
    figures: () => ({
      [`MB after ${EARLY}`]: megabytesAt(EARLY),
      [`MB after ${COUNT}`]: megabytesAt(COUNT),
      'growth %': 100 * (megabytesAt(COUNT) / megabytesAt(EARLY) - 1),
    }),
  };
}

/** How long this thread was busy for each PDF since `start`. */
const busyMicroseconds = (start) => (1000 * performance.eventLoopUtilization(start).active) / COUNT;

async function memory({ folder, data, output }) {
  const [gauge, start] = [memoryGauge(), performance.eventLoopUtilization()];
  checkMade(await batch(TEMPLATE, { data, output, workers: 1, onProgress: gauge.sample }));
  const busy = busyMicroseconds(start);
  const sizes = readdirSync(join(folder, 'out')).map((name) => statSync(join(folder, 'out', name)).size);
  const kilobytes = sizes.reduce((sum, size) => sum + size) / COUNT / 1000;
  return { ...gauge.figures(), 'main thread µs': busy, 'kB per PDF': kilobytes };
}

async function startRedis(folder) {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  const child = spawn('redis-server', [
    '--port',
    `${port}`,
    '--bind',
    '127.0.0.1',
    '--dir',
    folder,
    '--appendonly',
    'yes',
  ]);
  await new Promise((resolve, reject) => {
    child.stdout.on('data', (text) => /Ready to accept/.test(text) && resolve());
    child.on('error', reject).on('exit', () => reject(new Error('redis-server did not start.')));
  });
  return { child, queue: `redis://127.0.0.1:${port}` };
}

async function redisUse(queue) {
  const client = new (await import('ioredis')).Redis(queue);
  // The event stream has a fixed length, and is no part of what a job costs.
  await client.del('bull:quoin:events');
  const info = await client.info();
  client.disconnect();
  const field = (name) => Number(new RegExp(`^${name}:(.*)`, 'm').exec(info)[1]);
  return { bytes: field('used_memory'), seconds: field('used_cpu_sys') + field('used_cpu_user') };
}

/** This process is the worker, with a sink that keeps nothing; the command is the batch. */
async function queued({ folder, data, output }) {
  const { child, queue } = await startRedis(folder);
  const [gauge, stop, before] = [memoryGauge(), new AbortController(), await redisUse(queue)];
  try {
    const working = worker(TEMPLATE, { queue, workers: 1, sink: gauge.sample, signal: stop.signal });
    const args = [COMMAND, 'batch', TEMPLATE, '-d', data, '-o', output, '--queue', queue, '-q'];
    await once(spawn(process.execPath, args, { stdio: 'inherit' }), 'exit');
    stop.abort();
    checkMade(await working);
    const after = await redisUse(queue);
    return {
      ...gauge.figures(),
      'Redis µs': (1e6 * (after.seconds - before.seconds)) / COUNT,
      'Redis bytes': (after.bytes - before.bytes) / COUNT,
    };
  } finally {
    child.kill();
    await once(child, 'exit');
  }
}

/** This process is the batch, and the command is the worker. */
async function enqueuing({ folder, data, output }) {
  const { child, queue } = await startRedis(folder);
  const maker = spawn(process.execPath, [COMMAND, 'worker', TEMPLATE, '--queue', queue, '-q'], {
    stdio: 'inherit',
  });
  try {
    const start = process.cpuUsage();
    checkMade(await batch(TEMPLATE, { data, output, queue }));
    const { user, system } = process.cpuUsage(start);
    return { 'batch µs': (user + system) / COUNT };
  } finally {
    for (const started of [maker, child]) if (started.kill()) await once(started, 'exit');
  }
}

export const timeLimit = 600;

export const cases = {
  cores: withRecords(cores),
  memory: withRecords(memory),
  worker: withRecords(queued),
  enqueue: withRecords(enqueuing),
};
