import type { Font, FontQuery, FontSelector, ShapedText } from './font.js';
import { EMOJI, hasEmoji } from './shaping/unicode.js';

/** Whether some of the text that `font` shaped may belong in another font. */
export function mayNeedFallback(font: Font, shaped: ShapedText): boolean {
  return shaped.incomplete || (!font.isColored && hasEmoji(shaped.text));
}

/**
 * The font for one cluster, which `font` has shaped; nothing if no font has it. Text fonts have a few
 * emoji in black, and those give way to a colour font. May signal `Pending`.
 */
export function fontForCluster(
  font: Font,
  { text, incomplete }: ShapedText,
  fonts: FontSelector,
  query: FontQuery,
): Font | undefined {
  if (incomplete) return fonts.fallback(query, text);
  const other = !font.isColored && EMOJI.test(text) ? fonts.fallback(query, text) : undefined;
  return other?.isColored ? other : font;
}
