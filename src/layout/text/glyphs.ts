// What the plain path, the general one and the painter all need to know of shaped text.

import type { Font, ShapedText } from '../../pdf/fonts/font.js';
import { runsForwards } from '../../pdf/fonts/shaping/clusters.js';
import type { TextItem } from '../fragment.js';
import type { Setting } from './setting.js';

/** The most characters that are shaped at once. */
export const CHUNK_LENGTH = 4096;

/** Glyphs from `start` to `end` on a line whose baseline is `y`. */
export function textItem(
  { style, size, rise }: Setting,
  font: Font,
  shaped: ShapedText,
  start: number,
  end: number,
  x: number,
  y: number,
  width: number,
  letterSpacing = style.letterSpacing,
  wordSpacing = style.wordSpacing,
): TextItem {
  return {
    kind: 'text',
    x,
    y: y - rise,
    width,
    style,
    font,
    size,
    shaped,
    start,
    end,
    letterSpacing,
    wordSpacing,
    horizontalScale: style.horizontalScale,
  };
}

/** The kerning, in points, before the glyph at index `next` of left-to-right text, which a break undoes. */
export function kerningBefore(next: number, shaped: ShapedText, setting: Setting, font: Font): number {
  if (next === 0 || next === shaped.ids.length) return 0;
  const alone = setting.snippet(font, shaped.text.slice(shaped.clusters[next - 1], shaped.clusters[next]));
  const last = alone.ids.length - 1;
  // A letter with another form when alone says nothing about the advance of this one.
  if (alone.ids[last] !== shaped.ids[next - 1]) return 0;
  return setting.advance(shaped.advances[next - 1] - alone.advances[last]);
}

/** The text that an item shows, in logical order. */
export function textOf({ shaped, start, end }: TextItem): string {
  if (start >= end) return '';
  const { text, clusters } = shaped;
  if (!runsForwards(clusters))
    return text.slice(clusters[end - 1], start > 0 ? clusters[start - 1] : text.length);
  return text.slice(clusters[start], end < clusters.length ? clusters[end] : text.length);
}
