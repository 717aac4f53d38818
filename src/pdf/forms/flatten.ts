import { AnnotationFlag } from '../annotations/flags.js';
import { completeForm, paintForms, shownOf } from '../annotations/paint.js';
import { fromLatin1 } from '../base/bytes.js';
import { IDENTITY } from '../canvas/matrix.js';
import type { PdfDocument } from '../document/document.js';
import { annotationsOf } from '../document/field-tree.js';
import type { PdfPage } from '../document/page.js';
import { formStream, placeOnPage } from '../document/page-content.js';
import type { PdfDict } from '../objects/objects.js';
import { FormChange } from './change.js';
import type { FormField } from './field.js';
import { acroFormOf, dropXfa } from './host.js';
import { removeDicts, removeFields, warnOfSignatures } from './remove.js';
import type { FieldTree } from './tree.js';

/** Makes the appearances of some fields, or of all, part of their pages, and removes the fields. */
export async function flatten(
  pdf: PdfDocument,
  tree: FieldTree,
  chosen?: readonly FormField[],
): Promise<void> {
  const fields = chosen ?? tree.fields;
  // A form that exists only as XFA has nothing else to show for itself.
  if (fields.length === 0 && (chosen || acroFormOf(pdf)?.has('XFA'))) return;
  await new FormChange(tree).apply(fields);
  const widgets = new Set(fields.flatMap((field) => field.widgets));
  for (const page of pdf.pages) {
    const annotations = annotationsOf(page);
    if (!chosen)
      for (const other of annotations) if (pdf.getName(other, 'Subtype') === 'Widget') widgets.add(other);
    await paint(
      page,
      annotations.filter((annotation) => widgets.has(annotation)),
    );
  }
  dropXfa(pdf);
  if (chosen) return removeFields(pdf, tree, chosen);
  warnOfSignatures(pdf, fields);
  removeDicts(pdf, tree, new Set([...widgets, ...tree.nodes.map(({ dict }) => dict)]));
  pdf.objects.discard(pdf.catalog.get('AcroForm'));
  pdf.catalog.delete('AcroForm');
}

/** Draws widgets into one form XObject, and that over the page. */
async function paint(page: PdfPage, widgets: readonly PdfDict[]): Promise<void> {
  const { document: pdf } = page;
  const unseen = AnnotationFlag.hidden | AnnotationFlag.noView;
  const shown = shownOf(
    pdf,
    widgets.filter((widget) => !((pdf.getNumber(widget, 'F') ?? 0) & unseen)),
  );
  if (shown.length === 0) return;
  const { operators, resources } = paintForms(
    shown.map(({ appearance, ...place }) => {
      completeForm(pdf, appearance.dict);
      return { ref: pdf.refOf(appearance) ?? pdf.add(appearance), ...place };
    }),
  );
  const content = pdf.get(pdf.catalog, 'StructTreeRoot') ? `/Artifact BMC\n${operators}EMC\n` : operators;
  await placeOnPage(
    page,
    pdf.add(formStream(page.mediaBox, resources, fromLatin1(content))),
    IDENTITY,
    false,
  );
}
