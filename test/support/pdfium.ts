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

/** One page, on white. PDFium draws form fields only when asked to. */
export function pdfiumRender(
  bytes: Uint8Array,
  options: RenderOptions & { fields?: boolean } = {},
): Promise<Pixels> {
  const { page = 1, scale = 1, password, fields = false } = options;
  return withPdfium(bytes, password, async (document) => {
    const count = document.getPageCount();
    if (page < 1 || page > count) throw new RangeError(`No page ${page}: pages run from 1 to ${count}`);
    if (fields) document.initializeFormFields();
    const { width, height, data } = await document
      .getPage(page - 1)
      .render({ scale, render: 'bitmap', renderFormFields: fields });
    return { width, height, data: new Uint8Array(data) };
  });
}
