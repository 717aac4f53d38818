import { PdfDict, PdfName, type PdfObject, PdfRef } from '../objects/objects.js';
import { PdfStream } from '../objects/stream.js';
import { PdfString } from '../objects/string.js';

/** Whether two objects say the same. Of streams, whose data cannot change, only the dictionaries are compared. */
export function sameObject(a: PdfObject | undefined, b: PdfObject | undefined): boolean {
  if (a === b) return true;
  if (a instanceof PdfName) return b instanceof PdfName && a.value === b.value;
  if (a instanceof PdfRef)
    return b instanceof PdfRef && a.number === b.number && a.generation === b.generation;
  if (a instanceof PdfString) return b instanceof PdfString && sameBytes(a.bytes, b.bytes);
  if (a instanceof PdfStream) return b instanceof PdfStream && sameObject(a.dict, b.dict);
  if (Array.isArray(a))
    return Array.isArray(b) && a.length === b.length && a.every((item, at) => sameObject(item, b[at]));
  if (!(a instanceof PdfDict && b instanceof PdfDict && a.size === b.size)) return false;
  for (const [key, value] of a) if (!sameObject(value, b.get(key))) return false;
  return true;
}

export function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  if (a.length !== b.length) return false;
  for (let at = 0; at < a.length; at++) if (a[at] !== b[at]) return false;
  return true;
}
