import type { Size, Space } from '../protocol.js';
import type { Setting } from './setting.js';

/**
 * How many of the `fitting` lines that a region has room for stay in it, when the paragraph is split.
 * `total` need count no further than the lines that widows ask for.
 */
export function linesKept(fitting: number, total: number, { style }: Setting, { atTop }: Space): number {
  const kept = Math.min(fitting, total - Math.max(1, style.widows));
  if (kept >= Math.max(1, style.orphans)) return kept;
  return atTop ? Math.min(fitting, total - 1) : 0;
}

/** The size in which some would stay, where the fitting lines end at `bottom`. */
export function sizeToSplit(
  fitting: number,
  total: number,
  bottom: number,
  { style, lineHeight }: Setting,
  { width }: Space,
): Size {
  const wanted = total < style.orphans + style.widows ? total : style.orphans;
  return { width, height: bottom + Math.max(0, wanted - fitting) * lineHeight };
}
