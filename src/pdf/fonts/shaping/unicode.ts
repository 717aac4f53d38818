import type { ShapedText } from '../font.js';

/** Characters that steer shaping, breaking or ordering, and show nothing. */
export const INVISIBLE = /^[\p{Default_Ignorable_Code_Point}\u2028\u2029\ufff9-\ufffb]+$/u;

/** The blocks of the scripts that run from right to left. */
export const RIGHT_TO_LEFT =
  /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;

/** A cluster that is meant to be seen as a picture (Unicode Technical Standard 51). */
export const EMOJI = /^(?!.*\ufe0e).*(\p{Emoji_Presentation}|\ufe0f)/u;

/** The quick test, which no text of Latin-1 pays for, comes first. */
export function hasEmoji(text: string): boolean {
  return /[\u231a-\uffff]/.test(text) && /\p{Emoji_Presentation}|\ufe0f/u.test(text);
}

/** Hyphens that a font may lack, and that look like U+002D. */
export const HYPHEN = /^[\u2010\u2011]$/;

/** The advance of the box that stands for a missing character, where the font suggests none. */
export const MISSING_WIDTH = 600;

/** Thousandths of an em for U+2000 to U+200A, or the character to be as wide as (The Unicode Standard, 6.2). */
const FIXED_SPACES = [500, 1000, 500, 1000, 333, 250, 167, '0', '.', 200, 63];
const USUAL_WIDTHS: Readonly<Record<string, number>> = { ' ': 250, '0': 500, '.': 250 };

/** The width of a space or of invisible characters; nothing for other text. `widthOf` gives 0 for what the font lacks. */
export function blankWidth(text: string, widthOf: (character: string) => number): number | undefined {
  if (INVISIBLE.test(text)) return 0;
  if (text.length > 1 && !INVISIBLE.test(text.slice(1))) return undefined;
  const like = (character: string): number => widthOf(character) || USUAL_WIDTHS[character];
  const code = text.charCodeAt(0);
  if (code === 0x20 || code === 0xa0) return like(' ');
  if (code === 0x202f) return Math.round(like(' ') / 2);
  if (code === 0x205f) return 222;
  if (code === 0x3000) return 1000;
  const fixed: string | number | undefined = FIXED_SPACES[code - 0x2000];
  return typeof fixed === 'string' ? like(fixed) : fixed;
}

/** A character with all that could compose with it: marks, and the vowels and finals of Hangul. */
const COMBINING_SEQUENCE = /.[\p{M}\u1160-\u11ff]*/gsu;

/** Shapes the composed form of `text`, so that canonically equal texts look alike, and keeps `text` for copying. */
export function shapeComposed(text: string, shape: (text: string) => ShapedText): ShapedText {
  if (text.normalize('NFC') === text) return shape(text);
  let composed = '';
  const sources: number[] = [];
  for (const { 0: sequence, index } of text.matchAll(COMBINING_SEQUENCE)) {
    composed += sequence.normalize('NFC');
    while (sources.length < composed.length) sources.push(index);
  }
  const shaped = shape(composed);
  // A font may have only the form that was typed: the ohm sign, say, and no omega.
  const typed = shaped.incomplete ? shape(text) : undefined;
  if (typed && !typed.incomplete) return typed;
  return { ...shaped, text, clusters: Array.from(shaped.clusters, (cluster) => sources[cluster]) };
}

let segmenter: Intl.Segmenter | undefined;

/** The grapheme clusters of `text` (UAX #29). The segmenter is slow to make, and most documents need none. */
export function graphemes(text: string): Intl.Segments {
  segmenter ??= new Intl.Segmenter('en', { granularity: 'grapheme' });
  return segmenter.segment(text);
}
