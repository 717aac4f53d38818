// Where composing meets existing files.

import { QuoinError, quote } from '../pdf/base/errors.js';
import { PdfDocument } from '../pdf/document/document.js';
import { PdfPage, type PlacementOptions } from '../pdf/document/page.js';
import { MemorySink } from '../pdf/writer/sink.js';
import { compose, type Manuscript, type WriteResult } from './compose.js';

export async function composeDocument(manuscript: Manuscript): Promise<PdfDocument> {
  const { encryption, fonts, fallbackFonts, fontLoaders, systemFonts, onWarning } = manuscript.options;
  const sink = new MemorySink();
  await compose(manuscript, sink);
  const password = encryption?.ownerPassword || encryption?.userPassword;
  return PdfDocument.open(sink.bytes(), {
    password,
    fonts,
    fallbackFonts,
    fontLoaders,
    systemFonts,
    onWarning,
  });
}

/** Composes one page of the same size, and lays it on `page`. */
export async function composeOnto(
  manuscript: Manuscript,
  page: PdfPage,
  placement?: PlacementOptions,
): Promise<WriteResult> {
  if (!(page instanceof PdfPage))
    throw new QuoinError(
      'bad-value',
      `drawOn() cannot draw on ${quote(page)}.`,
      'Pass a page of a PdfDocument, such as pdf.pages[0].',
    );
  const sized = { size: [page.width, page.height], orientation: undefined, bleed: 0 };
  const pageStyles = new Map(
    Array.from(manuscript.pageStyles, ([name, spec]) => [name, { ...spec, ...sized }]),
  );
  const sink = new MemorySink();
  const result = await compose(
    { ...manuscript, pageStyles, options: { ...manuscript.options, encryption: undefined } },
    sink,
  );
  if (result.pages > 1) {
    throw new QuoinError(
      'does-not-fit',
      `The boxes for page ${page.index + 1} take ${result.pages} pages.`,
      'Use less content or smaller margins, or append the pages of composer.toDocument().',
    );
  }
  const composed = await PdfDocument.open(sink.bytes());
  await page.overlay(composed.pages.get(0), placement);
  page.document.attachments.copyFrom(composed);
  return result;
}
