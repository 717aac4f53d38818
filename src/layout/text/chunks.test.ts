import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mockEnv, mockFont } from '../../../test/support/mock-fonts.js';
import { styled } from '../../../test/support/paragraphs.js';
import { Chunks } from './chunks.js';
import { collect, plainContent } from './collect.js';
import { isPlain } from './plain.js';
import { Setting } from './setting.js';

const RUNS = { seed: 4, numRuns: 400 };
const { fonts } = mockEnv(mockFont({ kerning: { 'A ': -150, AV: -80, 'V ': 60 }, ligatures: ['fi'] }));
const changes = fc.record({
  fontSize: fc.constantFrom(10, 7.3),
  horizontalScale: fc.constantFrom(1, 0.8),
  textAlign: fc.constantFrom('start', 'justify'),
  lang: fc.constantFrom(undefined, 'en'),
});

test('a chunk that is recorded in one pass equals one recorded cluster by cluster', () => {
  const text = fc.string({ unit: fc.constantFrom(...'AVVabfi1.-é   \u00a0'), minLength: 1, maxLength: 30 });
  const property = fc.property(text, changes, (typed, style) => {
    const tables = (underline: boolean) => {
      const chunks = new Chunks(collect(typed, styled({ ...style, underline })), fonts, undefined);
      const { pen, gaps, flags } = chunks.at(0);
      return [[...pen], [...gaps], [...flags]];
    };
    // An underline moves nothing, but rules the short cut out.
    expect(tables(false)).toEqual(tables(true));
  });
  fc.assert(property, RUNS);
});

test('plain text needs no collecting', () => {
  const odd = fc.constantFrom(...'\t\n\r\0\u0085\u00ad\u200f\u2028\u202e\u2067אЖ東');
  const unit = fc.oneof({ arbitrary: fc.constantFrom(...'Ab1 .é€'), weight: 12 }, odd);
  const whiteSpace = fc.constantFrom('pre-wrap', 'pre-wrap', 'normal');
  const property = fc.property(fc.string({ unit }), changes, whiteSpace, (typed, own, whiteSpace) => {
    const style = styled({ ...own, whiteSpace });
    fc.pre(isPlain(typed, Setting.of(style, fonts)));
    expect(plainContent(typed, style)).toEqual(collect(typed, style));
  });
  fc.assert(property, RUNS);
});
