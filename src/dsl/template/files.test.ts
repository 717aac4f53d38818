import { mkdirSync, readFileSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { loadTemplate, parseTemplate } from 'quoin/template';
import { beforeAll, expect, test } from 'vitest';
import { boxesOf, failure, linesOn } from '../../../test/support/pages.js';
import { projectRoot, scratchDir } from '../../../test/support/tools.js';

const LOGO = readFileSync(join(projectRoot, 'starters/invoice/invoice-logo.svg'), 'utf8');
let top: string;
const write = (name, text) => writeFileSync(join(top, name), text);
function load(body, options?) {
  write('own/t.yaml', `quoin: 1\n${body}`);
  return loadTemplate(join(top, 'own/t.yaml'), options);
}
const layout = async (template, data?) => (await (await template).compose(data)).layout();

beforeAll(() => {
  top = realpathSync(scratchDir());
  for (const folder of ['own/parts', 'own-other']) mkdirSync(join(top, folder), { recursive: true });
  write('own-other/logo.svg', LOGO);
  write('own/parts/logo.svg', LOGO);
  symlinkSync(join(top, 'own-other/logo.svg'), join(top, 'own/link.svg'));
  symlinkSync(join(top, 'own-other'), join(top, 'own/folder'));
});

test.each([
  'content: { image: NAME }',
  "content: { image: '{{ name }}' }",
  'content: { include: NAME }',
  'fonts: { A: NAME }\ncontent: a',
  "fonts: { A: { regular: '{{ name }}' } }\nstyle: { font: A }\ncontent: a",
  'page: { background: { image: NAME } }\ncontent: a',
  'outputIntent: { profile: NAME }\ncontent: a',
  'attachments: [NAME]\ncontent: a',
  "attachments: [{ source: '{{ name }}' }]\ncontent: a",
  "content: { annotation: a, type: file, source: '{{ name }}' }",
  'fonts: { A: [{ source: NAME }] }\ncontent: a',
  'data: NAME\ncontent: a',
])('%j reads nothing outside its folder', async (body) => {
  const outside = join(top, 'own-other/logo.svg');
  for (const name of [
    '../own-other/logo.svg',
    '../absent.svg',
    'link.svg',
    'folder/logo.svg',
    outside,
    pathToFileURL(outside).href,
  ]) {
    const data = body.startsWith('data') ? undefined : { name };
    const error = await failure(async () =>
      (await (await load(body.replace('NAME', name))).compose(data)).toBytes(),
    );
    expect([name, error.code]).toEqual([name, 'outside-root']);
  }
});

test("Markdown's pictures pass the same check", async () => {
  const template = await load("content: { markdown: '![in](parts/logo.svg) ![out](link.svg)' }");
  const { warnings } = await (await template.compose({})).write(join(top, 'out.pdf'));
  expect(warnings.map(({ message }) => message)).toEqual([expect.stringMatching(/link.svg" is outside/)]);
});

test('fonts and attachments in the folder are used, and no path goes into the file', async () => {
  write(
    'own/parts/serif.ttf',
    readFileSync(join(projectRoot, 'node_modules/source-serif/TTF/SourceSerif4-Regular.ttf')),
  );
  const template = await load(
    'fonts: { A: parts/serif.ttf }\nstyle: { font: A }\nattachments: [parts/logo.svg]\ncontent: a',
  );
  expect((await layout(template))[0].boxes[0].runs[0].font).toBe('SourceSerif4-Regular');
  const [attached] = (await (await template.compose({})).toDocument()).attachments.list();
  expect([attached.name, Buffer.from(await attached.bytes()).toString()]).toEqual(['logo.svg', LOGO]);
  expect(attached.size).toBe(LOGO.length);
  expect((await failure(() => load('systemFonts: { folders: [..] }\ncontent: a'))).code).toBe('bad-value');
});

test('the caller can allow another folder', async () => {
  const [page] = await layout(load('content: { image: link.svg }', { roots: [join(top, 'own-other')] }));
  expect(boxesOf(page, 'image')).toHaveLength(1);
});

test('an include names files from its own folder, and counts towards the files and the version', async () => {
  const body = 'content: { include: parts/a.yaml, with: { who: Quay } }';
  write('own/parts/a.yaml', Buffer.from("\ufeff- image: logo.svg\r\n- 'Café {{ who }}'\r\n", 'utf16le'));
  const template = await load(body);
  expect(linesOn((await layout(template))[0])).toEqual(['Café Quay']);
  expect([...template.files].sort()).toEqual(
    ['parts/a.yaml', 'parts/logo.svg', 't.yaml'].map((name) => join(top, 'own', name)),
  );
  expect((await load(body)).version).toBe(template.version);
  write('own/parts/logo.svg', `${LOGO}\n`);
  expect((await load(body)).version).not.toBe(template.version);
});

test('a URL is read only by a loader, which is not offered paths outside the roots', async () => {
  const body = 'quoin: 1\ncontent: { image: "mock://assets/logo.svg" }';
  expect((await failure(() => parseTemplate(body))).code).toBe('remote-source');
  const asked = [];
  const loader = (address) => asked.push(address) && LOGO;
  expect(boxesOf((await layout(parseTemplate(body, { loader })))[0], 'image')).toHaveLength(1);
  const escaping = 'quoin: 1\ncontent: { image: ../logo.svg }';
  expect((await failure(() => parseTemplate(escaping, { loader, roots: ['virtual'] }))).code).toBe(
    'outside-root',
  );
  expect(asked).toEqual(['mock://assets/logo.svg']);
});
