import { Composer, cell, columns, list, stack, table, text } from 'quoin';
import { describe, expect, test } from 'vitest';
import { boxesOf, failure, lines, linesOn, numbered, ruled } from './support/pages.js';
import { pdfiumRender } from './support/pdfium.js';
import { pixelAt } from './support/pixels.js';

const rowsOn = (page) => boxesOf(page, 'row').map((row) => row.children.map((one) => one.text));
const rowsOf = async (options, composer = ruled()) =>
  (await composer.table(options).layout()).flatMap(rowsOn);
const widthsOf = async (options) =>
  boxesOf((await ruled().table(options).layout())[0], 'row')
    .at(-1)
    ?.children.map(({ width }) => width);
const twoPlaces = (value) => value.toFixed(2);

describe('splitting', () => {
  test('of three rows that may not split, only the one that is taller than a page does', async () => {
    const warnings = [];
    const composer = ruled(50, { onWarning: (warning) => warnings.push(warning) });
    const pages = await composer
      .table({ rows: [[lines(5, 'a')], [lines(120, 'b')], [lines(30, 'c')]], row: { keepTogether: true } })
      .layout();
    expect(pages.map((page) => linesOn(page).length)).toEqual([50, 50, 25, 30]);
    expect(pages.flatMap(linesOn)).toEqual([
      ...numbered(5, 'a'),
      ...numbered(120, 'b'),
      ...numbered(30, 'c'),
    ]);
    expect(warnings).toMatchObject([{ code: 'keep-broken', message: expect.stringContaining('row 2') }]);
  });

  test('a list goes on under the repeated header, and the cell beside it shows once', async () => {
    const pages = await ruled()
      .table({ header: [['SKU', 'Parts']], rows: [['SKU-7', list(numbered(200))]] })
      .layout();
    expect(pages.map((page) => rowsOn(page)[0])).toEqual(Array(5).fill(['SKU', 'Parts']));
    expect(pages.map((page) => rowsOn(page)[1][0])).toEqual(['SKU-7', '', '', '', '']);
    expect(pages.flatMap(linesOn).filter((line) => line.startsWith('line'))).toEqual(numbered(200));
  });

  test('a cell that spans 180 rows has its fill and borders on each piece', async () => {
    const spanning = cell('all', { rowSpan: 180, background: 'yellow', border: { width: 2, color: 'red' } });
    const rows = numbered(180).map((line, index) => (index === 0 ? [spanning, line] : [line]));
    const composer = ruled()
      .text(lines(25, 'intro'))
      .table({ rows, columns: [100, 100] });
    const pages = await composer.layout();
    expect(pages.map((page) => rowsOn(page).length)).toEqual([24, 49, 49, 49, 9]);
    const bytes = await composer.toBytes();
    for (const page of pages) {
      const { x, y, width, height } = boxesOf(page, 'cell')[0];
      const pixels = await pdfiumRender(bytes, { page: page.number, scale: 1 });
      const at = (px, py) => pixelAt(pixels, Math.floor(px), Math.floor(py)).slice(0, 3);
      expect(at(x + 60, y + height / 2)).toEqual([255, 255, 0]);
      const edges = [
        at(x + 60, y),
        at(x + 60, y + height),
        at(x, y + height / 2),
        at(x + width, y + height / 2),
      ];
      expect(edges).toEqual(Array(4).fill([255, 0, 0]));
    }
  });

  test('a span whose content is longer than its rows and the page loses nothing', async () => {
    const pages = await ruled()
      .table({ rows: [[cell(lines(70), { rowSpan: 2 }), 'a'], ['b'], ['c', 'd']] })
      .layout();
    expect(pages.flatMap(linesOn)).toEqual([...numbered(50), 'a', 'b', ...numbered(70).slice(50), 'c', 'd']);
  });

  test('a header of two rows tops each page of the table and no other', async () => {
    const header = [
      [cell('Item', { rowSpan: 2 }), cell('Price', { colSpan: 2 })],
      ['Net', 'Gross'],
    ];
    const pages = await ruled()
      .table({ header, rows: numbered(150).map((line) => [line, 1, 2]) })
      .text(lines(100, 'prose'))
      .layout();
    const heads = pages.map((page) => linesOn(page).slice(0, 4).join() === 'Item,Price,Net,Gross');
    expect(heads).toEqual([true, true, true, true, false, false]);
  });

  test('a header never stands without a row', async () => {
    const pages = await ruled()
      .text(lines(49))
      .table({ header: [['Head']], rows: [['body']] })
      .layout();
    expect(pages.map(rowsOn)).toEqual([[], [['Head'], ['body']]]);
  });

  test('a footer of two rows ends each piece, and counts as content only on the last', async () => {
    const pages = await ruled(10)
      .table({ footer: [['f1'], ['f2']], rows: numbered(12) })
      .layout();
    expect(pages.map((page) => linesOn(page).slice(-3))).toEqual([
      ['line8', 'f1', 'f2'],
      ['line12', 'f1', 'f2'],
    ]);
    expect(pages.map((page) => boxesOf(page, 'row').at(-1).repeated)).toEqual([true, false]);
  });

  test('a header that leaves no room for a row gives way, with a warning', async () => {
    const tall = stack('tall', { height: 95 });
    const composer = ruled(10).table({ header: [['Head']], rows: [['a'], [tall]] });
    expect((await composer.layout()).map(linesOn)).toEqual([['Head', 'a'], ['tall']]);
    expect((await composer.write(new WritableStream())).warnings).toMatchObject([{ code: 'header-dropped' }]);
  });

  test('a nested table repeats its own header', async () => {
    const inner = table({ header: [['Inner']], rows: numbered(15) });
    const pages = await ruled(10)
      .table({ header: [['Outer']], rows: [[inner]] })
      .layout();
    expect(pages.map((page) => linesOn(page).slice(0, 3))).toEqual([
      ['Outer', 'Inner', 'line1'],
      ['Outer', 'Inner', 'line9'],
    ]);
  });

  test('a streamed table with a row span goes through balanced columns under "page x of y"', async () => {
    async function* rows() {
      for (const [index, line] of numbered(50).entries())
        yield index === 5
          ? [cell('span', { rowSpan: 30 }), line]
          : index > 5 && index < 35
            ? [line]
            : ['', line];
    }
    const composer = ruled(21, { page: { footer: ({ page, pages }) => `${page} of ${pages}` } });
    const pages = await composer.add(columns(table({ rows: rows(), columns: ['1fr', '1fr'] }))).layout();
    expect(pages.map((page) => boxesOf(page, 'table').map((piece) => boxesOf(piece, 'row').length))).toEqual([
      [20, 20],
      [5, 5],
    ]);
    expect(pages.map((page) => boxesOf(page, 'footer')[0].text)).toEqual(['1 of 2', '2 of 2']);
  });
});

describe('widths', () => {
  test('fixed, percentage and fractional', async () => {
    expect(await widthsOf({ rows: [['a', 'b', 'c', 'd']], columns: [60, '10%', '1fr', '2fr'] })).toEqual([
      60, 40, 100, 200,
    ]);
  });

  test('an automatic column beside a fractional one takes what its content needs', async () => {
    expect(
      await widthsOf({
        rows: [
          ['12345', 'b'],
          ['1', 'b'],
        ],
        columns: ['auto', '1fr'],
      }),
    ).toEqual([30, 370]);
  });

  test('a short column stays whole while a long one wraps', async () => {
    expect(await widthsOf({ rows: [['two words', 'long '.repeat(60)]] })).toEqual([54, 346]);
  });

  test('a table never grows past its frame', async () => {
    expect(await widthsOf({ rows: [['a', 'b']], columns: [600, 200] })).toEqual([300, 100]);
    expect(await widthsOf({ rows: [['x'.repeat(200), 'short']] })).toEqual([370, 30]);
  });

  test('a table of fixed columns is as wide as they are, and can be aligned', async () => {
    const [page] = await ruled()
      .table({ rows: [['a']], columns: [100], align: 'right' })
      .layout();
    expect(boxesOf(page, 'table')[0]).toMatchObject({ x: 310, width: 100 });
  });

  test.each([
    ['en', ['1,234.5', '12.345', '7', '1,000', '0.25 €']],
    ['de', ['1.234,5', '12,345', '7', '1.000', '0,25 €']],
  ])('numbers align on the decimal mark in %s', async (lang, values) => {
    const [page] = await ruled(50, { lang })
      .table({ rows: values, columns: [{ width: 100, textAlign: 'decimal' }] })
      .layout();
    const wholeDigits = [5, 2, 1, 5, 1];
    expect(boxesOf(page, 'cell').map(({ runs }, index) => runs[0].x + 6 * wholeDigits[index])).toEqual(
      Array(5).fill(80),
    );
  });

  test.each(['start', 'end', 'decimal'])(
    'a signed number keeps its order in a right-to-left column set at %s',
    async (textAlign) => {
      const runsIn = async (direction, textAlign) => {
        const [page] = await ruled()
          .table({ rows: [-3, '-€1.50'], columns: [{ width: '1fr', textAlign }], direction })
          .layout();
        return boxesOf(page, 'cell').map(({ runs }) => runs.map(({ text, x }) => [text, x]));
      };
      const mirrored = { start: 'right', end: 'left' }[textAlign] ?? textAlign;
      expect(await runsIn('rtl', textAlign)).toEqual(await runsIn('ltr', mirrored));
    },
  );
});

describe('cells', () => {
  test('vertical alignment and a minimum row height', async () => {
    const row = ['top', 'middle', 'bottom'].map((verticalAlign) => cell(text('x'), { verticalAlign }));
    const [page] = await ruled()
      .table({ rows: [row], row: { minHeight: 50 } })
      .layout();
    expect(boxesOf(page, 'text').map(({ y }) => y)).toEqual([10, 30, 50]);
  });

  test('zebra, then the row, then the cell decide the fill', async () => {
    const composer = ruled().table({
      rows: [0, 1, 2, 3].map((index) => [index, -index]),
      columns: [100, 100],
      zebra: 'blue',
      row: (_, index) => (index === 3 ? { background: 'lime' } : undefined),
      cell: ({ value }) => (value === -3 ? { background: 'red' } : undefined),
    });
    const pixels = await pdfiumRender(await composer.toBytes(), { scale: 1 });
    const fills = [
      [20, 15],
      [20, 25],
      [20, 35],
      [20, 45],
      [120, 45],
    ].map(([x, y]) => pixelAt(pixels, x, y).slice(0, 3));
    expect(fills).toEqual([
      [255, 255, 255],
      [0, 0, 255],
      [255, 255, 255],
      [0, 255, 0],
      [255, 0, 0],
    ]);
  });

  test('neighbours share one border, and the wider one shows', async () => {
    const rows = [
      [cell('', { border: { width: 2, color: 'blue' } }), cell('', { border: { width: 4, color: 'red' } })],
    ];
    const pixels = await pdfiumRender(
      await ruled()
        .table({ rows, columns: [100, 100] })
        .toBytes(),
      { scale: 1 },
    );
    const across = [109, 110, 113, 114].map((x) => pixelAt(pixels, x, 19).slice(0, 3).join());
    expect(across).toEqual(['255,255,255', '255,0,0', '255,0,0', '255,255,255']);
  });

  test('right to left, the first column is on the right', async () => {
    const [page] = await ruled()
      .table({ rows: [['a', 'b']], columns: [100, '1fr'], direction: 'rtl' })
      .layout();
    expect(boxesOf(page, 'cell').map(({ x }) => x)).toEqual([310, 10]);
  });
});

describe('data', () => {
  test('each foot carries the sum so far, the next head repeats it, and a split line counts once', async () => {
    const rows = numbered(90).map((name, index) => ({
      name: index === 30 ? lines(24, 'long') : index % 3 ? name : `${name}\nmore`,
      price: 10.1,
    }));
    const pages = await ruled()
      .table({
        rows,
        columns: [{ value: 'name' }, { value: 'price', format: twoPlaces, total: 'sum' }],
        carryForward: true,
      })
      .layout();
    expect(pages.some((page) => boxesOf(page, 'row').some((row) => !row.last))).toBe(true);
    let shown = 0;
    for (const [index, all] of pages.map(rowsOn).entries()) {
      if (index > 0) expect(all[0]).toEqual(['Brought forward', twoPlaces(shown * 10.1)]);
      shown += all.filter(([, amount]) => amount === '10.10').length;
      expect(all.at(-1)).toEqual([
        index < pages.length - 1 ? 'Carried forward' : 'Total',
        twoPlaces(shown * 10.1),
      ]);
    }
    expect(rowsOn(pages.at(-1)).at(-1)).toEqual(['Total', '909.00']);
  });

  test('the total never stands alone on a page, and labels can be changed', async () => {
    const labels = { total: 'Summe', carriedForward: 'Übertrag', broughtForward: 'Vortrag' };
    const pages = await ruled(5)
      .table({ rows: Array(5).fill(['x', 1]), columns: [{}, { total: 'sum' }], carryForward: true, labels })
      .layout();
    expect(rowsOn(pages[0]).at(-1)).toEqual(['Übertrag', '4']);
    expect(rowsOn(pages[1])).toEqual([
      ['Vortrag', '4'],
      ['x', '1'],
      ['Summe', '5'],
    ]);
  });

  test('totals are exact, and skip empty cells', async () => {
    const totals = [
      'sum',
      'count',
      'min',
      'max',
      'average',
      (product, value) => (product || 1) * value * 10,
      { initial: '', reduce: (all, value) => `${all}${value};` },
    ];
    const rows = await rowsOf(
      {
        rows: [0.1, 0.2, null, 1.1 * 3],
        columns: totals.map((total) => ({ value: (value) => value, total })),
      },
      new Composer({ page: { size: 'A2' } }),
    );
    expect(rows.at(-1).slice(0, 6)).toEqual(['3.6', '3', '0.1', '3.3', '1.2', '66']);
    expect(rows.at(-1)[6]).toMatch(/^0\.1;0\.2;3\.3/);
  });

  test('sums of strings and big integers keep every digit', async () => {
    const rows = await rowsOf({
      rows: [
        ['0.10', 2n ** 60n],
        ['9007199254740993.20', 1n],
      ],
      columns: [{ total: 'sum' }, { total: 'sum' }],
    });
    expect(rows.at(-1)).toEqual(['9007199254740993.30', '1152921504606846977']);
  });

  test('groups get a header and a subtotal, and an array is gathered', async () => {
    const rows = [
      ['b', 1],
      ['a', 2],
      ['b', 4],
    ].map(([group, amount]) => ({ group, amount }));
    const shown = await rowsOf({
      rows,
      columns: [{ value: 'group' }, { value: 'amount', total: 'sum' }],
      groupBy: 'group',
      labels: { subtotal: (group) => `Sum ${group}` },
    });
    expect(shown.map(String)).toEqual(['b', 'b,1', 'b,4', 'Sum b,5', 'a', 'a,2', 'Sum a,2', 'Total,7']);
  });

  test('each group can start a page', async () => {
    const composer = ruled().style('tableGroup', { breakBefore: 'page' });
    const pages = await composer
      .table({ rows: ['a', 'b'], columns: [{ value: (row) => `in ${row}` }], groupBy: (row) => row })
      .layout();
    expect(pages.map(linesOn)).toEqual([
      ['a', 'in a'],
      ['b', 'in b'],
    ]);
  });

  test("a group's header stays with its first row", async () => {
    const pages = await ruled(4)
      .table({ rows: ['a', 'a', 'b'], columns: [{ value: (row) => `in ${row}` }], groupBy: (row) => row })
      .layout();
    expect(pages.map(linesOn)).toEqual([
      ['a', 'in a', 'in a'],
      ['b', 'in b'],
    ]);
  });

  test('objects with no columns give a column for each key', async () => {
    expect(await rowsOf({ rows: [{ a: 1 }, { a: 2, b: new Date(0) }] })).toEqual([
      ['a', 'b'],
      ['1', ''],
      ['2', '1970-01-01'],
    ]);
  });

  test('an empty table shows its header and a total of nothing', async () => {
    expect(await rowsOf({ rows: [] })).toEqual([]);
    expect(
      await rowsOf({
        rows: [],
        columns: [{ header: 'A' }, { header: 'B', total: 'sum', format: twoPlaces }],
      }),
    ).toEqual([
      ['A', 'B'],
      ['Total', '0.00'],
    ]);
  });

  test('null cells are empty, and short rows are filled', async () => {
    expect(await rowsOf({ rows: [['a'], [null, 'b', undefined], []] })).toEqual([
      ['a', '', ''],
      ['', 'b', ''],
      ['', '', ''],
    ]);
  });

  test.each([
    [{ rows: [['a'], ['b', 'c']], columns: [50] }, 'bad-row', /row 2 has 2 cells/],
    [{ rows: [[cell('a', { colSpan: 3 })]], columns: [50, 50] }, 'bad-row', /row 1, column 1 spans past/],
    [{ rows: [{ a: 1 }], columns: [50] }, 'bad-row', /row 1 is/],
    [{ rows: [[1], ['n/a']], columns: [{ total: 'sum' }] }, 'bad-total', /"n\/a", in row 2, column 1/],
    [{ rows: [['a'], [{ b: 1 }]] }, 'bad-content', /row 2, column 1/],
    [{ rows: [['a', Number.NaN]] }, 'bad-content', /NaN.*row 1, column 2/],
    [{ rows: [[1]], carryForward: true }, 'bad-value', /no column has a total/],
    [{ rows: [[1]], columns: [{ heder: 'A' }] }, 'unknown-option', /entry 1 in columns.*"heder"/],
  ])('names what is at fault in %j', async (options, code, message) => {
    expect(await failure(() => rowsOf(options))).toMatchObject({
      code,
      message: expect.stringMatching(message),
    });
  });
});
