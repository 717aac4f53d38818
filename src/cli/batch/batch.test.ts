import { mkdirSync, readFileSync, rmSync, statSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, beforeEach, expect, test, vi } from 'vitest';
import {
  buildCommand,
  filesIn,
  jsonLines,
  readJsonLines,
  startCommand,
} from '../../../test/support/batches.js';
import { pdfjsText } from '../../../test/support/pdfjs.js';
import { run, scratchDir } from '../../../test/support/tools.js';

const TEMPLATE = 'quoin: 1\ncontent:\n  - "Invoice {{ number }}"\n';
const CODE = `
  import { appendFileSync, existsSync } from 'node:fs';
  import { isMainThread } from 'node:worker_threads';
  import { box, text } from 'quoin';
  if (!isMainThread) appendFileSync('loads', '.');
  export default ({ number, act, pin }) => {
    if (act === 'spin') for (;;);
    if (act === 'exit') process.exit(3);
    if (act === 'hoard') for (const heap = []; ; ) heap.push(new Array(1e5).fill(number));
    if (act === 'throw') throw new Error('No account for ' + pin);
    if (act === 'stall' && !existsSync('go')) return box({ height: 9, draw() { appendFileSync('stalled', ''); for (;;); } });
    return text('Invoice ' + number);
  };`;

let [root, cwd] = ['', ''];
beforeAll(() => {
  root = buildCommand({ without: ['bullmq'] });
});
beforeEach(() => {
  cwd = scratchDir();
  write('a.yaml', TEMPLATE);
  write('a.js', CODE);
});

const at = (name) => join(cwd, name);
const write = (name, text) => writeFileSync(at(name), text);
const start = (source, more = '', input = undefined) =>
  startCommand(root, cwd, `batch ${source} -o out/{number}.pdf --json ${more || '-d a.jsonl'}`, input);
const textOf = async (name, password = undefined) => (await pdfjsText(readFileSync(at(name)), password))[0];
const failures = () =>
  readJsonLines(at('out/errors.jsonl'))
    .sort((a, b) => a.line - b.line)
    .map(({ line, error }) => `${line} ${error.code}`);

test('bad records are reported by line, and the rest are made inside the folder', async () => {
  const records = [{ number: 1 }, '{"number":', '', { total: 3 }, { number: '1' }, { number: '../up' }];
  const { code, stdout } = await start('a.yaml', '-d -', jsonLines(records)).ended;
  expect([code, JSON.parse(stdout)]).toMatchObject([1, { made: 2, failed: 3, pages: 2 }]);
  expect(failures()).toEqual(['2 bad-data', '4 missing-field', '5 duplicate-name']);
  expect(filesIn(cwd)).toEqual(['out/1.pdf', 'out/_._up.pdf']);
  expect(await textOf('out/1.pdf')).toBe('Invoice 1');
});

test('a record that overruns, exits or runs out of memory costs only itself', async () => {
  const acts = ['spin', 'exit', 'hoard', '', ''];
  write('a.jsonl', jsonLines(acts.map((act, number) => ({ number, act }))));
  const { code } = await start('a.js', '-d a.jsonl -j 2 --timeout 3 --max-memory 64').ended;
  expect([code, failures()]).toEqual([1, ['1 timeout', '2 worker-died', '3 worker-died']]);
  expect([filesIn(at('out')), filesIn(at('out'), '.tmp')]).toEqual([['3.pdf', '4.pdf'], []]);
});

test('CSV rows are grouped, and passwords encrypt as they are written and are never shown', async () => {
  write('a.csv', 'number;pin;act\n1;1.50;\n2;sesame-2;throw\n1;1.50;\n3;;\n');
  const { stdout, stderr } = await start('a.js', '-d a.csv --group-by number --password-field pin -j 1')
    .ended;
  expect(await textOf('out/1.pdf', '1.50')).toBe('Invoice 1');
  await expect(textOf('out/1.pdf')).rejects.toThrow(/password/i);
  expect(failures()).toEqual(['3 source-failed', '5 bad-data']);
  expect(stderr).toContain('No account for ***');
  expect(stdout + stderr + readFileSync(at('out/errors.jsonl'))).not.toContain('sesame');
  expect(readFileSync(at('loads'), 'utf8')).toBe('.');
});

test.each([
  ['SIGINT', 130, 0],
  ['SIGKILL', null, 1],
])(
  'after %s, --resume makes exactly what is missing and leaves no draft',
  async (signal, exitCode, drafts) => {
    write('a.jsonl', jsonLines([{ number: 1 }, { number: 2, act: 'stall' }, { number: 3 }]));
    const { child, ended } = start('a.js', '-d a.jsonl -j 1');
    await vi
      .waitFor(() => ['stalled', 'out/1.pdf'].map((name) => statSync(at(name))), 60_000)
      .finally(() => child.kill(signal));
    expect([(await ended).code, filesIn(at('out')), filesIn(at('out'), '.tmp').length]).toEqual([
      exitCode,
      ['1.pdf'],
      drafts,
    ]);
    const { ino } = statSync(at('out/1.pdf'));
    write('go', '');
    const { stdout } = await start('a.js', '-d a.jsonl -j 1 --resume').ended;
    expect(JSON.parse(stdout)).toMatchObject({ made: 2, skipped: 1, failed: 0 });
    expect([statSync(at('out/1.pdf')).ino, filesIn(at('out'), '.tmp')]).toEqual([ino, []]);
  },
);

test('--resume takes no cut, foreign or outdated file for a finished one', async () => {
  const records = [1, 2, 3, 4, 5].map((number) => ({ number }));
  write('a.jsonl', jsonLines(records));
  await start('a.yaml').ended;
  truncateSync(at('out/1.pdf'), 100);
  write('out/2.pdf', readFileSync(at('out/5.pdf')));
  rmSync(at('out/3.pdf'));
  write('a.jsonl', jsonLines(records.with(3, { number: 4, paid: true })));
  const resume = async () => JSON.parse((await start('a.yaml', '-d a.jsonl -j 1 --resume').ended).stdout);
  expect(await resume()).toMatchObject({ made: 4, skipped: 1 });
  write('a.yaml', TEMPLATE.replace('Invoice', 'Reminder'));
  expect(await resume()).toMatchObject({ made: 5, skipped: 0 });
});

test('the library call reads an iterable only a little ahead, and follows no link out of its folder', () => {
  mkdirSync(at('out'));
  mkdirSync(at('elsewhere'));
  symlinkSync(at('elsewhere'), at('out/7'));
  writeFileSync(
    join(root, 'use.js'),
    `import { batch } from 'quoin/batch';
     let read = 0, lead = 0;
     function* data() { while (read < 20) yield { number: ++read }; }
     const onProgress = ({ made, failed }) => { lead = Math.max(lead, read - made - failed); };
     const result = await batch('a.yaml', { data: data(), output: 'out/{number}/a.pdf', workers: 1, onProgress });
     console.log(JSON.stringify({ ...result, lead }));`,
  );
  const { stdout } = run(process.execPath, [join(root, 'use.js')], { cwd });
  expect(JSON.parse(stdout)).toMatchObject({ made: 19, failed: 1, lead: 1 });
  expect([failures(), filesIn(at('elsewhere'))]).toEqual([['7 bad-name'], []]);
});

test('a queue without its packages says what to install', async () => {
  const { code, stderr } = await startCommand(root, cwd, 'worker a.yaml --queue redis://127.0.0.1:0').ended;
  expect([code, stderr]).toEqual([1, expect.stringContaining('npm install bullmq ioredis')]);
});

test('the keys 2026.1 and 2026.10 in CSV are two groups and two names', async () => {
  write('a.csv', 'number,item\n2026.1,Paper\n2026.10,Thread\n');
  await start('a.yaml', '-d a.csv --group-by number').ended;
  expect(await textOf('out/2026.1.pdf')).toBe('Invoice 2026.1');
  expect(await textOf('out/2026.10.pdf')).toBe('Invoice 2026.10');
});

test('render, as a process, tells of a promise that can never settle', async () => {
  write('never.js', 'export default () => new Promise(() => {});');
  const { code, stderr } = await startCommand(root, cwd, 'render never.js').ended;
  expect([code, stderr]).toEqual([1, expect.stringContaining('can never settle')]);
});
