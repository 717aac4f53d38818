import { quote } from '../../../pdf/base/errors.js';
import { partAt } from '../collect.js';
import type { Ruler } from '../measure.js';
import { type HyphenationRules, isHyphenated, type TextStyle } from '../style.js';
import { patternName, patternsNamed } from './patterns.js';

/** A stretch of the text, and the offsets from its start at which it may take a hyphen. */
interface Word {
  readonly start: number;
  readonly end: number;
  readonly points: readonly number[];
}

/** A style's rules, with its language's defaults filled in. */
interface Rules {
  readonly patterns: string | undefined;
  readonly minWord: number;
  readonly minBefore: number;
  readonly minAfter: number;
  readonly exceptions: ReadonlyMap<string, readonly number[]>;
}

const NONE: readonly number[] = [];
/** Anything longer without a space is a code of some kind. */
const LONGEST_TOKEN = 100;
const LETTER = /[\p{L}\p{M}]/u;
/** A number, an address, a path, a name from a program, or a word whose author has placed its hyphens. */
const NOT_PROSE = /[\p{N}@_\\=\u00ad]|:\/\/|\p{L}\.\p{L}{2}|\/.*\/|\p{Ll}\p{Lu}/u;
/** Languages that carry over no fewer than three letters. */
const LONG_ENDINGS = /^(en|fr|cs|sk|pt|ga|af)(-|$)/;
/** Thai and these languages of India are usually set without hyphens, even when justified. */
const ON_REQUEST = /^(th|as|bn|gu|hi|mr|or|pa)$/;
/** From here on, the letters of one cluster are a conjunct, which unlike a ligature cannot be parted. */
const FIRST_COMPLEX = 0x590;
const NEVER_HYPHENATED = /^(ar|fa|ur|he|yi|ja|zh|ko|vi|lo|km|my)(?![a-z])/i;

const known = new WeakMap<TextStyle, Rules>();

/** The word that has the character at `offset`, or that character alone. May signal `Pending`. */
export function wordAt(ruler: Ruler, offset: number): Word {
  const { text, content } = ruler;
  if (!isLetter(text, offset)) return { start: offset, end: offset + 1, points: NONE };
  let start = offset;
  let end = offset + 1;
  while (end - start <= LONGEST_TOKEN && isLetter(text, start - 1) && !ruler.mayBreak(start)) start--;
  while (end - start <= LONGEST_TOKEN && isLetter(text, end) && !ruler.mayBreak(end)) end++;
  // The extent of an endless word depends on where it was entered, and so must not be remembered.
  if (end - start > LONGEST_TOKEN) return { start: offset, end: offset + 1, points: NONE };
  const { style } = content.parts[partAt(content, start)].inline;
  const rules = isHyphenated(style, ruler.style) ? rulesOf(style, ruler) : undefined;
  const allowed = rules && end - start >= rules.minWord && isProse(text, start, end, rules);
  const points = allowed ? pointsIn(text.slice(start, end), rules) : NONE;
  if (text.charCodeAt(start) < FIRST_COMPLEX) return { start, end, points };
  return { start, end, points: points.filter((point) => ruler.startsCluster(start + point)) };
}

/** Ideographs and kana end a word as a space does. The old Cyrillic and Latin letters that lie among them do not. */
function isIdeographic(code: number): boolean {
  return code >= 0x2e80 && !(code >= 0xa640 && code <= 0xa7ff);
}

function isLetter(text: string, offset: number): boolean {
  if (offset < 0 || offset >= text.length) return false;
  const code = text.charCodeAt(offset);
  if (code < 0x80) return (code | 0x20) >= 0x61 && (code | 0x20) <= 0x7a;
  return !isIdeographic(code) && LETTER.test(text[offset]);
}

/** Judges a word by all that stands with it between two spaces. Thai has whole sentences there. */
function isProse(text: string, start: number, end: number, rules: Rules): boolean {
  if (rules.patterns === 'th') return true;
  const inToken = (offset: number): boolean => {
    const code = text.charCodeAt(offset);
    return code > 0x20 && code !== 0xa0 && code !== 0x2014 && !isIdeographic(code);
  };
  let [from, to] = [start, end];
  while (to - from <= LONGEST_TOKEN && inToken(from - 1)) from--;
  while (to - from <= LONGEST_TOKEN && inToken(to)) to++;
  return to - from <= LONGEST_TOKEN && !NOT_PROSE.test(text.slice(from, to));
}

function pointsIn(typed: string, rules: Rules): readonly number[] {
  const lower = typed.toLowerCase();
  if (lower.length === typed.length && !/\p{M}/u.test(typed)) return pointsOf(lower, rules);
  // Patterns are written for composed letters. A point counts only if it falls between two typed letters.
  const offsets = new Map<number, number>();
  let word = '';
  for (const { 0: letter, index } of typed.matchAll(/.\p{M}*/gu)) {
    offsets.set(word.length, index);
    word += letter.normalize().replace('İ', 'i').toLowerCase();
  }
  return pointsOf(word, rules).flatMap((point) => offsets.get(point) ?? []);
}

function pointsOf(
  word: string,
  { patterns, exceptions, minWord, minBefore, minAfter }: Rules,
): readonly number[] {
  const exception = exceptions.get(word);
  if (exception || !patterns || word.length < minWord) return exception ?? NONE;
  return patternsNamed(patterns)
    .points(word)
    .filter((point) => point >= minBefore && point <= word.length - minAfter);
}

function rulesOf(style: TextStyle, { env }: Ruler): Rules {
  const { hyphenate, lang = 'en' } = style;
  const asked = typeof hyphenate === 'object';
  const rules = known.get(style) ?? completeRules(asked ? hyphenate : undefined, lang);
  known.set(style, rules);
  if (asked && !rules.patterns && !NEVER_HYPHENATED.test(lang))
    env.warn({
      code: 'no-hyphenation',
      message: `There are no hyphenation patterns for the language ${quote(lang)}.`,
      hint: 'Check `lang`, or mark the breaks with soft hyphens (U+00AD) or `hyphenate: { exceptions }`.',
    });
  return rules;
}

function completeRules(given: HyphenationRules | undefined, lang: string): Rules {
  const name = patternName(lang);
  const patterns = !given && ON_REQUEST.test(name ?? '') ? undefined : name;
  const {
    minWord = 5,
    minBefore = 2,
    minAfter = LONG_ENDINGS.test(name ?? '') ? 3 : 2,
    exceptions = [],
  } = given ?? {};
  return { patterns, minWord, minBefore, minAfter, exceptions: new Map(exceptions.map(parseException)) };
}

function parseException(spelling: string): [string, number[]] {
  const syllables = spelling
    .normalize()
    .toLowerCase()
    .split(/[-\u00ad]/)
    .filter(Boolean);
  return [
    syllables.join(''),
    syllables.slice(1).map((_, index) => syllables.slice(0, index + 1).join('').length),
  ];
}
