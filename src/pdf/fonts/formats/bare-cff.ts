import { loadCollection } from '../../font-reading/collections.js';
import { cffOf, charsetOf } from '../sfnt/cff.js';
import { readOpening } from '../sfnt/charstring.js';
import { openWithFontkit } from '../sfnt/fontkit-font.js';
import { writeSfnt } from '../sfnt/sfnt.js';
import { type PostScriptFont, toOpenType } from './postscript-font.js';

interface CidKeys {
  readonly ordering: string | undefined;
  /** By glyph. */
  readonly cids: readonly number[];
}

type BareFont = PostScriptFont & { readonly keys: CidKeys | undefined };

/** The OpenType file for a CFF font that stands alone. */
export async function fromBareCff(bytes: Uint8Array, afm?: string): Promise<Uint8Array> {
  let font: BareFont;
  try {
    font = read(bytes);
  } catch (cause) {
    throw new Error('its CFF data is damaged', { cause });
  }
  return toOpenType({ ...font, characters: font.keys && (await charactersOf(font.keys)) }, afm);
}

/** In one of Adobe's collections, a CID stands for a character. The lowest one is its plain form. */
async function charactersOf({ ordering, cids }: CidKeys): Promise<Map<number, number>> {
  const collection = await loadCollection(ordering);
  if (!collection)
    throw new Error(
      'it is CID-keyed in an order of its own, and without its OpenType file nothing says which glyph is which character',
    );
  const characters = new Map<number, number>();
  for (const [glyph, cid] of [...cids.entries()].sort(([, a], [, b]) => b - a)) {
    const character = collection.textOf(cid)?.codePointAt(0);
    if (character !== undefined) characters.set(character, glyph);
  }
  return characters;
}

function read(bytes: Uint8Array): BareFont {
  const file = openWithFontkit(writeSfnt({ 'CFF ': bytes }));
  const cff = cffOf(file);
  const { CharStrings, FontMatrix, FontBBox, ItalicAngle, isFixedPitch, Weight, ROS } = cff.topDict;
  return {
    keys: ROS ? { ordering: cff.string(ROS[1]), cids: charsetOf(cff) } : undefined,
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
