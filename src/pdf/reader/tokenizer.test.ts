import fc from 'fast-check';
import { expect, test } from 'vitest';
import { latin1, textOf } from '../../../test/support/raw-pdf.js';
import { PdfDict, PdfRef, pdfName } from '../objects/objects.js';
import { serialize } from '../objects/serialize.js';
import { PdfString } from '../objects/string.js';
import { Keyword, Tokenizer } from './tokenizer.js';

const parse = (text: string) => new Tokenizer(latin1(text)).nextObject();

test.each([
  ['+17', 17],
  ['-.002', -0.002],
  ['4.', 4],
  ['--5', -5],
  ['1.2.3', 1.2],
  ['1e3', 1000],
  ['.', 0],
  ['nan', 0],
  ['-inf', 0],
  ['1.#INF', 0],
  ['0.1234567890123456789', Number('0.1234567890123456789')],
])('reads the number %s', (text, value) => expect(parse(text)).toBe(value));

test('reads names, strings and references', () => {
  expect(parse('/A#20b#zz')).toEqual(pdfName('A b#zz'));
  expect(textOf(parse('(a(b)\\)\\101\\n\\\r\nc\\q)').bytes)).toBe('a(b))A\ncq');
  expect(textOf(parse('<41 4\n24>').bytes)).toBe('AB@');
  expect(parse('[1 2 3 0 R 4%x\n0 R]')).toEqual([1, 2, new PdfRef(3), new PdfRef(4)]);
});

test('peeks, and tells operators from references', () => {
  const tokens = new Tokenizer(latin1('1 0 RG'));
  expect([tokens.peek(), tokens.next(), tokens.next(), tokens.next(), tokens.next()]).toEqual([
    1,
    1,
    0,
    new Keyword('RG'),
    undefined,
  ]);
});

test('reads a cross-reference entry', () => {
  expect(new Tokenizer(latin1('0000000017 00003 n\n')).nextXrefLine()).toEqual({
    offset: 17,
    generation: 3,
    inUse: true,
  });
});

test('lets the callback accept a fault or make it fatal, with its offset', () => {
  const read = (answer) => new Tokenizer(latin1('<</A 1 /B nan>>'), { onFault: () => answer }).nextObject();
  expect(serialize(read(true))).toBe('<</A 1/B 0>>');
  expect(() => read(false)).toThrow(expect.objectContaining({ code: 'bad-number', offset: 10 }));
});

test('refuses endless nesting and unclosed strings', () => {
  expect(() => parse('['.repeat(100_000))).toThrow(
    expect.objectContaining({ code: 'too-deep', offset: 256 }),
  );
  expect(() => parse('  (abc')).toThrow(expect.objectContaining({ code: 'bad-syntax', offset: 2 }));
});

test('objects round-trip, from memory and from seekable input', () => {
  const word = fc.uint8Array({ min: 1 }).map(textOf);
  const { object } = fc.letrec((tie) => ({
    object: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(null, true, false),
      fc.integer().map((n) => n / 1000),
      word.map(pdfName),
      fc.uint8Array({ maxLength: 900, size: 'max' }).map((bytes) => new PdfString(bytes)),
      fc.nat().map((n) => new PdfRef(n, n % 7)),
      fc.array(tie('object')),
      fc
        .array(fc.tuple(word, tie('object')))
        .map((entries) => entries.reduce((dict, [key, value]) => dict.set(key, value), new PdfDict())),
    ),
  }));
  fc.assert(
    fc.property(object, (value) => {
      const bytes = latin1(serialize(value));
      for (const input of [bytes, { size: bytes.length, read: (at, length) => bytes.slice(at, at + length) }])
        expect(serialize(new Tokenizer(input).nextObject())).toBe(textOf(bytes));
    }),
    { seed: 5, numRuns: 200 },
  );
});
