import { multiply } from '../canvas/matrix.js';
import type { Resources } from '../canvas/resources.js';
import type { Image, Matrix } from '../images/image.js';
import { adoptLayers } from '../layers/copied.js';
import { type PdfDict, pdfDict, pdfName } from '../objects/objects.js';
import { PdfStream } from '../objects/stream.js';
import { Copier } from './copier.js';
import type { PdfPage } from './page.js';
import { contentsOf, readContent } from './page-content.js';
import { copyOf } from './page-tree.js';

const NO_CONTENT = new Uint8Array(0);

/** Tells pages and their edits apart, so that a document stores each once. */
let identities: WeakMap<object, number> | undefined;
let lastIdentity = 0;

function identityOf(object: object | undefined): number {
  identities ??= new WeakMap();
  if (object && !identities.has(object)) identities.set(object, ++lastIdentity);
  return (object && identities.get(object)) ?? 0;
}

/** A page's content as a picture: cropped, upright, and without its annotations. `copier` copies it, if given. */
export async function pageImage(page: PdfPage, copier?: Copier): Promise<Image> {
  const { document: pdf, width, height, cropBox } = page;
  const streams = contentsOf(page).map((item) => pdf.getStream(item));
  const only = streams.length === 1 ? streams[0] : undefined;
  const joined = only ? NO_CONTENT : await readContent(page);
  const dict = pdfDict({
    Type: pdfName('XObject'),
    Subtype: pdfName('Form'),
    BBox: [...cropBox],
    Resources: copyOf(page.resources),
    Group: page.dict.get('Group'),
    Filter: only?.dict.get('Filter'),
    DecodeParms: only?.dict.get('DecodeParms'),
  });
  const copyInto = (resources: Resources, from: Copier): PdfDict => {
    const copy = from.copy(dict) as PdfDict;
    // Whoever gave the copier may copy more with it, and lists the layers after that.
    if (!copier && resources.layers) adoptLayers(resources.layers, from);
    // The subset of a font that was drawn with is not written until its document is finished.
    if (from.hasUnfinished) resources.defer(() => pdf.finishPending().then(() => from.copyUnfinished()));
    return copy;
  };
  return {
    width,
    height,
    key: `page ${[page, ...streams].map(identityOf)} ${cropBox}`,
    matrix: multiply(inverse(page.matrix), [1 / width, 0, 0, 1 / height, 0, 0]),
    embed(store, resources) {
      resources.monitor?.foreignPage();
      const copy = store === pdf ? copyOf(dict) : copyInto(resources, copier ?? new Copier(pdf, store));
      return store.add(
        new PdfStream(copy, only?.source ?? joined, only?.encodeWith?.length ? only.encodeWith : undefined),
      );
    },
  };
}

function inverse([a, b, c, d, e, f]: Matrix): Matrix {
  const determinant = a * d - b * c;
  const [ia, ib, ic, id] = [d, -b, -c, a].map((value) => value / determinant);
  return [ia, ib, ic, id, -(e * ia + f * ic), -(e * ib + f * id)];
}
