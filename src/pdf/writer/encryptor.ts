import type { PdfDict, PdfObject, PdfRef } from '../objects/objects.js';
import type { StreamData } from '../objects/stream.js';
import type { PdfString } from '../objects/string.js';
import type { PdfVersion } from './file-layout.js';

/**
 * Transforms strings and streams on their way into a file (ISO 32000-2, 7.6). It is not asked about what must
 * stay as it is: its own dictionary, the trailer, cross-reference streams, signatures' values, and strings in
 * object streams.
 */
export interface Encryptor {
  /** The trailer's `Encrypt` entry. */
  readonly dict: PdfDict;
  /** The first half of the file's ID. Keys depend on it, so it cannot wait for the content. */
  readonly fileId: Uint8Array;
  /** The first PDF version that has this encryption. The writer raises a lower one to it. */
  readonly leastVersion?: PdfVersion;
  /** What the catalog's `Extensions` must declare in a file older than PDF 2.0. */
  readonly extensions?: PdfDict;
  /** Whether an object may go into an object stream. By default all may. */
  mayPack?(object: PdfObject): boolean;
  /** `owner` is the indirect object that holds the string. */
  string(string: PdfString, owner: PdfRef): Uint8Array;
  /** Gets the data after all filters. It may change `dict`, which is a copy. */
  stream(data: StreamData, owner: PdfRef, dict: PdfDict): StreamData;
}
