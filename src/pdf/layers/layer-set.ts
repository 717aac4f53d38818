import { type PdfDict, type PdfObject, type PdfRef, pdfDict } from '../objects/objects.js';
import type { ObjectStore } from '../objects/store.js';
import { PdfString } from '../objects/string.js';
import { expressionOf, groupDict, membershipDict, printUsage } from './dictionaries.js';
import { circularLayer, type LayerOptions, type LayerSpecs } from './options.js';

/** The layers of a document that is being written. Each is made when its name is first used. */
export class LayerSet {
  readonly #groups = new Map<string | PdfRef, { readonly ref: PdfRef; readonly options: LayerOptions }>();
  readonly #memberships = new Map<string, PdfRef>();

  constructor(
    private readonly store: ObjectStore,
    private readonly specs: LayerSpecs = new Map(),
  ) {
    // Those that are defined come first in the viewer's list, in their own order.
    for (const name of specs.keys()) this.#operand(name, []);
  }

  /** What an `OC` entry or mark refers to, for content that shows only while all these layers do. */
  refOf(...names: readonly string[]): PdfRef {
    const only = names.length === 1 ? this.#operand(names[0], []) : undefined;
    if (only && !Array.isArray(only)) return only;
    const key = JSON.stringify(names);
    const spec = only && this.specs.get(names[0]);
    const membership = spec && 'policy' in spec ? spec : ({ policy: 'allOn', members: names } as const);
    const ref =
      this.#memberships.get(key) ??
      this.store.add(membershipDict(membership, (name) => this.#operand(name, [])));
    this.#memberships.set(key, ref);
    return ref;
  }

  /** Lists a group that came with a page of another file. No name leads to it. */
  adopt(ref: PdfRef, options: LayerOptions): void {
    this.#groups.set(ref, { ref, options });
  }

  /** The catalog's `OCProperties`, if there are layers (ISO 32000-2, 8.11.4). */
  properties(): PdfDict | undefined {
    const those = (test: (options: LayerOptions) => unknown): PdfRef[] | undefined => {
      const refs = [...this.#groups.values()].filter(({ options }) => test(options)).map(({ ref }) => ref);
      return refs.length > 0 ? refs : undefined;
    };
    const all = those(() => true);
    const printing = those(({ print }) => print !== undefined);
    const configuration = pdfDict({
      Name: PdfString.fromText('Default'),
      Order: all,
      OFF: those(({ visible }) => visible === false),
      Locked: those(({ locked }) => locked),
      AS: printing && [printUsage(printing)],
    });
    return all && pdfDict({ OCGs: all, D: configuration });
  }

  /** A layer's group, or the expression of its condition. `path` holds the conditions that led here. */
  #operand(name: string, path: readonly string[]): PdfRef | PdfObject[] {
    const spec = this.specs.get(name) ?? {};
    if (path.includes(name)) throw circularLayer(name);
    if ('policy' in spec) return expressionOf(spec, (member) => this.#operand(member, [...path, name]));
    const group = this.#groups.get(name) ?? { ref: this.store.add(groupDict(name, spec)), options: spec };
    this.#groups.set(name, group);
    return group.ref;
  }
}
