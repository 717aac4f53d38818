import { settle } from '../base/pending.js';
import { Canvas } from '../canvas/canvas.js';
import { multiply } from '../canvas/matrix.js';
import type { Matrix } from '../images/image.js';
import { type PdfDict, pdfDict, pdfName } from '../objects/objects.js';
import { PdfStream } from '../objects/stream.js';
import { Copier } from './copier.js';
import { annotationsOf } from './field-tree.js';
import { mergeFields } from './merge-fields.js';
import type { PageDrawing, PdfPage } from './page.js';
import { placeOnPage } from './page-content.js';
import { pageImage } from './page-image.js';

/** Runs a drawing into a form XObject, whose resources cannot clash with the page's. */
export async function drawOnPage(page: PdfPage, draw: PageDrawing, under: boolean): Promise<void> {
  const { document: pdf, width, height } = page;
  const { content, resources } = await settle(async () => {
    const canvas = new Canvas(pdf.resources);
    await draw(canvas, page);
    return canvas.finish();
  });
  const dict = pdfDict({
    Type: pdfName('XObject'),
    Subtype: pdfName('Form'),
    BBox: [0, 0, width, height],
    Resources: resources,
  });
  await placeOnPage(page, pdf.add(new PdfStream(dict, content)), page.matrix, under);
}

/** Lays a page of any document on `page`, from the top left corner, with its links and fields. */
export async function overlayPage(page: PdfPage, other: PdfPage, under: boolean): Promise<void> {
  const { document: pdf } = page;
  const image = await pageImage(other);
  const placed = multiply([image.width, 0, 0, image.height, 0, page.height - image.height], page.matrix);
  const matrix = multiply(image.matrix, placed);
  const { ref } = pdf.resources.image(image);
  await placeOnPage(page, ref, matrix, under);

  const copier = new Copier(other.document, pdf);
  copier.assign(other.ref, page.ref);
  for (const annotation of annotationsOf(other)) {
    const subtype = other.document.getName(annotation, 'Subtype');
    const isWebLink = other.document.getName(other.document.get(annotation, 'A'), 'S') === 'URI';
    const area = other.document.getRectangle(annotation, 'Rect');
    if (!area || !(subtype === 'Widget' || (subtype === 'Link' && isWebLink))) continue;
    const item = copier.copy(other.document.refOf(annotation) ?? annotation);
    const copy = pdf.getDict(item) as PdfDict;
    copy
      .set('Rect', [...apply(matrix, area[0], area[1]), ...apply(matrix, area[2], area[3])])
      .delete('QuadPoints');
    copy.set('Rect', [...(pdf.getRectangle(copy, 'Rect') ?? area)]);
    if (subtype === 'Widget') turnWidget(page, copy, matrix);
    page.dict.set('Annots', [...(pdf.getArray(page.dict, 'Annots') ?? []), item]);
  }
  mergeFields(pdf, copier, false);
}

/** A widget lies in the page's own space, so on a rotated page its appearances must turn too. */
function turnWidget({ document: pdf }: PdfPage, widget: PdfDict, [a, b]: Matrix): void {
  const [cos, sin] = [a, b].map((value) => Math.round(value / Math.hypot(a, b)));
  if (cos === 1) return;
  const looks = pdf.ensureDict(widget, 'MK');
  looks.set('R', ((pdf.getNumber(looks, 'R') ?? 0) + (cos === -1 ? 180 : sin === 1 ? 90 : 270)) % 360);
  for (const [, appearance] of pdf.getDict(widget, 'AP') ?? []) {
    for (const state of [appearance, ...Array.from(pdf.getDict(appearance) ?? [], ([, stream]) => stream)]) {
      const dict = pdf.getStream(state)?.dict;
      const [m0 = 1, m1 = 0, m2 = 0, m3 = 1] = pdf.getNumbers(dict, 'Matrix') ?? [];
      dict?.set('Matrix', [...multiply([m0, m1, m2, m3, 0, 0], [cos, sin, -sin, cos, 0, 0])]);
    }
  }
}

function apply([a, b, c, d, e, f]: Matrix, x: number, y: number): [number, number] {
  return [a * x + c * y + e, b * x + d * y + f];
}
