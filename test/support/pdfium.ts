import { type PDFiumDocument, PDFiumLibrary } from '@hyzyla/pdfium';
import type { Pixels, RenderOptions } from './pixels.js';

let library: Promise<PDFiumLibrary> | undefined;

async function withPdfium<T>(
  bytes: Uint8Array,
  password: string | undefined,
  use: (document: PDFiumDocument) => T | Promise<T>,
): Promise<T> {
  library ??= PDFiumLibrary.init();
  const document = await (await library).loadDocument(bytes, password);
  try {
    return await use(document);
  } finally {
    document.destroy();
  }
}

/** Each page's text, with `\n` between lines. */
export function pdfiumText(bytes: Uint8Array, password?: string): Promise<string[]> {
  return withPdfium(bytes, password, (document) =>
    Array.from(document.pages(), (page) => page.getText().replaceAll('\r\n', '\n')),
  );
}

/** One page, on white. */
export function pdfiumRender(bytes: Uint8Array, options: RenderOptions = {}): Promise<Pixels> {
  const { page = 1, scale = 1, password } = options;
  return withPdfium(bytes, password, async (document) => {
    const count = document.getPageCount();
    if (page < 1 || page > count) throw new RangeError(`No page ${page}: pages run from 1 to ${count}`);
    const { width, height, data } = await document.getPage(page - 1).render({ scale, render: 'bitmap' });
    return { width, height, data: new Uint8Array(data) };
  });
}
