import { engine } from '../shaping/engine.js';
import type { Face } from './face.js';
import { subsetTrueType } from './subset-truetype.js';

/** A glyph that the face does not have: some of its glyphs, or none, with an advance of its own. */
export interface JoinedGlyph {
  /** Each is a glyph with its x and y, in thousandths of an em. */
  readonly parts: readonly (readonly [glyph: number, x: number, y: number])[];
  readonly width: number;
}

export type SubsetGlyph = number | JoinedGlyph;

/** A font program for a PDF. */
export interface Program {
  readonly format: 'truetype' | 'cff';
  readonly bytes: Uint8Array;
}

/** The program whose glyph `n` is `glyphs[n]`. The font's own glyph data is copied wherever it can be. */
export async function subsetFace(face: Face, glyphs: readonly SubsetGlyph[]): Promise<Program> {
  if (face.outlines === 'truetype') return { format: 'truetype', bytes: subsetTrueType(face, glyphs) };
  const plain = face.outlines === 'cff' && glyphs.every((glyph) => typeof glyph === 'number');
  const bytes = plain ? (await import('./cff.js')).subsetCff(face, glyphs) : undefined;
  return bytes ? { format: 'cff', bytes } : redraw(face, glyphs);
}

/** A CFF program made from outlines: CID-keyed, or keyed by the `names` of the glyphs after the first. */
export async function redraw(
  face: Face,
  glyphs: readonly SubsetGlyph[],
  names?: readonly string[],
): Promise<Program> {
  const [{ writeCff }, { transformOutline }] = await Promise.all([
    import('./write-cff.js'),
    import('../outline.js'),
    engine.load(),
  ]);
  const scale = 1000 / face.unitsPerEm;
  const drawn = glyphs.map((glyph) => {
    const { parts, width } =
      typeof glyph === 'number' ? { parts: [[glyph, 0, 0]], width: face.width(glyph) } : glyph;
    const outline = parts.flatMap(([part, x, y]) =>
      transformOutline(face.engine.outline(part), [
        scale,
        0,
        scale * face.slant,
        scale,
        x + y * face.slant,
        y,
      ]),
    );
    return { outline, width };
  });
  return { format: 'cff', bytes: writeCff(face.name, face.traits.box, drawn, names) };
}
