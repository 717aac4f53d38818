import type { Matrix } from '../canvas/matrix.js';
import { type PdfEntries, type PdfObject, pdfDict, pdfName } from '../objects/objects.js';
import type { ObjectStore } from '../objects/store.js';
import { PdfStream } from '../objects/stream.js';
import { PdfString } from '../objects/string.js';
import { type Components, colorSpace } from './color-space.js';
import type { Image } from './image.js';

/** Pixels for each inch, along the stored rows and columns. */
export type Resolution = readonly [x: number, y: number];

/** Encoded samples, and the entries of an image dictionary that say how to decode them. */
export interface Samples {
  readonly data: Uint8Array;
  readonly entries: PdfEntries;
}

/** What a decoder finds in a file of pixels. */
export interface Raster {
  readonly width: number;
  readonly height: number;
  readonly color: Samples;
  readonly alpha?: Samples;
  /** Of each colour: for an image with a palette, of the palette's. */
  readonly components: Components;
  readonly palette?: Uint8Array;
  readonly profile: Uint8Array | undefined;
  readonly resolution: Resolution | undefined;
  /** EXIF's number, from 1 to 8. */
  readonly orientation: number | undefined;
}

/** CSS's, which makes a pixel 0.75 pt. */
const DEFAULT_RESOLUTION: Resolution = [96, 96];

/** For each EXIF orientation, what turns the stored picture upright. */
const ORIENTATIONS: readonly Matrix[] = [
  [1, 0, 0, 1, 0, 0],
  [-1, 0, 0, 1, 1, 0],
  [-1, 0, 0, -1, 1, 1],
  [1, 0, 0, -1, 0, 1],
  [0, -1, -1, 0, 1, 1],
  [0, -1, 1, 0, 0, 1],
  [0, 1, 1, 0, 0, 0],
  [0, 1, -1, 0, 1, 0],
];

/** `undefined` for what encoders write when they know no resolution, such as 0 or 1. */
export function plausibleResolution(x: number, y: number): Resolution | undefined {
  if (!(Math.min(x, y) >= 30 && Math.max(x, y) <= 10_000)) return undefined;
  // Dots for each metre are whole numbers, so 300 dpi is stored as 299.9994.
  const tidy = (dots: number): number => (Math.abs(dots - Math.round(dots)) < 0.03 ? Math.round(dots) : dots);
  return [tidy(x), tidy(y)];
}

export function rasterImage(raster: Raster, key: string): Image {
  const matrix = ORIENTATIONS[(raster.orientation ?? 1) - 1] ?? ORIENTATIONS[0];
  const [x, y] = raster.resolution ?? DEFAULT_RESOLUTION;
  const size = [(raster.width * 72) / x, (raster.height * 72) / y];
  const [width, height] = matrix[0] === 0 ? size.reverse() : size;
  return { width, height, key, matrix, embed: (store) => store.add(colorXObject(store, raster)) };
}

function colorXObject(store: ObjectStore, raster: Raster): PdfStream {
  const { alpha, palette } = raster;
  const base = colorSpace(store, raster.components, raster.profile);
  const space = palette ? [pdfName('Indexed'), base, palette.length / 3 - 1, new PdfString(palette)] : base;
  const stream = xObject(raster, raster.color, space);
  if (alpha) stream.dict.set('SMask', store.add(xObject(raster, alpha, pdfName('DeviceGray'))));
  return stream;
}

function xObject({ width, height }: Raster, { data, entries }: Samples, space: PdfObject): PdfStream {
  const common = { Type: pdfName('XObject'), Subtype: pdfName('Image'), Width: width, Height: height };
  return new PdfStream(pdfDict({ ...common, ColorSpace: space, ...entries }), data);
}
