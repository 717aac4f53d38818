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

const NONE = 0;
const SUB = 1;
const UP = 2;
const AVERAGE = 3;
const PAETH = 4;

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

/** Sample number `index` of the unfiltered row whose samples start at `start`. */
export function sampleAt(data: Uint8Array, start: number, index: number, depth: number): number {
  if (depth === 8) return data[start + index];
  if (depth === 16) return (data[start + 2 * index] << 8) | data[start + 2 * index + 1];
  const bit = index * depth;
  return (data[start + (bit >>> 3)] >> (8 - depth - (bit & 7))) & ((1 << depth) - 1);
}

export function checkFilters(lines: Scanlines): void {
  for (let row = 0, stride = strideOf(lines); row < lines.data.length; row += stride) {
    if (lines.data[row] > PAETH)
      throw new ImageFault(`a row of the PNG has the unknown filter ${lines.data[row]}`);
  }
}

/** A copy whose rows hold the samples themselves. */
export function unfiltered(lines: Scanlines): Scanlines {
  const data = lines.data.slice();
  const stride = strideOf(lines);
  const step = Math.ceil((lines.channels * lines.depth) / 8);
  let above = new Uint8Array(stride - 1);
  for (let at = 0; at < data.length; at += stride) {
    const row = data.subarray(at + 1, at + stride);
    unfilterRow(data[at], row, above, step);
    data[at] = NONE;
    above = row;
  }
  return { ...lines, data };
}

/** Puts the seven passes of an interlaced image together. */
export function deinterlace(geometry: Geometry, passes: Uint8Array): Scanlines {
  const whole = blankScanlines(geometry);
  const stride = strideOf(whole);
  let at = 0;
  for (const pass of passesOf(geometry)) {
    const filtered = { ...pass, data: passes.subarray(at, at + sizeOf(pass)) };
    checkFilters(filtered);
    const lines = unfiltered(filtered);
    for (let y = 0; y < pass.height; y++) {
      const target = (pass.top + y * pass.down) * stride + 1;
      scatterRow(lines, y * strideOf(pass) + 1, whole.data.subarray(target), pass.left, pass.across);
    }
    at += sizeOf(pass);
  }
  // Differences compress better than colours do, but not better than palette indices.
  if (whole.channels > 1) filterUp(whole);
  return whole;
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
function passesOf(geometry: Geometry) {
  return PASSES.map(([left, top, across, down]) => {
    const width = Math.ceil((geometry.width - left) / across);
    const height = Math.ceil((geometry.height - top) / down);
    return { ...geometry, width, height, left, top, across, down };
  }).filter(({ width, height }) => width > 0 && height > 0);
}

function scatterRow(pass: Scanlines, start: number, target: Uint8Array, left: number, across: number): void {
  const { data, depth, width } = pass;
  const size = (pass.channels * depth) >> 3;
  for (let x = 0, column = left; x < width; x++, column += across) {
    const bit = column * depth;
    if (depth < 8) target[bit >>> 3] |= sampleAt(data, start, x, depth) << (8 - depth - (bit & 7));
    else for (let i = 0; i < size; i++) target[column * size + i] = data[start + x * size + i];
  }
}

function filterUp(lines: Scanlines): void {
  const { data } = lines;
  const stride = strideOf(lines);
  for (let row = data.length - stride; row > 0; row -= stride) {
    data[row] = UP;
    for (let at = row + 1; at < row + stride; at++) data[at] -= data[at - stride];
  }
}

function unfilterRow(filter: number, row: Uint8Array, above: Uint8Array, step: number): void {
  const { length } = row;
  if (filter === SUB) {
    for (let i = step; i < length; i++) row[i] += row[i - step];
  } else if (filter === UP) {
    for (let i = 0; i < length; i++) row[i] += above[i];
  } else if (filter === AVERAGE) {
    for (let i = 0; i < step; i++) row[i] += above[i] >> 1;
    for (let i = step; i < length; i++) row[i] += (row[i - step] + above[i]) >> 1;
  } else if (filter === PAETH) {
    for (let i = 0; i < step; i++) row[i] += above[i];
    for (let i = step; i < length; i++) row[i] += paeth(row[i - step], above[i], above[i - step]);
  }
}

function paeth(left: number, above: number, corner: number): number {
  const fromLeft = Math.abs(above - corner);
  const fromAbove = Math.abs(left - corner);
  const fromCorner = Math.abs(left + above - 2 * corner);
  if (fromLeft <= fromAbove && fromLeft <= fromCorner) return left;
  return fromAbove <= fromCorner ? above : corner;
}
