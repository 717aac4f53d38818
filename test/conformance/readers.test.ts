// The other tests trust these readers, so they are tried on a file that Quoin did not write.
import { describe, expect, test } from 'vitest';
import { pdfiumRender, pdfiumText } from '../support/pdfium.js';
import { pdfjsItems, pdfjsRender, pdfjsText } from '../support/pdfjs.js';
import { differingShare, inkBounds, maxDifference, meanDifference, pixelAt } from '../support/pixels.js';
import {
  corpus,
  mupdfRender,
  mupdfText,
  popplerRender,
  popplerText,
  qpdfCheck,
  run,
} from '../support/tools.js';

function twoPages(lengthError = 0) {
  const page = (contents) =>
    `<</Type/Page/Parent 2 0 R/MediaBox[0 0 100 50]/Contents ${contents} 0 R/Resources<</Font<</F 7 0 R>>>>>>`;
  const stream = (data) => `<</Length ${data.length + lengthError}>>stream\n${data}\nendstream`;
  const objects = [
    '<</Type/Catalog/Pages 2 0 R>>',
    '<</Type/Pages/Count 2/Kids[3 0 R 4 0 R]>>',
    page(5),
    page(6),
    stream('BT/F 10 Tf 20 30 Td(One)Tj ET'),
    stream('BT/F 10 Tf 20 30 Td(Two)Tj ET 1 0 0 rg 0 0 10 10 re f'),
    '<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>',
  ];
  let [body, xref] = ['%PDF-1.7\n', 'xref\n0 8\n0000000000 65535 f \n'];
  for (const [i, object] of objects.entries()) {
    xref += `${String(body.length).padStart(10, '0')} 00000 n \n`;
    body += `${i + 1} 0 obj\n${object}\nendobj\n`;
  }
  return Buffer.from(`${body}${xref}trailer<</Size 8/Root 1 0 R>>\nstartxref\n${body.length}\n%%EOF\n`);
}

describe.each([
  ['pdf.js', pdfjsText, pdfjsRender],
  ['PDFium', pdfiumText, pdfiumRender],
  ['poppler', popplerText, popplerRender],
  ['MuPDF', mupdfText, mupdfRender],
])('%s', (_name, text, render) => {
  test('gives the text of each page', async () => {
    expect(await text(twoPages())).toEqual(['One', 'Two']);
  });

  test('renders the chosen page as RGBA on white, from the top', async () => {
    const pixels = await render(twoPages(), { page: 2, scale: 2 });
    expect([pixels.width, pixels.height]).toEqual([200, 100]);
    expect(pixelAt(pixels, 10, 90)).toEqual([255, 0, 0, 255]);
    expect(pixelAt(pixels, 10, 10)).toEqual([255, 255, 255, 255]);
    expect(inkBounds(pixels)).toMatchObject({ left: 0, bottom: 100 });
  });
});

test('pdf.js places text from the bottom left corner', async () => {
  expect((await pdfjsItems(twoPages()))[0]).toMatchObject([{ text: 'One', x: 20, y: 30, fontSize: 10 }]);
});

test('differences are measured per pixel, by the worst channel', () => {
  const image = (...data) => ({ width: 2, height: 1, data: Uint8Array.from(data) });
  const [a, b] = [image(0, 0, 0, 255, 9, 9, 9, 255), image(4, 10, 0, 255, 9, 9, 9, 255)];
  expect([maxDifference(a, b), meanDifference(a, b)]).toEqual([10, 5]);
  expect([differingShare(a, b, 9), differingShare(a, b, 10)]).toEqual([0.5, 0]);
});

test('qpdfCheck fails on a mere warning', () => {
  expect(qpdfCheck(twoPages())).toContain('No syntax or stream encoding errors');
  expect(() => qpdfCheck(twoPages(-3))).toThrow(/ended with 3:\nWARNING/);
});

test('what is missing fails with the remedy', () => {
  expect(() => run('quoin-absent-tool', [])).toThrow(/apt-get install/);
  expect(() => corpus('absent')).toThrow(/QUOIN_SHARED/);
});
