// Most text in tables and forms is short, in one font, and set ragged. This sets it straight from its glyphs.
// A property test holds the result equal to the general path's.
import type { ShapedText } from '../../pdf/fonts/font.js';
import { hasEmoji } from '../../pdf/fonts/shaping/unicode.js';
import type { TextItem } from '../fragment.js';
import { type Fit, fits, type IntrinsicWidths, type Size, type Space } from '../protocol.js';
import { hangs, shownEnd } from './characters.js';
import { CHUNK_LENGTH, kerningBefore, textItem } from './glyphs.js';
import { commonOpportunities } from './opportunities.js';
import { scriptRuns } from './scripts.js';
import type { Setting } from './setting.js';
import { alignmentShift, indentAt, isHyphenated, type TextStyle } from './style.js';
import { linesKept, sizeToSplit } from './widows.js';

const LATIN = /^[ -~\u00a0-\u00ac\u00ae-\u024f\u2010-\u2027\u20ac]+$/;
/** Text of only these goes to the shaper as typed: none is a control, invisible, right-to-left or a surrogate. */
const AS_TYPED = /^[ -~\u00a0-\u00ac\u00ae-\u058f\u0900-\u200a\u2010-\u2027\u202f-\u205f\u2070-\ud7ff]+$/;

/** In em: more than any pair is kerned by. */
const MOST_KERNING = 0.5;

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

/** Each typed line of a text, shaped; or none, if one of them is not plain. */
export function shapeLines(text: string, strut: Setting): ShapedText[] {
  const lines = text.split('\n');
  return lines.every((line) => isPlain(line, strut))
    ? lines.map((line) => strut.font.shape(line, strut.options))
    : [];
}

/** Plain text as the one item of a line whose top left corner is at `x`, `y`, if it fits in `room`. */
export function oneLine(
  shaped: ShapedText,
  strut: Setting,
  x: number,
  y: number,
  room: number,
): TextItem | undefined {
  const { font, baseline, style } = strut;
  const width = strut.advance(shaped.width);
  if (shaped.incomplete || style.textIndent > 0 || !fits(width, room)) return undefined;
  const shift = alignmentShift(style, style.direction === 'rtl', room - width);
  return textItem(strut, font, shaped, 0, shaped.ids.length, x + shift, y + baseline, width);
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

/** An item for each line, and each one's offset in the paragraph. */
export interface Lines {
  readonly items: TextItem[];
  readonly starts: number[];
  readonly x: number;
  readonly y: number;
}

/**
 * Wraps plain texts, each of which starts a line, from an offset in the whole, below the corner `x`, `y`.
 * It gives nothing if a word would have to be cut apart.
 */
export function wrapLines(
  texts: readonly ShapedText[],
  from: number,
  strut: Setting,
  x: number,
  y: number,
  room: number,
): Lines | undefined {
  const lines: Lines = { items: [], starts: [], x, y };
  for (let at = 0, base = 0; at < texts.length; base += texts[at++].text.length + 1) {
    if (from > base + texts[at].text.length) continue;
    if (!wrap(texts[at], base, Math.max(0, from - base), strut, room, lines)) return undefined;
  }
  return lines;
}

/** Fills a region with lines. If none stays in it, this gives the size that they need. */
export function fillWith({ items, starts }: Lines, strut: Setting, space: Space): Fit<number> | Size {
  const { width } = space;
  const { lineHeight, baseline } = strut;
  let fitting = 0;
  while (fitting < items.length && fits((fitting + 1) * lineHeight, space.height)) fitting++;
  if (fitting === 0) return { width, height: lineHeight };
  const height = fitting * lineHeight;
  if (fitting === items.length && !space.mustSplit)
    return { kind: 'done', fragment: { width, height, items, baseline } };

  const total = Math.min(items.length, fitting + Math.max(1, strut.style.widows));
  const kept = linesKept(fitting, total, strut, space);
  if (kept === 0) return sizeToSplit(fitting, total, height, strut, space);
  const fragment = { width, height: kept * lineHeight, items: items.slice(0, kept), baseline };
  return { kind: 'split', fragment, resume: starts[kept] };
}

/** Adds the lines of a text that lies at `base`, from an offset in it. False if the general path must set them. */
function wrap(
  shaped: ShapedText,
  base: number,
  from: number,
  strut: Setting,
  room: number,
  { items, starts, x, y }: Lines,
): boolean {
  const { text, advances, clusters } = shaped;
  const { font, style } = strut;
  if (shaped.incomplete || from === text.length || hangs(text.charCodeAt(from))) return false;
  const breaks = fits(strut.advance(shaped.width), room) ? [] : commonOpportunities(text);
  if (!breaks) return false;
  breaks.push(text.length);
  let index = 0;
  while (breaks[index] <= from) index++;

  for (let start = from, first = 0; start < text.length; ) {
    while (first < clusters.length && clusters[first] < start) first++;
    if (first === clusters.length || clusters[first] !== start) return false;
    let next = start;
    let end = first;
    let width = 0;
    for (let glyph = first, units = 0; index < breaks.length; index++) {
      const shown = shownEnd(text, start, breaks[index]);
      while (glyph < clusters.length && clusters[glyph] < shown) units += advances[glyph++];
      // A ligature across a break takes the break away.
      if (shown < text.length && (glyph === clusters.length || clusters[glyph] !== shown)) return false;
      const measured = strut.advance(units) - kerningBefore(glyph, shaped, strut, font);
      if (!fits(measured, room)) break;
      end = glyph;
      next = breaks[index];
      width = measured;
    }
    if (end === first) return false;
    const baseline = y + items.length * strut.lineHeight + strut.baseline;
    const left = x + alignmentShift(style, false, room - width);
    items.push(textItem(strut, font, shaped, first, end, left, baseline, width));
    starts.push(base + start);
    start = next;
  }
  return true;
}

/** The intrinsic widths of plain text in a common alphabet, in one pass over its glyphs. */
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
    const end = shownEnd(text, start, next);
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
