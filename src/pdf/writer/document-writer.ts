import { QuoinError, quote, type WarningHandler } from '../base/errors.js';
import { Resources } from '../canvas/resources.js';
import type { FontSelector } from '../fonts/font.js';
import { LayerSet } from '../layers/layer-set.js';
import type { LayerSpecs } from '../layers/options.js';
import { PdfDict, type PdfObject, type PdfRef, pdfDict, pdfName } from '../objects/objects.js';
import type { ObjectStore } from '../objects/store.js';
import { PdfString } from '../objects/string.js';
import { Destinations, type Place, type Target } from './destinations.js';
import type { PdfVersion, PdfWriterOptions } from './file-layout.js';
import { infoDict, type Metadata, type XmpSchema, xmpStream } from './metadata.js';
import { type OutlineEntry, writeOutline } from './outline.js';
import { type PageLabel, PageLabels } from './page-labels.js';
import { PageTree } from './page-tree.js';
import { type PageHost, type PageOptions, PageWriter } from './page-writer.js';
import { PdfWriter } from './pdf-writer.js';
import { SharedResources } from './shared-resources.js';
import type { Sink } from './sink.js';

/** Acrobat's limit, of 200 inches (ISO 32000-1, annex C). */
const LARGEST_PAGE = 14_400;

/** A new document's metadata, and how it is written. */
export interface DocumentWriterOptions extends Metadata, PdfWriterOptions {
  /** The fonts that its canvases can name. */
  readonly fonts?: FontSelector;
  readonly onWarning?: WarningHandler;
  /** @internal */
  readonly layers?: LayerSpecs;
  /** @internal Whether there is an Info dictionary beside the XMP metadata. */
  readonly info?: boolean;
  /** @internal Sees each object on its way to the file. */
  readonly inspect?: (object: PdfObject) => void;
  /** @internal Runs when all else is written, and may still fail the document. */
  readonly beforeCatalog?: (document: DocumentWriter) => Promise<void>;
}

/** An entry in the outline that viewers show beside the pages. */
interface Bookmark {
  readonly title: string;
  /** It nests under the last bookmark with a lower level. The default is 1. */
  readonly level?: number;
  readonly page: Target;
  readonly x: number;
  readonly y: number;
}

/** Streams a new document page by page, and writes what ties the pages together at the end. */
export class DocumentWriter {
  readonly store: ObjectStore;
  readonly resources: Resources;
  /** @internal */
  readonly layers: LayerSet;
  /** The date that it was given, if any. */
  readonly date: Date | undefined;
  /** Further entries for the catalog. They win over the writer's own; dictionaries are merged. */
  readonly catalog: PdfDict = new PdfDict();
  /** Further properties for the XMP metadata. */
  readonly schemas: XmpSchema[] = [];
  readonly version: PdfVersion;
  readonly #options: DocumentWriterOptions & { readonly date: Date };
  readonly #info: PdfDict;
  readonly #writer: PdfWriter;
  readonly #pages: PageTree;
  readonly #host: PageHost;
  readonly #bookmarks: OutlineEntry[] = [];
  readonly #labels = new PageLabels();
  #warnedOfSize = false;

  /** If this throws, as for a bad `date`, the sink is still the caller's to abort. */
  constructor(sink: Sink, options: DocumentWriterOptions = {}) {
    this.#options = Object.assign({}, options, { date: options.date ?? new Date() });
    this.#info = infoDict(this.#options);
    this.version = options.version ?? '1.7';
    this.#writer = new PdfWriter(sink, options);
    this.store = options.inspect ? inspected(this.#writer, options.inspect) : this.#writer;
    this.resources = new Resources(this.store, options.fonts, options.onWarning);
    this.layers = new LayerSet(this.store, options.layers);
    this.resources.layers = this.layers;
    this.date = options.date;
    this.#pages = new PageTree(this.store);
    this.#host = {
      store: this.store,
      resources: this.resources,
      sharedResources: new SharedResources(this.store),
      destinations: new Destinations((page) => this.#pages.pages().indexOf(page) + 1),
      openPages: new Set(),
    };
  }

  get pageCount(): number {
    return this.#pages.count;
  }

  addPage(options: PageOptions): PageWriter {
    this.#checkSize(options);
    const ref = this.store.reserve();
    return new PageWriter(this.#host, ref, this.#pages.insert(ref, options.index), options);
  }

  /** Names a point, so that links to `#` and `id` lead there. The page may be closed. */
  addAnchor(id: string, page: Target, x: number, y: number): void {
    this.#host.destinations.define(id, this.#place(page, x, y));
  }

  /** @internal */
  anchor(id: string): Place | undefined {
    return this.#host.destinations.find(id);
  }

  /** Names the point that links to `id` lead to if no anchor has that id in the end; a `makeshift` is then called. */
  addFallbackAnchor(id: string, page: Target, x: number, y: number, makeshift?: () => void): void {
    this.#host.destinations.fallback(id, this.#place(page, x, y), makeshift);
  }

  /** Bookmarks follow the order of their pages, and on one page the order of these calls. */
  addBookmark({ title, level = 1, page, x, y }: Bookmark): void {
    this.#bookmarks.push({ title, level, ...this.#place(page, x, y) });
  }

  /** Numbers the pages from `pageIndex` on, which counts from 0 in the finished document. */
  setPageLabel(pageIndex: number, label: PageLabel): void {
    this.#labels.set(pageIndex, label);
  }

  /** Sends what is ready, and waits for the sink. Await it after each page. */
  flush(): Promise<void> {
    return this.#writer.flush();
  }

  /** Closes any open pages, completes the file and closes the sink. A failure aborts the sink. */
  async finish(): Promise<void> {
    try {
      if (this.#pages.count === 0)
        throw new QuoinError('no-pages', 'A PDF needs at least one page.', 'Call addPage() before finish().');
      for (const page of this.#host.openPages) {
        page.close();
        await this.flush();
      }
      await this.resources.finish();
      await this.flush();
      await this.#options.beforeCatalog?.(this);
      await this.#writer.finish({
        Root: this.#writeCatalog(),
        Info: this.#options.info === false ? undefined : this.store.add(this.#info),
      });
    } catch (error) {
      await this.abort(error);
      throw error;
    }
  }

  /** Gives up: a file keeps its old content, and a stream gets an error. It is safe to call at any time. */
  abort(reason: unknown): Promise<void> {
    return this.#writer.abort(reason);
  }

  #place({ ref, element }: Target, x: number, y: number): Place {
    return { page: ref, element: this.version === '2.0' ? element : undefined, x, y };
  }

  #writeCatalog(): PdfRef {
    const { store } = this;
    const { title, lang, version, encryptor } = this.#options;
    const anchors = this.#host.destinations.finish(store);
    const catalog = pdfDict({
      Type: pdfName('Catalog'),
      Extensions: version === '2.0' ? undefined : encryptor?.extensions,
      Pages: this.#pages.finish(),
      Names: anchors && pdfDict({ Dests: store.add(anchors) }),
      Outlines: this.#writeOutline(),
      PageLabels: this.#labels.finish(store, this.#pages.count),
      OCProperties: this.layers.properties(),
      Lang: lang ? PdfString.fromText(lang) : undefined,
      ViewerPreferences: title ? pdfDict({ DisplayDocTitle: true }) : undefined,
      Metadata: store.add(xmpStream(this.#options, this.schemas)),
    });
    for (const [key, value] of this.catalog) catalog.set(key, merged(catalog.get(key), value));
    return store.add(catalog);
  }

  #writeOutline(): PdfRef | undefined {
    if (this.#bookmarks.length === 0) return undefined;
    const order = new Map(this.#pages.pages().map(({ number }, index) => [number, index]));
    const position = ({ page }: OutlineEntry): number => order.get(page.number) ?? 0;
    return writeOutline(
      this.store,
      this.#bookmarks.sort((a, b) => position(a) - position(b)),
    );
  }

  #checkSize({ width, height, bleed = 0, index = this.#pages.count }: PageOptions): void {
    const bleeding = bleed === 0 ? '' : ` with a bleed of ${quote(bleed)} pt`;
    const size = `Page ${index + 1} is ${quote(width)} × ${quote(height)} pt${bleeding}`;
    if (![width, height, bleed].every(Number.isFinite) || width <= 0 || height <= 0 || bleed < 0) {
      const hint = 'Width and height must be finite and above 0, and a bleed 0 or more.';
      throw new QuoinError('bad-page-size', `${size}, which no page can be.`, hint);
    }
    if (this.#warnedOfSize || Math.max(width, height) + 2 * bleed <= LARGEST_PAGE) return;
    this.#warnedOfSize = true;
    this.#options.onWarning?.({
      code: 'page-too-large',
      message: `${size}; Acrobat shows no more than ${LARGEST_PAGE} pt a side.`,
      hint: 'Use smaller pages if the file must open whole in Acrobat.',
    });
  }
}

function inspected(store: ObjectStore, inspect: (object: PdfObject) => void): ObjectStore {
  const seen = (object: PdfObject): PdfObject => {
    inspect(object);
    return object;
  };
  return {
    reserve: () => store.reserve(),
    put: (ref, object) => store.put(ref, seen(object)),
    add: (object) => store.add(seen(object)),
  };
}

function merged(own: PdfObject | undefined, extra: PdfObject): PdfObject {
  if (!(own instanceof PdfDict && extra instanceof PdfDict)) return extra;
  for (const [key, value] of extra) own.set(key, value);
  return own;
}
