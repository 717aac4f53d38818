import { expect, test } from 'vitest';
import { latin1 } from '../../../test/support/raw-pdf.js';
import { skimContainer } from './skim.js';

test.each(['[]', '<</A[1 -2.5 3 0 R true null]/nan<4a>/C(a(>>)\\) endobj)/D<</E<>>>>>'])(
  'finds the end of %s',
  (text) => expect(skimContainer(latin1(`${text} endobj`), 0)).toBe(text.length),
);

test.each(['12', '[nan]', '[1>>', '<</A 1', '[(a]', '[%]\n]', '[--1]', '[<4x>]'])(
  'leaves %s to the tokenizer',
  (text) => expect(skimContainer(latin1(text), 0)).toBe(-1),
);
