import fc from 'fast-check';
import { Composer, chart } from 'quoin';
import { expect, test } from 'vitest';
import { boxesOf, failure } from '../../../test/support/pages.js';
import { pdfiumRender, pdfiumText } from '../../../test/support/pdfium.js';
import { inkBounds } from '../../../test/support/pixels.js';
import { readData } from './data.js';
import { numberAxis, timeAxis } from './scales.js';
import { describeChart } from './words.js';

const onPage = (box, options = {}) =>
  new Composer({ page: { size: [340, 240], margin: 20 }, ...options }).add(box);
const wordsOf = async (box, options?) =>
  (await pdfiumText(await onPage(box, options).toBytes()))[0].split(/\s+/);

/** The bounds and the area of what has exactly this colour. */
async function marksIn(box, rgb) {
  const { width, height, data } = await pdfiumRender(await onPage(box).toBytes(), { scale: 2 });
  const has = (at) => rgb.every((value, channel) => data[(at & ~3) + channel] === value);
  const mask = data.map((_, at) => (at % 4 < 3 && has(at) ? 0 : 255));
  return { ...inkBounds({ width, height, data: mask }), area: mask.filter((value) => value === 0).length };
}
const [RED, BLUE] = [
  [255, 0, 0],
  [0, 0, 255],
];
const pair = (a, b) => ({
  series: [{ values: [a] }, { values: [b] }],
  colors: ['red', 'blue'],
  legend: false,
});

test('bars are as long as their values, and a negative one hangs from zero', async () => {
  const box = chart('bar', pair(30, -10));
  const [up, down] = [await marksIn(box, RED), await marksIn(box, BLUE)];
  expect((up.bottom - up.top) / (down.bottom - down.top)).toBeCloseTo(3, 0);
  expect(Math.abs(down.top - up.bottom)).toBeLessThan(4);
  expect(down.left).toBeGreaterThan(up.right);
});

test('stacked bars follow each other', async () => {
  const box = chart({ ...pair(1, 2), stacked: true, horizontal: true });
  const [first, second] = [await marksIn(box, RED), await marksIn(box, BLUE)];
  expect(Math.abs(second.left - first.right)).toBeLessThan(3);
  expect(second.area / first.area).toBeCloseTo(2, 1);
});

test.each(['pie', 'donut'])('the slices of a %s have their shares of the area', async (type) => {
  const box = chart(type, { data: { a: 1, b: 3 }, colors: ['red', 'blue'], legend: false });
  expect((await marksIn(box, BLUE)).area / (await marksIn(box, RED)).area).toBeCloseTo(3, 0);
});

test('a missing value breaks a line', async () => {
  const line = (middle) => marksIn(chart('line', { data: [1, middle, 1], colors: ['red'] }), RED);
  expect((await line(null)).area).toBeLessThan((await line(1)).area / 4);
});

test('each way to give data means the same', () => {
  const rows = [
    { month: 'Jan', sales: '3' },
    { month: 'Feb', sales: '' },
  ];
  for (const spec of [
    { labels: ['Jan', 'Feb'], series: [{ values: [3, null] }] },
    { categories: ['Jan', 'Feb'], data: [3, Number.NaN] },
    { data: rows, x: 'month', y: 'sales' },
    { data: { Jan: 3, Feb: undefined } },
    { data: [{ label: 'Jan', value: 3 }, ['Feb', null]] },
  ]) {
    const { categories, series } = readData(spec, 'a chart');
    expect([categories, series[0].points]).toEqual([
      ['Jan', 'Feb'],
      [
        { x: 0, y: 3 },
        { x: 1, y: undefined },
      ],
    ]);
  }
});

test('a label that comes again is a new category, for every series alike', () => {
  const data = ['Dec', 'Jan', 'Dec'].map((month) => ({ month, a: 1, b: 2 }));
  const { categories, series } = readData({ data, x: 'month', y: ['a', 'b'] }, 'a chart');
  expect([categories, series[1].points.map(({ x }) => x)]).toEqual([
    ['Dec', 'Jan', 'Dec'],
    [0, 1, 2],
  ]);
});

test.each([
  [[0, 2], '0 1 2'],
  [[0, 0], '0 1'],
  [[-0.1, 0.23], '−0.1 0.0 0.1 0.2 0.3'],
  [[0, 1_900_000], '0 500K 1M 1.5M 2M'],
  [[2021, 2024], '2021 2022 2023 2024'],
])('the ticks for %j are %s', (values, labels) => {
  expect(
    numberAxis(values, 4, { lang: 'en' })
      .ticks.map(({ label }) => label)
      .join(' '),
  ).toBe(labels);
});

test('dates get round ticks', () => {
  const { ticks } = timeAxis([Date.UTC(2025, 0, 1), Date.UTC(2025, 11, 1)], 4, { lang: 'en' });
  expect(ticks.map(({ label }) => label)).toEqual(['Jan 2025', 'Apr 2025', 'Jul 2025', 'Oct 2025']);
});

test('titles, legends and values are text, in the language of the document', async () => {
  const series = [
    { name: 'Nord', values: [1234.5] },
    { name: 'Süd', values: [800] },
  ];
  const words = await wordsOf(chart({ title: 'Umsatz', labels: ['Mai'], series, showValues: true }), {
    lang: 'de',
  });
  expect(words).toEqual(expect.arrayContaining(['Umsatz', 'Nord', 'Süd', 'Mai', '1.234,5']));
});

test('the default alt tells the values', () => {
  const spec = { title: 'Sales', data: { Jan: 3, Feb: null, Mar: 1200 } };
  expect(describeChart(spec, readData(spec, 'a chart'), 'en')).toBe('Bar chart: Sales. Jan: 3; Mar: 1,200.');
});

test('an empty chart says so, and a negative slice is a warning', async () => {
  expect(await wordsOf(chart('line', { data: [] }))).toEqual(['No', 'data']);
  const codes = [];
  const words = await wordsOf(chart('pie', { data: { a: 2, b: -1 } }), {
    onWarning: ({ code }) => codes.push(code),
  });
  expect([codes, words.at(-1)]).toEqual([['chart-negative-slice'], '−1']);
});

test('a chart that does not fit moves whole to the next page', async () => {
  const pages = await onPage('Before')
    .spacer(60)
    .chart({ data: [1] })
    .layout();
  expect(pages.map((page) => boxesOf(page, 'chart').map(({ height }) => height))).toEqual([[], [165]]);
});

test.each([
  [{ data: [1, 'many'] }, 'value 2'],
  [{ data: [{ sales: 1 }], y: 'sale' }, 'no row has the key "sale"'],
  [{}, 'either series or data'],
  [{ data: [1], min: 2, max: 1 }, 'min is 2'],
])('%j is an error', async (options, words) => {
  expect((await failure(() => chart(options))).message).toContain(words);
});

test('any data gives a chart that stays in its box', async () => {
  const value = fc.constantFrom(null, 0, 0, 1, -1, 7, 0.3, 1e-12, 2.5e9, -4e20, 1e-320);
  const options = fc.record({
    type: fc.constantFrom('bar', 'line', 'area', 'scatter'),
    labels: fc.array(fc.lorem({ maxCount: 4 }), { maxLength: 30, size: 'max' }),
    series: fc.array(fc.record({ values: fc.array(value, { maxLength: 30 }) }), { maxLength: 4 }),
    stacked: fc.boolean(),
    horizontal: fc.boolean(),
    smooth: fc.boolean(),
    showValues: fc.boolean(),
  });
  await fc.assert(
    fc.asyncProperty(options, async (given) => {
      const bytes = await onPage(chart({ ...given, height: 200 })).toBytes();
      const { left, top, right, bottom } = inkBounds(await pdfiumRender(bytes));
      expect(Math.min(left - 19, top - 19, 321 - right, 221 - bottom)).toBeGreaterThanOrEqual(0);
    }),
    { seed: 7, numRuns: 60 },
  );
});
