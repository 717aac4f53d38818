import {
  Composer,
  columns,
  figure,
  footnote,
  heading,
  indexTerm,
  newPage,
  type PageLayout,
  ref,
  span,
  stack,
  table,
  text,
} from 'quoin';
import { describe, expect, test } from 'vitest';
import { contentsOf, ruledBook, textOn } from './support/books.js';
import { boxesOf, failure, lines, numbered } from './support/pages.js';
import { openWithPdfjs, pdfjsText } from './support/pdfjs.js';

const headingsOf = (pages: PageLayout[]) =>
  pages.flatMap((page) => boxesOf(page, 'heading').map(({ text }) => [text, page.label]));
const indexOf = (pages: PageLayout[]) =>
  pages.flatMap((page) => boxesOf(page, 'indexEntry').map(({ text }) => text));

/** The pages, from 1, that the links on a page lead to. */
async function linksOn(pdf: Awaited<ReturnType<typeof openWithPdfjs>>, page: number) {
  const targets: number[] = [];
  for (const { dest } of await (await pdf.getPage(page)).getAnnotations())
    targets.push((await pdf.getPageIndex((await pdf.getDestination(dest))?.[0])) + 1);
  return targets;
}

describe('headings', () => {
  test('are numbered to a depth, in the text and in the outline', async () => {
    const composer = ruledBook(50, { numbering: { headings: 2 } })
      .heading('Preface', { numbered: false })
      .heading('A')
      .heading('B', { level: 2 })
      .heading('C', { level: 3 })
      .heading('D', { level: 2 })
      .heading('E')
      .heading('F', { level: 2 })
      .heading('G', { number: 'App.' });
    expect(textOn((await composer.layout())[0])).toEqual([
      'Preface',
      '1 A',
      '1.1 B',
      'C',
      '1.2 D',
      '2 E',
      '2.1 F',
      'App. G',
    ]);
    const outline = await (await openWithPdfjs(await composer.toBytes())).getOutline();
    expect(outline.map(({ title }) => title)).toEqual(['Preface', '1 A', '2 E', 'App. G']);
    expect(outline[1].items.map(({ title }) => title)).toEqual(['1.1 B', '1.2 D']);
  });

  test('give pages their running heads', async () => {
    const header = ({ chapter, chapterNumber, section, opensChapter }) =>
      opensChapter ? null : `${chapterNumber}/${chapter}/${section}`;
    const pages = await ruledBook(10, { numbering: { headings: 1 }, page: { header } })
      .heading('One')
      .text(lines(12))
      .heading('S1', { level: 2 })
      .text('a')
      .heading('S2', { level: 2 })
      .text(lines(8))
      .heading('Two', { breakBefore: 'right', runningHead: 'II' })
      .text(lines(12))
      .layout();
    const heads = pages.map((page) => boxesOf(page, 'header')[0]?.text);
    expect(heads).toEqual([undefined, '1/One/S1', '1/One/S2', undefined, undefined, '2/II/']);
    expect(pages[3].boxes).toEqual([]);
    expect(textOn(pages[4])).toHaveLength(10);
  });

  test('a head that leaves its chapter no room on any page is an error', async () => {
    const composer = ruledBook(10, { page: { header: ({ opensChapter }) => opensChapter && lines(10) } });
    expect((await failure(() => composer.heading('One').toBytes())).code).toBe('does-not-fit');
  });

  test('a head that would push its own heading off the page does not lose it', async () => {
    const pages = await ruledBook(10, {
      page: { header: ({ section }) => (section ? lines(3, section) : null) },
    })
      .text(lines(8))
      .heading('S', { level: 2 })
      .text('a')
      .layout();
    expect(pages.map((page) => [boxesOf(page, 'header').length, textOn(page).includes('S')])).toEqual([
      [0, false],
      [1, true],
    ]);
  });
});

describe('contents', () => {
  const chapters = (count: number) =>
    numbered(count, 'Title ').flatMap((title) => [heading(`${title}:`), text(lines(17))]);

  test('120 headings on three pages of Roman front matter: numbers, labels and links agree', async () => {
    const composer = ruledBook(45, { page: { footer: ({ label }) => `p.${label}` } })
      .newPage({ numberStyle: 'lower-roman' })
      .toc()
      .heading('Preface:', { breakBefore: 'page' })
      .newPage({ pageNumber: 1, side: 'right' })
      .add(chapters(119));
    const pages = await composer.layout();
    const entries = contentsOf(pages);
    expect(pages.filter((page) => contentsOf([page]).length > 0).map(({ label }) => label)).toEqual([
      'i',
      'ii',
      'iii',
    ]);
    expect(entries).toEqual(headingsOf(pages));
    expect(entries.slice(0, 2)).toEqual([
      ['Preface:', 'iv'],
      ['Title 1:', '1'],
    ]);

    const bytes = await composer.toBytes();
    const [pdf, texts] = [await openWithPdfjs(bytes), await pdfjsText(bytes)];
    const labels = (await pdf.getPageLabels()) as string[];
    expect(labels).toEqual(texts.map((page) => /p\.(\w+)/.exec(page)?.[1]));
    const targets = [...(await linksOn(pdf, 1)), ...(await linksOn(pdf, 2)), ...(await linksOn(pdf, 3))];
    expect(targets.map((page) => labels[page - 1])).toEqual(entries.map(([, label]) => label));
    for (const [at, page] of targets.entries()) expect(texts[page - 1]).toContain(entries[at][0]);
  });

  test.each([3, 9, 10, 11, 25])(
    'its own length moves %i chapters that open on the right, read once',
    async (count) => {
      async function* source() {
        for (const title of numbered(count, 'T'))
          yield [heading(`${title}:`, { breakBefore: 'right' }), text(lines(12))];
      }
      const pages = await ruledBook(10, { page: { footer: ({ page, pages }) => `${page}/${pages}` } })
        .toc()
        .add(source())
        .layout();
      expect(contentsOf(pages)).toEqual(headingsOf(pages));
      expect(headingsOf(pages).map(([, label]) => Number(label) % 2)).toEqual(Array(count).fill(1));
      expect(boxesOf(pages[0], 'footer')[0].text).toBe(`1/${pages.length}`);
    },
  );

  test('stands anywhere, links backwards, and takes a depth', async () => {
    const composer = ruledBook(10)
      .heading(['A', footnote('n'), span(':', { id: 'colon' })])
      .heading('B:', { level: 2 })
      .pageBreak()
      .toc({ depth: 1 })
      .pageBreak()
      .heading('C', { toc: 'Short:' })
      .heading('D', { toc: false });
    expect(contentsOf(await composer.layout())).toEqual([
      ['A:', '1'],
      ['Short:', '3'],
    ]);
    expect(await linksOn(await openWithPdfjs(await composer.toBytes()), 2)).toEqual([1, 3]);
  });

  test('lists figures and tables, where they land', async () => {
    const pages = await ruledBook(10)
      .toc({ of: 'figures' })
      .toc({ of: 'tables' })
      .text(lines(7))
      .figure(lines(4), { caption: 'Map:', float: 'top' })
      .pageBreak()
      .figure(table({ rows: [['a']] }), { caption: 'Sums:' })
      .layout();
    expect(contentsOf(pages)).toEqual([
      ['1 Map:', '2'],
      ['1 Sums:', '3'],
    ]);
  });

  test('a long title wraps clear of the page numbers', async () => {
    const [page] = await ruledBook().toc().heading('word '.repeat(30)).layout();
    const runs = boxesOf(boxesOf(page, 'toc')[0]).flatMap(({ runs }) => runs);
    const number = runs.find(({ text }) => text === '1');
    expect(number).toMatchObject({ x: 404, baseline: Math.max(...runs.map(({ baseline }) => baseline)) });
    for (const run of runs) if (run !== number) expect(run.x + run.width).toBeLessThan(404);
  });
});

describe('references', () => {
  test('show the page, number, title or label, forwards and backwards, as plain text', async () => {
    const all = text([
      ref('h'),
      '|',
      ref('h', 'number'),
      '|',
      ref('h', { show: 'title' }),
      '|',
      ref('f', 'label'),
      '|',
      ref('p', 'title'),
      '.',
    ]);
    const composer = ruledBook(10, { numbering: { headings: true } })
      .add(all, newPage({ pageNumber: 40, numberStyle: 'upper-roman' }), heading('Tides', { id: 'h' }))
      .add(figure('x', { caption: 'Map', id: 'f' }), text('p', { id: 'p' }), newPage(), all);
    const pages = await composer.layout();
    const expected = 'XL|1|Tides|Figure\u00a01|Tides.';
    expect([textOn(pages[0]), textOn(pages[2])]).toEqual([[expected], [expected]]);
    const runs = boxesOf(pages[0]).flatMap(({ runs }) => runs);
    expect(runs.find(({ text }) => text === '.')?.x).toBe(10 + 6 * (expected.length - 1));
    expect(await linksOn(await openWithPdfjs(await composer.toBytes()), 1)).toEqual([2, 2, 2, 2, 2]);
  });

  test('work in columns, measured cells and footers', async () => {
    const title = 'A rather long title';
    const pages = await ruledBook(10, { page: { footer: () => text(['to ', ref('h')]) } })
      .add(
        'a',
        columns([text(ref('h', 'title')), 'b']),
        table({ rows: [[text(ref('h', 'title')), 'c']], columns: ['auto', '1fr'] }),
      )
      .pageBreak()
      .heading(title, { id: 'h' })
      .layout();
    expect(textOn(pages[0])).toEqual(['a', title, 'b', title, 'c']);
    expect(pages.map((page) => boxesOf(page, 'footer')[0].text)).toEqual(['to 2', 'to 2']);
  });

  test('one that moves its own target back and forth still ends up true', async () => {
    // "ix" takes a second line, which moves the target to page x; "x" does not, which moves it back.
    const pages = await ruledBook(4, { style: { widows: 1, orphans: 1 } })
      .newPage({ pageNumber: 9, numberStyle: 'lower-roman' })
      .text(['aaaa ', ref('t')], { width: 37 })
      .text(lines(2))
      .text('target', { id: 't' })
      .layout();
    const landed = pages.find((page) => textOn(page).includes('target'));
    expect(textOn(pages[0]).join(' ')).toMatch(new RegExp(`^aaaa +${landed?.label} line1`));
  });

  test('pages are held only until their targets land', async () => {
    let read = 0;
    function* source() {
      yield text(ref('near'));
      for (; read < 300; read++) yield text('line', { id: read === 25 ? 'near' : undefined });
    }
    const progress: number[] = [];
    await ruledBook(10, { onProgress: () => progress.push(read) })
      .add(source())
      .toBytes();
    expect(progress[0]).toBeLessThan(35);
    expect(progress[9]).toBeLessThan(105);
  });

  test('an unknown or duplicate id, or a missing number, is an error that names it', async () => {
    const fail = (...boxes) => failure(() => ruledBook().add(stack(boxes)).toBytes());
    expect(await fail(text(ref('tdies')), heading('T', { id: 'tides' }))).toMatchObject({
      code: 'unknown-id',
      message: expect.stringMatching(/page 1.*tdies/),
      hint: expect.stringContaining('tides'),
    });
    expect(
      await fail(text(ref('twice')), text('a', { id: 'twice' }), heading('b', { id: 'twice' })),
    ).toMatchObject({
      code: 'duplicate-id',
      message: expect.stringContaining('twice'),
    });
    expect((await fail(text(ref('h', 'number')), heading('T', { id: 'h' }))).code).toBe('bad-reference');
  });
});

describe('the index', () => {
  test('a term on pages 7, 8, 9 and 20 reads 7–9, 20', async () => {
    async function* source() {
      for (let page = 1; page <= 20; page++) {
        const term = [7, 8, 9, 20].includes(page) && indexTerm('quoin');
        yield text(['a', term, ' b', term], { breakAfter: 'page' });
      }
    }
    const composer = () =>
      ruledBook(10)
        .newPage({ numberStyle: 'lower-roman' })
        .text('title')
        .newPage({ pageNumber: 1 })
        .add(source())
        .index();
    expect(indexOf(await composer().layout())).toEqual(['quoin, 7–9, 20']);
    expect(await linksOn(await openWithPdfjs(await composer().toBytes()), 22)).toEqual([8, 21]);
  });

  test('a term moves no letter', async () => {
    const end = async (...content) => {
      const [page] = await new Composer({ style: { font: 'Times' } }).text(content).layout();
      const { x, width } = page.boxes[0].runs.at(-1);
      return x + width;
    };
    expect(await end('TROY', indexTerm('Troy'), '.')).toBeCloseTo(await end('TROY.'), 1);
  });

  test('has sub-entries and cross-references, and merges no range across sections', async () => {
    const pages = await ruledBook(20)
      .newPage({ numberStyle: 'lower-roman' })
      .text(['a', indexTerm('press'), indexTerm(['press', 'hand']), indexTerm('wedge', { see: 'quoin' })])
      .newPage({ pageNumber: 1 })
      .text([
        'b',
        indexTerm('press', { seeAlso: 'chase' }),
        indexTerm('press', { sub: 'bed' }),
        indexTerm('St Ives', { sortAs: 'Saint' }),
        indexTerm('sort'),
      ])
      .index({ columns: 1 })
      .layout();
    expect(indexOf(pages)).toEqual([
      'press, i, 1; see also chase',
      'bed, 1',
      'hand, i',
      'St Ives, 1',
      'sort, 1',
      'wedge, see quoin',
    ]);
  });

  test.each([
    ['de', 'A Äpfel Azur Z Zebra'],
    ['sv', 'A Azur Z Zebra Ä Äpfel'],
  ])('sorts as %s does, in columns', async (lang, expected) => {
    const [page] = await ruledBook(20, { lang })
      .add(['Zebra', 'Äpfel', 'Azur'].map((term) => indexTerm(term)))
      .index()
      .layout();
    expect(textOn(page).join(' ').replaceAll(', 1', '')).toBe(expected);
    expect(new Set(boxesOf(page, 'indexEntry').map(({ x }) => x)).size).toBe(2);
    expect(boxesOf(page, 'index')[0].y).toBe(10);
  });
});
