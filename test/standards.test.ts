import { box, Composer, cell, footnote, image, list, span, stack, stamp, text } from 'quoin';
import { describe, expect, test } from 'vitest';
import { failure, numbered } from './support/pages.js';
import { pdfiumRender } from './support/pdfium.js';
import { openWithPdfjs } from './support/pdfjs.js';
import { maxDifference } from './support/pixels.js';

const picture = stamp(20, 20, ({ canvas }) => void canvas.rect(0, 0, 20, 20).fill());
const tagged = (options) =>
  new Composer({ title: 'Title', lang: 'en', tagged: true, page: { size: [300, 300] }, ...options });

/** Each page's structure as pdf.js reads it, written as `Role(children)` round the text. */
async function structure(composer) {
  const pdf = await openWithPdfjs(await composer.toBytes());
  const pages = [];
  for (let number = 1; number <= pdf.numPages; number++) {
    const page = await pdf.getPage(number);
    const [texts, open] = [new Map(), []];
    for (const item of (await page.getTextContent({ includeMarkedContent: true })).items) {
      if (item.type?.startsWith('begin')) open.push(item.id ?? open.at(-1));
      else if (item.type) open.pop();
      else texts.set(open.at(-1), (texts.get(open.at(-1)) ?? '') + item.str);
    }
    const show = (node) => {
      if (!node.role) return node.type === 'content' ? (texts.get(node.id) ?? '').trim() : '@';
      const facts = [node.lang, node.alt].filter(Boolean).map((fact) => `[${fact}]`);
      return `${node.role}${facts.join('')}(${node.children.map(show).filter(Boolean).join(' ')})`;
    };
    pages.push((await page.getStructTree()).children[0].children.map(show).join(' '));
  }
  return pages;
}

describe('the structure tree', () => {
  test('a table across three pages has its head once, and no furniture or carried totals', async () => {
    const composer = tagged({ page: { size: [300, 240], footer: ({ page, pages }) => `${page}/${pages}` } });
    const rows = numbered(9).map((line) => [line, 1]);
    const pages = await structure(
      composer.table({
        rows,
        columns: [{ header: 'Name' }, { header: 'N', total: 'sum' }],
        carryForward: true,
      }),
    );
    // pdf.js gives the whole table on each page, with the text that is on that page.
    const whole = (from, to) => {
      const source = [['TH', 'Name', 'N'], ...rows.map((row) => ['TD', ...row]), ['TD', 'Total', 9]];
      const [head, ...body] = source.map(
        ([role, ...cells], at) =>
          `TR(${cells.map((value) => `${role}(${at >= from && at < to ? value : ''})`).join(' ')})`,
      );
      return `Table(THead(${head}) TBody(${body.join(' ')}))`;
    };
    expect(pages).toEqual([whole(0, 5), whole(5, 8), whole(8, 11)]);
  });

  test('a nested list', async () => {
    expect(await structure(tagged().list([['a', list(['b'])], 'c'], { marker: 'decimal' }))).toEqual([
      'L(LI(Lbl(1.) LBody(P(a) L(LI(Lbl(◦) LBody(b))))) LI(Lbl(2.) LBody(c)))',
    ]);
  });

  test('a footnote', async () => {
    expect(await structure(tagged().text(['Claim', footnote('Source')]))).toEqual([
      'P(Claim Reference(Link(1 @))) Note(Lbl(1) Source)',
    ]);
  });

  test('headings, links, languages, figures, decoration and overridden roles', async () => {
    const composer = tagged()
      .heading('Title')
      .text([span('web', { link: 'https://example.com' }), span('oui', { lang: 'fr' })])
      .stack('ja', { lang: 'de' })
      .add(
        image(picture, { alt: 'A square' }),
        image(picture, { alt: '' }),
        text('ornament', { role: 'Artifact' }),
      )
      .stack(text('said'), { role: 'BlockQuote' })
      .table({ rows: [[cell('row', { role: 'TH' }), 'x']] });
    expect(await structure(composer)).toEqual([
      'H1(Title) P(Link(web @) Span[fr](oui)) P[de](ja) Figure[A square]() BlockQuote(P(said)) Table(TBody(TR(TH(row) TD(x))))',
    ]);
  });

  test('tags change no pixel', async () => {
    const render = async (options) =>
      pdfiumRender(
        await tagged(options)
          .heading('A')
          .list(['b', stack('c', { opacity: 0.5, background: 'red' })])
          .toBytes(),
      );
    expect(maxDifference(await render({ tagged: true }), await render({ tagged: false }))).toBe(0);
  });
});

describe('what breaks a standard', () => {
  test('is one list, with each box, page and fix', async () => {
    const composer = new Composer({ standard: ['PDF/A-3a', 'pdf/ua-1'], encryption: { userPassword: 'x' } })
      .heading('One')
      .heading('Three', { level: 3 })
      .pageBreak()
      .image(picture, { id: 'logo' })
      .text('Plain', { font: 'Helvetica' })
      .text('東')
      .add(
        box({
          height: 5,
          alt: 'Ink',
          id: 'ink',
          draw: ({ canvas }) => canvas.fillColor({ c: 0, m: 50, y: 0, k: 0 }).rect(0, 0, 5, 5).fill(),
        }),
      );
    const { code, violations } = await failure(() => composer.toBytes());
    expect(code).toBe('not-conforming');
    expect(violations.map((violation) => [violation.code, violation.message])).toEqual([
      ['missing-title', expect.any(String)],
      ['missing-lang', expect.any(String)],
      ['encrypted', expect.any(String)],
      ['skipped-heading', expect.stringMatching(/page 1, heading "Three" has level 3, after one of level 1/)],
      ['missing-alt', expect.stringMatching(/page 2.*"logo"/)],
      ['unembedded-font', expect.stringMatching(/Helvetica.*text "Plain" on page 2/)],
      ['missing-glyph', expect.stringMatching(/U\+6771.*on page 2/)],
      ['cmyk', expect.stringMatching(/"ink".*on page 2/)],
    ]);
    expect(violations[3].hint).toContain('level 2');
  });

  test('never reaches a stream as a claim', async () => {
    const chunks = [];
    const composer = new Composer({ standard: 'pdf/a-2b' })
      .add(numbered(20_000))
      .text('late', { font: 'Times' });
    await failure(() => composer.write(new WritableStream({ write: (chunk) => void chunks.push(chunk) })));
    expect(chunks.length).toBeGreaterThan(0);
    expect(Buffer.concat(chunks).includes('pdfaid')).toBe(false);
  });

  test('is found in a page of another PDF', async () => {
    const letterhead = await tagged()
      .text('Ink', { font: 'Times', color: { c: 100, m: 0, y: 0, k: 0 } })
      .toBytes();
    const { violations } = await failure(() =>
      tagged({ standard: ['pdf/a-2b', 'pdf/ua-1'] })
        .image(letterhead, { alt: 'Letterhead' })
        .toBytes(),
    );
    expect(violations.map(({ code }) => code).sort()).toEqual(['cmyk', 'foreign-tags', 'unembedded-font']);
  });

  test.each([
    ['a new title', (pdf) => pdf.setMetadata({ title: 'New' }), ['2', '1']],
    ['encryption', (pdf) => pdf.encrypt(), [null, '1']],
    ['drawing', (pdf) => pdf.pages[0].draw(({ canvas }) => canvas.text('Copy', 9, 9)), [null, null]],
    ['boxes drawn on a page', (pdf) => new Composer().text('Copy').drawOn(pdf.pages[0]), [null, null]],
    ['merging', async (pdf) => pdf.pages.append(await new Composer().toDocument()), [null, null]],
  ])('after %s, an opened file claims only what it still can', async (_, edit, claims) => {
    const pdf = await tagged({ standard: ['pdf/a-2b', 'pdf/ua-1'] })
      .text('a')
      .toDocument();
    await edit(pdf);
    const { metadata } = await (await openWithPdfjs(await pdf.toBytes())).getMetadata();
    expect([metadata.get('pdfaid:part'), metadata.get('pdfuaid:part')]).toEqual(claims);
    expect(pdf.warnings).toHaveLength(claims.filter((claim) => !claim).length);
  });

  test('level b asks for no title and no alt', async () => {
    const bytes = await new Composer({ standard: 'pdf/a-2b' }).image(picture).toBytes();
    expect((await (await openWithPdfjs(bytes)).getMetadata()).metadata.get('pdfaid:conformance')).toBe('B');
  });

  test.each([
    [{ standard: ['pdf/a-2b', 'pdf/a-3b'] }, 'bad-standard'],
    [{ standard: ['pdf/a-4', 'pdf/ua-1'] }, 'bad-standard'],
    [{ standard: 'pdf/a-1b' }, 'bad-value'],
    [{ standard: 'pdf/a-2b', outputIntent: { profile: new Uint8Array(200) } }, 'bad-profile'],
    [{ standard: 'pdf/a-2b', lang: 'en_GB' }, 'not-conforming'],
  ])('%j is refused', async (options, code) => {
    expect(await failure(() => new Composer(options).toBytes())).toMatchObject({ code });
  });
});
