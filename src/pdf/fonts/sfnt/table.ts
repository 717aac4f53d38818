/** A part of a font file, read big-endian. Reading outside it throws, so damage never passes as zeros. */
export class Table {
  constructor(
    readonly tag: string,
    readonly bytes: Uint8Array,
  ) {}

  u8(at: number): number {
    this.require(at, 1);
    return this.bytes[at];
  }

  u16(at: number): number {
    this.require(at, 2);
    return (this.bytes[at] << 8) | this.bytes[at + 1];
  }

  i16(at: number): number {
    return (this.u16(at) << 16) >> 16;
  }

  u32(at: number): number {
    return this.u16(at) * 0x10000 + this.u16(at + 2);
  }

  u24(at: number): number {
    return this.u8(at) * 0x10000 + this.u16(at + 1);
  }

  /** A 16.16 number. */
  fixed(at: number): number {
    return this.i16(at) + this.u16(at + 2) / 0x10000;
  }

  tagAt(at: number): string {
    return String.fromCharCode(...this.slice(at, 4));
  }

  slice(at: number, length: number): Uint8Array {
    this.require(at, length);
    return this.bytes.subarray(at, at + length);
  }

  /** Where the 16-bit offset at `base + field`, which counts from `base`, points. */
  follow(base: number, field: number): number {
    return base + this.u16(base + field);
  }

  /** The index of the first of `count` sorted records whose 16-bit key is at least `key`; else `count`. */
  search(at: number, count: number, stride: number, key: number): number {
    let low = 0;
    for (let high = count; low < high; ) {
      const middle = (low + high) >> 1;
      if (this.u16(at + middle * stride) < key) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  require(at: number, length: number): void {
    if (at < 0 || length < 0 || at + length > this.bytes.length)
      throw new Error(`its "${this.tag}" table is damaged`);
  }
}
