import { QuoinError, quote } from '../base/errors.js';
import { LIMITS } from '../base/limits.js';
import { suggest } from '../base/suggest.js';
import type { PdfDict } from '../objects/objects.js';
import { FormField, isBareWidget } from './field.js';
import { acroFormOf, type FormHost } from './host.js';

/** A dictionary of the field tree. */
export interface FieldNode {
  readonly dict: PdfDict;
  readonly name: string;
  readonly parent: FieldNode | undefined;
  /** Absent for a node that only has other fields below it. */
  field: FormField | undefined;
  readonly kids: FieldNode[];
}

/** The fields of a form by name, as they are when it is made. */
export class FieldTree {
  /** In the order of the tree. */
  readonly nodes: FieldNode[] = [];
  /** Root fields that have widgets on a page, but that the form dictionary does not list. */
  readonly forgotten: FieldNode[] = [];
  readonly #byName = new Map<string, FieldNode[]>();
  readonly #seen = new Set<PdfDict>();

  constructor(
    readonly host: FormHost,
    pages: Iterable<{ readonly dict: PdfDict }> = [],
  ) {
    for (const root of host.getArray(acroFormOf(host), 'Fields') ?? [])
      this.#walk(host.getDict(root), undefined, 0);
    for (const page of pages) {
      for (const entry of host.getArray(page.dict, 'Annots') ?? []) {
        const annotation = host.getDict(entry);
        if (!annotation || this.#seen.has(annotation) || host.getName(annotation, 'Subtype') !== 'Widget')
          continue;
        const root = this.#rootOf(annotation);
        const node = root.has('T') || root.has('Kids') ? this.#walk(root, undefined, 0) : undefined;
        if (node) this.forgotten.push(node);
      }
    }
  }

  get fields(): FormField[] {
    return this.nodes.flatMap(({ field }) => field ?? []);
  }

  /** Several dictionaries may have one name. Viewers treat them as one field. */
  named(name: string): readonly FieldNode[] {
    return this.#byName.get(name) ?? [];
  }

  /** The fields of this name, or the terminal fields below it. */
  under(name: string): FormField[] {
    const below = ({ field, kids }: FieldNode): FormField[] => [
      ...(field ? [field] : []),
      ...kids.flatMap(below),
    ];
    return [...new Set(this.named(name).flatMap(below))];
  }

  unknown(name: string, place = ''): QuoinError {
    const names = this.fields.map((field) => field.name);
    // Generated forms have long names, of which people write the last part.
    const whole = names.find((full) =>
      full.replace(/\[\d+\]/g, '').endsWith(`.${name.replace(/\[\d+\]/g, '')}`),
    );
    const hint = whole === undefined ? suggest(name, names) : `Did you mean "${whole}"?`;
    return new QuoinError('unknown-field', `The form has no field ${quote(name)}${place}.`, hint);
  }

  /** Notes a dictionary that is in the document's tree. */
  register(dict: PdfDict, parent: FieldNode | undefined, isTerminal: boolean): FieldNode {
    const name = [parent?.name, this.host.getText(dict, 'T')].filter(Boolean).join('.');
    const field = isTerminal ? new FormField(this.host, dict, name) : undefined;
    const node = { dict, name, parent, field, kids: [] };
    parent?.kids.push(node);
    this.nodes.push(node);
    this.#byName.get(name)?.push(node) ?? this.#byName.set(name, [node]);
    return node;
  }

  /** Lists the forgotten root fields in the form dictionary again. */
  adoptForgotten(): void {
    const { host } = this;
    const form = acroFormOf(host);
    for (const { dict } of this.forgotten.splice(0))
      if (form) host.ensureArray(form, 'Fields').push(host.refOf(dict) ?? dict);
  }

  #walk(dict: PdfDict | undefined, parent: FieldNode | undefined, depth: number): FieldNode | undefined {
    if (!dict || this.#seen.has(dict) || depth > LIMITS.nesting) return undefined;
    const { host } = this;
    this.#seen.add(dict);
    const kids = (host.getArray(dict, 'Kids') ?? []).flatMap((kid) => host.getDict(kid) ?? []);
    const isLeaf = kids.length === 0 || kids.some(isBareWidget);
    const node = this.register(dict, parent, isLeaf && host.getInherited(dict, 'FT') !== undefined);
    for (const kid of kids) {
      if (isBareWidget(kid)) this.#seen.add(kid);
      else this.#walk(kid, node, depth + 1);
    }
    return node;
  }

  #rootOf(widget: PdfDict): PdfDict {
    let root = widget;
    for (let depth = 0; depth < LIMITS.nesting; depth++) {
      const parent = this.host.getDict(root, 'Parent');
      if (!parent) break;
      root = parent;
    }
    return root;
  }
}
