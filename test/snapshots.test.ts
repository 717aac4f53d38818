// `npm run snapshots` rewrites what these compare against.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { PNG } from 'pngjs';
import type { BoxLayout, PageLayout } from 'quoin';
import { describe, expect, test } from 'vitest';
import { examples } from '../examples/shared/catalogue.js';
import { pdfiumRender } from './support/pdfium.js';

const updating = () => expect.getState().snapshotState.snapshotUpdateState === 'all';
const PICTURED = ['invoice', 'report', 'magazine'];
/** Long examples repeat themselves after this many pages. */
const MOST_PAGES = 6;

/** One line for each box, and for each line of a paragraph; a table's row is one line. */
function outline(box: BoxLayout, indent: string): string[] {
  const piece = `${box.first ? '' : ' continued'}${box.last ? '' : ' split'}`;
  const head = `${indent}${box.type}${box.id ? ` #${box.id}` : ''} ${box.x},${box.y} ${box.width}×${box.height}${piece}`;
  if (box.type === 'row')
    return [`${head} | ${box.children.map((cell) => cell.text.replaceAll('\n', ' / ')).join(' | ')}`];
  if (box.runs.length > 0) return [head, ...box.text.split('\n').map((line) => `${indent}  "${line}"`)];
  return [head, ...box.children.flatMap((child) => outline(child, `${indent}  `))];
}

const pageOutline = (page: PageLayout) => [
  `page ${page.number} "${page.label}" ${page.width}×${page.height}`,
  ...page.boxes.flatMap((box) => outline(box, '  ')),
  '',
];

describe.each(examples)('$name', ({ name, compose }) => {
  test('layout', async () => {
    const pages = await (await compose()).layout();
    const described = [`${pages.length} pages`, '', ...pages.slice(0, MOST_PAGES).flatMap(pageOutline)];
    await expect(described.join('\n')).toMatchFileSnapshot(`../snapshots/${name}.txt`);
  });

  if (!PICTURED.includes(name)) return;
  test('picture', async () => {
    const { width, height, data } = await pdfiumRender(await (await compose()).toBytes(), {
      page: name === 'report' ? 2 : 1,
      scale: 0.6,
    });
    const path = new URL(`../snapshots/${name}.png`, import.meta.url);
    if (updating())
      writeFileSync(
        path,
        PNG.sync.write(Object.assign(new PNG({ width, height }), { data: Buffer.from(data) }), {
          colorType: 2,
        }),
      );
    expect(existsSync(path), 'run `npm run snapshots`').toBe(true);
    const stored = PNG.sync.read(readFileSync(path));
    expect([width, height]).toEqual([stored.width, stored.height]);
    expect(stored.data.filter((value, at) => Math.abs(value - data[at]) > 24).length).toBe(0);
  });
});
