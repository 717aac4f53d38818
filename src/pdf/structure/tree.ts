import { type PdfDict, type PdfObject, type PdfRef, pdfDict, pdfName } from '../objects/objects.js';
import { PdfString } from '../objects/string.js';
import type { DocumentWriter } from '../writer/document-writer.js';
import type { PageWriter } from '../writer/page-writer.js';
import { nameTree, numberTree } from '../writer/trees.js';

type Attributes = Readonly<Record<string, string | number | readonly number[]>>;

/** A structure element that is still taking content (ISO 32000-2, 14.7.2). */
export class StructureElement {
  readonly kids: PdfObject[] = [];
  /** The page that bare marked-content numbers among its kids refer to. */
  page: PdfRef | undefined;
  alt: string | undefined;
  lang: string | undefined;
  attributes: Attributes | undefined;
  /** The id of the anchor that it links to. */
  target: string | undefined;

  constructor(
    readonly ref: PdfRef,
    readonly role: string,
    readonly parent: PdfRef,
  ) {}
}

const NAMESPACE_2_0 = 'http://iso.org/pdf2/ssn';

const OWNERS: Readonly<Record<string, string>> = {
  RowSpan: 'Table',
  ColSpan: 'Table',
  Scope: 'Table',
  ListNumbering: 'List',
  BBox: 'Layout',
  Placement: 'Layout',
};

/** Streams a document's structure tree: an element is written and forgotten as soon as it is closed. */
export class StructureTree {
  readonly root: StructureElement;
  readonly #document: DocumentWriter;
  readonly #treeRoot: PdfRef;
  readonly #namespace: PdfRef | undefined;
  /** By `StructParents` or `StructParent` key. */
  readonly #parents: PdfObject[] = [];
  readonly #notes: [PdfString, PdfRef][] = [];
  /** In PDF 2.0, links and notes name each other, so they wait for the end. */
  readonly #waiting: StructureElement[] = [];
  #page: { writer: PageWriter; key: number; owners: PdfRef[] } | undefined;

  constructor(document: DocumentWriter) {
    const { store } = document;
    this.#document = document;
    this.#treeRoot = store.reserve();
    this.root = new StructureElement(store.reserve(), 'Document', this.#treeRoot);
    if (document.version === '2.0') {
      this.#namespace = store.add(
        pdfDict({ Type: pdfName('Namespace'), NS: PdfString.fromText(NAMESPACE_2_0) }),
      );
    }
  }

  open(role: string, parent: StructureElement): StructureElement {
    const element = new StructureElement(this.#document.store.reserve(), role, parent.ref);
    parent.kids.push(element.ref);
    return element;
  }

  /** Gives the number for a marked-content sequence that belongs to `element`. */
  addContent(element: StructureElement, writer: PageWriter): number {
    this.#page ??= { writer, key: this.newKey(), owners: [] };
    const mcid = this.#page.owners.push(element.ref) - 1;
    element.page ??= writer.ref;
    element.kids.push(
      element.page === writer.ref ? mcid : pdfDict({ Type: pdfName('MCR'), Pg: writer.ref, MCID: mcid }),
    );
    return mcid;
  }

  /** A value for an annotation's `StructParent`, to be followed by `addAnnotation`. */
  newKey(): number {
    return this.#parents.push(null) - 1;
  }

  addAnnotation(element: StructureElement, key: number, annotation: PdfRef, writer: PageWriter): void {
    this.#parents[key] = element.ref;
    element.kids.push(pdfDict({ Type: pdfName('OBJR'), Obj: annotation, Pg: writer.ref }));
    writer.dict.set('Tabs', pdfName('S'));
  }

  endPage(): void {
    if (!this.#page) return;
    const { writer, key, owners } = this.#page;
    this.#parents[key] = this.#document.store.add(owners);
    writer.dict.set('StructParents', key);
    this.#page = undefined;
  }

  close(element: StructureElement): void {
    if (this.#namespace && (element.target !== undefined || element.role === 'Note'))
      this.#waiting.push(element);
    else this.#write(element, undefined);
  }

  finish(): void {
    const { store, catalog } = this.#document;
    this.#writeWaiting();
    this.#write(this.root, undefined);
    const tree = pdfDict({
      Type: pdfName('StructTreeRoot'),
      K: this.root.ref,
      ParentTree: store.add(numberTree(store, this.#parents.entries())),
      ParentTreeNextKey: this.#parents.length,
      IDTree: this.#notes.length > 0 ? store.add(nameTree(store, this.#notes)) : undefined,
      Namespaces: this.#namespace && [this.#namespace],
    });
    store.put(this.#treeRoot, tree);
    catalog.set('StructTreeRoot', this.#treeRoot).set('MarkInfo', pdfDict({ Marked: true }));
  }

  /** A link refers to its target, and a note back to all that call it (ISO 14289-2, 8.2.5.8 and 8.2.5.14). */
  #writeWaiting(): void {
    const targetOf = ({ target }: StructureElement): PdfRef | undefined =>
      target === undefined ? undefined : this.#document.anchor(target)?.element;
    const callers = new Map<PdfRef | undefined, PdfRef[]>();
    for (const element of this.#waiting) {
      const target = targetOf(element);
      callers.get(target)?.push(element.ref) ?? callers.set(target, [element.ref]);
    }
    for (const element of this.#waiting) {
      const target = targetOf(element);
      this.#write(element, element.role === 'Note' ? callers.get(element.ref) : target && [target]);
    }
  }

  #write(element: StructureElement, references: PdfRef[] | undefined): void {
    const { ref, role, kids, alt, lang, attributes } = element;
    const isNote = role === 'Note';
    const dict = pdfDict()
      .set('S', pdfName(isNote && this.#namespace ? 'FENote' : role))
      .set('P', element.parent);
    if (element.page) dict.set('Pg', element.page);
    if (kids.length > 0) dict.set('K', kids.length === 1 ? kids[0] : kids);
    if (alt !== undefined) dict.set('Alt', PdfString.fromText(alt));
    if (lang !== undefined) dict.set('Lang', PdfString.fromText(lang));
    // PDF 2.0 has a word for markers that do not count, and PDF/UA-2 asks for it (8.2.5.25).
    const unordered = this.#namespace && attributes?.ListNumbering === 'None';
    if (attributes) dict.set('A', attributeDict(unordered ? { ListNumbering: 'Unordered' } : attributes));
    if (references) dict.set('Ref', references);
    if (isNote || element === this.root) dict.set('NS', this.#namespace);
    if (isNote) {
      const id = PdfString.fromText(`note-${this.#notes.length + 1}`);
      this.#notes.push([id, ref]);
      dict.set('ID', id);
    }
    this.#document.store.put(ref, dict);
  }
}

/** All the attributes that one element has here share an owner (14.8.5). */
function attributeDict(attributes: Attributes): PdfDict {
  const dict = pdfDict();
  for (const [name, value] of Object.entries(attributes)) {
    dict.set('O', pdfName(OWNERS[name] ?? 'Layout'));
    dict.set(
      name,
      typeof value === 'string' ? pdfName(value) : typeof value === 'number' ? value : [...value],
    );
  }
  return dict;
}
