import { fits } from '../protocol.js';
import { graphemeStart } from './characters.js';
import type { Line, Ruler } from './measure.js';
import type { TextStyle } from './style.js';

/** The longest line of whole words from `start` that fits in `room`, if the first word does. */
export function fitWords(ruler: Ruler, start: number, room: number): Line | undefined {
  if (start === ruler.text.length) return ruler.line(start, start);
  for (let next = ruler.reach(start, room); next > start; next--) {
    if (!ruler.mayBreak(next)) continue;
    const line = ruler.line(start, next);
    if (fits(line.width, Math.max(0, room))) return line;
  }
  return undefined;
}

/** As much of a word as fits in `room`, if its first grapheme cluster does. */
export function fitClusters(ruler: Ruler, start: number, room: number): Line | undefined {
  for (let next = ruler.reach(start, room); next > start; next--) {
    next = graphemeStart(ruler.text, start, next);
    if (next === start || !ruler.startsCluster(next)) continue;
    const line = ruler.line(start, next, false);
    if (fits(line.width, room)) return line;
  }
  return undefined;
}

/** The width of the least that a line from `start` can hold. */
export function firstClusterWidth(ruler: Ruler, start: number): number {
  const { text } = ruler;
  let next = Math.min(start + 1, text.length);
  while (!ruler.startsCluster(next) || graphemeStart(text, start, next) !== next) next++;
  return ruler.line(start, next, false).width;
}

/** The indent of the line that starts at `start`. */
export function indentAt({ textIndent }: TextStyle, start: number): number {
  return Math.max(0, start === 0 ? textIndent : -textIndent);
}

/** The width of the widest word, each on a line of its own. */
export function widestWord(ruler: Ruler, style: TextStyle): number {
  let widest = 0;
  for (let start = 0, next = 1; next <= ruler.text.length; next++) {
    if (!ruler.mayBreak(next)) continue;
    widest = Math.max(widest, indentAt(style, start) + ruler.line(start, next).width);
    start = next;
  }
  return widest;
}

/** The width of the widest line when only forced breaks are taken. */
export function widestLine(ruler: Ruler, style: TextStyle): number {
  const { text } = ruler;
  let widest = 0;
  for (let start = 0; start < text.length; ) {
    const next = text.indexOf('\n', start) + 1 || text.length;
    widest = Math.max(widest, indentAt(style, start) + ruler.line(start, next).width);
    start = next;
  }
  return widest;
}
