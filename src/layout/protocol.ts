import type { Warning } from '../pdf/base/errors.js';
import type { FontSelector } from '../pdf/fonts/font.js';
import type { Fragment, Sides } from './fragment.js';
import type { Frame } from './frame.js';
import type { NumberStyle } from './numerals.js';

/**
 * Something that can be laid out. It is immutable but for caches, and obeys four laws:
 *
 * 1. The same inputs give the same result.
 * 2. Every split consumes content, so layout ends.
 * 3. The fragments hold all content exactly once and in order, whatever the sizes of the regions.
 * 4. The work for a region depends on what lands in it, not on what remains.
 *
 * Any member may signal `Pending`; the page is then laid out again.
 */
export interface LayoutBox<Resume = unknown> {
  /** Fills one region, from the start or from where an earlier split stopped. */
  layout(space: Space, resume: Resume | undefined, env: Env): Fit<Resume>;
  intrinsicWidths(env: Env): IntrinsicWidths;
  /** How the box sits among its siblings; absent for a plain block. */
  readonly placement?: Placement;
  /** The rule for a break before the box. The rule after it comes with its `Fit`, as a stream knows it late. */
  readonly breakBefore?: BreakRule | undefined;
  /** Whether the box honours `Space.frame`. Any other box is given a free rectangle. */
  readonly flowsAround?: boolean;
}

/** The part of a region that a box may fill. Its origin is the top left corner, and y grows downwards. */
export interface Space {
  readonly width: number;
  /** What is left of the region; `Infinity` when it is unbounded. */
  readonly height: number;
  /** What the box would have at the top of an empty region. */
  readonly fullHeight: number;
  /** The next region would be no better, so a box gives up its keeps, then its widows, before it refuses. */
  readonly atTop: boolean;
  /** The box's end must go to the next region: it splits at its last legal break, or refuses. */
  readonly mustSplit: boolean;
  /** The free shape, where floats or a polygon make it other than the whole rectangle. */
  readonly frame: Frame | undefined;
  /** No region follows, so forced breaks are ignored. */
  readonly sole?: boolean;
}

/** What is the same for every box on a page. */
export interface Env {
  readonly fonts: FontSelector;
  readonly page: { readonly number: number; readonly width: number; readonly height: number };
  /** Grows when pages are laid out again with other references in them. What was measured before is then stale. */
  readonly revision?: number;
  /** Nothing will look at the structure of fragments, so those that only hold structure may be left out. */
  readonly unobserved?: boolean;
  /** Reports a fact about the content, once however often it is said. What depends on a split is a mark. */
  warn(warning: Warning): void;
}

export type Fit<Resume = unknown> =
  | {
      readonly kind: 'done';
      readonly fragment: Fragment;
      readonly breakAfter?: BreakRule;
      /** The last child's margin, when it collapses with the box's own. */
      readonly marginAfter?: number;
    }
  | {
      readonly kind: 'split';
      readonly fragment: Fragment;
      readonly resume: Resume;
      readonly forced?: ForcedBreak;
    }
  | { readonly kind: 'none'; readonly why: Refusal };

/** Why nothing of a box fits. Messages are built only on failure, so names are functions. */
export interface Refusal {
  /** Such as `text "Dear customer…"`. */
  readonly box: () => string;
  readonly needed: Size;
  readonly available: Size;
  /** The refusal of the child that caused this one. */
  readonly cause?: Refusal;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface IntrinsicWidths {
  /** The narrowest that the box can be without breaking a word. */
  readonly min: number;
  /** The width at which nothing wraps. */
  readonly max: number;
}

export type BreakRule = 'avoid' | ForcedBreak;

export interface ForcedBreak {
  /** `span` leads out of columns to a box that spans them, and `columns` leads back. */
  readonly to: 'page' | 'left' | 'right' | 'column' | 'span' | 'columns';
  /** The page style to go on with. */
  readonly pageStyle?: string;
  /** Starts a section, whose pages are numbered afresh. */
  readonly numbering?: PageNumbering;
  /** Asked for in its own right, so it holds even if the page is still empty. */
  readonly explicit?: boolean;
  /** At a change between columns and a span: the spacing due there, and whether a page may not end there. */
  readonly gap?: number;
  readonly keep?: boolean;
  /** A box that spans the columns comes after this page or column break. */
  readonly spanning?: boolean;
}

export interface PageNumbering {
  readonly start: number;
  readonly style: NumberStyle;
}

/** What a stack needs to know to place a child. */
export interface Placement {
  /** In a container of this width. Margins collapse between siblings and vanish at an unforced break. */
  margin(width: number): Sides<number>;
  /** Like margins, but only ever between siblings. */
  readonly spaceBefore: number;
  readonly spaceAfter: number;
  /** The share of the spare width that goes to the left of the box. */
  readonly align: number;
  readonly float: 'left' | 'right' | undefined;
  readonly clear: 'left' | 'right' | 'both' | undefined;
  /** The share of the region's spare height that goes above the box: 1 sets it at the foot. */
  readonly sink: number;
}

/** The one tolerance for "fits", in points. */
export const TOLERANCE = 0.001;

export function fits(needed: number, available: number): boolean {
  return needed <= available + TOLERANCE;
}

/** A plain rectangle with no region after it. */
export function soleSpace(width: number, height = Number.POSITIVE_INFINITY): Space {
  return { width, height, fullHeight: height, atTop: true, mustSplit: false, frame: undefined, sole: true };
}

/** The plain rectangle that is left when `width` is taken for the width and `used` is taken off the height. */
export function innerSpace(space: Space, width: number, used: number): Space {
  const { atTop, mustSplit, sole } = space;
  return {
    width,
    height: space.height - used,
    fullHeight: space.fullHeight - used,
    atTop,
    mustSplit,
    frame: undefined,
    sole,
  };
}

/** What is left of a space from `top` down. A copy by `...` would have a shape of its own, which slows every reader. */
export function below(space: Space, top: number, atTop: boolean, frame: Frame | undefined): Space {
  const { width, fullHeight, mustSplit, sole } = space;
  return { width, height: space.height - top, fullHeight, atTop, mustSplit, frame, sole };
}

export function refuse(box: () => string, needed: Size, available: Size, cause?: Refusal): Fit<never> {
  return { kind: 'none', why: { box, needed, available, cause } };
}
