import { QuoinError, quote } from '../base/errors.js';
import { checked, refuseAssignments } from '../objects/misuse.js';
import { pdfDict, pdfName } from '../objects/objects.js';
import type { PdfDocument } from './document.js';
import { importPages } from './merge.js';
import { PdfPage } from './page.js';
import { type Label, readLabels, writeLabels } from './page-labels.js';
import { countSoundTree, detach, walkPages, writePageTree } from './page-tree.js';
import { deletePages } from './removal.js';

/** Pages to add: all of a document, or some pages of any documents. */
type PageSource = PdfDocument | PdfPage | Iterable<PdfPage>;

const A4 = [595.276, 841.89] as const;

/** The pages of a document, in order. Indices count from 0, and negative ones from the end. */
export class PdfPages implements Iterable<PdfPage> {
  static {
    refuseAssignments(PdfPages.prototype, 'the pages', 'Use add() or remove().');
  }

  readonly [index: number]: PdfPage;
  // No `#` fields: methods are called on the proxy that answers `pages[0]`.
  private loaded: PdfPage[] | undefined;
  private counted: number | undefined;
  private isDetached = false;
  private isTreeFaulty = false;
  private readonly removed = new Set<PdfPage>();
  /** The pages' labels, from the first edit until the next save, while the catalog's are out of step. */
  private labels: Map<PdfPage, Label> | undefined;

  /** @internal */
  static of(pdf: PdfDocument): PdfPages {
    return new Proxy(new PdfPages(pdf), {
      get: (pages, key, proxy) =>
        typeof key === 'string' && /^\d+$/.test(key) ? pages.at(Number(key)) : Reflect.get(pages, key, proxy),
    });
  }

  private constructor(private readonly pdf: PdfDocument) {}

  get length(): number {
    const { pdf } = this;
    if (this.loaded) return this.loaded.length;
    if (pdf.file.stored?.loader.input.bytes) {
      this.counted ??= countSoundTree(pdf) ?? this.list.length;
      return this.counted;
    }
    // A large file is taken at its word, so that counting does not read every page.
    const count = pdf.getNumber(pdf.get(pdf.catalog, 'Pages'), 'Count') ?? 0;
    return Number.isInteger(count) && count > 0 && count < pdf.objects.nextNumber ? count : this.list.length;
  }

  at(index: number): PdfPage | undefined {
    return this.list.at(index);
  }

  /** As `at`, but an index with no page is an error. */
  get(index: number): PdfPage {
    return this.list[this.position(index)];
  }

  indexOf(page: PdfPage): number {
    return this.list.indexOf(page);
  }

  slice(start?: number, end?: number): PdfPage[] {
    return this.list.slice(start, end);
  }

  map<T>(transform: (page: PdfPage, index: number) => T): T[] {
    return this.slice().map(checked(transform, 'a function', 'pages.map()'));
  }

  filter(keeps: (page: PdfPage, index: number) => unknown): PdfPage[] {
    return this.slice().filter(checked(keeps, 'a function', 'pages.filter()'));
  }

  forEach(visit: (page: PdfPage, index: number) => void): void {
    this.slice().forEach(checked(visit, 'a function', 'pages.forEach()'));
  }

  [Symbol.iterator](): Iterator<PdfPage> {
    return this.slice().values();
  }

  /** Adds a blank page, A4 unless a size in points is given, at the end or at `index`. */
  add(size: readonly [width: number, height: number] = A4, index?: number): PdfPage {
    if (
      !(Array.isArray(size) && size.length === 2 && size.every((side) => Number.isFinite(side) && side > 0))
    )
      throw new QuoinError(
        'bad-page-size',
        `No page can be ${quote(size)}.`,
        'Give [width, height] in points.',
      );
    const at = this.gap(index ?? this.list.length);
    const dict = pdfDict({ Type: pdfName('Page'), MediaBox: [0, 0, ...size], Resources: pdfDict() });
    const page = new PdfPage(this.pdf, this.pdf.add(dict), dict);
    this.edit().splice(at, 0, page);
    return page;
  }

  /** Adds copies of pages at the end, with their links, outline items and form fields. Gives the new pages. */
  append(...sources: PageSource[]): PdfPage[] {
    return this.insert(this.list.length, ...sources);
  }

  /** As `append`, so that the first new page has `index`. A page that was just removed comes back as it was. */
  insert(index: number, ...sources: PageSource[]): PdfPage[] {
    const start = this.gap(index);
    const added: PdfPage[] = [];
    for (const run of sources.flatMap((source) => runsOf(pagesOf(source), this.removed))) {
      const at = start + added.length;
      const pages = this.removed.delete(run[0]) ? run : importPages(this.pdf, run, at);
      const offered = run[0].document.pages.currentLabels();
      const list = this.edit();
      for (const [nth, page] of run.entries()) {
        const label = offered.get(page);
        if (label) this.labels?.set(pages[nth], label);
      }
      this.loaded = [...list.slice(0, at), ...pages, ...list.slice(at)];
      for (const page of pages) added.push(page);
    }
    return added;
  }

  /** Removes pages, given singly or in arrays. What leads to them, and their fields, go at the next save. */
  remove(...pages: (number | PdfPage | readonly (number | PdfPage)[])[]): PdfPage[] {
    const leaving = new Set(pages.flat().map((page) => this.list[this.position(page)]));
    this.loaded = this.edit().filter((page) => !leaving.has(page));
    for (const page of leaving) this.removed.add(page);
    return [...leaving];
  }

  /** Moves a page so that it has the index `to`. */
  move(page: number | PdfPage, to: number): void {
    const [from, at] = [this.position(page), this.position(to)];
    const list = this.edit();
    list.splice(at, 0, ...list.splice(from, 1));
  }

  /** Puts the pages in a new order, which must name each of them once. */
  reorder(order: readonly (number | PdfPage)[]): void {
    const pages = (Array.isArray(order) ? order : [order]).map((page) => this.list[this.position(page)]);
    if (pages.length !== this.list.length || new Set(pages).size !== pages.length) {
      const message = `The new order names ${new Set(pages).size} different pages in ${pages.length} places, and there are ${this.list.length}.`;
      throw new QuoinError('bad-page-index', message, 'Name each page once. Use remove() to drop pages.');
    }
    this.edit();
    this.loaded = pages;
  }

  /** Has the next save replace a tree that was found to loop or to miscount, which other readers trip on. @internal */
  mendTree(): void {
    if (this.isTreeFaulty) this.edit();
    this.isTreeFaulty = false;
  }

  private get list(): PdfPage[] {
    if (!this.loaded) {
      const { pdf } = this;
      const { pages, lost } = walkPages(pdf);
      this.isTreeFaulty = lost > 0 || pdf.getNumber(pdf.get(pdf.catalog, 'Pages'), 'Count') !== pages.length;
      this.loaded = pages;
    }
    return this.loaded;
  }

  /** The list, ready to change. The page tree follows at the next save. */
  private edit(): PdfPage[] {
    if (!this.isDetached) this.list.forEach(detach);
    this.isDetached = true;
    this.labels = this.currentLabels();
    this.pdf.beforeSave(this.commit);
    return this.list;
  }

  private readonly commit = (): void => {
    writePageTree(this.pdf, this.list);
    deletePages(this.pdf, [...this.removed]);
    this.removed.clear();
    const { labels } = this;
    if (labels?.size)
      writeLabels(
        this.pdf,
        this.list.map((page) => labels.get(page)),
      );
    this.labels = undefined;
  };

  private currentLabels(): Map<PdfPage, Label> {
    const { list } = this;
    return (
      this.labels ?? new Map(readLabels(this.pdf, list.length).map((label, index) => [list[index], label]))
    );
  }

  private position(page: number | PdfPage): number {
    const { length } = this.list;
    const index = page instanceof PdfPage ? this.indexOf(page) : page < 0 ? page + length : page;
    if (Number.isInteger(index) && index >= 0 && index < length) return index;
    const message =
      page instanceof PdfPage
        ? 'That page is not in this document.'
        : `There is no page at index ${quote(page)}.`;
    throw new QuoinError('bad-page-index', message, `The document has ${length} pages, and the first is 0.`);
  }

  private gap(index: number): number {
    return index === this.list.length ? index : this.position(index);
  }
}

function pagesOf(source: PageSource): PdfPage[] {
  const given = source instanceof PdfPage ? [source] : ((source as PdfDocument | undefined)?.pages ?? source);
  const pages =
    typeof given === 'object' && given !== null && Symbol.iterator in given ? [...given] : [given];
  if (pages.every((page) => page instanceof PdfPage)) return pages;
  throw new QuoinError(
    'bad-value',
    'Only a PdfDocument or its pages can be added as pages.',
    'Get one with await PdfDocument.open(source), or await composer.toDocument().',
  );
}

/** Splits pages into runs that can be copied together: of one document, and with no page twice. */
function runsOf(pages: readonly PdfPage[], alone: ReadonlySet<PdfPage>): PdfPage[][] {
  const runs: Set<PdfPage>[] = [];
  pages.forEach((page, at) => {
    const [run, before] = [runs.at(-1), pages[at - 1]];
    if (run && before.document === page.document && !run.has(page) && !alone.has(page) && !alone.has(before))
      run.add(page);
    else runs.push(new Set([page]));
  });
  return runs.map((run) => [...run]);
}
