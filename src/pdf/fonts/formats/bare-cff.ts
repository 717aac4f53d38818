import { cffOf, readOpening } from '../sfnt/cff.js';
import { openWithFontkit } from '../sfnt/fontkit-font.js';
import { writeSfnt } from '../sfnt/sfnt.js';
import { type PostScriptFont, toOpenType } from './postscript-font.js';

/** The OpenType file for a CFF font that stands alone. */
export function fromBareCff(bytes: Uint8Array): Uint8Array {
  let font: PostScriptFont | undefined;
  try {
    font = read(bytes);
  } catch (cause) {
    throw new Error('its CFF data is damaged', { cause });
  }
  if (!font)
    throw new Error(
      'it is CID-keyed, and without its OpenType file nothing says which glyph is which character',
    );
  return toOpenType(font);
}

function read(bytes: Uint8Array): PostScriptFont | undefined {
  const file = openWithFontkit(writeSfnt({ 'CFF ': bytes }));
  const cff = cffOf(file);
  if (cff.isCIDFont) return undefined;
  const { CharStrings, FontMatrix, FontBBox, ItalicAngle, isFixedPitch, Weight } = cff.topDict;
  return {
    name: cff.postscriptName,
    weight: `${Weight === undefined ? '' : cff.string(Weight)} ${cff.postscriptName}`,
    unitsPerEm: Math.round(1 / FontMatrix[0]),
    box: FontBBox,
    italicAngle: ItalicAngle,
    fixedPitch: isFixedPitch,
    glyphs: CharStrings.map((_, glyph) => ({
      name: cff.getGlyphName(glyph) ?? '',
      width: readOpening(cff, glyph).width,
    })),
    cff: bytes,
    topOf: (glyph) => Math.max(0, file.getGlyph(glyph).path.bbox.maxY),
  };
}
