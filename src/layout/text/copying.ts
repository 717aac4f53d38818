// A page holds glyphs, from which each reader works out the text anew. These help it to arrive at what was typed.
import { BLANK } from '../../pdf/fonts/font.js';
import { RIGHT_TO_LEFT } from '../../pdf/fonts/shaping/unicode.js';
import type { Item, TextItem } from '../fragment.js';
import type { Content } from './collect.js';
import type { Line } from './measure.js';
import { textOf } from './paint.js';
import type { LinePiece } from './pieces.js';
import { glyphEdge, type Run } from './shape.js';

/** A zero-width space and the direction marks. Embeddings come in pairs, which visual order would undo. */
const KEPT = /[\u061c\u200b\u200e\u200f]/g;
const RIGHT_TO_LEFT_MARK = '\u200f';
/** pdf.js takes text with a smaller share of right-to-left letters to run from the left. */
const LEAST_SHARE = 0.3;

/** A character with no glyph of its own, and the glyph that it goes before. */
interface Unseen {
  readonly edge: number;
  readonly text: string;
}

/** `item`, painted with blank glyphs for the invisible characters of its piece that should be copied. */
export function withUnseen(
  item: TextItem,
  content: Content,
  run: Run,
  piece: LinePiece,
  line: Line,
): TextItem {
  const unseen: Unseen[] = [];
  if (needsFence(content, piece, line)) unseen.push({ edge: item.start, text: RIGHT_TO_LEFT_MARK });
  if (run.sources)
    for (const { 0: text, index } of content.text.slice(piece.start, piece.end).matchAll(KEPT))
      unseen.push({ edge: glyphEdge(run, piece.start + index), text });
  if (unseen.length === 0) return item;
  return { ...item, painted: [{ ...spliced(item, unseen, piece.level % 2 === 1), x: 0 }] };
}

/**
 * Whether the piece starts left-to-right text that readers would run on past its left end, as what
 * follows is punctuation or more such text. A mark at that end stops them.
 */
function needsFence({ text, directions }: Content, { start, level }: LinePiece, line: Line): boolean {
  if (!directions || level === 0 || level % 2 === 1) return false;
  const { levels } = directions;
  if (start > line.start && levels[start - 1] >= level) return false;
  let end = start;
  while (end < line.end && levels[end] >= level) end++;
  const next = /[^ \t]/u.exec(text.slice(end, line.end))?.[0];
  if (next === undefined || next === RIGHT_TO_LEFT_MARK || levels[end] % 2 === 0) return false;
  return !(RIGHT_TO_LEFT.test(next) && /\p{L}/u.test(next));
}

function spliced(item: TextItem, unseen: readonly Unseen[], reversed: boolean): TextItem {
  const { shaped, start, end, letterSpacing, size, horizontalScale = 1 } = item;
  const own = textOf(item);
  const first = shaped.clusters[reversed ? end - 1 : start];
  // Letter spacing follows every cluster, and a blank one must take no room.
  const noRoom = letterSpacing && (-1000 * letterSpacing) / (size * horizontalScale);
  const glyphs: { id: number; advance: number; cluster: number; x: number; y: number }[] = [];
  let added = 0;
  let copied = 0;
  let text = '';
  for (let step = 0; step <= end - start; step++) {
    const edge = reversed ? end - step : start + step;
    const glyph = reversed ? edge - 1 : edge;
    const offset = step < end - start ? shaped.clusters[glyph] - first : own.length;
    for (; unseen[added]?.edge === edge; added++) {
      text += own.slice(copied, offset) + unseen[added].text;
      copied = offset;
      glyphs.push({ id: BLANK, advance: noRoom, cluster: offset + added, x: 0, y: 0 });
    }
    if (step === end - start) break;
    const [x = 0, y = 0] = [shaped.offsets?.[2 * glyph], shaped.offsets?.[2 * glyph + 1]];
    glyphs.push({ id: shaped.ids[glyph], advance: shaped.advances[glyph], cluster: offset + added, x, y });
  }
  if (reversed) glyphs.reverse();
  return {
    ...item,
    start: 0,
    end: glyphs.length,
    shaped: {
      ...shaped,
      text: text + own.slice(copied),
      ids: glyphs.map(({ id }) => id),
      advances: glyphs.map(({ advance }) => advance),
      clusters: glyphs.map(({ cluster }) => cluster),
      offsets: shaped.offsets && glyphs.flatMap(({ x, y }) => [x, y]),
    },
  };
}

/**
 * Has each stretch of right-to-left words and numbers in one font, among the items from `from` on, painted
 * in one sweep from the left. pdf.js then orders it as a whole; where the pen jumps back, it loses a space.
 */
export function paintInSweeps(items: Item[], from: number): void {
  for (let start = from; start < items.length; ) {
    const sweep: TextItem[] = [];
    for (let item = items[start]; item?.kind === 'text' && continues(sweep.at(-1), item); ) {
      sweep.push(item);
      item = items[start + sweep.length];
    }
    const characters = [...sweep.map(textOf).join('')];
    const share = characters.filter((one) => RIGHT_TO_LEFT.test(one)).length / characters.length;
    if (sweep.length > 1 && share >= LEAST_SHARE) {
      const painted = sweep
        .map((item) => ({ ...(item.painted?.[0] ?? item), x: item.x - sweep[0].x }))
        .reverse();
      for (const [index, item] of sweep.entries())
        items[start + index] = { ...item, painted: index === 0 ? painted : [] };
    }
    start += Math.max(1, sweep.length);
  }
}

function continues(previous: TextItem | undefined, item: TextItem): boolean {
  const text = textOf(item);
  // The item of a tab is far wider than its glyph.
  if (item.softHyphen || (text === ' ' && item.width > item.size / 2)) return false;
  if (text.match(/\p{L}/gu)?.some((letter) => !RIGHT_TO_LEFT.test(letter))) return false;
  if (!previous) return true;
  const alike = item.font === previous.font && item.size === previous.size && item.y === previous.y;
  return alike && Math.abs(item.x + item.width - previous.x) < item.size / 10;
}
