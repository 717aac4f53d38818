import type { Font } from './font.js';

/** In ems: about what the stems of a text face gain from regular to bold, less what would close its counters. */
const BOLD_STROKE = 0.035;
/** The tangent of 12°. */
const SLANT = 0.2126;

/** By font, and then by bit 0 for bold and bit 1 for italic. Layout and canvases key their caches on a font's identity. */
const made = new WeakMap<Font, Font[]>();

/** `base`, thickened or slanted as it is drawn. Its advances stay, and so does its one copy in the document. */
export function synthesize(base: Font, bold: boolean, italic: boolean): Font {
  if (!bold && !italic) return base;
  const fonts = made.get(base) ?? [];
  made.set(base, fonts);
  const index = Number(bold) + 2 * Number(italic);
  fonts[index] ??= {
    name: base.name,
    metrics: base.metrics,
    isEmbedded: base.isEmbedded,
    synthesis: { base, stroke: bold ? BOLD_STROKE : 0, slant: italic ? SLANT : 0 },
    hasGlyph: (codePoint) => base.hasGlyph(codePoint),
    shape: (text, options) => base.shape(text, options),
    embed: (store) => base.embed(store),
  };
  return fonts[index];
}
