import type { Canvas } from '../pdf/canvas/canvas.js';
import type { Matrix } from '../pdf/canvas/matrix.js';
import type { GlyphRun } from '../pdf/fonts/font.js';
import type { PageContext } from './paint/context.js';
import type { Place } from './place.js';
import type { TextStyle } from './text/style.js';

/** The piece of a box that lands in one region. Its origin is the top left corner, and y grows downwards. */
export interface Fragment {
  readonly width: number;
  readonly height: number;
  /** In reading order, which is also painting order. */
  readonly items: readonly Item[];
  /** The first line's baseline, if there is a line. */
  readonly baseline: number | undefined;
  /** What this is a piece of, when that means something to a reader. */
  readonly piece?: Piece;
  readonly effects?: Effects;
  /** The same content in a taller box, where fill or border would show it. It saves laying the content out again. */
  readonly stretch?: (height: number) => Fragment;
}

export type Item = Child | TextItem | Graphic | Mark;

export interface Child {
  readonly kind: 'child';
  readonly x: number;
  readonly y: number;
  readonly fragment: Fragment;
}

/** Glyphs on a baseline at `y`. */
export interface TextItem extends GlyphRun {
  readonly kind: 'text';
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly style: TextStyle;
  /** What it copies as, if not as its own text: a soft hyphen, say, for one that is there only as the line breaks. */
  readonly copiesAs?: string;
  /** What is painted in its place so that it copies rightly, each at an `x` from this one's. */
  readonly painted?: readonly TextItem[];
}

export interface Rect {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** Anything drawn that is not flowed text. */
export interface Graphic extends Rect {
  readonly kind: 'graphic';
  /** Decoration is a rule or a fill, which a screen reader skips. */
  readonly decoration: boolean;
  /** `area` is the graphic's rectangle on the canvas: x and y are its bottom left corner, and y grows upwards. */
  draw(canvas: Canvas, area: Rect, page: PageContext): void;
}

/** An effect of content landing somewhere: a link, an anchor, rows consumed. */
export interface Mark extends Rect {
  readonly kind: 'mark';
  /** Called once the page is final. `area` is in the page's own space, with y growing upwards. */
  commit(area: Rect, page: PageContext): void;
}

/** A part of the document's logical structure. All the pieces of one box share the object. */
export interface Element {
  /** Where in a template or in code it is written. */
  readonly place?: Place;
  /** Its declarations after the cascade, for the preview. */
  readonly style?: object;
  /** The builder that made it, such as `'text'`. */
  readonly type: string;
  /** A standard structure type (ISO 32000-2, 14.8.4), `'Artifact'`, or none for a mere container. */
  readonly role: string | undefined;
  /** For messages. */
  readonly name?: () => string;
  readonly id?: string;
  readonly alt?: string;
  readonly lang?: string;
  /** Standard structure attributes by name, such as `RowSpan` or `Scope`. They are final by the last piece. */
  readonly attributes?: Readonly<Record<string, string | number>>;
}

export interface Piece {
  readonly element: Element;
  readonly first: boolean;
  readonly last: boolean;

  /** The fragment's edges, for `debug` and for inspection. */
  readonly margin?: Sides<number>;
  readonly padding?: Sides<number>;
}

export interface Sides<T> {
  readonly top: T;
  readonly right: T;
  readonly bottom: T;
  readonly left: T;
}

/** What changes how all of a fragment is painted. */
export interface Effects {
  /** Clips to the fragment, with these corner radii. */
  readonly clip?: readonly [number, number, number, number];
  readonly opacity?: number;
  /** Takes the items' coordinates to the fragment's. */
  readonly transform?: Matrix;
  /** The items are placed from this left corner of the page, not from the fragment's. */
  readonly onPage?: 'top' | 'bottom';
  /** The name of an optional content group. */
  readonly layer?: string;
  /** A copy of content that was shown before, such as a table's head: an artifact whose anchors do not count. */
  readonly repeated?: boolean;
}

export const NO_SIDES: Sides<number> = { top: 0, right: 0, bottom: 0, left: 0 };

export const REPEATED: Effects = { repeated: true };

export const EMPTY_FRAGMENT: Fragment = { width: 0, height: 0, items: [], baseline: undefined };

export function place(fragment: Fragment, x: number, y: number): Child {
  return { kind: 'child', x, y, fragment };
}

export function mapSides<T, U>(sides: Sides<T>, map: (side: T) => U): Sides<U> {
  return { top: map(sides.top), right: map(sides.right), bottom: map(sides.bottom), left: map(sides.left) };
}

/** The fragment as a piece of an element. */
export function asPiece(fragment: Fragment, piece: Piece, effects?: Effects): Fragment {
  const { width, height, baseline } = fragment;
  const items = fragment.piece || fragment.effects ? [place(fragment, 0, 0)] : fragment.items;
  return { width, height, items, baseline, piece, effects };
}

/** The baseline of a placed fragment, in its parent's coordinates. */
export function baselineOf({ y, fragment }: Child): number | undefined {
  return fragment.baseline === undefined ? undefined : y + fragment.baseline;
}

/** The smallest upright rectangle round a transformed one. */
export function boundsOf({ x, y, width, height }: Rect, [a, b, c, d, e, f]: Matrix): Rect {
  return {
    x: a * x + c * y + e + Math.min(0, a * width) + Math.min(0, c * height),
    y: b * x + d * y + f + Math.min(0, b * width) + Math.min(0, d * height),
    width: Math.abs(a * width) + Math.abs(c * height),
    height: Math.abs(b * width) + Math.abs(d * height),
  };
}
