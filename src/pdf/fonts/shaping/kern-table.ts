// Older fonts kern by a `kern` table, which the build of HarfBuzz that we use does not read.
import type { Face } from '../sfnt/face.js';
import type { Table } from '../sfnt/table.js';

/** Where a subtable's sorted pairs start, and how many there are. */
interface Pairs {
  readonly at: number;
  readonly count: number;
}

const PAIR_SIZE = 6;
/** Microsoft's and Apple's headers, and their coverage for horizontal kerning in format 0. */
const LAYOUTS = {
  microsoft: { first: 4, header: 6, coverage: 0x0001 },
  apple: { first: 8, header: 8, coverage: 0x0000 },
};

const known = new WeakMap<Face, readonly Pairs[]>();

/** Adds the table's kerning to the advances of glyphs in visual order, unless the font kerns by GPOS. */
export function applyKernTable(
  face: Face,
  ids: readonly number[],
  advances: number[],
  forwards: boolean,
): void {
  const table = face.sfnt.find('kern');
  if (!table) return;
  const subtables = known.get(face) ?? (kernsByGpos(face) ? [] : readSubtables(table));
  known.set(face, subtables);
  if (subtables.length === 0) return;
  for (let left = -1, right = 0; right < ids.length; right++) {
    // Kerning looks past marks, and must not come between one and its letter.
    if (advances[right] === 0) continue;
    if (left >= 0)
      advances[forwards ? right - 1 : left] += face.scale(kernOf(table, subtables, ids[left], ids[right]));
    left = right;
  }
}

function kernsByGpos({ sfnt }: Face): boolean {
  const gpos = sfnt.find('GPOS');
  const list = gpos?.u16(6);
  if (!gpos || !list) return false;
  return Array.from({ length: gpos.u16(list) }, (_, index) => gpos.tagAt(list + 2 + 6 * index)).includes(
    'kern',
  );
}

/** A table that is cut short gives the pairs that it has. */
function readSubtables(table: Table): Pairs[] {
  const { length } = table.bytes;
  if (length < LAYOUTS.apple.first) return [];
  const isApple = table.u16(0) === 1;
  const { first, header, coverage } = LAYOUTS[isApple ? 'apple' : 'microsoft'];
  const subtables: Pairs[] = [];
  for (let left = table.u16(first - 2), start = first; left > 0 && start + header + 8 <= length; left--) {
    const at = start + header + 8;
    const count = Math.min(table.u16(start + header), Math.floor((length - at) / PAIR_SIZE));
    if (table.u16(start + 4) === coverage) subtables.push({ at, count });
    start += isApple ? table.u32(start) : table.u16(start + 2);
  }
  return subtables;
}

function kernOf(table: Table, subtables: readonly Pairs[], left: number, right: number): number {
  let sum = 0;
  for (const { at, count } of subtables) {
    const from = table.search(at, count, PAIR_SIZE, left);
    const to = table.search(at, count, PAIR_SIZE, left + 1);
    const found = from + table.search(at + from * PAIR_SIZE + 2, to - from, PAIR_SIZE, right);
    const record = at + found * PAIR_SIZE;
    if (found < to && table.u16(record + 2) === right) sum += table.i16(record + 4);
  }
  return sum;
}
