import { BoundedCache } from '../../base/bounded-cache.js';
import { explain } from '../embedding/faults.js';
import type { Picture, Pictures } from '../font.js';
import type { Face } from '../sfnt/face.js';
import { bitmapPicture } from './bitmaps.js';
import { ColorTable } from './colr.js';
import { paintedPicture } from './painter.js';

const CACHED_PICTURES = 1024;
const NOTHING: Picture = { form: undefined, x: 0, y: 0 };

/** The colour glyphs of a face: vector drawings where it has them, and else bitmaps. The engine must be loaded. */
export function readPictures(face: Face, label: string): Pictures {
  const colr = face.sfnt.find('COLR');
  const table = colr && new ColorTable(colr, face.sfnt.find('CPAL'));
  /** `null` for a glyph with no picture. */
  const cache = new BoundedCache<string, Picture | null>(CACHED_PICTURES);
  const takesTextColor = new Set<number>();
  return (glyph, color) => {
    const key = (): string => (takesTextColor.has(glyph) ? `${glyph} ${color.components}` : `${glyph}`);
    const make = (): Picture | null => {
      const paint = table?.paintOf(glyph, () => {
        takesTextColor.add(glyph);
        return { ...color, alpha: 1 };
      });
      if (paint) return paintedPicture(face, paint, table?.clipBoxOf(glyph)) ?? NOTHING;
      return bitmapPicture(face, glyph, label) ?? (face.outlines === 'none' ? NOTHING : null);
    };
    try {
      // Only making a picture shows whether it depends on the text's colour, and so what its key is.
      const picture = cache.get(key(), make);
      return cache.get(key(), () => picture) ?? undefined;
    } catch (thrown) {
      throw explain(label, thrown);
    }
  };
}
