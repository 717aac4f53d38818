import { Table } from '../sfnt/table.js';

/** Reads a part of a WOFF2 file from start to end. */
export class Cursor {
  at = 0;
  readonly #table: Table;

  constructor(tag: string, bytes: Uint8Array) {
    this.#table = new Table(tag, bytes);
  }

  u8(): number {
    return this.#table.u8(this.at++);
  }

  u16(): number {
    return this.u8() * 0x100 + this.u8();
  }

  u32(): number {
    return this.u16() * 0x10000 + this.u16();
  }

  take(length: number): Uint8Array {
    this.at += length;
    return this.#table.slice(this.at - length, length);
  }

  /** The format's 255UInt16. */
  shortNumber(): number {
    const code = this.u8();
    if (code < 253) return code;
    return code === 253 ? this.u16() : this.u8() + (code === 255 ? 253 : 506);
  }

  /** The format's UIntBase128. */
  longNumber(): number {
    let value = 0;
    for (let byte = 0x80; byte & 0x80; value = value * 0x80 + (byte & 0x7f)) byte = this.u8();
    return value;
  }
}
