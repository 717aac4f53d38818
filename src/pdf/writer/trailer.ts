import { platform } from '#platform';
import { predict } from '../filters/predictor.js';
import { prependFilters } from '../filters/steps.js';
import { type PdfDict, pdfDict } from '../objects/objects.js';
import { PdfString } from '../objects/string.js';
import type { EncodedStream } from './encode-stream.js';
import type { CrossReferences } from './xref.js';

/** Fewer rows do not win back the naming of a filter and its parameters. */
const SHORTEST_COMPRESSED = 256;

/** Fills what `ID` lacks from the content's `digest`. Keys depend on the first part, so `fileId` wins. */
export function completeId(trailer: PdfDict, digest: Uint8Array, fileId: Uint8Array | undefined): void {
  const stated = trailer.get('ID') ?? [];
  const given = Array.isArray(stated) ? stated : [stated];
  const first = fileId ? new PdfString(fileId) : (given[0] ?? new PdfString(digest));
  trailer.set('ID', [first, given[1] ?? new PdfString(digest)]);
}

/** The cross-reference stream that starts at `offset`, whose dictionary is also the trailer. */
export function trailerStream(
  xref: CrossReferences,
  trailer: PdfDict,
  offset: number,
  compress: boolean,
): EncodedStream {
  const { dict, rows, rowBytes } = xref.toStream(offset);
  for (const [key, value] of trailer.set('Size', xref.size)) dict.set(key, value);
  if (!compress || rows.length < SHORTEST_COMPRESSED) return { dict, data: rows };
  const parameters = pdfDict({ Predictor: 12, Columns: rowBytes });
  prependFilters(dict, [{ name: 'FlateDecode', parameters }]);
  return { dict, data: platform.deflateSync(predict(rows, parameters)) };
}
