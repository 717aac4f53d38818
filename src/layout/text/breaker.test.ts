import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { mockEnv } from '../../../test/support/mock-fonts.js';
import { itemsOf, linesOf, setText, styled } from '../../../test/support/paragraphs.js';
import { settle } from '../../pdf/base/pending.js';
import { Frame, rectangle } from '../frame.js';
import { soleSpace } from '../protocol.js';
import { Paragraph } from './paragraph.js';

const justify = { textAlign: 'justify' } as const;
const edges = (fragment) =>
  itemsOf(fragment, 'text').map(({ x, width }) => [x, Number((x + width).toFixed(3))]);
const stretches = (fragment) => itemsOf(fragment, 'text').map(({ wordSpacing }) => wordSpacing);
const prose = fc
  .array(fc.integer({ min: 1, max: 9 }), { minLength: 40, maxLength: 80 })
  .map((lengths) => lengths.map((length) => 'x'.repeat(length)).join(' '));

describe('Knuth-Plass', () => {
  test('loosens one line to spare the next', () => {
    const text = 'a a a a a bb cccccc dddddddddd';
    expect(linesOf(setText(text, 60, { ...justify, lineBreaking: 'first-fit' }))).toEqual([
      'a a a a a bb',
      'cccccc',
      'dddddddddd',
    ]);
    expect(linesOf(setText(text, 60, justify))).toEqual(['a a a a a', 'bb cccccc', 'dddddddddd']);
  });

  test('narrows spaces by up to a third, on a last line too', () => {
    expect(stretches(setText('a b c d', 32, justify))).toEqual([-1]);
    expect(linesOf(setText('a b c d', 29, justify))).toHaveLength(2);
  });

  test('spaces words more evenly than first fit, beside a float too', () => {
    const frame = Frame.OPEN.with('left', rectangle(0, 0, 60, 45));
    for (const space of [soleSpace(180), { ...soleSpace(180), frame }]) {
      const unevenness = (lineBreaking) =>
        fc
          .sample(prose, { seed: 1, numRuns: 40 })
          .flatMap((text) => stretches(setText(text, space, { ...justify, lineBreaking })))
          .reduce((sum, stretch) => sum + stretch ** 2, 0);
      expect(unevenness('knuth-plass')).toBeLessThan(0.8 * unevenness('first-fit'));
    }
  });

  test('fills every line of a frame, and of a next region of another width', () => {
    const [text] = fc.sample(prose, { seed: 1, numRuns: 1 });
    const paragraph = new Paragraph(text, styled(justify));
    const frame = Frame.OPEN.with('left', rectangle(0, 0, 40, 20));
    const first = paragraph.layout({ ...soleSpace(150, 30), frame }, undefined, mockEnv());
    const second = paragraph.layout(soleSpace(110), first.resume, mockEnv());
    expect(edges(first.fragment)).toEqual([
      [40, 150],
      [40, 150],
      [0, 150],
    ]);
    expect(new Set(edges(second.fragment).slice(0, -1).map(String))).toEqual(new Set(['0,110']));
    expect([first, second].flatMap(({ fragment }) => linesOf(fragment)).join(' ')).toBe(text);
  });

  test('goes on after a word that no line holds', () => {
    expect(linesOf(setText('a b cccccccc d e f', 25, justify))).toEqual(['a b', 'ccccc', 'ccc d', 'e f']);
  });
});

describe("a user's algorithm", () => {
  const using = (breaker) => ({ lineBreaking: { breaker } });

  test('is told the breaks, the room and the sizes, and is obeyed', () => {
    const breaker = ({ text, breaks, room, measure }) => {
      expect([text, breaks, room(0), room(1)]).toEqual(['aa b c', [3, 5, 6], 90, 100]);
      expect(measure(0, 5)).toMatchObject({ width: 20, hyphenated: false });
      return breaks;
    };
    expect(linesOf(setText('aa b c', 100, { ...using(breaker), textIndent: 10 }))).toEqual(['aa', 'b', 'c']);
  });

  test('cannot lose text or overfill a line', () => {
    for (const breaker of [() => [], ({ text }) => [text.length]])
      expect(linesOf(setText('aa bb cc', 25, using(breaker)))).toEqual(['aa bb', 'cc']);
  });

  test.each([[[1]], [[6, 3]], [undefined]])('may not answer %j', (answer) => {
    expect(() =>
      setText(
        'aa bb cc',
        25,
        using(() => answer),
      ),
    ).toThrow(/"lineBreaking" function returned/);
  });
});

test('punctuation hangs out of both edges', () => {
  const fragment = setText('“aa bb, cc dd ee', 25, { ...justify, hangingPunctuation: true });
  expect(edges(fragment)).toEqual([
    [-5, 30],
    [0, 25],
    [0, 10],
  ]);
});

test('Chinese is justified between its characters, with no hyphen and no stray punctuation', async () => {
  const text = '请核对「发票金额」,然后付款。'.repeat(10);
  const fragment = await settle(() => setText(text, 58, { ...justify, lang: 'zh', hyphenate: {} }));
  const lines = linesOf(fragment);
  expect(lines.join('')).toBe(text);
  expect(lines.filter((line) => /^[」,。]|「$/.test(line))).toEqual([]);
  expect(new Set(edges(fragment).slice(0, -1).map(String))).toEqual(new Set(['0,58']));
});

test.each([
  ['ภาษาไทยง่าย', 25, ['ภาษา', 'ไทย', 'ง่าย']],
  ['ພາສາລາວ', 25, ['ພາສາ', 'ລາວ']],
  ['ខ្ញុំទៅផ្សារ', 30, ['ខ្ញុំ', 'ទៅ', 'ផ្សារ']],
  ['မြန်မာနိုင်ငံ', 40, ['မြန်မာ', 'နိုင်ငံ']],
])('%s breaks between its words', async (text, width, expected) => {
  expect(await settle(() => linesOf(setText(text, width)))).toEqual(expected);
});
