import fc from 'fast-check';
import { expect, test } from 'vitest';
import { latin1, textOf } from '../../../test/support/raw-pdf.js';
import { PdfRef } from '../objects/objects.js';
import { memoryInput } from './input.js';
import { Skimmer } from './skim.js';
import { Tokenizer } from './tokenizer.js';

/** Every reference leads to 3. */
const skimmerOf = (text: string) =>
  new Skimmer(memoryInput(latin1(text)), (object) => (object instanceof PdfRef ? 3 : object));

test.each(['[]', '<</A[1 -2.5 3 0 R true null]/nan<4a>/C(a(>>)\\) endobj)/D<</E<>>>>>', '[/Length1[[1]]]'])(
  'finds the end of %s',
  (text) => expect(skimmerOf(`${text} 12`).containerAt(0)).toEqual(latin1(text)),
);

test.each(['12', '[nan]', '[1>>', '<</A 1', '[(a]', '[%]\n]', '[--1]', '[<4x>]', '[1.2.3]', '/Length 3/A'])(
  'leaves %s to the tokenizer',
  (text) => expect(skimmerOf(text).containerAt(0)).toBeUndefined(),
);

test('leaves to the tokenizer what is too deep, or longer than it looks ahead', () => {
  expect(skimmerOf('['.repeat(300) + ']'.repeat(300)).containerAt(0)).toBeUndefined();
  expect(skimmerOf(`[${'1 '.repeat(100_000)}]`).containerAt(0)).toBeUndefined();
});

test.each([
  ['<</Length 3>>stream\r\nabc\nendstream', true],
  ['<</A<</Length 9>>/Length 3/B(/Length 4/)/Length1 7>>\nstream\nabcendstream', true],
  ['<</Length 9 0 R>>stream\nabc\nendstream', true],
  ['<</Length 9 0 R>>stream\nabcd\nendstream', false],
  ['<</Length 2>>stream\nabc\nendstream', false],
  ['<</A<</Length 3>>>>stream\nabc\nendstream', false],
  ['<</Length 3>>stream\rabc\nendstream', false],
  ['<</Type/ObjStm/Length 3>>stream\nabc\nendstream', false],
  ['<</Linearized 1>>', false],
  ['12', true],
  ['12 0 R', false],
])('%j can be copied as it stands: %s', (syntax, isCopied) => {
  const object = `7 0 obj ${syntax}\nendobj\n`;
  const extent = skimmerOf(`\n${object}8 0 obj`).extentOf(new PdfRef(7), 0);
  expect(extent).toEqual(isCopied ? { start: 1, end: 1 + object.length } : undefined);
});

test('an object that overruns the usual window, as a signature does, is still found', () => {
  const object = `7 0 obj<</Contents<${'00'.repeat(100_000)}>>>endobj`;
  expect(skimmerOf(object).extentOf(new PdfRef(7), 0)).toEqual({ start: 0, end: object.length });
});

test('an object under another number or generation is not the one that is asked for', () => {
  const skimmer = skimmerOf('7 1 obj[]endobj');
  expect(skimmer.extentOf(new PdfRef(7, 1), 0)).toBeDefined();
  expect(skimmer.extentOf(new PdfRef(7), 0)).toBeUndefined();
  expect(skimmer.extentOf(new PdfRef(8, 1), 0)).toBeUndefined();
});

test('a container that is skimmed ends where the tokenizer ends it', () => {
  const words = '[ ] [ ] << >> ( ) (a) \\ < > <4a> /A /Length 1 -.5 0 R true % endobj'.split(' ');
  let skimmed = 0;
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...words, ' ', ' ', '\n'), { maxLength: 8 }), (pieces) => {
      const text = `[${pieces.join('')}]]`;
      const syntax = skimmerOf(text).containerAt(0);
      if (!syntax) return;
      skimmed++;
      const tokens = new Tokenizer(latin1(text));
      tokens.nextObject();
      expect(textOf(syntax)).toBe(text.slice(0, tokens.position));
    }),
    { seed: 5, numRuns: 5000 },
  );
  expect(skimmed).toBeGreaterThan(500);
});
