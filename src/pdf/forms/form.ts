import type { PdfDocument } from '../document/document.js';
import { refuseAssignments } from '../objects/misuse.js';
import type { PdfDict } from '../objects/objects.js';
import type { FieldValue, FormField } from './field.js';
import { acroFormOf, dropXfa, ensureAcroForm } from './host.js';
import type { FieldInput } from './options.js';
import type { FieldTextStyle, PlacedField } from './place.js';
import { removeFields } from './remove.js';
import { FieldTree } from './tree.js';

/** Values by full name. An object stands for the children of a name, and `undefined` leaves a field as it is. */
export interface FormValues {
  readonly [name: string]: FieldInput | FormValues | readonly FormValues[] | undefined;
}

/** A field, or the full name of a field or of a parent of fields. */
export type FieldSelector = string | FormField;

/** The interactive form of a `PdfDocument`. Changes take their turns, and a save waits for them. */
export class PdfForm implements Iterable<FormField> {
  static {
    refuseAssignments(PdfForm.prototype, 'a form', 'Use add(), delete() or setDefaultAppearance().');
  }

  readonly #pdf: PdfDocument;
  #turn: Promise<unknown> = Promise.resolve();

  /** @internal */
  constructor(pdf: PdfDocument) {
    this.#pdf = pdf;
  }

  /** The terminal fields in the order of the form, then any that it forgot to list. */
  get fields(): FormField[] {
    return this.#tree().fields;
  }

  [Symbol.iterator](): Iterator<FormField> {
    return this.fields.values();
  }

  /** The field with this full name. */
  field(name: string): FormField | undefined {
    return this.#tree()
      .named(name)
      .find(({ field }) => field)?.field;
  }

  /** The values by full name, in the form that `fill` takes. Push buttons and signatures have none. */
  values(): Record<string, FieldValue> {
    const holders = this.fields.filter(({ type }) => type !== 'button' && type !== 'signature');
    return Object.fromEntries(holders.map(({ name, value }) => [name, value]));
  }

  toJSON(): Record<string, FieldValue> {
    return this.values();
  }

  /** Lists in the form dictionary the root fields that only the pages know of, and gives their names. */
  recoverFields(): string[] {
    const tree = this.#tree();
    const names = tree.forgotten.map(({ name }) => name);
    tree.adoptForgotten();
    return names;
  }

  /** Whether viewers are asked to draw every field themselves. Any change that Quoin draws clears it. */
  get needAppearances(): boolean {
    return this.#pdf.getBoolean(acroFormOf(this.#pdf), 'NeedAppearances') === true;
  }

  set needAppearances(needed: boolean) {
    ensureAcroForm(this.#pdf).set('NeedAppearances', needed ? true : undefined);
  }

  /** The resource dictionary in which fields look for their fonts. */
  get defaultResources(): PdfDict | undefined {
    return this.#pdf.getDict(acroFormOf(this.#pdf), 'DR');
  }

  /** The operators that set the text of fields which have none of their own, such as `/Helv 0 Tf 0 g`. */
  get defaultAppearance(): string | undefined {
    return this.#pdf.getText(acroFormOf(this.#pdf), 'DA');
  }

  /** Sets the default appearance, and adds its font to the default resources. `redraw` makes it show. */
  setDefaultAppearance(style: FieldTextStyle): Promise<void> {
    return this.#inTurn(async () => (await import('./place.js')).setDefaultAppearance(this.#pdf, style));
  }

  /** Sets values, recalculates and redraws. If a name or a value is wrong, nothing changes. */
  fill(values: FormValues | ReadonlyMap<string, FieldInput>): Promise<void> {
    return this.#inTurn(async () => (await import('./fill.js')).fill(this.#tree(), values));
  }

  /** Recalculates, and draws every text and choice afresh. */
  redraw(): Promise<void> {
    return this.#inTurn(async () => (await import('./fill.js')).redraw(this.#tree()));
  }

  /** Makes fields part of their pages. With none named it takes all, and the document is left with no form. */
  flatten(
    fields?: FieldSelector | readonly FieldSelector[] | { readonly fields?: readonly FieldSelector[] },
  ): Promise<void> {
    return this.#inTurn(async () => {
      const { flatten } = await import('./flatten.js');
      const tree = this.#tree();
      const isOptions = Object.getPrototypeOf(fields ?? {}) === Object.prototype;
      const chosen = isOptions ? (fields as { fields?: FieldSelector[] } | undefined)?.fields : fields;
      return flatten(this.#pdf, tree, chosen === undefined ? undefined : select(tree, [chosen].flat()));
    });
  }

  /** Deletes fields with their widgets. */
  delete(...fields: FieldSelector[]): void {
    const tree = this.#tree();
    removeFields(this.#pdf, tree, select(tree, fields.flat()));
    dropXfa(this.#pdf);
  }

  /** Places a field on a page, as `PdfDocument.addField` does. */
  add(name: string | PlacedField, options?: PlacedField): Promise<FormField | undefined> {
    return this.#inTurn(async () => {
      const { placeField } = await import('./place.js');
      return typeof name === 'string' ? placeField(this.#pdf, options, name) : placeField(this.#pdf, name);
    });
  }

  /** Pages come and go, and objects are edited in place, so the tree is read afresh for each call. */
  #tree(): FieldTree {
    return new FieldTree(this.#pdf, this.#pdf.pages);
  }

  #inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.#turn.then(work);
    const turn = result.catch(() => {});
    this.#turn = turn;
    this.#pdf.beforeSave(() => turn);
    // A promise of its own, so that a failure which nobody awaits is still reported.
    return result.then();
  }
}

function select(tree: FieldTree, selectors: readonly unknown[]): FormField[] {
  const fields = selectors.flatMap((selector) => {
    const name =
      typeof selector === 'object' && selector !== null && 'name' in selector ? selector.name : selector;
    if (tree.named(String(name)).length === 0) throw tree.unknown(String(name));
    return tree.under(String(name));
  });
  return [...new Set(fields)];
}
