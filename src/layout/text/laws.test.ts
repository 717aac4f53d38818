import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { mockEnv, mockFont } from '../../../test/support/mock-fonts.js';
import { itemsOf, linesOf, picture, setText, styled, words } from '../../../test/support/paragraphs.js';
import { settle } from '../../pdf/base/pending.js';
import type { Fragment } from '../fragment.js';
import { Frame, rectangle } from '../frame.js';
import { mark } from '../marks.js';
import { type Space, soleSpace, TOLERANCE } from '../protocol.js';
import { CHUNK_LENGTH, textOf } from './glyphs.js';
import type { Inline } from './inline.js';
import { Paragraph } from './paragraph.js';

beforeAll(() => settle(() => setText('hyphenation א', 25, { hyphenate: {} })));

const RUNS = { seed: 2, numRuns: 400 };
const font = mockFont({
  kerning: { 'A ': -150, AV: -80, 'V ': 60 },
  ligatures: ['fi'],
  has: (code) => code < 0x3000,
});
const env = mockEnv(font, mockFont({ name: 'Fallback' }));
const rounded = (value: unknown) =>
  JSON.stringify(value, (_, part) => (typeof part === 'number' ? Math.round(part * 1e4 + 0.01) : part));
const shown = (fragment: Fragment) => itemsOf(fragment, 'text').map(textOf).join('');
const ink = (text: string) => text.replace(/[\s\u00ad\u200b\u2060-]/g, '');

const text = fc.string({
  unit: fc.constantFrom(...'AVfifiab   \n,(\u00ad\u200b\u2060\u0301東😀אב\t'),
  maxLength: 60,
  size: 'max',
});
const changes = fc.record({
  textAlign: fc.constantFrom('start', 'end', 'center', 'justify'),
  direction: fc.constantFrom('ltr', 'rtl'),
  textIndent: fc.constantFrom(0, 0, 7, -7),
  letterSpacing: fc.constantFrom(0, 0, 0.7),
  fontSize: fc.constantFrom(10, 7.3, 13),
  lineBreaking: fc.constantFrom('auto', 'auto', 'knuth-plass'),
  hyphenate: fc.constantFrom('auto', {
    minWord: 2,
    minBefore: 1,
    minAfter: 1,
    exceptions: ['f-i', 'af-i', 'f-ia'],
  }),
  widows: fc.integer({ min: 1, max: 3 }),
  orphans: fc.integer({ min: 1, max: 3 }),
});
const here: Inline = { kind: 'mark', mark: mark(() => {}), style: styled(), span: undefined };
const part = fc.oneof(
  fc.tuple(text, changes).map(([typed, style]) => words(typed, style)),
  fc.constantFrom(here, picture(12, 18)),
);
const inlines = fc.array(part, { maxLength: 6 });
const size = (min: number, max: number) => fc.integer({ min, max });
const frame = fc
  .tuple(size(0, 60), size(0, 30), size(1, 90), size(1, 40))
  .map((box) => Frame.OPEN.with('exclusion', rectangle(...box)));
const region = fc
  .tuple(size(15, 120), size(5, 90), fc.boolean(), fc.option(frame, { nil: undefined, freq: 2 }))
  .map(([width, height, atTop, frame]): Space => ({ ...soleSpace(width, height), atTop, frame }));

test('laws 1 to 3: any regions get all the content once, in order, within bounds, whatever is cached', () => {
  const property = fc.property(
    inlines,
    changes,
    fc.boolean(),
    fc.array(region),
    (parts, style, inSpan, regions) => {
      const span = {
        parent: undefined,
        element: { type: 'span', role: 'Span' },
        link: undefined,
        background: undefined,
      };
      const content = inSpan ? parts.map((one) => ({ ...one, span })) : parts;
      const paragraph = new Paragraph(content, styled(style));
      const fragments: Fragment[] = [];
      let resume: number | undefined;
      for (const space of [...regions, soleSpace(200)]) {
        const fit = paragraph.layout(space, resume, env);
        expect(rounded(fit)).toBe(rounded(new Paragraph(content, styled(style)).layout(space, resume, env)));
        if (fit.kind === 'none') continue;
        fragments.push(fit.fragment);
        expect(fit.fragment.height).toBeLessThanOrEqual(space.height + TOLERANCE);
        for (const { x, y, width } of itemsOf(fit.fragment, 'text')) {
          const free = (space.frame ?? Frame.OPEN).spans(y - 1, y, space.width);
          expect(free.some(({ left, right }) => x > left - 0.01 && x + width < right + 0.01)).toBe(true);
        }
        if (fit.kind === 'done') break;
        expect(fit.resume).toBeGreaterThan(resume ?? 0);
        resume = fit.resume;
      }
      expect(ink(fragments.map(shown).join(''))).toBe(
        ink(parts.map((one) => (one.kind === 'text' ? one.text : '')).join('')),
      );
      const count = (kind: string) => parts.filter((one) => one.kind === kind).length;
      const pieces = fragments.flatMap((one) => itemsOf(one, 'child')).map(({ fragment }) => fragment.piece);
      expect(fragments.flatMap((one) => itemsOf(one, 'mark'))).toHaveLength(count('mark'));
      expect(pieces.filter((piece) => !piece)).toHaveLength(count('box'));
      const spans = pieces.filter((piece) => piece !== undefined);
      expect(spans.map(({ first, last }) => [first, last])).toEqual(
        spans.map((_, index) => [index === 0, index === spans.length - 1]),
      );
    },
  );
  fc.assert(property, RUNS);
});

test.each([
  ['words', 'lorem ipsum '],
  ['one word', 'x'],
  ['lines', 'a\n'],
  ['flags', '🇩🇪'],
])('law 4: a region deep in a huge paragraph of %s shapes only what is near', (_, unit) => {
  let shaped = 0;
  const counting = mockEnv({
    ...font,
    shape(typed) {
      shaped += typed.length;
      return mockFont().shape(typed);
    },
  });
  for (const textAlign of ['start', 'justify'] as const) {
    shaped = 0;
    const paragraph = new Paragraph(unit.repeat(1_200_000 / unit.length), styled({ textAlign, lang: 'en' }));
    for (const resume of [undefined, 600_000])
      expect(paragraph.layout(soleSpace(200, 400), resume, counting).kind).toBe('split');
    expect(shaped).toBeLessThanOrEqual(6 * CHUNK_LENGTH);
  }
});

test.each(['lorem ipsum ', 'ab', 'e\u0301', '😀'])(
  'the edges of chunks do not show in repeated %j',
  (unit) => {
    const typed = `x${unit.repeat(Math.ceil((CHUNK_LENGTH * 10) / unit.length))}`;
    const fit = new Paragraph(typed, styled()).layout(soleSpace(120), undefined, env);
    const lines = fit.kind === 'done' ? linesOf(fit.fragment) : [];
    expect(ink(lines.join(''))).toBe(ink(typed));
    expect(new Set(lines.slice(1, -1)).size).toBe(1);
  },
);

test('the paths for one line and one word equal the general ones', () => {
  const short = fc.string({ unit: fc.constantFrom(...'AVfi 1.-é東\u00a0\u2003\u00ad\n'), maxLength: 8 });
  const property = fc.property(short, changes, region, (typed, style, space) => {
    const lay = (content: string | Inline[]) =>
      new Paragraph(content, styled(style)).layout(space, undefined, env);
    expect(rounded(lay(typed))).toBe(rounded(lay([words(typed, style)])));
    const widths = (content: string | Inline[]) => new Paragraph(content, styled(style)).intrinsicWidths(env);
    expect(rounded(widths(typed))).toBe(rounded(widths([words(typed, style)])));
  });
  fc.assert(property, { ...RUNS, numRuns: 2000 });
});

test('plain text wraps, splits and refuses as on the general path', () => {
  const word = fc.string({ unit: fc.constantFrom(...'AVVabfi1.-/é'), minLength: 1, maxLength: 7 });
  const typed = fc
    .array(fc.tuple(fc.constantFrom(' ', ' ', ' ', '  ', '\n'), word), { maxLength: 14 })
    .map((parts) => parts.flat().slice(1).join(''));
  const style = fc.record({
    textAlign: fc.constantFrom('start', 'center', 'right'),
    widows: fc.integer({ min: 0, max: 3 }),
    orphans: fc.integer({ min: 0, max: 3 }),
  });
  const region = fc.record({
    width: fc.integer({ min: 10, max: 150 }),
    height: fc.integer({ min: 5, max: 80 }),
    atTop: fc.boolean(),
    mustSplit: fc.constantFrom(false, false, true),
  });
  const property = fc.property(
    typed,
    style,
    fc.array(region, { minLength: 1, maxLength: 4 }),
    (text, own, regions) => {
      const lay = (content: string | Inline[]) => {
        const paragraph = new Paragraph(content, styled(own));
        let resume: number | undefined;
        return regions.map((one) => {
          const fit = paragraph.layout({ ...soleSpace(0), ...one }, resume, env);
          if (fit.kind === 'none') return rounded([fit.why.box(), fit.why.needed]);
          resume = fit.kind === 'split' ? fit.resume : undefined;
          const { items, height, baseline } = fit.fragment;
          const lines = items.map(
            (item) => item.kind === 'text' && [textOf(item), item.x, item.y, item.width],
          );
          return rounded([fit.kind, resume, height, baseline, lines]);
        });
      };
      expect(lay(text)).toEqual(lay([words(text, own)]));
    },
  );
  fc.assert(property, { ...RUNS, numRuns: 2500 });
});

test('nothing wraps at the maximum width, and no word breaks at the minimum', () => {
  const word = fc.string({ unit: fc.constantFrom(...'AVfib'), minLength: 1, maxLength: 9 });
  const paragraphs = fc.array(fc.array(word, { minLength: 1 }), { minLength: 1, maxLength: 3 });
  const property = fc.property(paragraphs, changes, (lines, style) => {
    const typed = lines.map((line) => line.join(' '));
    const paragraph = new Paragraph(
      typed.join('\n'),
      styled({ ...style, lineBreaking: 'first-fit', hyphenate: false }),
    );
    const at = (width: number) => {
      const fit = paragraph.layout(soleSpace(width), undefined, env);
      return fit.kind === 'done' ? linesOf(fit.fragment) : [];
    };
    const { min, max } = paragraph.intrinsicWidths(env);
    expect(at(max)).toEqual(typed);
    expect(at(max - 0.01)).not.toEqual(typed);
    expect(at(min).join(' ')).toBe(typed.join(' '));
    expect(at(min - 0.01).join(' ')).not.toBe(typed.join(' '));
  });
  fc.assert(property, RUNS);
});
