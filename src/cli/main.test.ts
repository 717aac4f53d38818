import { existsSync, mkdirSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { quoin } from '../../test/support/command.js';
import { pdfjsText } from '../../test/support/pdfjs.js';
import { scratchDir } from '../../test/support/tools.js';
import { COMMANDS } from './commands.js';
import { packageFile } from './package.js';
import { progressLine } from './progress.js';
import { loadSource } from './source.js';

const [home, ownConsole] = [process.cwd(), console];
beforeEach(() => process.chdir(scratchDir()));
afterEach(() => {
  process.chdir(home);
  globalThis.console = ownConsole;
  vi.unstubAllEnvs();
});

const textOf = async (path) => (await pdfjsText(readFileSync(path))).join('\n');

test.each([
  ['invoice', '€1,530.80'],
  ['report', '€368,663.30'],
  ['book', 'The Forme'],
])('init %s renders with no warning, and is not written over', async (name, words) => {
  expect((await quoin(`init ${name} new`)).code).toBe(0);
  const { stdout, stderr } = await quoin(`render new/${name}.yaml --json`);
  expect([JSON.parse(stdout).warnings, stderr]).toEqual([[], '']);
  expect(await textOf(`new/${name}.pdf`)).toContain(words);
  expect(await quoin(`init ${name} new`)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('--force'),
  });
});

test.each([
  ['a.yaml', 'quoin: 1\ncontent: Hello {{ name }}'],
  ['a.json', '{ "quoin": 1, "content": [{ "heading": "Hello {{ name }}" }] }'],
  ['a.md', '# Hello *{{ name }}*'],
  [
    'a.ts',
    "import { Composer } from 'quoin'; export default async (data: { name: string }) => new Composer().text('Hello ' + data.name);",
  ],
  ['a.js', "import { text } from 'quoin'; export default ({ name }) => [text('Hello ' + name)];"],
  ['a.cjs', "const { text } = require('quoin'); module.exports = ({ name }) => text('Hello ' + name);"],
])('render %s', async (name, source) => {
  writeFileSync(name, source);
  writeFileSync('data.yaml', 'name: Łódź');
  expect(await quoin(`render ${name} --data data.yaml -o out/x.pdf`)).toMatchObject({
    code: 0,
    stdout: '',
    stderr: 'out/x.pdf: 1 page\n',
  });
  expect((await textOf('out/x.pdf')).replace(/\s+/g, ' ')).toBe('Hello Łódź');
});

test.each([
  ['csv', 'Name,Price\nCafé,1234.50\n', 'Sales;\r\n\r\nName;Price\r\nCafé;1.234,50\r\n'],
  ['md', '# Café\n\na\nb\n', '# Café\r\ra\rb\r'],
  ['yaml', 'quoin: 1\ncontent: |\n  Café\n  b\n', 'quoin: 1\r\ncontent: |\r\n  Café\r\n  b\r\n'],
])('a .%s file from Windows gives the same bytes as a clean one', async (extension, clean, saved) => {
  writeFileSync(`a.${extension}`, clean);
  writeFileSync(`b.${extension}`, saved, 'latin1');
  await quoin(`render a.${extension} b.${extension} --date 2026-01-05`);
  expect(readFileSync('b.pdf').equals(readFileSync('a.pdf'))).toBe(true);
  expect(await textOf('a.pdf')).toContain('Café');
});

test('a password comes from the environment', async () => {
  writeFileSync('a.md', 'hidden');
  vi.stubEnv('QUOIN_USER_PASSWORD', 'key');
  await quoin('render a.md');
  await expect(textOf('a.pdf')).rejects.toThrow(/password/i);
});

test.each([
  ['', 2, 'Usage'],
  ['rendr', 2, 'Did you mean "render"'],
  ['render', 2, 'needs SOURCE'],
  ['render a.md --ouput x', 2, 'Did you mean --output'],
  ['render a.md -o --json', 2, '-o needs a value'],
  ['render a.md --decimal dot', 2, 'point'],
  ['render a.docx', 2, 'kind of source'],
  ['render a.md -o a.md', 2, 'written over'],
  ['render a.md --date 2026-02-31', 2, '--date cannot be'],
  ['init letter', 2, '"invoice"'],
  ['render absent.yaml', 1, 'file-not-found'],
  ['render absent.csv', 1, 'file-not-found'],
  ['render absent.ts', 1, 'file-not-found'],
  ['render syntax.ts', 1, 'syntax.ts:2:'],
  ['render throws.js', 1, 'no stock'],
  ['render bad.csv', 1, 'bad.csv:4:5: This row has 3 cells'],
])('quoin %s exits with %i and no stack trace', async (line, code, words) => {
  writeFileSync('syntax.ts', '\nexport default (;');
  writeFileSync('throws.js', "export default () => { throw new Error('no stock'); };");
  writeFileSync('bad.csv', 'a,b\nx,y\nx,y\nx,y,z');
  const result = await quoin(line);
  expect(result).toMatchObject({ code, stdout: '', stderr: expect.stringContaining(words) });
  expect(result.stderr).not.toMatch(/^\s+at /m);
  expect(existsSync('bad.pdf')).toBe(false);
});

test.each(Object.keys(COMMANDS))('%s has help', async (name) => {
  expect((await quoin('--help')).stdout).toContain(`  ${name} `);
  expect((await quoin(`${name} --help`)).stdout).toMatch(
    new RegExp(`^Usage: quoin ${name}.*Examples:\n.*quoin ${name}`, 's'),
  );
});

test('code knows its imports, and is loaded afresh when one changes', async () => {
  mkdirSync('lib');
  writeFileSync('a.ts', "import { word } from './lib/word.js'; export default () => word;");
  writeFileSync('lib/word.ts', "export const word: string = import.meta.url.split('/').at(-1);");
  const first = await loadSource('a.ts');
  writeFileSync('lib/word.ts', "export const word = 'changed';");
  const second = await loadSource('a.ts');
  expect([...first.files].sort()).toEqual(['a.ts', 'lib/word.ts'].map((file) => realpathSync(file)));
  expect(second.version).not.toBe(first.version);
  const words = async (source) => (await (await source.compose()).layout())[0].boxes[0].text;
  expect([await words(first), await words(second)]).toEqual(['word.ts', 'changed']);
});

test('the progress bar gives the count, the rate and the time left', () => {
  expect(progressLine(2500, 'page', 50, 0.25)).toBe(
    `${'█'.repeat(6)}${'░'.repeat(18)}  25%  2,500 pages  50/s  2 min 30 s left`,
  );
});

test('a workbook, and a template with no data, say what to do', async () => {
  writeFileSync('a.yaml', 'quoin: 1\ncontent: Dear {{ name }}');
  expect((await quoin('render a.yaml')).stderr).toMatch(
    /a.yaml:2:15: .*"name".*\n.*There is no data.*--data/,
  );
  expect((await quoin('render sales.xlsx')).stderr).toContain('Save the sheet as CSV');
});

test.each([
  ['a.md', 'Dvo\xf8\xe1k', '--encoding'],
  ['a.yaml', 'quoin: 1\ncontent: Dvo\xf8\xe1k', '--source-encoding'],
])('%s in Windows-1250 has a warning until its encoding is named', async (name, source, flag) => {
  writeFileSync(name, source, 'latin1');
  expect((await quoin(`render ${name}`)).stderr).toContain('[guessed-encoding]');
  expect((await quoin(`render ${name} -q ${flag} windows-1250`)).stderr).toBe('');
  expect(await textOf('a.pdf')).toBe('Dvořák');
});

test('code can import every entry point, where the package is not installed', async () => {
  const { './package.json': _, ...entries } = JSON.parse(
    readFileSync(packageFile('package.json'), 'utf8'),
  ).exports;
  const imports = Object.keys(entries).map(
    (entry, at) => `export * as entry${at} from 'quoin${entry.slice(1)}';`,
  );
  writeFileSync('a.ts', `${imports.join('\n')} export default () => 'Loaded';`);
  expect((await quoin('render a.ts -q')).stderr).toBe('');
  expect(await textOf('a.pdf')).toBe('Loaded');
});
