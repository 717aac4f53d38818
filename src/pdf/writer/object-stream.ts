import { ByteBuffer } from '../base/byte-buffer.js';
import { type PdfRef, pdfDict, pdfName } from '../objects/objects.js';
import { PdfStream } from '../objects/stream.js';

/** A reader inflates a whole object stream to get one object, so they stay modest. */
const MOST_OBJECTS = 500;
const MOST_BYTES = 128 * 1024;

/** Gathers small objects, so that they compress together (ISO 32000-2, 7.5.7). */
export class ObjectStream {
  readonly #index = new ByteBuffer();
  readonly #objects = new ByteBuffer(4096);
  #count = 0;

  constructor(readonly ref: PdfRef) {}

  get isFull(): boolean {
    return this.#count >= MOST_OBJECTS || this.#objects.length >= MOST_BYTES;
  }

  /** Adds a serialized object, and gives its index. */
  add(ref: PdfRef, syntax: Uint8Array): number {
    this.#index.fixed(ref.number, 0).ascii(' ').fixed(this.#objects.length, 0).ascii(' ');
    this.#objects.bytes(syntax).ascii('\n');
    return this.#count++;
  }

  finish(): PdfStream {
    const dict = pdfDict({ Type: pdfName('ObjStm'), N: this.#count, First: this.#index.length });
    return new PdfStream(dict, this.#index.bytes(this.#objects.view()).view());
  }
}
