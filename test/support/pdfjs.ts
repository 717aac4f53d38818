import { fileURLToPath } from 'node:url';
import { createCanvas } from '@napi-rs/canvas';
import { getDocument, type PDFDocumentProxy, VerbosityLevel } from 'pdfjs-dist/legacy/build/pdf.mjs';
import type { Pixels, RenderOptions } from './pixels.js';

/** A piece of text. Its baseline starts at (x, y), in points from the page's bottom left corner. */
export interface TextItem {
  text: string;
  x: number;
  y: number;
  width: number;
  fontSize: number;
  endsLine: boolean;
}

const assets = (folder: string): string =>
  `${fileURLToPath(new URL(`../../node_modules/pdfjs-dist/${folder}`, import.meta.url))}/`;

/** Opens a PDF strictly: what pdf.js would skip as damaged is an error. */
export function openWithPdfjs(bytes: Uint8Array, password?: string): Promise<PDFDocumentProxy> {
  return getDocument({
    data: new Uint8Array(bytes), // a copy, because pdf.js detaches the buffer it is given
    password,
    stopAtErrors: true,
    verbosity: VerbosityLevel.ERRORS,
    standardFontDataUrl: assets('standard_fonts'),
    cMapUrl: assets('cmaps'),
    wasmUrl: assets('wasm'),
    iccUrl: assets('iccs'),
  }).promise;
}

async function withPdfjs<T>(
  bytes: Uint8Array,
  password: string | undefined,
  use: (document: PDFDocumentProxy) => Promise<T>,
): Promise<T> {
  const document = await openWithPdfjs(bytes, password);
  try {
    return await use(document);
  } finally {
    await document.destroy();
  }
}

async function itemsOfPages(document: PDFDocumentProxy): Promise<TextItem[][]> {
  const pages: TextItem[][] = [];
  for (let number = 1; number <= document.numPages; number++) {
    const page = await document.getPage(number);
    // Normalization would hide a ligature that is copied as one character.
    const { items } = await page.getTextContent({ disableNormalization: true });
    pages.push(
      items
        .filter((item) => 'str' in item)
        .map(({ str, transform: [, , c, d, x, y], width, hasEOL }) => ({
          text: str,
          x,
          y,
          width,
          fontSize: Math.hypot(c, d),
          endsLine: hasEOL,
        })),
    );
  }
  return pages;
}

/** Each page's text, with `\n` between lines. */
export async function pdfjsText(bytes: Uint8Array, password?: string): Promise<string[]> {
  const pages = await withPdfjs(bytes, password, itemsOfPages);
  return pages.map((items) => items.map((item) => item.text + (item.endsLine ? '\n' : '')).join(''));
}

/** Each page's pieces of text with their places, less the blank ones that pdf.js makes up for gaps. */
export async function pdfjsItems(bytes: Uint8Array, password?: string): Promise<TextItem[][]> {
  const pages = await withPdfjs(bytes, password, itemsOfPages);
  return pages.map((items) => items.filter((item) => item.text.trim() !== ''));
}

/** One page, on white. */
export function pdfjsRender(bytes: Uint8Array, options: RenderOptions = {}): Promise<Pixels> {
  return withPdfjs(bytes, options.password, async (document) => {
    const page = await document.getPage(options.page ?? 1);
    const viewport = page.getViewport({ scale: options.scale ?? 1 });
    const [width, height] = [Math.floor(viewport.width), Math.floor(viewport.height)];
    const canvas = createCanvas(width, height);
    await page.render({ canvas: canvas as unknown as HTMLCanvasElement, viewport }).promise;
    const { data } = canvas.getContext('2d').getImageData(0, 0, width, height);
    return { width, height, data: new Uint8Array(data) };
  });
}
