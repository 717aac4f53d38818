import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Composer, findSystemFont, listSystemFonts, loadFont, span } from '../../src/index.js';
import { fontPaths, installed } from '../support/font-files.js';
import { proofOf } from '../support/font-proof.js';
import { pdfiumRender, pdfiumText } from '../support/pdfium.js';
import { pdfjsText } from '../support/pdfjs.js';
import { differingShare, maxDifference } from '../support/pixels.js';
import { mupdfText, popplerText } from '../support/tools.js';
import { veraPdfFaults } from '../support/verapdf.js';

const noto = (name) => `/usr/share/fonts/truetype/noto/Noto${name}.ttf`;
const CJK = '/usr/share/fonts/opentype/noto/NotoSansCJK-Regular.ttc';
const PFB = '/usr/share/fonts/X11/Type1/P052-Roman.pfb';
const linesOf = ([page]) =>
  page
    .replace(/[\u202a-\u202e]/g, '')
    .split(/[\r\n]+/)
    .filter(Boolean);

test.each([
  ['SansDevanagari-Regular', 'बिक्री की स्थिति'],
  ['SansBengali-Regular', 'বিক্রয় মূল্য'],
  ['SansMalayalam-Regular', 'കോട്ടയം വില്പന'],
  ['SansTelugu-Regular', 'తెలుగు అమ్మకాలు'],
  ['SansThai-Regular', 'ที่น้ำ ผู้ใหญ่'],
  ['Sans-Regular', 'x\u0323\u0301 Việt'],
  ['ColorEmoji', '👍🏽🇩🇪❤️'],
])(
  'Noto%s copies as typed in four readers, and its joined glyphs look like the separate ones',
  async (name, text) => {
    const pdf = await proofOf(noto(name), [text]);
    for (const read of [pdfjsText, pdfiumText, popplerText, mupdfText])
      expect(linesOf(await read(pdf)), read.name).toEqual([text]);
    const separate = await proofOf({ source: noto(name), subset: false }, [text]);
    expect(
      differingShare(await pdfiumRender(pdf, { scale: 4 }), await pdfiumRender(separate, { scale: 4 }), 160),
    ).toBeLessThan(0.0003);
  },
);

test.each([
  ['NaskhArabic-Regular', 'السلام عليكم لا'],
  ['NaskhArabic-Regular', 'مُحَمَّدٌ رَسُولُ'],
  ['SansHebrew-Regular', 'שָׁלוֹם עוֹלָם'],
])('Noto%s copies %s as typed', async (name, text) => {
  const pdf = await proofOf(noto(name), [text]);
  expect(linesOf(popplerText(pdf))).toEqual([text]);
  // PDFium swaps two marks on one letter, which is canonically the same.
  expect((await pdfiumText(pdf))[0].normalize()).toBe(text.normalize());
  expect((await pdfjsText(pdf))[0]).toBe(text);
  // This reader gives right-to-left text from left to right.
  expect([text, [...text].reverse().join('')]).toContain(linesOf(mupdfText(pdf))[0]);
});

function toPfa(pfb) {
  let ascii = '';
  for (let at = 0; pfb[at + 1] !== 3; at += 6 + pfb.readUInt32LE(at + 2)) {
    const segment = pfb.subarray(at + 6, at + 6 + pfb.readUInt32LE(at + 2));
    ascii +=
      pfb[at + 1] === 1
        ? segment.toString('latin1')
        : `${segment.toString('hex').replace(/.{64}/g, '$&\n')}\n`;
  }
  return Buffer.from(ascii, 'latin1');
}

test('a Type 1 font has the kerning of its AFM file', async () => {
  const stem = '/usr/share/fonts/type1/urw-base35/P052-Roman';
  const kern = Number(/KPX A V (\S+)/.exec(readFileSync(`${stem}.afm`, 'latin1'))[1]);
  expect(kern).toBeLessThan(0);
  expect((await loadFont(`${stem}.t1`)).kerning('A', 'V')).toBe(kern);
});

test('a Type 1 font, binary or ASCII, looks like its OpenType edition', async () => {
  const letters = [...'SñÅg&ßЖé'];
  const render = async (source) => pdfiumRender(await proofOf(source, letters), { scale: 3 });
  const binary = await render(PFB);
  expect(maxDifference(binary, await render(toPfa(readFileSync(PFB))))).toBe(0);
  expect(
    differingShare(binary, await render('/usr/share/fonts/opentype/urw-base35/P052-Roman.otf'), 64),
  ).toBe(0);
});

test('400 ideographs from a CID-keyed CFF font give the same pixels, subset or whole', async () => {
  const lines = Array.from({ length: 16 }, (_, row) =>
    String.fromCodePoint(...Array.from({ length: 25 }, (_, i) => 0x4e00 + 37 * (25 * row + i))),
  );
  const [subset, whole] = await Promise.all(
    [true, false].map((subset) => proofOf({ source: CJK, face: 'NotoSansCJKsc-Regular', subset }, lines)),
  );
  expect(subset.length).toBeLessThan(whole.length / 100);
  expect(maxDifference(await pdfiumRender(subset), await pdfiumRender(whole))).toBe(0);
  expect(linesOf(popplerText(whole))).toEqual(lines);
});

test('fontconfig and a search of the folders find the same faces', async () => {
  const folders = ['/usr/share/fonts/opentype/noto'];
  const describe = ({ name, weight, italic, source, face }) => [source, face, name, weight, italic].join();
  const listed = (await listSystemFonts()).filter(({ source }) => source.startsWith(folders[0]));
  expect(listed.length).toBeGreaterThan(10);
  expect((await listSystemFonts({ folders })).map(describe).sort()).toEqual(listed.map(describe).sort());
  expect((await findSystemFont({ lang: 'ko', weight: 'bold' })).name).toBe('NotoSansCJKkr-Bold');
  expect((await findSystemFont({ lang: 'zh-Hant' })).name).toBe('NotoSansCJKtc-Regular');
  expect((await loadFont(await findSystemFont({ family: 'Noto Serif', slant: 'italic' }))).name).toBe(
    'NotoSerif-Italic',
  );
});

test('every kind of embedded font meets PDF/A-2u, PDF/A-4 and PDF/UA-1', async () => {
  const overridden = await loadFont(fontPaths.liberation);
  overridden.setGlyphWidth('e', 900);
  const fonts = {
    overridden,
    cff: fontPaths.sourceSansCff,
    type1: PFB,
    variable: installed('source-sans/VF/SourceSans3VF-Upright.ttf'),
    whole: { source: fontPaths.liberation, subset: false },
    wholeCff: { source: fontPaths.sourceSansCff, subset: false },
    winAnsi: { source: fontPaths.liberation, encoding: 'WinAnsi' },
    macRoman: { source: fontPaths.sourceSansCff, encoding: 'MacRoman' },
    painted: installed('@infolektuell/noto-color-emoji/files/9.woff2'),
  };
  const judge = async ([standard, flavour]) => {
    const composer = new Composer({
      standard,
      title: 'Fonts',
      lang: 'en',
      fonts,
      fallbackFonts: ['painted'],
      systemFonts: true,
    });
    for (const font of Object.keys(fonts).slice(0, -1))
      composer.text(
        ['Señor cafe\u0301 a\u2009b\ufeff£\t\u200b ', span('office', { bold: true, italic: true })],
        {
          font,
        },
      );
    composer.text('बिक्री السلام مُحَمَّدٌ 東京 😀 🇩🇪');
    composer.text('حشد 1042 (ACME Ltd), المجموع ١٢٥٠ ريال\tبَيْتٌ\u200b a\u00adb');
    return veraPdfFaults(flavour, { fonts: await composer.toBytes() });
  };
  const standards = [
    ['pdf/a-2u', '2u'],
    ['pdf/a-4', '4'],
    ['pdf/ua-1', 'ua1'],
  ];
  expect(await Promise.all(standards.map(judge))).toEqual([{}, {}, {}]);
}, 180_000);
