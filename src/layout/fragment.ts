import type { Canvas } from '../pdf/canvas/canvas.js';
import type { GlyphRun } from '../pdf/fonts/font.js';
import type { Matrix } from '../pdf/images/image.js';
import type { PageContext } from './paint/context.js';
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
  /** The builder that made it, such as `'text'`. */
  readonly type: string;
  /** A standard structure type (ISO 32000-2, 14.8.4), `'Artifact'`, or none for a mere container. */
  readonly role: string | undefined;
  readonly id?: string;
  readonly alt?: string;
  readonly lang?: string;
  /** Standard structure attributes by name, such as `RowSpan`, `Scope` or `ListNumbering`. */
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
  readonly clip?: boolean;
  readonly opacity?: number;
  /** Takes the items' coordinates to the fragment's. */
  readonly transform?: Matrix;
  /** The items are placed from the page's corner, not the fragment's. */
  readonly onPage?: boolean;
  /** The name of an optional content group. */
  readonly layer?: string;
  /** A copy of content that was shown before, such as a table's head: an artifact whose anchors do not count. */
  readonly repeated?: boolean;
}

export const EMPTY_FRAGMENT: Fragment = { width: 0, height: 0, items: [], baseline: undefined };

export function place(fragment: Fragment, x: number, y: number): Child {
  return { kind: 'child', x, y, fragment };
}
