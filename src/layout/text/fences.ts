// Poppler and PDFium run text of the other direction on over the spaces and punctuation beside it.
// Direction marks stop them. They are marked to copy as nothing, so the text of the file stays as typed.
import type { TextItem } from '../fragment.js';
import { blanks, itemOf, unitOf } from './clusters.js';
import type { Content } from './collect.js';
import type { Line } from './measure.js';
import type { LinePiece } from './pieces.js';

export const RIGHT_TO_LEFT_MARK = '\u200f';
const LEFT_TO_RIGHT_MARK = '\u200e';
/** PDFium skips a string without width, so it sees only a pair of marks. It then drops the second. */
const PAIR = RIGHT_TO_LEFT_MARK.repeat(2);
/** In thousandths of an em. Readers sort by place, so a fence must not tie with its neighbour. */
const CLEARANCE = 20;
/** What both readers take for part of a number. */
const SEPARATOR = /[-+,./:]/;

export interface Fence {
  readonly x: number;
  readonly marks: string;
}

/** The fences for a stretch of the other direction that starts with `piece`, whose glyphs `item` shows. */
export function fencesOf(
  { text, directions }: Content,
  piece: LinePiece,
  item: TextItem,
  line: Line,
): Fence[] {
  const { start, level } = piece;
  if (!directions || !piece.run || level <= directions.bases[start] || level > 2) return [];
  const { levels } = directions;
  if (start > line.start && levels[start - 1] >= level) return [];
  let end = start;
  while (end < line.end && levels[end] >= level) end++;
  const clearance = CLEARANCE * unitOf(item);
  const [left, right] = [item.x - clearance, item.x + item.width - clearance];
  const runsOn = end < line.end && levels[end] === level - 1 && !/\p{L}/u.test(text[end]);
  if (level === 1) return runsOn ? [{ x: right, marks: LEFT_TO_RIGHT_MARK }] : [];
  const fences = runsOn ? [{ x: left, marks: text[end] === ' ' ? RIGHT_TO_LEFT_MARK : PAIR }] : [];
  if (start > line.start && end === piece.end && SEPARATOR.test(text[start - 1]))
    fences.push({ x: right, marks: PAIR });
  return fences;
}

/** What paints a fence, at an `x` from that of `item`. */
export function fenceItem({ x, marks }: Fence, item: TextItem): TextItem {
  const fence = itemOf(item, blanks(marks, { ...item, letterSpacing: 0 }), false, x - item.x);
  return Object.assign({}, fence, { letterSpacing: (CLEARANCE / 2) * unitOf(item), copiesAs: '' });
}
