import type { ShapedText } from '../../pdf/fonts/font.js';
import type { IntrinsicWidths } from '../protocol.js';
import { hangs } from './characters.js';
import type { Ruler } from './measure.js';
import { commonOpportunities } from './opportunities.js';
import type { Setting } from './setting.js';
import { kerningBefore } from './shape.js';
import { indentAt } from './style.js';

/** In em: more than any pair is kerned by. */
const MOST_KERNING = 0.5;

/** The width of the widest word, each on a line of its own. */
export function widestWord(ruler: Ruler): number {
  let widest = 0;
  for (let start = 0, next = 1; next <= ruler.text.length; next++) {
    if (!ruler.mayBreak(next)) continue;
    widest = Math.max(widest, indentAt(ruler.style, start) + ruler.line(start, next).width);
    start = next;
  }
  return widest;
}

/** The width of the widest line when only forced breaks are taken. */
export function widestLine(ruler: Ruler): number {
  const { text } = ruler;
  let widest = 0;
  for (let start = 0; start < text.length; ) {
    const next = text.indexOf('\n', start) + 1 || text.length;
    widest = Math.max(widest, indentAt(ruler.style, start) + ruler.line(start, next).width);
    start = next;
  }
  return widest;
}

/** What those two give for plain text in a common alphabet, in one pass over its glyphs. */
export function plainWidths(shaped: ShapedText, setting: Setting): IntrinsicWidths | undefined {
  const { text, clusters, advances } = shaped;
  const breaks = shaped.incomplete ? undefined : commonOpportunities(text);
  if (!breaks) return undefined;
  const { style, font } = setting;
  const margin = setting.advance(1000 * MOST_KERNING);
  let min = 0;
  let glyph = 0;
  let start = 0;
  for (let index = 0; index <= breaks.length; index++) {
    const next = index < breaks.length ? breaks[index] : text.length;
    let end = next;
    while (end > start && hangs(text.charCodeAt(end - 1))) end--;
    let units = 0;
    while (glyph < clusters.length && clusters[glyph] < end) units += advances[glyph++];
    const width = indentAt(style, start) + setting.advance(units);
    if (width + margin > min)
      min = Math.max(min, width - (end > start ? kerningBefore(glyph, shaped, setting, font) : 0));
    while (glyph < clusters.length && clusters[glyph] < next) glyph++;
    // A ligature across a break takes the break away.
    if (next < text.length && clusters[glyph] !== next) return undefined;
    start = next;
  }
  return { min, max: Math.max(min, indentAt(style, 0) + setting.advance(shaped.width)) };
}
