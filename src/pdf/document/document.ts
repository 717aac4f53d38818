import type { PdfAttachments } from '../attachments/attachments.js';
import { QuoinError, type Warning } from '../base/errors.js';
import type { Source } from '../base/source.js';
import type { Resources } from '../canvas/resources.js';
import type { PdfFonts } from '../font-reading/fonts.js';
import type { FontSelector } from '../fonts/font.js';
import type { FormField } from '../forms/field.js';
import type { PdfForm } from '../forms/form.js';
import type { PlacedField } from '../forms/place.js';
import type { PdfLayers } from '../layers/layers.js';
import { checked, refuseAssignments } from '../objects/misuse.js';
import type { PdfDict, PdfObject, PdfRef } from '../objects/objects.js';
import type { ObjectStore } from '../objects/store.js';
import type { EncryptionOptions } from '../security/options.js';
import type { EncryptionReport } from '../security/report.js';
import type { SinkTarget } from '../writer/sink.js';
import type * as Engine from './engine.js';
import { Lookup } from './lookup.js';
import type { DocumentMetadata, MetadataChanges, MetadataEditor } from './metadata.js';
import type { ObjectTable } from './object-table.js';
import type { OpenedFile } from './open.js';
import type { OpenOptions, SaveOptions, SaveResult } from './options.js';
import type { PdfPages } from './pages.js';
import type { Revisions } from './revision.js';
import type { NameEntry } from './trees.js';

let loadedEngine: typeof Engine | undefined;

/** Node resolves a specifier anew at each `import()`, which would be paid for every file. */
async function loadEngine(): Promise<typeof Engine> {
  if (loadedEngine) return loadedEngine;
  loadedEngine = await import('./engine.js');
  refuseAssignments(
    PdfDocument.prototype,
    'a PdfDocument',
    'Change it through its methods, such as encrypt().',
  );
  return loadedEngine;
}

/** An existing PDF, to read, edit and save. Its objects load when they are needed, and are edited in place. */
export class PdfDocument extends Lookup implements ObjectStore {
  readonly pages: PdfPages;
  readonly attachments: PdfAttachments;
  readonly layers: PdfLayers;
  readonly fonts: PdfFonts;
  /** The indirect objects. */
  readonly objects: ObjectTable;
  /** @internal */
  readonly file: OpenedFile;
  readonly #engine: typeof Engine;
  readonly #tasks = new Set<() => unknown>();
  readonly #awaited = new Set<Promise<unknown>>();
  #metadata: MetadataEditor | undefined;
  #fontLibrary: FontSelector | undefined;
  #form: PdfForm | undefined;
  #resources: Resources | undefined;

  /** Opens a path, a file URL, a data URL, bytes or a Blob. Bytes are not copied, so leave them unchanged. */
  static async open(source: Source, options: OpenOptions = {}): Promise<PdfDocument> {
    const engine = await loadEngine();
    return engine.openFile(source, options, (file) => new PdfDocument(engine, file));
  }

  /** A document with no pages, to add others' to. */
  static async create(options: OpenOptions = {}): Promise<PdfDocument> {
    const engine = await loadEngine();
    return new PdfDocument(engine, engine.blankFile(options));
  }

  private constructor(engine: typeof Engine, file: OpenedFile) {
    super();
    if (!engine || engine !== loadedEngine)
      throw new QuoinError(
        'bad-value',
        'A PdfDocument is not made with new.',
        'Use await PdfDocument.open(source) or await PdfDocument.create().',
      );
    this.#engine = engine;
    this.file = file;
    this.objects = file.objects;
    this.pages = engine.PdfPages.of(this);
    this.fonts = new engine.PdfFonts(this);
    this.attachments = new engine.PdfAttachments(this);
    this.layers = new engine.PdfLayers(this);
  }

  /** The version of the format, such as `'1.7'`: the header's, or the catalog's if that is later. */
  get version(): string {
    const stated = this.getName(this.catalog, 'Version') ?? '';
    return /^\d\.\d$/.test(stated) && stated > this.file.version ? stated : this.file.version;
  }

  get trailer(): PdfDict {
    return this.revisions.current.trailer;
  }

  get catalog(): PdfDict {
    return this.ensureDict(this.trailer, 'Root');
  }

  get revisions(): Revisions {
    return this.objects.revisions;
  }

  /** The title, author and so on. Assigning to a property changes the document. */
  get metadata(): DocumentMetadata {
    return this.metadataEditor.view;
  }

  set metadata(changes: MetadataChanges) {
    this.setMetadata(changes);
  }

  /** Sets the given entries, in the information dictionary and in the XMP metadata alike. */
  setMetadata(changes: MetadataChanges): this {
    this.metadataEditor.set(changes);
    return this;
  }

  /** @internal */
  get metadataEditor(): MetadataEditor {
    this.#metadata ??= new this.#engine.MetadataEditor(this);
    return this.#metadata;
  }

  /** What was repaired or passed over so far. Objects load lazily, so the list can grow. */
  get warnings(): readonly Warning[] {
    return this.file.warnings;
  }

  /** What canvases that draw into this document share. Each save finishes it, so do not keep it across one. @internal */
  get resources(): Resources {
    this.#fontLibrary ??= new this.#engine.FontLibrary(this.file.options);
    this.#resources ??= new this.#engine.Resources(this, this.#fontLibrary, (warning) => this.warn(warning));
    this.#resources.layers = this.layers;
    return this.#resources;
  }

  /** The interactive form, if the document has one. */
  get form(): PdfForm | undefined {
    return this.getDict(this.catalog, 'AcroForm') && this.#anyForm;
  }

  get #anyForm(): PdfForm {
    this.#form ??= new this.#engine.PdfForm(this);
    return this.#form;
  }

  /** Places a field on a page, and makes the form if there is none. A namespace gives `undefined`. */
  addField(name: string | PlacedField, options?: PlacedField): Promise<FormField | undefined> {
    return this.#anyForm.add(name, options);
  }

  resolve(object: PdfObject | undefined): PdfObject | undefined {
    return this.objects.resolve(object);
  }

  /** The reference to a dictionary, array or stream that is an indirect object of this document. */
  refOf(object: PdfObject | undefined): PdfRef | undefined {
    return this.objects.refOf(object);
  }

  reserve(): PdfRef {
    return this.objects.reserve();
  }

  /** Sets or replaces an indirect object. This is also the way to give a stream other data. */
  put(ref: PdfRef, object: PdfObject): void {
    this.objects.put(ref, object);
  }

  add(object: PdfObject): PdfRef {
    return this.objects.add(object);
  }

  /** The entries of one of the catalog's name trees, such as `'Dests'`. */
  getNames(category: string): NameEntry[] {
    return this.#engine.readNames(this, category);
  }

  /** Replaces one of the catalog's name trees; with no entries, removes it. */
  setNames(category: string, entries: Iterable<NameEntry>): void {
    this.#engine.writeNames(this, category, entries);
  }

  /** How the file was encrypted when it was opened, and which password opened it. */
  get encryption(): EncryptionReport | undefined {
    return this.file.security?.report;
  }

  /** Encrypts what is saved from now on, with new keys. The default is AES-256. */
  encrypt(options: EncryptionOptions = {}): this {
    this.#engine.setEncryption(this, options);
    this.metadataEditor.withdrawClaims('encrypted', ['pdfaid']);
    return this;
  }

  /** Saves without encryption from now on. */
  decrypt(): this {
    this.#engine.setEncryption(this, undefined);
    return this;
  }

  /** Runs `task` once, before the next save. A task that is already waiting is not added again. */
  beforeSave(task: () => unknown): void {
    this.#tasks.add(checked(task, 'a function', 'beforeSave()'));
  }

  /** Writes to a path, a file URL, a Node stream or a web stream. The path may be the one that was opened. */
  write(target: SinkTarget, options: SaveOptions = {}): Promise<SaveResult> {
    return this.#engine.saveToTarget(this, target, options);
  }

  toBytes(options: SaveOptions = {}): Promise<Uint8Array<ArrayBuffer>> {
    return this.#engine.saveToBytes(this, options);
  }

  /** Makes the next save wait for work that is under way, in case the caller does not. @internal */
  track(work: Promise<void>): Promise<void> {
    this.beforeSave(() => work.catch(() => {}));
    return work;
  }

  /** As `track`, for work that may itself need `finishPending`, and so must not be part of it. @internal */
  delaySave<T>(work: Promise<T>): Promise<T> {
    this.#awaited.add(work.catch(() => {}));
    return work;
  }

  /** Waits for all edits that are under way, and finishes them. @internal */
  async settle(): Promise<void> {
    for (const work of this.#awaited) {
      await work;
      this.#awaited.delete(work);
    }
    await this.finishPending();
  }

  /** @internal */
  warn(warning: Warning): void {
    this.file.warn(warning);
  }

  /** Runs the waiting tasks, then writes the fonts that were drawn with. @internal */
  async finishPending(): Promise<void> {
    for (const task of this.#tasks) {
      this.#tasks.delete(task);
      await task();
    }
    const resources = this.#resources;
    this.#resources = undefined;
    await resources?.finish();
  }
}
