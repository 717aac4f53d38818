import {
  box,
  columnBreak,
  columns,
  flex,
  heading,
  image,
  list,
  pageBreak,
  spacer,
  stack,
  stamp,
  table,
  text,
} from 'quoin';
import { describe, expect, test } from 'vitest';
import { boxesOf, byId, lines, linesOn, numbered, ruled } from './support/pages.js';

const block = (id, height, style) => box({ id, height, ...style });
const counts = (pages) => pages.map((page) => linesOn(page).length);
const picture = stamp(40, 20, () => {});
const words = 'word '.repeat(80).trim();

describe('keeps', () => {
  test('a box that is kept together moves to the next page', async () => {
    expect(counts(await ruled().text(lines(40)).text(lines(20), { keepTogether: true }).layout())).toEqual([
      40, 20,
    ]);
  });

  test('one that no page can hold splits, with a warning that names it', async () => {
    const composer = ruled().stack(numbered(150), { keepTogether: true, id: 'terms' });
    expect(counts(await composer.layout())).toEqual([50, 50, 50]);
    const { warnings } = await composer.write(new WritableStream());
    expect(warnings).toMatchObject([{ code: 'keep-broken', message: expect.stringContaining('"terms"') }]);
  });

  test('an oversized box gives way, and the keeps inside it hold', async () => {
    const parts = [0, 1, 2].map(() => text(lines(30), { keepTogether: true }));
    expect(counts(await ruled().stack(parts, { keepTogether: true }).layout())).toEqual([30, 30, 30]);
  });

  test('two headings in a container move on with the paragraph', async () => {
    const pages = await ruled()
      .text(lines(48))
      .stack([heading('One'), heading('Two')])
      .text(lines(5, 'body'))
      .layout();
    expect(linesOn(pages[1]).slice(0, 3)).toEqual(['One', 'Two', 'body1']);
  });

  test('a paragraph that is kept with the next sends only its last lines over', async () => {
    expect(counts(await ruled().text(lines(50), { keepWithNext: true }).text('next').layout())).toEqual([
      48, 3,
    ]);
  });

  test('a table that is kept with the next sends its last row over, under its header', async () => {
    const pages = await ruled(5)
      .table({ header: [['H']], rows: numbered(4), keepWithNext: true })
      .text('next')
      .layout();
    expect(linesOn(pages[1])).toEqual(['H', 'line4', 'next']);
  });

  test.each([
    ['columns', columns(numbered(10), { keepWithNext: true }), ['line10', 'next']],
    [
      'a flex box',
      flex(
        numbered(5).map((line) => text(line, { width: 300 })),
        { flexWrap: true, keepWithNext: true },
      ),
      ['line5', 'next'],
    ],
  ])('%s that is kept with the next sends its end over', async (_, kept, end) => {
    const pages = await ruled(5).add(kept, 'next').layout();
    expect(linesOn(pages[1]).slice(-2)).toEqual(end);
  });

  test('a chain of keeps that is longer than a page still fills pages', async () => {
    expect(
      counts(
        await ruled()
          .add(numbered(120).map((line) => heading(line)))
          .layout(),
      ),
    ).toEqual([50, 50, 20]);
  });

  test('widows and orphans', async () => {
    expect(counts(await ruled().text(lines(51)).layout())).toEqual([49, 2]);
    expect(counts(await ruled().text(lines(49)).text(lines(5)).layout())).toEqual([49, 5]);
    expect(counts(await ruled().text(lines(51), { widows: 1 }).layout())).toEqual([50, 1]);
  });

  test('deeply nested keeps, lists, tables and columns end', async () => {
    let nested = text(lines(120));
    for (let depth = 0; depth < 10; depth++) {
      nested = stack(
        ['a', table({ rows: [['b'], [list([nested], { marker: 'none' })]], row: { keepTogether: true } })],
        { keepTogether: true },
      );
    }
    expect((await ruled().add(nested).layout()).flatMap(linesOn)).toHaveLength(140);
  });
});

describe('margins and spacing', () => {
  const tops = async (...boxes) =>
    (await ruled().add(boxes).layout()).map((page) => boxesOf(page, 'box').map(({ y }) => y - 10));

  test('margins collapse to the larger, also through a plain container', async () => {
    expect(
      await tops(
        block('a', 10, { margin: 5 }),
        block('b', 10, { margin: 8 }),
        stack(block('c', 10, { margin: 20 })),
        block('d', 10, { margin: 1 }),
      ),
    ).toEqual([[5, 23, 53, 83]]);
  });

  test('padding keeps a margin inside', async () => {
    expect(await tops(stack(block('a', 10, { margin: 20 }), { padding: 1 }), block('b', 10))).toEqual([
      [21, 52],
    ]);
  });

  test('a margin vanishes where a page happens to end, and survives a forced break', async () => {
    expect(
      await tops(
        block('a', 490),
        stack(block('b', 20, { margin: 30 })),
        pageBreak(),
        block('c', 10, { margin: 30 }),
      ),
    ).toEqual([[0], [0], [30]]);
  });

  test('an empty box at the end stays inside its container', async () => {
    expect(await tops(stack([block('a', 10), box({ id: 'empty', spaceBefore: 30 })]))).toEqual([[0, 10]]);
  });

  test('spacing counts only between siblings', async () => {
    const spaced = { spaceBefore: 7, spaceAfter: 9 };
    expect(await tops(block('a', 10, spaced), stack(block('b', 10, spaced), { padding: 1 }))).toEqual([
      [0, 20],
    ]);
  });

  test("a stack's gap replaces its children's spacing, and a spacer adds its height", async () => {
    expect(
      await tops(
        stack([block('a', 10, { spaceAfter: 9 }), block('b', 10)], { gap: 2 }),
        spacer(30),
        block('c', 10),
      ),
    ).toEqual([[0, 12, 52]]);
    expect(await tops(block('a', 490), spacer(100))).toEqual([[0]]);
  });

  test('a box can sit at the foot of the last page, or in the middle', async () => {
    expect(await tops(text(lines(60)), block('a', 30, { frameAlign: 'bottom' }))).toEqual([[], [470]]);
    expect(await tops(block('a', 100, { frameAlign: 'middle' }))).toEqual([[200]]);
  });
});

describe('floats and frames', () => {
  const runsOf = (page) => boxesOf(page, 'text').flatMap((one) => one.runs);

  test('text flows between a left and a right float, and widens below them', async () => {
    const floats = [
      block('l', 20, { float: 'left', width: 100, margin: 0 }),
      block('r', 30, { float: 'right', width: 100, margin: 0 }),
    ];
    const [page] = await ruled().add(floats).text(words).layout();
    expect([byId(page, 'l'), byId(page, 'r')]).toMatchObject([
      { x: 10, y: 10 },
      { x: 310, y: 10 },
    ]);
    expect(
      runsOf(page)
        .slice(0, 4)
        .map(({ x, width }) => [x, width]),
    ).toEqual([
      [110, 174],
      [110, 174],
      [10, 294],
      [10, 384],
    ]);
  });

  test('floats line up, and drop when there is no room', async () => {
    const [page] = await ruled()
      .add(['a', 'b', 'c'].map((id) => block(id, 20, { float: 'left', width: 150, margin: 0 })))
      .layout();
    expect(boxesOf(page).map(({ x, y }) => [x, y])).toEqual([
      [10, 10],
      [160, 10],
      [10, 30],
    ]);
  });

  test('a table narrows beside a float, and clear goes below it', async () => {
    const [page] = await ruled()
      .add(block('f', 50, { float: 'left', width: 100, margin: 0 }))
      .table({ rows: [['a']], id: 't' })
      .text('b', { clear: 'left', id: 'b' })
      .layout();
    expect([byId(page, 't'), byId(page, 'b')]).toMatchObject([
      { x: 110, y: 10, width: 300 },
      { x: 10, y: 60 },
    ]);
  });

  test('a float that does not fit goes to the next page, and one taller than a page splits', async () => {
    expect(counts(await ruled().text(lines(45)).text(lines(10), { float: 'left' }).layout())).toEqual([
      45, 10,
    ]);
    expect(
      (await ruled().text(lines(70), { float: 'left' }).text('after').layout()).flatMap(linesOn),
    ).toEqual([...numbered(70), 'after']);
  });

  test('text keeps inside a triangular frame', async () => {
    const [page] = await ruled(50, {
      page: {
        frame: [
          [210, 10],
          [410, 210],
          [10, 210],
        ],
      },
    })
      .text(words)
      .layout();
    expect(
      runsOf(page)
        .map((run) => run.text)
        .join(' '),
    ).toBe(words);
    for (const { x, width, baseline } of runsOf(page))
      expect(Math.max(210 - x, x + width - 210)).toBeLessThanOrEqual(baseline - 10);
  });

  test('a long table splits inside a frame that tapers', async () => {
    const diamond = [
      [210, 10],
      [410, 260],
      [210, 510],
      [10, 260],
    ];
    const pages = await ruled(50, { page: { frame: diamond } })
      .table({ rows: numbered(60) })
      .layout();
    expect(pages.flatMap(linesOn)).toEqual(numbered(60));
    expect(boxesOf(pages[0], 'table')).toMatchObject([{ x: 110, y: 135, width: 200, height: 250 }]);
  });

  test('columns flow round an exclusion between them', async () => {
    const [page] = await ruled(50, { page: { exclusions: [{ x: 160, y: 0, width: 100, height: 20 }] } })
      .columns(words, { gap: 20, rule: 1 })
      .layout();
    const [left, right] = boxesOf(page, 'text').map(({ runs }) =>
      runs.slice(0, 2).map(({ x, width }) => [x, width]),
    );
    expect([left, right]).toEqual([
      [
        [10, 144],
        [10, 174],
      ],
      [
        [260, 144],
        [220, 174],
      ],
    ]);
  });

  test('text runs on both sides of an exclusion', async () => {
    const [page] = await ruled(50, { page: { exclusions: [{ x: 160, y: 0, width: 100, height: 20 }] } })
      .text(words)
      .layout();
    expect(
      runsOf(page)
        .slice(0, 3)
        .map(({ x }) => x),
    ).toEqual([10, 260, 10]);
  });

  test('an absolute box is placed on the page that the flow has reached, and takes no room', async () => {
    const pinned = stack(text('pin', { id: 'pin', position: 'absolute', right: 5, bottom: 5 }), {
      margin: [0, 50],
    });
    const pages = await ruled().text(lines(55)).add(pinned).text('next', { id: 'next' }).layout();
    expect([byId(pages[1], 'pin'), byId(pages[1], 'next')]).toMatchObject([
      { x: 397, y: 505, width: 18 },
      { y: 60 },
    ]);
  });

  test('a rotated box takes the room of its bounds', async () => {
    const [page] = await ruled()
      .text('rotated', { rotate: -90, id: 'r' })
      .text('next', { id: 'next' })
      .layout();
    expect([byId(page, 'r'), byId(page, 'next')]).toMatchObject([
      { x: 10, y: 10, width: 10, height: 42 },
      { y: 52 },
    ]);
  });
});

describe('columns', () => {
  const perColumn = (page) => {
    const xs = boxesOf(boxesOf(page, 'columns')[0], 'text').map(({ x }) => x);
    return [...new Set(xs)].map((x) => xs.filter((other) => other === x).length);
  };

  test('131 items fill 50 + 50, balance as 16 + 15, and the paragraph follows directly', async () => {
    const pages = await ruled().columns(numbered(131)).text('after', { id: 'after' }).layout();
    expect(pages.map(perColumn)).toEqual([
      [50, 50],
      [16, 15],
    ]);
    expect(byId(pages[1], 'after')).toMatchObject({ y: 170, width: 400 });
  });

  test('unbalanced columns fill in turn, and a column break moves on', async () => {
    expect((await ruled().columns(numbered(60), { balance: false }).layout()).map(perColumn)).toEqual([
      [50, 10],
    ]);
    expect(
      (
        await ruled()
          .columns(['a', columnBreak(), numbered(4), columnBreak(), 'b'])
          .layout()
      ).map(perColumn),
    ).toEqual([[1, 4], [1]]);
  });

  test('a paragraph goes on in a column of another width', async () => {
    const [page] = await ruled(10)
      .columns(words, { widths: [90, '1fr'], gap: 10, balance: false })
      .layout();
    expect(boxesOf(page, 'text')).toMatchObject([
      { x: 10, width: 90 },
      { x: 110, width: 300 },
    ]);
    expect(linesOn(page).join(' ')).toBe(words);
  });

  test('a spanning box has balanced columns above and below it', async () => {
    const [page] = await ruled()
      .columns([numbered(6), text('wide', { columnSpan: 'all', id: 'wide' }), numbered(4)])
      .layout();
    expect(byId(page, 'wide')).toMatchObject({ y: 40, width: 400 });
    expect(boxesOf(page, 'columns')[0].height).toBe(60);
  });

  test('a spanning heading does not end a page', async () => {
    const pages = await ruled(4)
      .columns([numbered(6), heading('wide', { columnSpan: 'all' }), numbered(2)])
      .layout();
    expect(linesOn(pages[1])).toEqual(['wide', 'line1', 'line2']);
  });
});

describe('flex', () => {
  const rects = async (children, options) => {
    const [page] = await ruled().flex(children, options).layout();
    return boxesOf(page, 'flex')[0].children.map(({ x, y, width, height }) => [
      x - 10,
      y - 10,
      width,
      height,
    ]);
  };
  const item = (width, height, style) => box({ width, height, ...style });

  test('grow, basis and gap', async () => {
    expect(
      await rects([item(50, 10), text('a', { flex: 1 }), text('b', { flexBasis: 30, flexGrow: 2 })], {
        gap: 10,
      }),
    ).toEqual([
      [0, 0, 50, 10],
      [60, 0, 100, 10],
      [170, 0, 230, 10],
    ]);
  });

  test('shrink, and a line that would overflow is squeezed', async () => {
    expect(await rects([item(300, 10, { flexShrink: 0 }), item(300, 10)])).toEqual([
      [0, 0, 300, 10],
      [300, 0, 100, 10],
    ]);
    expect(await rects([item(400, 10, { flexShrink: 0 }), item(400, 10, { flexShrink: 0 })])).toEqual([
      [0, 0, 200, 10],
      [200, 0, 200, 10],
    ]);
  });

  test.each([
    ['start', [0, 50]],
    ['center', [150, 200]],
    ['flex-end', [300, 350]],
    ['space-between', [0, 350]],
    ['space-around', [75, 275]],
    ['space-evenly', [100, 250]],
  ])('justifyContent %s', async (justifyContent, xs) => {
    expect((await rects([item(50, 10), item(50, 10)], { justifyContent })).map(([x]) => x)).toEqual(xs);
  });

  test('alignment across the line', async () => {
    const children = [
      item(10, 50),
      text('a', { background: 'red' }),
      text('b', { alignSelf: 'center' }),
      text('c', { alignSelf: 'end' }),
    ];
    expect((await rects(children)).map(([, y, , height]) => [y, height])).toEqual([
      [0, 50],
      [0, 50],
      [20, 10],
      [40, 10],
    ]);
    const [page] = await ruled()
      .flex([text('a'), text('b', { fontSize: 30 })], { alignItems: 'baseline' })
      .layout();
    const [small, large] = boxesOf(page, 'text').map(({ runs }) => runs[0].baseline);
    expect(small).toBeCloseTo(large, 1);
  });

  test('wrap and reverse', async () => {
    expect(
      await rects([item(150, 10), item(150, 10), item(150, 10)], {
        flexWrap: 'wrap',
        rowGap: 5,
        flexDirection: 'row-reverse',
      }),
    ).toEqual([
      [250, 0, 150, 10],
      [100, 0, 150, 10],
      [250, 15, 150, 10],
    ]);
  });

  test('a column of fixed height shares it out', async () => {
    expect(
      await rects([text('a'), text('b', { flexGrow: 1, background: 'red' }), text('c')], {
        flexDirection: 'column',
        height: 100,
      }),
    ).toEqual([
      [0, 0, 400, 10],
      [0, 10, 400, 80],
      [0, 90, 400, 10],
    ]);
    expect(
      await rects([text('a')], {
        flexDirection: 'column',
        height: 100,
        justifyContent: 'center',
        alignItems: 'center',
      }),
    ).toEqual([[197, 45, 6, 10]]);
  });

  test('it splits between lines, inside a line, and as a column', async () => {
    const cards = numbered(30).map((line) => text(line, { width: 200 }));
    expect(counts(await ruled(10).flex(cards, { flexWrap: true }).layout())).toEqual([20, 10]);
    expect(
      counts(
        await ruled(10)
          .flex([text(lines(25)), text(lines(12))])
          .layout(),
      ),
    ).toEqual([20, 12, 5]);
    expect(counts(await ruled(10).flex(cards, { flexDirection: 'column' }).layout())).toEqual([10, 10, 10]);
  });
});

describe('lists', () => {
  const markers = async (items, options) =>
    (await ruled().list(items, options).layout()).flatMap((page) =>
      boxesOf(page, 'marker').map((one) => one.text),
    );

  test.each([
    [{ marker: 'square' }, ['▪', '▪']],
    [{ marker: 'decimal', start: 9 }, ['9.', '10.']],
    [{ marker: 'lower-alpha', start: 26 }, ['z.', 'aa.']],
    [{ marker: 'upper-roman', start: 1999 }, ['MCMXCIX.', 'MM.']],
    [{ marker: '–' }, ['–', '–']],
    [{ marker: (number) => `(${number})` }, ['(1)', '(2)']],
    [{ marker: 'none' }, []],
  ])('markers for %j', async (options, expected) => {
    expect(await markers(['a', 'b'], options)).toEqual(expected);
  });

  test('bullets change with depth, and a nested list takes no number', async () => {
    expect(await markers([['a', list([['b', list(['c'])]])]])).toEqual(['•', '◦', '▪']);
    expect(await markers(['a', list(['b']), 'c'], { marker: 'decimal' })).toEqual(['1.', '◦', '2.']);
  });

  test('an item that splits has one marker, and all items share an indent', async () => {
    expect(await markers([lines(120), 'b'], { marker: 'decimal' })).toEqual(['1.', '2.']);
    const [page] = await ruled().list(numbered(12), { marker: 'decimal' }).layout();
    expect(new Set(boxesOf(page, 'itemBody').map(({ x }) => x))).toEqual(new Set([33.5]));
  });

  test('a marker can be a picture', async () => {
    const [page] = await ruled()
      .list(['a'], { marker: image(picture, { height: 5 }) })
      .layout();
    expect(boxesOf(boxesOf(page, 'marker')[0], 'image')).toMatchObject([{ width: 10, height: 5 }]);
  });
});
