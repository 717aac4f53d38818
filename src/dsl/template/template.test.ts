import { defineBox, PdfDocument } from 'quoin';
import { parseTemplate } from 'quoin/template';
import { describe, expect, test } from 'vitest';
import { boxesOf, failure, linesOn } from '../../../test/support/pages.js';
import { pdfjsText } from '../../../test/support/pdfjs.js';

async function layout(body, data = {}, options = {}) {
  const template = await parseTemplate(`quoin: 1\n${body}`, { name: 't.yaml', ...options });
  return (await template.compose(data)).layout();
}
const lines = async (...args) => (await layout(...args)).flatMap(linesOn);
const shown = async (expression, data, top = '') =>
  (await lines(`${top}\ncontent: "{{ ${expression} }}"`, data))[0];

describe('binding', () => {
  test.each([
    ['a | money', 1234.5, '1.234,50\u00a0€'],
    ["a | money: 'USD', 0", '1234.5', '1.235\u00a0$'],
    ['a | percent', 0.125, '12,5\u00a0%'],
    ['a | date', '2026-03-04', '4. März 2026'],
    ["a | date: 'short'", '2026-03-04T23:30:00Z', '05.03.2026'],
    ["a | add_days: 30 | date: 'iso'", '2026-01-05', '2026-02-04'],
    ["a | date: 'iso'", '31/01/2026', '2026-01-31'],
    ['a | times: 3', 1.1, '3.3'],
    ['a | minus: 1000', 1000.1, '0.1'],
    ['a | round: 2', 1.005, '1.01'],
    [
      "a | sum: 'n', 'unit_price'",
      [
        { N: 3, 'Unit Price': 0.1 },
        { N: 1, 'Unit Price': 2 },
      ],
      '2.3',
    ],
    [
      "a | where: 'k', 'x' | map: 'v' | join: '+'",
      [
        { K: 'x', v: 1 },
        { K: 'y', v: 2 },
        { K: 'x', v: 3 },
      ],
      '1+3',
    ],
    ["a.b.c | default: 'none'", {}, 'none'],
    ["'{{'", 0, '{{'],
  ])('%s', async (expression, a, expected) => {
    expect(await shown(expression, { a }, 'locale: de-DE\ncurrency: EUR\ntimeZone: Europe/Berlin')).toBe(
      expected,
    );
  });

  test('loops, conditions and names', async () => {
    const body = `content:
  - each: groups
    as: group
    let: { total: '{{ group.list | sum }}' }
    content:
      - '{{ loop.index }}. {{ group.name }} {{ total }}'
      - { each: group.list, if: item > 1, text: 'big {{ item }}' }
      - { if: group.list, then: some, else: none }
  - 1.50`;
    const groups = [
      { name: 'A', list: [1, 2] },
      { name: 'B', list: [] },
    ];
    expect(await lines(body, { groups })).toEqual(['1. A 3', 'big 2', 'some', '2. B 0', 'none', '1.50']);
  });

  test.each([
    '{{ secret }}',
    '{ heading: x }',
    '**b** <b>c</b> [d](http://e.example)',
    '![i](/i.png) `c` &amp; www.e.example',
    '# h',
  ])('%s stays text', async (a) => {
    const body =
      "content: ['{{ a }}', { markdown: '{{ a }}' }, { markdown: '*{{ a }}*' }, { markdown: '`{{ a }}`' }]";
    const pages = await layout(body, { a, secret: 1 });
    expect(pages.flatMap(linesOn)).toEqual([a, a, a, a]);
    expect(boxesOf(pages[0], 'link')).toEqual([]);
  });

  test('what is a function in TypeScript', async () => {
    defineBox('badge', ({ word }) => `[${word}]`);
    const body = `currency: EUR
page: { footer: { if: last, then: 'end {{ page }}/{{ pages }}', else: more } }
content:
  - table:
      rows: rows
      groupBy: kind
      groupHeader: '{{ group | upcase }}'
      labels: { subtotal: 'all {{ group }}' }
      row: { if: price < 0, fontSize: 20 }
      columns:
        - { value: { text: '{{ loop.index }} {{ name }}' } }
        - { value: '{{ price | times: 2 }}', format: money, total: sum }
  - pageBreak:
  - { list: [x], marker: { if: number == 1, then: '({{ number }})' } }
  - { box: badge, props: { word: '{{ rows[0].name }}' } }
  - table: { header: [h, i], rows: [[{ cell: wide, colSpan: 2 }], { each: (1..1), content: [a, '{{ item }}'] }] }`;
    const pages = await layout(body, [
      { Name: 'a', Kind: 'k', Price: 1 },
      { Name: 'b', Kind: 'k', Price: -3 },
    ]);
    expect(
      pages.map((page) =>
        page.boxes
          .map(({ text }) => text)
          .join('|')
          .replaceAll('\n', '|'),
      ),
    ).toEqual(['K|1 a|€2.00|2 b|-€6.00|all k|-€4.00|Total|-€4.00|more', '(1)|x|[a]|h|i|wide|a|1|end 2/2']);
    expect(boxesOf(pages[0], 'text').find(({ text }) => text === '2 b').runs[0].fontSize).toBe(20);
  });

  test('rows may be a stream', async () => {
    async function* rows() {
      yield* [{ a: 1 }, { a: 2 }];
    }
    expect(await lines('content: { table: { rows: rows, columns: [{ value: a }] } }', rows())).toEqual([
      '1',
      '2',
    ]);
  });

  test('a password from the data encrypts, and an empty one is refused', async () => {
    const template = await parseTemplate(
      "quoin: 1\nencryption: { userPassword: '{{ pin }}' }\ncontent: hidden",
    );
    await expect(pdfjsText(await (await template.compose({ pin: 1234 })).toBytes())).rejects.toThrow(
      /password/i,
    );
    expect((await failure(() => template.compose({ pin: null }))).message).toMatch(/password is empty/);
  });

  test('a box knows its place', async () => {
    const [page] = await layout('content:\n  - heading: A');
    expect(page.boxes[0].place).toEqual({ file: 't.yaml', line: 3, column: 5 });
  });
});

test.each([
  [
    'content: |\n  one\n  two {{ customer.nmae }}',
    'missing-field',
    't.yaml:4:7: The data has no field "customer.nmae".*Did you mean "name"',
  ],
  ['content: { table: { rows: list, columns: [{ value: b }] } }', 'missing-field', 't.yaml:2:52: .*"b"'],
  ["content: '{{ customer.constructor }}'", 'missing-field', 'constructor'],
  ["content: '{{ customer }}'", 'bad-content', 'only text'],
  ["content: { text: a, border: '{{ customer }}' }", 'bad-content', 'only text'],
  ['content:\n  - txet: a', 'unknown-element', 't.yaml:3:5: .*"text"'],
  ['content:\n  - if: false\n    text: a\n    colour: red', 'unknown-option', 't.yaml:5:5: .*"color"'],
  ['styles: { a: { fontSize: big } }\ncontent: a', 'bad-value', 't.yaml:2:26: '],
  ['content:\n  - text: {{ a }}', 'bad-template', 't.yaml:3:11: .*quotes'],
  ["content: '{{ a * b }}'", 'bad-expression', 'times'],
  ["content: '{{ Unit price }}'", 'bad-expression', 'unit_price'],
  ["content: '{{ a | mony }}'", 'unknown-filter', '"money"'],
  ["content: '{{ customer.name | plus: 1 }}'", 'bad-number', '"Quay"'],
  ['content: "{{ \'03/04/2026\' | date }}"', 'bad-date', '--date-order'],
  ['content: { text: a, style: nope }', 'unknown-style', 't.yaml:2:12'],
  ['content: { box: { width: 20, height: 2000 } }', 'does-not-fit', 't.yaml:2:12'],
  ['content: { table: { rows: [[a]], columns: [{ total: sum }] } }', 'bad-total', 't.yaml:2:12'],
  ['content: { text: a, font: Nope }', 'unknown-font', 't.yaml:2:12'],
  ['content: Invoice #{{ number }}', 'bad-template', 't.yaml:2:18: .*comment'],
  ['content: Order #12', 'bad-template', 't.yaml:2:16: .*"#12"'],
  ['content: a\ncontent: b', 'bad-template', 't.yaml:3:1: .*twice'],
])('%j fails with %s', async (body, code, pattern) => {
  const error = await failure(() => layout(body, { customer: { name: 'Quay' }, list: [{ a: 1 }] }));
  expect(`${error.message} ${error.hint}`).toMatch(new RegExp(pattern));
  expect(error.code).toBe(code);
});

test.each(['content: a', 'quoin: 2\ncontent: a'])('%j has no version that can be read', async (text) => {
  expect((await failure(() => parseTemplate(text))).code).toBe('template-version');
});

describe('limits', () => {
  const chain = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');
  test.each([
    ['size', `content: ${'a'.repeat(1024 * 1024)}`, 'too-large'],
    ['nesting', `content: ${'['.repeat(101)}${']'.repeat(101)}`, 'too-deep'],
    ['nesting past the stack', `content: ${'['.repeat(20_000)}`, 'too-deep'],
    [
      'aliases',
      `let:\n  a0: &a0 [x]\n${chain(30, (n) => `  a${n + 1}: &a${n + 1} [*a${n}, *a${n}]`)}\ncontent: *a30`,
      'too-many-aliases',
    ],
    ['an alias of itself', 'content: &a [*a]', 'bad-template'],
    ['one loop', 'content: { each: (1..100001), text: a }', 'too-many-loops'],
    [
      'nested loops',
      'content: { each: (1..9000), content: { each: (1..9000), content: a } }',
      'too-many-loops',
    ],
    ['a range', 'content: { each: (1..99999999999), text: a }', 'too-large'],
    ['rows from a range', 'content: { table: { rows: (1..200000) } }', 'too-many-loops'],
    [
      'doubled text',
      `let:\n  a0: x\n${chain(40, (n) => `  a${n + 1}: '{{ a${n} }}{{ a${n} }}'`)}\ncontent: a`,
      'too-large',
    ],
  ])('%s', async (_, body, code) => {
    expect((await failure(() => layout(body))).code).toBe(code);
  });

  test('includes that multiply, or go round', async () => {
    const doubling = (name) =>
      name === '30' ? 'x' : `[{ include: ${+name + 1} }, { include: ${+name + 1} }]`;
    expect((await failure(() => layout('content: { include: 1 }', {}, { loader: doubling }))).code).toBe(
      'too-large',
    );
    expect(
      (
        await failure(() =>
          layout('content: { include: a }', {}, { roots: ['.'], loader: () => 'include: a' }),
        )
      ).code,
    ).toBe('include-cycle');
  });

  test('the caller sets the limit on loops', async () => {
    expect(await lines('content: { each: (1..2), text: a }', {}, { maxLoops: 2 })).toEqual(['a', 'a']);
    expect(
      (await failure(() => layout('content: { each: (1..3), text: a }', {}, { maxLoops: 2 }))).code,
    ).toBe('too-many-loops');
  });
});

test("a template's encryption takes every option of the composer's", async () => {
  const template = await parseTemplate(
    'quoin: 1\nencryption: { algorithm: rc4-128, version: 4, encryptMetadata: false, only: [streams] }\ncontent: x',
  );
  const { encryption } = await PdfDocument.open(await (await template.compose()).toBytes());
  expect(encryption).toMatchObject({ version: 4, encryptMetadata: false, streams: 'rc4', strings: 'none' });
});
