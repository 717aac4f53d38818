import bidiFactory, { type Bidi } from 'bidi-js';
import { RIGHT_TO_LEFT } from '../../pdf/fonts/shaping/unicode.js';
import type { Part } from './collect.js';
import type { Directions } from './direction.js';
import type { TextStyle } from './style.js';

// The package is CommonJS, and its types describe the module as it is bundled.
const bidi = (bidiFactory as unknown as () => Bidi)();

const ISOLATES = { ltr: '\u2066', rtl: '\u2067' };
const END_OF_ISOLATE = '\u2069';
/** The library reads UTF-16 units, so a character beyond them is replaced by two of its class. */
const STAND_INS: Readonly<Record<string, string>> = {
  L: 'a',
  R: '\u05d0',
  AL: '\u0627',
  EN: '0',
  AN: '\u0660',
  NSM: '\u0300',
  BN: '\u200b',
};
/** The library's time grows faster than the text, so a longer paragraph is resolved in pieces. */
const LONGEST_PIECE = 16_384;

/** Runs the bidirectional algorithm. A span with a direction of its own is an isolate. */
export function resolveLevels(text: string, parts: readonly Part[], style: TextStyle): Directions {
  const levels = new Uint8Array(text.length + 1);
  const bases = new Uint8Array(text.length + 1);
  const isolates = isolatesOf(parts, style);
  let isolate = 0;
  for (let start = 0; start < text.length; ) {
    const end = text.indexOf('\n', start) + 1 || text.length;
    let direction = baseDirection(text.slice(start, end), style);
    for (let from = start; from < end; ) {
      const to = pieceEnd(text, from, end);
      while (isolates[isolate]?.end <= from) isolate++;
      const { marked, sources } = withIsolates(text, from, to, isolates, isolate);
      const resolved = bidi.getEmbeddingLevels(marked.replace(/[^\0-\uffff]/gu, standIn), direction);
      direction = resolved.paragraphs[0].level ? 'rtl' : 'ltr';
      sources.forEach((source, index) => {
        if (source >= 0) levels[source] = resolved.levels[index];
      });
      from = to;
    }
    bases.fill(direction === 'rtl' ? 1 : 0, start, end);
    start = end;
  }
  return { levels, bases };
}

/** In a right-to-left language, a sentence that starts with a Latin name still runs from the right. */
function baseDirection(text: string, { direction, autoDirection }: TextStyle): 'ltr' | 'rtl' | 'auto' {
  if (!autoDirection) return direction;
  return direction === 'rtl' && RIGHT_TO_LEFT.test(text) ? 'rtl' : 'auto';
}

function standIn(character: string): string {
  return (STAND_INS[bidi.getBidiCharTypeName(character)] ?? '!').repeat(2);
}

/** A piece ends after the first letter of a word, so that the space before it has both its neighbours. */
function pieceEnd(text: string, from: number, end: number): number {
  const limit = from + LONGEST_PIECE;
  if (limit >= end) return end;
  const found = / \p{L}/u.exec(text.slice(limit, Math.min(end, limit + LONGEST_PIECE)));
  if (found) return limit + found.index + found[0].length;
  return (text.codePointAt(limit - 1) ?? 0) > 0xffff ? limit + 1 : limit;
}

interface Isolate {
  readonly start: number;
  end: number;
  readonly direction: TextStyle['direction'];
}

function isolatesOf(parts: readonly Part[], paragraph: TextStyle): Isolate[] {
  const isolates: Isolate[] = [];
  for (const { inline, start, end } of parts) {
    const { direction, autoDirection } = inline.style;
    if (start === end || (direction === paragraph.direction && autoDirection === paragraph.autoDirection))
      continue;
    const last = isolates.at(-1);
    if (last?.end === start && last.direction === direction) last.end = end;
    else isolates.push({ start, end, direction });
  }
  return isolates;
}

/** The text with controls round its isolates, and the offset that each character came from, or -1. */
function withIsolates(
  text: string,
  from: number,
  to: number,
  isolates: readonly Isolate[],
  first: number,
): { marked: string; sources: number[] } {
  const sources: number[] = [];
  let marked = '';
  let at = from;
  const copy = (end: number, control: string): void => {
    marked += text.slice(at, Math.max(at, end)) + control;
    while (at < end) sources.push(at++);
    if (control) sources.push(-1);
  };
  for (let index = first; isolates[index]?.start < to; index++) {
    const { start, end, direction } = isolates[index];
    copy(start, ISOLATES[direction]);
    copy(Math.min(end, to), END_OF_ISOLATE);
  }
  copy(to, '');
  return { marked, sources };
}
