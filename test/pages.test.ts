import { box, Composer, heading, newPage, pageBreak, text } from 'quoin';
import { describe, expect, test } from 'vitest';
import { boxesOf, failure, lines, linesOn, numbered, ruled } from './support/pages.js';
import { pdfiumRender } from './support/pdfium.js';
import { openWithPdfjs, pdfjsText } from './support/pdfjs.js';
import { pixelAt } from './support/pixels.js';

const furniture = (pages, type) => pages.map((page) => boxesOf(page, type)[0]?.text);
const counts = (pages) => pages.map((page) => linesOn(page).length);

describe('page styles', () => {
  test('with no options, a page is A4 with margins of 36 pt and an embedded font', async () => {
    const composer = new Composer().text('Łódź, Αθήνα, Київ');
    const [page] = await composer.layout();
    expect(page).toMatchObject({ width: 595.28, height: 841.89, frame: { x: 36, y: 36, width: 523.28 } });
    expect(await pdfjsText(await composer.toBytes())).toEqual([expect.stringContaining('Łódź, Αθήνα, Київ')]);
  });

  test('a composer with no content writes one page', async () => {
    expect((await openWithPdfjs(await new Composer().toBytes())).numPages).toBe(1);
  });

  test('named styles start from the default, and next leads on', async () => {
    const composer = new Composer({ page: { size: 'letter', margin: 50 } })
      .pageStyle('wide', { orientation: 'landscape', next: 'small' })
      .pageStyle('small', { size: ['2in', 300], margin: { left: 5 } });
    const pages = await composer.text('a').newPage('wide').text('b').newPage().text('c').newPage().layout();
    expect(pages.map(({ width, height, frame }) => [width, height, frame.x, frame.y])).toEqual([
      [612, 792, 50, 50],
      [792, 612, 50, 50],
      [144, 300, 5, 50],
      [144, 300, 5, 50],
    ]);
  });

  test('mirrored margins swap on even pages', async () => {
    const pages = await ruled(5, { page: { margin: [10, 5, 10, 40], mirrorMargins: true } })
      .text(lines(12))
      .layout();
    expect(pages.map(({ frame }) => frame.x)).toEqual([40, 5, 40]);
  });

  test('a template is under the content, and a background reaches into the bleed', async () => {
    const template = ({ canvas, height }) =>
      canvas
        .fillColor('blue')
        .rect(0, height - 30, 100, 30)
        .fill();
    const bytes = await ruled(10, { page: { template, background: 'lime', bleed: 9 } })
      .box({ width: 10, height: 10, background: 'red' })
      .toBytes();
    const pixels = await pdfiumRender(bytes, { scale: 1 });
    expect([pixels.width, pixels.height]).toEqual([438, 138]);
    expect(
      [
        [2, 2],
        [60, 20],
        [24, 24],
      ].map(([x, y]) => pixelAt(pixels, x, y).slice(0, 3)),
    ).toEqual([
      [0, 255, 0],
      [0, 0, 255],
      [255, 0, 0],
    ]);
  });

  test('a watermark is centred on every page', async () => {
    const pages = await ruled(50, { page: { watermark: 'DRAFT' } })
      .text(lines(60))
      .layout();
    for (const page of pages) {
      const [mark] = boxesOf(page, 'watermark')[0].children;
      expect([mark.text, Math.round(mark.x + mark.width / 2), Math.round(mark.y + mark.height / 2)]).toEqual([
        'DRAFT',
        210,
        260,
      ]);
    }
  });

  test('a receipt of automatic height is one page, just tall enough', async () => {
    const pages = await ruled(0, { page: { size: ['80mm', 'auto'], footer: 'Thank you' } })
      .add(numbered(300))
      .layout();
    expect(pages).toMatchObject([{ width: 226.77, height: 3030 }]);
    expect(boxesOf(pages[0], 'footer')[0].y).toBe(3010);
  });

  test('what the first page has no room for goes to the second', async () => {
    const pages = await ruled(10, { page: { header: ({ first }) => first && lines(6) } })
      .box({ height: 80 })
      .layout();
    expect(pages.map((page) => boxesOf(page, 'box').length)).toEqual([0, 1]);
  });

  test('margins or a header that leave no room are errors', async () => {
    expect(await failure(() => ruled(5, { page: { margin: 300 } }).toBytes())).toMatchObject({
      code: 'bad-page-size',
    });
    const error = await failure(() =>
      ruled(5, { page: { header: lines(9) } })
        .text('a')
        .toBytes(),
    );
    expect(error).toMatchObject({
      code: 'does-not-fit',
      message: expect.stringMatching(/the header.*400 × 90 pt.*400 × 50 pt/),
    });
  });
});

describe('breaks', () => {
  test.each([
    ['a break at the start or the end adds no page', [pageBreak(), 'a', pageBreak()], [1]],
    ['two in a row ask for a blank page', ['a', pageBreak(), pageBreak(), 'b'], [1, 0, 1]],
    ['a break after a full page adds none', [text(lines(50)), pageBreak(), 'b'], [50, 1]],
    [
      'a break and breakBefore are one',
      [
        'a',
        pageBreak(),
        heading('b', { breakBefore: 'page' }),
        newPage(),
        heading('c', { breakBefore: 'page' }),
      ],
      [1, 1, 1],
    ],
    ['newPage at the start adds none, and at the end adds one', [newPage(), 'a', newPage()], [1, 0]],
    [
      'a right-hand start adds a blank page only if need be',
      ['a', heading('b', { breakBefore: 'right' }), pageBreak(), 'c', heading('d', { breakBefore: 'right' })],
      [1, 0, 1, 1, 1],
    ],
    ['an empty drawing at the end adds none', [text(lines(50)), box({})], [50]],
  ])('%s', async (_, children, expected) => {
    expect(counts(await ruled().add(children).layout())).toEqual(expected);
  });
});

describe('headers and footers', () => {
  const header = ({ first }) => lines(first ? 8 : 1, 'head');
  const footer = ({ last }) => last && lines(12, 'foot');

  test('each body shrinks by what is measured', async () => {
    const pages = await ruled(50, { page: { header, footer } }).add(numbered(120)).layout();
    expect(pages.map(({ frame }) => [frame.y, frame.height])).toEqual([
      [90, 420],
      [20, 490],
      [20, 370],
    ]);
    expect(counts(pages)).toEqual([42, 49, 29]);
  });

  test('a last footer that forces a page takes some content with it', async () => {
    const pages = await ruled(50, { page: { header, footer } }).add(numbered(85)).layout();
    expect(counts(pages)).toEqual([42, 42, 1]);
    expect(furniture(pages, 'footer').map(Boolean)).toEqual([false, false, true]);
  });

  test('or has a page to itself, if nothing can go with it', async () => {
    const pages = await ruled(50, { page: { footer } }).box({ height: 450 }).layout();
    expect(furniture(pages, 'footer').map(Boolean)).toEqual([false, true]);
  });

  test('"page x of y" reaches the file', async () => {
    const composer = ruled(5, {
      page: {
        header: ({ odd }) => (odd ? 'odd' : 'even'),
        footer: ({ page, pages }) => `Page ${page} of ${pages}`,
      },
    });
    const texts = await pdfjsText(await composer.add(numbered(8)).toBytes());
    expect(texts.map((page) => page.match(/odd|even|Page.*/g))).toEqual([
      ['odd', 'Page 1 of 3'],
      ['even', 'Page 2 of 3'],
      ['odd', 'Page 3 of 3'],
    ]);
  });

  test('page === pages finds the last page', async () => {
    const pages = await ruled(5, { page: { footer: ({ page, pages }) => (page === pages ? 'end' : 'more') } })
      .add(numbered(10))
      .layout();
    expect(furniture(pages, 'footer')).toEqual(['more', 'more', 'end']);
  });

  test('numbers restart in each section, and the viewer shows the same labels', async () => {
    const composer = ruled(5, {
      page: { footer: (info) => `${info.label}/${info.pages} ${info.documentPage}/${info.documentPages}` },
    });
    composer
      .newPage({ numberStyle: 'lower-roman' })
      .add(numbered(10))
      .newPage({ pageNumber: 1, side: 'right' })
      .add(numbered(6));
    expect(furniture(await composer.layout(), 'footer')).toEqual([
      'i/3 1/6',
      'ii/3 2/6',
      'iii/3 3/6',
      undefined,
      '1/2 5/6',
      '2/2 6/6',
    ]);
    expect(await (await openWithPdfjs(await composer.toBytes())).getPageLabels()).toEqual([
      'i',
      'ii',
      'iii',
      'iv',
      '1',
      '2',
    ]);
  });
});
