import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { resolveLevels } from '../../src/layout/text/bidi.js';
import { visualOrder } from '../../src/layout/text/direction.js';
import { breakOpportunities } from '../../src/layout/text/opportunities.js';
import { DEFAULT_TEXT_STYLE } from '../../src/layout/text/style.js';
import { settle } from '../../src/pdf/base/pending.js';
import { corpus } from '../support/tools.js';

const cases = (file: Buffer) =>
  file
    .toString()
    .split('\n')
    .map((line) => line.split('#')[0].trim())
    .filter(Boolean);
const character = (hex: string) => String.fromCodePoint(Number.parseInt(hex, 16));

/** The differences that docs/text.md lists. `|` is the place in dispute. */
const DELIBERATE = {
  'before a no-break space': /^[\t\u3000]\p{M}?\|[\u00a0\u{16fe4}]$/u,
  'before a middle dot': /\p{sc=Han}\|·/u,
};

test("break opportunities agree with Unicode's test file", async () => {
  await settle(() => breakOpportunities('中'));
  const all = cases(gunzipSync(readFileSync(corpus('unicode', 'LineBreakTest-17.0.0.txt.gz'))));
  const disputed = all.flatMap((line) => {
    const expected: number[] = [];
    let text = '';
    for (const token of line.split(' ').slice(1, -1)) {
      if (token === '÷') expected.push(text.length);
      else if (token !== '×') text += character(token);
    }
    const found = breakOpportunities(text);
    return [...expected, ...found]
      .filter((offset) => expected.includes(offset) !== found.includes(offset))
      .map((offset) => `${text.slice(0, offset)}|${text.slice(offset)}`);
  });
  expect(all.length).toBeGreaterThan(19_000);
  expect(disputed).toHaveLength(9);
  expect(disputed.filter((place) => !Object.values(DELIBERATE).some((rule) => rule.test(place)))).toEqual([]);
});

test("levels and order agree with Unicode's test file", () => {
  const all = cases(readFileSync('/usr/share/unicode/BidiCharacterTest.txt'));
  const wrong = all.filter((line) => {
    const [codes, asked, base, levels, order] = line.split(';');
    const characters = codes.split(' ').map(character);
    const style = {
      ...DEFAULT_TEXT_STYLE,
      direction: asked === '1' ? 'rtl' : 'ltr',
      autoDirection: asked === '2',
    };
    const resolved = resolveLevels(characters.join(''), [], style);
    const expected = levels.split(' ');
    let offset = 0;
    const shown = characters
      .map(({ length }, index) => {
        offset += length;
        return { index, level: resolved.levels[offset - length] };
      })
      .filter(({ index }) => expected[index] !== 'x');
    return (
      resolved.bases[0] !== Number(base) ||
      shown.some(({ index, level }) => level !== Number(expected[index])) ||
      visualOrder(shown)
        .map(({ index }) => index)
        .join(' ') !== order
    );
  });
  expect(all.length).toBeGreaterThan(90_000);
  expect(wrong).toEqual([]);
});
