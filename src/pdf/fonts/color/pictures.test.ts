import { expect, test } from 'vitest';
import { fontBytes, fontPaths, installed, openFont } from '../../../../test/support/font-files.js';
import { proofOf, selectFrom } from '../../../../test/support/font-proof.js';
import { pdfiumRender, pdfiumText } from '../../../../test/support/pdfium.js';
import { pdfjsRender, pdfjsText } from '../../../../test/support/pdfjs.js';
import { encodePng, pixelAt } from '../../../../test/support/pixels.js';
import { Composer } from '../../../index.js';
import { concatBytes, fromLatin1 } from '../../base/bytes.js';
import { writeSfnt } from '../sfnt/sfnt.js';
import { words } from '../sfnt/write-tables.js';

const { face } = openFont(fontPaths.liberation);
const H = face.glyphOf(0x48);
const BLOCK = face.glyphOf(0x2588);
const withTables = (tables) => writeSfnt({ ...face.sfnt.toRecord(), ...tables });
/** The proof's first line starts at x = 20, 30 pt from the top, and is 16 pt high. */
const colorAt = async (pdf, x, y = 25) => pixelAt(await pdfiumRender(pdf), x, y).slice(0, 3);
const colorfulPixels = ({ data }) =>
  data.filter((value, i) => i % 4 === 0 && Math.abs(value - data[i + 2]) > 60).length;

test.each([
  ['version 0', 'twemoji-colr-font/twemoji.woff2', ['👍🏽', '🇩🇪', '👨‍👩‍👧', '❤️']],
  ['version 1', '@infolektuell/noto-color-emoji/files/9.woff2', ['😀', '😍']],
])('COLR %s gives one copyable picture for each emoji', async (_, path, emoji) => {
  const source = fontBytes(installed(path));
  const font = await selectFrom(source, { weight: 700 });
  const pdf = await proofOf(source, [emoji.join('')]);
  expect(font.synthesis).toBeUndefined();
  for (const one of emoji) expect(Array.from(font.shape(one).advances).filter(Boolean)).toHaveLength(1);
  for (const read of [pdfjsText, pdfiumText]) expect(await read(pdf)).toEqual([emoji.join('')]);
  for (const render of [pdfjsRender, pdfiumRender])
    expect(colorfulPixels(await render(pdf))).toBeGreaterThan(80 * emoji.length);
});

test.each([
  ['❤\ufe0f', true],
  ['☕', true],
  ['❤', false],
  ['☕\ufe0e', false],
])('%j, which the text font has too, is in colour: %s', async (text, colored) => {
  const options = {
    fonts: { Emoji: installed('twemoji-colr-font/twemoji.woff2') },
    fallbackFonts: ['Emoji'],
    page: { size: [150, 150] },
    style: { fontSize: 30 },
  };
  const written = new Composer(options).text(`a ${text}`);
  const drawn = new Composer(options).draw(({ canvas }) => void canvas.text(`a ${text}`, 20, 20));
  for (const composer of [written, drawn])
    expect(colorfulPixels(await pdfiumRender(await composer.toBytes())) > 0).toBe(colored);
});

/** A font whose H is `paint`, with red and blue in its palette. */
const painted = (...paint) =>
  withTables({
    CPAL: concatBytes([words([0, 2, 1, 2, 0, 14, 0]), Uint8Array.of(0, 0, 255, 255, 255, 0, 0, 255)]),
    COLR: concatBytes([words([1, 0, 0, 0, 0, 0, 0, 0, 34, ...Array(8).fill(0), 0, 1, H, 0, 10]), ...paint]),
  });
const inBlock = concatBytes([Uint8Array.of(10, 0, 0, 6), words([BLOCK])]);
const redToBlue = (extend) =>
  concatBytes([Uint8Array.of(extend), words([2, 0, 0, 0x4000, 0x4000, 1, 0x4000])]);
const isRed = ([red, , blue]) => red > blue;

test('a gradient is padded or reflected, and a sweep turns anticlockwise', async () => {
  const linear = (extend) =>
    painted(inBlock, Uint8Array.of(4, 0, 0, 16), words([0, 0, 700, 0, 0, 700]), redToBlue(extend));
  for (const [extend, ends] of [
    [0, false],
    [2, true],
  ]) {
    const pdf = await proofOf(linear(extend), ['H']);
    expect([await colorAt(pdf, 20), await colorAt(pdf, 25), await colorAt(pdf, 30)].map(isRed)).toEqual([
      true,
      false,
      ends,
    ]);
  }
  const sweep = await proofOf(
    painted(inBlock, Uint8Array.of(8, 0, 0, 12), words([700, 600, -0x4000, 0x4000]), redToBlue(0)),
    ['H'],
  );
  expect([await colorAt(sweep, 29, 21), await colorAt(sweep, 29, 29)].map(isRed)).toEqual([true, false]);
});

test('a colour glyph that contains itself is a bad font', async () => {
  await expect(proofOf(painted(Uint8Array.of(11), words([H])), ['H'])).rejects.toMatchObject({
    code: 'bad-font',
  });
});

const png = encodePng({
  width: 8,
  height: 8,
  data: Uint8Array.from({ length: 256 }, (_, i) => (i % 2 ? 255 : 0)),
});
const sbixOffsets = Array.from({ length: face.glyphCount + 1 }, (_, glyph) => [
  0,
  8 + 4 * face.glyphCount + (glyph > H ? 8 + png.length : 0),
]);

test.each([
  [
    'sbix',
    {
      sbix: concatBytes([
        words([1, 1, 0, 1, 0, 12, 16, 72, ...sbixOffsets.flat(), 2, 1]),
        fromLatin1('png '),
        png,
      ]),
    },
  ],
  [
    'CBDT',
    {
      CBLC: words([
        3,
        0,
        0,
        1,
        0,
        56,
        0,
        24,
        0,
        1,
        ...Array(14).fill(0),
        H,
        H,
        0x1010,
        0x2001,
        H,
        H,
        0,
        8,
        1,
        17,
        0,
        4,
        0,
        0,
        0,
        9 + png.length,
      ]),
      CBDT: concatBytes([words([3, 0]), Uint8Array.of(8, 8, 2, 9, 12), words([0, png.length]), png]),
    },
  ],
])('a bitmap from %s lies where its metrics say, beside outline glyphs', async (_, tables) => {
  const pdf = await proofOf(withTables(tables), ['Hi']);
  expect(await pdfjsText(pdf)).toEqual(['Hi']);
  for (const [x, y] of [
    [22, 21],
    [29, 28],
  ])
    expect(await colorAt(pdf, x, y)).toEqual([0, 255, 0]);
  expect(await colorAt(pdf, 20, 25)).toEqual([255, 255, 255]);
});
