import { toLatin1 } from '../base/bytes.js';
import { badArgument, checked } from '../objects/misuse.js';
import type { PdfDict, PdfObject } from '../objects/objects.js';
import { PdfString } from '../objects/string.js';
import { nameTree } from '../writer/trees.js';
import type { PdfDocument } from './document.js';
import type { Holder, Lookup } from './lookup.js';

/** A key of a name tree, and its value as it is stored. */
export type NameEntry = readonly [key: PdfString, value: PdfObject];

/** The entries of a name tree (ISO 32000-2, 7.9.6), in its order. */
export function readNameTree(pdf: Lookup, root: Holder): NameEntry[] {
  return readTree(pdf, root, 'Names').filter(
    (entry): entry is [PdfString, PdfObject] => entry[0] instanceof PdfString,
  );
}

/** The entries of a number tree (7.9.7). */
export function readNumberTree(pdf: Lookup, root: Holder): [number, PdfObject][] {
  return readTree(pdf, root, 'Nums').filter(
    (entry): entry is [number, PdfObject] => typeof entry[0] === 'number',
  );
}

/** The entries of one of the catalog's name trees, such as `'EmbeddedFiles'`. */
export function readNames(pdf: PdfDocument, category: string): NameEntry[] {
  return readNameTree(pdf, pdf.get(pdf.getDict(pdf.catalog, 'Names'), category));
}

/** Replaces one of the catalog's name trees. Of equal keys the last wins; with no entries the tree is removed. */
export function writeNames(pdf: PdfDocument, category: string, entries: Iterable<NameEntry>): void {
  const list = Array.from(checked(entries, 'an object', 'setNames()'));
  const wrong = list.findIndex((entry) => !(entry?.[0] instanceof PdfString));
  if (wrong >= 0) throw badArgument('setNames()', list[wrong], 'pairs of a PdfString and an object');
  const distinct = new Map(list.map((entry) => [toLatin1(entry[0].bytes), entry]));
  if (distinct.size === 0 && !pdf.getDict(pdf.catalog, 'Names')) return;
  const names = pdf.ensureDict(pdf.catalog, 'Names');
  pdf.objects.discard(names.get(category));
  names.set(category, distinct.size > 0 ? pdf.add(nameTree(pdf, distinct.values())) : undefined);
}

function readTree(pdf: Lookup, root: Holder, leafKey: string): [PdfObject | undefined, PdfObject][] {
  const entries: [PdfObject | undefined, PdfObject][] = [];
  const seen = new Set<PdfDict>();
  for (const waiting = [root]; waiting.length > 0; ) {
    const node = pdf.getDict(waiting.pop());
    if (!node || seen.has(node)) continue;
    seen.add(node);
    const pairs = pdf.getArray(node, leafKey) ?? [];
    for (let at = 0; at + 1 < pairs.length; at += 2) entries.push([pdf.resolve(pairs[at]), pairs[at + 1]]);
    for (const kid of pdf.getArray(node, 'Kids')?.toReversed() ?? []) waiting.push(kid);
  }
  return entries;
}
