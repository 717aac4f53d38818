// Joins the tags of copied pages to a document's structure tree (ISO 32000-2, 14.7).

import { fromLatin1, toLatin1 } from '../base/bytes.js';
import { LIMITS } from '../base/limits.js';
import { type PdfDict, PdfName, type PdfObject, PdfRef, pdfDict, pdfName } from '../objects/objects.js';
import { PdfString } from '../objects/string.js';
import { nameTree } from '../writer/trees.js';
import type { Copier } from './copier.js';
import type { PdfDocument } from './document.js';
import { unusedName } from './merge-fields.js';
import { readNameTree, readNumberTree } from './trees.js';

/** The entries by which a page, an XObject or an annotation finds its elements in the parent tree. */
export const PARENT_KEYS = ['StructParent', 'StructParents'];
/** The entries of an element that are not copied as they are. */
const RELINKED = ['S', 'P', 'K', 'Pg', 'Ref', 'A', 'C', 'ID'];

interface Copy {
  readonly ref: PdfRef;
  readonly parent: PdfRef;
  /** The source's page that its marked content is on. */
  readonly page: PdfObject | undefined;
}

export function isTagged(pdf: PdfDocument): boolean {
  return pdf.getDict(pdf.catalog, 'StructTreeRoot') !== undefined;
}

/** The tags of one run of copied pages. It must `note` each dictionary that is copied with them. */
export class TagMerger {
  readonly #holders: { copy: PdfDict; entry: string; key: number }[] = [];
  readonly #copies = new Map<PdfDict, Copy>();
  readonly #ids = new Map<string, PdfString>();
  readonly #tree: PdfDict | undefined;

  constructor(
    private readonly source: PdfDocument,
    private readonly target: PdfDocument,
  ) {
    this.#tree = source.getDict(source.catalog, 'StructTreeRoot');
  }

  note(copy: PdfDict, original: PdfDict): void {
    for (const entry of PARENT_KEYS) {
      const key = this.source.getNumber(original, entry);
      if (key !== undefined) this.#holders.push({ copy, entry, key });
    }
  }

  /** Copies the elements, of the `whole` source or of the copied pages, before or after the target's own. */
  merge(copier: Copier, whole: boolean, goesFirst: boolean): void {
    const { source, target } = this;
    const root = ensureTree(target);
    const host = ensureDocument(target, root);
    const parents = new Map(readNumberTree(source, source.get(this.#tree, 'ParentTree')));
    const wanted = whole ? undefined : this.#ancestors(this.#holders.map(({ key }) => parents.get(key)));
    const tops = this.#reserve(target.refOf(host) as PdfRef, wanted);
    this.#registerIds(root);
    for (const [element, copy] of this.#copies) target.put(copy.ref, this.#element(copier, element, copy));

    const lang = source.getString(source.catalog, 'Lang');
    for (const top of tops.flatMap((ref) => target.getDict(ref) ?? [])) {
      if (!top.has('Lang')) top.set('Lang', lang);
      if (target.getName(top, 'S') === 'Document') top.set('S', pdfName('Part'));
    }
    const own = listAt(target, host, 'K');
    host.set('K', goesFirst ? [...tops, ...own] : [...own, ...tops]);
    const namespaces = listAt(source, this.#tree, 'Namespaces').map((namespace) => copier.copy(namespace));
    if (namespaces.length > 0) root.set('Namespaces', [...listAt(target, root, 'Namespaces'), ...namespaces]);
    this.#linkParents(root, parents);
  }

  /** The elements in these entries of the parent tree, and all above them. */
  #ancestors(entries: readonly (PdfObject | undefined)[]): Set<PdfDict | undefined> {
    const { source } = this;
    const found = new Set(
      entries.flatMap((entry) => listAt(source, entry).map((item) => source.getDict(item))),
    );
    for (const element of found) found.add(source.getDict(element, 'P'));
    return found;
  }

  /** Gives a number to each element that is copied, and returns those at the top. Empty ones, such as cells, stay. */
  #reserve(host: PdfRef, wanted: ReadonlySet<PdfDict | undefined> | undefined): PdfRef[] {
    const { source, target } = this;
    const reserveKids = (holder: PdfDict | undefined, parent: PdfRef, page?: PdfObject): void => {
      for (const kid of listAt(source, holder, 'K')) {
        const element = source.getDict(kid);
        if (!element?.has('S') || this.#copies.has(element)) continue;
        if (!wanted || wanted.has(element) || listAt(source, element, 'K').length === 0)
          this.#copies.set(element, { ref: target.reserve(), parent, page: element.get('Pg') ?? page });
      }
    };
    reserveKids(this.#tree, host);
    const tops = Array.from(this.#copies.values(), ({ ref }) => ref);
    // A map visits what is added while it is read, and each element once, so cycles end.
    for (const [element, { ref, page }] of this.#copies) reserveKids(element, ref, page);
    return tops;
  }

  /** An ID that the target already has gets a number. */
  #registerIds(root: PdfDict): void {
    const { source, target } = this;
    const named = [...this.#copies].filter(([element]) => source.getString(element, 'ID'));
    if (named.length === 0) return;
    const entries = readNameTree(target, root.get('IDTree'));
    const taken = new Set(entries.map(([id]) => toLatin1(id.bytes)));
    for (const [element, { ref }] of named) {
      const old = this.#idText(element.get('ID'));
      const free = unusedName(old, (id) => taken.has(id));
      const id = new PdfString(fromLatin1(free));
      taken.add(free);
      this.#ids.set(old, id);
      entries.push([id, ref]);
    }
    target.objects.discard(root.get('IDTree'));
    root.set('IDTree', target.add(nameTree(target, entries)));
  }

  #element(copier: Copier, element: PdfDict, { ref, parent, page }: Copy): PdfDict {
    const { source } = this;
    const plain = element.clone();
    for (const key of RELINKED) plain.delete(key);
    const kids = listAt(source, element, 'K').flatMap((kid): PdfObject[] => {
      const dict = source.getDict(kid);
      const copy = dict && this.#copies.get(dict);
      if (dict?.has('S')) return copy?.parent === ref ? [copy.ref] : [];
      const isCopied = copier.copied(dict?.get('Obj') ?? dict?.get('Pg') ?? page);
      return isCopied ? [copier.copy(source.resolve(kid))] : [];
    });
    const references = listAt(source, element, 'Ref').flatMap((other) => this.#refOf(other) ?? []);
    const attributes = this.#attributes(element).map((dict) => copier.copy(dict));
    return (copier.copy(plain) as PdfDict)
      .set('S', this.#role(element))
      .set('P', parent)
      .set('Pg', copier.copied(page))
      .set('K', kids.length > 0 ? kids : undefined)
      .set('Ref', references.length > 0 ? references : undefined)
      .set('A', attributes.length > 1 ? attributes : attributes[0])
      .set('ID', element.has('ID') ? this.#ids.get(this.#idText(element.get('ID'))) : undefined);
  }

  /** The two documents may map one name to different roles, so the source's map is applied. */
  #role(element: PdfDict): PdfName {
    const { source } = this;
    const map = element.has('NS') ? undefined : source.getDict(this.#tree, 'RoleMap');
    let role = source.getName(element, 'S') ?? 'NonStruct';
    for (let hops = 0; hops < LIMITS.nesting && map?.has(role); hops++)
      role = source.getName(map, role) ?? role;
    return pdfName(role);
  }

  /** Likewise its classes become attributes, which its own override. */
  #attributes(element: PdfDict): PdfDict[] {
    const { source } = this;
    const classes = source.get(this.#tree, 'ClassMap');
    const ofClasses = listAt(source, element, 'C').flatMap((name) =>
      name instanceof PdfName ? listAt(source, classes, name.value) : [],
    );
    return [...ofClasses, ...listAt(source, element, 'A')].flatMap((item) => {
      const headers = source
        .getArray(item, 'Headers')
        ?.flatMap((id) => this.#ids.get(this.#idText(id)) ?? []);
      return source.getDict(item)?.clone().set('Headers', headers) ?? [];
    });
  }

  /** Gives each copied page, XObject and annotation a new key in the target's parent tree. */
  #linkParents(root: PdfDict, parents: ReadonlyMap<number, PdfObject>): void {
    const { source, target } = this;
    const pairs = flatParentTree(target, root);
    let next = Math.max(
      target.getNumber(root, 'ParentTreeNextKey') ?? 0,
      (target.getNumber(pairs.at(-2)) ?? -1) + 1,
    );
    for (const { copy, entry, key } of this.#holders) {
      const elements = source.getArray(parents.get(key))?.map((element) => this.#refOf(element) ?? null);
      const value = elements ? target.add(elements) : this.#refOf(parents.get(key));
      if (!value) continue;
      copy.set(entry, next);
      pairs.push(next++, value);
    }
    root.set('ParentTreeNextKey', next);
  }

  #refOf(element: PdfObject | undefined): PdfRef | undefined {
    const dict = this.source.getDict(element);
    return dict && this.#copies.get(dict)?.ref;
  }

  #idText(id: PdfObject | undefined): string {
    return toLatin1(this.source.getString(id)?.bytes ?? new Uint8Array(0));
  }
}

/** An entry that is one object or an array of them. */
export function listAt(pdf: PdfDocument, holder: PdfObject | undefined, key?: string): PdfObject[] {
  const value = pdf.get(holder, key);
  if (value === undefined) return [];
  return Array.isArray(value) ? value : [pdf.refOf(value) ?? value];
}

/** The root of the structure tree, as an object of its own. */
function ensureTree(pdf: PdfDocument): PdfDict {
  if (!isTagged(pdf)) pdf.ensureDict(pdf.catalog, 'MarkInfo').set('Marked', true);
  const root = pdf.getDict(pdf.catalog, 'StructTreeRoot') ?? pdfDict({ Type: pdfName('StructTreeRoot') });
  pdf.catalog.set('StructTreeRoot', pdf.refOf(root) ?? pdf.add(root));
  return root;
}

/** The one element at the top, which is all that a tagged file may have there. */
function ensureDocument(pdf: PdfDocument, root: PdfDict): PdfDict {
  const tops = listAt(pdf, root, 'K');
  const only = tops.length === 1 && tops[0] instanceof PdfRef ? pdf.getDict(tops[0]) : undefined;
  if (only && pdf.getName(only, 'S') === 'Document') return only;
  const element = pdfDict({ S: pdfName('Document'), P: pdf.refOf(root), K: tops });
  const ref = pdf.add(element);
  for (const top of tops) pdf.getDict(top)?.set('P', ref);
  root.set('K', ref);
  return element;
}

/** The keys and values of the parent tree in one array, which any number of merges can add to. */
export function flatParentTree(pdf: PdfDocument, root: PdfDict): PdfObject[] {
  const old = root.get('ParentTree');
  const flat = pdf.get(old, 'Kids') ? undefined : pdf.getArray(old, 'Nums');
  if (flat) return flat;
  const pairs = readNumberTree(pdf, old).flat(1);
  pdf.objects.discard(old);
  root.set('ParentTree', pdf.add(pdfDict({ Nums: pairs })));
  return pairs;
}
