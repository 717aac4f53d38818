import type { FaceStyle } from '../font.js';
import type { Table } from './table.js';

export const NameId = { family: 1, style: 2, full: 4, postScript: 6, typographicFamily: 16 };
const MACINTOSH = 1;
const WIDTH_CLASSES = [100, 50, 62.5, 75, 87.5, 100, 112.5, 125, 150, 200];
const ITALIC_OR_OBLIQUE = 0x201;
const BOLD = 0x20;
const MAC_STYLE = { at: 44, bold: 1, italic: 2 };

/** A variable font's axis. */
export interface Axis {
  readonly min: number;
  readonly default: number;
  readonly max: number;
}

/** The entries of a `name` table that have this number, in every language. */
export function readNames(table: Table | undefined, id: number): string[] {
  const names = new Set<string>();
  for (let record = 6; table && record < 6 + 12 * table.u16(2); record += 12) {
    if (table.u16(record + 6) !== id) continue;
    const start = table.u16(4) + table.u16(record + 10);
    const step = table.u16(record) === MACINTOSH ? 1 : 2;
    let name = '';
    for (let at = start; at + step <= start + Math.min(table.u16(record + 8), 512); at += step)
      name += String.fromCharCode(step === 1 ? table.u8(at) : table.u16(at));
    // The Macintosh encodings agree with Unicode only on ASCII.
    if (step === 2 || /^[ -~]+$/.test(name)) names.add(name);
  }
  return [...names];
}

/** `name` with only what a PostScript name may hold. */
export function toPostScriptName(name: string): string {
  return name.replace(/[^!-~]|[[\](){}<>/%]/g, '').slice(0, 63) || 'Unnamed';
}

/** Older Macintosh fonts have no `OS/2` table, and say in `head` whether they are bold or italic. */
export function readStyle(os2: Table | undefined, head: Table | undefined): FaceStyle {
  if (!os2 || os2.bytes.length < 64) {
    const style = head?.u16(MAC_STYLE.at) ?? 0;
    return {
      weight: style & MAC_STYLE.bold ? 700 : 400,
      italic: (style & MAC_STYLE.italic) !== 0,
      stretch: 100,
    };
  }
  return {
    weight: Math.max(os2.u16(4) || 400, os2.u16(62) & BOLD ? 600 : 1),
    italic: (os2.u16(62) & ITALIC_OR_OBLIQUE) !== 0,
    stretch: WIDTH_CLASSES[os2.u16(6)] ?? 100,
  };
}

/** The axes of an `fvar` table, by tag. */
export function readAxes(fvar: Table | undefined): Map<string, Axis> {
  const axes = new Map<string, Axis>();
  for (let i = 0; fvar && i < fvar.u16(8); i++) {
    const at = fvar.u16(4) + i * fvar.u16(10);
    axes.set(fvar.tagAt(at), {
      min: fvar.fixed(at + 4),
      default: fvar.fixed(at + 8),
      max: fvar.fixed(at + 12),
    });
  }
  return axes;
}
