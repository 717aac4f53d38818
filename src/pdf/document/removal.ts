import type { PdfDict, PdfObject } from '../objects/objects.js';
import type { PdfDocument } from './document.js';
import { annotationsOf, fieldsUnder, pruneFields } from './field-tree.js';
import { DestinationTable, filterOutline, readOutline, relinkOutline } from './navigation.js';
import type { PdfPage } from './page.js';
import { deleteTags } from './remove-tags.js';

/** Deletes pages that left the document, with their fields and tags, and the links and outline items that lead to them. */
export function deletePages(pdf: PdfDocument, removed: readonly PdfPage[]): void {
  if (removed.length === 0) return;
  const gone = new Set<PdfDict | undefined>(removed.map(({ dict }) => dict));
  const destinations = new DestinationTable(pdf);
  const isBroken = (item: PdfObject | undefined): boolean => gone.has(destinations.targetOf(item));
  const annotations = new Set(removed.flatMap(annotationsOf));

  for (const page of pdf.pages) {
    for (const annotation of annotationsOf(page)) annotations.delete(annotation);
    const all = pdf.getArray(page.dict, 'Annots') ?? [];
    const kept = all.filter((item) => !(pdf.getName(item, 'Subtype') === 'Link' && isBroken(item)));
    if (kept.length === all.length) continue;
    const staying = new Set(kept);
    for (const item of all) if (!staying.has(item)) annotations.add(pdf.getDict(item) as PdfDict);
    pdf.objects.discard(page.dict.get('Annots'));
    page.dict.set('Annots', kept);
  }
  let isOutlineHit = false;
  const keptItems = filterOutline(readOutline(pdf), (item) => {
    if (!isBroken(item)) return true;
    isOutlineHit = true;
    pdf.objects.discard(pdf.refOf(item));
    return false;
  });
  for (const waiting = [...keptItems]; waiting.length > 0; ) {
    const item = waiting.pop();
    if (isBroken(item?.dict)) item?.dict.set('Dest', undefined).set('A', undefined);
    for (const child of item?.children ?? []) waiting.push(child);
  }
  if (isOutlineHit) relinkOutline(pdf, keptItems);

  const opening = pdf.get(pdf.catalog, 'OpenAction');
  if (gone.has(destinations.pageOf(pdf.get(opening, 'D') ?? opening))) pdf.catalog.delete('OpenAction');
  const names = pdf.getNames('Dests');
  const keptNames = names.filter(([, value]) => !gone.has(destinations.pageOf(value)));
  if (keptNames.length < names.length) pdf.setNames('Dests', keptNames);
  const oldStyle = pdf.getDict(pdf.catalog, 'Dests');
  for (const [key, value] of oldStyle ?? []) if (gone.has(destinations.pageOf(value))) oldStyle?.delete(key);

  deleteFields(pdf, annotations);
  deleteTags(pdf, new Set([...gone, ...annotations]));
  // Other objects may still refer to these, and would keep their content in the file.
  for (const dict of [...removed.map((page) => page.dict), ...annotations]) {
    const ref = pdf.refOf(dict);
    pdf.objects.discard(dict);
    if (ref) pdf.objects.delete(ref);
  }
}

function deleteFields(pdf: PdfDocument, widgets: ReadonlySet<PdfDict>): void {
  const form = pdf.getDict(pdf.catalog, 'AcroForm');
  const fields = pdf.getArray(form, 'Fields');
  if (!form || !fields || widgets.size === 0) return;
  pruneFields(pdf, fields, (field) => widgets.has(field));
  const left = new Set<PdfDict | undefined>(fieldsUnder(pdf, fields));
  const order = pdf.getArray(form, 'CO');
  if (order?.some((item) => !left.has(pdf.getDict(item))))
    form.set(
      'CO',
      order.filter((item) => left.has(pdf.getDict(item))),
    );
}
