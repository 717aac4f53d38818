// A file labels runs of page indices (ISO 32000-2, 12.4.2). While pages move, each carries its own label.

import { type PdfObject, pdfDict, pdfName } from '../objects/objects.js';
import { PdfString } from '../objects/string.js';
import { numberTree } from '../writer/trees.js';
import type { PdfDocument } from './document.js';
import { readNumberTree } from './trees.js';

export interface Label {
  /** The name of a numbering style; without one, the label is its prefix alone. */
  readonly style: string | undefined;
  readonly prefix: string;
  readonly number: number;
}

const plainLabel = (index: number): Label => ({ style: 'D', prefix: '', number: index + 1 });

const follows = (label: Label, earlier: Label, distance: number): boolean =>
  label.style === earlier.style &&
  label.prefix === earlier.prefix &&
  label.number === earlier.number + distance;

/** The label of each page; none if the pages just count from 1, as they should go on doing. */
export function readLabels(pdf: PdfDocument, count: number): Label[] {
  const runs = new Map(readNumberTree(pdf, pdf.get(pdf.catalog, 'PageLabels')));
  if (runs.size === 0) return [];
  const labels: Label[] = [];
  for (let index = 0, last = plainLabel(-1); index < count; index++) {
    const run = pdf.getDict(runs.get(index));
    last = run
      ? {
          style: pdf.getName(run, 'S'),
          prefix: pdf.getText(run, 'P') ?? '',
          number: pdf.getNumber(run, 'St') ?? 1,
        }
      : { ...last, number: last.number + 1 };
    labels.push(last);
  }
  return labels.every((label, index) => follows(label, plainLabel(index), 0)) ? [] : labels;
}

/** A page with no label of its own shows its place in the document. */
export function writeLabels(pdf: PdfDocument, own: readonly (Label | undefined)[]): void {
  pdf.objects.discard(pdf.catalog.get('PageLabels'));
  if (!own.some(Boolean)) return void pdf.catalog.delete('PageLabels');
  const labels = own.map((label, index) => label ?? plainLabel(index));
  const runs: [number, PdfObject][] = [];
  for (const [index, label] of labels.entries()) {
    if (index > 0 && follows(label, labels[index - 1], 1)) continue;
    const { style, prefix, number } = label;
    const run = pdfDict({
      S: style === undefined ? undefined : pdfName(style),
      P: prefix ? PdfString.fromText(prefix) : undefined,
      St: number === 1 ? undefined : number,
    });
    runs.push([index, run]);
  }
  pdf.catalog.set('PageLabels', numberTree(pdf, runs));
}
