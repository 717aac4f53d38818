import { copyFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { quoin } from '../../test/support/command.js';
import { installed } from '../../test/support/font-files.js';
import { pdfjsText } from '../../test/support/pdfjs.js';
import { scratchDir } from '../../test/support/tools.js';
import { Composer, PdfDocument } from '../index.js';

const plain = (options?) => new Composer({ style: { font: 'Helvetica' }, ...options });
const lettered = plain({ title: 'Letters' });
for (const letter of 'ABCD') lettered.text(`Leaf ${letter}`, { breakBefore: 'page' });
const FILES = {
  'a.pdf': await lettered.toBytes(),
  'locked.pdf': await plain({ encryption: { userPassword: 'open', ownerPassword: 'manage' } })
    .text('Leaf L')
    .attach(Buffer.from('inner'), { name: 'note.txt' })
    .toBytes(),
  'form.pdf': await plain()
    .field('quantity', { value: 1, required: true })
    .field('unitPrice', { format: { decimals: 2 } })
    .field('total', { calculate: 'quantity * unitPrice', format: { decimals: 2 }, readOnly: true })
    .field('code')
    .field('gift', { type: 'checkbox' })
    .field('size', { options: ['A4', 'A5'] })
    .toBytes(),
  'note.txt': 'outer',
};

const home = process.cwd();
beforeEach(() => {
  process.chdir(scratchDir());
  for (const [name, content] of Object.entries(FILES)) writeFileSync(name, content);
});
afterEach(() => {
  process.chdir(home);
  vi.unstubAllEnvs();
});

async function succeed(line, input?) {
  const result = await quoin(line, input);
  expect(result.code, result.stderr).toBe(0);
  return result;
}
const json = async (line) => JSON.parse((await succeed(`${line} --json`)).stdout);
const leaves = async (bytes) => (await pdfjsText(bytes)).map((text) => text.trim().at(-1)).join('');

test('info gives the facts as lines and as JSON', async () => {
  expect((await succeed('info a.pdf')).stdout).toMatch(
    /Pages +4\nPage size .*210 × 297 mm\)\nTitle +Letters/,
  );
  expect(await json('info locked.pdf --password manage')).toMatchObject({
    pages: 1,
    encrypted: true,
    encryption: { algorithm: 'aes-256', openedWith: 'owner' },
    attachments: [{ name: 'note.txt', size: 5, mimeType: 'text/plain' }],
  });
  expect(await json('info form.pdf')).toMatchObject({ fields: 6, encrypted: false, revisions: 1 });
});

test("a file's text cannot add lines to a listing or drive the terminal", async () => {
  await succeed(['modify', 'a.pdf', '--title', 'One\nPages 9\x07', '-o', 'b.pdf']);
  expect((await succeed('info b.pdf')).stdout).toMatch(/Title +One Pages 9\\x07\n/);
});

test.each([
  ['--pages 3,1-2', 'CAB'],
  ['--pages last-1', 'DCBA'],
  ['--pages even,odd', 'BDAC'],
  ['--pages 2,2,3-,2', 'BBCDB'],
  ['--remove 1,last', 'BC'],
  ['--pages 4-2 --remove 3 --optimize', 'DB'],
  ['--pages 2,1 --incremental', 'BA'],
])('modify %s', async (options, expected) => {
  await succeed(`modify a.pdf ${options} -o a.pdf`);
  expect(await leaves(readFileSync('a.pdf'))).toBe(expected);
});

test('pages that are left out leave no content behind', async () => {
  await succeed('modify a.pdf --pages 2 -o b.pdf');
  const streams = [...(await PdfDocument.open('b.pdf')).objects.list()].filter(
    ({ object }) => object?.decode,
  );
  const contents = await Promise.all(streams.map(async ({ object }) => Buffer.from(await object.decode())));
  expect(contents.filter((content) => content.includes('BT'))).toHaveLength(1);
});

test('rotation counts the pages as they were', async () => {
  await succeed('modify a.pdf --pages 3,1 --rotate 180 --rotate -90:3 -o b.pdf');
  expect((await json('info b.pdf')).pageSizes).toMatchObject([
    { rotation: 90, width: 841.89, pages: [1] },
    { rotation: 180, pages: [2] },
  ]);
});

test('metadata is set and removed, and an incremental save keeps the old bytes', async () => {
  await succeed('modify a.pdf --title= --author Accounts --lang pl --incremental -o b.pdf');
  const facts = await json('info b.pdf');
  expect([facts.title, facts.author, facts.lang, facts.revisions]).toEqual([undefined, 'Accounts', 'pl', 2]);
  expect(readFileSync('b.pdf').indexOf(FILES['a.pdf'])).toBe(0);
});

test('encrypts and decrypts, with passwords from the environment', async () => {
  vi.stubEnv('QUOIN_USER_PASSWORD', 'Łódź');
  await succeed('modify a.pdf --permissions print,fillForms -o b.pdf');
  await expect(pdfjsText(readFileSync('b.pdf'))).rejects.toThrow(/password/i);
  vi.stubEnv('QUOIN_PASSWORD', 'Łódź');
  const { permissions } = (await json('info b.pdf')).encryption;
  expect(permissions).toMatchObject({ print: true, fillForms: true, copy: false });
  await succeed('modify b.pdf --decrypt -o c.pdf');
  expect(await leaves(readFileSync('c.pdf'))).toBe('ABCD');
});

test('attaches, extracts and detaches', async () => {
  await succeed('modify a.pdf --attach note.txt --relationship Source -o b.pdf');
  await succeed('modify b.pdf --attach - --name hours.csv -o b.pdf', 'a,b');
  expect((await json('info b.pdf --extract files')).extracted).toHaveLength(2);
  expect(readFileSync('files/note.txt', 'utf8')).toBe('outer');
  expect((await succeed('info b.pdf --attachment hours.csv --extract -')).stdout).toBe('a,b');
  await succeed('modify b.pdf --detach hours.csv -o b.pdf');
  expect((await json('info b.pdf')).attachments).toMatchObject([
    { name: 'note.txt', relationship: 'Source' },
  ]);
});

test('merge keeps every attachment, and tells when encryption is lost', async () => {
  await succeed('modify a.pdf --attach note.txt -o a.pdf');
  expect(await json('merge a.pdf locked.pdf a.pdf --password x --password open -o all.pdf')).toMatchObject({
    pages: 9,
    warnings: [{ code: 'encryption-dropped' }],
  });
  expect(await leaves(readFileSync('all.pdf'))).toBe('ABCDLABCD');
  expect((await json('info all.pdf')).attachments.map(({ name }) => name)).toEqual([
    'note (2).txt',
    'note (3).txt',
    'note.txt',
  ]);
  expect((await succeed(['info', 'all.pdf', '--extract', '-', '--attachment', 'note (2).txt'])).stdout).toBe(
    'inner',
  );
});

test('- is standard input and output', async () => {
  const { bytes, stderr } = await succeed('merge - a.pdf -o -', FILES['a.pdf']);
  expect([await leaves(bytes), stderr]).toEqual(['ABCDABCD', '']);
});

test("fonts lists a file's, or a folder's", async () => {
  expect(await json('fonts a.pdf')).toMatchObject([
    { name: 'Helvetica', embedded: false, pages: [1, 2, 3, 4] },
  ]);
  expect((await succeed('fonts a.pdf')).stdout).toMatch(/Helvetica +Type1 .* 1-4\n/);
  mkdirSync('faces');
  copyFileSync(installed('source-serif/TTF/SourceSerif4-Bold.ttf'), 'faces/bold.ttf');
  expect(await json('fonts --folder faces --family serif')).toMatchObject([{ weight: 700 }]);
  expect(await json('fonts --folder faces --family mono')).toEqual([]);
});

test('form lists the fields, and --fill takes what --values prints', async () => {
  expect((await succeed('form form.pdf')).stdout).toMatch(/quantity +text +1 +required\n.*A4 \| A5/s);
  expect((await json('form form.pdf'))[4]).toMatchObject({ name: 'gift', value: false });
  expect(await json('form a.pdf')).toEqual([]);
  const { stdout } = await succeed('form form.pdf --values');
  expect((await succeed('form form.pdf --fill - -q -o same.pdf', stdout)).stderr).toBe('');
  expect((await succeed('form same.pdf --values')).stdout).toBe(stdout);
});

test.each([
  ['v.json', '{ "quantity": 3, "unitPrice": 18.5, "code": "1.10", "gift": true }'],
  ['v.yaml', 'quantity: 3\nunit_price: 18.5\ncode: "1.10"\ngift: yes'],
  ['v.csv', '\ufeffQuantity;Unit Price ;Code;Gift\r\n3;18,50;1.10;TRUE\r\n'],
])('form --fill %s', async (name, data) => {
  writeFileSync(name, data);
  await succeed(`form form.pdf --fill ${name} -o filled.pdf`);
  const { stdout } = await succeed('form filled.pdf --values');
  expect(JSON.parse(stdout)).toMatchObject({ total: '55.5', code: '1.10', gift: true });
  await succeed('form filled.pdf --flatten -o flat.pdf');
  expect((await pdfjsText(readFileSync('flat.pdf')))[0]).toContain('55.50');
  expect(await json('form flat.pdf')).toEqual([]);
});

test.each([
  ['info none.pdf', 1, 'none.pdf'],
  ['info note.txt', 1, '[not-a-pdf]'],
  ['info a.pdf --extract x --attachment y', 1, '[unknown-attachment]'],
  ['merge a.pdf locked.pdf -o x', 1, '"locked.pdf": the file is encrypted'],
  ['fonts locked.pdf --password no', 1, 'QUOIN_PASSWORD'],
  ['merge a.pdf', 2, '-o OUT'],
  ['merge - - -o x', 2, 'only once'],
  ['modify a.pdf --json -o -', 2, 'cannot share'],
  ['modify a.pdf --pages 2-9 -o x', 1, 'page 9, and the file has 4 pages'],
  ['modify a.pdf --pages 0 -o x', 2, 'count from 1'],
  ['modify a.pdf --remove 1- -o x', 1, '[no-pages]'],
  ['modify a.pdf --rotate 45 -o x', 2, 'multiple of 90'],
  ['modify a.pdf --optimise -o x', 2, '--optimize'],
  ['modify a.pdf --optimize --incremental -o x', 2, 'Choose one'],
  ['modify a.pdf --encrypt -o x', 2, '--user-password'],
  ['modify a.pdf --permissions prnt -o x', 2, 'print'],
  ['modify a.pdf --decrypt --user-password y -o x', 2, '--password'],
  ['modify a.pdf --attach none.txt -o x', 1, 'none.txt'],
  ['form form.pdf --flatten', 2, '-o OUT'],
  ['form a.pdf --fill typo.json -o x', 1, '[no-form]'],
  ['form form.pdf --fill typo.json -o x', 1, 'quantity'],
  ['form form.pdf --fill two.csv -o x', 1, '2 records'],
])('%s fails with %i, and writes nothing', async (line, code, words) => {
  writeFileSync('typo.json', '{ "quantty": 2 }');
  writeFileSync('two.csv', 'code,size\nx,A4\ny,A5');
  const { stderr, ...result } = await quoin(line);
  expect(result).toMatchObject({ code, stdout: '' });
  expect(stderr).toMatch(/^error: .*\nhint: .*\n$/);
  expect(stderr).toContain(words);
  expect(existsSync('x')).toBe(false);
});

test.each([
  ['en_GB', 2],
  ['English', 2],
  ['zh-Hant-TW', 0],
  ['x-house', 0],
])('modify --lang %s exits with %i', async (tag, code) => {
  expect((await quoin(`modify a.pdf --lang ${tag} -o b.pdf`)).code).toBe(code);
});

test('form refuses a value that would count as another number', async () => {
  writeFileSync('v.csv', 'unit price,code\n$18.50,$1');
  expect(await quoin('form form.pdf --fill v.csv -o b.pdf')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('[bad-number]'),
  });
  expect(existsSync('b.pdf')).toBe(false);
  await succeed('form form.pdf --fill v.csv --number-columns unitPrice -o b.pdf');
  expect(JSON.parse((await succeed('form b.pdf --values')).stdout)).toMatchObject({
    total: '18.5',
    code: '$1',
  });
});
