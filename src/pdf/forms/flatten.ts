import { fromLatin1 } from '../base/bytes.js';
import { IDENTITY } from '../canvas/matrix.js';
import type { PdfDocument } from '../document/document.js';
import { annotationsOf } from '../document/field-tree.js';
import type { PdfPage } from '../document/page.js';
import { placeOnPage } from '../document/page-content.js';
import type { Matrix } from '../images/image.js';
import { type PdfDict, pdfDict, pdfName } from '../objects/objects.js';
import { serialize } from '../objects/serialize.js';
import { PdfStream } from '../objects/stream.js';
import { FormChange } from './change.js';
import type { FormField } from './field.js';
import { WidgetFlag } from './flags.js';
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
  const [xObjects, layers] = [pdfDict(), pdfDict()];
  let operators = '';
  for (const [at, widget] of widgets.entries()) {
    const appearance = shownAppearance(pdf, widget);
    const matrix = appearance && placement(pdf, widget, appearance);
    if (!appearance || !matrix) continue;
    const { dict } = appearance;
    dict.set('Subtype', pdfName('Form'));
    // As an annotation's, it could do without resources of its own.
    if (!dict.has('Resources')) dict.set('Resources', acroFormOf(pdf)?.get('DR'));
    const name = `Field${at}`;
    xObjects.set(name, pdf.refOf(appearance) ?? pdf.add(appearance));
    layers.set(name, widget.get('OC'));
    const drawn = `q ${matrix.map((value) => serialize(value)).join(' ')} cm /${name} Do Q`;
    operators += layers.get(name) ? `/OC /${name} BDC ${drawn} EMC\n` : `${drawn}\n`;
  }
  if (operators === '') return;
  if (pdf.get(pdf.catalog, 'StructTreeRoot')) operators = `/Artifact BMC\n${operators}EMC\n`;
  const dict = pdfDict({
    Type: pdfName('XObject'),
    Subtype: pdfName('Form'),
    BBox: [...page.mediaBox],
    Resources: pdfDict({ XObject: xObjects, Properties: layers.size > 0 ? layers : undefined }),
  });
  await placeOnPage(page, pdf.add(new PdfStream(dict, fromLatin1(operators))), IDENTITY, false);
}

/** The stream that a viewer shows for a widget. */
function shownAppearance(pdf: PdfDocument, widget: PdfDict): PdfStream | undefined {
  if ((pdf.getNumber(widget, 'F') ?? 0) & (WidgetFlag.hidden | WidgetFlag.noView)) return undefined;
  const normal = pdf.get(pdf.get(widget, 'AP'), 'N');
  if (normal instanceof PdfStream) return normal;
  return pdf.getStream(
    normal,
    pdf.getName(widget, 'AS') ?? pdf.getName(pdf.getInherited(widget, 'V')) ?? 'Off',
  );
}

/** Fits an appearance's transformed box to the widget's rectangle (ISO 32000-2, 12.5.5). */
function placement(pdf: PdfDocument, widget: PdfDict, appearance: PdfStream): Matrix | undefined {
  const rect = pdf.getRectangle(widget, 'Rect');
  const box = pdf.getRectangle(appearance, 'BBox');
  if (!rect || !box) return undefined;
  const given = pdf.getNumbers(appearance, 'Matrix');
  const matrix = given?.length === 6 ? given : IDENTITY;
  const [[scaleX, x], [scaleY, y]] = [0, 1].map((axis) => {
    const corners = [box[0], box[2]].flatMap((across) =>
      [box[1], box[3]].map((up) => matrix[axis] * across + matrix[axis + 2] * up + matrix[axis + 4]),
    );
    const least = Math.min(...corners);
    const scale = (rect[axis + 2] - rect[axis]) / (Math.max(...corners) - least);
    return [scale, rect[axis] - least * scale];
  });
  const fitted: Matrix = [scaleX, 0, 0, scaleY, x, y];
  return scaleX > 0 && scaleY > 0 && fitted.every((value) => Math.abs(value) < 1e9) ? fitted : undefined;
}
