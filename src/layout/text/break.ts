import { fits } from '../protocol.js';
import { graphemeStart } from './characters.js';
import type { Line, Ruler } from './measure.js';

/** A word is not hyphenated for a line that lacks no more than this share of its width. */
const HYPHENATION_ZONE = 0.08;
const WELL_FILLED = 0.8;

/** First fit: the longest line of whole words or syllables from `start` that fits in `room`, if there is one. */
export function fitWords(ruler: Ruler, start: number, room: number): Line | undefined {
  if (start === ruler.text.length) return ruler.line(start, start);
  const reach = ruler.reach(start, room);
  let whole: Line | undefined;
  for (let next = reach; next > start && !whole; next--)
    if (ruler.mayBreak(next)) whole = fitting(ruler.line(start, next), room);
  if (!ruler.hyphenates || (whole && (whole.final || whole.width >= room * (1 - HYPHENATION_ZONE))))
    return whole;
  for (let next = reach; next > (whole?.next ?? start); next--) {
    const line = ruler.mayHyphenate(next) && fitting(ruler.line(start, next), room);
    if (line) return line;
  }
  return whole;
}

function fitting(line: Line, room: number): Line | undefined {
  return fits(line.width, Math.max(0, room)) ? line : undefined;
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

/** The last line that is shown: what fits from `start` with an ellipsis, in whole words if they fill it well. */
export function fitEllipsis(ruler: Ruler, start: number, room: number): Line {
  const bare = ruler.cutShort(start, start);
  if (!fits(bare.width, room)) return { ...bare, tail: undefined, width: 0 };
  let longest: Line | undefined;
  for (let next = ruler.reach(start, room); next > start; next--) {
    if (!ruler.startsCluster(next) || graphemeStart(ruler.text, start, next) !== next) continue;
    const line = fitting(ruler.cutShort(start, next), room);
    if (!line) continue;
    longest ??= line;
    if (line.width < longest.width * WELL_FILLED) break;
    if (ruler.mayBreak(next)) return line;
  }
  return longest ?? bare;
}
