import type { Table } from '../sfnt/table.js';
import { classOf, coverageIndex, type Lookup } from './lookups.js';

const PAIR_ADJUSTMENT = 2;
const X_ADVANCE = 0x04;
/** Corrections for a pixel size or a variation; they are zero for an unscaled default instance. */
const X_ADVANCE_DEVICE = 0x40;

/** Whether a GPOS subtable does nothing but change the advance of the first glyph of a pair. */
export function isPlainKerning(gpos: Table, lookup: Lookup, subtable: number): boolean {
  if (lookup.type !== PAIR_ADJUSTMENT) return false;
  return (gpos.u16(subtable + 4) & ~X_ADVANCE_DEVICE) === X_ADVANCE && gpos.u16(subtable + 6) === 0;
}

/** The kern, in font units, from the first of one lookup's plain `subtables` that has the pair. */
export function kernOf(gpos: Table, subtables: readonly number[], left: number, right: number): number {
  for (const at of subtables) {
    const index = coverageIndex(gpos, gpos.follow(at, 2), left);
    if (index < 0) continue;
    const valueSize = gpos.u16(at + 4) & X_ADVANCE_DEVICE ? 4 : 2;
    if (gpos.u16(at) === 1) {
      const set = gpos.follow(at, 10 + 2 * index);
      const found = gpos.search(set + 2, gpos.u16(set), 2 + valueSize, right);
      const record = set + 2 + found * (2 + valueSize);
      if (found < gpos.u16(set) && gpos.u16(record) === right) return gpos.i16(record + 2);
    } else {
      const [row, column] = [classOf(gpos, at, 8, left), classOf(gpos, at, 10, right)];
      const columns = gpos.u16(at + 14);
      if (row < gpos.u16(at + 12) && column < columns)
        return gpos.i16(at + 16 + (row * columns + column) * valueSize);
    }
  }
  return 0;
}
