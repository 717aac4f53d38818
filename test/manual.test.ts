import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import * as quoin from 'quoin';
import * as batch from 'quoin/batch';
import * as invoice from 'quoin/invoice';
import * as pdf from 'quoin/pdf';
import * as template from 'quoin/template';
import { expect, test } from 'vitest';
import { examples } from '../examples/shared/catalogue.js';
import { longName } from '../src/cli/arguments.js';
import { COMMANDS } from '../src/cli/commands.js';
import { COMPOSER_OPTIONS } from '../src/dsl/composer-options.js';
import { ELEMENTS } from '../src/dsl/elements.js';
import { PAGE_OPTIONS } from '../src/dsl/page/page-style.js';
import { STYLE_ONLY } from '../src/dsl/style/properties.js';
import { COLUMN_OPTIONS } from '../src/dsl/table/options.js';
import { MANUAL, ROOT, readPage } from './support/manual.js';

const page = (name: string) => MANUAL.find(({ path }) => path === `docs/${name}`);
const reference = page('reference.md');

const missingFrom = (pages, names: string[]) =>
  names.filter((name) => !pages.some(({ terms }) => terms.has(name)));
const ownOptions = (table) => Object.keys(table).filter((name) => !Object.hasOwn(STYLE_ONLY.table, name));

test('every relative link leads to a file, and every anchor to a heading', () => {
  const broken = [...MANUAL, readPage('CONTRIBUTING.md')].flatMap(({ path, links }) =>
    links
      .filter((link) => !/^[a-z]+:/.test(link))
      .filter((link) => {
        const [file, anchor] = decodeURI(link).split('#');
        const target = file ? posix.join(posix.dirname(path), file) : path;
        if (!existsSync(join(ROOT, target))) return true;
        if (anchor === undefined) return false;
        return !(MANUAL.find((each) => each.path === target) ?? readPage(target)).anchors.includes(anchor);
      })
      .map((link) => `${path}: ${link}`),
  );
  expect(broken).toEqual([]);
});

test('the README lists every page', () => {
  const [readme, ...pages] = MANUAL;
  expect(pages.map(({ path }) => path).filter((path) => !readme.links.includes(path))).toEqual([]);
});

test('the limits page leads to every list of limits', () => {
  const lists = MANUAL.filter(
    ({ path, anchors }) => anchors.includes('limits') && !/README|limits/.test(path),
  );
  const links = lists.map(({ path }) => `${posix.basename(path)}#limits`);
  expect(links.filter((link) => !page('limits.md').links.includes(link))).toEqual([]);
});

test('the gallery shows every example', () => {
  const { links } = page('gallery.md');
  expect(examples.filter(({ name }) => !links.includes(`images/${name}.png`))).toEqual([]);
});

test.each(Object.keys(ELEMENTS))('the reference has %s, and links to each of its options', (name) => {
  const row = reference.source.split('\n').find((line) => line.split('|')[1]?.includes(`\`${name}(`));
  expect(row).toBeDefined();
  const linked = [...row.matchAll(/\]\(([\w-]+\.md)/g)].map(([, file]) => page(file));
  expect(missingFrom(linked, ownOptions(ELEMENTS[name].options))).toEqual([]);
});

test.each([
  ['export', Object.keys(quoin), ['reference.md']],
  ['composer option', Object.keys(COMPOSER_OPTIONS), ['reference.md']],
  ['style property', Object.keys(STYLE_ONLY.table), ['styles.md', 'text.md']],
  ['page property', Object.keys(PAGE_OPTIONS), ['pages.md']],
  ['column option', ownOptions(COLUMN_OPTIONS.table), ['tables.md']],
])('every %s is documented', (_, names, pages) => {
  expect(missingFrom(pages.map(page), names)).toEqual([]);
});

test.each(Object.entries({ pdf, template, invoice, batch }))(
  'every export of quoin/%s is documented',
  (_, entry) => {
    const words = new Set(MANUAL.flatMap(({ source }) => source.match(/\w+/g)));
    expect(Object.keys(entry).filter((name) => !words.has(name))).toEqual([]);
  },
);

test.each(Object.keys(COMMANDS))('quoin %s and its options are documented', async (name) => {
  const { flags } = (await COMMANDS[name].load()).command;
  expect(page('command-line.md').source.includes(`quoin ${name}`)).toBe(true);
  const options = Object.keys(flags).map((key) => `--${longName(key)}`);
  expect(options.filter((option) => !MANUAL.some(({ source }) => source.includes(option)))).toEqual([]);
});
