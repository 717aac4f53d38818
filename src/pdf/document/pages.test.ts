import { expect, test } from 'vitest';
import { pdfiumRender } from '../../../test/support/pdfium.js';
import { openWithPdfjs, pdfjsText } from '../../../test/support/pdfjs.js';
import { inkBounds, meanDifference } from '../../../test/support/pixels.js';
import { helloObjects, latin1, rawPdf, textOf } from '../../../test/support/raw-pdf.js';
import { Composer, image, PdfDocument } from '../../index.js';

const open = (objects) => PdfDocument.open(latin1(rawPdf(objects)));
const chapters = (name) =>
  new Composer()
    .heading(`${name}1`)
    .text('on', { link: '#end' })
    .newPage()
    .heading(`${name}2`, { id: 'end' })
    .toDocument();
const firstWords = async (bytes) => (await pdfjsText(bytes)).map((text) => text.slice(0, 2));

async function navigation(bytes) {
  const pdf = await openWithPdfjs(bytes);
  const pageOf = async (dest) =>
    pdf.getPageIndex((typeof dest === 'string' ? await pdf.getDestination(dest) : dest)[0]);
  const links = [];
  for (let at = 0; at < pdf.numPages; at++)
    for (const { dest } of await (await pdf.getPage(at + 1)).getAnnotations())
      links.push([at, await pageOf(dest)]);
  return {
    links,
    outline: await Promise.all(
      (await pdf.getOutline()).map(async ({ title, dest }) => [title, await pageOf(dest)]),
    ),
  };
}

test('merging keeps links and outlines, though both files use the same ids', async () => {
  const pdf = await chapters('A');
  pdf.pages.insert(1, await chapters('B'));
  const bytes = await pdf.toBytes();
  expect(await firstWords(bytes)).toEqual(['A1', 'B1', 'B2', 'A2']);
  expect(await navigation(bytes)).toEqual({
    links: [
      [0, 3],
      [1, 2],
    ],
    outline: [
      ['A1', 0],
      ['B1', 1],
      ['B2', 2],
      ['A2', 3],
    ],
  });
});

test('what leads to a page that is removed, or not copied, goes with it', async () => {
  const pdf = await chapters('A');
  pdf.pages.remove(-1);
  pdf.pages.append((await chapters('B')).pages[0]);
  expect(await navigation(await pdf.toBytes())).toEqual({
    links: [],
    outline: [
      ['A1', 0],
      ['B1', 1],
    ],
  });
});

test("a removed page's content leaves the file", async () => {
  const pdf = await open(helloObjects());
  pdf.pages.add();
  pdf.pages.remove(0);
  expect(textOf(await pdf.toBytes())).not.toContain('Hello');
});

test('pages move, and bad indices are errors', async () => {
  const pdf = await PdfDocument.create();
  pdf.pages.append(await chapters('A'), await chapters('B'));
  pdf.pages.reorder([3, 2, 1, 0]);
  pdf.pages.move(0, -1);
  expect(await firstWords(await pdf.toBytes())).toEqual(['B1', 'A2', 'A1', 'B2']);
  for (const work of [() => pdf.pages.remove(4), () => pdf.pages.reorder([0, 0, 1, 2])])
    expect(work).toThrow(expect.objectContaining({ code: 'bad-page-index' }));
});

test('copies of one form get distinct names, and calculate from their own fields', async () => {
  const widget = '/Type/Annot/Subtype/Widget/FT/Tx/Rect[0 0 50 20]/P 3 0 R';
  const pdf = await open([
    ...helloObjects({
      page: '/Annots[7 0 R 8 0 R]',
      catalog: '/AcroForm<</Fields[6 0 R 8 0 R]/CO[8 0 R]/DA(/F 9 Tf)/DR<</Font<</F 5 0 R>>>>>>',
    }),
    '<</T(item)/Kids[7 0 R]>>',
    `<<${widget}/T(price)/Parent 6 0 R>>`,
    `<<${widget}/T(sum)/AA<</C<</S/JavaScript/JS(AFSimple_Calculate("SUM", ["item.price"]); f("item"))>>>>>>`,
  ]);
  pdf.pages.append(pdf);
  const fields = await (await openWithPdfjs(await pdf.toBytes())).getFieldObjects();
  expect(Object.keys(fields).sort()).toEqual([
    'item',
    'item.price',
    'item_2',
    'item_2.price',
    'sum',
    'sum_2',
  ]);
  expect(fields.sum_2[0]).toMatchObject({
    page: 1,
    actions: { Calculate: ['AFSimple_Calculate("SUM", ["item_2.price"]); f("item")'] },
  });
  pdf.pages.remove(0);
  const left = await (await openWithPdfjs(await pdf.toBytes())).getFieldObjects();
  expect(Object.keys(left).sort()).toEqual(['item_2', 'item_2.price', 'sum_2']);
});

test.each([0, 90, 180, 270])(
  'drawing and composing are upright on a cropped page turned by %i',
  async (angle) => {
    const blank = () =>
      open(
        helloObjects({
          page: `/Rotate ${angle}/CropBox[20 30 280 190]`,
          content: '2 0 0 2 9 9 cm q 3 0 0 3 0 0 cm',
        }),
      );
    const [drawn, composed] = [await blank(), await blank()];
    await drawn.pages[0].draw(({ canvas, height }) => canvas.rect(10, height - 30, 40, 20).fill());
    await new Composer({ page: { margin: 10 } })
      .box({ width: 40, height: 20, background: 'black' })
      .drawOn(composed.pages[0]);
    for (const pdf of [drawn, composed])
      expect(inkBounds(await pdfiumRender(await pdf.toBytes()))).toEqual({
        left: 10,
        top: 10,
        right: 50,
        bottom: 30,
      });
  },
);

test('text drawn before a merge, and between saves, gets its font', async () => {
  const [source, pdf] = [await open(helloObjects()), await PdfDocument.create()];
  await source.pages[0].draw(({ canvas }) => canvas.text('Київ', 60, 50));
  const [page] = pdf.pages.append(source);
  await pdf.toBytes();
  await page.draw(({ canvas }) => canvas.text('Łódź', 60, 20));
  expect((await pdfjsText(await pdf.toBytes()))[0]).toMatch(/^Hello\s*Київ\s*Łódź$/);
});

test('boxes that need a second page are an error', async () => {
  const { pages } = await open(helloObjects());
  await expect(new Composer().text('a\n'.repeat(99)).drawOn(pages[0])).rejects.toMatchObject({
    code: 'does-not-fit',
  });
});

test('a page is a picture, or a background, as it is shown', async () => {
  const bytes = latin1(
    rawPdf(helloObjects({ page: '/Rotate 90/CropBox[20 30 280 190]', content: '50 50 100 20 re f' })),
  );
  const pdf = await PdfDocument.open(bytes);
  const page = { size: [160, 260], margin: 0 };
  const composers = [
    ...[image(bytes), image(bytes, { page: 1 }), image(pdf.pages[0])].map((box) =>
      new Composer({ page }).add(box),
    ),
    ...[bytes, pdf, pdf.pages[0]].map((background) =>
      new Composer({ page: { ...page, background } }).text(' '),
    ),
  ];
  const expected = await pdfiumRender(bytes);
  for (const composer of composers)
    expect(meanDifference(await pdfiumRender(await composer.toBytes()), expected)).toBeLessThan(0.01);
});
