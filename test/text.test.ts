import { Composer, type Style, span, text } from 'quoin';
import { describe, expect, test } from 'vitest';
import { WORLD_FONTS } from '../examples/shared/world-fonts.js';
import { boxesOf, failure, lines, linesOn, ruled } from './support/pages.js';
import { pdfiumRender, pdfiumText } from './support/pdfium.js';
import { openWithPdfjs, pdfjsText } from './support/pdfjs.js';

const first = async (composer: Composer) => (await composer.layout())[0];
const runsOf = async (composer: Composer) => boxesOf(await first(composer)).flatMap(({ runs }) => runs);
/** In Courier, where a letter is 6 pt wide and the body starts at 10 pt. */
const set = async (content, style?: Style) => linesOn(await first(ruled().text(content, style)));
const starts = async (content, style?: Style) =>
  (await runsOf(ruled().text(content, style))).filter((run) => run.text.trim()).map(({ x }) => x - 10);
const world = (options = {}) => new Composer({ ...WORLD_FONTS, ...options });
/** The runs of each line from left to right, each in its reading order. */
async function visual(composer: Composer) {
  const runs = await runsOf(composer);
  return [...new Set(runs.map(({ baseline }) => baseline))].map((baseline) =>
    runs
      .filter((run) => run.baseline === baseline && run.text.trim())
      .sort((a, b) => a.x - b.x)
      .map((run) => run.text.trim()),
  );
}

describe('right to left', () => {
  const hebrew = 'חשבונית 1042 (ACME Ltd) לתשלום';
  const style = { font: 'Hebrew' };

  test.each([{ direction: 'rtl' }, { lang: 'he' }, {}] as const)(
    'is reordered line by line with %j',
    async (own) => {
      expect(await visual(world({ style }).text(hebrew, own))).toEqual([
        [') לתשלום', 'ACME Ltd', '(', '1042', 'חשבונית'],
      ]);
      const wrapped = () => world({ style }).text(hebrew, { ...own, width: 110, align: 'left' });
      expect(await visual(wrapped())).toEqual([
        ['ACME', '(', '1042', 'חשבונית'],
        [') לתשלום', 'Ltd'],
      ]);
      expect(Math.max(...(await runsOf(wrapped())).slice(-2).map(({ x, width }) => x + width))).toBeCloseTo(
        146,
        1,
      );
    },
  );

  test('brackets face inwards', async () => {
    const picture = async (content, direction) =>
      (
        await pdfiumRender(
          await new Composer()
            .text(content, { direction, textAlign: 'left', fontFeatures: { kern: false } })
            .toBytes(),
        )
      ).data;
    expect(Buffer.compare(await picture('(a)', 'rtl'), await picture('(a)', 'ltr'))).toBe(0);
  });

  test('a list, a table and columns start at the right, and a number keeps its order', async () => {
    const sum = 'المجموع ١٢٥٠ ريال';
    const arabic = () => world({ style: { font: 'Arabic', direction: 'rtl' } });
    expect(await visual(arabic().list([sum]))).toEqual([['ريال', '١٢٥٠', 'المجموع', '•']]);
    expect(await visual(arabic().table({ rows: [[sum, 'B']] }))).toEqual([['B', 'ريال', '١٢٥٠', 'المجموع']]);
    expect(await visual(arabic().columns([text('A'), text('B')], { count: 2 }))).toEqual([['B', 'A']]);
    expect(await visual(world({ lang: 'ar' }).table({ rows: [['A', 'B']] }))).toEqual([['B', 'A']]);
  });

  test('a name keeps to the side of the language round it', async () => {
    expect((await runsOf(world({ lang: 'en' }).text('محمد')))[0].x).toBe(36);
    expect((await runsOf(world().text('محمد')))[0].x).toBeGreaterThan(500);
  });

  test('a span with a direction is isolated', async () => {
    const call = (number) => visual(world({ style }).text(['טלפון ', number]));
    expect(await call('03 555')).toEqual([['555', '03', 'טלפון']]);
    expect(await call(span('03 555', { direction: 'ltr' }))).toEqual([['03 555', 'טלפון']]);
  });

  test('a link that reordering cuts in two has two areas', async () => {
    const bytes = await world()
      .text(['a ', span('b אב', { link: 'https://example.com' }), 'גד'])
      .toBytes();
    expect(await (await (await openWithPdfjs(bytes)).getPage(1)).getAnnotations()).toHaveLength(2);
  });

  test('letter spacing leaves joined letters joined', async () => {
    const width = async (letterSpacing) => (await runsOf(world().text('محمد', { letterSpacing })))[0].width;
    expect(await width(3)).toBe(await width(0));
  });
});

test('a long URL in a narrow cell wraps with no hyphen, and each line is a link', async () => {
  const url = `https://example.com/${'documentation/hyphenation/'.repeat(4)}internationalize`;
  const compose = () =>
    new Composer({ style: { hyphenate: true } }).table({
      rows: [[span(url, { link: url })]],
      columns: [100],
    });
  const shown = linesOn(await first(compose()));
  expect([url.length, shown.join('')]).toEqual([140, url]);
  const links = await (await (await openWithPdfjs(await compose().toBytes())).getPage(1)).getAnnotations();
  expect(links.map((link) => link.url)).toEqual(shown.map(() => url));
});

test('hyphenated text copies whole', async () => {
  const typed = 'Das Gewicht des Berichts und sämtliche Rechnungsteile werden zusammengefasst';
  const bytes = await new Composer({ lang: 'de' }).text(typed, { width: 60, textAlign: 'justify' }).toBytes();
  const [pdfjs] = await pdfjsText(bytes);
  expect(pdfjs).toContain('-\n');
  expect(pdfjs.replaceAll('-\n', '').split(/\s+/).join(' ').trim()).toBe(typed);
  const [pdfium] = await pdfiumText(bytes);
  expect(
    pdfium
      .replace(/[^\p{L}\s]\s*/gu, '')
      .split(/\s+/)
      .join(' ')
      .trim(),
  ).toBe(typed);
});

test('each cluster finds a font on one baseline, and a missing one is a warning or an error', async () => {
  const typed = 'Łódź Αθήνα 東京 ₹40 ሀሀ';
  const runs = await runsOf(world().text(typed));
  expect(runs.find((run) => run.text === '東京')?.font).toMatch(/Sawarabi/);
  expect(new Set(runs.map(({ baseline }) => baseline)).size).toBe(1);
  const warnings: string[] = [];
  await world({ onWarning: ({ message }) => warnings.push(message) })
    .text(typed)
    .toBytes();
  expect(warnings).toEqual([expect.stringContaining('U+1200')]);
  const error = await failure(() => world({ missingGlyphs: 'error' }).text(typed).toBytes());
  expect([error.code, error.message]).toEqual(['missing-glyph', `On page 1: ${warnings[0]}`]);
});

describe('white space', () => {
  test.each([
    ['pre-wrap', ['a  b', ' c d']],
    ['pre-line', ['a b', 'c d']],
    ['normal', ['a b c', 'd']],
  ] as const)('%s', async (whiteSpace, expected) => {
    expect(await set('a  b\n c d', { whiteSpace, width: 30 })).toEqual(expected);
  });

  test('a span that may not wrap moves down whole', async () => {
    expect(await set(['a ', span('b c', { whiteSpace: 'nowrap' })], { width: 24 })).toEqual(['a', 'b c']);
  });

  test('tabs go to their stops, and then to every eighth space', async () => {
    expect(await starts('a\tb\t\tc')).toEqual([0, 48, 144]);
    expect(await starts('\ta', { tabSize: 2 })).toEqual([12]);
    const tabStops = [
      30,
      { position: 90, align: 'center' },
      { position: 150, align: 'right' },
      { position: '50%', align: 'decimal' },
    ] as const;
    expect(await starts('\ta\tbb\tcc\t12.5\te', { tabStops })).toEqual([30, 84, 138, 188, 240]);
    expect(await starts('\t1.000,5', { lang: 'de', tabStops: [{ position: 90, align: 'decimal' }] })).toEqual(
      [60],
    );
    expect(await starts('a\tb', { direction: 'rtl' })).toEqual([394, 346]);
    expect(await set('a\tb', { tabStops: [{ position: 42, leader: '.' }] })).toEqual(['a.... b']);
  });
});

describe('fitting', () => {
  test('text is cut after maxLines, at a word if one is near', async () => {
    expect(await set('one two three four five six', { width: 66, maxLines: 2 })).toEqual([
      'one two',
      'three four…',
    ]);
    expect(await set('a bcdefghijklmn', { width: 48, maxLines: 1 })).toEqual(['a bcdef…']);
    expect(await set('one\ntwo', { maxLines: 1, ellipsis: false })).toEqual(['one']);
    expect(await set('one\ntwo', { maxLines: 2 })).toEqual(['one', 'two']);
  });

  test('maxLines counts across pages', async () => {
    const pages = await ruled(4).text(lines(20), { maxLines: 7 }).layout();
    expect(pages.map(linesOn)).toEqual([
      ['line1', 'line2', 'line3', 'line4'],
      ['line5', 'line6', 'line7…'],
    ]);
  });

  test('text shrinks to its line, to its box, and no further than its least size', async () => {
    const sizes = async (style) =>
      (await runsOf(ruled().text('aaaa bbbbb', { shrinkToFit: true, ...style }))).map(
        ({ fontSize }) => fontSize,
      );
    expect(await sizes({})).toEqual([10]);
    expect(await sizes({ width: 45 })).toEqual([7.5]);
    expect(await sizes({ width: 40, height: 16 })).toEqual([8, 8]);
    expect(await sizes({ width: 24, maxLines: 2 })).toEqual([8, 8]);
    expect(await sizes({ width: 45, minFontSize: 9 })).toEqual([9, 9]);
  });

  test('a drop capital stands on its last line, and the text goes on whole on the next page', async () => {
    const typed = `“Once${' upon a time'.repeat(12)}`;
    const pages = await ruled(5).text(typed, { dropCap: 3, width: 150 }).layout();
    const [capital, ...rest] = pages[0].boxes[0].runs;
    expect([capital.text, capital.baseline]).toEqual(['“O', rest[2].baseline]);
    expect(rest.map(({ x }) => x > capital.x + capital.width)).toEqual([true, true, true, false, false]);
    expect(pages.flatMap(linesOn).join('').replaceAll(' ', '')).toBe(typed.replaceAll(' ', ''));
  });
});

describe('letters', () => {
  const picture = async (style: Style) =>
    (await pdfiumRender(await new Composer().text('Office 1170', style).toBytes())).data;

  test.each<Style>([
    { smallCaps: true },
    { figures: 'oldstyle' },
    { figures: 'proportional' },
    { ligatures: false },
    { textStroke: 1 },
    { textStroke: { fill: false } },
  ])('%j changes the ink', async (style) => {
    expect(Buffer.compare(await picture(style), await picture({}))).not.toBe(0);
  });

  test('scaling narrows a run, and a rise lifts it', async () => {
    const content = [span('ab', { horizontalScale: '50%' }), span('c', { textRise: '0.3em' })];
    const [narrow, lifted] = await runsOf(ruled().text(content));
    expect([narrow.width, lifted.x, lifted.fontSize]).toEqual([6, 16, 10]);
    expect(narrow.baseline - lifted.baseline).toBeCloseTo(3, 1);
  });
});

test('two line breaking functions are two styles', async () => {
  const composer = ruled()
    .text('a b', { lineBreaking: ({ breaks }) => breaks })
    .text('a b', { lineBreaking: ({ breaks }) => breaks.slice(-1) });
  expect(linesOn(await first(composer))).toEqual(['a', 'b', 'a b']);
});

test('the markers of a list in a right-to-left language are ordered from the right', async () => {
  const picture = async (style) => {
    const bytes = await new Composer().list(['x'], { marker: 'decimal', ...style }).toBytes();
    return (await pdfiumRender(bytes)).data;
  };
  expect(Buffer.compare(await picture({ lang: 'he' }), await picture({ direction: 'rtl' }))).toBe(0);
});
