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
    const scaled = roundSteadily(Math.abs(value) * SCALES[decimals]);
    if (!(scaled < 2 ** 31)) return this.ascii(largeNumber(value, decimals));
    return this.fixed((value < 0 ? -scaled : scaled) | 0, decimals);
  }

  /** Writes a whole count of units, where the unit is the last of `decimals` places. */
  fixed(units: number, decimals: number): this {
    if ((units | 0) !== units || units === -(2 ** 31))
      return this.ascii(largeNumber(units / SCALES[decimals], decimals));
    const data = this.reserve(13);
    let rest = units | 0;
    let places = decimals;
    if (rest < 0) {
      data[this.length++] = MINUS;
      rest = -rest;
    }
    for (; places > 0 && rest % 10 === 0; places--) rest = (rest / 10) | 0;
    let digits = 1;
    for (let left = rest; left > 9; left = (left / 10) | 0) digits++;
    const start = this.length;
    this.length += places === 0 ? digits : Math.max(digits, places + 1) + 1;
    const point = places === 0 ? -1 : this.length - 1 - places;
    for (let at = this.length - 1; at >= start; at--) {
      if (at === point) data[at] = POINT;
      else {
        data[at] = ZERO + (rest % 10);
        rest = (rest / 10) | 0;
      }
    }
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
