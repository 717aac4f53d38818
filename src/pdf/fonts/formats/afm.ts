import { concatBytes } from '../../base/bytes.js';
import { words } from '../sfnt/write-tables.js';

/** A subtable's length must fit in 16 bits. */
const MOST_PAIRS = 10_000;
const PAIR = /(?:^|[\r\n])[ \t]*KPX?[ \t]+(\S+)[ \t]+(\S+)[ \t]+(-?[\d.]+)/g;

/** A `kern` table with the pairs of an AFM file (Adobe Technical Note 5004), or nothing if it has none for these glyphs. */
export function kernTable(afm: string, names: readonly string[], unitsPerEm: number): Uint8Array | undefined {
  const glyphs = new Map(names.map((name, glyph) => [name, glyph]));
  const kerns = new Map<number, number>();
  for (const [, first, second, amount] of afm.matchAll(PAIR)) {
    const [left, right] = [glyphs.get(first), glyphs.get(second)];
    const kern = Math.round((Number(amount) * unitsPerEm) / 1000);
    if (left && right && kern && Math.abs(kern) < 0x8000) kerns.set(left * 0x10000 + right, kern);
  }
  const pairs = [...kerns].sort(([a], [b]) => a - b);
  const subtables: Uint8Array[] = [];
  for (let at = 0; at < pairs.length; at += MOST_PAIRS)
    subtables.push(subtable(pairs.slice(at, at + MOST_PAIRS)));
  return subtables.length > 0 ? concatBytes([words([0, subtables.length]), ...subtables]) : undefined;
}

/** Format 0, for horizontal text. */
function subtable(pairs: readonly (readonly [number, number])[]): Uint8Array {
  const size = 6 * pairs.length;
  const depth = Math.floor(Math.log2(pairs.length));
  const range = 6 * 2 ** depth;
  const records = pairs.flatMap(([pair, kern]) => [pair >>> 16, pair & 0xffff, kern]);
  return words([0, 14 + size, 1, pairs.length, range, depth, size - range].concat(records));
}
