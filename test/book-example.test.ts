import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import book from '../examples/book.js';
import { readPlainText } from '../examples/shared/manuscript.js';
import { contentsOf, notesOn } from './support/books.js';
import { boxesOf, linesOn } from './support/pages.js';
import { scratchDir } from './support/tools.js';

async function set(name: string, source: string | Uint8Array) {
  const path = join(scratchDir(), name);
  writeFileSync(path, source);
  return (await book(path)).layout();
}

test('a plain text gives its title, chapters and notes, and loses its own contents', () => {
  const read = readPlainText(
    [
      'Tides',
      'Contents',
      'CHAPTER I. Ebb',
      'CHAPTER II. Flood',
      'CHAPTER I. Ebb',
      '"Out--it\'s out."[1]',
      'CHAPTER II',
      'THE FLOOD',
      'Part I of it came\r\nback.',
      'NOTES',
      '[1] Far.',
      '[2] Never called.',
    ].join('\r\n\r\n'),
    'file',
  );
  expect(read.title).toBe('Tides');
  expect(read.chapters).toEqual([
    { number: 'Chapter I', title: 'Ebb', paragraphs: ['“Out—it’s out.”{1}'] },
    { number: 'Chapter II', title: 'The flood', paragraphs: ['Part I of it came back.'] },
    { title: 'Notes', paragraphs: ['Never called.'] },
  ]);
  expect([...read.notes]).toEqual([['1', ['Far.']]]);
});

test('UTF-16 is read, and a code page is refused', async () => {
  const source = 'Café\r\n\r\nChapter 1\r\n\r\nOut.';
  expect(await set('a.txt', Buffer.from(`\ufeff${source}`, 'utf16le'))).toEqual(await set('a.txt', source));
  await expect(set('a.txt', Buffer.from(source, 'latin1'))).rejects.toThrow(/Line 1 .* Save it as UTF-8/);
});

test.each([
  ['empty.txt', ''],
  ['unbroken.txt', 'One paragraph, and no more.'],
  ['unbroken.md', 'One paragraph, and no more.'],
])('%s, with no chapters, has no contents', async (name, source) => {
  const pages = await set(name, source);
  expect(pages.flatMap((page) => boxesOf(page, 'toc'))).toEqual([]);
  expect(pages[0].boxes[0].text).toBe(name.split('.')[0]);
  if (source) expect(pages.at(-1)?.boxes.map(({ text }) => text)).toContain(source);
});

test.each([
  '---\ntitle: Tides\nauthor: Harbour Office\n---\n# Ebb:\n\nOut.[^1]\n\n## Neap:\n\n```\n# code\n```\n\n# Flood:\n\nIn.\n\n[^1]: Far.',
  '# Tides\n\n## Ebb:\n\nOut.[^1]\n\n### Neap:\n\n```\n# code\n```\n\n## Flood:\n\nIn.\n\n[^1]: Far.',
])('Markdown chapters open on the right', async (source) => {
  const pages = await set('tides.md', source);
  expect(pages[0].boxes[0].text).toBe('Tides');
  expect(contentsOf(pages)).toEqual([
    ['Ebb:', '1'],
    ['Neap:', '1'],
    ['Flood:', '3'],
  ]);
  const first = pages.find(({ label }) => label === '1');
  expect(notesOn(first).map(({ text }) => text)).toEqual(['1\nFar.']);
  expect(first.boxes.map(({ text }) => text).join()).toContain('# code');
});

const VOYAGE = `They saw Mount Ida, and the Trojans on Mount Ida. A Trojan ship left the Aeolian isle.

The last Trojan ship of the Trojans came to the Aeolian isle.`;

test('an index of names leaves out titles and adjectives', () => {
  expect(readPlainText(VOYAGE, 'file').terms).toEqual(['Ida', 'Trojans']);
});

test.each([
  ['', ['Ida, 1', 'Trojans, 1']],
  ['---\nindex: [ship]\n---\n', ['ship, 1']],
])('a Markdown book that starts with %j has an index', async (front, entries) => {
  const pages = await set('voyage.md', `${front}# Out\n\n${VOYAGE}\n\n# Home\n\nEnd.`);
  expect(
    linesOn(pages[pages.length - 1])
      .join(' ')
      .match(/\w+, \d/g),
  ).toEqual(entries);
});
