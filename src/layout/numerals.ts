import { BoundedCache } from '../pdf/base/bounded-cache.js';

export const NUMBER_STYLES = ['decimal', 'lower-alpha', 'upper-alpha', 'lower-roman', 'upper-roman'] as const;

/** How a list item, a page or a heading is counted. */
export type NumberStyle = (typeof NUMBER_STYLES)[number];

const ROMAN = Object.entries({
  m: 1000,
  cm: 900,
  d: 500,
  cd: 400,
  c: 100,
  xc: 90,
  l: 50,
  xl: 40,
  x: 10,
  ix: 9,
  v: 5,
  iv: 4,
  i: 1,
});
const LARGEST_ROMAN = 3999;

/** Numbers that a style cannot write fall back to digits, as in CSS. */
export function numeral(value: number, style: NumberStyle): string {
  if (style === 'decimal' || value < 1) return String(value);
  const lower = style.endsWith('roman') ? roman(value) : alphabetic(value);
  return style.startsWith('upper') ? lower.toUpperCase() : lower;
}

/** Viewers go on from z with aa, bb, cc (ISO 32000-2, 12.4.2), and a printed label must match theirs. */
export function pageLabel(value: number, style: NumberStyle): string {
  if (!style.endsWith('alpha') || value < 1) return numeral(value, style);
  return numeral(((value - 1) % 26) + 1, style).repeat(Math.ceil(value / 26));
}

function roman(value: number): string {
  if (value > LARGEST_ROMAN) return String(value);
  let rest = value;
  let written = '';
  for (const [letters, worth] of ROMAN) {
    written += letters.repeat(Math.floor(rest / worth));
    rest %= worth;
  }
  return written;
}

function alphabetic(value: number): string {
  const letter = String.fromCharCode(0x61 + ((value - 1) % 26));
  return value > 26 ? alphabetic(Math.floor((value - 1) / 26)) + letter : letter;
}

/** It goes with Arabic-Indic digits, and means nothing else. */
export const ARABIC_DECIMAL_MARK = '\u066b';

const CACHED_LANGUAGES = 64;
const decimalMarks = new BoundedCache<string, string>(CACHED_LANGUAGES);

/** The decimal mark that a language writes with European digits. */
export function decimalMark(lang = 'en'): string {
  return decimalMarks.get(lang, () => {
    try {
      return new Intl.NumberFormat(lang, { numberingSystem: 'latn' }).format(1.5)[1];
    } catch {
      // `lang` is any string, and need not be a well-formed tag.
      return '.';
    }
  });
}
