import { QuoinError, quote } from '../base/errors.js';
import type { PdfDict } from '../objects/objects.js';
import { corruptStream, inMultiples } from './filter.js';

const TIFF = 2;
const FIRST_PNG = 10;
const BEST_PNG = 15;
const PNG_METHODS = [0, 1, 2, 3, 4];

/** The shape of the rows that a predictor works on (ISO 32000-2, 7.4.4.4). */
interface Rows {
  readonly predictor: number;
  readonly colors: number;
  readonly bits: number;
  readonly columns: number;
  readonly rowBytes: number;
  readonly pixelBytes: number;
}

/** Replaces samples by their difference from a prediction. `above` is the row before the first. */
export function predict(bytes: Uint8Array, parameters?: PdfDict, above?: Uint8Array): Uint8Array {
  const rows = rowsOf(parameters);
  if (!rows) return bytes;
  if (rows.predictor === TIFF) return applyTiff(bytes, rows, -1);
  const { predictor, rowBytes, pixelBytes } = rows;
  const stride = Math.min(rowBytes, bytes.length);
  const samples = belowRow(above, stride, bytes.length);
  samples.set(bytes, stride);
  const out = new Uint8Array(bytes.length + Math.ceil(bytes.length / rowBytes));
  for (let start = stride, to = 0; start < samples.length; start += stride) {
    const end = Math.min(start + stride, samples.length);
    const method =
      predictor === BEST_PNG ? bestMethod(samples, start, end, stride, pixelBytes) : predictor - FIRST_PNG;
    out[to++] = method;
    for (let at = start; at < end; at++)
      out[to++] = samples[at] - guess(method, samples, at, stride, at - start < pixelBytes ? 0 : pixelBytes);
  }
  return out;
}

export async function* predictPieces(
  pieces: AsyncIterable<Uint8Array>,
  parameters?: PdfDict,
): AsyncIterable<Uint8Array> {
  const rows = rowsOf(parameters);
  if (!rows) return yield* pieces;
  let above: Uint8Array | undefined;
  for await (const piece of inMultiples(pieces, rows.rowBytes)) {
    yield predict(piece, parameters, above);
    above = piece.subarray(-rows.rowBytes);
  }
}

/** Undoes `predict`. The last row may be short. */
export function unpredict(bytes: Uint8Array, parameters?: PdfDict, above?: Uint8Array): Uint8Array {
  const rows = rowsOf(parameters);
  if (!rows) return bytes;
  if (rows.predictor === TIFF) return applyTiff(bytes, rows, 1);
  const { rowBytes, pixelBytes } = rows;
  const length = bytes.length - Math.ceil(bytes.length / (rowBytes + 1));
  const stride = Math.min(rowBytes, length);
  const samples = belowRow(above, stride, length);
  for (let start = stride, from = 0; start < samples.length; start += stride) {
    const end = Math.min(start + stride, samples.length);
    const method = bytes[from++];
    if (method > 4)
      throw corruptStream('Predicted', `row ${start / stride} has the unknown method ${method}`);
    for (let at = start; at < end; at++)
      samples[at] =
        bytes[from++] + guess(method, samples, at, stride, at - start < pixelBytes ? 0 : pixelBytes);
  }
  return samples.subarray(stride);
}

export async function* unpredictPieces(
  pieces: AsyncIterable<Uint8Array>,
  parameters?: PdfDict,
): AsyncIterable<Uint8Array> {
  const rows = rowsOf(parameters);
  if (!rows) return yield* pieces;
  let above: Uint8Array | undefined;
  for await (const piece of inMultiples(pieces, rows.rowBytes + (rows.predictor === TIFF ? 0 : 1))) {
    const samples = unpredict(piece, parameters, above);
    above = samples.slice(-rows.rowBytes);
    yield samples;
  }
}

function rowsOf(parameters: PdfDict | undefined): Rows | undefined {
  const read = (key: string, fallback: number, valid: (value: number) => boolean): number => {
    const value = parameters?.get(key) ?? fallback;
    if (typeof value === 'number' && Number.isInteger(value) && valid(value)) return value;
    const hint = 'ISO 32000-2 lists the valid values in table 8.';
    throw new QuoinError('bad-filter', `A stream's ${key} cannot be ${quote(value)}.`, hint);
  };
  const predictor = read('Predictor', 1, (n) => n === 1 || n === TIFF || (n >= FIRST_PNG && n <= BEST_PNG));
  if (predictor === 1) return undefined;
  const colors = read('Colors', 1, (n) => n > 0 && n < 2 ** 16);
  const bits = read('BitsPerComponent', 8, (n) => [1, 2, 4, 8, 16].includes(n));
  const columns = read('Columns', 1, (n) => n > 0 && n < 2 ** 31);
  const pixelBytes = Math.ceil((colors * bits) / 8);
  return { predictor, colors, bits, columns, pixelBytes, rowBytes: Math.ceil((columns * colors * bits) / 8) };
}

/** Room for `length` bytes after the row that is above the first, so that every row has one above it. */
function belowRow(above: Uint8Array | undefined, stride: number, length: number): Uint8Array {
  const samples = new Uint8Array(stride + length);
  if (above) samples.set(above.subarray(0, stride));
  return samples;
}

/** What a PNG method expects at `at`, from the bytes above and `step` to the left. A row's first pixel has no step. */
function guess(method: number, samples: Uint8Array, at: number, stride: number, step: number): number {
  if (method === 0) return 0;
  const up = samples[at - stride];
  if (method === 2) return up;
  const left = step === 0 ? 0 : samples[at - step];
  if (method === 1) return left;
  if (method === 3) return (left + up) >> 1;
  const corner = step === 0 ? 0 : samples[at - stride - step];
  const fromLeft = Math.abs(up - corner);
  const fromUp = Math.abs(left - corner);
  const fromCorner = Math.abs(left + up - 2 * corner);
  if (fromLeft <= fromUp && fromLeft <= fromCorner) return left;
  return fromUp <= fromCorner ? up : corner;
}

/** The method that leaves the smallest differences, which tends to compress best. */
function bestMethod(samples: Uint8Array, start: number, end: number, stride: number, step: number): number {
  const costs = PNG_METHODS.map((method) => {
    let cost = 0;
    for (let at = start; at < end; at++) {
      const difference = samples[at] - guess(method, samples, at, stride, at - start < step ? 0 : step);
      cost += Math.abs((difference << 24) >> 24);
    }
    return cost;
  });
  return costs.indexOf(Math.min(...costs));
}

/** Adds to each sample the one to its left (`sign` 1), or subtracts it (-1). */
function applyTiff(bytes: Uint8Array, { colors, bits, columns, rowBytes }: Rows, sign: 1 | -1): Uint8Array {
  const out = Uint8Array.from(bytes);
  const original = sign === 1 ? out : bytes;
  for (let start = 0; start < bytes.length; start += rowBytes) {
    const samples = Math.min(columns * colors, Math.floor(((bytes.length - start) * 8) / bits));
    for (let i = colors; i < samples; i++) {
      const sample = sampleAt(bytes, start, i, bits) + sign * sampleAt(original, start, i - colors, bits);
      setSample(out, start * 8 + i * bits, bits, sample);
    }
  }
  return out;
}

/** Sample number `index` of the row that starts at `start`. */
export function sampleAt(data: Uint8Array, start: number, index: number, bits: number): number {
  if (bits === 8) return data[start + index];
  if (bits === 16) return (data[start + 2 * index] << 8) | data[start + 2 * index + 1];
  const bit = index * bits;
  return (data[start + Math.floor(bit / 8)] >> (8 - bits - (bit % 8))) & ((1 << bits) - 1);
}

function setSample(bytes: Uint8Array, bit: number, bits: number, value: number): void {
  const at = Math.floor(bit / 8);
  if (bits === 16) {
    bytes[at] = value >> 8;
    bytes[at + 1] = value;
    return;
  }
  const shift = 8 - bits - (bit % 8);
  const mask = ((1 << bits) - 1) << shift;
  bytes[at] = (bytes[at] & ~mask) | ((value << shift) & mask);
}
