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
  const out = new Uint8Array(bytes.length + Math.ceil(bytes.length / rowBytes));
  let previous = above ?? new Uint8Array(Math.min(rowBytes, bytes.length));
  for (let from = 0, to = 0; from < bytes.length; from += rowBytes, to += rowBytes + 1) {
    const row = bytes.subarray(from, from + rowBytes);
    const method = predictor === BEST_PNG ? bestMethod(row, previous, pixelBytes) : predictor - FIRST_PNG;
    out[to] = method;
    for (let i = 0; i < row.length; i++)
      out[to + 1 + i] = row[i] - guess(method, row, previous, i, pixelBytes);
    previous = row;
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
  const out = new Uint8Array(bytes.length - Math.ceil(bytes.length / (rowBytes + 1)));
  let previous = above ?? new Uint8Array(Math.min(rowBytes, out.length));
  for (let from = 0, to = 0; to < out.length; from += rowBytes + 1, to += rowBytes) {
    const method = bytes[from];
    if (method > 4)
      throw corruptStream('Predicted', `row ${to / rowBytes + 1} has the unknown method ${method}`);
    const row = out.subarray(to, to + rowBytes);
    for (let i = 0; i < row.length; i++)
      row[i] = bytes[from + 1 + i] + guess(method, row, previous, i, pixelBytes);
    previous = row;
  }
  return out;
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

/** What a PNG method expects at `at`, from the bytes to the left and above. */
function guess(method: number, row: Uint8Array, previous: Uint8Array, at: number, step: number): number {
  if (method === 0) return 0;
  const up = previous[at];
  if (method === 2) return up;
  const left = at < step ? 0 : row[at - step];
  if (method === 1) return left;
  if (method === 3) return (left + up) >> 1;
  const corner = at < step ? 0 : previous[at - step];
  const fromLeft = Math.abs(up - corner);
  const fromUp = Math.abs(left - corner);
  const fromCorner = Math.abs(left + up - 2 * corner);
  if (fromLeft <= fromUp && fromLeft <= fromCorner) return left;
  return fromUp <= fromCorner ? up : corner;
}

/** The method that leaves the smallest differences, which tends to compress best. */
function bestMethod(row: Uint8Array, previous: Uint8Array, step: number): number {
  const costs = PNG_METHODS.map((method) => {
    let cost = 0;
    for (let i = 0; i < row.length; i++)
      cost += Math.abs(((row[i] - guess(method, row, previous, i, step)) << 24) >> 24);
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
      const bit = start * 8 + i * bits;
      setSample(
        out,
        bit,
        bits,
        sampleAt(bytes, bit, bits) + sign * sampleAt(original, bit - colors * bits, bits),
      );
    }
  }
  return out;
}

function sampleAt(bytes: Uint8Array, bit: number, bits: number): number {
  const at = Math.floor(bit / 8);
  if (bits === 16) return (bytes[at] << 8) | bytes[at + 1];
  return (bytes[at] >> (8 - bits - (bit % 8))) & ((1 << bits) - 1);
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
