import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PdfDocument, PdfStream, pdfDict } from '../../src/pdf/index.js';
import { corpus, run, scratchDir, withPdfFile } from '../support/tools.js';

const manifest = JSON.parse(readFileSync(corpus('pdf', 'manifest.json'), 'utf8'));
const SAVES = { rewritten: {}, optimized: { optimize: true }, incremental: { incremental: true } };

/** The kinds of fault that qpdf finds, without their places. */
function faults(path, password) {
  const { stderr } = run('qpdf', [`--password=${password}`, '--check', path], { statuses: [0, 2, 3] });
  return [
    ...new Set(
      `${stderr}`
        .split('\n')
        .filter(Boolean)
        .map((line) => line.split(': ').at(-1).replace(/\d+/g, 'N')),
    ),
  ];
}

function pixels(path, password) {
  const { bytes } = run('mutool', [
    'draw',
    '-q',
    '-p',
    password,
    '-r',
    '24',
    '-F',
    'pgm',
    '-o',
    '-',
    path,
    '1-3,N',
  ]);
  expect(bytes.length).toBeGreaterThan(0);
  return bytes;
}

test('the manifest lists the whole corpus', () => {
  expect(manifest).toHaveLength(readdirSync(corpus('pdf')).filter((name) => name.endsWith('.pdf')).length);
});

test.each(manifest)('$file opens, and each kind of save keeps it as it is', async (entry) => {
  const path = corpus('pdf', entry.file);
  const password = entry.userPassword ?? '';
  const original = readFileSync(path);
  const [known, shown] = [faults(path, password), pixels(path, password)];
  for (const [name, options] of Object.entries(SAVES)) {
    const pdf = await PdfDocument.open(path, { password });
    expect(pdf.pages.length).toBe(entry.pages);
    expect(pdf.getNumber(pdf.get(pdf.trailer, 'Encrypt'), 'R') ?? null).toBe(entry.encryption);
    pdf.metadata.title = 'Edited';
    const out = join(scratchDir(), `${name}.pdf`);
    await pdf.write(out, options);
    if (options.incremental)
      expect(readFileSync(out).subarray(0, original.length).equals(original)).toBe(true);
    expect(
      faults(out, password).filter((fault) => !known.includes(fault)),
      name,
    ).toEqual([]);
    expect(pixels(out, password).equals(shown), name).toBe(true);
    expect((await PdfDocument.open(out, { password })).metadata.title).toBe('Edited');
  }
});

test('the whole corpus merges into one file that qpdf can follow', async () => {
  const merged = await PdfDocument.create();
  const sound = manifest.filter(({ qpdfCheck }) => qpdfCheck === 'ok');
  for (const { file, userPassword } of sound)
    merged.pages.append(await PdfDocument.open(corpus('pdf', file), { password: userPassword }));
  const path = join(scratchDir(), 'merged.pdf');
  writeFileSync(path, await merged.toBytes({ optimize: true }));
  expect(faults(path, '')).toEqual([]);
  expect(Number(`${run('qpdf', ['--show-npages', path]).stdout}`)).toBe(
    sound.reduce((sum, { pages }) => sum + pages, 0),
  );
});

test.each([0, 1])('qpdf decodes our LZW with EarlyChange %i', async (EarlyChange) => {
  const data = Buffer.from(Array.from({ length: 30_000 }, (_, at) => (at * at) % 9973).join(' '));
  const pdf = await PdfDocument.create();
  pdf.pages.add();
  const { number } = pdf.add(
    new PdfStream(pdfDict(), data, [{ name: 'LZWDecode', parameters: pdfDict({ EarlyChange }) }]),
  );
  const { stdout } = withPdfFile(await pdf.toBytes(), (path) =>
    run('qpdf', [`--show-object=${number}`, '--filtered-stream-data', path]),
  );
  expect(`${stdout}`).toBe(`${data}`);
});
