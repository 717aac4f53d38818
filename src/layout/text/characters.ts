import { graphemes } from '../../pdf/fonts/shaping/unicode.js';

export const NEWLINE = 0x0a;
export const SOFT_HYPHEN = 0xad;

/** Whether word spacing and justification widen the character. */
export function isWordSpace(code: number): boolean {
  return code === 0x20 || code === 0xa0;
}

/** Steers line breaking or ordering, and is never shown. */
export const INVISIBLE = /[\u00ad\u061c\u200b\u200e\u200f\u202a-\u202e\u2060-\u2069\ufeff]/;

const HANGING = new RegExp(`[\\u2000-\\u2006\\u2008-\\u200a\\u205f\\u3000]|${INVISIBLE.source}`);

/** Whether the character takes no room at the end of a line. */
export function hangs(code: number): boolean {
  if (code < SOFT_HYPHEN) return code === 0x20 || code === NEWLINE;
  return HANGING.test(String.fromCharCode(code));
}

/** Where what is shown ends, of a line from `start` that breaks at `next`. */
export function shownEnd(text: string, start: number, next: number): number {
  let end = next;
  while (end > start && hangs(text.charCodeAt(end - 1))) end--;
  return end;
}

/** Latin letters, punctuation and currency signs, of which no two form a grapheme cluster once CR LF is gone. */
function standsAlone(code: number): boolean {
  return code < 0x300 || (code >= 0x1e00 && code <= 0x200b) || (code >= 0x200e && code < 0x20d0);
}

/** The start of the grapheme cluster that holds `offset`. A cluster is known to start at `from`. */
export function graphemeStart(text: string, from: number, offset: number): number {
  if (offset >= text.length) return text.length;
  if (standsAlone(text.charCodeAt(offset - 1)) && standsAlone(text.charCodeAt(offset))) return offset;
  return from + (graphemes(text.slice(from, offset + 2)).containing(offset - from)?.index ?? 0);
}

let cluster: RegExp | undefined;

/** Each base with all that must come from its font. Far quicker than the segmenter on long text. */
export function fontClusters(text: string): string[] {
  cluster ??=
    /(?:\p{RI}{2}|.)(?:\u200d\p{Extended_Pictographic}?|[\p{M}\p{Grapheme_Extend}\p{Emoji_Modifier}\u0e33\u0eb3\u1160-\u11ff])*/gsu;
  return text.match(cluster) ?? [];
}

/** Punctuation that may hang out of the start of a line, and out of its end. */
export const HANGS_BEFORE = '"\'‘’‚“”„«»‹›';
export const HANGS_AFTER = `${HANGS_BEFORE}.,-‐،۔、。,.`;

const IRREGULAR = /\r\n|(?!\n)[\p{Cc}\p{Cs}\u2028\u2029]/gu;

/** Text with one kind of newline, spaces for tabs, no other control character and no lone surrogate. */
export function clean(text: string): string {
  return text.replace(IRREGULAR, (found) => {
    if (found === '\t') return ' ';
    if (found[0] === '\r' || found === '\u2028' || found === '\u2029') return '\n';
    return found >= '\ud800' ? '\ufffd' : '';
  });
}
