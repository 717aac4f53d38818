import type { Extent } from '../length.js';
import type { LayoutBox } from '../protocol.js';
import type { AxisItem } from './solve.js';

export const ALIGNMENTS = ['stretch', 'start', 'center', 'end', 'baseline'] as const;
export type Alignment = (typeof ALIGNMENTS)[number];

export interface FlexItem {
  readonly box: LayoutBox;
  readonly grow: number;
  readonly shrink: number;
  /** Absent for the content's own size. */
  readonly basis: Extent | undefined;
  readonly align: Alignment;
  /** Which margins on the main axis are automatic, in the axis's direction. */
  readonly auto: AxisItem['auto'];
}

export interface FlexOptions {
  readonly wrap: boolean;
  /** The main axis runs from the right, or from the bottom. */
  readonly reverse: boolean;
  readonly justify: Justification;
  readonly rowGap: number;
  readonly columnGap: number;
}

/** The share of the spare cross size that goes before an item. */
export function crossShare(align: Alignment): number {
  return align === 'center' ? 0.5 : align === 'end' ? 1 : 0;
}

/** The room that an item asks for when a line is filled. */
export function outerSize({ basis, min, before, after }: AxisItem): number {
  return before + Math.max(basis, min) + after;
}

export const JUSTIFICATIONS = [
  'start',
  'center',
  'end',
  'space-between',
  'space-around',
  'space-evenly',
] as const;
export type Justification = (typeof JUSTIFICATIONS)[number];
