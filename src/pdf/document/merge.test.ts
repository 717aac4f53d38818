import { Composer, PdfDocument } from 'quoin';
import { expect, test } from 'vitest';
import { pdfiumRender } from '../../../test/support/pdfium.js';
import { openWithPdfjs } from '../../../test/support/pdfjs.js';
import { inkBounds } from '../../../test/support/pixels.js';
import { helloObjects, latin1, rawPdf, textOf } from '../../../test/support/raw-pdf.js';

const labelled = (nums) =>
  PdfDocument.open(
    latin1(
      rawPdf([
        `<</Type/Catalog/Pages 2 0 R${nums ? `/PageLabels<</Nums[${nums}]>>` : ''}>>`,
        '<</Type/Pages/Kids[3 0 R 4 0 R 5 0 R]/Count 3/MediaBox[0 0 99 99]>>',
        ...Array(3).fill('<</Type/Page/Parent 2 0 R>>'),
      ]),
    ),
  );
const labelsOf = async (pdf) => (await openWithPdfjs(await pdf.toBytes())).getPageLabels();

test('labels go with their pages, over several saves', async () => {
  const pdf = await labelled('0<</P(Cover)>>1<</S/r>>');
  pdf.pages.append(await labelled(), (await labelled('0<</S/D/P(A-)/St 4>>')).pages.slice(1));
  expect(await labelsOf(pdf)).toEqual(['Cover', 'i', 'ii', '4', '5', '6', 'A-5', 'A-6']);
  pdf.pages.remove(1, 3);
  pdf.pages.move(-1, 0);
  expect(await labelsOf(pdf)).toEqual(['A-6', 'Cover', 'ii', '5', '6', 'A-5']);
});

test('pages that just count from 1 go on doing so', async () => {
  const pdf = await labelled('0<</S/D>>');
  pdf.pages.append(await labelled('0<</S/D>>'));
  pdf.pages.remove(0);
  expect(await labelsOf(pdf)).toEqual(['1', '2', '3', '4', '5']);
});

test('a whole document brings its attachments, under free names, and some of its pages do not', async () => {
  const make = (data) =>
    new Composer().text('a').newPage().text('b').attach(latin1(data), { name: 'a.csv' }).toDocument();
  const [pdf, other] = [await make('one'), await make('two')];
  other.attachments.add(new Blob(['three']).stream(), { name: 'b.csv' });
  pdf.pages.append((await make('lost')).pages[0], other, pdf);
  const bytes = await pdf.toBytes();
  const files = Object.values(await (await openWithPdfjs(bytes)).getAttachments());
  expect(Object.fromEntries(files.map(({ filename, content }) => [filename, textOf(content)]))).toEqual({
    'a.csv': 'one',
    'a (2).csv': 'two',
    'b.csv': 'three',
  });
  expect((await PdfDocument.open(bytes)).attachments.list({ all: true })).toHaveLength(3);
});

test('what cannot be merged is named in a warning', async () => {
  const pdf = await PdfDocument.create();
  pdf.pages.add();
  const catalog = '/StructTreeRoot<<>>/Names<</JavaScript<</Names[(a)<</S/JavaScript/JS(1)>>]>>>>';
  pdf.pages.append(await PdfDocument.open(latin1(rawPdf(helloObjects({ catalog })))));
  expect(pdf.warnings).toMatchObject([
    { code: 'not-merged', message: expect.stringContaining('tags and document scripts') },
  ]);
});

test('a hidden layer stays hidden when merged, also into a file that shares its arrays', async () => {
  const catalog = '/OCProperties<</OCGs 6 0 R/D<</ON 6 0 R/Order 6 0 R>>>>';
  const pdf = await PdfDocument.open(
    latin1(rawPdf([...helloObjects({ catalog }), '[7 0 R]', '<</Type/OCG/Name(Own)>>'])),
  );
  pdf.pages.append(
    await new Composer({ layers: { Off: { visible: false } } }).text('x', { layer: 'Off' }).toDocument(),
  );
  expect(pdf.layers.list().map(({ name, visible }) => [name, visible])).toEqual([
    ['Own', true],
    ['Off', false],
  ]);
  expect(pdf.getArray(pdf.get(pdf.catalog, 'OCProperties'), 'OCGs')).toHaveLength(2);
  expect(inkBounds(await pdfiumRender(await pdf.toBytes(), { page: 2 }))).toBeUndefined();
});

test('a rewrite holds no outline item of a removed page', async () => {
  const pdf = await new Composer().heading('Kept').newPage().heading('Withheld').toDocument();
  pdf.pages.remove(1);
  const saved = await PdfDocument.open(await pdf.toBytes());
  expect([...saved.objects].flatMap(({ object }) => saved.getText(object, 'Title') ?? [])).toEqual(['Kept']);
});

test.each([
  ['[3 0 R]', '[3 0 R 2 0 R]'],
  ['Count 1', 'Count 7'],
])('a rewrite mends a page tree that has, for %s, %s', async (sound, faulty) => {
  const pdf = await PdfDocument.open(
    latin1(rawPdf(helloObjects().map((object) => object.replace(sound, faulty)))),
  );
  const saved = await PdfDocument.open(await pdf.toBytes());
  const tree = saved.getDict(saved.catalog, 'Pages');
  expect([tree.get('Count'), tree.get('Kids').length, saved.pages[0].width]).toEqual([1, 1, 300]);
});

test('a signature that a rewrite breaks, and XFA that a merge drops, are warned of', async () => {
  const catalog = '/AcroForm<</SigFlags 3/XFA[]/Fields[<</FT/Sig/T(Seal)/V<</ByteRange[0 1 2 3]>>>>]>>';
  const pdf = await PdfDocument.open(latin1(rawPdf(helloObjects({ catalog }))));
  pdf.pages.append(await new Composer().field('a').toDocument());
  await pdf.toBytes({ incremental: true });
  expect(pdf.warnings.map(({ code }) => code)).toEqual(['xfa-dropped']);
  await pdf.toBytes();
  expect(pdf.warnings[1]).toMatchObject({
    code: 'signature-broken',
    message: expect.stringContaining('Seal'),
  });
});
