import type { PdfDict } from './objects.js';

/** A stream's bytes, or a function that gives them when they are needed. */
export type StreamSource = Uint8Array | (() => Uint8Array | Promise<Uint8Array> | AsyncIterable<Uint8Array>);

/** A dictionary followed by bytes (ISO 32000-2, 7.3.8). */
export class PdfStream {
  /**
   * `source` holds the bytes as the dictionary's `Filter` describes them. The writer sets `Length`,
   * and compresses a stream that has no `Filter`.
   */
  constructor(
    readonly dict: PdfDict,
    readonly source: StreamSource,
  ) {}
}
