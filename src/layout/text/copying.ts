// Read in content order, a page gives the text as it was typed (ISO 32000-2, 14.8.2 and 14.9.4). Most readers
// work from the glyphs' places instead, so within that rule the glyphs are arranged to lead them to it too.
import { RIGHT_TO_LEFT } from '../../pdf/fonts/shaping/unicode.js';
import type { TextItem } from '../fragment.js';
import { INVISIBLE, SOFT_HYPHEN } from './characters.js';
import { advanceOf, blank, blanks, type Cluster, clustersOf, itemOf, unitOf } from './clusters.js';
import type { Content, Part } from './collect.js';
import { type Fence, fenceItem, fencesOf, RIGHT_TO_LEFT_MARK } from './fences.js';
import type { Line } from './measure.js';
import type { LinePiece } from './pieces.js';

/** pdf.js takes text with a smaller share of right-to-left letters to run from the left. */
const LEAST_SHARE = 0.3;
/** In thousandths of an em. An advance must fit in 15 bits at 2,048 units to the em. */
const WIDEST_GLYPH = 14_000;
/** Each width of a tab is a glyph. PDFium adds a space if one falls much short of its gap. */
const TAB_STEP = 50;
const NUMBER = /^[0-9\u0660-\u066c\u06f0-\u06f9.,:/%+-]+$/;

/** What the item of `piece` paints: glyphs in one font that run one way. */
interface Stretch {
  readonly piece: LinePiece;
  readonly item: TextItem;
  /** In reading order. */
  clusters: Cluster[];
  left: number;
  /** Where `clusters` end in the paragraph. */
  end: number;
  readonly fences: Fence[];
}

/** Whether the glyphs of a line, shown as they are, would copy as its text. */
export function copiesPlainly(content: Content, line: Line, pieces: readonly LinePiece[]): boolean {
  if (content.directions || line.tabs || unseenEnd(content.text, line) > line.end) return false;
  return !pieces.some(
    ({ run, part }) =>
      run &&
      !isGenerated(part) &&
      run !== line.tail &&
      (run.sources || (run.end === run.start + 1 && run.shaped.text !== content.text[run.start])),
  );
}

/** Has the `items` of a line, which are in reading order, painted so that they copy as typed. */
export function makeCopyable(items: ReadonlyMap<LinePiece, TextItem>, content: Content, line: Line): void {
  const { text } = content;
  const stretches: Stretch[] = [];
  for (const [piece, item] of items) {
    if (piece.run && piece.run === line.tail) continue;
    const { run, start, end } = piece;
    const isTab = piece.part.inline.kind === 'tab';
    const all = run ? clustersOf(item, run, text, start, end) : isTab ? [tab(item)] : [];
    const clusters = isGenerated(piece.part) ? all.filter((one) => !INVISIBLE.test(one.text)) : all;
    const fences = fencesOf(content, piece, item, line);
    stretches.push({ piece, item, clusters, left: item.x, end: run ? end : piece.part.end, fences });
  }
  const last = stretches.at(-1);
  if (last)
    last.clusters = last.clusters.concat(blanks(text.slice(line.end, unseenEnd(text, line)), last.item));
  for (const [index, stretch] of stretches.entries()) {
    if (stretch.clusters.length === 0) continue;
    if (runsBack(stretch)) takeNumbers(stretch, stretches, index + 1, text);
    else takeTabs(stretch, stretches, index + 1);
  }
  // The items are new, and a copy with one more field costs many times as much.
  for (const stretch of stretches) Object.assign(stretch.item, { painted: paint(stretch) });
}

function isGenerated({ inline }: Part): boolean {
  return inline.kind === 'text' && inline.generated === true;
}

/** Where the invisible characters end that hang after a line. Plain spaces there are left to the line break. */
function unseenEnd(text: string, { end, next, tail, final }: Line): number {
  if (tail && final) return end;
  // The hyphen stands for the soft hyphen that called for it.
  let at = tail && text.charCodeAt(next - 1) === SOFT_HYPHEN ? next - 1 : next;
  while (at > end && (text.charCodeAt(at - 1) < SOFT_HYPHEN || !INVISIBLE.test(text[at - 1]))) at--;
  return Math.max(at, end);
}

function tab(item: TextItem): Cluster {
  const steps = Math.floor(item.width / unitOf(item) / TAB_STEP) || 0;
  return blank('\t', item, Math.min(WIDEST_GLYPH, steps * TAB_STEP));
}

function runsBack({ piece }: Stretch): boolean {
  return piece.level % 2 === 1;
}

/** Whether one item can paint for both, as they are neighbours in one span. */
function adjoins(one: Stretch, next: Stretch | undefined): next is Stretch {
  if (!next || one.end !== (next.piece.run ? next.piece.start : next.piece.part.start)) return false;
  return one.piece.part.inline.span === next.piece.part.inline.span && one.item.style === next.item.style;
}

function take(stretch: Stretch, other: Stretch, clusters: readonly Cluster[]): void {
  for (const cluster of clusters) stretch.clusters.push(cluster);
  stretch.fences.push(...other.fences.splice(0));
  stretch.left = Math.min(stretch.left, other.left);
  stretch.end = other.end;
  other.clusters = [];
}

/** PDFium skips a string without ink, so tabs go with the text before them. */
function takeTabs(stretch: Stretch, all: readonly Stretch[], from: number): void {
  const { item } = stretch;
  for (let at = from; adjoins(stretch, all[at]) && !all[at].piece.run && !runsBack(all[at]); at++) {
    if (all[at].piece.level !== stretch.piece.level) return;
    const [own, ...unseen] = all[at].clusters;
    take(stretch, all[at], [blank('\t', item, advanceOf(own, all[at].item)), ...unseen]);
  }
}

/**
 * pdf.js keeps the spaces round a number only if it is in one string with its right-to-left neighbours.
 * That string is read backwards, so the number becomes one cluster.
 */
function takeNumbers(stretch: Stretch, all: readonly Stretch[], from: number, text: string): void {
  const { item, piece } = stretch;
  const isAlike = (other: Stretch | undefined): other is Stretch =>
    adjoins(stretch, other) &&
    other.piece.run !== undefined &&
    other.item.font === item.font &&
    other.item.wordSpacing === item.wordSpacing &&
    other.item.letterSpacing === 0 &&
    item.letterSpacing === 0;
  for (let at = from; isAlike(all[at]); at++) {
    const other = all[at];
    if (other.piece.level === piece.level) {
      take(stretch, other, other.clusters);
      continue;
    }
    const digits = other.clusters.map((cluster) => cluster.text).join('');
    const number = { text: digits, glyphs: other.clusters.flatMap(({ glyphs }) => glyphs) };
    const whole = text.slice(piece.start, all[at + 1]?.end ?? other.end);
    const isWord =
      other.piece.level === piece.level + 1 && (at + 1 === all.length || text[other.end] === ' ');
    if (!isWord || !NUMBER.test(digits) || advanceOf(number, item) > WIDEST_GLYPH) return;
    if (other.item.shaped.incomplete || item.font.isColored || shareOf(whole) < LEAST_SHARE) return;
    take(stretch, other, [number]);
  }
}

function shareOf(text: string): number {
  return [...text].filter((one) => RIGHT_TO_LEFT.test(one)).length / text.length;
}

function paint(stretch: Stretch): TextItem[] {
  const { item, clusters, left, fences } = stretch;
  if (clusters.length === 0) return [];
  const painted = runsBack(stretch)
    ? paintBackwards(stretch)
    : [itemOf(item, clusters, false, left - item.x)];
  return painted.concat(fences.map((fence) => fenceItem(fence, item)));
}

/** From right to left, with each cluster apart that the canvas draws as a graphic, and each space at an end. */
function paintBackwards({ item, clusters, left }: Stretch): TextItem[] {
  const widthOf = (some: readonly Cluster[]): number =>
    some.reduce((sum, cluster) => sum + advanceOf(cluster, item), 0) * unitOf(item);
  const isSpace = (at: number): boolean =>
    /^[ \t]$/.test(clusters[at].text) && (at === 0 || at === clusters.length - 1);
  const isApart = (at: number): boolean =>
    isSpace(at) || item.font.isColored === true || clusters[at].glyphs.some(({ id }) => id === 0);
  const painted: TextItem[] = [];
  let x = left - item.x + widthOf(clusters);
  for (let from = 0, to = 1; from < clusters.length; from = to++) {
    if (!isApart(from)) while (to < clusters.length && !isApart(to)) to++;
    const some = clusters.slice(from, to);
    x -= widthOf(some);
    if (!isSpace(from)) painted.push(itemOf(item, some, true, x));
    else {
      // Where the pen jumps back, pdf.js drops a glyph whose text starts with a space. It reads no ActualText.
      const [{ text }] = some;
      const space = blank(RIGHT_TO_LEFT_MARK + text, item, advanceOf(some[0], { ...item, wordSpacing: 0 }));
      painted.push(Object.assign(itemOf(item, [space], false, x), { copiesAs: text }));
    }
  }
  return painted;
}
