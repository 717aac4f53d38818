import { AnnotationFlag } from '../annotations/flags.js';
import { completeForm, paintForms, shownOf } from '../annotations/paint.js';
import { fromLatin1 } from '../base/bytes.js';
import { IDENTITY, type Matrix, multiply } from '../canvas/matrix.js';
import type { Image } from '../images/image.js';
import { adoptLayers } from '../layers/copied.js';
import { type PdfDict, type PdfObject, type PdfRef, pdfDict, pdfName } from '../objects/objects.js';
import { PdfStream } from '../objects/stream.js';
import { Copier } from './copier.js';
import { annotationsOf } from './field-tree.js';
import type { PdfPage } from './page.js';
import { contentsOf, formStream, readContent } from './page-content.js';

const NO_CONTENT = new Uint8Array(0);

/** Tells pages and their edits apart, so that a document stores each once. */
let identities: WeakMap<object, number> | undefined;
let lastIdentity = 0;

function identityOf(object: object | undefined): number {
  identities ??= new WeakMap();
  if (object && !identities.has(object)) identities.set(object, ++lastIdentity);
  return (object && identities.get(object)) ?? 0;
}

/**
 * A page as a picture: cropped, upright, and with those of `annotations` that are printed. `copier` copies it, if
 * given.
 */
export async function pageImage(
  page: PdfPage,
  copier?: Copier,
  annotations = annotationsOf(page),
): Promise<Image> {
  const { document: pdf, width, height, cropBox } = page;
  const shown = shownOf(
    pdf,
    annotations.filter((annotation) => isPrinted(pdf.getNumber(annotation, 'F') ?? 0)),
  );
  const streams = contentsOf(page).map((item) => pdf.getStream(item));
  const only = streams.length === 1 ? streams[0] : undefined;
  const joined = only ? NO_CONTENT : await readContent(page);
  const dict = pdfDict({
    Type: pdfName('XObject'),
    Subtype: pdfName('Form'),
    BBox: [...cropBox],
    Resources: page.resources?.clone() ?? pdfDict(),
    Group: page.dict.get('Group'),
    Filter: only?.dict.get('Filter'),
    DecodeParms: only?.dict.get('DecodeParms'),
  });
  const content = new PdfStream(
    dict,
    only?.source ?? joined,
    only?.encodeWith?.length ? only.encodeWith : undefined,
  );
  const parts = [page, ...streams, ...shown.map(({ appearance }) => appearance)];
  return {
    width,
    height,
    key: `page ${parts.map(identityOf)} ${cropBox} ${shown.map(({ matrix }) => matrix)}`,
    matrix: multiply(inverse(page.matrix), [1 / width, 0, 0, 1 / height, 0, 0]),
    embed(store, resources) {
      resources.monitor?.foreignPage();
      const from = store === pdf ? undefined : (copier ?? new Copier(pdf, store));
      const copy = (object: PdfObject | undefined): PdfObject =>
        from ? from.copy(object) : (object ?? null);
      const add = ({ dict, source, encodeWith }: PdfStream, own = dict.clone()): PdfRef =>
        store.add(new PdfStream(copy(own) as PdfDict, source, encodeWith));
      const ref = add(content);
      const forms = shown.map(({ appearance, matrix, layer }) => ({
        ref: add(appearance, completeForm(pdf, appearance.dict.clone())),
        matrix,
        layer: copy(layer),
      }));
      // Whoever gave the copier may copy more with it, and lists the layers after that.
      if (from && !copier && resources.layers) adoptLayers(resources.layers, from);
      // The subset of a font that was drawn with is not written until its document is finished.
      if (from?.hasUnfinished) resources.defer(() => pdf.finishPending().then(() => from.copyUnfinished()));
      if (forms.length === 0) return ref;
      const whole = paintForms([{ ref, matrix: IDENTITY, layer: undefined }, ...forms]);
      return store.add(formStream(cropBox, whole.resources, fromLatin1(whole.operators)));
    },
  };
}

function isPrinted(flags: number): boolean {
  return (flags & (AnnotationFlag.print | AnnotationFlag.hidden)) === AnnotationFlag.print;
}

function inverse([a, b, c, d, e, f]: Matrix): Matrix {
  const determinant = a * d - b * c;
  const [ia, ib, ic, id] = [d, -b, -c, a].map((value) => value / determinant);
  return [ia, ib, ic, id, -(e * ia + f * ic), -(e * ib + f * id)];
}
