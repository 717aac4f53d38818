// Destinations and the outline (ISO 32000-2, 12.3).

import { toLatin1 } from '../base/bytes.js';
import { LIMITS } from '../base/limits.js';
import { type PdfDict, PdfName, type PdfObject, pdfDict, pdfName } from '../objects/objects.js';
import { PdfString } from '../objects/string.js';
import type { PdfDocument } from './document.js';

/** Turns a document's destinations, named or not, into arrays that start with a page. */
export class DestinationTable {
  readonly #pdf: PdfDocument;
  #named: Map<string, PdfObject> | undefined;

  constructor(pdf: PdfDocument) {
    this.#pdf = pdf;
  }

  explicit(destination: PdfObject | undefined): PdfObject[] | undefined {
    const pdf = this.#pdf;
    let value = pdf.resolve(destination);
    if (value instanceof PdfName || value instanceof PdfString) {
      this.#named ??= new Map([
        ...(pdf.getDict(pdf.catalog, 'Dests') ?? []),
        ...pdf.getNames('Dests').map(([key, entry]) => [toLatin1(key.bytes), entry] as const),
      ]);
      value = this.#named.get(value instanceof PdfName ? value.value : toLatin1(value.bytes));
    }
    const array = pdf.getArray(value) ?? pdf.getArray(value, 'D');
    // Some producers give the page's index, as only a link to another file should.
    return typeof array?.[0] === 'number' ? [pdf.pages.at(array[0])?.ref ?? null, ...array.slice(1)] : array;
  }

  /** The page that a destination shows. */
  pageOf(destination: PdfObject | undefined): PdfDict | undefined {
    return this.#pdf.getDict(this.explicit(destination)?.[0]);
  }

  /** Where a link or an outline item leads. */
  destinationOf(item: PdfObject | undefined): PdfObject[] | undefined {
    const pdf = this.#pdf;
    const action = pdf.getDict(item, 'A');
    return this.explicit(
      pdf.get(item, 'Dest') ?? (pdf.getName(action, 'S') === 'GoTo' ? action?.get('D') : undefined),
    );
  }

  /** The page that a link or an outline item leads to. */
  targetOf(item: PdfObject | undefined): PdfDict | undefined {
    return this.#pdf.getDict(this.destinationOf(item)?.[0]);
  }
}

export interface OutlineItem {
  readonly dict: PdfDict;
  readonly children: OutlineItem[];
}

export function readOutline(pdf: PdfDocument): OutlineItem[] {
  const seen = new Set<PdfDict>();
  const childrenOf = (parent: PdfDict | undefined, depth: number): OutlineItem[] => {
    const items: OutlineItem[] = [];
    for (let dict = pdf.getDict(parent, 'First'); dict && !seen.has(dict); dict = pdf.getDict(dict, 'Next')) {
      seen.add(dict);
      items.push({ dict, children: depth < LIMITS.nesting ? childrenOf(dict, depth + 1) : [] });
    }
    return items;
  };
  return childrenOf(pdf.getDict(pdf.catalog, 'Outlines'), 0);
}

/** The items that `keeps` accepts, with those above them. */
export function filterOutline(
  items: readonly OutlineItem[],
  keeps: (dict: PdfDict) => boolean,
): OutlineItem[] {
  return items.flatMap(({ dict, children: all }) => {
    const children = filterOutline(all, keeps);
    return children.length > 0 || keeps(dict) ? [{ dict, children }] : [];
  });
}

/** Makes `items` the document's outline. Each stays open or closed as it was. */
export function relinkOutline(pdf: PdfDocument, items: readonly OutlineItem[]): void {
  const old = pdf.getDict(pdf.catalog, 'Outlines');
  pdf.objects.discard(old?.get('First'));
  if (items.length === 0) return void pdf.catalog.delete('Outlines');
  const refTo = (dict: PdfDict) => pdf.refOf(dict) ?? pdf.add(dict);
  const link = ({ dict, children }: OutlineItem, isOpen: boolean): number => {
    const refs = children.map((child) => refTo(child.dict));
    let visible = children.length;
    children.forEach((child, at) => {
      child.dict
        .set('Parent', refTo(dict))
        .set('Prev', refs[at - 1])
        .set('Next', refs[at + 1]);
      visible += link(child, (pdf.getNumber(child.dict, 'Count') ?? 0) > 0);
    });
    dict
      .set('First', refs[0])
      .set('Last', refs.at(-1))
      .set('Count', (isOpen ? visible : -visible) || undefined);
    return isOpen ? visible : 0;
  };
  const root = old ?? pdfDict({ Type: pdfName('Outlines') });
  link({ dict: root, children: [...items] }, true);
  pdf.catalog.set('Outlines', refTo(root));
}
