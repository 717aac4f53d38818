import type { Piece } from '../layout/fragment.js';
import type { PageLayout } from '../layout/pages/inspect.js';
import { isValues } from '../layout/sequence.js';
import { type AttachArguments, type AttachmentSpec, parseAttachment } from '../pdf/attachments/options.js';
import { quote } from '../pdf/base/errors.js';
import type { Form } from '../pdf/canvas/form.js';
import type { PdfDocument } from '../pdf/document/document.js';
import type { PdfPage, PlacementOptions } from '../pdf/document/page.js';
import { parseOptions, parseValue } from '../pdf/options/parse.js';
import { name as nonEmpty } from '../pdf/options/values.js';
import { MemorySink, openSink, type Sink, type SinkTarget } from '../pdf/writer/sink.js';
import { stamp } from './builders/drawn.js';
import { type Amendment, compose, type Manuscript, type WriteResult } from './compose.js';
import { COMPOSER_OPTIONS, type ComposerOptions, type ComposerSpec } from './composer-options.js';
import { DEFAULT_PAGE_STYLE } from './page/masters.js';
import { PAGE_OPTIONS, type PageSpec, type PageStyle } from './page/page-style.js';
import { Shortcuts } from './shortcuts.js';
import { type Definition, overlay, parseDefinition } from './style/sheet.js';
import type { StyleDefinition } from './style/types.js';
import { isNothing, snapshot, toBox } from './tree/content.js';
import type { Children } from './tree/nodes.js';

/** All that a composer has been told. It has no other state, so a copy of this is a copy of the composer. */
interface State extends Manuscript {
  options: ComposerSpec;
  /** As it was given, before defaults were filled in. */
  encryption: ComposerOptions['encryption'];
  readonly styles: Map<string, Definition>;
  readonly pageStyles: Map<string, PageSpec>;
  readonly children: unknown[];
  readonly attachments: AttachmentSpec[];
  readonly amendments: Amendment[];
}

/** Later calls on the composer leave the copy as it is. */
function copyOf(state: State): State {
  const copy = (part: unknown): unknown => (part instanceof Map ? new Map(part) : snapshot(part));
  return { ...state, ...Object.fromEntries(Object.entries(state).map(([key, part]) => [key, copy(part)])) };
}

const NOWHERE: Sink = { write() {}, async close() {}, async abort() {} };

interface Described {
  readonly pages: PageLayout[];
  readonly warnings: WriteResult['warnings'];
}

async function composeAndDescribe(
  manuscript: Manuscript,
  sink: Sink,
  details?: (piece: Piece) => object,
): Promise<Described> {
  const { describeLayers, emptyPageLayout } = await import('../layout/pages/inspect.js');
  const pages: PageLayout[] = [];
  const { warnings } = await compose(manuscript, sink, (page, layers) => {
    pages[page.number - 1] ??= emptyPageLayout(page);
    for (const box of describeLayers(page, layers, details)) pages[page.number - 1].boxes.push(box);
  });
  return { pages, warnings };
}

/** Collects a document's boxes and styles. Nothing is laid out until it is written, and it can be written more than once. */
export class Composer extends Shortcuts {
  #state: State = {
    options: {},
    encryption: undefined,
    styles: new Map(),
    pageStyles: new Map(),
    children: [],
    attachments: [],
    amendments: [],
  };

  constructor(options?: ComposerOptions) {
    super();
    this.configure(options);
  }

  /** Sets options, as the constructor does. Each takes the place of an earlier one, but `page`, `style` and `fonts` add to it. */
  configure(options: ComposerOptions | undefined): this {
    const earlier = this.#state.options;
    const { page, ...given } = parseOptions(COMPOSER_OPTIONS, options, () => 'the composer');
    if (earlier.style && given.style) given.style = { ...earlier.style, ...given.style };
    if (earlier.fonts && given.fonts) given.fonts = { ...earlier.fonts, ...given.fonts };
    this.#state.options = { ...earlier, ...given };
    this.#state.encryption = options?.encryption ?? this.#state.encryption;
    this.#state.pageStyles.set(DEFAULT_PAGE_STYLE, {
      ...this.#state.pageStyles.get(DEFAULT_PAGE_STYLE),
      ...page,
    });
    return this;
  }

  /** Adds boxes, arrays of them, or sync or async iterables of them, which are read as pages need them. */
  add(...children: Children[]): this {
    for (const child of children) {
      if (!isNothing(child))
        this.#state.children.push(isValues(child) ? snapshot(child) : toBox(child, 'the document'));
    }
    return this;
  }

  /** Defines a named style, or adds to one, built-in ones too. It holds for the whole document. */
  style(name: string, properties: StyleDefinition): this {
    parseValue(nonEmpty, name, 'the name', () => 'a style');
    this.#state.styles.set(name, overlay(this.#state.styles.get(name), parseDefinition(name, properties)));
    return this;
  }

  /** Defines several named styles. */
  styles(definitions: Readonly<Record<string, StyleDefinition>>): this {
    for (const [name, properties] of Object.entries(definitions)) this.style(name, properties);
    return this;
  }

  /** Defines a page style for `newPage` and `next`, or adds to one. The composer's `page` is the one named `default`. */
  pageStyle(name: string, properties: PageStyle): this {
    parseValue(nonEmpty, name, 'the name', () => 'a page style');
    const spec = parseOptions(PAGE_OPTIONS, properties, () => `the page style ${quote(name)}`);
    this.#state.pageStyles.set(name, { ...this.#state.pageStyles.get(name), ...spec });
    return this;
  }

  /** Makes a drawing that the file stores once, however often it is placed. It adds nothing by itself. */
  stamp(...args: Parameters<typeof stamp>): Form {
    return stamp(...args);
  }

  /** Embeds a file from a path, bytes or a stream. It is read when the document is written. */
  attach(...args: AttachArguments): this {
    this.#state.attachments.push(parseAttachment(args));
    return this;
  }

  /** @internal */
  amend(amendment: Amendment): this {
    this.#state.amendments.push(amendment);
    return this;
  }

  /** Writes the PDF page by page to a path, a Node stream or a web stream. A file is replaced only if all goes well. */
  async write(target: SinkTarget): Promise<WriteResult> {
    const manuscript = copyOf(this.#state);
    return compose(manuscript, await openSink(target));
  }

  /** The PDF in memory. */
  async toBytes(): Promise<Uint8Array<ArrayBuffer>> {
    const sink = new MemorySink();
    await compose(copyOf(this.#state), sink);
    return sink.bytes();
  }

  /** The PDF as a `PdfDocument`, for editing. An encrypted one stays so. */
  async toDocument(): Promise<PdfDocument> {
    const manuscript = copyOf(this.#state);
    return (await import('./existing.js')).composeDocument(manuscript);
  }

  /** Lays the boxes out on an existing page, upright and within its crop box. The page's size replaces the composer's. */
  async drawOn(page: PdfPage, options?: PlacementOptions): Promise<WriteResult> {
    const manuscript = copyOf(this.#state);
    const work = import('./existing.js').then(({ composeOnto }) => composeOnto(manuscript, page, options));
    // What is no page has no document, and `composeOnto` says so.
    return page?.document?.delaySave?.(work) ?? work;
  }

  /** The PDF as a web stream. Pages are made as it is read, and cancelling it stops the work. */
  toStream(): ReadableStream<Uint8Array> {
    const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>();
    // A failure aborts the writable side, which is how the reader hears of it.
    this.write(writable).catch(() => {});
    return readable;
  }

  /** The pages as plain data, with every box's place and text: for testing a document without reading a PDF. */
  async layout(): Promise<PageLayout[]> {
    return (await composeAndDescribe({ ...copyOf(this.#state), attachments: [] }, NOWHERE)).pages;
  }

  /** @internal For the preview: the PDF and its layout from one run, as an iterable can be read only once. */
  async inspect(
    sink: Sink,
    details: (piece: Piece) => object,
  ): Promise<Described & { password: string | undefined }> {
    return {
      ...(await composeAndDescribe(copyOf(this.#state), sink, details)),
      password: this.#state.encryption?.userPassword,
    };
  }

  /** @internal A copy for the command line, whose options go over a source's own. The handlers of both are called. */
  with(options: ComposerOptions): Composer {
    const own = this.#state.options;
    const copy = new Composer();
    copy.#state = copyOf(this.#state);
    copy.configure({
      ...options,
      encryption: options.encryption && { ...this.#state.encryption, ...options.encryption },
      signal: AbortSignal.any([own.signal, options.signal].filter((signal) => signal !== undefined)),
      onWarning(warning) {
        for (const { onWarning } of [own, options]) onWarning?.(warning);
      },
      onProgress(progress) {
        for (const { onProgress } of [own, options]) onProgress?.(progress);
      },
    });
    return copy;
  }
}
