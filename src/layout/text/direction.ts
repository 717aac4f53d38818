import { Lazy } from '../../pdf/base/pending.js';
import { RIGHT_TO_LEFT } from '../../pdf/fonts/shaping/unicode.js';
import { NEWLINE } from './characters.js';
import type { Content, Part } from './collect.js';
import type { Line } from './measure.js';
import type { TextStyle } from './style.js';

/** Embedding levels (UAX #9), by offset in the text. An odd level runs from right to left. */
export interface Directions {
  readonly levels: Uint8Array;
  /** The level of the paragraph, which is all between two forced breaks: 0 or 1. */
  readonly bases: Uint8Array;
}

/** The controls that start right-to-left text. */
const RTL_CONTROLS = /[\u200f\u202b\u202e\u2067]/;
const RTL_LANGUAGES = /^(ar|arc|ckb|dv|fa|he|iw|ks|nqo|prs|ps|sd|syr|ug|ur|yi)(?![a-z])/i;
const RTL_SCRIPTS = /^(adlm|arab|aran|hebr|nkoo|rohg|syrc|thaa)$/i;

const algorithm = new Lazy(() => import('./bidi.js'));

/** The direction in which a language is written. */
export function directionOfLanguage(lang = ''): TextStyle['direction'] {
  const script = /^[a-z]+[-_]([a-z]{4})(?![a-z])/i.exec(lang)?.[1];
  return (script ? RTL_SCRIPTS.test(script) : RTL_LANGUAGES.test(lang)) ? 'rtl' : 'ltr';
}

/** Nothing for text that all runs from left to right, which loads no data. May signal `Pending`. */
export function directionsOf(text: string, parts: readonly Part[], style: TextStyle): Directions | undefined {
  const forced = ({ direction, autoDirection }: TextStyle): boolean => direction === 'rtl' && !autoDirection;
  const needed =
    forced(style) ||
    parts.some(({ inline }) => forced(inline.style)) ||
    RIGHT_TO_LEFT.test(text) ||
    RTL_CONTROLS.test(text);
  return needed ? algorithm.get().resolveLevels(text, parts, style) : undefined;
}

/**
 * Whether a line is aligned as right-to-left text is. A name or a title that needs only one line
 * keeps to the side of the language round it, whatever its own script.
 */
export function startsAtRight({ text, directions }: Content, style: TextStyle, line: Line): boolean {
  const alone = line.final && (line.start === 0 || text.charCodeAt(line.start - 1) === NEWLINE);
  if (!style.autoDirection || (alone && style.lang !== undefined)) return style.direction === 'rtl';
  return directions?.bases[line.start] === 1;
}

/** The things on a line from left to right, given in reading order (UAX #9, rule L2). */
export function visualOrder<T extends { readonly level: number }>(logical: readonly T[]): T[] {
  const order = [...logical];
  const highest = logical.reduce((most, { level }) => Math.max(most, level), 0);
  for (let level = highest; level > 0; level--) {
    for (let start = 0; start < order.length; start++) {
      let end = start;
      while (end < order.length && order[end].level >= level) end++;
      for (let left = start, right = end - 1; left < right; left++, right--)
        [order[left], order[right]] = [order[right], order[left]];
      start = end;
    }
  }
  return order;
}
