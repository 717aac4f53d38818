import type { PdfDict, PdfRef } from '../objects/objects.js';
import type { StreamData } from '../objects/stream.js';
import type { PdfString } from '../objects/string.js';

/**
 * Transforms strings and streams on their way into a file (ISO 32000-2, 7.6). It is not asked about what must
 * stay as it is: its own dictionary, the trailer, cross-reference streams, and strings in object streams.
 */
export interface Encryptor {
  /** The trailer's `Encrypt` entry. */
  readonly dict: PdfDict;
  /** The first half of the file's ID. Keys depend on it, so it cannot wait for the content. */
  readonly fileId: Uint8Array;
  /** `owner` is the indirect object that holds the string. */
  string(string: PdfString, owner: PdfRef): Uint8Array;
  /** Gets the data after all filters. It may change `dict`, which is a copy. */
  stream(data: StreamData, owner: PdfRef, dict: PdfDict): StreamData;
}
