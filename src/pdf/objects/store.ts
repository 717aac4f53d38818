import type { PdfObject, PdfRef } from './objects.js';

/** Where indirect objects go: a file being streamed, or an opened document. */
export interface ObjectStore {
  /** A number for an object that will be `put` later. */
  reserve(): PdfRef;
  put(ref: PdfRef, object: PdfObject): void;
  /** `reserve` and `put` in one step. */
  add(object: PdfObject): PdfRef;
}
