import { Composer } from 'quoin';
import * as low from 'quoin/pdf';
import { expect, test } from 'vitest';

const bytes = await new Composer({ style: { font: 'Helvetica' } })
  .text('a', { layer: 'Notes' })
  .field('name')
  .toBytes();
const open = () => low.PdfDocument.open(bytes);

test.each([
  (pdf) => pdf.objects.delete(undefined),
  (pdf) => pdf.objects.lookup('1'),
  (pdf) => pdf.put(undefined, 1),
  (pdf) => pdf.add(undefined),
  (pdf) => pdf.revisions.current.lookup(null),
  (pdf) => pdf.setMetadata(),
  (pdf) => pdf.setNames('Dests', [['a', 1]]),
  (pdf) => pdf.beforeSave('later'),
  (pdf) => pdf.ensureDict(undefined, 'A'),
  (pdf) => pdf.pages.map(),
  (pdf) => pdf.pages[0].annotations.remove(),
  (pdf) => pdf.attachments.list(null),
  async (pdf) => (await pdf.fonts.list()[0].load()).decode('a'),
  async (pdf) => (await pdf.fonts.list()[0].load()).hasGlyph(-1),
  () => new low.Tokenizer('1 0 R'),
  () => low.PdfString.fromText(),
  () => new low.PdfString('a'),
  () => new low.PdfStream({}, new Uint8Array(0)),
  () => new low.PdfDocument(),
  () => low.getFilter('FlateDecode').decode('a'),
  () => low.fileSpec(5),
  () => low.readFileSpec(low.pdfDict()),
  () => low.registerFilter('Mine', {}),
  () => low.registerSecurityHandler(),
  () => low.applyFormat('number', '1'),
])('%s is a bad-value', (misuse) => expect(open().then(misuse)).rejects.toMatchObject({ code: 'bad-value' }));

test.each([
  ['value', (pdf) => pdf.form.fields[0], 'form.fill'],
  ['required', (pdf) => pdf.form.fields[0], 'dict'],
  ['width', (pdf) => pdf.pages[0], 'mediaBox'],
  ['length', (pdf) => pdf.pages, 'remove()'],
  ['encryption', (pdf) => pdf, 'encrypt()'],
  ['name', (pdf) => pdf.layers.list()[0], 'Add a layer'],
])('assigning to %s says what to do instead', async (name, ownerIn, advice) => {
  const owner = ownerIn(await open());
  expect(() => Object.assign(owner, { [name]: 1 })).toThrow(
    expect.objectContaining({ code: 'read-only', hint: expect.stringContaining(advice) }),
  );
});

test('a misspelt metadata entry gets a suggestion', async () => {
  const { metadata } = await open();
  expect(() => Object.assign(metadata, { titel: 'a' })).toThrow(
    expect.objectContaining({ code: 'unknown-option', hint: expect.stringContaining('title') }),
  );
});
