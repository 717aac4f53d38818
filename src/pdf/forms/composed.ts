import { quote, type Warning, type WarningHandler } from '../base/errors.js';
import type { Resources } from '../canvas/resources.js';
import { Lookup } from '../document/lookup.js';
import { PdfDict, type PdfEntries, type PdfObject, PdfRef } from '../objects/objects.js';
import { PdfString } from '../objects/string.js';
import type { DocumentWriter } from '../writer/document-writer.js';
import type { PageWriter } from '../writer/page-writer.js';
import { embedForTyping } from './appearance/fonts.js';
import { FormChange } from './change.js';
import { defineField, defineNamespace } from './define.js';
import type { FormHost } from './host.js';
import type { WidgetSpec } from './new-widget.js';
import type { FieldSpec } from './options.js';
import { orderCalculations } from './order.js';
import { FieldTree } from './tree.js';

/** How many dictionaries are queued before the sink gets its turn. */
const BATCH = 512;

/**
 * The form of a document that is being streamed. A page only needs the numbers of its widgets, so their
 * dictionaries are held back until every field is known, and can be edited as an opened document's can.
 */
export class ComposedForm extends Lookup implements FormHost {
  readonly catalog: PdfDict;
  readonly resources: Resources;
  readonly #held = new Map<number, PdfDict>();
  readonly #refs = new Map<PdfObject | undefined, PdfRef>();
  readonly #tree: FieldTree;

  constructor(
    private readonly document: DocumentWriter,
    private readonly onWarning: WarningHandler,
  ) {
    super();
    this.catalog = document.catalog;
    this.resources = document.resources;
    this.#tree = new FieldTree(this);
  }

  addNamespace(name: string): void {
    defineNamespace(this.#tree, name);
  }

  /** `entries` are further ones for the widget's dictionary. */
  addWidget(
    spec: FieldSpec,
    widget: Omit<WidgetSpec, 'page'>,
    page: PageWriter,
    entries: PdfEntries,
  ): PdfRef {
    const { field, ref } = defineField(this.#tree, spec, { ...widget, page: page.ref }, (dict) => {
      for (const key in entries) dict.set(key, entries[key]);
      return page.addAnnotation(dict, this);
    });
    // A field that is tagged must have words for screen readers (ISO 14289-1, 7.18.1).
    if (entries.StructParent !== undefined && !field.dict.has('TU'))
      field.dict.set('TU', PdfString.fromText((spec.type !== 'radio' && spec.label) || spec.name));
    return ref;
  }

  /** Calculates, draws and writes the fields. */
  async finish(): Promise<void> {
    const tree = this.#tree;
    const change = new FormChange(tree);
    for (const field of tree.fields) {
      const missing = change
        .scriptsOf(field)
        .calculation?.fields.find((name) => tree.named(name).length === 0);
      if (missing !== undefined)
        throw tree.unknown(missing, `, which the calculation of ${quote(field.name)} names`);
    }
    orderCalculations(tree, change);
    change.calculate();
    await change.apply(tree.fields);
    await embedForTyping(this);
    for (const [at, [number, dict]] of [...this.#held].entries()) {
      this.document.store.put(new PdfRef(number), dict);
      if (at % BATCH === 0) await this.document.flush();
    }
  }

  resolve(object: PdfObject | undefined): PdfObject | undefined {
    return object instanceof PdfRef ? this.#held.get(object.number) : (object ?? undefined);
  }

  refOf(object: PdfObject | undefined): PdfRef | undefined {
    return this.#refs.get(object);
  }

  reserve(): PdfRef {
    return this.document.store.reserve();
  }

  put(ref: PdfRef, object: PdfObject): void {
    if (object instanceof PdfDict) {
      this.#held.set(ref.number, object);
      this.#refs.set(object, ref);
    } else this.document.store.put(ref, object);
  }

  add(object: PdfObject): PdfRef {
    const ref = this.reserve();
    this.put(ref, object);
    return ref;
  }

  warn(warning: Warning): void {
    this.onWarning(warning);
  }
}
