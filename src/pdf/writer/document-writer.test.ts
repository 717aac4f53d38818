import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pdfiumRender } from '../../../test/support/pdfium.js';
import { openWithPdfjs } from '../../../test/support/pdfjs.js';
import { inkBounds, pixelAt } from '../../../test/support/pixels.js';
import { toLatin1 } from '../base/bytes.js';
import { pdfDict, pdfName } from '../objects/objects.js';
import { DocumentWriter } from './document-writer.js';
import { MemorySink } from './sink.js';

const SIZE = { width: 100, height: 100 };
const AREA = { x: 10, y: 20, width: 30, height: 5 };
const date = new Date('2025-01-31T09:30:00Z');

async function written(fill, options = {}) {
  const sink = new MemorySink();
  const doc = new DocumentWriter(sink, { date, ...options });
  fill(doc);
  await doc.finish();
  return sink.bytes();
}

const opened = async (fill, options) => openWithPdfjs(await written(fill, options));
const onePage = (doc) => doc.addPage(SIZE);

test('Info and XMP agree on awkward text', async () => {
  const title = 'Łódź (a\\b) <&"> \0\x1b\ud800 😀\r\nend';
  const shown = 'Łódź (a\\b) <&"> \ufffd\ufffd\ufffd 😀\r\nend';
  const options = { title, author: 'Acme', subject: 'S', keywords: ['a', 'b'], creator: 'C', lang: 'pl' };
  const { info, metadata } = await (await opened(onePage, options)).getMetadata();
  expect(info).toMatchObject({ Title: shown, Author: 'Acme', Subject: 'S', Keywords: 'a, b', Creator: 'C' });
  expect(info).toMatchObject({ Producer: 'Quoin', Language: 'pl', CreationDate: 'D:20250131093000Z' });
  expect(Object.fromEntries(metadata)).toMatchObject({
    'dc:title': shown,
    'dc:creator': ['Acme'],
    'dc:description': 'S',
    'pdf:keywords': 'a, b',
    'pdf:producer': 'Quoin',
    'xmp:creatortool': 'C',
    'xmp:createdate': '2025-01-31T09:30:00Z',
  });
});

test('pages come out in order, wherever they were inserted', async () => {
  const places = fc.array(fc.oneof(fc.constant(-1), fc.constant(0), fc.nat()), {
    minLength: 1,
    maxLength: 150,
    size: 'max',
  });
  const property = fc.asyncProperty(places, async (picks) => {
    const widths = [];
    const pdf = await opened((doc) => {
      for (const [n, pick] of picks.entries()) {
        const index = pick < 0 ? n : pick % (n + 1);
        widths.splice(index, 0, 10 + n);
        doc.addPage({ width: 10 + n, height: 10, index }).close();
      }
    });
    const pages = await Promise.all(Array.from({ length: pdf.numPages }, (_, n) => pdf.getPage(n + 1)));
    expect(pages.map(({ view }) => view[2])).toEqual(widths);
  });
  await fc.assert(property, { seed: 1, numRuns: 15 });
});

test('links lead to URLs, and to anchors defined later', async () => {
  const ids = ['Łódź', 'a(b', ...Array.from({ length: 5000 }, (_, n) => `id${n}`)];
  const pdf = await opened((doc) => {
    const page = doc.addPage(SIZE);
    page.link('https://example.com/Łódź a?q=%20', AREA);
    page.link('#Łódź', AREA);
    page.close();
    const next = doc.addPage(SIZE);
    for (const [n, id] of ids.entries()) doc.addAnchor(id, next, 1, n);
  });
  expect(await (await pdf.getPage(1)).getAnnotations()).toMatchObject([
    { unsafeUrl: 'https://example.com/%C5%81%C3%B3d%C5%BA%20a?q=%20', rect: [10, 20, 40, 25] },
    { dest: 'Łódź' },
  ]);
  for (const n of [0, 1, 2, 777, 5001]) {
    const [page, ...view] = await pdf.getDestination(ids[n]);
    expect([await pdf.getPageIndex(page), ...view]).toEqual([1, { name: 'XYZ' }, 1, n, null]);
  }
});

test('faulty ids are named, with their pages', async () => {
  const twice = written((doc) => {
    for (const page of [onePage(doc), onePage(doc)]) doc.addAnchor('terms', page, 0, 0);
  });
  await expect(twice).rejects.toMatchObject({
    code: 'duplicate-id',
    message: expect.stringMatching(/"terms".*page 1.*page 2/),
  });
  const slip = written((doc) => {
    doc.addAnchor('terms', onePage(doc), 0, 0);
    onePage(doc).link('#trems', AREA);
  });
  await expect(slip).rejects.toMatchObject({
    code: 'unknown-id',
    message: expect.stringMatching(/page 2.*"#trems"/),
    hint: 'Did you mean "terms"?',
  });
});

test('bookmarks nest by level and follow the pages', async () => {
  const pdf = await opened((doc) => {
    const page = doc.addPage(SIZE);
    for (const [title, level] of [
      ['A', 2],
      ['B\none', 1],
      ['C', 4],
      ['D', 2],
      ['E', 3],
    ])
      doc.addBookmark({ title, level, page, x: 0, y: 0 });
    doc.addBookmark({ title: 'Contents', level: 2, page: doc.addPage({ ...SIZE, index: 0 }), x: 0, y: 0 });
  });
  const shape = (items) =>
    items.map((item) => item.title + (item.count ? `(${shape(item.items)})` : '')).join();
  expect(shape(await pdf.getOutline())).toBe('Contents,A,B one(C,D(E))');
});

test('page labels, and extra entries', async () => {
  const pdf = await opened(
    (doc) => {
      for (let n = 0; n < 5; n++) doc.addPage(SIZE).dict.set('Rotate', 90);
      doc.setPageLabel(4, { style: 'upper-alpha', start: 2, prefix: 'Ж-' });
      doc.setPageLabel(1, { style: 'lower-roman', start: 1 });
      doc.setPageLabel(2, { style: 'lower-roman', start: 2 });
      doc.catalog.set('ViewerPreferences', pdfDict({ Direction: pdfName('R2L') }));
    },
    { title: 'T' },
  );
  expect(await pdf.getPageLabels()).toEqual(['1', 'i', 'ii', 'iii', 'Ж-B']);
  expect(await pdf.getViewerPreferences()).toEqual({ DisplayDocTitle: true, Direction: 'R2L' });
  expect((await pdf.getPage(1)).rotate).toBe(90);
});

test('a flushed page draws on from the default state, with the resources of both parts', async () => {
  const bytes = await written((doc) => {
    const page = doc.addPage(SIZE);
    page.canvas.translate(50, 0).fillColor('red').opacity(0.2).rect(0, 0, 50, 50).fill();
    page.flush();
    page.canvas.opacity(0.6).rect(0, 50, 50, 50).fill();
  });
  const pixels = await pdfiumRender(bytes);
  expect(pixelAt(pixels, 75, 75)).toEqual([255, 204, 204, 255]);
  expect(pixelAt(pixels, 25, 25)).toEqual([102, 102, 102, 255]);
});

test('equal resources are written once', async () => {
  const fill = (doc) => {
    for (let n = 0; n < 3; n++) doc.addPage(SIZE).canvas.opacity(0.5).rect(0, 0, 5, 5).fill();
  };
  expect(toLatin1(await written(fill, { xref: 'table' })).match(/\/ExtGState<</g)).toHaveLength(1);
});

test('a bleed grows the sheet round the page', async () => {
  const bytes = await written(
    (doc) =>
      doc
        .addPage({ ...SIZE, bleed: 10 })
        .canvas.rect(0, 0, 100, 100)
        .fill(),
    { xref: 'table' },
  );
  expect(toLatin1(bytes)).toContain('/BleedBox[-10 -10 110 110]/TrimBox[0 0 100 100]');
  expect(inkBounds(await pdfiumRender(bytes))).toMatchObject({ left: 10, top: 10, right: 110, bottom: 110 });
});

test.each([
  ['no-pages', () => {}],
  ['bad-page-size', (doc) => doc.addPage({ width: Number.NaN, height: 10 })],
  ['bad-page-index', (doc) => doc.addPage({ ...SIZE, index: 1 })],
  ['bad-page-label', (doc) => doc.setPageLabel(0, { style: 'roman' })],
  [
    'page-closed',
    (doc) => {
      const page = onePage(doc);
      page.close();
      page.link('#a', AREA);
    },
  ],
])('misuse gives %s', async (code, fill) => {
  await expect(written(fill)).rejects.toMatchObject({ code });
});

test('pages beyond the limit of Acrobat get one warning', async () => {
  const codes = [];
  const fill = (doc) => [14_400, 15_000, 16_000].map((height) => doc.addPage({ width: 200, height }));
  await written(fill, { onWarning: ({ code, message }) => codes.push(`${code}: ${message.slice(0, 6)}`) });
  expect(codes).toEqual(['page-too-large: Page 2']);
});
