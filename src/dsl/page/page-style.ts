import type { Drawing } from '../../layout/boxes/drawn.js';
import { NUMBER_STYLES, type NumberStyle } from '../../layout/numerals.js';
import type { PageInfo } from '../../layout/pages/page.js';
import type { ColorInput } from '../../pdf/canvas/color.js';
import type { Parsed } from '../../pdf/options/parse.js';
import {
  arrayOf,
  boolean,
  callback,
  choice,
  either,
  integer,
  mapped,
  name,
  record,
  unchecked,
} from '../../pdf/options/values.js';
import type { ImageSource } from '../builders/image.js';
import { length, points, sides, signedLength } from '../style/lengths.js';
import type { Length, Sides } from '../style/types.js';
import type { Box, Children } from '../tree/nodes.js';
import { type PageSizeName, pageSize } from './sizes.js';

/** The same on every page, or a function of the page. `null` removes an inherited one. */
export type PageFurniture = Children | ((info: PageInfo) => Children);

/** A rectangle or a polygon, from the page's top left corner. */
export type PageShape =
  | { readonly x: Length; readonly y: Length; readonly width: Length; readonly height: Length }
  | readonly (readonly [x: Length, y: Length])[];

/** What a page looks like. A named page style starts from the composer's `page`. */
export interface PageStyle {
  /** A name, or width and height. A height of `'auto'` makes the page as tall as its content. The default is A4. */
  readonly size?: PageSizeName | Lowercase<PageSizeName> | readonly [width: Length, height: Length];
  readonly orientation?: 'portrait' | 'landscape';
  /** Blank paper round the header, the body and the footer. The default is 36. */
  readonly margin?: Sides<Length>;
  /** Swaps the left and right margins on even pages, so that the left one is the inner. */
  readonly mirrorMargins?: boolean;
  /** How far the sheet reaches past the trimmed page on each side. */
  readonly bleed?: Length;
  /** It is measured on each page, and the body starts below it. */
  readonly header?: PageFurniture;
  readonly footer?: PageFurniture;
  /** Between the header and the body. The default is 14. */
  readonly headerGap?: Length;
  readonly footerGap?: Length;
  /** Set over the middle of the page. A string takes the named style `watermark`. */
  readonly watermark?: PageFurniture;
  /** A colour, a box, or a picture such as a page of a PDF, that fills the sheet under everything else. */
  readonly background?: ColorInput | Box | ImageSource | null;
  /** Draws on the whole page, under the content. */
  readonly template?: Drawing | null;
  /** The body's own shape, in place of what the margins leave. */
  readonly frame?: PageShape;
  /** Shapes that the body flows round. */
  readonly exclusions?: readonly PageShape[];
  /** The page style of the following page. The default is this one. */
  readonly next?: string;
}

/** How a run of pages starts. Giving `pageNumber` or `numberStyle` starts a section, numbered afresh. */
export interface NewPageOptions {
  /** The first page's number. The default is 1. */
  readonly pageNumber?: number;
  readonly numberStyle?: NumberStyle;
  /** Starts on a left-hand or right-hand page, after a blank one if need be. */
  readonly side?: 'left' | 'right';
}

const corners = arrayOf(arrayOf(signedLength, 2, 2), 3, 10_000);
const rect = mapped(
  record({ x: signedLength, y: signedLength, width: length, height: length }),
  ({ x, y, width, height }) => x && y && width && height && { x, y, width, height },
);
const shape = either(rect, corners);
export type ShapeValue = NonNullable<ReturnType<typeof shape.parse>>;

export const PAGE_OPTIONS = {
  size: pageSize,
  orientation: choice('portrait', 'landscape'),
  margin: sides(length),
  mirrorMargins: boolean,
  bleed: points,
  header: unchecked<PageFurniture>(),
  footer: unchecked<PageFurniture>(),
  headerGap: length,
  footerGap: length,
  watermark: unchecked<PageFurniture>(),
  background: unchecked<ColorInput | Box | ImageSource | null>(),
  template: either(callback<Drawing>(), {
    expected: 'null',
    schema: undefined,
    parse: (value: unknown) => (value === null ? null : undefined),
  }),
  frame: shape,
  exclusions: arrayOf(shape),
  next: name,
} satisfies Record<keyof PageStyle, unknown>;
export type PageSpec = Parsed<typeof PAGE_OPTIONS>;

export const NEW_PAGE_OPTIONS = {
  pageNumber: integer(1),
  numberStyle: choice(...NUMBER_STYLES),
  side: choice('left', 'right'),
} satisfies Record<keyof NewPageOptions, unknown>;
