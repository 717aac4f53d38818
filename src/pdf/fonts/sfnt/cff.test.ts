import { expect, test } from 'vitest';
import { fontPaths, openFont } from '../../../../test/support/font-files.js';
import { cffOf, subsetCff } from './cff.js';
import { openWithFontkit } from './fontkit-font.js';
import { writeSfnt } from './sfnt.js';

test('a CFF subset has the outlines of its font, and no subroutines', () => {
  const { face } = openFont(fontPaths.sourceSansCff);
  const glyphs = Array.from({ length: 400 }, (_, at) => 5 * at);
  const whole = openWithFontkit(face.sfnt.bytes);
  const subset = openWithFontkit(writeSfnt({ 'CFF ': subsetCff(face, glyphs) }));
  expect(cffOf(whole).globalSubrIndex.length).toBeGreaterThan(100);
  expect(cffOf(subset).globalSubrIndex).toEqual([]);
  expect(glyphs.map((_, at) => subset.getGlyph(at).path.toSVG())).toEqual(
    glyphs.map((glyph) => whole.getGlyph(glyph).path.toSVG()),
  );
});
