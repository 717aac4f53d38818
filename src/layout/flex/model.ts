import type { Extent } from '../length.js';
import type { BreakRule, LayoutBox } from '../protocol.js';
import type { AxisItem } from './solve.js';

export const ALIGNMENTS = ['stretch', 'start', 'center', 'end', 'baseline'] as const;
export type Alignment = (typeof ALIGNMENTS)[number];

export const JUSTIFICATIONS = [
  'start',
  'center',
  'end',
  'space-between',
  'space-around',
  'space-evenly',
] as const;
export type Justification = (typeof JUSTIFICATIONS)[number];

export interface FlexItem {
  readonly box: LayoutBox;
  readonly grow: number;
  readonly shrink: number;
  /** Absent for the content's own size. */
  readonly basis: Extent | undefined;
  /** Limits on its width in a row. */
  readonly minWidth?: Extent;
  readonly maxWidth?: Extent;
  readonly breakAfter?: BreakRule;
  /** It stands for its `breakBefore`, and has no place in a line. */
  readonly isBreak?: boolean;
  readonly align: Alignment;
  /** Which margins on the main axis are automatic, in the axis's direction. */
  readonly auto: AxisItem['auto'];
}

export interface FlexSettings {
  readonly wrap: boolean;
  /** The main axis runs from the right, or from the bottom. */
  readonly reverse: boolean;
  readonly justify: Justification;
  /** A percentage is of the box's width. */
  readonly rowGap: Extent;
  readonly columnGap: Extent;
}

/** The share of the spare cross size that goes before an item. */
export function crossShare(align: Alignment): number {
  return align === 'center' ? 0.5 : align === 'end' ? 1 : 0;
}

/** The room that an item asks for when a line is filled. */
export function outerSize({ basis, min, max = basis, before, after }: AxisItem): number {
  return before + Math.max(Math.min(basis, max), min) + after;
}
