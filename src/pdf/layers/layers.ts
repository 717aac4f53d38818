import { QuoinError, quote } from '../base/errors.js';
import { suggest } from '../base/suggest.js';
import type { PdfDocument } from '../document/document.js';
import { refuseAssignments } from '../objects/misuse.js';
import { type PdfDict, type PdfObject, PdfRef } from '../objects/objects.js';
import { PdfString } from '../objects/string.js';
import { parseOptions, parseValue } from '../options/parse.js';
import { boolean, name as nonEmpty } from '../options/values.js';
import { groupDict, membershipDict, printUsage } from './dictionaries.js';
import { condition, LAYER_OPTIONS, type LayerCondition, type LayerOptions } from './options.js';

/** An optional content group of an opened document. */
export class PdfLayer {
  static {
    refuseAssignments(PdfLayer.prototype, 'a layer', 'Add a layer of the new name.');
  }

  /** @internal */
  constructor(
    private readonly pdf: PdfDocument,
    /** What `canvas.beginMarkedContent('OC', ref)` and an `OC` entry take. */
    readonly ref: PdfRef,
  ) {}

  get name(): string {
    return this.pdf.getText(this.ref, 'Name') ?? '';
  }

  /** Whether it shows when the file opens. */
  get visible(): boolean {
    if (this.#isIn('OFF')) return false;
    return this.#isIn('ON') || this.pdf.getName(configurationOf(this.pdf), 'BaseState') !== 'OFF';
  }

  set visible(visible: boolean) {
    parseValue(boolean, visible, 'visible', () => `the layer ${quote(this.name)}`);
    this.#setIn('ON', visible);
    this.#setIn('OFF', !visible);
  }

  /** Whether readers are kept from switching it. */
  get locked(): boolean {
    return this.#isIn('Locked');
  }

  set locked(locked: boolean) {
    this.#setIn(
      'Locked',
      parseValue(boolean, locked, 'locked', () => `the layer ${quote(this.name)}`),
    );
  }

  #is(item: PdfObject): boolean {
    return item instanceof PdfRef && item.number === this.ref.number;
  }

  #isIn(key: string): boolean {
    return this.pdf.getArray(configurationOf(this.pdf), key)?.some((item) => this.#is(item)) ?? false;
  }

  /** It makes a new array, because files share one between `OCGs`, `ON` and `Order`. */
  #setIn(key: string, isIn: boolean): void {
    const { pdf } = this;
    if (isIn === this.#isIn(key)) return;
    const configuration = pdf.ensureDict(pdf.ensureDict(pdf.catalog, 'OCProperties'), 'D');
    const others = (pdf.getArray(configuration, key) ?? []).filter((item) => !this.#is(item));
    configuration.set(key, isIn ? [...others, this.ref] : others);
  }
}

/** The layers of an opened document (ISO 32000-2, 8.11). */
export class PdfLayers implements Iterable<PdfLayer> {
  /** @internal */
  constructor(private readonly pdf: PdfDocument) {}

  list(): PdfLayer[] {
    const { pdf } = this;
    const groups = pdf.getArray(pdf.get(pdf.catalog, 'OCProperties'), 'OCGs') ?? [];
    const refs = [...new Set(groups.map((group) => pdf.getDict(group)))].flatMap(
      (dict) => pdf.refOf(dict) ?? [],
    );
    return refs.map((ref) => new PdfLayer(pdf, ref));
  }

  [Symbol.iterator](): Iterator<PdfLayer> {
    return this.list().values();
  }

  /** The first layer with this name. */
  get(name: string): PdfLayer | undefined {
    return this.list().find((layer) => layer.name === name);
  }

  add(name: string, options?: LayerOptions): PdfLayer {
    parseValue(nonEmpty, name, 'the name', () => 'a layer');
    const spec = parseOptions(LAYER_OPTIONS, options, () => `the layer ${quote(name)}`);
    return this.adopt(this.pdf.add(groupDict(name, spec)), spec);
  }

  /** @internal */
  adopt(group: PdfRef, spec: LayerOptions): PdfLayer {
    const { pdf } = this;
    const layer = new PdfLayer(pdf, group);
    const properties = pdf.ensureDict(pdf.catalog, 'OCProperties');
    const configuration = pdf.ensureDict(properties, 'D');
    const append = (dict: PdfDict, key: string, item: PdfObject): unknown =>
      dict.set(key, [...(pdf.getArray(dict, key) ?? []), item]);
    if (!configuration.has('Name')) configuration.set('Name', PdfString.fromText('Default'));
    append(properties, 'OCGs', layer.ref);
    append(configuration, 'Order', layer.ref);
    if (spec.print !== undefined) append(configuration, 'AS', printUsage([layer.ref]));
    layer.visible = spec.visible ?? true;
    layer.locked = spec.locked ?? false;
    return layer;
  }

  /** Adds a membership dictionary, which can stand wherever a layer's `ref` can. */
  membership(when: LayerCondition): PdfRef {
    const parsed = parseValue(condition(), when, 'the condition', () => 'a membership');
    const membership =
      typeof parsed === 'string' ? ({ policy: 'allOn', members: [parsed] } as const) : parsed;
    const layers = this.list();
    const groupOf = (name: string): PdfRef => {
      const layer = layers.find((each) => each.name === name);
      if (layer) return layer.ref;
      const hint = suggest(
        name,
        layers.map((each) => each.name),
      );
      throw new QuoinError('unknown-layer', `The document has no layer ${quote(name)}.`, hint);
    };
    return this.pdf.add(membershipDict(membership, groupOf));
  }
}

function configurationOf(pdf: PdfDocument): PdfDict | undefined {
  return pdf.getDict(pdf.get(pdf.catalog, 'OCProperties'), 'D');
}
