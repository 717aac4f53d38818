import { PdfString } from '../objects/string.js';
import { readPieces } from '../reader/input.js';
import type { Encryptor } from '../writer/encryptor.js';
import { PdfWriter } from '../writer/pdf-writer.js';
import type { Sink } from '../writer/sink.js';
import { sameObject } from './compare.js';
import type { PdfDocument } from './document.js';
import { stampProducer } from './metadata.js';
import type { StoredFile } from './open.js';
import type { Slot } from './revision.js';
import { refTo, trailerEntries, writeObjects } from './write-objects.js';

/** Writes the old bytes, then what differs from them (ISO 32000-2, 7.5.6). */
export async function appendUpdates(
  pdf: PdfDocument,
  { loader, origin, sections, trailer: oldTrailer }: StoredFile,
  sink: Sink,
  encryptor: Encryptor | undefined,
): Promise<void> {
  const { objects } = pdf;
  const { input } = loader;
  const newest = sections.at(-1);
  let updates = changesOf(pdf);
  if (updates.length > 0 || !sameObject(pdf.trailer, oldTrailer)) {
    if (stampProducer(pdf, { ifMissing: true })) {
      await pdf.finishPending();
      updates = changesOf(pdf);
    }
    if (updates.length === 0) updates = [[]];
  }
  // No update can build on cross-references that are wrong, so the first one then lists every object.
  const unchanged = loader.isRepaired ? locateAll(pdf, updates[0] ?? []) : [];
  if (loader.isRepaired && updates.length === 0) updates = [[]];
  const isStream = newest?.isStream || unchanged.some(({ location }) => location?.kind === 'packed');

  for await (const piece of readPieces(input, 0, input.size)) await sink.write(piece.slice());
  const id = pdf.getString(pdf.getArray(pdf.trailer, 'ID')?.[0]);
  const trailer = { ...trailerEntries(pdf.trailer), ID: id && [new PdfString(id.bytes)] };
  const borrowed: Sink = {
    write: (bytes) => sink.write(bytes),
    close: async () => {},
    abort: async () => {},
  };
  let end = { position: input.size - origin, size: objects.nextNumber, xref: (newest?.offset ?? 0) - origin };
  for (const slots of updates) {
    const isComplete = loader.isRepaired && slots === updates[0];
    const existing = { size: end.size, position: end.position, isPartial: !isComplete };
    const writer = new PdfWriter(borrowed, {
      xref: isStream ? 'stream' : 'table',
      objectStreams: false,
      encryptor,
      existing,
    });
    for (const slot of isComplete ? unchanged : []) {
      const { location } = slot;
      if (location?.kind === 'loose') writer.xref.setOffset(refTo(slot), location.offset - origin);
      else if (location?.kind === 'packed')
        writer.xref.setPacked(slot.number, location.container, location.index);
    }
    for (const slot of slots) if (slot.isFree) writer.xref.setDeleted(refTo(slot));
    const items = slots.filter(({ isFree }) => !isFree).map((slot) => [refTo(slot), slot] as const);
    await writeObjects(writer, items, (slot) => objects.load(slot) ?? objects.lookup(slot.number) ?? null);
    await writer.finish({ ...trailer, Prev: isComplete ? undefined : end.xref });
    end = writer.end;
  }
  await sink.close();
}

/** What each update holds: first the edits to the stored revisions, then each added revision. */
function changesOf({ objects, revisions }: PdfDocument): Slot[][] {
  const edits = new Map<number, Slot>();
  const added: Slot[][] = [];
  for (const { slots, isStored } of revisions) {
    if (!isStored) added.push([...slots.values()]);
    else for (const [number, slot] of slots) edits.set(number, slot);
  }
  return [[...edits.values()].filter((slot) => objects.isChanged(slot)), ...added].filter(
    (slots) => slots.length > 0,
  );
}

/** The stored objects that an update does not hold. Loading one corrects its location. */
function locateAll({ objects, revisions }: PdfDocument, update: readonly Slot[]): Slot[] {
  const stored = new Map<number, Slot>();
  for (const { slots, isStored } of revisions)
    for (const [number, slot] of isStored ? slots : []) stored.set(number, slot);
  for (const { number } of update) stored.delete(number);
  for (const slot of stored.values()) objects.load(slot);
  return [...stored.values()];
}
