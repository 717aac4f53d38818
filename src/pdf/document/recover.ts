import { QuoinError } from '../base/errors.js';
import { PdfDict, PdfRef, pdfDict, pdfName } from '../objects/objects.js';
import { type ByteInput, findLast } from '../reader/input.js';
import type { Scan } from '../reader/scan.js';
import type { PdfDocument } from './document.js';
import { PdfPage } from './page.js';
import { detach, walkPages, writePageTree } from './page-tree.js';
import { forEachRef, reachable } from './reachable.js';

/** One trailer from all that a scan found, unless the file is encrypted and none says how. */
export function recoverTrailer({ trailers, objects }: Scan): PdfDict | undefined {
  const trailer = new PdfDict();
  for (const found of trailers)
    for (const key of ['Root', 'Info', 'ID', 'Encrypt']) if (found.has(key)) trailer.set(key, found.get(key));
  return trailer.has('Root') || !objects.some(({ type }) => type === 'Encrypt') ? trailer : undefined;
}

/** Finds or makes the catalog of a scanned file. A file that was cut opens only if its pages are whole. */
export function recoverCatalog(pdf: PdfDocument, input: ByteInput, name: string): void {
  for (const { object } of pdf.objects) forEachRef(object, ({ number }) => pdf.objects.avoid(number));
  const ofType = (type: string) =>
    [...pdf.objects].filter(({ object }) => pdf.getName(object, 'Type') === type);
  if (!pdf.getDict(pdf.getDict(pdf.trailer, 'Root'), 'Pages')) {
    const catalog = ofType('Catalog').findLast(({ object }) => pdf.getDict(object, 'Pages'))?.ref;
    const stated = pdf.refOf(pdf.getDict(pdf.trailer, 'Root'));
    pdf.trailer.set('Root', catalog ?? stated ?? pdf.add(pdfDict({ Type: pdfName('Catalog') })));
  }
  const { pages, lost } = walkPages(pdf);
  if (isCut(input)) {
    if (pages.length === 0 || lost > 0 || !pages.every((page) => isWhole(page, input)))
      throw unrecoverable(input, name, 'its pages are not all there');
  } else if (pages.length === 0) {
    const strays = ofType('Page').flatMap(({ ref, object }) =>
      object instanceof PdfDict ? [new PdfPage(pdf, ref, object)] : [],
    );
    if (strays.length === 0) throw unrecoverable(input, name, 'no pages can be found in it');
    strays.forEach(detach);
    writePageTree(pdf, strays);
  }
}

export function unrecoverable(input: ByteInput, name: string, reason: string): QuoinError {
  if (!isCut(input))
    return new QuoinError(
      'damaged-pdf',
      `Cannot repair ${name}: ${reason}.`,
      'Get an intact copy of the file.',
    );
  return new QuoinError(
    'truncated-pdf',
    `Cannot open ${name}: it stops at byte ${input.size} with no "%%EOF", and ${reason}.`,
    'Download or copy the file again, and wait until that is complete.',
  );
}

function isCut(input: ByteInput): boolean {
  const end = findLast(input, '%%EOF', 1024);
  // A linearized file has a marker near its start, too.
  return end < 0 || findLast(input, 'obj', 1024) > end;
}

function isWhole(page: PdfPage, input: ByteInput): boolean {
  const { objects } = page.document;
  const lastEnd = findLast(input, 'endobj', input.bytes ? input.size : 1 << 24);
  let whole = true;
  reachable(objects, [page.dict.get('Contents'), page.resources], (number) => {
    const location = objects.slotOf(new PdfRef(number))?.location;
    if (!location || (location.kind === 'loose' && location.offset > lastEnd)) whole = false;
    return whole;
  });
  return whole;
}
