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
