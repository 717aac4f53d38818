import { describe, expect, test } from 'vitest';
import { fontBytes, fontPaths, openFont } from '../../../../test/support/font-files.js';
import { fontProof } from '../../../../test/support/font-proof.js';
import { pdfiumRender, pdfiumText } from '../../../../test/support/pdfium.js';
import { pdfjsItems, pdfjsRender, pdfjsText } from '../../../../test/support/pdfjs.js';
import { differingShare, inkBounds, maxDifference } from '../../../../test/support/pixels.js';
import { settle } from '../../base/pending.js';
import { FontLibrary } from '../library.js';
import { OpenTypeFont } from '../opentype-font.js';

const builtIn = (family) => settle(() => new FontLibrary().select({ family, weight: 400, italic: false }));
const fonts = {
  TrueType: openFont(fontPaths.sourceSans),
  CFF: openFont(fontPaths.sourceSansCff),
  '2048 units': openFont(fontPaths.liberation),
  standard: await builtIn('Times'),
};

describe.each(Object.entries(fonts))('a %s font', (_, font) => {
  test('copies as it was typed', async () => {
    const ascii = String.fromCharCode(...Array.from({ length: 94 }, (_, i) => 33 + i));
    const texts = [ascii.slice(0, 47), ascii.slice(47), 'a) \\(b\\) ((c \\', 'Staff office, 40 € – “Señor”'];
    // Greek delta and the increment sign share a glyph in many fonts, as all missing characters do.
    texts.push('\u0394\u2206 Αθήνα Москва Łódź', 'a東b京c𝄞d', 'caf\u00e9 cafe\u0301');
    const pdf = await fontProof(texts.map((text) => ({ font, text })));
    expect((await pdfjsText(pdf))[0].split('\n')).toEqual(texts);
    expect((await pdfiumText(pdf))[0].split('\n')).toEqual(texts);
  });

  test('shows control characters and lone surrogates as text', async () => {
    const pdf = await fontProof([{ font, text: 'a\u0001b\ud800c)Tj' }]);
    const [text] = await pdfjsText(pdf);
    expect(text.replace('\u0001', '')).toBe('ab\ufffdc)Tj');
  });

  test('puts the end of a spaced line where the advances say, and leaves the next alone', async () => {
    const text = `${'AVATAR To. '.repeat(8)}x`;
    const spacing = { letterSpacing: 0.0237, wordSpacing: 0.3141 };
    const lines = [
      { font, text, size: 9, ...spacing },
      { font, text, size: 9 },
    ];
    const [items] = await pdfjsItems(await fontProof(lines));
    const ends = [...new Map(items.map(({ x, y, width }) => [y, x + width])).values()];
    const natural = 20 + (font.shape(text).width * 9) / 1000;
    expect(ends[0]).toBeCloseTo(natural + 88 * spacing.letterSpacing + 16 * spacing.wordSpacing, 2);
    expect(ends[1]).toBeCloseTo(natural, 2);
  });

  test('shows a slice, an empty run and a run of spaces', async () => {
    const lines = [
      { font, text: 'one two three', start: 4, end: 7 },
      { font, text: '' },
    ];
    expect(await pdfjsText(await fontProof(lines))).toEqual(['two']);
    for (const text of ['', ' '])
      expect(inkBounds(await pdfjsRender(await fontProof([{ font, text }])))).toBeUndefined();
  });
});

test('subsets of the TrueType and CFF files of one design look alike, composites included', async () => {
  const text = 'Ångström Ǻ ệ ½ й ΐ office';
  const [trueType, cff, other] = await Promise.all(
    [
      [fonts.TrueType, text],
      [fonts.CFF, text],
      [fonts.CFF, 'Angstrom A e ½ и ι office'],
    ].map(async ([font, shown]) =>
      pdfiumRender(await fontProof([{ font, text: shown, size: 24 }]), { scale: 3 }),
    ),
  );
  expect(differingShare(trueType, cff, 160)).toBeLessThan(differingShare(trueType, other, 160) / 20);
});

test('a cluster of several glyphs copies whole, and its raised mark does not raise what follows', async () => {
  const font = fonts.TrueType;
  const text = 'Q\u0323\u0301\u0304';
  expect((await settle(() => font.shape(text))).offsets.some((offset, i) => i % 2 && offset)).toBe(true);
  const pdf = await fontProof([
    { font, text },
    { font, text: 'next' },
  ]);
  expect((await pdfiumText(pdf))[0]).toBe(`${text}\nnext`);
  expect((await pdfjsItems(pdf))[0].at(-1)).toMatchObject({ text: 'next', y: 20 });
});

test('a cluster may start with a glyph off the baseline', async () => {
  const font = fonts.TrueType;
  const text = 'Q\u0323';
  const shaped = { ...(await settle(() => font.shape(text))), offsets: [0, -40, 0, 0] };
  const pdf = await fontProof([
    { font, text, shaped },
    { font, text: 'next' },
  ]);
  expect((await pdfjsItems(pdf))[0].at(-1)).toMatchObject({ text: 'next', y: 20 });
  expect((await pdfiumText(pdf))[0]).toContain(text);
});

test('right-to-left glyphs copy as their own characters', async () => {
  const pdf = await fontProof([
    { font: fonts['2048 units'], text: 'abc', options: { direction: 'rtl', script: 'Hebr' } },
  ]);
  expect(await pdfjsText(pdf)).toEqual(['cba']);
});

test('a missing character is a visible box', async () => {
  expect(
    inkBounds(await pdfiumRender(await fontProof([{ font: fonts.TrueType, text: '東' }]))),
  ).toBeDefined();
});

test.each(['TrueType', 'standard'])(
  'more missing characters than a %s font has codes for still copy',
  async (kind) => {
    const texts = Array.from({ length: 140 }, (_, line) =>
      String.fromCharCode(...Array.from({ length: 30 }, (_, i) => 0x4e00 + 30 * line + i)),
    );
    const pdf = await fontProof(texts.map((text) => ({ font: fonts[kind], text })));
    expect((await pdfiumText(pdf))[0].replace(/\s/g, '')).toBe(texts.join(''));
  },
);

test('output does not depend on what the font has cached', async () => {
  const text = 'Staff of AVA';
  const fresh = await fontProof([{ font: openFont(fontPaths.sourceSans), text }]);
  await fontProof([{ font: fonts.TrueType, text: 'Other stuff first' }]);
  expect(await fontProof([{ font: fonts.TrueType, text }])).toEqual(fresh);
  expect(fresh.length).toBeLessThan(4000);
});

test('the first face of a collection is used', async () => {
  const single = fontBytes(fontPaths.liberation);
  const directory = single.subarray(0, 12 + 16 * single[5]);
  const collection = Buffer.concat([single, directory]);
  collection.write('ttcf\0\x01\0\0\0\0\0\x01', 'latin1');
  collection.writeUInt32BE(single.length, 12);
  const render = async (font) => pdfiumRender(await fontProof([{ font, text: 'AVx\u0301' }]));
  expect(
    maxDifference(await render(new OpenTypeFont(collection, '')), await render(fonts['2048 units'])),
  ).toBe(0);
});
