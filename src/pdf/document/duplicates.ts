import { isBytes } from '../base/bytes.js';
import { hashBytes } from '../base/hash.js';
import { PdfDict, type PdfObject, PdfRef } from '../objects/objects.js';
import { serialize } from '../objects/serialize.js';
import { PdfStream } from '../objects/stream.js';
import { sameBytes, sameObject } from './compare.js';
import type { PdfDocument } from './document.js';
import { mapRefs } from './reachable.js';

/** A font is a few levels above its file; each round shares one more level. */
const MOST_ROUNDS = 10;
/** Dictionaries that are pure values. Pages, fields, annotations and layers differ even when they look alike. */
const VALUE_TYPES = [
  'Font',
  'FontDescriptor',
  'Encoding',
  'ExtGState',
  'Pattern',
  'Halftone',
  'Mask',
  'Group',
];
const VALUE_KEYS = [
  'FunctionType',
  'ShadingType',
  'PatternType',
  'Ordering',
  'Differences',
  'ProcSet',
  'Font',
  'XObject',
];

/** For each object that equals an earlier one, that one's number. */
export async function findDuplicates(
  pdf: PdfDocument,
  numbers: Iterable<number>,
): Promise<Map<number, number>> {
  const candidates = new Map<number, PdfObject>();
  for (const number of numbers) {
    const object = pdf.objects.lookup(number) ?? null;
    if (isValue(pdf, object)) candidates.set(number, object);
  }
  const dataOwners = await groupByData(candidates);
  const duplicates = new Map<number, number>();
  const original = (number: number): number => {
    const earlier = duplicates.get(number);
    return earlier === undefined ? number : original(earlier);
  };
  for (let round = 0, before = -1; round < MOST_ROUNDS && duplicates.size > before; round++) {
    before = duplicates.size;
    const seen = new Map<string, readonly [number, PdfObject]>();
    for (const [number, object] of candidates) {
      const isStream = object instanceof PdfStream;
      if (duplicates.has(number) || (isStream && !dataOwners.has(number))) continue;
      const value = mapRefs(isStream ? object.dict : object, (ref) => new PdfRef(original(ref.number)));
      const key = `${dataOwners.get(number) ?? ''} ${serialize(value)}`;
      const twin = seen.get(key);
      if (twin && sameObject(twin[1], value)) duplicates.set(number, twin[0]);
      else seen.set(key, [number, value]);
    }
  }
  return new Map(Array.from(duplicates.keys(), (number) => [number, original(number)]));
}

function isValue(pdf: PdfDocument, object: PdfObject): boolean {
  if (object instanceof PdfStream)
    return !object.dict.has('StructParent') && !object.dict.has('StructParents');
  // A list of references may be one page's annotations; a colour space starts with a name.
  if (Array.isArray(object))
    return object.length > 0 && !(object[0] instanceof PdfRef || object[0] instanceof PdfDict);
  if (!(object instanceof PdfDict)) return object !== null;
  const type = pdf.getName(object, 'Type');
  return type ? VALUE_TYPES.includes(type) : VALUE_KEYS.some((key) => object.has(key));
}

/** For each stream whose data another has too, the first of them. Only streams of equal length are read. */
async function groupByData(candidates: ReadonlyMap<number, PdfObject>): Promise<Map<number, number>> {
  const byLength = new Map<unknown, [number, PdfStream][]>();
  for (const [number, stream] of candidates) {
    if (!(stream instanceof PdfStream) || stream.encodeWith?.length) continue;
    const length = isBytes(stream.source) ? stream.source.length : stream.dict.get('Length');
    if (typeof length !== 'number') continue;
    if (!byLength.has(length)) byLength.set(length, []);
    byLength.get(length)?.push([number, stream]);
  }
  const owners = new Map<number, number>();
  for (const group of byLength.values()) {
    const byHash = new Map<string, [number, PdfStream]>();
    for (const [number, stream] of group.length > 1 ? group : []) {
      const data = await stream.open();
      if (!isBytes(data)) continue;
      const hash = hashBytes(data);
      const [first, earlier] = byHash.get(hash) ?? [];
      const earlierData = await earlier?.open();
      if (first !== undefined && isBytes(earlierData) && sameBytes(earlierData, data))
        owners.set(first, first).set(number, first);
      else byHash.set(hash, [number, stream]);
    }
  }
  return owners;
}
