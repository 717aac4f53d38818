// Annotations' appearances as part of a page's content, for flattening and for a page that is used as a picture.

import { IDENTITY, type Matrix } from '../canvas/matrix.js';
import type { PdfDocument } from '../document/document.js';
import { type PdfDict, type PdfObject, type PdfRef, pdfDict, pdfName } from '../objects/objects.js';
import { serialize } from '../objects/serialize.js';
import { PdfStream } from '../objects/stream.js';

/** What a viewer draws for an annotation, and where. */
interface Shown {
  readonly appearance: PdfStream;
  readonly matrix: Matrix;
  readonly layer: PdfObject | undefined;
}

/** The normal appearances of those annotations that have one. */
export function shownOf(pdf: PdfDocument, annotations: readonly PdfDict[]): Shown[] {
  return annotations.flatMap((annotation) => {
    const normal = pdf.get(pdf.get(annotation, 'AP'), 'N');
    const state = pdf.getName(annotation, 'AS') ?? pdf.getName(pdf.getInherited(annotation, 'V')) ?? 'Off';
    const appearance = normal instanceof PdfStream ? normal : pdf.getStream(normal, state);
    const matrix = appearance && placement(pdf, annotation, appearance);
    return appearance && matrix ? [{ appearance, matrix, layer: annotation.get('OC') }] : [];
  });
}

/** Gives an appearance's dictionary what a form XObject in a page's content must have. */
export function completeForm(pdf: PdfDocument, dict: PdfDict): PdfDict {
  // As a widget's, it could do without resources of its own.
  if (!dict.has('Resources')) dict.set('Resources', pdf.getDict(pdf.catalog, 'AcroForm')?.get('DR'));
  return dict.set('Subtype', pdfName('Form'));
}

/** The operators that draw each form XObject in its place and its layer, and the resources that they name. */
export function paintForms(forms: readonly (Omit<Shown, 'appearance'> & { readonly ref: PdfRef })[]): {
  operators: string;
  resources: PdfDict;
} {
  const [xObjects, layers] = [pdfDict(), pdfDict()];
  const lines = forms.map(({ ref, matrix, layer }, at) => {
    const name = `Form${at}`;
    xObjects.set(name, ref);
    layers.set(name, layer ?? undefined);
    const drawn = `q ${matrix.map((value) => serialize(value)).join(' ')} cm /${name} Do Q`;
    return layer ? `/OC /${name} BDC ${drawn} EMC\n` : `${drawn}\n`;
  });
  const resources = pdfDict({ XObject: xObjects, Properties: layers.size > 0 ? layers : undefined });
  return { operators: lines.join(''), resources };
}

/** Fits an appearance's transformed box to the annotation's rectangle (ISO 32000-2, 12.5.5). */
function placement(pdf: PdfDocument, annotation: PdfDict, appearance: PdfStream): Matrix | undefined {
  const rect = pdf.getRectangle(annotation, 'Rect');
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
