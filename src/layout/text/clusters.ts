// Text items taken apart into clusters and put together again, for `copying.ts`.
import { spacingAfter } from '../../pdf/fonts/embedding/glyph-writer.js';
import { BLANK } from '../../pdf/fonts/font.js';
import { clusterEnd } from '../../pdf/fonts/shaping/clusters.js';
import type { TextItem } from '../fragment.js';
import { INVISIBLE } from './characters.js';
import { isReversed } from './glyphs.js';
import type { Run } from './shape.js';

/** Characters, and the glyphs that show them from left to right. */
export interface Cluster {
  readonly text: string;
  readonly glyphs: readonly { id: number; advance: number; x: number; y: number }[];
}

const LAST_INVISIBLES = new RegExp(`(?:${INVISIBLE.source})*$`);

/**
 * The clusters of an item of `run` in reading order, which together hold `typed` from `start` to `end`.
 * Characters that the shaper never saw, or saw a look-alike of, are back as they were typed.
 */
export function clustersOf(item: TextItem, run: Run, typed: string, start: number, end: number): Cluster[] {
  const { ids, advances, offsets, clusters } = item.shaped;
  const found: { offset: number; glyphs: Cluster['glyphs'] }[] = [];
  for (let first = item.start, after = first; first < item.end; first = after) {
    after = clusterEnd(clusters, first, item.end);
    const glyphs = Array.from({ length: after - first }, (_, index) => {
      const at = first + index;
      return { id: ids[at], advance: advances[at], x: offsets?.[2 * at] ?? 0, y: offsets?.[2 * at + 1] ?? 0 };
    });
    found.push({ offset: run.sources?.[clusters[first]] ?? run.start + clusters[first], glyphs });
  }
  if (isReversed(item.shaped)) found.reverse();
  const all = blanks(typed.slice(start, found[0]?.offset ?? end), item);
  for (const [index, { offset, glyphs }] of found.entries()) {
    const text = typed.slice(offset, found[index + 1]?.offset ?? end);
    const shown = text.length > 1 ? Math.max(1, text.search(LAST_INVISIBLES)) : 1;
    all.push({ text: text.slice(0, shown), glyphs });
    for (const one of blanks(text.slice(shown), item)) all.push(one);
  }
  return all;
}

/** A cluster that shows nothing and is `advance` wide, the spacing of `item` included. */
export function blank(text: string, item: TextItem, advance = 0): Cluster {
  const own = advance - spacingAfter(text.charCodeAt(0), item);
  return { text, glyphs: [{ id: BLANK, advance: own, x: 0, y: 0 }] };
}

/** A cluster that takes no room for each character. */
export function blanks(text: string, item: TextItem): Cluster[] {
  return Array.from(text, (character) => blank(character, item));
}

/** In thousandths of an em, the spacing of `item` included. */
export function advanceOf({ text, glyphs }: Cluster, item: TextItem): number {
  return glyphs.reduce((sum, { advance }) => sum + advance, spacingAfter(text.charCodeAt(0), item));
}

/** The points that a thousandth of an em takes along the line. */
export function unitOf({ size, horizontalScale = 1 }: TextItem): number {
  return (size * horizontalScale) / 1000;
}

/** An item in the manner of `like` that shows `clusters`, which are in reading order, with its left end at `x`. */
export function itemOf(like: TextItem, clusters: readonly Cluster[], reversed: boolean, x: number): TextItem {
  let text = '';
  const placed = clusters.map((cluster) => {
    const offset = text.length;
    text += cluster.text;
    return cluster.glyphs.map((glyph) => ({ glyph, offset }));
  });
  const all = (reversed ? placed.reverse() : placed).flat();
  const ids = all.map(({ glyph }) => glyph.id);
  const shaped = {
    ...like.shaped,
    text,
    ids,
    advances: all.map(({ glyph }) => glyph.advance),
    clusters: all.map(({ offset }) => offset),
    offsets: all.flatMap(({ glyph }) => [glyph.x, glyph.y]),
    incomplete: ids.includes(0),
  };
  return { ...like, x, shaped, start: 0, end: ids.length };
}
