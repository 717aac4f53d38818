import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv/dist/2020.js';
import * as quoin from 'quoin';
import { parseTemplate, templateSchema } from 'quoin/template';
import { beforeAll, expect, test } from 'vitest';
import { parse } from 'yaml';
import { projectRoot } from '../../../test/support/tools.js';
import { COMPOSER_OPTIONS } from '../composer-options.js';
import { ELEMENTS } from '../elements.js';

/** Exported functions that take code, or that build nothing. */
const NOT_ELEMENTS = [
  'createElement',
  'defineBox',
  'draw',
  'stamp',
  'frontMatter',
  'loadImage',
  'loadFont',
  'findSystemFont',
  'listSystemFonts',
];
/** Options that take code or a live object, or that the template's own files stand in for. */
const NOT_IN_TEMPLATES = [
  'draw',
  'underlay',
  'overlay',
  'readFile',
  'fontLoaders',
  'baseDir',
  'onWarning',
  'onProgress',
  'signal',
];

const schema = templateSchema();
let validate: (value: unknown) => boolean;
beforeAll(() => {
  validate = new Ajv({ strict: false, inlineRefs: false, code: { optimize: false } }).compile(schema);
});

test('every builder is an element', () => {
  const builders = Object.entries(quoin).filter(
    ([name, value]) => typeof value === 'function' && /^[a-z]/.test(name) && !NOT_ELEMENTS.includes(name),
  );
  expect(Object.fromEntries(Object.entries(ELEMENTS).map(([name, { builder }]) => [name, builder]))).toEqual(
    Object.fromEntries(builders),
  );
});

test('every option has a declarative form', () => {
  const lacking = (options, { properties }) =>
    Object.keys(options).filter((name) => !(name in properties) && !NOT_IN_TEMPLATES.includes(name));
  expect(lacking(COMPOSER_OPTIONS, schema)).toEqual([]);
  for (const [name, { options }] of Object.entries(ELEMENTS))
    expect([name, lacking(options, schema.$defs[`${name}Element`])]).toEqual([name, []]);
});

test.each(['invoice', 'report', 'book'])('the schema accepts the starter %s', (name) => {
  expect(validate(parse(readFileSync(join(projectRoot, 'starters', name, `${name}.yaml`), 'utf8')))).toBe(
    true,
  );
});

test.each([
  [{ text: 'a', fontSize: '{{ size }}', margin: [1, '2mm'] }, true],
  [{ text: 'a', flex: 1, color: { if: 'true', else: 'red', content: 'blue' } }, true],
  [{ table: { rows: 'rows', columns: ['1fr', { value: 'a', total: 'sum' }] } }, true],
  [{ text: 'a', colour: 'red' }, false],
  [{ text: 'a', textAlign: 'middle' }, false],
  [{ heading: 'a', level: 7 }, false],
  [{ txet: 'a' }, false],
  [{ table: { rows: 'rows', columns: [{ total: 'all' }] } }, false],
])('the schema and the loader agree on %j', async (content, valid) => {
  const template = { quoin: 1, content };
  const loads = await parseTemplate(JSON.stringify(template, null, '\t')).then(
    () => true,
    () => false,
  );
  expect([validate(template), loads]).toEqual([valid, valid]);
});
