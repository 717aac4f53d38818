import {
  box,
  Composer,
  cell,
  chart,
  columnBreak,
  defineBox,
  flex,
  heading,
  image,
  leader,
  list,
  loremIpsum,
  newPage,
  pageBreak,
  rule,
  spacer,
  span,
  stack,
  stamp,
  table,
  text,
} from 'quoin';
import { describe, expect, test } from 'vitest';
import { pngFile } from './support/image-files.js';
import { boxesOf, byId, failure, lines, linesOn, ruled } from './support/pages.js';
import { pdfiumRender } from './support/pdfium.js';
import { openWithPdfjs, pdfjsText } from './support/pdfjs.js';
import { pixelAt } from './support/pixels.js';

const [RED, WHITE, BLUE] = ['255,0,0', '255,255,255', '0,0,255'];
const first = async (child) => (await ruled().add(child).layout())[0].boxes[0];
const colours = async (composer, points, page = 1) => {
  const pixels = await pdfiumRender(await composer.toBytes(), { page, scale: 1 });
  return points.map(([x, y]) => pixelAt(pixels, x, y).slice(0, 3).join());
};
const fill =
  (color) =>
  ({ canvas, width, height }) =>
    canvas.fillColor(color).rect(0, 0, width, height).fill();

describe('the box model', () => {
  test.each([
    [
      { padding: 5, border: 1 },
      { width: 400, height: 22 },
    ],
    [
      { width: 100, height: 40, padding: 5 },
      { width: 100, height: 40 },
    ],
    [
      { width: 100, height: 40, padding: 5, boxSizing: 'content-box' },
      { width: 110, height: 50 },
    ],
    [
      { width: '50%', height: '10%', margin: [0, '5%'] },
      { x: 30, width: 200, height: 50 },
    ],
    [
      { width: '1in', height: '2em', align: 'center' },
      { x: 174, width: 72, height: 20 },
    ],
    [
      { width: 'fit-content', padding: { left: '10mm' }, align: 'end' },
      { x: 363.65, width: 46.35 },
    ],
    [
      { maxWidth: 50, minHeight: 30, margin: [1, 2, 3, 4] },
      { x: 14, y: 11, width: 50, height: 30 },
    ],
  ])('%j', async (style, expected) => {
    expect(await first(text('abc', style))).toMatchObject(expected);
  });

  test('a split box is open where it was cut, or closed on request', async () => {
    const edges = async (style, page) => {
      const composer = ruled(10).text(lines(20), { border: { width: 2, color: 'red' }, ...style });
      const { y, height } = (await composer.layout())[page - 1].boxes[0];
      return colours(
        composer,
        [
          [200, y],
          [200, y + height - 1],
          [10, y + 8],
          [409, y + 8],
        ],
        page,
      );
    };
    expect(await edges({}, 1)).toEqual([RED, WHITE, RED, RED]);
    expect(await edges({}, 2)).toEqual([WHITE, WHITE, RED, RED]);
    expect(await edges({}, 3)).toEqual([WHITE, RED, RED, RED]);
    expect(await edges({ borderRadius: 4 }, 1)).toEqual([RED, WHITE, RED, RED]);
    expect(await edges({ boxDecorationBreak: 'clone' }, 2)).toEqual([RED, RED, RED, RED]);
  });

  test('sides have their own borders, and corners can be round', async () => {
    const sided = ruled().box({
      height: 50,
      border: { top: { width: 4, color: 'red' }, left: { width: 4, color: 'blue' } },
    });
    expect(
      await colours(sided, [
        [100, 11],
        [11, 40],
        [408, 40],
      ]),
    ).toEqual([RED, BLUE, WHITE]);
    expect(
      await colours(ruled().box({ height: 50, background: 'red', borderRadius: 20 }), [
        [11, 11],
        [30, 11],
      ]),
    ).toEqual([WHITE, RED]);
  });

  test.each(['dashed', 'dotted'])('a %s border has gaps', async (style) => {
    const along = await colours(
      ruled().add(rule({ border: { width: 4, color: 'red', style } })),
      Array.from({ length: 60 }, (_, x) => [20 + x, 12]),
    );
    expect(along).toEqual(expect.arrayContaining([RED, WHITE]));
  });

  test('a background can be translucent, and opacities multiply', async () => {
    const composer = ruled()
      .box({ height: 10, background: 'rgb(0 0 0 / 50%)' })
      .stack(box({ height: 10, background: 'black', opacity: 0.5 }), { opacity: 0.5 });
    const greys = (
      await colours(composer, [
        [50, 15],
        [50, 25],
      ])
    ).map((colour) => Math.round(Number.parseInt(colour, 10) / 64));
    expect(greys).toEqual([2, 3]);
  });

  test('the underlay is under the content, and the overlay over it', async () => {
    const layers = {
      padding: 10,
      underlay: fill('blue'),
      overlay: ({ canvas }) => canvas.fillColor('white').rect(0, 0, 50, 40).fill(),
    };
    expect(
      await colours(ruled().stack(box({ height: 20, background: 'red' }), layers), [
        [100, 12],
        [100, 30],
        [30, 30],
      ]),
    ).toEqual([BLUE, RED, WHITE]);
  });

  test('overflow is an error with both sizes, or is clipped', async () => {
    const tall = box({ height: 60, background: 'red' });
    const error = await failure(() => first(stack(tall, { height: 20, id: 'card' })));
    expect(error).toMatchObject({
      code: 'overflow',
      message: expect.stringMatching(/page 1.*"card".*400 × 60 pt.*400 × 20 pt/),
    });
    expect(
      await colours(ruled().stack(tall, { height: 20, overflow: 'clip' }), [
        [50, 25],
        [50, 35],
      ]),
    ).toEqual([RED, WHITE]);
  });
});

describe('images', () => {
  const png = pngFile({ width: 80, height: 40, colorType: 0, rows: Array(40 * 81).fill(0) });

  test.each([
    [{}, [60, 30]],
    [{ width: 200 }, [200, 100]],
    [{ height: 100 }, [200, 100]],
    [{ width: '100%' }, [400, 200]],
    [{ maxWidth: 30 }, [30, 15]],
    [{ width: 104, padding: 2 }, [104, 54]],
  ])('keep their proportions with %j', async (style, size) => {
    const { width, height } = await first(image(png, style));
    expect([width, height]).toEqual(size);
  });

  test('are centred in a box of another shape, or cover it', async () => {
    const probe = (objectFit) =>
      colours(ruled().image(png, { width: 100, height: 100, objectFit }), [
        [50, 15],
        [50, 60],
        [115, 60],
      ]);
    expect(await probe('contain')).toEqual([WHITE, '0,0,0', WHITE]);
    expect(await probe('cover')).toEqual(['0,0,0', '0,0,0', WHITE]);
  });

  test('shrink to a page that is too small for them', async () => {
    const pages = await ruled()
      .text('before')
      .image(stamp(1000, 5000, () => {}))
      .layout();
    expect(boxesOf(pages[1], 'image')).toMatchObject([{ width: 100, height: 500 }]);
  });

  test('are stored once, also when a header makes the bytes afresh on each page', async () => {
    const bytes = await ruled(10, { page: { header: () => image(Uint8Array.from(png)) } })
      .text(lines(30))
      .image(png)
      .toBytes();
    expect(
      Buffer.from(bytes)
        .toString('latin1')
        .match(/\/Subtype ?\/Image/g),
    ).toHaveLength(1);
  });
});

describe('text', () => {
  test('holds spans, numbers, leaders and inline boxes, and skips what is nothing', async () => {
    const content = [
      'a',
      span(['b', span(2, { verticalAlign: 'super' })], { bold: true }),
      false,
      null,
      box({ width: 30, height: 5 }),
      'c',
      leader(' '),
      'end',
    ];
    const { runs, children } = await first(text(content));
    expect(runs.map((run) => [run.text, run.font])).toEqual([
      ['a', 'Courier'],
      ['b', 'Courier-Bold'],
      ['2', 'Courier-Bold'],
      ['c', 'Courier'],
      ['end', 'Courier'],
    ]);
    expect(runs[2].baseline).toBeLessThan(runs[1].baseline);
    expect(runs[3].x - children[0].x).toBeCloseTo(30);
    expect(runs[4].x).toBe(392);
  });

  test('links lead to URLs and to boxes, and headings make the outline', async () => {
    const composer = ruled()
      .heading('One')
      .text([span('web', { link: 'https://example.com/a' }), span('on', { link: '#two' })])
      .pageBreak()
      .heading('Two', { level: 2, id: 'two' });
    const pdf = await openWithPdfjs(await composer.toBytes());
    const [web, inner] = await (await pdf.getPage(1)).getAnnotations();
    expect(web.url).toBe('https://example.com/a');
    expect(await pdf.getPageIndex((await pdf.getDestination(inner.dest))[0])).toBe(1);
    expect(await pdf.getOutline()).toMatchObject([{ title: 'One', items: [{ title: 'Two' }] }]);
  });

  test('stays text, whatever it holds', async () => {
    const hostile = 'a) Tj (b \\ \\) \u0000\u0007 \ud800 endstream';
    const bytes = await new Composer({ title: hostile })
      .heading(hostile)
      .text(hostile, { font: 'Times' })
      .toBytes();
    const [page] = await pdfjsText(bytes);
    expect(page.match(/a\) Tj \(b \\ \\\).*endstream/g)).toHaveLength(2);
  });

  test('loremIpsum gives as many sentences as are asked for', async () => {
    expect((await first(loremIpsum({ sentences: 6 }))).text.match(/\./g)).toHaveLength(6);
  });
});

describe('styles', () => {
  test('named styles inherit, merge side by side, and give way to own properties', async () => {
    const composer = ruled().styles({
      a: { fontSize: 20, margin: 5 },
      b: { base: 'a', bold: true, margin: { left: 30 } },
    });
    const [page] = await composer
      .stack(text(['x', span('y', { style: 'a', fontSize: '50%' })]), { style: 'b', italic: true })
      .layout();
    expect(page.boxes[0]).toMatchObject({ x: 40, y: 15 });
    expect(boxesOf(page, 'text')[0].runs).toMatchObject([
      { font: 'Courier-BoldOblique', fontSize: 20 },
      { fontSize: 10 },
    ]);
  });

  test('a box is unchanged by later changes to what it was made from', async () => {
    const [children, style] = [['a'], { width: 50 }];
    const made = stack(children, style);
    children.push('b');
    style.width = 99;
    expect(await first(made)).toMatchObject({ text: 'a', width: 50 });
  });
});

describe('drawing', () => {
  test('draw gets the page, the frame and the point of the flow', async () => {
    const seen = [];
    await ruled()
      .text(lines(53))
      .draw(({ page, frame, x, y }) => seen.push({ page: page.number, frame, x, y }))
      .toBytes();
    expect(seen).toEqual([{ page: 2, frame: { x: 10, y: 10, width: 400, height: 500 }, x: 10, y: 480 }]);
  });

  test('a drawing can name a font that has yet to load, and can wait', async () => {
    const composer = new Composer().box({
      height: 30,
      async draw({ canvas }) {
        await null;
        canvas.text('one', 0, 0).font('Times', 12, { italic: true }).text('two', 50, 0);
      },
    });
    expect((await pdfjsText(await composer.toBytes()))[0].match(/one|two/g)).toEqual(['one', 'two']);
  });

  test('a stamp is drawn once and placed many times', async () => {
    let calls = 0;
    const composer = ruled();
    const mark = composer.stamp(20, 20, (area) => {
      calls++;
      fill('red')(area);
    });
    composer
      .add(mark)
      .image(mark, { width: 40 })
      .draw(({ canvas }) => canvas.form(mark, 200, 200));
    expect(
      await colours(composer, [
        [15, 15],
        [45, 65],
        [210, 310],
      ]),
    ).toEqual([RED, RED, RED]);
    expect(calls).toBe(1);
  });

  test('a drawn box can be cut across pages', async () => {
    const draw = ({ canvas }) => canvas.fillColor('red').rect(0, 0, 50, 20).fill();
    const composer = ruled(10).box({ height: 150, split: true, draw });
    expect((await composer.layout()).map((page) => page.boxes[0].height)).toEqual([100, 50]);
    expect(
      await colours(
        composer,
        [
          [20, 30],
          [20, 50],
        ],
        2,
      ),
    ).toEqual([WHITE, RED]);
  });

  test('a custom box is made of others, or lays itself out and splits; both are known by name', async () => {
    defineBox('note', ({ title }) => [text(title), 'body']);
    expect(linesOn((await ruled().box('note', { title: 'Hi' }).layout())[0])).toEqual(['Hi', 'body']);
    const bars = defineBox('bars', {
      layout(count, { height, from }) {
        const shown = Math.min(count - from, Math.floor(height / 30));
        return {
          height: 30 * shown,
          draw: fill('red'),
          next: from + shown < count ? from + shown : undefined,
        };
      },
    });
    const pages = await ruled(10)
      .text(lines(8))
      .add(bars(4, { id: 'bars' }))
      .layout();
    expect(pages.map((page) => byId(page, 'bars')?.height)).toEqual([undefined, 90, 30]);
  });

  test('debug outlines the frame, margins and padding', async () => {
    const points = [
      [10, 300],
      [200, 30],
      [200, 50],
    ];
    const outlined = (debug) => colours(ruled(50, { debug }).text('x', { margin: 20, padding: 20 }), points);
    expect(await outlined(false)).toEqual([WHITE, WHITE, WHITE]);
    expect(await outlined(true)).not.toContain(WHITE);
  });
});

describe('bad input', () => {
  const nest = (depth) => (depth === 0 ? text('deep') : stack(nest(depth - 1), { padding: 0 }));
  const cyclic = [];
  cyclic.push(cyclic);

  test.each([
    [
      'a misspelt property',
      (c) => c.text('Dear', { fontsize: 9 }),
      'unknown-option',
      /text "Dear".*"fontsize".*Did you mean "fontSize"/,
    ],
    [
      'a misspelt value',
      (c) => c.text('a', { textAlign: 'centre' }),
      'bad-value',
      /textAlign.*Did you mean "center"/,
    ],
    [
      'a size of NaN',
      (c) => c.text('a', { width: Number.NaN }),
      'bad-value',
      /text "a".*width cannot be NaN/,
    ],
    ['a negative padding', (c) => c.stack([], { padding: [1, -2] }), 'bad-value', /padding/],
    [
      'an unknown style',
      (c) => c.style('total', {}).text(lines(60)).text('a', { style: 'totl' }),
      'unknown-style',
      /page 2.*"totl".*text "a".*Did you mean "total"/,
    ],
    [
      'a style based on itself',
      (c) => c.styles({ a: { base: 'b' }, b: { base: 'a' } }).text('x', { style: 'a' }),
      'style-cycle',
      /a → b → a/,
    ],
    ['an unknown page style', (c) => c.text('a').newPage('wide'), 'unknown-page-style', /"wide"/],
    ['an unknown box type', (c) => c.box('nothing-like-it'), 'unknown-box', /nothing-like-it/],
    ['a missing image', (c) => c.image('nowhere.png'), 'file-not-found', /page 1.*nowhere\.png/],
    ['a corrupt image', (c) => c.image(new Uint8Array(50), { id: 'logo' }), 'bad-image', /page 1/],
    [
      'a box that is too tall',
      (c) => c.stack(box({ height: 900, id: 'big' })),
      'does-not-fit',
      /page 1.*"big".*in a stack.*400 × 900 pt.*400 × 500 pt/,
    ],
    [
      'a box that is too wide',
      (c) => c.text('wide', { width: 900 }),
      'does-not-fit',
      /text "wide".*a width of 900 pt.*400 ×.*narrower/,
    ],
    ['a letter wider than its box', (c) => c.text('W', { width: 2 }), 'does-not-fit', /text "W"/],
    [
      'a custom box that never advances',
      (c) => c.add(defineBox('stuck', { layout: () => ({ height: 5, next: 0 }) })()),
      'does-not-fit',
      /"stuck"/,
    ],
    ['an object as content', (c) => c.text({ a: 1 }), 'bad-content', /\{"a":1\}/],
    ['a promise as content', (c) => c.add(Promise.resolve('a')), 'bad-content', /Await/],
    ['nesting past the limit', (c) => c.add(nest(5000)), 'too-deep', /128 levels/],
    ['an array that holds itself', (c) => c.add(cyclic), 'too-deep', /128 levels/],
    ['a drawing that throws', (c) => c.draw(() => JSON.parse('{')), 'callback-failed', /page 1.*JSON/],
    ['a link to nothing', (c) => c.text('a', { link: '#nowhere' }), 'unknown-id', /nowhere/],
  ])('%s', async (_, build, code, pattern) => {
    const error = await failure(() => build(ruled()).toBytes());
    expect(error.code).toBe(code);
    expect(`${error.message} ${error.hint}`).toMatch(pattern);
  });

  test('nesting up to the limit works', async () => {
    expect((await first(nest(127))).text).toBe('deep');
  });
});

describe('what users of CSS expect', () => {
  const picture = stamp(100, 50, fill('red'));
  const placeOf = async (child) => {
    const { x, y, width, height } = byId((await ruled().add(child).layout())[0], 'it');
    return [x - 10, y - 10, width, height].map((value) => Math.round(value) + 0);
  };
  const it = (style = {}) => text('ab', { id: 'it', ...style });
  const logo = (style = {}) => image(picture, { id: 'it', ...style });
  const column = (children, style = {}) => flex(children, { flexDirection: 'column', ...style });

  test.each([
    ['automatic margins centre a box', it({ width: 100, margin: [0, 'auto'] }), [150, 0, 100, 10]],
    ['an automatic margin pushes a flex item', flex(['a', it({ marginLeft: 'auto' })]), [388, 0, 12, 10]],
    ['and from the right', flex(['a', it({ marginRight: 'auto' })], { direction: 'rtl' }), [0, 0, 12, 10]],
    ['and down a column', column(['a', it({ marginTop: 'auto' })], { height: 90 }), [0, 80, 400, 10]],
    ['a row aligns in its minHeight', flex([it()], { minHeight: 90, alignItems: 'center' }), [0, 40, 12, 10]],
    [
      'a column justifies in its minHeight',
      column(['a', it()], { minHeight: 90, justifyContent: 'space-between' }),
      [0, 80, 400, 10],
    ],
    [
      'a column grows in its minHeight',
      column(['a', it({ flex: 1 })], { minHeight: 90, gap: 5 }),
      [0, 15, 400, 75],
    ],
    [
      'a stretched card has its last line at its foot',
      flex([lines(5), column(['a', it({ marginTop: 'auto' })])]),
      [30, 40, 12, 10],
    ],
    [
      'what maxWidth leaves goes to the others',
      flex([text('a', { flex: 1, maxWidth: 50 }), it({ flex: 1 })]),
      [50, 0, 350, 10],
    ],
    ['minWidth outranks width', flex([it({ width: 50, minWidth: 100 })]), [0, 0, 100, 10]],
    ['a limit in percent is of the line', flex([it({ flex: 1, maxWidth: '25%' })]), [0, 0, 100, 10]],
    [
      'so is a least width',
      flex([it({ flex: 1, minWidth: '70%' }), text('b', { flex: 1 })]),
      [0, 0, 280, 10],
    ],
    ['a gap in percent is of the width', flex(['a', it()], { gap: '10%' }), [46, 0, 12, 10]],
    ['in a stack too', stack(['a', it()], { gap: '10%' }), [0, 50, 400, 10]],
    ['a spacer in a row is a width', flex(['a', spacer(30), it()]), [36, 0, 12, 10]],
    [
      'long text leaves a picture its width',
      flex([logo({ width: 80 }), 'word '.repeat(60)], { alignItems: 'start' }),
      [0, 0, 80, 40],
    ],
    ['a picture follows textAlign', stack([logo()], { textAlign: 'center' }), [150, 0, 100, 50]],
    ['unless it has an align', stack([logo({ align: 'left' })], { textAlign: 'center' }), [0, 0, 100, 50]],
    [
      'align in a column sets its content',
      table({ rows: [[logo()]], columns: [{ align: 'right' }] }),
      [300, 0, 100, 50],
    ],
    ['an inline percentage is of the paragraph', text(['a', logo({ width: '10%' }), 'b']), [6, 0, 40, 20]],
    [
      'top and bottom give a height',
      it({ position: 'absolute', top: 10, bottom: 10, left: 10 }),
      [0, 0, 12, 500],
    ],
  ])('%s', async (_, child, place) => {
    expect(await placeOf(child)).toEqual(place);
  });

  test('borderRadius rounds a picture', async () => {
    const composer = ruled().image(picture, { borderRadius: 25 });
    expect(
      await colours(composer, [
        [12, 12],
        [60, 35],
      ]),
    ).toEqual([WHITE, RED]);
  });

  test.each([
    ['list', list(['a', pageBreak(), 'b'], { start: 1 }), ['1. a', '2. b']],
    ['flex row', flex(['a', 'b', pageBreak(), 'c', pageBreak()], { flexWrap: true }), ['a b', 'c']],
    [
      'flex row, by style',
      flex(['a', text('b', { breakBefore: 'page', breakAfter: 'page' }), 'c']),
      ['a', 'b', 'c'],
    ],
  ])('a page break in a %s ends the page, and is no item', async (_, child, expected) => {
    const pages = await ruled().add(child).layout();
    expect(pages.map((page) => linesOn(page).join(' '))).toEqual(expected);
  });

  test('a turned cell follows its alignment', async () => {
    const turned = await first(
      table({ rows: [[cell('ab', { id: 'it', rotate: -90, textAlign: 'center' })]] }),
    );
    expect(boxesOf(turned).find(({ id }) => id === 'it')).toMatchObject({ x: 205, width: 10 });
  });

  test('a list with a start is numbered', async () => {
    expect((await first(list(['a'], { start: 5 }))).text).toBe('5.\na');
  });

  test.each([
    [
      table({ rows: [{ name: 'a' }], columns: [{ value: 'nmae' }, { value: 'discount' }] }),
      'In a table, no row has the key "nmae".',
    ],
    [text('a', { top: 5 }), 'In text "a", top has no effect.'],
    [text('a', { align: 'center' }), 'In text "a", align has no effect.'],
    [table({ rows: [[cell('a', { width: 50 })]] }), 'In a table cell, width has no effect.'],
    [table({ rows: [[cell('a', { margin: 5 })]] }), 'In a table cell, margin has no effect.'],
    [
      table({ rows: [{ name: 'a' }], columns: [{ value: 'nmae' }] }),
      'In a table, no row has the key "nmae".',
    ],
    [
      table({ rows: new Set([{ name: 'a' }]), columns: [{ value: 'nmae' }] }),
      'In a table, no row has the key "nmae".',
    ],
  ])('an option that does nothing is a warning (%#)', async (child, message) => {
    const messages = [];
    await ruled(50, { onWarning: (warning) => messages.push(warning.message) })
      .add(child)
      .layout();
    expect(messages).toEqual([message]);
  });

  test.each([
    [() => text('a', { fontStyle: 'italic' }), 'Use italic: true.'],
    [() => list([], { indent: '10%' }), 'not a percentage'],
    [() => text(new Date(0)), 'A date cannot be shown in text.'],
    [() => ruled().add(cell('a')), 'A cell cannot be shown in the document.'],
    [() => first(text('a', { width: 900 })), 'it needs a width of 900 pt, and 400 × 500 pt'],
  ])('a slip is named (%#)', async (work, words) => {
    const { message, hint } = await failure(work);
    expect(`${message} ${hint}`).toContain(words);
  });
});

describe('a box in a line of text', () => {
  test.each([pageBreak(), columnBreak(), newPage(), spacer(10)])('cannot be a $type', async (block) => {
    for (const builder of [text, span, heading]) {
      const error = await failure(() => builder(['a', [block]]));
      expect([error.code, error.message]).toEqual(['bad-content', expect.stringContaining(block.type)]);
    }
  });

  test('cannot hold a break', async () => {
    const error = await failure(() => first(text(['a', stack(['b', pageBreak(), 'c'])])));
    expect(error.message).toContain('A pageBreak cannot stand in a box that is in a line of text.');
  });

  test.each([
    [text('b', { breakAfter: 'page' }), ['In text "b", breakAfter has no effect.']],
    [text('b', { float: 'right' }), ['In text "b", float has no effect.']],
    [rule(), ['In a line of text, a rule with no width has no effect.']],
    [rule({ width: 50, float: 'none' }), []],
  ])('warns of what only a block can do', async (inner, expected) => {
    const heard = [];
    await ruled(50, { onWarning: ({ message }) => heard.push(message) })
      .text(['a', inner])
      .layout();
    expect(heard).toEqual(expected);
  });

  test.each([
    [box({ width: 30, height: 600 }), 'a drawn box (in text "a b"): it needs 30 ×'],
    [text(lines(60)), 'text "line1 line2'],
  ])('is named if no page is tall enough for it', async (tall, expected) => {
    const error = await failure(() => first(text(['a\n', rule({ width: 5 }), tall, 'b'])));
    expect(error.message).toContain(`There is no page with room for ${expected}`);
  });
});

describe("a callback's bad result is an error", () => {
  const rows = [{ a: 1, b: 2 }];
  const custom = (piece) => defineBox('odd', { layout: () => ({ height: 10, ...piece }) })();
  test.each([
    ['format of a chart gave undefined for 2', () => chart({ data: [2], format() {} })],
    ['format of a chart gave a promise', () => chart({ data: [2], alt: '', format: async () => '' })],
    ['xFormat of a chart gave null', () => chart('scatter', { data: [2], xFormat: () => null })],
    [
      'label of value 1 of "b" in a chart cannot be {"a"',
      () => chart({ data: rows, x: (row) => row, y: 'b' }),
    ],
    ['groupBy gave {"a":1,"b":2} for row 1', () => table({ rows, groupBy: (row) => row })],
    ['gave "x" as its draw', () => custom({ draw: 'x' })],
    ['gave NaN as its next', () => custom({ next: Number.NaN })],
    ['headingFormat of numbering of the composer gave undefined for [1]', () => heading('a')],
  ])('%s', async (expected, make) => {
    const composer = ruled(50, { numbering: { headings: true, headingFormat() {} } });
    const error = await failure(() => composer.add(make()).toBytes());
    expect([error.code, error.message]).toEqual(['bad-value', expect.stringContaining(expected)]);
  });
});
