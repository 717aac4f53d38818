// The public functions on fonts. Their code is loaded when they are first called.
import type { FontOptions, FontSource } from './font-options.js';
import type { SystemFontOptions } from './loader.js';
import type { PdfFont } from './pdf-font.js';
import type { SystemFont, SystemFontQuery } from './system/system-font.js';

/** Loads a font file, a face that `findSystemFont` gave, or a built-in font by name, such as `'Times-Bold'`. */
export async function loadFont(source: FontSource | SystemFont, options?: FontOptions): Promise<PdfFont> {
  return (await import('./load.js')).loadFont(source, options);
}

/** Every face that is installed, in the order of family, width, weight and slant. Empty in a browser. */
export async function listSystemFonts(options?: SystemFontOptions): Promise<SystemFont[]> {
  return (await import('./system/search.js')).listSystemFonts(options);
}

/** The installed face that is nearest to `query`. An unknown family is an error that lists near matches. */
export async function findSystemFont(
  query: string | SystemFontQuery,
  options?: SystemFontOptions,
): Promise<SystemFont> {
  return (await import('./system/search.js')).findSystemFont(
    typeof query === 'string' ? { family: query } : query,
    options,
  );
}
