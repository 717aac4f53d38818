import { resolve } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { quote } from '../../pdf/base/errors.js';
import { DigestTable, digestOf } from './digests.js';
import { checkName } from './folder.js';
import { NamePattern } from './pattern.js';
import { decodeRecord, encodeRecord } from './record-text.js';
import { documentsOf } from './records.js';
import { mask } from './secrets.js';

test.each([
  ['out/{number}.pdf', { Number: 7 }, '7.pdf'],
  ['out/{{ number }}', { number: '2026/001' }, '2026_001.pdf'],
  ['out/{a.b}/{#}-{No.}.pdf', { a: { b: '..' }, 'No.': 'Łódź' }, '_./3-Łódź.pdf'],
  ['out/{day}.pdf', { day: new Date('2026-01-31') }, '2026-01-31.pdf'],
])('%s names a file', (text, record, name) => {
  const pattern = new NamePattern(text);
  expect([pattern.folder, pattern.nameOf(record, 3)]).toEqual([resolve('out'), name]);
});

test.each(['out/a.pdf', 'out/{a.pdf', 'out/{}.pdf', 'out/{a}/../{b}.pdf'])('%s is not a pattern', (text) => {
  expect(() => new NamePattern(text)).toThrow(expect.objectContaining({ code: 'usage' }));
});

test('no values lead out of the folder, or deeper into it than the pattern', () => {
  const pattern = new NamePattern('out/{a}{b}/{b}');
  const value = fc.string({
    unit: fc.constantFrom('.', '..', '/', '\\', '\0', 'C:', 'x', '$&'),
    minLength: 1,
  });
  const staysInside = (a, b) => {
    const name = pattern.nameOf({ a, b }, 1);
    checkName(name);
    expect(resolve(pattern.folder, name, '../..')).toBe(pattern.folder);
  };
  fc.assert(fc.property(value, value, staysInside), { seed: 1 });
  for (const name of ['../a.pdf', '/a.pdf', 'a\\..\\..\\b.pdf', 'a.js'])
    expect(() => checkName(name)).toThrow();
});

test('a digest table keeps every entry as it grows', () => {
  const table = new DigestTable();
  const numbers = Array.from({ length: 5000 }, (_, index) => index + 1);
  for (const number of numbers) table.set(digestOf(number), number);
  expect(numbers.map((number) => table.get(digestOf(number)))).toEqual(numbers);
  expect(table.get(digestOf(0))).toBeUndefined();
});

test('a record comes back from its text as it was', () => {
  const record = {
    values: [
      new Date(5),
      2n ** 70n,
      Number.NaN,
      Uint8Array.of(1, 2),
      new Map([['a', new Set([new Date(0)])]]),
    ],
    own: { $type: 'date', value: 1 },
  };
  expect(decodeRecord(encodeRecord(record))).toEqual(record);
  expect(() => encodeRecord({ total() {} })).toThrow(/not plain data/);
});

test.each(['a"b\\c', 'long-'.repeat(20)])('the password %s is masked however it is quoted', (secret) => {
  const masked = mask(`${secret} ${quote(secret)} ${quote(`${'x'.repeat(50)} ${secret}`)}`, [secret]);
  expect(masked).not.toContain(secret.slice(0, 3));
  expect(masked).not.toContain('b\\');
});

async function groups(data) {
  const found = [];
  for await (const { line, value, error } of documentsOf({ data, output: '', groupBy: 'key' }))
    found.push([line, error?.code ?? value.rows.length]);
  return found.sort(([a], [b]) => a - b);
}
const rows = (keys: string) => [...keys].map((key) => ({ key }));

test('scattered rows are gathered from what can be read twice, and reported in a stream', async () => {
  expect(await groups(rows('aabab'))).toEqual([
    [1, 3],
    [3, 2],
  ]);
  expect(await groups(rows('aaba').values())).toEqual([
    [1, 2],
    [3, 1],
    [4, 'scattered-group'],
  ]);
});

test('a row with no key fails the groups that it may belong to, and no other', async () => {
  expect(await groups(rows('ab cd'))).toEqual([
    [1, 1],
    [2, 'incomplete-group'],
    [3, 'bad-data'],
    [4, 'incomplete-group'],
    [5, 1],
  ]);
});
