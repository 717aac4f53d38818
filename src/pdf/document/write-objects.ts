import { isBytes } from '../base/bytes.js';
import { type PdfDict, type PdfObject, PdfRef } from '../objects/objects.js';
import { PdfStream } from '../objects/stream.js';
import type { PdfWriter } from '../writer/pdf-writer.js';
import type { Slot } from './revision.js';

/** Trailer entries that describe one cross-reference section, and not the document. */
const OF_SECTION = new Set([
  ...['Size', 'Prev', 'XRefStm', 'Type', 'W', 'Index', 'Length', 'Filter', 'DecodeParms'],
  ...['F', 'FFilter', 'FDecodeParms', 'DL', 'DocChecksum'],
]);
const FLUSH_EVERY = 128;

export function refTo({ number, generation }: Slot): PdfRef {
  return new PdfRef(number, generation);
}

export function trailerEntries(trailer: PdfDict): Record<string, PdfObject | undefined> {
  return Object.fromEntries([...trailer].filter(([key]) => !OF_SECTION.has(key)));
}

/**
 * Puts each object as `objectAt` gives it. Those that are still null go last, since reading a lazy stream
 * may fill in a reserved object, such as an attachment's size.
 */
export async function writeObjects<Item>(
  writer: PdfWriter,
  items: Iterable<readonly [PdfRef, Item]>,
  objectOf: (item: Item) => PdfObject,
): Promise<void> {
  const reserved: (readonly [PdfRef, Item])[] = [];
  let count = 0;
  for (const entry of items) {
    const object = objectOf(entry[1]);
    if (object === null) reserved.push(entry);
    else writer.put(entry[0], object);
    const isLazy = object instanceof PdfStream && !isBytes(object.source);
    if (++count % FLUSH_EVERY === 0 || isLazy) await writer.flush();
  }
  for (const [ref, item] of reserved) writer.put(ref, objectOf(item));
}
