import { describe, expect, test } from 'vitest';
import { fontPaths, openFont } from '../../../../test/support/font-files.js';
import { fontProof, selectFrom } from '../../../../test/support/font-proof.js';
import { pdfiumRender, pdfiumText } from '../../../../test/support/pdfium.js';
import { inkBounds, maxDifference } from '../../../../test/support/pixels.js';
import { loadFont } from '../facade.js';
import { writeSfnt } from '../sfnt/sfnt.js';
import { writeCharacterMap } from '../sfnt/write-tables.js';

const { face } = openFont(fontPaths.liberation);
const cmap = writeCharacterMap(
  new Map([...'abÅéñ0.-'].map((one) => [one.charCodeAt(0), face.glyphOf(one.charCodeAt(0))])),
);

describe.each([
  ['a standard font', await loadFont('Times')],
  ['a single-byte font', await loadFont(fontPaths.liberation, { encoding: 'WinAnsi' })],
  ['a font with no space', await selectFrom(writeSfnt({ ...face.sfnt.toRecord(), cmap }))],
])('%s', (_, font) => {
  const pixels = async (text) => pdfiumRender(await fontProof([{ font, text }]));

  test('gives every space its width, and no ink', async () => {
    const spaces = '\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u205f\u3000';
    const [figure, point] = ['0', '.'].map((one) => font.shape(one).width);
    expect([...spaces].map((one) => font.shape(one).width)).toEqual([
      500,
      1000,
      500,
      1000,
      333,
      250,
      167,
      figure,
      point,
      200,
      63,
      222,
      1000,
    ]);
    expect(font.shape('\u00a0').width).toBe(2 * font.shape('\u202f').width);
    expect(inkBounds(await pixels(`${spaces} \u00a0\u202f`))).toBeUndefined();
  });

  test('shows nothing for format characters', async () => {
    const text = 'a\u00ad\u200b\u200c\u200d\u200e\u2060\ufe0f\ufeff\ufff9\u{e0041}b';
    expect(maxDifference(await pixels(text), await pixels('ab'))).toBe(0);
  });

  test('shows canonically equal text alike, and copies it as typed', async () => {
    const typed = '\u212be\u0301n\u0303';
    expect(maxDifference(await pixels(typed), await pixels('Åéñ'))).toBe(0);
    expect(await pdfiumText(await fontProof([{ font, text: typed }]))).toEqual([typed]);
  });

  test('shows a box for a missing character, and a hyphen for a non-breaking one', async () => {
    const box = await pdfiumRender(await fontProof([{ font, text: '東' }]));
    expect(inkBounds(box)).toBeDefined();
    expect(maxDifference(await pixels('\u2011'), await pixels('-'))).toBe(0);
  });
});
