// Every page number that the Odyssey prints, against where Poppler and pdf.js find its target.
import { readFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import book from '../../examples/book.js';
import { openWithPdfjs } from '../support/pdfjs.js';
import { corpus, qpdfCheck, run, withPdfFile } from '../support/tools.js';

interface Line {
  text: string;
  top: number;
  left: number;
  size: number;
}
interface Page {
  label: string;
  /** The running head and the folio. */
  margins: string;
  /** What is in the size of the text, of a quotation, or of a title. */
  body: string;
  notes: Line[];
  lines: Line[];
}

const source = readFileSync(corpus('text', 'odyssey.txt'), 'utf8');
const letters = (text: string) => text.toLowerCase().replace(/[^a-z]/g, '');
/** Hyphens that end a line are ours. */
const joined = (lines: Line[]) =>
  lines
    .map(({ text }) => text)
    .join('\n')
    .replace(/[-\u00ad\u2010]\n(?=[a-z])/g, '')
    .replace(/\s+/g, ' ');

let bytes: Uint8Array;
let pages: Page[];
let pdf: Awaited<ReturnType<typeof openWithPdfjs>>;
let indexStart: number;

/** Poppler's pieces of text in the order of the content, with their places and sizes in tenths of a point. */
function extract(): Line[][] {
  const xml = withPdfFile(bytes, (path) =>
    String(
      run('pdftohtml', ['-xml', '-stdout', '-i', '-nomerge', '-zoom', '2', '-noroundcoord', path]).stdout,
    ),
  );
  const sizes = new Map(
    Array.from(xml.matchAll(/<fontspec id="(\d+)" size="([\d.]+)"/g), ([, id, size]) => [
      id,
      Number(size) / 2,
    ]),
  );
  return xml
    .split('<page ')
    .slice(1)
    .map((page) =>
      Array.from(
        page.matchAll(/<text top="([\d.]+)" left="([\d.]+)".*?font="(\d+)">(.*?)<\/text>/g),
        ([, top, left, font, text]) => ({
          text: text.replace(/<.*?>/g, '').replaceAll('&amp;', '&').replaceAll('&#160;', ' '),
          top: Number(top) / 2,
          left: Number(left) / 2,
          size: sizes.get(font) as number,
        }),
      ),
    );
}

beforeAll(async () => {
  bytes = await (await book(corpus('text', 'odyssey.txt'))).toBytes();
  pdf = await openWithPdfjs(bytes);
  const labels = (await pdf.getPageLabels()) as string[];
  pages = extract().map((pieces, at) => {
    // A drop capital belongs to the word after it.
    const drops = (line?: Line) => at > 0 && line !== undefined && line.size > 22;
    const all = pieces.flatMap((line, index) =>
      drops(line)
        ? []
        : drops(pieces[index - 1])
          ? { ...line, text: pieces[index - 1].text + line.text }
          : line,
    );
    const lines = all.filter(({ top }) => top > 52 && top < 596);
    return {
      label: labels[at],
      margins: joined(all.filter((line) => !lines.includes(line))),
      body: joined(lines.filter(({ size }) => size > 9)),
      notes: lines.filter(({ size }) => size === 8.5),
      lines,
    };
  });
  indexStart = pages.findIndex(({ body }) => body.trim() === 'Index');
}, 120_000);

const labelled = (label: string) => pages.find((page) => page.label === label) as Page;

test('is a sound volume of 6 by 9 inches', async () => {
  qpdfCheck(bytes);
  expect((await pdf.getPage(1)).view).toEqual([0, 0, 432, 648]);
  expect(pages[0].body).toContain('The Odyssey');
  expect((await pdf.getOutline()).filter(({ title }) => /^Book [IVX]+ /.test(title))).toHaveLength(24);
});

test('each page prints the label that the viewer shows, or is truly blank', () => {
  for (const [at, { label, margins, lines }] of pages.entries()) {
    if (lines.length === 0) expect([margins, at % 2]).toEqual(['', 1]);
    else if (at > 1)
      expect(
        margins
          .trim()
          .split(' ')
          .at(at % 2 === 1 ? 0 : -1),
      ).toBe(label);
  }
});

test('each line of the contents gives the right-hand page that its title is on, and links to it', async () => {
  const contents = pages.slice(
    2,
    pages.findIndex(({ body }, at) => at > 3 && body.startsWith('Preface')),
  );
  const entries = Array.from(
    joined(contents.flatMap(({ lines }) => lines))
      .replace('Contents', '')
      .matchAll(/(.+?)[ .]+ (\d+|[ivx]+)(?= [A-Z]|\s*$)/g),
  );
  expect(entries).toHaveLength(27);
  const links = [];
  for (const page of contents)
    links.push(...(await (await pdf.getPage(pages.indexOf(page) + 1)).getAnnotations()));
  for (const [at, [, title, label]] of entries.entries()) {
    const found = pages.flatMap((page, index) =>
      letters(page.body).startsWith(letters(title)) && !contents.includes(page) ? [index] : [],
    );
    expect(found.map((index) => [pages[index].label, index % 2])).toEqual([[label, 0]]);
    expect(await pdf.getPageIndex((await pdf.getDestination(links[at].dest))?.[0])).toBe(found[0]);
  }
});

test('running heads name the book that the page is in', () => {
  let current = '';
  let checked = 0;
  for (const [at, { body, margins }] of pages.slice(0, indexStart).entries()) {
    const opens = /^Book [IVX]+\b/i.exec(body)?.[0];
    if (opens && at > 5) current = opens;
    else if (current && at % 2 === 0) {
      expect(margins.toLowerCase()).toContain(`${current.toLowerCase()} ·`);
      checked++;
    }
  }
  expect(checked).toBeGreaterThan(100);
});

/** The label of the page on which each number is raised in the text. */
function calls(): Map<string, string> {
  const raised = (page: Page) =>
    page.lines.filter(({ size, text }) => size < 8.4 && /^\s*\d+\s*$/.test(text));
  return new Map(
    pages.flatMap((page) => raised(page).map(({ text }): [string, string] => [text.trim(), page.label])),
  );
}

test("each of the translator's notes starts on the page of its call, and is whole", () => {
  const notes = source
    .slice(source.indexOf('FOOTNOTES'), source.indexOf('End of the Project'))
    .split(/\n\n\{(\d+)\} /)
    .slice(1);
  const called = calls();
  expect([...called.keys()].map(Number)).toEqual(Array.from({ length: 187 }, (_, at) => at + 1));
  // References add "(p. 12)".
  const feet = (some: Page[]) =>
    letters(joined(some.flatMap(({ notes }) => notes)).replace(/\(p\.\s*\d+\s*\)/g, ''));
  const all = feet(pages.slice(0, indexStart));
  for (let at = 0; at < notes.length; at += 2) {
    const [number, words] = [notes[at], letters(notes[at + 1])];
    expect(feet([labelled(called.get(number) as string)]), `note ${number}`).toContain(words.slice(0, 30));
    expect(all).toContain(words);
  }
});

test('references between notes give the page of the note', () => {
  const called = calls();
  const references = Array.from(
    joined(pages.flatMap(({ notes }) => notes)).matchAll(/(\d+) *\(p\. *(\d+) *\)/g),
  );
  expect(references).toHaveLength(source.match(/note\s+\{\d+\}/g)?.length ?? -1);
  for (const [, number, label] of references) expect(called.get(number)).toBe(label);
});

test('the index gives for each name exactly the pages that it is on', () => {
  const printed = joined(pages.slice(indexStart).flatMap(({ notes }) => notes)).replace(/ ?– ?/g, '–');
  const listed = new Map<string, Set<string>>();
  let current = new Set<string>();
  for (const [token] of printed.matchAll(/[A-Z][a-z]+|\b(?:\d+|[ivx]+)(?:–(?:\d+|[ivx]+))?\b/g)) {
    if (/^[A-Z]/.test(token)) {
      current = new Set();
      listed.set(token, current);
      continue;
    }
    const [from, to = from] = token.split('–').map((label) => pages.indexOf(labelled(label)));
    for (const page of pages.slice(from, to + 1)) current.add(page.label);
  }
  expect(listed.size).toBeGreaterThan(150);
  const text = pages
    .slice(0, indexStart)
    .map(({ label, lines }) => ({ label, lines: lines.filter(({ size }) => size > 9 && size < 11) }));
  const first = pages.findIndex(({ body }, at) => at > 3 && body.startsWith('Preface'));
  // A word that is divided between two pages is entered where it ends.
  const wordsOn = text.slice(first).map(({ label, lines }, at, all) => {
    const carried = /\p{L}+(?=[-\u00ad\u2010]\s*$)/u.exec(all[at - 1]?.lines.at(-1)?.text ?? '')?.[0] ?? '';
    return {
      label,
      words: new Set((carried + joined(lines).replace(/\p{L}+[-\u00ad\u2010]\s*$/u, '')).match(/\p{L}+/gu)),
    };
  });
  for (const [name, labels] of listed) {
    const found = wordsOn.filter(({ words }) => words.has(name)).map(({ label }) => label);
    expect([name, ...[...labels].sort()]).toEqual([name, ...found.sort()]);
  }
});
