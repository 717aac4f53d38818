import { LIMITS } from '../base/limits.js';
import type { PdfDict, PdfObject } from '../objects/objects.js';
import type { PdfDocument } from './document.js';
import type { PdfPage } from './page.js';

export function annotationsOf({ document: pdf, dict }: PdfPage): PdfDict[] {
  return (pdf.getArray(dict, 'Annots') ?? []).flatMap((item) => pdf.getDict(item) ?? []);
}

/** The fields and widgets at and below `roots`, each once. `descends` may stop the walk at a field. */
export function fieldsUnder(
  pdf: PdfDocument,
  roots: readonly PdfObject[] | undefined,
  descends: (field: PdfDict) => boolean = () => true,
): Set<PdfDict> {
  const fields = new Set((roots ?? []).flatMap((root) => pdf.getDict(root) ?? []));
  for (const field of fields) {
    for (const kid of (descends(field) && pdf.getArray(field, 'Kids')) || []) {
      const dict = pdf.getDict(kid);
      if (dict) fields.add(dict);
    }
  }
  return fields;
}

/** Takes out of `list` what is gone, and the fields that this leaves with no kids. */
export function pruneFields(pdf: PdfDocument, list: PdfObject[], isGone: (field: PdfDict) => boolean): void {
  const seen = new Set<PdfObject[]>();
  const prune = (items: PdfObject[], depth: number): void => {
    if (seen.has(items) || depth > LIMITS.nesting) return;
    seen.add(items);
    const kept = items.filter((item) => {
      const field = pdf.getDict(item);
      const kids = pdf.getArray(field, 'Kids');
      if (!field || isGone(field)) return false;
      if (!kids?.length) return true;
      const before = [...kids];
      prune(kids, depth + 1);
      // A button's options are listed in the order of its widgets (ISO 32000-2, table 230).
      const options =
        pdf.getName(pdf.getInherited(field, 'FT')) === 'Btn' ? pdf.getArray(field, 'Opt') : undefined;
      if (options && kids.length < before.length)
        field.set(
          'Opt',
          options.filter((_, at) => kids.includes(before[at])),
        );
      return kids.length > 0;
    });
    items.length = 0;
    for (const item of kept) items.push(item);
  };
  prune(list, 0);
}
