import type { Font } from './font.js';

/** In ems: about what the stems of a text face gain from regular to bold, less what would close its counters. */
const BOLD_STROKE = 0.035;
/** The tangent of 12°. */
const SLANT = 0.2126;

/** By font, and then by bit 0 for bold and bit 1 for italic. Layout and canvases key their caches on a font's identity. */
const made = new WeakMap<Font, Font[]>();

/** `base`, thickened or slanted. Its advances stay. */
export function synthesize(base: Font, bold: boolean, italic: boolean): Font {
  if (!bold && !italic) return base;
  const fonts = made.get(base) ?? [];
  made.set(base, fonts);
  const index = Number(bold) + 2 * Number(italic);
  // Outlines that lean are better than a text matrix that does, which pdf.js takes for a new line.
  fonts[index] ??= bold
    ? thickened(synthesize(base, false, italic))
    : (base.lean?.(SLANT) ?? drawn(base, 0, SLANT));
  return fonts[index];
}

function thickened(font: Font): Font {
  return drawn(font.synthesis?.base ?? font, BOLD_STROKE, font.synthesis?.slant ?? 0);
}

/** A font that canvases draw from `base`, which a document then holds once for both. */
function drawn(base: Font, stroke: number, slant: number): Font {
  return {
    name: base.name,
    metrics: base.metrics,
    isEmbedded: base.isEmbedded,
    synthesis: { base, stroke, slant },
    hasGlyph: (codePoint) => base.hasGlyph(codePoint),
    shape: (text, options) => base.shape(text, options),
    embed: (store) => base.embed(store),
  };
}
