import { QuoinError, quote } from '../base/errors.js';
import { numberOf, refuseAssignments } from '../objects/misuse.js';
import { type PdfDict, type PdfObject, PdfRef } from '../objects/objects.js';
import type { Location } from '../reader/xref.js';

/** One version of an indirect object. */
export interface IndirectObject {
  readonly ref: PdfRef;
  readonly object: PdfObject;
}

/** One version of an object number. @internal */
export interface Slot {
  readonly number: number;
  readonly generation: number;
  readonly isFree: boolean;
  /** Where the file has it. Without one, it was put or deleted since the file was opened. */
  location: Location | undefined;
  /** Set once it is loaded. */
  object: PdfObject | undefined;
}

/** Which objects to list. */
export interface ListOptions {
  /** Leaves out what has not been read from the file yet. */
  readonly loadedOnly?: boolean;
}

/** The objects that one save of a file added, changed or deleted (ISO 32000-2, 7.5.6). */
export class Revision {
  /** @internal */
  readonly slots = new Map<number, Slot>();
  /** @internal */
  readonly load: (slot: Slot) => PdfObject;

  /** @internal */
  constructor(trailer: PdfDict, isStored: boolean, load: (slot: Slot) => PdfObject) {
    this.trailer = trailer;
    this.isStored = isStored;
    this.load = load;
  }

  readonly trailer: PdfDict;
  /** Whether it is in the file that was opened, and not added since. */
  readonly isStored: boolean;

  /** This revision's version of an object: null if it deletes it, and `undefined` if it has none. */
  lookup(ref: PdfRef | number): PdfObject | undefined {
    const slot = this.slots.get(numberOf(ref, 'revision.lookup()'));
    return slot && this.load(slot);
  }

  objects(options?: ListOptions): Iterable<IndirectObject> {
    return listSlots(this.slots.values(), this.load, options);
  }
}

/** @internal */
export function* listSlots(
  slots: Iterable<Slot>,
  load: (slot: Slot) => PdfObject,
  options: ListOptions | undefined,
): Iterable<IndirectObject> {
  for (const slot of [...slots].sort((a, b) => a.number - b.number)) {
    if (slot.isFree || (options?.loadedOnly && slot.object === undefined)) continue;
    yield { ref: new PdfRef(slot.number, slot.generation), object: load(slot) };
  }
}

/** A document's revisions, oldest first. New and replaced objects go to the last. */
export class Revisions implements Iterable<Revision> {
  static {
    refuseAssignments(Revisions.prototype, 'the revisions', 'Use add() or merge().');
  }

  readonly #list: Revision[];

  /** @internal */
  constructor(list: Revision[]) {
    this.#list = list;
  }

  get length(): number {
    return this.#list.length;
  }

  get current(): Revision {
    return this.#list[this.#list.length - 1];
  }

  at(index: number): Revision | undefined {
    return this.#list.at(index);
  }

  [Symbol.iterator](): Iterator<Revision> {
    return this.#list.values();
  }

  /** Starts an empty revision, which an incremental save writes as an update of its own. */
  add(): Revision {
    this.#list.push(new Revision(this.current.trailer.clone(), false, this.current.load));
    return this.current;
  }

  /** Makes one revision of those from `first` to `last`, both included. Newer versions win. */
  merge(first = 0, last: number = this.length - 1): Revision {
    if (
      !(
        Number.isInteger(first) &&
        Number.isInteger(last) &&
        first >= 0 &&
        first <= last &&
        last < this.length
      )
    ) {
      const message = `There are no revisions ${quote(first)} to ${quote(last)}.`;
      throw new QuoinError('bad-revision', message, `Use a range within 0 to ${this.length - 1}.`);
    }
    const merged = new Revision(this.#list[last].trailer, this.#list[first].isStored, this.current.load);
    for (const { slots } of this.#list.splice(first, last - first + 1, merged))
      for (const [number, slot] of slots) merged.slots.set(number, slot);
    return merged;
  }
}
