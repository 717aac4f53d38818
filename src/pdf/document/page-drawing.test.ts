import { box, Composer, image, PdfDocument } from 'quoin';
import { expect, test } from 'vitest';
import { pdfiumRender } from '../../../test/support/pdfium.js';
import { openWithPdfjs, pdfjsRender, pdfjsText } from '../../../test/support/pdfjs.js';
import { pixelAt } from '../../../test/support/pixels.js';
import { helloObjects, latin1, rawPdf, rawStream } from '../../../test/support/raw-pdf.js';

const open = (options) => PdfDocument.open(latin1(rawPdf(helloObjects(options))));
const page = { size: [100, 100], margin: 0 };
const layers = { Off: { visible: false } };

test.each([
  [true, [255, 0, 0, 255]],
  [false, [0, 0, 255, 255]],
])('drawOn with under: %s', async (under, color) => {
  const pdf = await open({ content: '1 0 0 rg 0 0 100 200 re f' });
  await new Composer({ page }).add(box({ height: 50, background: 'blue' })).drawOn(pdf.pages[0], { under });
  const pixels = await pdfiumRender(await pdf.toBytes());
  expect([pixelAt(pixels, 50, 20), pixelAt(pixels, 200, 20)]).toEqual([color, [0, 0, 255, 255]]);
});

test('drawOn brings fields, inner links and attachments to a rotated page', async () => {
  const pdf = await open({ page: '/Rotate 90' });
  await new Composer({ page })
    .add(
      box({ height: 40, margin: 0, background: 'red', link: '#end' }),
      box({ height: 10, margin: 0, id: 'end' }),
    )
    .field('who', { value: 'Sales' })
    .attach(latin1('a,b'), { name: 'a.csv' })
    .drawOn(pdf.pages[0]);
  await pdf.form.fill({ who: 'Legal' });
  const read = await openWithPdfjs(await pdf.toBytes());
  const annotations = await (await read.getPage(1)).getAnnotations();
  const { rect, dest } = annotations.find(({ subtype }) => subtype === 'Link');
  expect(rect).toEqual([0, 0, 40, 200]);
  expect(dest).toMatchObject([{ num: 3 }, { name: 'XYZ' }, 40, 0, null]);
  expect(annotations.find(({ fieldName }) => fieldName)).toMatchObject({ fieldValue: 'Legal', rotation: 90 });
  expect(Object.keys(await read.getAttachments())).toEqual(['a.csv']);
});

test('a save waits for drawings that nobody awaited', async () => {
  const [pdf, other] = [await open(), await new Composer().text('Laid').toDocument()];
  new Composer().text('Composed').drawOn(pdf.pages[0]);
  pdf.pages[0].overlay(other.pages[0]);
  expect((await pdfjsText(await pdf.toBytes()))[0]).toMatch(/Composed.*Laid|Laid.*Composed/s);
});

test('a drawing can use a page of its own document, with the fonts that were drawn on it', async () => {
  const pdf = await open();
  const [first, second, third] = [pdf.pages[0], pdf.pages.add(), pdf.pages.add()];
  await first.draw(({ canvas }) => canvas.text('Drawn', 20, 20));
  await second.draw(async ({ canvas }) => {
    canvas.text('Before', 20, 700);
    canvas.image(await first.toImage(), 0, 0);
    canvas.text('Quiz', 20, 600);
  });
  await new Composer().add(image(first)).drawOn(third);
  const texts = await pdfjsText(await pdf.toBytes());
  expect(texts[1]).toMatch(/Before.*Hello.*Drawn.*Quiz/s);
  expect(texts[2]).toMatch(/Hello.*Drawn/s);
});

test.each([
  ['pdf.js', pdfjsRender],
  ['PDFium', pdfiumRender],
])('%s hides a hidden layer of a page that is used as a picture', async (_, render) => {
  const bar = (layer) => box({ height: 10, margin: 0, background: 'black', layer });
  const source = await new Composer({ page, layers }).add(bar('On'), bar('Off')).toDocument();
  const drawn = await PdfDocument.create();
  await drawn.pages
    .add([100, 100])
    .draw(async ({ canvas }) => canvas.image(await source.pages[0].toImage(), 0, 0));
  const pictured = new Composer({ page }).add(image(await source.toBytes(), { margin: 0 }));
  for (const made of [drawn, pictured, new Composer({ page: { ...page, background: source } }).text('')]) {
    const pixels = await render(await made.toBytes());
    expect([5, 15].map((y) => pixelAt(pixels, 50, y)[0])).toEqual([0, 255]);
  }
});

test.each([
  ['pdf.js', pdfjsRender],
  ['PDFium', pdfiumRender],
])('%s shows the printed annotations of a page that is used as a picture', async (_, render) => {
  // Printed, not printed, hidden, and in a hidden layer.
  const stamps = ['/F 4', '', '/F 6', '/F 4/OC 7 0 R'].map(
    (entries, at) => `<</Subtype/Stamp/Rect[${at * 50} 0 ${at * 50 + 40} 200]/AP<</N 6 0 R>>${entries}>>`,
  );
  const objects = helloObjects({
    page: `/Annots[${stamps.join('')}]`,
    catalog: '/OCProperties<</OCGs[7 0 R]/D<</OFF[7 0 R]>>>>',
    content: '200 0 40 200 re f',
  });
  const extra = [rawStream('1 1 1 1 re f', '/BBox[1 1 2 2]'), '<</Type/OCG/Name(Draft)>>'];
  const source = await PdfDocument.open(latin1(rawPdf([...objects, ...extra])));
  const overlaid = await PdfDocument.create();
  await overlaid.pages.add([300, 200]).overlay(source.pages[0]);
  for (const made of [new Composer({ page: { size: [300, 200], background: source } }).text(''), overlaid]) {
    const pixels = await render(await made.toBytes());
    expect([20, 70, 120, 170, 220].map((x) => pixelAt(pixels, x, 100)[0])).toEqual([0, 255, 255, 255, 0]);
  }
  expect(await source.toBytes({ incremental: true })).toEqual(latin1(rawPdf([...objects, ...extra])));
});

test('the boxes of a page can be set', async () => {
  const pdf = await open();
  pdf.pages[0].cropBox = [10, 20, 110, 70];
  expect((await (await openWithPdfjs(await pdf.toBytes())).getPage(1)).view).toEqual([10, 20, 110, 70]);
});

test.each([
  ['unknown-option', () => PdfDocument.open(latin1('%PDF-'), { pasword: 'x' })],
  ['bad-value', () => PdfDocument.open(latin1('%PDF-'), 'secret')],
  ['bad-value', (pdf) => pdf.toBytes({ optimize: 'yes' })],
  ['bad-value', (pdf) => pdf.pages[0].draw()],
  ['unknown-option', (pdf) => pdf.pages[0].draw(() => {}, { undr: true })],
  ['bad-value', (pdf) => pdf.pages[0].overlay(pdf)],
  ['bad-page-index', (pdf) => pdf.pages.reorder()],
  ['bad-page-size', (pdf) => Object.assign(pdf.pages[0], { cropBox: [0, 0, 0, 0] })],
  ['bad-value', (pdf) => pdf.attachments.add(latin1('a'), { name: 'a' }).extract()],
])('misuse %# is %s', async (code, misuse) => {
  await expect(open().then(misuse)).rejects.toMatchObject({ code });
});
