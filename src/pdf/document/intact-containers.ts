import { PdfStream } from '../objects/stream.js';
import type { PdfDocument } from './document.js';
import { copyOf } from './page-tree.js';
import type { Slot } from './revision.js';

/**
 * The object streams, by number, that a rewrite of `slots` can copy without unpacking them: those whose
 * members are all kept, and unchanged. Any other would carry an old version of something into the new file.
 */
export function intactContainers(pdf: PdfDocument, slots: readonly Slot[]): Map<number, PdfStream> {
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
      containers.set(number, new PdfStream(copyOf(stream.dict).set('Extends', undefined), stream.source, []));
  }
  return containers;
}
