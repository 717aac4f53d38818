// Takes the tags of removed content out of the structure tree (ISO 32000-2, 14.7).

import { toLatin1 } from '../base/bytes.js';
import type { PdfDict, PdfObject } from '../objects/objects.js';
import { nameTree } from '../writer/trees.js';
import type { PdfDocument } from './document.js';
import { flatParentTree, listAt, PARENT_KEYS } from './merge-tags.js';
import { readNameTree } from './trees.js';

type Dicts = ReadonlySet<PdfDict | undefined>;

interface Place {
  readonly parent: PdfDict | undefined;
  /** The page that the element's marked content is on. */
  readonly page: PdfDict | undefined;
}

/** `gone` holds pages and annotations. An element goes when the last of its content does. */
export function deleteTags(pdf: PdfDocument, gone: Dicts): void {
  const root = pdf.getDict(pdf.catalog, 'StructTreeRoot');
  if (!root) return;
  const places = placesUnder(pdf, root);
  const isGone = (kid: PdfObject, { page }: Place): boolean =>
    gone.has(pdf.getDict(kid, 'Obj')) || gone.has(pdf.getDict(kid, 'Pg') ?? page);
  const losing = new Set<PdfDict | undefined>();
  const filled = new Set<PdfDict | undefined>([root]);
  for (const [element, place] of [...places].reverse()) {
    const kids = listAt(pdf, element, 'K');
    for (const kid of kids) if (!pdf.get(kid, 'S')) (isGone(kid, place) ? losing : filled).add(element);
    if (kids.length === 0 && gone.has(place.page)) losing.add(element);
    for (const set of [losing, filled]) if (set.has(element)) set.add(place.parent);
  }

  const dropped = new Set<PdfDict | undefined>();
  for (const [element, { parent }] of places) {
    // A row that stays keeps all its cells, or those after the gap would change columns.
    const isCell = pdf.getName(parent, 'S') === 'TR';
    if (dropped.has(parent) || (losing.has(element) && !filled.has(element) && !isCell)) dropped.add(element);
  }
  for (const [element, place] of places) {
    if (dropped.has(element)) continue;
    if (gone.has(pdf.getDict(element, 'Pg'))) element.delete('Pg');
    if (!losing.has(element)) continue;
    if (!filled.has(element)) element.set('Alt', undefined).set('ActualText', undefined);
    const kept = listAt(pdf, element, 'K').filter((kid) =>
      pdf.get(kid, 'S') ? !dropped.has(pdf.getDict(kid)) : !isGone(kid, place),
    );
    pdf.objects.discard(element.get('K'));
    element.set('K', kept.length > 0 ? kept : undefined);
  }
  unlinkParents(pdf, root, gone);
  unlinkElements(pdf, root, places.keys(), dropped);
  for (const element of dropped) {
    const ref = element && pdf.refOf(element);
    pdf.objects.discard(element);
    if (ref) pdf.objects.delete(ref);
  }
}

/** The root and each element, parents first. A map visits each key once, so cycles end. */
function placesUnder(pdf: PdfDocument, root: PdfDict): Map<PdfDict, Place> {
  const places = new Map<PdfDict, Place>([[root, { parent: undefined, page: undefined }]]);
  for (const [parent, { page }] of places) {
    for (const kid of listAt(pdf, parent, 'K')) {
      const element = pdf.getDict(kid);
      if (element?.has('S') && !places.has(element))
        places.set(element, { parent, page: pdf.getDict(element, 'Pg') ?? page });
    }
  }
  return places;
}

function unlinkParents(pdf: PdfDocument, root: PdfDict, gone: Dicts): void {
  const keys = new Set([...gone].flatMap((dict) => PARENT_KEYS.map((key) => pdf.getNumber(dict, key))));
  const pairs = flatParentTree(pdf, root);
  let length = 0;
  for (let at = 0; at < pairs.length; at += 2) {
    if (keys.has(pdf.getNumber(pairs[at]))) pdf.objects.discard(pairs[at + 1]);
    else {
      pairs.copyWithin(length, at, at + 2);
      length += 2;
    }
  }
  pairs.length = length;
}

/** Ends the ways by which the tree and the other elements name the `dropped` ones. */
function unlinkElements(pdf: PdfDocument, root: PdfDict, elements: Iterable<PdfDict>, dropped: Dicts): void {
  const idOf = (id: PdfObject | undefined): string | undefined => {
    const bytes = pdf.getString(id)?.bytes;
    return bytes && toLatin1(bytes);
  };
  const ids = new Set([...dropped].flatMap((element) => idOf(element?.get('ID')) ?? []));
  const remove = (dict: PdfDict | undefined, key: string, isDropped: (item: PdfObject) => boolean): void => {
    const all = listAt(pdf, dict, key);
    const kept = all.filter((item) => !isDropped(item));
    if (kept.length < all.length) dict?.set(key, kept.length > 0 ? kept : undefined);
  };
  for (const element of elements) {
    remove(element, 'Ref', (other) => dropped.has(pdf.getDict(other) ?? element));
    for (const attributes of listAt(pdf, element, 'A'))
      remove(pdf.getDict(attributes), 'Headers', (id) => ids.has(idOf(id) ?? ''));
  }
  if (ids.size === 0) return;
  const entries = readNameTree(pdf, root.get('IDTree')).filter(([id]) => !ids.has(toLatin1(id.bytes)));
  pdf.objects.discard(root.get('IDTree'));
  root.set('IDTree', entries.length > 0 ? pdf.add(nameTree(pdf, entries)) : undefined);
}
