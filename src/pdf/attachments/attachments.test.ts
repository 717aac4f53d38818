import { createReadStream, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { Readable } from 'node:stream';
import fc from 'fast-check';
import { annotation, Composer, PdfDocument } from 'quoin';
import { fileSpec, PdfString, pdfDict, readFileSpec, serialize } from 'quoin/pdf';
import { expect, test } from 'vitest';
import { openWithPdfjs } from '../../../test/support/pdfjs.js';
import { scratchDir } from '../../../test/support/tools.js';
import { fromLatin1, toLatin1 } from '../base/bytes.js';
import { safeFileName } from './safe-name.js';

const date = new Date('2026-01-31T12:00:00Z');
const composer = (options) =>
  new Composer({ date, style: { font: 'Helvetica' }, ...options }).text('Invoice');
const reopened = async (document, options) => PdfDocument.open(await document.toBytes(options));
const contents = (pdf) =>
  Promise.all(
    pdf.attachments.list().map(async (file) => [file.name, file.size, toLatin1(await file.bytes())]),
  );

function everySource() {
  const path = join(scratchDir(), 'a.txt');
  writeFileSync(path, 'path');
  return [
    [path],
    [fromLatin1('bytes'), { name: 'b.txt' }],
    [new File(['file'], 'c.txt')],
    [Readable.from(['no', 'de']), { name: 'd.txt' }],
    [{ source: new Blob(['web']).stream(), name: 'e.txt' }],
    ['data:text/plain,url', { name: 'f.txt' }],
    ['g.txt', fromLatin1('')],
    [createReadStream(path), { name: 'Łódź.txt' }],
  ];
}
const EVERY_CONTENT = Object.entries({
  a: 'path',
  b: 'bytes',
  c: 'file',
  d: 'node',
  e: 'web',
  f: 'url',
  g: '',
  Łódź: 'path',
}).map(([stem, text]) => [`${stem}.txt`, text.length, text]);

test('the composer embeds every kind of source, and pdf.js reads them', async () => {
  const document = composer();
  for (const args of everySource()) document.attach(...args);
  await document.layout();
  const bytes = await document.toBytes();
  expect(await contents(await PdfDocument.open(bytes))).toEqual(EVERY_CONTENT);
  const files = Object.values(await (await openWithPdfjs(bytes)).getAttachments());
  expect(files.map(({ filename, content }) => [filename, content.length, toLatin1(content)])).toEqual(
    EVERY_CONTENT,
  );
  await expect(document.toBytes()).rejects.toMatchObject({ code: 'source-consumed' });
});

test('an opened document does too, and can be saved again', async () => {
  const pdf = await reopened(composer());
  for (const args of everySource()) pdf.attachments.add(...args);
  for (const options of [{ incremental: true }, { optimize: true }])
    expect(await contents(await reopened(pdf, options))).toEqual(EVERY_CONTENT);
});

test('a path is read when the document is saved, and a long file in pieces', async () => {
  const path = join(scratchDir(), 'late.bin');
  writeFileSync(path, 'early');
  const pdf = await reopened(composer());
  pdf.attachments.add(path);
  writeFileSync(path, 'rewritten');
  expect(await contents(await reopened(pdf))).toEqual([['late.bin', 9, 'rewritten']]);
  const long = Buffer.alloc(5_000_001, 'abcdefg');
  writeFileSync(path, long);
  const [file] = (await reopened(composer({ encryption: {} }).attach(path))).attachments;
  expect([file.size, long.equals(await file.bytes())]).toEqual([long.length, true]);
});

test('it records what PDF/A-3 asks for, and lists unregistered files only on request', async () => {
  const facts = {
    name: 'factur-x.xml',
    description: 'Invoice data',
    relationship: 'Alternative',
    created: new Date(0),
  };
  const pdf = await reopened(
    composer().attach(fromLatin1('<a/>'), facts).attach(fromLatin1('x'), { name: 'x', register: false }),
  );
  expect(pdf.attachments.list()).toMatchObject([{ ...facts, mimeType: 'text/xml', modified: date, size: 4 }]);
  const all = pdf.attachments.list({ all: true });
  expect(all[1]).toMatchObject({
    name: 'x',
    mimeType: 'application/octet-stream',
    relationship: 'Unspecified',
  });
  expect(pdf.getArray(pdf.catalog, 'AF')).toEqual(all.map(({ ref }) => ref));
});

test('a removed file leaves no bytes behind, nor the annotation that showed it', async () => {
  const pinned = annotation({ type: 'file', source: fromLatin1('second secret'), name: 'b' });
  const pdf = await reopened(
    composer().attach('a', fromLatin1('first secret')).attach('c', fromLatin1('kept')).add(pinned),
  );
  expect(toLatin1(await pdf.toBytes()).match(/\w+ secret/g)).toHaveLength(2);
  pdf.attachments.remove('a');
  pdf.attachments.remove(pdf.attachments.get('b'));
  expect(toLatin1(await pdf.toBytes())).not.toContain('secret');
  for (const incremental of [false, true]) {
    const saved = await reopened(pdf, { incremental });
    expect(saved.attachments.list({ all: true }).map(({ name }) => name)).toEqual(['c']);
    expect(saved.pages.at(0).annotations.list()).toEqual([]);
  }
});

test('no stored name leads out of the folder, through a link, or over a file', async () => {
  const root = scratchDir();
  const folder = join(root, 'out');
  mkdirSync(folder);
  writeFileSync(join(folder, 'taken.txt'), 'mine');
  symlinkSync(join(root, 'target'), join(folder, 'link'));
  const document = composer();
  const names = [
    '../up.txt',
    join(root, 'absolute.txt'),
    '..\\..\\up.txt',
    '..',
    'C:evil',
    'link',
    'taken.txt',
    'NUL.txt',
    '.npmrc',
    'a\0b',
  ];
  for (const name of names) document.attach(fromLatin1('theirs'), { name });
  const paths = await (await reopened(document)).attachments.extract(folder);
  expect(new Set(paths.map(dirname))).toEqual(new Set([folder]));
  expect(paths.map((path) => basename(path)).sort()).toEqual([
    'C_evil',
    '_NUL.txt',
    '_npmrc',
    'a_b',
    'absolute.txt',
    'attachment',
    'link (2)',
    'taken (2).txt',
    'up (2).txt',
    'up.txt',
  ]);
  expect([readdirSync(root), readFileSync(join(folder, 'taken.txt'), 'utf8')]).toEqual([['out'], 'mine']);
});

test('any name becomes one short, visible file name', () => {
  const parts = fc.array(
    fc.constantFrom('.', '..', '/', '\\', ' ', ':', '\0', 'a', '語'.repeat(50), '\u202e', '.txt'),
  );
  fc.assert(
    fc.property(parts, (each) => {
      const name = safeFileName(each.join(''));
      expect(name).toMatch(/^(?![. ])[^\\/:\0\u202e]*[^. ]$/);
      expect(Buffer.byteLength(name)).toBeLessThan(240);
    }),
    { seed: 5, numRuns: 300 },
  );
});

test('file specifications are read in the order UF, F, Unix, Mac, DOS, and written for paths and URLs', async () => {
  const pdf = await PdfDocument.create();
  const entries = { DOS: 'dos\\a', Mac: 'mac:a', Unix: 'unix/a', F: 'f', UF: 'ü' };
  const dict = pdfDict();
  const read = Object.entries(entries).map(
    ([key, text]) => readFileSpec(pdf, dict.set(key, PdfString.fromText(text))).path,
  );
  expect(read).toEqual(['dos/a', 'mac/a', 'unix/a', 'f', 'ü']);
  expect(readFileSpec(pdf, PdfString.fromText('plain')).path).toBe('plain');
  expect(serialize(fileSpec('C:\\films\\a.mov'))).toBe(
    '<</Type/Filespec/F(/C/films/a.mov)/UF(/C/films/a.mov)>>',
  );
  expect(readFileSpec(pdf, fileSpec('https://example.com/é a'))).toMatchObject({
    isUrl: true,
    path: 'https://example.com/%C3%A9%20a',
  });
});

test('mistakes have their codes', async () => {
  const bytes = fromLatin1('x');
  await expect(composer().attach('missing.xml').toBytes()).rejects.toMatchObject({ code: 'file-not-found' });
  await expect(composer().attach(scratchDir()).toBytes()).rejects.toMatchObject({ code: 'file-unreadable' });
  await expect(composer().attach(bytes).toBytes()).rejects.toMatchObject({ code: 'bad-value' });
  await expect(composer().attach('a', bytes).attach('a', bytes).toBytes()).rejects.toMatchObject({
    code: 'duplicate-attachment',
  });
  const { attachments } = await reopened(composer().attach('data.csv', bytes));
  expect(() => attachments.add('data.csv', bytes)).toThrow(
    expect.objectContaining({ code: 'duplicate-attachment' }),
  );
  expect(() => attachments.add(bytes, { name: 'a', relationship: 'Dta' })).toThrow(
    expect.objectContaining({ code: 'bad-value' }),
  );
  expect(() => attachments.remove('data.cvs')).toThrow(
    expect.objectContaining({ code: 'unknown-attachment', hint: 'Did you mean "data.csv"?' }),
  );
});
