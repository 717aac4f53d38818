import { QuoinError } from '../base/errors.js';
import { Canvas } from '../canvas/canvas.js';
import type { Resources } from '../canvas/resources.js';
import { PdfDict, type PdfEntries, type PdfRef, pdfDict, pdfName } from '../objects/objects.js';
import type { ObjectStore } from '../objects/store.js';
import { PdfStream } from '../objects/stream.js';
import { type Destinations, roundPoints } from './destinations.js';
import type { ResourceSet, SharedResources } from './shared-resources.js';

/** The annotation flag that PDF/A asks of every annotation (ISO 32000-2, table 167). */
const PRINT = 4;

/** A new page. Sizes are in points. */
export interface PageOptions {
  readonly width: number;
  readonly height: number;
  /** How far the sheet reaches past the page on each side. The origin stays at the page's corner. */
  readonly bleed?: number;
  /** Its place among the pages so far, from 0. The default is last. */
  readonly index?: number;
}

/** A rectangle on a page, from its bottom left corner. */
export interface PageArea {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** What the pages of a document have in common. */
export interface PageHost {
  readonly store: ObjectStore;
  readonly resources: Resources;
  readonly sharedResources: SharedResources;
  readonly destinations: Destinations;
  readonly openPages: Set<PageWriter>;
}

/** A page being written. Once flushed it holds only a few references, so thousands can stay open. */
export class PageWriter {
  readonly width: number;
  readonly height: number;
  readonly #bleed: number;
  readonly #host: PageHost;
  readonly #parent: PdfRef;
  #dict: PdfDict | undefined;
  #canvas: Canvas | undefined;
  #resources: ResourceSet | undefined;
  #contents: PdfRef[] | undefined;
  #annotations: PdfRef[] | undefined;

  /** Pages come from `DocumentWriter.addPage`. */
  constructor(
    host: PageHost,
    readonly ref: PdfRef,
    parent: PdfRef,
    { width, height, bleed = 0 }: PageOptions,
  ) {
    this.width = width;
    this.height = height;
    this.#bleed = bleed;
    this.#host = host;
    this.#parent = parent;
    host.openPages.add(this);
  }

  /** Further entries for the page's dictionary. They win over the writer's own. */
  get dict(): PdfDict {
    this.#checkOpen();
    this.#dict ??= new PdfDict();
    return this.#dict;
  }

  /** Draws on top of what is there. After each `flush` it is a new canvas, in the default state. */
  get canvas(): Canvas {
    this.#checkOpen();
    this.#canvas ??= new Canvas(this.#host.resources);
    return this.#canvas;
  }

  /** Writes an annotation, and lists it on the page. A `store` of the caller's own may hold it back until later. */
  addAnnotation(dict: PdfDict, store: ObjectStore = this.#host.store): PdfRef {
    this.#checkOpen();
    const ref = store.add(dict);
    this.#annotations ??= [];
    this.#annotations.push(ref);
    return ref;
  }

  /** Makes an area lead to a URL, or to `#` and an anchor's id. The anchor may come later. */
  link(target: string, { x, y, width, height }: PageArea, entries?: PdfEntries): PdfRef {
    return this.addAnnotation(
      pdfDict({
        Type: pdfName('Annot'),
        Subtype: pdfName('Link'),
        Rect: [x, y, x + width, y + height].map(roundPoints),
        Border: [0, 0, 0],
        F: PRINT,
        ...this.#host.destinations.linkTo(target, this.ref),
        ...entries,
      }),
    );
  }

  /** Writes what is drawn so far as one content stream, and frees the canvas. */
  flush(): void {
    const canvas = this.#canvas;
    this.#canvas = undefined;
    if (!canvas || canvas.isEmpty) return;
    const { content, resources } = canvas.finish();
    // A page's streams run as one, which is safe because a canvas leaves the state as it found it.
    const ref = this.#host.store.add(new PdfStream(pdfDict(), content));
    // `push` would set aside room for 16 more, on every open page.
    this.#contents = this.#contents?.concat(ref) ?? [ref];
    this.#resources = this.#host.sharedResources.merge(this.#resources, resources);
  }

  /** Writes the rest of the page. Closing it again does nothing. */
  close(): void {
    const { store, sharedResources, openPages } = this.#host;
    if (!openPages.has(this)) return;
    this.flush();
    const bleed = this.#bleed;
    const media = [-bleed, -bleed, this.width + bleed, this.height + bleed].map(roundPoints);
    const dict = pdfDict({
      Type: pdfName('Page'),
      Parent: this.#parent,
      MediaBox: media,
      BleedBox: bleed > 0 ? media : undefined,
      TrimBox: bleed > 0 ? [0, 0, this.width, this.height].map(roundPoints) : undefined,
      Resources: this.#resources ? sharedResources.refOf(this.#resources) : pdfDict(),
      Contents: this.#contents?.length === 1 ? this.#contents[0] : this.#contents,
      Annots: this.#annotations,
    });
    if (this.#dict) for (const [key, value] of this.#dict) dict.set(key, value);
    store.put(this.ref, dict);
    openPages.delete(this);
    this.#dict = this.#resources = this.#contents = this.#annotations = undefined;
  }

  #checkOpen(): void {
    if (this.#host.openPages.has(this)) return;
    const hint = 'Call flush() in place of close() on a page that gets more content later.';
    throw new QuoinError('page-closed', 'This page is already written.', hint);
  }
}
