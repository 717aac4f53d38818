import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { tests as examples } from 'commonmark-spec';
import { Composer, frontMatter, markdown, ref, toc } from 'quoin';
import { expect, test } from 'vitest';
import { boxesOf, failure, linesOn, numbered, ruled } from '../../../test/support/pages.js';
import { openWithPdfjs } from '../../../test/support/pdfjs.js';
import { svg } from '../../../test/support/svg.js';
import { scratchDir } from '../../../test/support/tools.js';

async function set(source, options?, composerOptions = {}) {
  const warnings = [];
  const composer = new Composer({ ...composerOptions, onWarning: (warning) => warnings.push(warning) });
  const pages = await composer.markdown(source, options).layout();
  const text = pages.flatMap(linesOn).join('\n');
  return {
    pages,
    text,
    warnings,
    codes: warnings.map(({ code }) => code),
    of: (type) => pages.flatMap((page) => boxesOf(page, type)),
  };
}

/** What a browser shows of the specification's HTML, without white space. */
const shownBy = (html) =>
  html
    .replace(
      /<(script|style)\b.*?(<\/\1>|$)|<!--(-?>|.*?-->)|<\?.*?\?>|<!\[CDATA\[.*?\]\]>|<![A-Z][^>]*>/gs,
      '',
    )
    .replace(/<img [^>]*?alt="([^"]*)"[^>]*>/g, '$1')
    .replace(/<\/?[a-z]("[^"]*"|'[^']*'|[^>])*>/gi, '')
    .replace(/&(lt|gt|quot|amp);/g, (_, name) => ({ lt: '<', gt: '>', quot: '"', amp: '&' })[name])
    .replace(/\s/g, '');

function holdsInOrder(text, wanted) {
  const missing = [...wanted].reverse();
  for (const character of text) if (character === missing.at(-1)) missing.pop();
  return missing.length === 0;
}

test('every example of the CommonMark specification keeps its text', async () => {
  expect(examples).toHaveLength(652);
  const faults = [];
  for (const { number, markdown: source, html } of examples) {
    const { text, codes } = await set(source.replaceAll('→', '\t'));
    const [shown, wanted] = [text.replace(/\s/g, ''), shownBy(html.replaceAll('→', '\t'))];
    // List markers are extra, and so is broken HTML, which shows as text.
    const exact = !/<[ou]l/.test(html) && !/<[a-z!?]/i.test(source) && !codes.includes('markdown-html');
    if (exact ? shown !== wanted : !holdsInOrder(shown, wanted)) faults.push({ number, shown, wanted });
  }
  expect(faults).toEqual([]);
}, 60_000);

test('a code block keeps its spaces, wraps, and splits across pages', async () => {
  const code = ['if (a) {', '\tb  = 1;', '', 'x'.repeat(200), ...numbered(120)];
  const { pages, text, of } = await set(`\`\`\`js\n${code.join('\n')}\n\`\`\``);
  expect(pages.length).toBeGreaterThan(1);
  expect(text).toContain('if (a) {\n    b  = 1;\n');
  expect(text.replace(/\s/g, '')).toBe(code.join('').replace(/\s/g, ''));
  expect(of('text')[0].runs[0].font).toBe('SourceCodePro-Regular');
});

test('tables, tasks and strike-through', async () => {
  const { text, of } = await set(
    '| a | b |\n|:--|--:|\n| ~~x~~<br>y | 1 |\n\n| only |\n|-|\n\n- [x] done\n- [ ] open\n- \\[x] plain',
  );
  expect(of('table')).toHaveLength(2);
  expect(text.replace(/\s+/g, ' ')).toBe('a b x y 1 only ☑ done ☐ open • [x] plain');
});

test('spaces collapse in prose, and not in code', async () => {
  expect((await set('a  b\tc `d  e`')).text).toBe('a b c d  e');
});

test('named styles restyle it', async () => {
  const composer = new Composer().styles({ blockquote: { fontSize: 20 }, code: { font: 'Courier' } });
  const [page] = await composer.markdown('> `a`').layout();
  expect(boxesOf(page, 'text')[0].runs[0].font).toBe('Courier');
  expect(boxesOf(page, 'text')[0].height).toBeGreaterThan(25);
});

test('footnotes are numbered in reading order, and a second call shows the same number', async () => {
  const { text, warnings } = await set(
    '- one[^b]\n\ntwo[^a] three[^b]\n\n[^a]: Alpha\n[^b]: Beta\n\n    More\n\n[^c]: Unused',
  );
  expect(text.replace(/\s+/g, ' ')).toBe('• one1 two2 three1 1 Beta More 2 Alpha');
  expect(warnings).toMatchObject([
    { code: 'markdown-footnote', message: expect.stringMatching(/line 10.*\[\^c\]/) },
  ]);
});

test('headings count with the others, and reach the contents and references', async () => {
  const composer = ruled(50, { numbering: { headings: true } })
    .add(toc())
    .heading('First');
  composer
    .markdown('# Second\n\n<!-- pagebreak -->\n\n# Third')
    .heading('Fourth')
    .text(['See ', ref('third')]);
  const pages = (await composer.layout()).map((page) =>
    linesOn(page)
      .join(' ')
      .replace(/[\s.]+/g, ' '),
  );
  expect(pages).toEqual([
    '1 First 1 2 Second 1 3 Third 2 4 Fourth 2 1 First 2 Second',
    '3 Third 4 Fourth See 2',
  ]);
});

test('links lead to headings, in this source first; a stale one is a warning', async () => {
  const warnings = [];
  const composer = new Composer({ onWarning: ({ message }) => warnings.push(message) });
  composer.markdown('# Łódź & *co*\n\n[a](#later) [b](#gone)').pageBreak();
  composer.markdown('[c](#łódź--co)\n\n# Łódź & co').text('End', { id: 'later' });
  const pdf = await openWithPdfjs(await composer.toBytes());
  const pagesLinkedFrom = async (number) => {
    const links = await (await pdf.getPage(number)).getAnnotations();
    return Promise.all(
      links.map(async ({ dest }) => 1 + (await pdf.getPageIndex((await pdf.getDestination(dest))[0]))),
    );
  };
  expect([await pagesLinkedFrom(1), await pagesLinkedFrom(2)]).toEqual([[2, 1], [2]]);
  expect(warnings).toEqual(['On line 3 of the Markdown: the link to "#gone" leads nowhere.']);
});

test('front matter gives what the composer leaves open', async () => {
  const source = '---\r\ntitle: Notes\r\nauthor: [Sales, Legal]\r\nlang: de\r\n---\r\nText';
  expect(await frontMatter(source)).toEqual({ title: 'Notes', author: ['Sales', 'Legal'], lang: 'de' });
  expect((await set(source)).text).toBe('Text');
  expect((await set(`\ufeff${source.replaceAll('\n', '')}`)).text).toBe('Text');
  const pdf = await openWithPdfjs(await new Composer({ title: 'Own' }).add([markdown(source)]).toBytes());
  expect((await pdf.getMetadata()).info).toMatchObject({
    Title: 'Own',
    Author: 'Sales, Legal',
    Language: 'de',
  });
  expect(await set('---\ntitle: a: b\n---\n')).toMatchObject({
    codes: ['markdown-front-matter'],
    text: 'title: a: b',
  });
});

test('images come from the base folder, or through the hook', async () => {
  const baseDir = scratchDir();
  const picture = svg('', 'width="40" height="20"');
  mkdirSync(join(baseDir, 'art'));
  writeFileSync(join(baseDir, 'art/a b.svg'), picture);
  for (const base of [baseDir, pathToFileURL(baseDir)]) {
    const { of, text } = await set(
      '![Logo](<art/a b.svg> "The logo")\n\n<img src="art/a b.svg" width="80">',
      { baseDir: base },
    );
    expect([of('image').map(({ width }) => width), text]).toEqual([[30, 60], 'Figure 1. The logo']);
  }
  const asked = [];
  const readFile = (path) => {
    asked.push(path);
    if (path.includes('..')) throw new Error('Outside the folder.');
    return Buffer.from(picture);
  };
  const source = '![a](a.svg?raw=1) ![up](../b.svg) ![far](https://example.invalid/c.png)';
  const { of, text, warnings } = await set(source, { baseDir: 'docs', readFile });
  expect([asked, of('image').length, text.trim()]).toEqual([['docs/a.svg', 'docs/../b.svg'], 1, 'up far']);
  expect(warnings.map(({ message }) => message.split('shown. ')[1])).toEqual([
    'Outside the folder.',
    'Remote images are never fetched.',
  ]);
});

test.each([
  ['<div align="center">Tom &amp; <b>co</b></div>', 'Tom & co', '<div>'],
  ['a\nb <blink>c</blink>', 'a b c', 'line 2'],
  ['<script>alert(1)</script>', '', '<script>'],
  ['a <!-- note -->', 'a', 'note'],
])('the HTML in %j gives a warning', async (source, shown, named) => {
  const { text, warnings } = await set(source);
  expect(text.trim()).toBe(shown);
  expect(warnings).toMatchObject([{ code: 'markdown-html', message: expect.stringContaining(named) }]);
});

test('nesting that the parser would cut off is an error', async () => {
  expect((await failure(() => set(`${'>'.repeat(150)} lost`))).code).toBe('too-deep');
});

test.each([0, 2])("a heading's slug gives way to the same id on page %i of the user's", async (own) => {
  const warnings = [];
  const composer = new Composer({ onWarning: (warning) => warnings.push(warning) });
  composer.text(['See ', ref('intro')], own === 0 ? { id: 'intro' } : {}).pageBreak();
  composer.markdown('# Intro\n\n[here](#intro)').pageBreak();
  composer.text('End', own === 2 ? { id: 'intro' } : {});
  const pdf = await openWithPdfjs(await composer.toBytes());
  const target = async (number) => {
    const [{ dest }] = await (await pdf.getPage(number)).getAnnotations();
    return pdf.getPageIndex((await pdf.getDestination(dest))[0]);
  };
  expect([await target(1), await target(2), warnings]).toEqual([own, 1, []]);
  expect(linesOn((await composer.layout())[0])).toEqual([`See ${own + 1}`]);
});

test('a link and a reference reach a heading of a later source', async () => {
  const warnings = [];
  const composer = new Composer({ onWarning: (warning) => warnings.push(warning) });
  composer.markdown('[on](#ports)').text(ref('ports', 'title')).pageBreak().markdown('# Ports');
  const pdf = await openWithPdfjs(await composer.toBytes());
  expect([await pdf.getPageIndex((await pdf.getDestination('ports'))[0]), warnings]).toEqual([1, []]);
  expect(linesOn((await composer.layout())[0])).toEqual(['on', 'Ports']);
});

test('indexTerms are found as whole words, outside code', async () => {
  const source = ['A *spring tide* in C++.', 'Tides, `tide`, riptide.', 'A tide.'].join(
    '\n\n<!-- pagebreak -->\n\n',
  );
  const composer = new Composer().markdown(source, { indexTerms: ['tide', 'spring tide', 'C++', 'ebb'] });
  const pages = await composer.pageBreak().index({ columns: 1, letters: false }).layout();
  expect(linesOn(pages[3])).toEqual(['C++, 1', 'spring tide, 1', 'tide, 3']);
});
