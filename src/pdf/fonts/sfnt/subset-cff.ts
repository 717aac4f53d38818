import { create, type Font, registerFormat, type Subset } from 'fontkit/core';
import { TrueTypeCollection } from 'fontkit/formats/TrueTypeCollection';
import { TTFFont } from 'fontkit/formats/TTFFont';
import type { Face } from './face.js';

registerFormat(TTFFont);
registerFormat(TrueTypeCollection);

const opened = new WeakMap<Face, Font>();

/** A CID-keyed CFF font whose glyph `n` is `glyphs[n]`. */
export function subsetCff(face: Face, glyphs: readonly number[]): Uint8Array {
  try {
    return encodeSubset(face, glyphs);
  } catch (cause) {
    throw new Error('its "CFF " table is damaged', { cause });
  }
}

function encodeSubset(face: Face, glyphs: readonly number[]): Uint8Array {
  let font = opened.get(face);
  if (!font) {
    const file = create(face.sfnt.bytes);
    font = 'fonts' in file ? file.fonts[0] : file;
    opened.set(face, font);
  }
  // `includeGlyph` would merge repeats, and a glyph is here once for each text that it stands for.
  const subset = font.createSubset() as Subset & { glyphs: readonly number[] };
  // fontkit cannot encode a font with nothing after glyph 0.
  subset.glyphs = glyphs.length > 1 ? glyphs : [0, 0];
  return subset.encode();
}
