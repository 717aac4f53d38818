// What nobody has read, nobody has changed, so a rewrite copies its bytes. Whoever asks to hear of faults gets
// every object parsed.

import { platform } from '#platform';
import type { PdfRef } from '../objects/objects.js';
import { Skimmer } from '../reader/skim.js';
import type { Syntax } from '../writer/queue.js';
import type { PdfDocument } from './document.js';
import type { Slot } from './revision.js';

/** A run is copied in one piece, so it ends after about this many bytes. */
const LONGEST_RUN = 1024 * 1024;

interface Run {
  readonly start: number;
  end: number;
  readonly objects: { ref: Slot; offset: number }[];
}

/** Splits loose objects into runs of the file's own bytes, and the `rest`, which must be parsed. */
export function unreadRuns(
  pdf: PdfDocument,
  slots: readonly Slot[],
): { runs: Syntax[]; rest: readonly Slot[] } {
  const { bytes, skimmer } = skimmable(pdf) ?? {};
  if (!bytes || !skimmer) return { runs: [], rest: slots };
  const runs: Run[] = [];
  const joinsRun = (slot: Slot): boolean => {
    // A number, such as a stream's length, cannot be edited in place.
    const isAsStored = slot.object === undefined || (typeof slot.object === 'number' && slot.location);
    const extent = isAsStored ? skimmer.extentOf(slot, offsetOf(slot)) : undefined;
    if (!extent) return false;
    const { start, end } = extent;
    const last = runs.at(-1);
    if (last?.end === start && end - last.start <= LONGEST_RUN) {
      last.objects.push({ ref: slot, offset: start - last.start });
      last.end = end;
    } else runs.push({ start, end, objects: [{ ref: slot, offset: 0 }] });
    return true;
  };
  const rest = slots.toSorted((a, b) => offsetOf(a) - offsetOf(b)).filter((slot) => !joinsRun(slot));
  return {
    runs: runs.map(({ start, end, objects }) => ({ bytes: bytes.subarray(start, end), objects })),
    rest,
  };
}

/** The bytes of a member of an object stream, unless it must be parsed. */
export function unreadMember(
  { file: { stored, options } }: PdfDocument,
  { number, location, object }: Slot,
): Uint8Array | undefined {
  if (object !== undefined || location?.kind !== 'packed' || options.onFault) return undefined;
  return stored?.loader.packedSyntax(number, location.container);
}

/** Gives the text of a loose object that is unread and well formed. It is quickest in the order of the file. */
export function unreadText(pdf: PdfDocument): (ref: PdfRef) => string | undefined {
  const { bytes, skimmer } = skimmable(pdf) ?? {};
  return (ref) => {
    const slot = pdf.objects.slotOf(ref);
    if (slot?.location?.kind !== 'loose' || slot.object !== undefined) return undefined;
    const extent = skimmer?.extentOf(slot, slot.location.offset);
    return bytes && extent && platform.toLatin1(bytes.subarray(extent.start, extent.end));
  };
}

function skimmable({ file, objects }: PdfDocument): { bytes: Uint8Array; skimmer: Skimmer } | undefined {
  const loader = file.stored?.loader;
  const bytes = loader?.input.bytes;
  if (!loader || !bytes || loader.decrypt || file.options.onFault) return undefined;
  return { bytes, skimmer: new Skimmer(loader.input, (object) => objects.resolve(object)) };
}

/** Where a loose object is. For any other it is 0, where the header is. */
export function offsetOf({ location }: Slot): number {
  return location?.kind === 'loose' ? location.offset : 0;
}
