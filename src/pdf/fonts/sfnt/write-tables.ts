/** 16-bit values, big-endian. */
export function words(values: readonly number[]): Uint8Array {
  const bytes = new Uint8Array(2 * values.length);
  for (let i = 0; i < values.length; i++) {
    bytes[2 * i] = values[i] >> 8;
    bytes[2 * i + 1] = values[i];
  }
  return bytes;
}

/** The length of a format 4 subtable must fit 16 bits. */
const MOST_SEGMENTS = 8000;

/** A `cmap` table for Windows and Unicode, from glyphs by code point. It holds the Basic Multilingual Plane only. */
export function writeCharacterMap(glyphs: ReadonlyMap<number, number>): Uint8Array {
  const codes = [...glyphs.keys()]
    .filter((code) => code < 0xffff)
    .sort((a, b) => a - b)
    .slice(0, MOST_SEGMENTS);
  codes.push(0xffff);
  const count = codes.length;
  const power = Math.floor(Math.log2(count));
  const header = [
    0,
    1,
    3,
    1,
    0,
    12,
    4,
    16 + 8 * count,
    0,
    2 * count,
    2 << power,
    power,
    2 * count - (2 << power),
  ];
  const deltas = codes.map((code) => (glyphs.get(code) ?? 0) - code);
  return words([...header, ...codes, 0, ...codes, ...deltas, ...codes.map(() => 0)]);
}
