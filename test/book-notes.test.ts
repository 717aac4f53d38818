import {
  box,
  columns,
  endnote,
  endnotes,
  figure,
  footnote,
  heading,
  indexTerm,
  list,
  type PageLayout,
  ref,
  span,
  stack,
  table,
  text,
} from 'quoin';
import { describe, expect, test } from 'vitest';
import { notesOn, ruledBook, textOn } from './support/books.js';
import { boxesOf, byId, failure, lines, numbered } from './support/pages.js';

const words = (pages: PageLayout[], pattern: RegExp) =>
  pages.flatMap((page) => textOn(page).join('\n').match(pattern) ?? []);

/** Each `callN` has the first piece of `noteN` on its page. */
function expectNotesWithCalls(pages: PageLayout[], count: number) {
  const on = (page: PageLayout, pattern: RegExp) =>
    Array.from(textOn(page).join('\n').matchAll(pattern), ([, n]) => n);
  for (const page of pages) expect(on(page, /note(\d+)/g)).toEqual(on(page, /call(\d+)\./g));
  expect(words(pages, /note\d+/g).sort()).toEqual(numbered(count, 'note').sort());
}

const call = (n: number, note = `note${n}`) => [`call${n}.`, footnote(note)];

describe('footnotes', () => {
  test('are left out with a call that maxLines cuts off, and take no number', async () => {
    const gone = ['gone', footnote('lost'), endnote('lost'), indexTerm('lost'), span('x', { id: 'x' })];
    const composer = ruledBook()
      .text([call(1), '\n', gone], { maxLines: 1 })
      .text([call(2), ' ', ref('x')])
      .endnotes()
      .index();
    const [page] = await composer.layout();
    expect(textOn(page)).toEqual(['call1.1…', 'call2.2 1', '1', 'note1', '2', 'note2']);
  });

  test('stand at the foot of the page, and the text gives way', async () => {
    const [first, second] = await ruledBook(10).text(call(1)).text(lines(12)).layout();
    expect(textOn(first)).toEqual(['call1.1', ...numbered(8), '1', 'note1']);
    expect(notesOn(first)).toMatchObject([{ y: 100, height: 10 }]);
    expect(textOn(second)).toEqual(numbered(12).slice(8));
  });

  test('from a list that spans pages', async () => {
    const pages = await ruledBook(10)
      .list(Array.from({ length: 23 }, (_, at) => call(at + 1)))
      .layout();
    expect(pages).toHaveLength(5);
    expectNotesWithCalls(pages, 23);
  });

  test('two calls on the last line take the line with them to the next page', async () => {
    const pages = await ruledBook(10)
      .text(lines(9))
      .text([call(1), ' ', call(2)])
      .layout();
    expect(pages.map((page) => notesOn(page).length)).toEqual([0, 2]);
    expectNotesWithCalls(pages, 2);
  });

  test('a note two pages long starts under its call, and continues', async () => {
    const pages = await ruledBook(12)
      .text(lines(4))
      .text(call(1, `note1\n${lines(23, 'long')}`))
      .text([lines(6, 'after'), call(2)])
      .layout();
    expectNotesWithCalls(pages, 2);
    expect(words(pages, /long\d+|note2/g)).toEqual([...numbered(23, 'long'), 'note2']);
    expect(words(pages, /after\d/g)).toEqual(numbered(6, 'after'));
    expect(notesOn(pages[0])).toMatchObject([{ first: true, last: false, height: 70 }]);
  });

  test('two long notes from one line both start on its page', async () => {
    const pages = await ruledBook(12)
      .text([call(1, `note1\n${lines(30, 'a')}`), call(2, `note2\n${lines(30, 'b')}`)])
      .layout();
    expectNotesWithCalls(pages, 2);
    expect(words(pages, /\ba\d+/g)).toEqual(numbered(30, 'a'));
    expect(words(pages, /\bb\d+/g)).toEqual(numbered(30, 'b'));
  });

  test('a note ends before a forced break is taken', async () => {
    const pages = await ruledBook(10)
      .text(call(1, lines(14)))
      .heading('Next', { breakBefore: 'page' })
      .layout();
    expect(pages.map((page) => textOn(page).at(-1))).toEqual(['line9', 'line14', 'Next']);
  });

  test('from columns and from rows that split', async () => {
    const calls = (from: number) => Array.from({ length: 14 }, (_, at) => text(call(from + at)));
    expectNotesWithCalls(await ruledBook(12).columns(calls(1)).layout(), 14);
    const pages = await ruledBook(12)
      .table({ rows: [[stack(calls(1)), stack(calls(15))]], columns: ['1fr', '1fr'] })
      .layout();
    expectNotesWithCalls(pages, 28);
    // Numbers follow the pages, not the cells.
    expect(pages.flatMap((page) => boxesOf(page, 'label').map(({ text }) => text))).toEqual(numbered(28, ''));
  });

  test('from a repeated head or foot appear once, on the first page', async () => {
    const rows = numbered(30).map((line) => [line]);
    const pages = await ruledBook(10)
      .table({ rows, columns: ['1fr'], header: [[call(1)]], footer: [[call(2)]] })
      .layout();
    expect(pages.flatMap((page) => notesOn(page).map(({ text }) => [page.number, text]))).toEqual([
      [1, '1\nnote1'],
      [1, '2\nnote2'],
    ]);
    expect(boxesOf(pages[2], 'table')[0].text).toMatch(/^call1\.1\n.*call2\.2$/s);
  });

  test('are numbered in reading order when a stream is read ahead', async () => {
    async function* source() {
      yield list([call(1)]);
      yield text(call(2));
    }
    const [page] = await ruledBook().add(source()).layout();
    expect(textOn(page).join(' ')).toMatch(/call1\.1 call2\.2 1 note1 2 note2/);
  });

  test.each([
    [{}, ['1', '2', '3', '4']],
    [{ footnotes: 'chapter' }, ['1', '2', '3', '1']],
    [{ footnotes: 'page' }, ['1', '2', '1', '2']],
    [{ footnotes: 'page', footnoteStyle: 'symbols' }, ['*', '†', '*', '†']],
  ])('numbering %o', async (numbering, expected) => {
    const pages = await ruledBook(10, { numbering })
      .heading('One')
      .text([call(1), call(2)])
      .pageBreak()
      .text(call(3))
      .heading('Two')
      .text(call(4))
      .layout();
    expect(pages.flatMap((page) => boxesOf(page, 'label').map(({ text }) => text))).toEqual(expected);
    expect(words(pages, /(?<=call\d\.)[\d*†]/g)).toEqual(expected);
  });

  test('a marker takes no number, neighbours are parted, and a note can call a note', async () => {
    const [page] = await ruledBook()
      .text([
        'a',
        footnote('x', { marker: '*' }),
        footnote(['y', footnote('z', { id: 'z' })]),
        ' see ',
        ref('z', 'number'),
      ])
      .layout();
    expect(textOn(page)).toEqual(['a*,1 see 2', '*', 'x', '1', 'y2', '2', 'z']);
  });

  test('a call stays with its word', async () => {
    const [page] = await ruledBook()
      .text(['aaaa bbbb?', footnote('x')], { width: 61 })
      .layout();
    expect(
      textOn(page)
        .slice(0, 2)
        .map((line) => line.trim()),
    ).toEqual(['aaaa', 'bbbb?1']);
  });

  test('follow the text on a page of automatic height', async () => {
    const [page] = await ruledBook(10, { page: { size: [200, 'auto'] } })
      .text(call(1))
      .layout();
    expect(page.height).toBe(40);
  });

  test('one that cannot start under its call follows, with a warning', async () => {
    const warnings: string[] = [];
    const pages = await ruledBook(10, { onWarning: ({ code }) => warnings.push(code) })
      .text(['a', footnote(box({ height: 100, draw() {} }))])
      .layout();
    expect(pages.map((page) => notesOn(page).length)).toEqual([0, 1]);
    expect(warnings).toEqual(['note-displaced']);
  });

  test('errors', async () => {
    const tall = ruledBook(10).text(['a', footnote(box({ height: 500, draw() {} }))]);
    expect((await failure(() => tall.toBytes())).code).toBe('does-not-fit');
    const inHeader = ruledBook(10, { page: { header: () => text(call(1)) } }).text('a');
    expect((await failure(() => inHeader.toBytes())).code).toBe('misplaced-note');
  });
});

describe('endnotes', () => {
  test('each list has the notes since the last', async () => {
    const [page] = await ruledBook()
      .add(text(['a', endnote('x'), ' b', endnote('y')]), endnotes(), text(['c', endnote('z')]), endnotes())
      .layout();
    expect(textOn(page).join(' ')).toBe('a1 b2 1 x 2 y c3 3 z');
  });

  test('are grouped when each chapter counts its own', async () => {
    const [page] = await ruledBook(50, { numbering: { endnotes: 'chapter' } })
      .heading('One')
      .text(['a', endnote('x')])
      .heading('Two')
      .text(['b', endnote('y')])
      .endnotes()
      .layout();
    expect(textOn(page).join(' ')).toBe('One a1 Two b1 One 1 x Two 1 y');
  });

  test('are never lost', async () => {
    const error = await failure(() =>
      ruledBook()
        .text(['a', endnote('x')])
        .toBytes(),
    );
    expect(error).toMatchObject({ code: 'unlisted-endnote', message: expect.stringContaining('page 1') });
  });
});

describe('figures', () => {
  const picture = (height: number) => box({ height, draw() {} });

  test('each kind has its own numbers, and a table has its caption above', async () => {
    const [page] = await ruledBook(50, {
      numbering: { headings: true, figures: 'chapter', figureNames: { figure: 'Fig.' } },
    })
      .heading('One')
      .figure('a', { caption: 'A' })
      .figure(table({ rows: [['b']] }), { caption: 'B' })
      .figure('c', { caption: 'C' })
      .heading('Two')
      .figure('d', { caption: 'D' })
      .figure('e')
      .layout();
    expect(textOn(page).join('|')).toBe(
      '1 One|a|Fig. 1.1. A|Table 1.1. B|b|c|Fig. 1.2. C|2 Two|d|Fig. 2.1. D|e',
    );
  });

  test('float to the top and the bottom of the page that calls for them', async () => {
    const [page] = await ruledBook(20)
      .text(lines(2))
      .figure(picture(30), { float: 'top', id: 'top' })
      .figure(picture(30), { float: 'bottom', id: 'bottom' })
      .text([call(1), '\n', lines(30)])
      .layout();
    expect(byId(page, 'top').y).toBe(10);
    expect(boxesOf(page, 'text')[0].y).toBe(55);
    expect(byId(page, 'bottom').y).toBe(170);
    expect(notesOn(page)[0].y).toBe(200);
  });

  test('wait in order for a page with room, while the text fills this one', async () => {
    const pages = await ruledBook(10)
      .text(lines(8))
      .figure(picture(50), { float: 'top', caption: 'Big' })
      .figure(picture(1), { float: 'top', caption: ['Small', footnote('note1')] })
      .text(lines(2, 'more'))
      .layout();
    expect(textOn(pages[0])).toEqual([...numbered(8), 'more1', 'more2']);
    expect(pages.slice(1).flatMap(textOn)).toEqual(['Figure 1. Big', 'Figure 2. Small1', '1', 'note1']);
  });

  test('never stand above their chapter, or pass the next', async () => {
    const pages = await ruledBook(20)
      .add(heading('One'), text('a'), figure('f', { float: 'top' }), heading('Two', { breakBefore: 'page' }))
      .add(figure('g', { float: 'auto' }), text('b'))
      .layout();
    expect(pages.map(textOn)).toEqual([['One', 'a'], ['f'], ['Two', 'b', 'g']]);
  });

  test('a float taller than a page continues, and one in columns spans them', async () => {
    const tall = figure(table({ rows: numbered(25).map((line) => [line]) }), { float: 'top', caption: 'T' });
    const pages = await ruledBook(10)
      .add(columns(['a', tall, 'b']))
      .layout();
    expect(words(pages, /line\d+/g)).toEqual(numbered(25));
    expect(boxesOf(pages[1], 'figure')[0].width).toBe(400);
  });
});
