import { expect, test } from 'vitest';
import { latin1 } from '../../../test/support/raw-pdf.js';
import { skimContainer, skimObject } from './skim.js';
import { Tokenizer } from './tokenizer.js';

test.each(['[]', '<</A[1 -2.5 3 0 R true null]/nan<4a>/C(a(>>)\\) endobj)/D<</E<>>>>>'])(
  'finds the end of %s',
  (text) => expect(skimContainer(latin1(`${text} endobj`), 0)).toBe(text.length),
);

test.each(['12', '[nan]', '[1>>', '<</A 1', '[(a]', '[%]\n]', '[--1]', '[<4x>]'])(
  'leaves %s to the tokenizer',
  (text) => expect(skimContainer(latin1(text), 0)).toBe(-1),
);

test.each([
  ['<</Length 3>>stream\r\nabc\nendstream', true],
  ['<</A<</Length 9>>/Length 3/Length1 7>>\nstream\nabcendstream', true],
  ['<</Length 2>>stream\nabc\nendstream', false],
  ['<</Length 3 0 R>>stream\nabc\nendstream', false],
  ['<</Length 3>>stream\rabc\nendstream', false],
  ['<</Type/ObjStm/Length 3>>stream\nabc\nendstream', false],
])('%j can be copied as it stands: %s', (syntax, isCopied) => {
  const bytes = Buffer.from(` ${syntax}\nendobj`);
  expect(skimObject(new Tokenizer(bytes), bytes)?.toString()).toBe(isCopied ? syntax : undefined);
});
