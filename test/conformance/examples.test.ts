import type { BoxLayout } from 'quoin';
import { describe, expect, test } from 'vitest';
import { examples } from '../../examples/shared/catalogue.js';
import { pdfiumRender, pdfiumText } from '../support/pdfium.js';
import { pdfjsRender, pdfjsText } from '../support/pdfjs.js';
import { inkBounds } from '../support/pixels.js';
import { qpdfCheck } from '../support/tools.js';

const runsOf = (box: BoxLayout): string[] => [
  ...box.runs.map((run) => run.text),
  ...box.children.flatMap(runsOf),
];
/** Readers differ over spaces and over a hyphen at a line's end; other scripts have tests of their own. */
const latinLetters = (text: string) => text.replace(/[^A-Za-z0-9]/g, '');

describe.each(examples)('$name', ({ name, compose }) => {
  test('passes qpdf with no warning, and is the same bytes each time', async () => {
    const bytes = await (await compose()).toBytes();
    await qpdfCheck(bytes);
    expect(Buffer.compare(await (await compose()).toBytes(), bytes)).toBe(0);
  });

  test.each([
    ['pdf.js', pdfjsText, pdfjsRender],
    ['PDFium', pdfiumText, pdfiumRender],
  ])('%s draws it and gives back its text', async (reader, extract, render) => {
    const [bytes, pages] = [await (await compose()).toBytes(), await (await compose()).layout()];
    const extracted = (await extract(bytes)).map(latinLetters);
    expect(extracted).toHaveLength(pages.length);
    for (const page of pages) {
      const words = page.boxes.flatMap(runsOf).flatMap((run) => run.split(/[^A-Za-z0-9]+/));
      const found = (word: string) => extracted[page.number - 1].includes(word);
      // In a right-to-left line, PDFium swaps the letters and the digits of a word, whatever the file says.
      const turned = (word: string) =>
        name === 'arabic-invoice' && reader === 'PDFium' && found(word.replace(/^(\D+)(\d+)$/, '$2$1'));
      expect(words.filter((word) => !found(word) && !turned(word))).toEqual([]);
    }
    expect(inkBounds(await render(bytes, { page: 1, scale: 0.5 }))).toBeDefined();
  });
});
