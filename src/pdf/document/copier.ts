import { PdfDict, type PdfObject, PdfRef } from '../objects/objects.js';
import type { ObjectStore } from '../objects/store.js';
import { PdfStream } from '../objects/stream.js';
import type { PdfDocument } from './document.js';

/** Following these would bring the whole of the source along. */
const DOCUMENT_PARTS = ['Catalog', 'Pages', 'Page', 'StructTreeRoot', 'StructElem'];

interface CopyRules {
  /** Whether references to an object become null. */
  omits?(object: PdfObject): boolean;
  /** Changes each copied dictionary, before it is stored. */
  adjust?(copy: PdfDict, original: PdfDict): void;
  /** A copy that the target already has. */
  known?(object: PdfObject): PdfRef | undefined;
}

/** Copies objects, with all that they refer to, from a document to a store. Each is copied once. */
export class Copier {
  readonly #refs = new Map<number, PdfRef>();
  readonly #made = new Set<number>();
  readonly #waiting: number[] = [];
  #unfinished: number[] = [];

  constructor(
    readonly source: PdfDocument,
    readonly target: ObjectStore,
    private readonly rules: CopyRules = {},
  ) {}

  /** Says what a reference stands for in the target. The caller puts that object. */
  assign(from: PdfRef, to: PdfRef): void {
    this.#refs.set(from.number, to);
    this.#made.add(to.number);
  }

  /** What a reference became, if its object was copied. */
  copied(ref: PdfObject | undefined): PdfRef | undefined {
    return ref instanceof PdfRef ? this.#refs.get(ref.number) : undefined;
  }

  copy(object: PdfObject | undefined): PdfObject {
    const copy = this.direct(object ?? null);
    this.#drain();
    return copy;
  }

  /** Copies what was only reserved when it was met, such as a font whose subset was still to come. */
  copyUnfinished(): void {
    this.#waiting.push(...this.#unfinished);
    this.#unfinished = [];
    this.#drain();
  }

  get hasUnfinished(): boolean {
    return this.#unfinished.length > 0;
  }

  /** For `adjust`: what it refers to is copied later, which keeps long chains off the call stack. */
  direct(object: PdfObject): PdfObject {
    if (object instanceof PdfRef) return this.#reference(object);
    if (Array.isArray(object)) return object.map((item) => this.direct(item));
    if (object instanceof PdfStream)
      return new PdfStream(this.#dict(object.dict), object.source, object.encodeWith);
    return object instanceof PdfDict ? this.#dict(object) : object;
  }

  #drain(): void {
    for (let number = this.#waiting.pop(); number !== undefined; number = this.#waiting.pop()) {
      const object = this.source.objects.lookup(number) ?? null;
      const ref = this.#refs.get(number);
      if (object === null) this.#unfinished.push(number);
      else if (ref) this.target.put(ref, this.direct(object));
    }
  }

  #dict(original: PdfDict): PdfDict {
    const copy = new PdfDict();
    // These number into the source's structure tree. Whoever copies that sets them anew.
    for (const [key, value] of original)
      if (key !== 'StructParent' && key !== 'StructParents') copy.set(key, this.direct(value) ?? undefined);
    this.rules.adjust?.(copy, original);
    return copy;
  }

  #reference({ number }: PdfRef): PdfRef | null {
    let ref = this.#refs.get(number);
    if (ref) return ref;
    // Within one document, a dangling reference may name a copy, and copying copies would never end.
    if (this.source === this.target && this.#made.has(number)) return null;
    const object = this.source.objects.lookup(number);
    if (
      object === undefined ||
      DOCUMENT_PARTS.includes(this.source.getName(object, 'Type') ?? '') ||
      this.rules.omits?.(object)
    )
      return null;
    ref = this.rules.known?.(object);
    if (ref) return ref;
    ref = this.target.reserve();
    this.#refs.set(number, ref);
    this.#made.add(ref.number);
    this.#waiting.push(number);
    return ref;
  }
}
