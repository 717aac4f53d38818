import type { ShapedText } from '../font.js';

const LONGEST_SHARED = 128;
const shared: number[][] = [];

/** The clusters of text with one glyph for each code unit: 0, 1, 2 and so on. Short ones are shared. */
export function oneToOne(length: number): readonly number[] {
  if (length > LONGEST_SHARED) return count(length);
  shared[length] ??= count(length);
  return shared[length];
}

function count(length: number): number[] {
  const clusters = new Array<number>(length);
  for (let i = 0; i < length; i++) clusters[i] = i;
  return clusters;
}

/** Whether the glyphs are in the order of the text, which those of right-to-left text are not. */
export function runsForwards(clusters: ArrayLike<number>): boolean {
  return clusters.length < 2 || clusters[0] <= clusters[clusters.length - 1];
}

/** The characters of the cluster that `glyph` is in. */
export function clusterText(
  { text, clusters }: Pick<ShapedText, 'text' | 'clusters'>,
  glyph: number,
): string {
  const step = runsForwards(clusters) ? 1 : -1;
  let next = glyph;
  while (clusters[next] === clusters[glyph]) next += step;
  return text.slice(clusters[glyph], clusters[next] ?? text.length);
}

/** The glyph after the cluster that starts at glyph `first`, or `end` if that comes sooner. */
export function clusterEnd(clusters: ArrayLike<number>, first: number, end: number): number {
  let after = first + 1;
  while (after < end && clusters[after] === clusters[first]) after++;
  return after;
}
