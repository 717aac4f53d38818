import { SUBTYPES } from '../annotations/write.js';
import { settle } from '../base/pending.js';
import { Canvas } from '../canvas/canvas.js';
import { type Matrix, multiply } from '../canvas/matrix.js';
import { adoptLayers } from '../layers/copied.js';
import { type PdfDict, type PdfObject, pdfName } from '../objects/objects.js';
import { Copier } from './copier.js';
import { annotationsOf } from './field-tree.js';
import { mergeFields } from './merge-fields.js';
import { DestinationTable } from './navigation.js';
import type { PageDrawing, PdfPage } from './page.js';
import { formStream, placeOnPage } from './page-content.js';
import { pageImage } from './page-image.js';

/** Besides links, the annotations that a composer makes. Others become part of the content. */
const CARRIED: readonly unknown[] = ['Widget', ...Object.values(SUBTYPES)];

/** Runs a drawing into a form XObject, whose resources cannot clash with the page's. */
export async function drawOnPage(page: PdfPage, draw: PageDrawing, under: boolean): Promise<void> {
  page.document.metadataEditor.withdrawClaims('drawn on');
  const { document: pdf, width, height } = page;
  const { content, resources } = await settle(async () => {
    const canvas = new Canvas(pdf.resources);
    await draw({ canvas, width, height, page });
    return canvas.finish();
  });
  await placeOnPage(page, pdf.add(formStream([0, 0, width, height], resources, content)), page.matrix, under);
}

/** Lays a page of any document on `page`, from the top left corner, with its annotations and layers. */
export async function overlayPage(page: PdfPage, other: PdfPage, under: boolean): Promise<void> {
  const { document: pdf } = page;
  pdf.metadataEditor.withdrawClaims('drawn on');
  const copier = new Copier(other.document, pdf, {
    // Boxes that are composed onto many pages share one layer of each name.
    known: (object) =>
      other.document.getName(object, 'Type') === 'OCG'
        ? pdf.layers.get(other.document.getText(object, 'Name') ?? '')?.ref
        : undefined,
  });
  copier.assign(other.ref, page.ref);
  const painted = annotationsOf(other).filter(
    (annotation) => !['Link', ...CARRIED].includes(other.document.getName(annotation, 'Subtype')),
  );
  const image = await pageImage(other, copier, painted);
  const placed = multiply([image.width, 0, 0, image.height, 0, page.height - image.height], page.matrix);
  const matrix = multiply(image.matrix, placed);
  const { ref } = pdf.resources.image(image);
  await placeOnPage(page, ref, matrix, under);

  const destinations = new DestinationTable(other.document);
  for (const annotation of annotationsOf(other)) {
    const subtype = other.document.getName(annotation, 'Subtype');
    const isWebLink = other.document.getName(other.document.get(annotation, 'A'), 'S') === 'URI';
    const area = other.document.getRectangle(annotation, 'Rect');
    const leadsHere = subtype === 'Link' && destinations.targetOf(annotation) === other.dict;
    if (!area || !(subtype === 'Link' ? isWebLink || leadsHere : CARRIED.includes(subtype))) continue;
    const item = copier.copy(other.document.refOf(annotation) ?? annotation);
    const copy = pdf.getDict(item) as PdfDict;
    const moved = (points: readonly number[]): number[] =>
      points.flatMap((x, at) => (at % 2 === 0 ? apply(matrix, x, points[at + 1] ?? 0) : []));
    const quads = pdf.getNumbers(copy, 'QuadPoints');
    copy
      .set('Rect', moved(area))
      .set('QuadPoints', quads && moved(quads))
      .delete('Popup');
    copy.set('Rect', [...(pdf.getRectangle(copy, 'Rect') ?? area)]);
    if (leadsHere)
      copy
        .set('A', undefined)
        .set('Dest', movedDestination(page, destinations.destinationOf(annotation), matrix));
    turnAppearances(page, copy, matrix);
    page.dict.set('Annots', [...(pdf.getArray(page.dict, 'Annots') ?? []), item]);
  }
  mergeFields(pdf, copier, false);
  adoptLayers(pdf.layers, copier);
}

/** A point keeps its place in what is laid on the page. Any other view becomes the whole page. */
function movedDestination(
  page: PdfPage,
  [, , left, top, ...rest]: PdfObject[] = [],
  matrix: Matrix,
): PdfObject[] {
  return typeof top === 'number' && rest.length < 2
    ? [page.ref, pdfName('XYZ'), ...apply(matrix, typeof left === 'number' ? left : 0, top), null]
    : [page.ref, pdfName('Fit')];
}

/** An annotation lies in the page's own space, so on a rotated page its appearances must turn too. */
function turnAppearances({ document: pdf }: PdfPage, annotation: PdfDict, [a, b]: Matrix): void {
  const [cos, sin] = [a, b].map((value) => Math.round(value / Math.hypot(a, b)));
  if (cos === 1) return;
  const looks =
    pdf.getName(annotation, 'Subtype') === 'Widget' ? pdf.ensureDict(annotation, 'MK') : undefined;
  looks?.set('R', ((pdf.getNumber(looks, 'R') ?? 0) + (cos === -1 ? 180 : sin === 1 ? 90 : 270)) % 360);
  for (const [, appearance] of pdf.getDict(annotation, 'AP') ?? []) {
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
