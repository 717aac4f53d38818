// Text items taken apart into clusters and put together again, for `copying.ts`.
import { spacingAfter } from '../../pdf/fonts/embedding/glyph-writer.js';
import { BLANK } from '../../pdf/fonts/font.js';
import { clusterEnd, runsForwards } from '../../pdf/fonts/shaping/clusters.js';
import type { TextItem } from '../fragment.js';
import { INVISIBLE } from './characters.js';
import type { Run } from './shape.js';

/** Characters, and the glyphs that show them from left to right. */
export interface Cluster {
  readonly text: string;
  readonly glyphs: readonly Glyph[];
}

interface Glyph {
  readonly id: number;
  readonly advance: number;
  readonly x: number;
  readonly y: number;
}

const LAST_INVISIBLES = new RegExp(`(?:${INVISIBLE.source})*$`);

/**
 * The clusters of an item of `run` in reading order, which together hold `typed` from `start` to `end`.
 * Characters that the shaper never saw, or saw a look-alike of, are back as they were typed.
 */
export function clustersOf(item: TextItem, run: Run, typed: string, start: number, end: number): Cluster[] {
  const { ids, advances, offsets, clusters } = item.shaped;
  const found: { offset: number; glyphs: Glyph[] }[] = [];
  for (let first = item.start, after = first; first < item.end; first = after) {
    after = clusterEnd(clusters, first, item.end);
    const glyphs: Glyph[] = [];
    for (let at = first; at < after; at++)
      glyphs.push({
        id: ids[at],
        advance: advances[at],
        x: offsets?.[2 * at] ?? 0,
        y: offsets?.[2 * at + 1] ?? 0,
      });
    found.push({ offset: run.sources?.[clusters[first]] ?? run.start + clusters[first], glyphs });
  }
  if (!runsForwards(clusters)) found.reverse();
  const all = blanks(typed.slice(start, found[0]?.offset ?? end), item);
  for (let index = 0; index < found.length; index++) {
    const { offset, glyphs } = found[index];
    const text = typed.slice(offset, found[index + 1]?.offset ?? end);
    const shown = text.length > 1 ? Math.max(1, text.search(LAST_INVISIBLES)) : 1;
    all.push({ text: text.slice(0, shown), glyphs });
    if (shown < text.length) for (const one of blanks(text.slice(shown), item)) all.push(one);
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
  return [...text].map((character) => blank(character, item));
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
  const text = clusters.map((cluster) => cluster.text).join('');
  const [ids, advances, starts]: number[][] = [[], [], []];
  let offsets: number[] | undefined;
  let passed = 0;
  for (const cluster of reversed ? [...clusters].reverse() : clusters) {
    const start = reversed ? text.length - passed - cluster.text.length : passed;
    passed += cluster.text.length;
    for (const glyph of cluster.glyphs) {
      if (glyph.x !== 0 || glyph.y !== 0) offsets ??= new Array<number>(2 * ids.length).fill(0);
      ids.push(glyph.id);
      advances.push(glyph.advance);
      starts.push(start);
      offsets?.push(glyph.x, glyph.y);
    }
  }
  const { width, shortfall } = like.shaped;
  const shaped = {
    text,
    ids,
    advances,
    clusters: starts,
    offsets,
    width,
    incomplete: ids.includes(0),
    shortfall,
  };
  return { ...like, x, shaped, start: 0, end: ids.length };
}
