import { PdfDocument } from 'quoin/pdf';
import { expect, test } from 'vitest';
import { pdfjsText } from '../../test/support/pdfjs.js';

test('the PDF layer writes text on its own', async () => {
  const pdf = await PdfDocument.create();
  const page = pdf.pages.add([200, 100]);
  await page.draw(({ canvas }) => canvas.text('Łódź (1)', 20, 60).text('Київ', 20, 20));
  expect(await pdfjsText(await pdf.toBytes())).toEqual(['Łódź (1)\nКиїв']);
});
