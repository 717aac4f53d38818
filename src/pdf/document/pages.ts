import type { PdfDocument } from './document.js';
import type { PdfPage } from './page.js';
import { walkPages } from './page-tree.js';

/** The pages of a document, in order. Indices count from 0. */
export class PdfPages implements Iterable<PdfPage> {
  private loaded: PdfPage[] | undefined;

  /** @internal */
  constructor(private readonly pdf: PdfDocument) {}

  get length(): number {
    return this.list.length;
  }

  /** A negative index counts from the end. */
  at(index: number): PdfPage | undefined {
    return this.list.at(index);
  }

  indexOf(page: PdfPage): number {
    return this.list.indexOf(page);
  }

  [Symbol.iterator](): Iterator<PdfPage> {
    return [...this.list].values();
  }

  private get list(): PdfPage[] {
    this.loaded ??= walkPages(this.pdf).pages;
    return this.loaded;
  }
}
