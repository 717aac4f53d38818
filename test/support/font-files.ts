import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { OpenTypeFont } from '../../src/pdf/fonts/opentype-font.js';

export const installed = (path: string): string =>
  fileURLToPath(new URL(`../../node_modules/${path}`, import.meta.url));

/** Font files that come with the development dependencies. */
export const fontPaths = {
  liberation: installed('pdfjs-dist/standard_fonts/LiberationSans-Regular.ttf'),
  liberationBold: installed('pdfjs-dist/standard_fonts/LiberationSans-Bold.ttf'),
  sourceSans: installed('source-sans/TTF/SourceSans3-Regular.ttf'),
  sourceSansItalic: installed('source-sans/TTF/SourceSans3-It.ttf'),
  sourceSansCff: installed('source-sans/OTF/SourceSans3-Regular.otf'),
};

export const fontBytes = (path: string): Uint8Array => new Uint8Array(readFileSync(path));

export const openFont = (path: string): OpenTypeFont =>
  new OpenTypeFont(fontBytes(path), `The font "${path}"`);
