import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { fontBytes, fontPaths } from '../../../../test/support/font-files.js';
import { plain, shapeOptions, trickyText } from '../../../../test/support/shaping.js';
import { settle } from '../../base/pending.js';
import { Face } from '../sfnt/face.js';
import { Sfnt, writeSfnt } from '../sfnt/sfnt.js';
import { ALPHABET_END, NOT_SIMPLE, SIMPLE_SCRIPTS, scriptOf } from './alphabet.js';
import { shapeGenerally } from './general-shaper.js';
import { normalizeOptions, Shaper } from './shaper.js';

async function open(face, options = {}) {
  const reference = new Face(face.sfnt);
  const calls = vi.spyOn(await settle(() => face.engine), 'shape');
  const shaper = new Shaper(face, normalizeOptions(options));
  const agrees = (text) =>
    expect(plain(shaper.shape(text))).toEqual(plain(shapeGenerally(reference, text, options)));
  return { shaper, agrees, sent: () => calls.mock.calls.map(([text]) => text) };
}

const faceOf = (name) => new Face(new Sfnt(fontBytes(fontPaths[name])));

test.each(Object.keys(fontPaths))('%s shapes as HarfBuzz does', async (name) => {
  for (const options of shapeOptions) {
    const { agrees } = await open(faceOf(name), options);
    fc.assert(
      fc.property(trickyText, (text) => void agrees(text)),
      { seed: 2, numRuns: 250 },
    );
  }
});

test.each(['liberation', 'sourceSans'])('%s needs no shaper for simple runs', async (name) => {
  const { shaper, sent } = await open(faceOf(name), { lang: 'en' });
  for (const text of ['1,204.50 €', '2024-03-01', '“AVAST, Łódź!”', 'Καλημέρα κόσμε', 'Счёт на оплату'])
    shaper.shape(text);
  expect(sent()).toEqual([]);
  expect(shaper.shape('AV').width).toBeLessThan(shaper.shape('A').width + shaper.shape('V').width);
});

test('only the words with a ligature go to HarfBuzz, once each', async () => {
  const { shaper, sent } = await open(faceOf('sourceSans'));
  const text = 'an offer to offer staff';
  expect(shaper.shape(text).ids).toHaveLength(text.length - 3);
  expect(sent()).toEqual(['offer ', 'staff']);
});

test('the default family has tabular digits', async () => {
  const { shaper } = await open(faceOf('sourceSans'));
  expect(new Set(Array.from({ length: 100 }, (_, n) => shaper.shape(`${n + 100}`).width)).size).toBe(1);
});

test('the simple alphabet agrees with Unicode', () => {
  const scripts = SIMPLE_SCRIPTS.map((script) => new RegExp(`\\p{Script=${script}}`, 'u'));
  const wrong = Array.from({ length: ALPHABET_END }, (_, code) => String.fromCharCode(code)).filter(
    (character) => {
      const script = scriptOf(character.charCodeAt(0));
      if (script === NOT_SIMPLE) return false;
      return (
        !scripts[script].test(character) || /[\p{M}\p{C}\p{Default_Ignorable_Code_Point}]/u.test(character)
      );
    },
  );
  expect(wrong).toEqual([]);
});

test('a malformed feature is an error, and a malformed language is not', () => {
  expect(() => normalizeOptions({ features: { ligatures: true } })).toThrow(/"ligatures"/);
  expect(normalizeOptions({ lang: 'français' }).lang).toBeUndefined();
  expect(normalizeOptions({ lang: 'de_CH-x-private' }).lang).toBe('de-CH');
});

describe('rules written for the test', () => {
  const base = faceOf('liberation');
  const [a, b, c, space] = [...'abc '].map((character) => base.glyphOf(character.charCodeAt(0)));

  /** Numbers are 16-bit fields, strings are tags, and a nested array is an offset to its contents. */
  function pack(fields) {
    const flat = fields.flatMap((field) =>
      typeof field === 'string'
        ? [0, 2].map((i) => field.charCodeAt(i) * 256 + field.charCodeAt(i + 1))
        : [field],
    );
    const tail = [];
    const head = flat.map((field) => {
      if (!Array.isArray(field)) return field;
      const offset = 2 * (flat.length + tail.length);
      tail.push(...pack(field));
      return offset;
    });
    return [...head, ...tail];
  }

  function faceWith(tag, feature, lookups) {
    const scripts = [1, 'DFLT', [[0, 0xffff, 1, 0], 0]];
    const words = pack([1, 0, scripts, [1, feature, [0, 1, 0]], [lookups.length, ...lookups]]);
    const tables = { [tag]: Uint8Array.from(words.flatMap((word) => [word >> 8, word])) };
    for (const kept of ['cmap', 'glyf', 'head', 'hhea', 'hmtx', 'loca', 'maxp'])
      tables[kept] = base.sfnt.table(kept).bytes;
    return new Face(new Sfnt(writeSfnt(tables)));
  }

  const lookup = (type, ...subtables) => [type, 0, subtables.length, ...subtables];
  const coverage = (...glyphs) => [1, glyphs.length, ...glyphs];
  const classOne = (glyph) => [1, glyph, 1, 1];
  const aToC = lookup(1, [2, coverage(a), 1, c]);
  const substitution = (type, subtable) => ['GSUB', 'calt', [lookup(type, subtable), aToC]];
  const positioning = (type, ...subtables) => ['GPOS', 'kern', [lookup(type, ...subtables)]];

  test.each([
    ['a single substitution', 'GSUB', 'ccmp', [aToC]],
    ['a glyph that becomes two', ...substitution(2, [1, coverage(a), 1, [2, b, c]])],
    ['a ligature over a space', ...substitution(4, [1, coverage(a), 1, [1, [c, 3, space, b]]])],
    ['a glyph sequence', ...substitution(5, [1, coverage(a), 1, [1, [2, 1, b, 0, 1]]])],
    ['a class sequence', ...substitution(5, [2, coverage(a), classOne(a), 2, 0, [1, [2, 1, 0, 0, 1]]])],
    ['a coverage sequence', ...substitution(5, [3, 2, 1, coverage(a), coverage(b), 0, 1])],
    ['a rule that only looks back', ...substitution(6, [1, coverage(a), 1, [1, [1, b, 1, 0, 1, 0, 1]]])],
    [
      'a rule for the start of a word',
      ...substitution(6, [3, 1, coverage(space), 1, coverage(a), 0, 1, 0, 1]),
    ],
    [
      'a class chain',
      ...substitution(6, [
        2,
        coverage(a),
        classOne(c),
        classOne(a),
        classOne(b),
        2,
        0,
        [1, [1, 0, 1, 1, 1, 1, 0, 1]],
      ]),
    ],
    ['a reverse chain', ...substitution(8, [1, coverage(a), 0, 1, coverage(b), 1, c])],
    ['a single adjustment', ...positioning(1, [1, coverage(a), 2, 100])],
    ['a pair that moves its second glyph', ...positioning(2, [1, coverage(a), 4, 1, 1, [1, b, -90, 50]])],
    [
      'class kerning that hides a later subtable',
      ...positioning(
        2,
        [2, coverage(a), 4, 0, classOne(a), classOne(b), 2, 2, 0, 0, -30, -60],
        [1, coverage(space, a), 4, 0, 2, [1, a, -70], [1, c, -200]],
      ),
    ],
  ])('%s', async (_, tag, feature, lookups) => {
    const { shaper, agrees } = await open(faceWith(tag, feature, lookups));
    const sample = 'ba a b ab cab';
    const untouched = (await open(base, { features: { kern: false } })).shaper.shape(sample);
    expect(plain(shaper.shape(sample))).not.toEqual(plain(untouched));
    const texts = fc.string({ unit: fc.constantFrom(...'abc '), maxLength: 10 });
    fc.assert(
      fc.property(texts, (text) => void agrees(text)),
      { seed: 3, numRuns: 300 },
    );
  });

  test('a damaged table is left to HarfBuzz', async () => {
    const { agrees } = await open(faceWith(...positioning(2, [1, 0x7000, 4, 0, 1, 0x7000])));
    agrees('ab ba');
  });
});
