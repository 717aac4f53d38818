import { PdfDict, type PdfObject, PdfRef } from '../objects/objects.js';
import { PdfStream } from '../objects/stream.js';
import type { ObjectTable } from './object-table.js';

/** The numbers that `roots` lead to, in the order they are met. `enters` may keep the walk out of an object. */
export function reachable(
  objects: ObjectTable,
  roots: readonly (PdfObject | undefined)[],
  enters: (number: number) => boolean = () => true,
): Set<number> {
  const numbers = new Set<number>();
  const waiting = [...roots];
  const visit = ({ number }: PdfRef): void => {
    if (numbers.has(number) || !enters(number)) return;
    numbers.add(number);
    waiting.push(objects.lookup(number));
  };
  for (const object of waiting) forEachRef(object, visit);
  return numbers;
}

/** Calls `visit` for each reference in a direct object. */
export function forEachRef(object: PdfObject | undefined, visit: (ref: PdfRef) => void): void {
  if (typeof object !== 'object' || object === null) return;
  if (object instanceof PdfRef) visit(object);
  else if (object instanceof PdfDict) for (const [, value] of object) forEachRef(value, visit);
  else if (Array.isArray(object)) for (const item of object) forEachRef(item, visit);
  else if (object instanceof PdfStream) forEachRef(object.dict, visit);
}

/** A copy of a direct object with each reference replaced. A stream's data is shared. */
export function mapRefs(object: PdfObject, replace: (ref: PdfRef) => PdfObject): PdfObject {
  if (object instanceof PdfRef) return replace(object);
  if (Array.isArray(object)) return object.map((item) => mapRefs(item, replace));
  if (object instanceof PdfStream)
    return new PdfStream(mapDictRefs(object.dict, replace), object.source, object.encodeWith);
  return object instanceof PdfDict ? mapDictRefs(object, replace) : object;
}

function mapDictRefs(dict: PdfDict, replace: (ref: PdfRef) => PdfObject): PdfDict {
  const copy = new PdfDict();
  for (const [key, value] of dict) copy.set(key, mapRefs(value, replace));
  return copy;
}

export function hasRefs(object: PdfObject): boolean {
  let found = false;
  forEachRef(object, () => {
    found = true;
  });
  return found;
}
