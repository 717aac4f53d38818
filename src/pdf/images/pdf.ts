import { QuoinError } from '../base/errors.js';
import type { Source } from '../base/source.js';
import { PdfDocument } from '../document/document.js';
import { ImageFault } from './fault.js';
import type { Image } from './image.js';

/** The first page of a PDF. */
export async function decodePdf(bytes: Uint8Array, key: string): Promise<Image> {
  try {
    return { ...(await loadPdfPage(bytes, 1)), key };
  } catch (error) {
    if (!(error instanceof QuoinError) || error.code.includes('password')) throw error;
    throw new ImageFault(error.message.replace(/^.*? of data(?: as a PDF)?: |\.$/g, ''), error.hint);
  }
}

/** A page of a PDF, counted from 1. */
export async function loadPdfPage(source: Source | PdfDocument, number: number): Promise<Image> {
  const { pages } = source instanceof PdfDocument ? source : await PdfDocument.open(source);
  const page = pages.at(number - 1);
  if (page) return page.toImage();
  throw new QuoinError(
    'bad-page-index',
    `The PDF has no page ${number}.`,
    `It has ${pages.length}, and the first is 1.`,
  );
}
