import { DocumentWriter, FontLibrary, MemorySink, settle } from 'quoin/pdf';
import { expect, test } from 'vitest';
import { pdfjsText } from '../../test/support/pdfjs.js';

test('the PDF layer writes text on its own', async () => {
  const sink = new MemorySink();
  const doc = new DocumentWriter(sink, { fonts: new FontLibrary() });
  const page = doc.addPage({ width: 200, height: 100 });
  await settle(() => page.canvas.text('Łódź (1)', 20, 60));
  page.flush();
  await settle(() => page.canvas.text('Київ', 20, 20));
  await doc.finish();
  expect(await pdfjsText(sink.bytes())).toEqual(['Łódź (1)\nКиїв']);
});
