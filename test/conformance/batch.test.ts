// Batches through BullMQ, against a redis-server of the test's own.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { afterEach, beforeAll, beforeEach, expect, test, vi } from 'vitest';
import { loadTemplate } from '../../src/template.js';
import { buildCommand, filesIn, jsonLines, readJsonLines, startCommand } from '../support/batches.js';
import { popplerText, projectRoot, qpdfCheck, run, scratchDir } from '../support/tools.js';

const DATE = '2026-01-31';
const LONG = 900_000;
const PASSWORD = 'redis-sesame';

let [root, cwd, port, queue] = ['', '', 0, ''];
let running = [];
const at = (name) => join(cwd, name);
const until = (check) => vi.waitUntil(check, { timeout: LONG, interval: 25 });

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

async function startRedis() {
  const settings = { port, bind: '127.0.0.1', dir: cwd, appendonly: 'yes', save: '', requirepass: PASSWORD };
  const child = spawn(
    'redis-server',
    Object.entries(settings).flatMap(([name, value]) => [`--${name}`, `${value}`]),
  );
  running.push(child);
  let log = '';
  child.stdout.on('data', (text) => {
    log += text;
  });
  await until(() => log.includes('Ready to accept') || child.exitCode !== null);
  expect(log).toContain('Ready to accept');
  return child;
}

function quoin(line) {
  const started = startCommand(root, cwd, line);
  running.push(started.child);
  return started;
}

async function startWorker(more) {
  const worker = quoin(`worker ${more} ${queue} -j 1 --stall-timeout 3`);
  await until(() => worker.printed.stderr.includes('Waiting for jobs') || worker.child.exitCode !== null);
  expect(worker.printed.stderr).toContain('Waiting for jobs');
  return worker;
}

const enqueue = (more) =>
  quoin(`batch ${more} -d a.jsonl -o out/{number}.pdf --date ${DATE} --json ${queue}`);
const countsOf = async ({ ended }) => {
  const { stdout, stderr } = await ended;
  return JSON.parse(stdout || JSON.stringify(stderr));
};

beforeAll(() => {
  run('redis-server', ['--version']);
  root = buildCommand();
});
beforeEach(async () => {
  [cwd, port, running] = [scratchDir(), await freePort(), []];
  queue = `--queue redis://:${PASSWORD}@127.0.0.1:${port}`;
  writeFileSync(at('a.yaml'), 'quoin: 1\ncontent:\n  - "Invoice {{ number }} for {{ name }}"\n');
});
afterEach(() => {
  for (const child of running) child.kill('SIGKILL');
});

test(
  '2,000 invoices over two workers outlast a killed worker and a restart of Redis',
  async () => {
    cpSync(join(projectRoot, 'starters/invoice'), cwd, { recursive: true });
    const sample = JSON.parse(readFileSync(at('invoice-data.json'), 'utf8'));
    const records = Array.from({ length: 2000 }, (_, index) => ({
      ...sample,
      number: `${10_000 + index}`,
      items: sample.items.slice(index % 7).map((item) => ({ ...item, quantity: 1 + (index % 97) })),
    }));
    writeFileSync(at('a.jsonl'), jsonLines(records));
    const redis = await startRedis();
    const [doomed, survivor] = await Promise.all([startWorker('invoice.yaml'), startWorker('invoice.yaml')]);
    const producer = enqueue('invoice.yaml --backlog 500');
    const count = () => (existsSync(at('out')) ? readdirSync(at('out')).length : 0);
    const reach = (files) => until(() => count() > files || producer.child.exitCode !== null);

    await reach(800);
    doomed.child.kill('SIGKILL');
    await reach(1000);
    redis.kill('SIGKILL');
    await once(redis, 'exit');
    await until(() => survivor.printed.stderr.includes('is lost'));
    expect(count()).toBeLessThan(2000);
    await startRedis();

    const template = await loadTemplate(at('invoice.yaml'));
    const alone = [];
    for (const record of records)
      alone.push(await (await template.compose(record, { date: DATE })).toBytes());

    expect(await countsOf(producer)).toMatchObject({ made: 2000, skipped: 0, failed: 0 });
    const names = records.map(({ number }) => `${number}.pdf`);
    const stamps = () => names.map((name) => statSync(at(`out/${name}`)).mtimeMs);
    const before = stamps();
    expect(await countsOf(enqueue('invoice.yaml'))).toMatchObject({ made: 0, skipped: 2000, failed: 0 });
    survivor.child.kill('SIGTERM');
    expect((await survivor.ended).code).toBe(0);
    expect(stamps()).toEqual(before);

    expect(readdirSync(at('out')).sort()).toEqual(['.quoin-batch', ...names]);
    expect(filesIn(at('out'), '.tmp')).toEqual([]);
    expect(names.filter((name, index) => !readFileSync(at(`out/${name}`)).equals(alone[index]))).toEqual([]);
    const last = readFileSync(at('out/11999.pdf'));
    qpdfCheck(last);
    expect(popplerText(last)[0]).toContain('Invoice 11999');
  },
  LONG,
);

test('failures come back by line, passwords leave Redis, and --resume makes a file that is gone', async () => {
  writeFileSync(
    at('a.jsonl'),
    jsonLines([
      { number: 1, name: 'Acme', pin: 'pin-one' },
      { number: 2, pin: 'pin-two' },
    ]),
  );
  await startRedis();
  await startWorker('a.yaml');
  expect(await countsOf(enqueue('a.yaml --password-field pin'))).toMatchObject({ made: 1, failed: 1 });
  expect(readJsonLines(at('out/errors.jsonl'))).toMatchObject([
    { line: 2, error: { code: 'missing-field' } },
  ]);

  const client = new Redis({ host: '127.0.0.1', port, password: PASSWORD });
  const jobs = await Promise.all((await client.keys('bull:quoin:q1-*')).map((key) => client.hgetall(key)));
  client.disconnect();
  expect([jobs.length, JSON.stringify(jobs).includes('pin-')]).toEqual([1, false]);

  rmSync(at('out'), { recursive: true });
  expect(await countsOf(enqueue('a.yaml --password-field pin --resume'))).toMatchObject({
    made: 1,
    failed: 1,
  });
  expect(popplerText(readFileSync(at('out/1.pdf')), 'pin-one')[0]).toContain('Invoice 1 for Acme');
});

test('a worker refuses jobs for another version of its template', async () => {
  writeFileSync(at('a.jsonl'), jsonLines([{ number: 1, name: 'Acme' }]));
  writeFileSync(at('b.yaml'), 'quoin: 1\ncontent: [Reminder]\n');
  await startRedis();
  await startWorker('b.yaml');
  expect((await enqueue('a.yaml').ended).code).toBe(1);
  expect([readJsonLines(at('out/errors.jsonl'))[0].error.code, filesIn(cwd)]).toEqual(['source-version', []]);
});

test('a sink that fails is tried again, and SIGTERM lets its job finish', async () => {
  writeFileSync(at('a.jsonl'), jsonLines([{ number: 1, name: 'Acme' }]));
  writeFileSync(
    at('sink.js'),
    `import { once } from 'node:events';
     import { writeFileSync } from 'node:fs';
     let calls = 0;
     export default async ({ name, bytes }) => {
       if (++calls === 1) throw new Error('busy');
       const stopped = once(process, 'SIGTERM');
       console.error('storing');
       await stopped;
       await new Promise((resolve) => setTimeout(resolve, 200));
       writeFileSync('sunk-' + name, bytes);
     };`,
  );
  await startRedis();
  const worker = await startWorker('a.yaml --sink sink.js');
  const producer = enqueue('a.yaml');
  await until(() => worker.printed.stderr.includes('storing') || producer.child.exitCode !== null);
  worker.child.kill('SIGTERM');
  expect([(await worker.ended).code, await countsOf(producer)]).toMatchObject([0, { made: 1, failed: 0 }]);
  expect(filesIn(cwd)).toEqual(['sunk-1.pdf']);
  expect(popplerText(readFileSync(at('sunk-1.pdf')))[0]).toContain('Invoice 1 for Acme');
});

test('a wrong password, or a Redis that has stopped, is a clear error that shows no password', async () => {
  writeFileSync(at('a.jsonl'), jsonLines([{ number: 1, name: 'Acme' }]));
  const redis = await startRedis();
  const refused = await quoin(`worker a.yaml ${queue.replace(PASSWORD, 'old-sesame')}`).ended;
  expect(refused.stderr).toContain('WRONGPASS');
  redis.kill();
  await once(redis, 'exit');
  for (const { code, stderr } of [refused, await enqueue('a.yaml').ended]) {
    expect([code, stderr]).toEqual([1, expect.stringContaining(`Redis at 127.0.0.1:${port} cannot be used`)]);
    expect(stderr).not.toContain('sesame');
  }
});
