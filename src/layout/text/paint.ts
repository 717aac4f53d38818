import type { Canvas } from '../../pdf/canvas/canvas.js';
import type { TextItem } from '../fragment.js';
import { isReversed } from './shape.js';

/** Shows an item with its baseline starting at `x`, `y` on the canvas. */
export function paintText(item: TextItem, canvas: Canvas, x: number, y: number): void {
  canvas.fillColor(item.style.color).glyphs(item, x, y);
}

/** The text that an item shows, in logical order. */
export function textOf({ shaped, start, end }: TextItem): string {
  if (start >= end) return '';
  const { text, clusters } = shaped;
  if (isReversed(shaped)) return text.slice(clusters[end - 1], start > 0 ? clusters[start - 1] : text.length);
  return text.slice(clusters[start], end < clusters.length ? clusters[end] : text.length);
}
