import type { PdfDocument } from '../document/document.js';
import type { PdfFont } from '../fonts/pdf-font.js';
import type { PdfDict, PdfObject, PdfRef } from '../objects/objects.js';
import { describeFont, type FontFacts } from './describe.js';

/** One of a document's fonts. */
export interface FontInfo extends FontFacts {
  readonly dict: PdfDict;
  /** Absent for a dictionary that is not an object of its own. */
  readonly ref: PdfRef | undefined;
  /** The indices, from 0, of the pages whose resources lead to it. None for a font that only the form lists. */
  readonly pages: readonly number[];
  load(): Promise<PdfFont>;
}

/** The fonts that a document has. */
export class PdfFonts {
  /** @internal */
  constructor(private readonly pdf: PdfDocument) {}

  /** The fonts of the pages, of what they place, of their annotations and of the form, in order of first use. */
  list(): FontInfo[] {
    const { pdf } = this;
    const pagesOf = new Map<PdfDict, number[]>();
    for (const [index, page] of [...pdf.pages].entries()) {
      const appearances = (pdf.getArray(page.dict, 'Annots') ?? []).flatMap((each) =>
        this.#appearances(each),
      );
      for (const font of this.#fontsUnder([page.resources, ...appearances])) {
        const pages = pagesOf.get(font) ?? [];
        pages.push(index);
        pagesOf.set(font, pages);
      }
    }
    for (const font of this.#fontsUnder([pdf.get(pdf.get(pdf.catalog, 'AcroForm'), 'DR')]))
      if (!pagesOf.has(font)) pagesOf.set(font, []);
    return Array.from(pagesOf, ([dict, pages]) => ({
      ...describeFont(pdf, dict),
      dict,
      ref: pdf.refOf(dict),
      pages,
      load: () => this.load(dict),
    }));
  }

  /** The font that a font dictionary describes, to decode its strings, measure with and draw with. */
  async load(font: PdfDict | PdfRef): Promise<PdfFont> {
    const { loadStoredFont } = await import('./load.js');
    return loadStoredFont(this.pdf, font);
  }

  /** The resources of an annotation's appearances, in all their states. */
  #appearances(annotation: PdfObject): (PdfObject | undefined)[] {
    return this.#values(annotation, 'AP')
      .flatMap((entry) => (this.pdf.getStream(entry) ? [entry] : this.#values(entry)))
      .map((stream) => this.pdf.get(stream, 'Resources'));
  }

  #fontsUnder(roots: readonly (PdfObject | undefined)[]): Set<PdfDict> {
    const { pdf } = this;
    const fonts = new Set<PdfDict>();
    // A set visits what is added while it is read, and each member once, so cycles end.
    const all = new Set(roots.map((root) => pdf.getDict(root)));
    for (const resources of all) {
      const states = this.#values(resources, 'ExtGState');
      const own = [
        ...this.#values(resources, 'Font'),
        ...states.map((state) => pdf.getArray(state, 'Font')?.[0]),
      ];
      for (const font of own.map((each) => pdf.getDict(each))) if (font) fonts.add(font);
      const masks = states.map((state) => pdf.get(pdf.get(state, 'SMask'), 'G'));
      for (const holder of [
        ...own,
        ...masks,
        ...this.#values(resources, 'XObject'),
        ...this.#values(resources, 'Pattern'),
      ])
        all.add(pdf.getDict(holder, 'Resources'));
    }
    return fonts;
  }

  #values(holder: PdfObject | undefined, key?: string): PdfObject[] {
    return Array.from(this.pdf.getDict(holder, key) ?? [], ([, value]) => value);
  }
}
