// Most text in tables and forms is short, in one font, and set ragged. This sets it straight from its glyphs.
// A property test holds the result equal to the general path's.
import type { ShapedText } from '../../pdf/fonts/font.js';
import { hasEmoji } from '../../pdf/fonts/shaping/unicode.js';
import type { Fragment, TextItem } from '../fragment.js';
import { fits, type Space } from '../protocol.js';
import { hangs } from './characters.js';
import { CHUNK_LENGTH } from './chunks.js';
import { textItem } from './items.js';
import { commonOpportunities } from './opportunities.js';
import { alignmentShift } from './place.js';
import { scriptRuns } from './scripts.js';
import type { Setting } from './setting.js';
import { kerningBefore } from './shape.js';
import { isHyphenated, type TextStyle } from './style.js';

const LATIN = /^[ -~\u00a0-\u00ac\u00ae-\u024f\u2010-\u2027\u20ac]+$/;
/** Text of only these goes to the shaper as typed: none is a control, invisible, right-to-left or a surrogate. */
const AS_TYPED = /^[ -~\u00a0-\u00ac\u00ae-\u058f\u0900-\u200a\u2010-\u2027\u202f-\u205f\u2070-\ud7ff]+$/;

/** Whether a string is short, has nothing special in it, and can be shaped in one piece. */
export function isPlain(text: string, { bare, style }: Setting): boolean {
  if (!bare || text.length > CHUNK_LENGTH) return false;
  if (style.whiteSpace !== 'pre-wrap' || style.hangingPunctuation || typeof style.lineBreaking === 'object')
    return false;
  if (style.direction === 'rtl' && !style.autoDirection) return false;
  const simple =
    LATIN.test(text) || (AS_TYPED.test(text) && !hasEmoji(text) && scriptRuns(text).length === 1);
  return simple && !hangs(text.charCodeAt(text.length - 1));
}

/** Plain text that fits on one line. */
export function setOneLine(shaped: ShapedText, strut: Setting, space: Space): Fragment | undefined {
  const { font, baseline, style, lineHeight: height } = strut;
  const width = strut.advance(shaped.width);
  if (shaped.incomplete || style.textIndent > 0 || !fits(width, space.width) || !fits(height, space.height))
    return undefined;
  const x = alignmentShift(style, style.direction === 'rtl', space.width - width);
  return {
    width: space.width,
    height,
    items: [textItem(strut, font, shaped, 0, shaped.ids.length, x, baseline, width)],
    baseline,
  };
}

/** Whether lines in this style are simply filled one after another. */
export function wrapsPlainly(style: TextStyle): boolean {
  const firstFit = style.textAlign !== 'justify' && style.lineBreaking !== 'knuth-plass';
  return (
    firstFit &&
    style.textIndent === 0 &&
    style.direction === 'ltr' &&
    !Number.isFinite(style.maxLines) &&
    !isHyphenated(style, style)
  );
}

/** Plain texts, each starting a line, if all of them fit in the space with no word cut apart. */
export function setWrapped(texts: readonly ShapedText[], strut: Setting, space: Space): Fragment | undefined {
  const items: TextItem[] = [];
  let height: number | undefined = 0;
  for (let at = 0; at < texts.length && height !== undefined; at++)
    height = wrap(texts[at], strut, space, height, items);
  return height === undefined ? undefined : { width: space.width, height, items, baseline: strut.baseline };
}

/** Adds an item for each line from `top` down, and gives their bottom. It gives up on glyphs that are not one to a character. */
function wrap(
  shaped: ShapedText,
  strut: Setting,
  space: Space,
  top: number,
  items: TextItem[],
): number | undefined {
  const { text, advances, clusters } = shaped;
  const { font, style } = strut;
  const regular =
    !shaped.incomplete && advances.length === text.length && clusters[text.length - 1] === text.length - 1;
  const breaks = !regular
    ? undefined
    : fits(strut.advance(shaped.width), space.width)
      ? []
      : commonOpportunities(text);
  if (!breaks || hangs(text.charCodeAt(0))) return undefined;
  breaks.push(text.length);
  let y = top;

  for (let start = 0, index = 0; start < text.length; ) {
    let end = start;
    let next = start;
    let width = 0;
    for (let at = start, units = 0; index < breaks.length; index++) {
      let shown = breaks[index];
      while (shown > start && hangs(text.charCodeAt(shown - 1))) shown--;
      while (at < shown) units += advances[at++];
      const measured = strut.advance(units) - kerningBefore(shown, shaped, strut, font);
      if (!fits(measured, space.width)) break;
      end = shown;
      next = breaks[index];
      width = measured;
    }
    if (end === start || !fits(y + strut.lineHeight, space.height)) return undefined;
    const x = alignmentShift(style, false, space.width - width);
    items.push(textItem(strut, font, shaped, start, end, x, y + strut.baseline, width));
    y += strut.lineHeight;
    start = next;
  }
  return y;
}
