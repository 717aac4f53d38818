import { pdfName } from '../objects/objects.js';
import { embeddedDescriptor, subsetName } from './embedding/descriptor.js';
import { explaining } from './embedding/faults.js';
import { type SingleByteName, singleByteCodes } from './embedding/single-byte.js';
import { type Font, UNLIGATED } from './font.js';
import { glyphNameAt } from './formats/glyph-names.js';
import type { OpenTypeFont } from './opentype-font.js';
import type { Face } from './sfnt/face.js';
import { type Program, redraw, type SubsetGlyph } from './sfnt/subset.js';
import { subsetTrueType } from './sfnt/subset-truetype.js';
import { writeCharacterMap } from './sfnt/write-tables.js';
import { SimpleFont } from './simple-font.js';

/** `font` with just the characters of an encoding, embedded as a simple font (ISO 32000-2, 9.6). */
export function singleByteFont(font: OpenTypeFont, encoding: SingleByteName, isSubset: boolean): Font {
  const { face, label } = font;
  const codes = new Map(
    [...singleByteCodes(encoding)].filter(([character]) => face.glyphOf(character) !== 0),
  );
  const characters: number[] = [];
  const widths = new Array<number>(256).fill(0);
  for (const [character, code] of codes) {
    characters[code] = character;
    widths[code] = face.width(face.glyphOf(character));
  }
  const kerns = new Map<number, number>();
  const simple = new SimpleFont({
    name: face.name,
    metrics: face.metrics,
    style: face.style,
    encoding,
    isEmbedded: true,
    isSubset,
    codes,
    widths,
    kern(left, right) {
      let kern = kerns.get(left * 256 + right);
      if (kern === undefined) {
        const { ids, width } = font.shape(
          String.fromCharCode(characters[left], characters[right]),
          UNLIGATED,
        );
        const unchanged =
          ids[0] === face.glyphOf(characters[left]) && ids[1] === face.glyphOf(characters[right]);
        kern = unchanged ? width - widths[left] - widths[right] : 0;
        kerns.set(left * 256 + right, kern);
      }
      return kern;
    },
    describe: (code) => font.describe(face.glyphOf(characters[code])),
    async entries(used, add) {
      const kept = [...codes].filter(([, code]) => !isSubset || used.has(code));
      const wanted = new Map(kept.map(([character, code]) => [character, used.get(code) ?? widths[code]]));
      const names = kept.map(([, code]) => glyphNameAt(encoding, code));
      const program = await explaining(label, () => simpleProgram(face, wanted, names, isSubset));
      const name = isSubset ? subsetName(face.name, program) : face.name;
      return {
        Subtype: pdfName(program.format === 'truetype' ? 'TrueType' : 'Type1'),
        BaseFont: pdfName(name),
        FontDescriptor: add(embeddedDescriptor(name, face, program, false, add)),
      };
    },
  });
  return Object.assign(simple, {
    axes: font.axes,
    vary: (variations: Readonly<Record<string, number>>) => font.vary(variations),
  });
}

/** Readers find a TrueType glyph by its character, and a CFF glyph by its name. `widths` is by character. */
async function simpleProgram(
  face: Face,
  widths: ReadonlyMap<number, number>,
  names: readonly string[],
  isSubset: boolean,
): Promise<Program> {
  const characters = [...widths.keys()];
  const glyphs = [...widths].map(([character, width]): SubsetGlyph => {
    const glyph = face.glyphOf(character);
    return width === face.width(glyph) ? glyph : { parts: [[glyph, 0, 0]], width };
  });
  if (face.outlines !== 'truetype') return redraw(face, [0, ...glyphs], names);
  const cmap = writeCharacterMap(new Map(characters.map((character, index) => [character, index + 1])));
  return {
    format: 'truetype',
    bytes: isSubset ? subsetTrueType(face, [0, ...glyphs], { cmap }) : face.sfnt.bytes,
  };
}
