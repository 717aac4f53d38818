import { PdfDict, type PdfObject, PdfRef, pdfDict } from '../objects/objects.js';
import { PdfStream } from '../objects/stream.js';
import { PdfString } from '../objects/string.js';
import type { Encryptor } from '../writer/encryptor.js';
import type { PdfVersion } from '../writer/file-layout.js';
import { PdfWriter } from '../writer/pdf-writer.js';
import type { Sink } from '../writer/sink.js';
import type { PdfDocument } from './document.js';
import { findDuplicates } from './duplicates.js';
import { copyPacked } from './packed.js';
import { mapRefs, reachable } from './reachable.js';
import type { Slot } from './revision.js';
import { offsetOf, unreadRuns } from './unread.js';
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
  const packed = kept.filter(isPacked);
  const loose = kept.filter((slot) => !isPacked(slot));
  const { runs, rest } = encryptor ? { runs: [], rest: loose } : unreadRuns(pdf, loose);
  // Packed objects are not read for this: only loose ones can describe the file.
  const oldXrefs = new Set(
    pdf.file.stored?.sections.filter(({ isStream }) => isStream).map(({ offset }) => offset),
  );
  const parsed = rest.filter((slot) => !oldXrefs.has(offsetOf(slot)) && !describesOldFile(pdf, slot));
  const version = versionFor(pdf, '1.0');
  const packs = version >= '1.5' && packed.length > 0;
  // Under new encryption, some objects must leave their object streams.
  const keepsPacking = packs && (!encryptor || encryptor === pdf.file.security?.encryptor);
  // One stray high number must not cost a table of millions of free entries.
  const isPartial = objects.nextNumber > 2 * kept.length + 10_000;
  const size = isPartial
    ? kept.reduce((most, { number }) => Math.max(most, number), 0) + 1
    : objects.nextNumber;
  const writer = new PdfWriter(sink, {
    version,
    xref: packs ? 'stream' : 'table',
    encryptor,
    existing: { size, isPartial },
  });

  for (const run of runs) writer.putSyntax(run);
  const { containers, rest: unpacked } = keepsPacking
    ? copyPacked(pdf, packed, writer)
    : { containers: new Map<number, PdfStream>(), rest: packed };
  const refs = [
    ...Array.from(containers.keys(), (number) => new PdfRef(number)),
    ...[...parsed, ...unpacked].sort((a, b) => a.number - b.number).map(refTo),
  ];
  const items = refs.map((ref) => [ref, ref.number] as const);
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

function isPacked({ location }: Slot): boolean {
  return location?.kind === 'packed';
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
