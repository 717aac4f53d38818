import { beforeAll, describe, expect, test, vi } from 'vitest';
import { mockEnv, mockFont } from '../../../test/support/mock-fonts.js';
import { itemsOf, linesOf, setText, styled, words } from '../../../test/support/paragraphs.js';
import { Pending, settle } from '../../pdf/base/pending.js';
import { Frame, rectangle } from '../frame.js';
import { type Space, soleSpace } from '../protocol.js';
import { directionsOf } from './direction.js';
import { textOf } from './glyphs.js';
import { Paragraph } from './paragraph.js';

const lines = (...args: Parameters<typeof setText>) => settle(() => linesOf(setText(...args)));
const placed = (...args: Parameters<typeof setText>) =>
  itemsOf(setText(...args), 'text').map((item) => [textOf(item), item.x, item.y, item.width]);

beforeAll(() => settle(() => directionsOf('א', [], styled())));

describe('breaking', () => {
  test.each([
    ['one two three', 35, ['one two', 'three']],
    [' a  b      c ', 25, [' a  b', 'c']],
    ['a\nb\r\nc\rd\u2028e\u2029f', 99, [...'abcdef']],
    ['a\tb\u0000c\u000bd\u0085e\ud800', 99, ['a bcde\ufffd']],
    ['well-known', 35, ['well-', 'known']],
    ['a b\u00a0c', 15, ['a', 'b\u00a0c']],
    ['ab\u200bcd', 15, ['ab', 'cd']],
    ['Ge\u00adwich\u00adte', 35, ['Gewich-', 'te']],
    ['Ge\u00adwich\u00adte', 30, ['Ge-', 'wichte']],
    ['Ge\u00adwich\u00adte', 40, ['Gewichte']],
    ['a abcdefg h', 15, ['a', 'abc', 'def', 'g h']],
    ['abe\u0301cd', 15, ['ab', 'e\u0301c', 'd']],
    ['请核对「发票」。', 20, ['请核对', '「发', '票」。']],
  ])('%j in %d pt', async (text, width, expected) => {
    expect(await lines(text, width)).toEqual(expected);
  });

  test('empty lines have height, and a closing newline adds none', () => {
    expect(setText('', 50)).toEqual({ width: 50, height: 10, items: [], baseline: 8 });
    expect(setText('a\n\nb\n', 50).height).toBe(30);
    expect(setText([words('a\r'), words('\nb')], 50).height).toBe(20);
  });

  test('a ligature forms neither across a soft hyphen nor in spaced letters', async () => {
    const env = mockEnv(mockFont({ ligatures: ['fl'] }));
    expect(await lines('Auf\u00adlage', 20, {}, env)).toEqual(['Auf-', 'lage']);
    expect(placed('fl', 99, {}, env)).toEqual([['fl', 0, 8, 5]]);
    expect(placed('fl', 99, { letterSpacing: 1 }, env)).toEqual([['fl', 0, 8, 11]]);
  });

  test('a cluster wider than the line is refused with the sizes', () => {
    const paragraph = new Paragraph('Dear customer, thank you for your order of', styled());
    const fit = paragraph.layout(soleSpace(4, 100), undefined, mockEnv());
    expect(fit).toMatchObject({
      why: { needed: { width: 5, height: 10 }, available: { width: 4, height: 100 } },
    });
    expect(fit.kind === 'none' && fit.why.box()).toBe('text "Dear customer, thank you for…"');
  });
});

describe('alignment', () => {
  test.each([
    ['start', 'ltr', 0],
    ['start', 'rtl', 40],
    ['end', 'ltr', 40],
    ['end', 'rtl', 0],
    ['left', 'rtl', 0],
    ['right', 'ltr', 40],
    ['center', 'ltr', 20],
    ['justify', 'rtl', 40],
  ] as const)('%s, %s', (textAlign, direction, x) => {
    expect(placed('ab ', 50, { textAlign, direction })).toEqual([['ab', x, 8, 10]]);
  });

  test('justified lines fill the width, but for those that end by force', () => {
    const items = itemsOf(setText('a b c dddd e\nf g', 32, { textAlign: 'justify' }), 'text');
    expect(items.map(({ width, wordSpacing }) => [width, wordSpacing])).toEqual([
      [32, 3.5],
      [30, 0],
      [15, 0],
    ]);
  });

  test('an indent moves the first line, or when negative the others', () => {
    expect(placed('aa bb', 20, { textIndent: 7 }).map(([, x]) => x)).toEqual([7, 0]);
    expect(placed('aa bb', 20, { textIndent: -7 }).map(([, x]) => x)).toEqual([0, 7]);
  });

  test('kerning against a dropped space does not skew the right edge', async () => {
    const env = mockEnv(mockFont({ kerning: { 'A ': -200 } }));
    expect(placed('bA cc', 20, { textAlign: 'right' }, env)[0]).toEqual(['bA', 10, 8, 10]);
    expect(await lines('b A c', 14, {}, env)).toEqual(['b', 'A c']);
  });

  test('letter and word spacing widen a line, but not past its last letter', () => {
    expect(placed('a b', 50, { letterSpacing: 1, wordSpacing: 3, textAlign: 'right' })).toEqual([
      ['a b', 30, 8, 20],
    ]);
  });
});

describe('fonts', () => {
  const latin = () => mockFont({ name: 'Latin', has: (code) => code < 0x80 });

  test('each cluster takes the first font that has it, and one that none has is reported', async () => {
    const env = mockEnv(latin(), mockFont({ name: 'Greek', has: (code) => code >= 0x370 && code < 0x400 }));
    const items = itemsOf(await settle(() => setText('a αβ 東東', 99, {}, env)), 'text');
    expect(items.map((item) => `${item.font.name}:${textOf(item)}`).join('|')).toBe(
      'Latin:a |Greek:αβ|Latin: |Latin:東東',
    );
    expect(env.warnings).toMatchObject([{ code: 'missing-glyph', message: 'No font has "東" (U+6771).' }]);
  });

  test('a character asked for as an emoji prefers a colour font', async () => {
    const env = mockEnv(mockFont(), { ...mockFont({ name: 'Colour' }), isColored: true });
    const items = await settle(() => itemsOf(setText('❤❤\ufe0f', 99, {}, env), 'text'));
    expect(items.map(({ font }) => font.name)).toEqual(['Mock', 'Colour']);
  });

  test('spaces, hyphens and joiners that a font lacks show no box', async () => {
    const env = mockEnv(latin());
    expect(await lines('1\u202f000\u2011a\u200db\ufe0f\u2060', 99, {}, env)).toEqual(['1 000-ab']);
    expect(env.warnings).toEqual([]);
  });

  test('a run is shaped once, however often it is laid out', () => {
    const font = mockFont();
    const shape = vi.spyOn(font, 'shape');
    const env = mockEnv(font);
    const paragraph = new Paragraph('one two three', styled());
    expect(shape).not.toHaveBeenCalled();
    paragraph.layout(soleSpace(99), undefined, env);
    expect(shape).toHaveBeenCalledTimes(1);
    paragraph.intrinsicWidths(env);
    for (const width of [30, 40]) paragraph.layout(soleSpace(width), undefined, env);
    expect(shape.mock.calls.filter(([text]) => text.length > 1)).toHaveLength(1);
  });

  test('a font that is pending at any call leaves no trace', async () => {
    const content = [words('one two '), words('thr\u00adee four', { fontSize: 12 })];
    for (let failAt = 0; failAt < 5; failAt++) {
      const font = mockFont();
      let calls = 0;
      const shape: typeof font.shape = (text) => {
        if (calls++ === failAt) throw new Pending(Promise.resolve());
        return font.shape(text);
      };
      const env = mockEnv({ ...font, shape });
      const paragraph = new Paragraph(content, styled());
      const fit = await settle(() => paragraph.layout(soleSpace(28), undefined, env));
      expect(calls).toBeGreaterThan(failAt);
      expect(fit.kind === 'done' && linesOf(fit.fragment)).toEqual(['one', 'two', 'thr-', 'ee', 'four']);
    }
  });
});

describe('widows and orphans', () => {
  test.each([
    [5, 30, {}, 3],
    [5, 40, {}, 3],
    [5, 10, {}, 'none'],
    [3, 20, {}, 'none'],
    [5, 10, { atTop: true }, 1],
    [5, 40, { atTop: true }, 3],
    [3, 20, { atTop: true }, 2],
    [1, 9, { atTop: true }, 'none'],
    [5, 99, { mustSplit: true }, 3],
    [3, 99, { mustSplit: true }, 'none'],
    [3, 99, { mustSplit: true, atTop: true }, 2],
    [1, 99, { mustSplit: true, atTop: true }, 'none'],
  ])('%d lines in %d pt with %j: %s', (count, height, changes, expected) => {
    const space = { ...soleSpace(10, height), atTop: false, ...changes };
    const fit = new Paragraph('aa '.repeat(count).trim(), styled()).layout(space, undefined, mockEnv());
    expect(fit.kind === 'split' ? fit.fragment.height / 10 : fit.kind).toBe(expected);
  });
});

describe('frames', () => {
  const around = (kind: 'left' | 'exclusion' | 'outline', ...box: Parameters<typeof rectangle>): Space => ({
    ...soleSpace(50, 100),
    frame: Frame.OPEN.with(kind, rectangle(...box)),
  });
  const starts = (...args: Parameters<typeof setText>) => placed(...args).map((item) => item.slice(0, 3));

  test('a line takes each span of its band that holds the next word', () => {
    const space = around('exclusion', 15, 0, 10, 20);
    expect(starts('aa bb cccc dd ee', space)).toEqual([
      ['aa', 0, 8],
      ['bb', 25, 8],
      ['cccc', 25, 18],
      ['dd ee', 0, 28],
    ]);
  });

  test('text moves below a float that leaves too little room', () => {
    const space = around('left', 0, 0, 40, 25);
    expect(starts('abcd', space)).toEqual([['abcd', 0, 33]]);
    expect(setText('abcd', space)).toMatchObject({ baseline: 33, height: 35 });
  });

  test('a tall line clears what a short one would pass over', () => {
    expect(starts([words('a', { fontSize: 20 })], around('exclusion', 0, 15, 20, 10))).toEqual([
      ['a', 20, 16],
    ]);
  });

  test('a word wider than the whole outline breaks, and the outline ends the region', () => {
    expect(starts('a bcdefg', around('outline', 10, 0, 20, 90))).toEqual([
      ['a', 10, 8],
      ['bcde', 10, 18],
      ['fg', 10, 28],
    ]);
    expect(starts('aaa bbb ccc ddd eee', around('outline', 0, 0, 20, 25))).toHaveLength(2);
  });
});
