import { PdfDict, type PdfObject, PdfRef, pdfDict } from '../objects/objects.js';
import { PdfStream } from '../objects/stream.js';
import { PdfString } from '../objects/string.js';
import type { Encryptor } from '../writer/encryptor.js';
import { type PdfVersion, PdfWriter } from '../writer/pdf-writer.js';
import type { Sink } from '../writer/sink.js';
import type { PdfDocument } from './document.js';
import { findDuplicates } from './duplicates.js';
import { intactContainers } from './intact-containers.js';
import { mapRefs, reachable } from './reachable.js';
import type { Slot } from './revision.js';
import { refTo, trailerEntries, writeObjects } from './write-objects.js';

type Trailer = Record<string, PdfObject | undefined>;

/** Writes the document as a new file of one revision. */
export async function rewrite(
  pdf: PdfDocument,
  sink: Sink,
  encryptor: Encryptor | undefined,
  optimize: boolean,
): Promise<void> {
  if (pdf.version < '2.0')
    for (const [key, value] of encryptor?.extensions ?? [])
      pdf.ensureDict(pdf.catalog, 'Extensions').set(key, value);
  if (!(pdf.trailer.get('Root') instanceof PdfRef)) pdf.trailer.set('Root', pdf.add(pdf.catalog));
  const id = pdf.getString(pdf.getArray(pdf.trailer, 'ID')?.[0]);
  const trailer = { ...trailerEntries(pdf.trailer), Encrypt: undefined, ID: id && [new PdfString(id.bytes)] };
  await (optimize ? writeOptimized : writeAsItIs)(pdf, sink, encryptor, trailer);
}

/** Objects keep their numbers, and streams their bytes. */
async function writeAsItIs(
  pdf: PdfDocument,
  sink: Sink,
  encryptor: Encryptor | undefined,
  trailer: Trailer,
): Promise<void> {
  const { objects } = pdf;
  const dropped = onlyDiscarded(pdf, trailer);
  const kept = [...objects.slots()].filter((slot) => !slot.isFree && !dropped.has(slot.number));
  const verbatim = encryptor ? new Map<Slot, Uint8Array>() : unreadSyntax(pdf, kept);
  // Packed objects are not read for this: only loose ones can describe the file.
  const slots = kept.filter(
    (slot) => slot.location?.kind === 'packed' || verbatim.has(slot) || !describesOldFile(pdf, slot),
  );
  const version = versionFor(pdf, '1.0');
  const isPacked = version >= '1.5' && slots.some(({ location }) => location?.kind === 'packed');
  // Under new encryption, some objects must leave their object streams.
  const keepsPacking = isPacked && (!encryptor || encryptor === pdf.file.security?.encryptor);
  const containers =
    keepsPacking && !pdf.file.stored?.loader.isRepaired
      ? intactContainers(pdf, slots)
      : new Map<number, PdfStream>();
  // One stray high number must not cost a table of millions of free entries.
  const isPartial = objects.nextNumber > 2 * slots.length + 10_000;
  const size = isPartial
    ? kept.reduce((most, { number }) => Math.max(most, number), 0) + 1
    : objects.nextNumber;
  const writer = new PdfWriter(sink, {
    version,
    xref: isPacked ? 'stream' : 'table',
    encryptor,
    existing: { size, isPartial },
  });

  const items = Array.from(containers.keys(), (number): [PdfRef, number] => [new PdfRef(number), number]);
  for (const slot of slots.sort((a, b) => a.number - b.number)) {
    const { number, location } = slot;
    const syntax = verbatim.get(slot);
    if (syntax) writer.putSyntax(refTo(slot), syntax);
    else if (location?.kind === 'packed' && containers.has(location.container))
      writer.xref.setPacked(number, location.container, location.index);
    else items.push([refTo(slot), number]);
  }
  await writeObjects(writer, items, (number) => containers.get(number) ?? objects.lookup(number) ?? null);
  await writer.finish(trailer);
}

/** Only what the trailer leads to is kept, once, under new numbers. */
async function writeOptimized(
  pdf: PdfDocument,
  sink: Sink,
  encryptor: Encryptor | undefined,
  trailer: Trailer,
): Promise<void> {
  const { objects } = pdf;
  const used = reachable(objects, Object.values(trailer), (number) => objects.slotOf(number) !== undefined);
  const duplicates = await findDuplicates(pdf, used);
  const version = versionFor(pdf, '1.5');
  const writer = new PdfWriter(sink, { version, encryptor, existing: { size: 1 } });
  const refs = new Map<number, PdfRef>();
  for (const number of used) if (!duplicates.has(number)) refs.set(number, writer.reserve());
  const renumbered = (object: PdfObject): PdfObject =>
    mapRefs(object, ({ number }) => refs.get(duplicates.get(number) ?? number) ?? null);
  const items = Array.from(refs, ([number, ref]) => [ref, number] as const);
  await writeObjects(writer, items, (number) =>
    compressible(pdf, renumbered(objects.lookup(number) ?? null)),
  );
  await writer.finish(trailerEntries(renumbered(pdfDict(trailer)) as PdfDict));
}

/** Leaves it to the writer to compress a bare stream. Indexers expect metadata to stay readable. */
function compressible(pdf: PdfDocument, object: PdfObject): PdfObject {
  if (!(object instanceof PdfStream) || object.encodeWith?.length !== 0) return object;
  const staysBare =
    pdf.getName(object, 'Type') === 'Metadata' || object.dict.has('F') || object.dict.has('DecodeParms');
  return staysBare ? object : new PdfStream(object.dict, object.source);
}

/** The bytes of the objects that nobody has read, and so nobody has changed. */
function unreadSyntax(
  { file: { stored, options } }: PdfDocument,
  slots: readonly Slot[],
): Map<Slot, Uint8Array> {
  const found = new Map<Slot, Uint8Array>();
  // Whoever asks to hear of faults gets every object parsed.
  if (!stored || options.onFault) return found;
  for (const slot of slots) {
    const { number, location, object } = slot;
    // A linearization dictionary, which must go, lies in the first 1024 bytes (ISO 32000-2, F.3.3).
    if (object !== undefined || location?.kind !== 'loose' || location.offset < stored.origin + 1024)
      continue;
    const syntax = stored.loader.syntaxOf(number, location);
    if (syntax) found.set(slot, syntax);
  }
  return found;
}

function versionFor(pdf: PdfDocument, least: PdfVersion): PdfVersion {
  const { version } = pdf.file;
  return version > least ? (version as PdfVersion) : least;
}

/** The objects that removed pages and the like refer to, and nothing else does. */
function onlyDiscarded({ objects }: PdfDocument, trailer: Trailer): Set<number> {
  if (objects.discarded.length === 0) return new Set();
  const used = reachable(objects, Object.values(trailer));
  return reachable(objects, objects.discarded, (number) => !used.has(number));
}

function describesOldFile(pdf: PdfDocument, slot: Slot): boolean {
  const object = pdf.objects.load(slot);
  if (object instanceof PdfDict)
    return object.has('Linearized') || object === pdf.get(pdf.trailer, 'Encrypt');
  const type = object instanceof PdfStream ? pdf.getName(object, 'Type') : undefined;
  return type === 'XRef' || type === 'ObjStm';
}
