import { quote } from '../base/errors.js';
import type { PdfDocument } from '../document/document.js';
import type { PdfDict, PdfObject } from '../objects/objects.js';
import type { FormField } from './field.js';
import { acroFormOf } from './host.js';
import type { FieldTree } from './tree.js';

/** Takes fields out of the form, with their widgets and the parents that this leaves empty. */
export function removeFields(pdf: PdfDocument, tree: FieldTree, fields: readonly FormField[]): void {
  warnOfSignatures(pdf, fields);
  const gone = new Set(fields.flatMap((field) => [field.dict, ...field.widgets]));
  for (const { dict, kids, field } of tree.nodes.toReversed()) {
    // Kids come after their parent, so each is settled before it is asked about.
    if (kids.some((kid) => !gone.has(kid.dict))) gone.delete(dict);
    else if (kids.length > 0 && !field) gone.add(dict);
  }
  removeDicts(pdf, tree, gone);
}

export function warnOfSignatures(pdf: PdfDocument, removed: readonly FormField[]): void {
  for (const { name, type, dict } of removed) {
    if (type !== 'signature' || !pdf.getDict(dict, 'V')) continue;
    pdf.warn({
      code: 'signature-removed',
      message: `The field ${quote(name)} held a signature, which is gone with it.`,
      hint: 'To keep it, name only the other fields, and save incrementally.',
    });
  }
}

/** Takes field dictionaries and widgets out of every list that has them. */
export function removeDicts(pdf: PdfDocument, tree: FieldTree, gone: ReadonlySet<PdfDict | undefined>): void {
  if (gone.size === 0) return;
  const form = acroFormOf(pdf);
  const prune = (holder: PdfObject | undefined, key: string): void => {
    const list = pdf.getArray(holder, key) ?? [];
    let kept = 0;
    for (const entry of list) if (!gone.has(pdf.getDict(entry))) list[kept++] = entry;
    list.length = kept;
  };
  prune(form, 'Fields');
  prune(form, 'CO');
  for (const { dict } of tree.nodes) prune(dict, 'Kids');
  const annotations = [...pdf.pages].flatMap(({ dict }) => {
    prune(dict, 'Annots');
    if (pdf.getArray(dict, 'Annots')?.length === 0) dict.delete('Annots');
    return pdf.getArray(dict, 'Annots') ?? [];
  });
  // Actions that reset, submit or hide fields list them.
  for (const annotation of annotations)
    for (const key of ['Fields', 'T']) prune(pdf.get(annotation, 'A'), key);
  const permissions = pdf.getDict(pdf.catalog, 'Perms');
  for (const dict of gone) {
    const signature = pdf.getDict(dict, 'V');
    if (signature && signature === pdf.getDict(permissions, 'DocMDP')) permissions?.delete('DocMDP');
    if (dict) untag(pdf, dict);
    pdf.objects.discard(pdf.refOf(dict));
  }
}

/** Removes the structure tree's reference to a widget (ISO 32000-2, 14.7.5.3), and an element that held no more. */
function untag(pdf: PdfDocument, widget: PdfDict): void {
  const key = pdf.getNumber(widget, 'StructParent');
  if (key === undefined) return;
  const element = takeParent(pdf, key);
  const without = (parent: PdfDict | undefined, isGone: (kid: PdfObject) => boolean): number => {
    const kids = (pdf.getArray(parent, 'K') ?? [parent?.get('K') ?? null]).filter(
      (kid) => kid !== null && !isGone(kid),
    );
    parent?.set('K', kids);
    return kids.length;
  };
  if (!element || without(element, (kid) => pdf.getDict(kid, 'Obj') === widget) > 0) return;
  without(pdf.getDict(element, 'P'), (kid) => pdf.getDict(kid) === element);
  pdf.objects.discard(pdf.refOf(element));
}

/** Takes an entry out of the parent tree. */
function takeParent(pdf: PdfDocument, key: number): PdfDict | undefined {
  const nodes = new Set([pdf.getDict(pdf.get(pdf.catalog, 'StructTreeRoot'), 'ParentTree')]);
  for (const node of nodes) {
    const [least = key, most = key] = pdf.getNumbers(node, 'Limits') ?? [];
    if (key < least || key > most) continue;
    const pairs = pdf.getArray(node, 'Nums') ?? [];
    const at = pairs.findIndex((entry, index) => index % 2 === 0 && pdf.getNumber(entry) === key);
    if (at >= 0) return pdf.getDict(pairs.splice(at, 2)[1]);
    for (const kid of pdf.getArray(node, 'Kids') ?? []) nodes.add(pdf.getDict(kid));
  }
  return undefined;
}
