import { QuoinError } from '../base/errors.js';
import { LIMITS } from '../base/limits.js';
import { badArgument, checked, numberOf, refuseAssignments } from '../objects/misuse.js';
import { type PdfDict, type PdfObject, PdfRef } from '../objects/objects.js';
import type { ObjectStore } from '../objects/store.js';
import type { ObjectLoader } from '../reader/object-loader.js';
import type { Location } from '../reader/xref.js';
import { sameObject } from './compare.js';
import {
  type IndirectObject,
  type ListOptions,
  listSlots,
  Revision,
  Revisions,
  type Slot,
} from './revision.js';

/** What a file's revision starts from. @internal */
interface StoredRevision {
  readonly trailer: PdfDict;
  readonly locations: ReadonlyMap<number, Location>;
}

/** The indirect objects of a document. Each is read when first asked for, and then edited in place. */
export class ObjectTable implements ObjectStore, Iterable<IndirectObject> {
  static {
    refuseAssignments(ObjectTable.prototype, 'the objects', 'Take a number with reserve().');
  }

  /** @internal */
  readonly revisions: Revisions;
  /** What was taken out of the document. A rewrite leaves out all that only these lead to. @internal */
  readonly discarded: PdfObject[] = [];
  readonly #loader: ObjectLoader | undefined;
  readonly #current = new Map<number, Slot>();
  readonly #owners = new Map<object, Slot>();
  #next = 1;

  /** @internal */
  constructor(stored: readonly StoredRevision[], loader?: ObjectLoader) {
    this.#loader = loader;
    if (loader) loader.resolve = (object) => this.resolve(object);
    const revisions = stored.map(({ trailer, locations }) => {
      const revision = new Revision(trailer, loader !== undefined, (slot) => this.load(slot));
      locations.forEach((location, number) => {
        const { generation, kind } = location;
        if (number > 0)
          this.#set(revision, { number, generation, isFree: kind === 'free', location, object: undefined });
      });
      const size = trailer.get('Size');
      if (typeof size === 'number' && Number.isInteger(size) && size <= LIMITS.objects)
        this.#next = Math.max(this.#next, size);
      return revision;
    });
    this.revisions = new Revisions(revisions);
  }

  /** The number that the next new object gets. */
  get nextNumber(): number {
    return this.#next;
  }

  /** The current version of an object, or `undefined` if there is none. */
  lookup(ref: PdfRef | number): PdfObject | undefined {
    const slot = this.slotOf(ref);
    return slot && this.load(slot);
  }

  /** Follows references. Null, and a reference to nothing, give `undefined`: to a PDF they are the same. */
  resolve(object: PdfObject | undefined): PdfObject | undefined {
    let value = object;
    for (let hops = 0; value instanceof PdfRef; hops++)
      value = hops < LIMITS.nesting ? this.lookup(value) : null;
    return value ?? undefined;
  }

  /** The reference to a dictionary, array or stream that is an indirect object of this document. */
  refOf(object: PdfObject | undefined): PdfRef | undefined {
    const slot = typeof object === 'object' && object !== null ? this.#owners.get(object) : undefined;
    return slot && this.#current.get(slot.number)?.object === object
      ? new PdfRef(slot.number, slot.generation)
      : undefined;
  }

  reserve(): PdfRef {
    return this.add(null);
  }

  add(object: PdfObject): PdfRef {
    const ref = new PdfRef(this.#next);
    this.put(ref, object);
    return ref;
  }

  /** Sets or replaces an object. */
  put(ref: PdfRef, object: PdfObject): void {
    const { number, generation } = checked(ref, 'a PdfRef', 'put()');
    if (object === undefined) throw badArgument('add() or put()', object, 'a PDF object, which may be null');
    if (!Number.isInteger(number) || number < 1 || number >= 2 ** 31)
      throw new QuoinError('bad-object', `${number} is not an object number.`, 'Get one from reserve().');
    const { current } = this.revisions;
    if (object === this.slotOf(number)?.object && current.isStored) return;
    const slot = { number, generation, isFree: false, location: undefined, object };
    this.#set(current, slot);
    this.#own(slot);
  }

  /** Frees an object's number, so that references to it read as null. Gives whether there was such an object. */
  delete(ref: PdfRef | number): boolean {
    const slot = this.slotOf(numberOf(ref, 'objects.delete()'));
    if (!slot) return false;
    const generation = Math.min(65_535, slot.generation + 1);
    this.#set(this.revisions.current, {
      number: slot.number,
      generation,
      isFree: true,
      location: undefined,
      object: null,
    });
    return true;
  }

  /** Notes that `object` was taken out of the document, so that a rewrite drops whatever only it refers to. @internal */
  discard(object: PdfObject | undefined): void {
    if (object) this.discarded.push(object);
  }

  /** The current objects by number; with `allVersions`, those of each revision, newest first. */
  *list(options?: ListOptions & { readonly allVersions?: boolean }): Iterable<IndirectObject> {
    if (!options?.allVersions)
      return yield* listSlots(this.#current.values(), (slot) => this.load(slot), options);
    for (const revision of [...this.revisions].reverse()) yield* revision.objects(options);
  }

  [Symbol.iterator](): Iterator<IndirectObject> {
    return this.list()[Symbol.iterator]();
  }

  /** The current slots, free ones too. @internal */
  slots(): Iterable<Slot> {
    return this.#current.values();
  }

  /** Generations are not compared: producers get them wrong, and viewers go by the number. @internal */
  slotOf(ref: PdfRef | number): Slot | undefined {
    const slot = this.#current.get(numberOf(ref, 'objects.lookup()'));
    return slot?.isFree ? undefined : slot;
  }

  /** Keeps new objects off a number that dangling references use. @internal */
  avoid(number: number): void {
    if (number >= this.#next && number < LIMITS.objects) this.#next = number + 1;
  }

  /** @internal */
  load(slot: Slot): PdfObject {
    if (slot.object !== undefined) return slot.object;
    // An object that needs itself to be read, such as a stream that is its own length, meets this null.
    slot.object = null;
    let object: PdfObject | undefined;
    try {
      object = this.#read(slot);
    } finally {
      slot.object = object;
    }
    this.#own(slot);
    return object;
  }

  /** Whether a slot differs from the file, which is read again to tell. @internal */
  isChanged(slot: Slot): boolean {
    return !slot.location || (slot.object !== undefined && !sameObject(slot.object, this.#read(slot)));
  }

  /** Drops what was read before the key was known. @internal */
  unload(): void {
    for (const slot of this.#current.values()) slot.object = undefined;
    this.#owners.clear();
    this.#loader?.forget();
  }

  #read(slot: Slot): PdfObject {
    const loader = this.#loader;
    const { number, location } = slot;
    if (!loader || !location) return null;
    const object = loader.load(number, location);
    if (object !== undefined) return object;
    const found = loader.scan(
      `object ${number} is not where they say`,
      location.kind === 'loose' ? location.offset : 0,
    );
    slot.location = loader.allLocations(found).get(number) ?? { kind: 'free', generation: slot.generation };
    return loader.load(number, slot.location) ?? null;
  }

  #set(revision: Revision, slot: Slot): void {
    revision.slots.set(slot.number, slot);
    this.#current.set(slot.number, slot);
    if (slot.number >= this.#next) this.#next = slot.number + 1;
  }

  #own(slot: Slot): void {
    if (typeof slot.object === 'object' && slot.object !== null) this.#owners.set(slot.object, slot);
  }
}
