import type { Canvas } from '../../pdf/canvas/canvas.js';
import { type PdfDict, type PdfRef, pdfDict } from '../../pdf/objects/objects.js';
import type { ObjectStore } from '../../pdf/objects/store.js';
import { PdfString } from '../../pdf/objects/string.js';
import type { TextItem } from '../fragment.js';
import { textOf } from './glyphs.js';

const emptyReplacements = new WeakMap<ObjectStore, PdfRef>();

/** Shows an item with its baseline starting at `x`, `y` on the canvas. */
export function paintText(item: TextItem, canvas: Canvas, x: number, y: number): void {
  if (item.painted) {
    for (const one of item.painted) paintText(one, canvas, x + one.x, y);
    return;
  }
  const { color, textStroke: stroke } = item.style;
  canvas.fillColor(color);
  const actual = actualText(item);
  if (actual !== undefined) canvas.beginMarkedContent('Span', replacement(actual, canvas.resources.store));
  if (stroke) {
    canvas
      .save()
      .strokeColor(stroke.color ?? color)
      .lineWidth(stroke.width)
      .lineJoin('round');
    canvas.glyphs(item, x, y, stroke.fill ? 'fill-stroke' : 'stroke').restore();
  } else canvas.glyphs(item, x, y);
  if (actual !== undefined) canvas.endMarkedContent();
}

/** Glyphs that copy as nothing are there for poppler, which reads only a property list that is written in place. */
function replacement(text: string, store: ObjectStore): PdfDict | PdfRef {
  const properties = pdfDict({ ActualText: PdfString.fromText(text) });
  if (text) return properties;
  const ref = emptyReplacements.get(store) ?? store.add(properties);
  emptyReplacements.set(store, ref);
  return ref;
}

/** What to tell readers that an item says, where its glyphs would mislead them (ISO 32000-2, 14.9.4). */
function actualText(item: TextItem): string | undefined {
  if (item.copiesAs !== undefined) return item.copiesAs;
  // They take wide gaps between letters for spaces.
  return item.letterSpacing > 0 && isGlyphPerCluster(item) ? textOf(item) : undefined;
}

/** Readers garble a replacement text that runs from the right, or that holds one for a cluster of its own. */
function isGlyphPerCluster({ shaped: { clusters }, start, end }: TextItem): boolean {
  for (let glyph = start + 1; glyph < end; glyph++) if (clusters[glyph] <= clusters[glyph - 1]) return false;
  return true;
}
