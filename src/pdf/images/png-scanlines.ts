import { predict, sampleAt, unpredict } from '../filters/predictor.js';
import { type PdfDict, pdfDict } from '../objects/objects.js';
import { ImageFault } from './fault.js';

export interface Geometry {
  readonly width: number;
  readonly height: number;
  readonly channels: number;
  /** Bits for each sample. */
  readonly depth: number;
}

/** Rows of samples, each after a byte that names its filter: the layout of PNG, and of PDF's predictor 15. */
export interface Scanlines extends Geometry {
  readonly data: Uint8Array;
}

interface Pass extends Geometry {
  readonly left: number;
  readonly top: number;
  readonly across: number;
  readonly down: number;
}

const LAST_FILTER = 4;

/** Values of a stream's `Predictor` (ISO 32000-2, table 10). */
const PREDICTORS = { none: 10, up: 12, any: 15 };

/** Adam7: each pass's first column and row, and its steps across and down. */
const PASSES = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

/** The bytes in a row, its filter byte included. */
export function strideOf({ width, channels, depth }: Geometry): number {
  return 1 + Math.ceil((width * channels * depth) / 8);
}

export function sizeOf(geometry: Geometry): number {
  return strideOf(geometry) * geometry.height;
}

export function interlacedSizeOf(geometry: Geometry): number {
  return passesOf(geometry).reduce((size, pass) => size + sizeOf(pass), 0);
}

export function blankScanlines({ width, height, channels, depth }: Geometry): Scanlines {
  return { width, height, channels, depth, data: new Uint8Array(sizeOf({ width, height, channels, depth })) };
}

export function checkFilters(lines: Scanlines): void {
  for (let row = 0, stride = strideOf(lines); row < lines.data.length; row += stride) {
    if (lines.data[row] > LAST_FILTER)
      throw new ImageFault(`a row of the PNG has the unknown filter ${lines.data[row]}`);
  }
}

/** The `DecodeParms` that describe scanlines of this geometry. */
export function predictorOf(
  { width, channels, depth }: Geometry,
  method: keyof typeof PREDICTORS = 'any',
): PdfDict {
  return pdfDict({
    Predictor: PREDICTORS[method],
    Colors: channels,
    BitsPerComponent: depth,
    Columns: width,
  });
}

/** The samples themselves, in rows without a filter byte. */
export function unfiltered(lines: Scanlines): Uint8Array {
  return unpredict(lines.data, predictorOf(lines));
}

/** Puts the seven passes of an interlaced image together. */
export function deinterlace(geometry: Geometry, passes: Uint8Array): Scanlines {
  const rowSize = strideOf(geometry) - 1;
  const whole = new Uint8Array(rowSize * geometry.height);
  let at = 0;
  for (const pass of passesOf(geometry)) {
    const lines = { ...pass, data: passes.subarray(at, at + sizeOf(pass)) };
    checkFilters(lines);
    const samples = unfiltered(lines);
    for (let y = 0; y < pass.height; y++) {
      const target = whole.subarray((pass.top + y * pass.down) * rowSize);
      scatterRow(pass, samples.subarray(y * (strideOf(pass) - 1)), target);
    }
    at += sizeOf(pass);
  }
  // Differences compress better than colours do, but not better than palette indices.
  return { ...geometry, data: predict(whole, predictorOf(geometry, geometry.channels > 1 ? 'up' : 'none')) };
}

/**
 * `count` channels from `first` on, as an image of their own. A filter relates each byte only to the same
 * byte of neighbouring pixels, so the rows stay filtered as the encoder chose.
 */
export function extractChannels(lines: Scanlines, first: number, count: number): Scanlines {
  const part = blankScanlines({ ...lines, channels: count });
  const source = lines.data;
  const target = part.data;
  const sampleSize = lines.depth / 8;
  const step = lines.channels * sampleSize;
  const size = count * sampleSize;
  const stride = strideOf(lines);
  for (let row = 0, to = 0; row < source.length; row += stride) {
    target[to++] = source[row];
    for (let from = row + 1 + first * sampleSize; from < row + stride; from += step) {
      for (let i = 0; i < size; i++) target[to++] = source[from + i];
    }
  }
  return part;
}

/** The passes that hold any pixels. */
function passesOf(geometry: Geometry): Pass[] {
  return PASSES.map(([left, top, across, down]) => {
    const width = Math.ceil((geometry.width - left) / across);
    const height = Math.ceil((geometry.height - top) / down);
    return { ...geometry, width, height, left, top, across, down };
  }).filter(({ width, height }) => width > 0 && height > 0);
}

function scatterRow(
  { width, channels, depth, left, across }: Pass,
  row: Uint8Array,
  target: Uint8Array,
): void {
  const size = (channels * depth) >> 3;
  for (let x = 0, column = left; x < width; x++, column += across) {
    const bit = column * depth;
    if (depth < 8) target[bit >>> 3] |= sampleAt(row, 0, x, depth) << (8 - depth - (bit & 7));
    else for (let i = 0; i < size; i++) target[column * size + i] = row[x * size + i];
  }
}
