import { PdfStream } from '../objects/stream.js';
import type { PdfWriter } from '../writer/pdf-writer.js';
import type { PdfDocument } from './document.js';
import type { Slot } from './revision.js';
import { unreadMember } from './unread.js';
import { refTo } from './write-objects.js';

/**
 * Carries the members of object streams into a rewrite without parsing them, where that can be done. The caller
 * puts the `containers` that are kept whole, by number, and the `rest`.
 */
export function copyPacked(
  pdf: PdfDocument,
  slots: readonly Slot[],
  writer: PdfWriter,
): { containers: ReadonlyMap<number, PdfStream>; rest: readonly Slot[] } {
  const containers = intactContainers(pdf, pdf.file.stored?.loader.isRepaired ? [] : slots);
  const staysInContainer = ({ number, location }: Slot): boolean => {
    if (location?.kind !== 'packed' || !containers.has(location.container)) return false;
    writer.xref.setPacked(number, location.container, location.index);
    return true;
  };
  const isRepacked = (slot: Slot): boolean => {
    const syntax = unreadMember(pdf, slot);
    if (syntax) writer.putPacked(refTo(slot), syntax);
    return syntax !== undefined;
  };
  return {
    containers,
    rest: slots.filter((slot) => !staysInContainer(slot)).filter((slot) => !isRepacked(slot)),
  };
}

/** Those whose members are all kept, and unchanged. Any other would carry an old version into the new file. */
function intactContainers(pdf: PdfDocument, slots: readonly Slot[]): Map<number, PdfStream> {
  const { objects } = pdf;
  const counts = new Map<number, number>();
  const changed = new Set(slots.filter((slot) => slot.object !== undefined && objects.isChanged(slot)));
  slots.forEach((slot) => {
    const { location } = slot;
    if (location?.kind === 'packed' && !changed.has(slot))
      counts.set(location.container, (counts.get(location.container) ?? 0) + 1);
  });
  const containers = new Map<number, PdfStream>();
  for (const [number, count] of counts) {
    const stream = objects.lookup(number);
    const isIntact =
      stream instanceof PdfStream &&
      stream.dict.get('N') === count &&
      pdf.getName(stream, 'Type') === 'ObjStm';
    if (isIntact && objects.slotOf(number)?.generation === 0)
      containers.set(number, new PdfStream(stream.dict.clone().set('Extends', undefined), stream.source, []));
  }
  return containers;
}
