import { BoundedCache } from '../base/bounded-cache.js';
import { PdfDict, type PdfRef } from '../objects/objects.js';
import { serialize } from '../objects/serialize.js';
import type { ObjectStore } from '../objects/store.js';

/** Where every page has pictures of its own, no dictionary comes twice and remembering them would only cost. */
const CACHED_SETS = 256;

/** A resource dictionary that pages share. It is written when the first of them closes. */
export interface ResourceSet {
  readonly dict: PdfDict;
  ref?: PdfRef;
}

/** Lets pages with equal resources hold one dictionary, in memory and in the file. */
export class SharedResources {
  readonly #known = new BoundedCache<string, ResourceSet>(CACHED_SETS);

  constructor(private readonly store: ObjectStore) {}

  /** `base` with `added`. A name means one thing throughout a document, so the two cannot clash. */
  merge(base: ResourceSet | undefined, added: PdfDict): ResourceSet {
    if (base && covers(base.dict, added)) return base;
    const dict = base ? union(base.dict, added) : added;
    return this.#known.get(serialize(dict), () => ({ dict }));
  }

  refOf(set: ResourceSet): PdfRef {
    set.ref ??= this.store.add(set.dict);
    return set.ref;
  }
}

function covers(base: PdfDict, added: PdfDict): boolean {
  let covered = true;
  added.forEach((value, key) => {
    const held = base.get(key);
    covered &&=
      held === value || (held instanceof PdfDict && value instanceof PdfDict && covers(held, value));
  });
  return covered;
}

function union(first: PdfDict, second: PdfDict): PdfDict {
  const both = new PdfDict();
  for (const [key, value] of [...first, ...second]) {
    const earlier = both.get(key);
    both.set(key, earlier instanceof PdfDict && value instanceof PdfDict ? union(earlier, value) : value);
  }
  return both;
}
