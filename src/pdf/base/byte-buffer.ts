import { QuoinError } from './errors.js';

const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const SCALES = [1, 10, 100, 1000, 10_000, 100_000, 1_000_000];

/** Centred things often lie on a tie, where the order in which their place was summed must not decide. */
export function roundSteadily(value: number): number {
  return Math.floor(value + 0.500_001);
}

/** A growable run of bytes that PDF syntax is written straight into. */
export class ByteBuffer {
  /** Hot loops may write here directly after `reserve`, and then advance `length`. */
  data: Uint8Array;
  length = 0;

  constructor(capacity = 1024) {
    this.data = new Uint8Array(capacity);
  }

  /** Makes room for `count` more bytes and returns the array to write them to. */
  reserve(count: number): Uint8Array {
    if (this.length + count > this.data.length) {
      const grown = new Uint8Array(Math.max(this.data.length * 2, this.length + count));
      grown.set(this.view());
      this.data = grown;
    }
    return this.data;
  }

  byte(value: number): this {
    this.reserve(1)[this.length++] = value;
    return this;
  }

  bytes(values: Uint8Array): this {
    this.reserve(values.length).set(values, this.length);
    this.length += values.length;
    return this;
  }

  /** Writes one byte for each character: for syntax, never for users' text. */
  ascii(text: string): this {
    const data = this.reserve(text.length);
    let at = this.length;
    for (let i = 0; i < text.length; i++) data[at++] = text.charCodeAt(i);
    this.length = at;
    return this;
  }

  /** Writes a finite number with at most `decimals` (0 to 6) places, and no exponent (ISO 32000-2, 7.3.3). */
  number(value: number, decimals = 3): this {
    let scale = SCALES[decimals];
    const scaled = roundSteadily(Math.abs(value) * scale);
    if (!(scaled < 2 ** 31)) return this.ascii(largeNumber(value, decimals));
    const data = this.reserve(13);
    let at = this.length;
    if (value < 0 && scaled > 0) data[at++] = MINUS;
    let whole = (scaled / scale) | 0;
    let fraction = (scaled - whole * scale) | 0;
    const start = at++;
    for (let rest = whole; rest > 9; rest = (rest / 10) | 0) at++;
    for (let digit = at - 1; digit >= start; digit--, whole = (whole / 10) | 0)
      data[digit] = ZERO + (whole % 10);
    if (fraction > 0) data[at++] = POINT;
    while (fraction > 0) {
      scale = (scale / 10) | 0;
      data[at++] = ZERO + ((fraction / scale) | 0);
      fraction %= scale;
    }
    this.length = at;
    return this;
  }

  /** The bytes so far, valid until the next write. */
  view(): Uint8Array {
    return this.data.subarray(0, this.length);
  }

  /** A copy of the bytes so far; the buffer starts again. */
  take(): Uint8Array {
    const bytes = this.data.slice(0, this.length);
    this.length = 0;
    return bytes;
  }
}

function largeNumber(value: number, decimals: number): string {
  if (!Number.isFinite(value)) {
    throw new QuoinError('bad-number', `${value} cannot be written to a PDF.`, 'Use a finite number.');
  }
  return Number.isInteger(value) ? BigInt(value).toString() : String(Number(value.toFixed(decimals)));
}
