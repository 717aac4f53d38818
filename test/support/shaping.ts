import fc from 'fast-check';
import type { ShapedText, ShapeOptions } from '../../src/pdf/fonts/font.js';

const range = (first: number, last: number) =>
  fc.integer({ min: first, max: last }).map((code) => String.fromCodePoint(code));

const piece = fc.oneof(
  { weight: 8, arbitrary: fc.constantFrom(...'AVTWYLPafijlorty.,-/10', 'ff', 'fi', 'ffl', 'ft', '->', '--') },
  { weight: 6, arbitrary: fc.constant(' ') },
  { weight: 4, arbitrary: range(0x20, 0x7e) },
  { weight: 2, arbitrary: fc.oneof(range(0xa0, 0x2ff), range(0x370, 0x52f)) },
  { weight: 1, arbitrary: fc.oneof(range(0x1e00, 0x22ff), range(0x300, 0x36f)) },
  { weight: 1, arbitrary: fc.constantFrom(...'\u00ad\u200b\u200d\u2044\u0301\ufe0f\n\0東א😀', '\ud800') },
);

/** Mostly simple text, rich in kerned pairs and ligatures, with everything that must not pass as simple. */
export const trickyText = fc.array(piece, { maxLength: 24, size: 'max' }).map((pieces) => pieces.join(''));

export const shapeOptions: ShapeOptions[] = [
  {},
  { lang: 'en-GB' },
  { lang: 'tr' },
  { lang: 'sr', script: 'Cyrl' },
  { features: { liga: false, kern: false } },
  { features: { smcp: true, onum: true, frac: true } },
  { direction: 'ltr', script: 'Latn' },
];

/** Shaped text as plain data, to compare. */
export function plain({ ids, advances, clusters, offsets, ...rest }: ShapedText) {
  const [glyphs, moves, starts] = [ids, advances, clusters].map((values) => Array.from(values));
  return { ...rest, ids: glyphs, advances: moves, clusters: starts, offsets: offsets && Array.from(offsets) };
}
