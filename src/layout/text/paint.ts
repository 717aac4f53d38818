import type { Canvas } from '../../pdf/canvas/canvas.js';
import { pdfDict } from '../../pdf/objects/objects.js';
import { PdfString } from '../../pdf/objects/string.js';
import type { TextItem } from '../fragment.js';
import { isReversed } from './shape.js';

/** Shows an item with its baseline starting at `x`, `y` on the canvas. */
export function paintText(item: TextItem, canvas: Canvas, x: number, y: number): void {
  canvas.fillColor(item.style.color);
  // Readers take wide gaps between letters for spaces, unless they are told the text (ISO 32000-2, 14.9.4).
  const spaced = item.letterSpacing > 0;
  if (spaced) canvas.beginMarkedContent('Span', pdfDict({ ActualText: PdfString.fromText(textOf(item)) }));
  canvas.glyphs(item, x, y);
  if (spaced) canvas.endMarkedContent();
}

/** The text that an item shows, in logical order. */
export function textOf({ shaped, start, end }: TextItem): string {
  if (start >= end) return '';
  const { text, clusters } = shaped;
  if (isReversed(shaped)) return text.slice(clusters[end - 1], start > 0 ? clusters[start - 1] : text.length);
  return text.slice(clusters[start], end < clusters.length ? clusters[end] : text.length);
}
