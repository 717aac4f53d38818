import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { fontBytes, fontPaths, installed } from '../../../../test/support/font-files.js';
import { proofOf, selectFrom } from '../../../../test/support/font-proof.js';
import { pdfiumRender, pdfiumText } from '../../../../test/support/pdfium.js';
import { differingShare, inkBounds, maxDifference } from '../../../../test/support/pixels.js';
import { scratchDir } from '../../../../test/support/tools.js';
import { concatBytes, fromLatin1 } from '../../base/bytes.js';
import { singleByteCodes } from '../embedding/single-byte.js';
import { loadFont } from '../load.js';
import { Sfnt } from '../sfnt/sfnt.js';
import { writeCff } from '../sfnt/write-cff.js';
import { words } from '../sfnt/write-tables.js';

const TEXT = 'Señor Ångström, “AVAST” 40 £';
const sans = (path) => installed(`source-sans/${path}`);
const pixels = async (family, query?) => pdfiumRender(await proofOf(family, [TEXT], query), { scale: 2 });

test.each([
  ['WOFF/TTF/SourceSans3-Regular.ttf.woff', fontPaths.sourceSans],
  ['WOFF2/TTF/SourceSans3-Regular.ttf.woff2', fontPaths.sourceSans],
  ['WOFF2/OTF/SourceSans3-Regular.otf.woff2', fontPaths.sourceSansCff],
])('%s gives the pixels of the plain file', async (packed, plain) => {
  expect(maxDifference(await pixels(sans(packed)), await pixels(plain))).toBe(0);
});

test('a bare CFF font has the glyphs and widths of its OpenType file', async () => {
  const bare = new Sfnt(fontBytes(fontPaths.sourceSansCff)).table('CFF ').bytes;
  const [a, b] = await Promise.all(
    [bare, fontPaths.sourceSansCff].map((source) =>
      proofOf(
        source,
        ['Señor', 'ÅЖα€'].flatMap((word) => [...word]),
      ),
    ),
  );
  expect(maxDifference(await pdfiumRender(a), await pdfiumRender(b))).toBe(0);
  expect((await selectFrom(bare)).shape('H').width).toBe(652);
});

test('a font with a kern table and no GPOS is kerned by it, and one with both only once', async () => {
  const older = Buffer.from(fontBytes(fontPaths.liberation));
  older.write('GPOR', older.indexOf('GPOS'));
  for (const source of [Uint8Array.from(older), fontPaths.liberation]) {
    const font = await loadFont(source);
    expect([font.kerning('A', 'V'), font.kerning('T', 'o'), font.kerning('n', 'n')]).toEqual([-74, -111, 0]);
  }
});

test('a PostScript font is kerned by the AFM file beside it', async () => {
  const folder = scratchDir();
  const bare = new Sfnt(fontBytes(fontPaths.sourceSansCff)).table('CFF ').bytes;
  for (const name of ['kerned.cff', 'alone.cff']) writeFileSync(join(folder, name), bare);
  writeFileSync(
    join(folder, 'kerned.afm'),
    'StartKernPairs 3\rKPX V A -80\rKPX A V -70.2\r\nKPX A nothing 5\n',
  );
  const font = await loadFont(pathToFileURL(join(folder, 'kerned.cff')));
  expect([font.kerning('A', 'V'), font.kerning('V', 'A'), font.kerning('A', 'A')]).toEqual([-70, -80, 0]);
  expect((await loadFont(join(folder, 'alone.cff'))).kerning('A', 'V')).toBe(0);
});

test("a bare CID-keyed font has the characters of its collection, and is refused if that is not one of Adobe's", async () => {
  const glyphs = [500, 250, 300].map((width) => ({
    width,
    outline: [
      [
        [0, 0],
        [200, 0],
        [0, width],
      ],
    ],
  }));
  const cff = Buffer.from(writeCff('Keyed', [0, 0, 200, 500], glyphs));
  await expect(loadFont(cff)).rejects.toThrow(/CID-keyed in an order of its own/);
  // The two strings keep their joint length, and the offset between them moves.
  const strings = cff.indexOf('AdobeIdentity');
  cff.write('Adobe  Japan1', strings);
  cff[cff.lastIndexOf(6, strings)] = 8;
  const japanese = Uint8Array.from(cff);
  expect((await loadFont(japanese)).glyphs('! ').map(({ gid, width }) => [gid, width])).toEqual([
    [2, 300],
    [1, 250],
  ]);
  expect(await pdfiumText(await proofOf(japanese, ['! !']))).toEqual(['! !']);
});

test.each([
  [fontPaths.sourceSans, { subset: false }],
  [fontPaths.sourceSansCff, { subset: false }],
  [fontPaths.sourceSans, { encoding: 'WinAnsi' }],
  [fontPaths.sourceSans, { encoding: 'MacRoman', subset: false }],
  [fontPaths.sourceSansCff, { encoding: 'MacRomanEncoding' }],
])('%s with %j looks and copies the same', async (source, options) => {
  const pdf = await proofOf({ source, ...options }, [TEXT]);
  expect(await pdfiumText(pdf)).toEqual([TEXT]);
  expect(pdf.length > 50_000).toBe(options.subset === false);
  expect(differingShare(await pdfiumRender(pdf, { scale: 2 }), await pixels(source), 100)).toBeLessThan(
    0.002,
  );
});

test('the single-byte encodings have their characters in place', () => {
  const mac = new TextDecoder('macintosh');
  for (const [character, code] of singleByteCodes('MacRoman'))
    if (character !== 0xa4) expect(mac.decode(Uint8Array.of(code)).charCodeAt(0)).toBe(character);
  expect([...'€Ÿ¡ÿ'].map((one) => singleByteCodes('WinAnsi').get(one.charCodeAt(0)))).toEqual([
    128, 159, 161, 255,
  ]);
});

function collection(...paths) {
  let start = 12 + 4 * paths.length;
  const starts = [];
  const files = paths.map(fontBytes).map((bytes) => {
    const view = new DataView(bytes.buffer);
    for (let at = 20; at < 12 + 16 * view.getUint16(4); at += 16)
      view.setUint32(at, view.getUint32(at) + start);
    starts.push(start >> 16, start);
    start += bytes.length;
    return bytes;
  });
  return concatBytes([fromLatin1('ttcf'), words([1, 0, 0, paths.length, ...starts]), ...files]);
}

test('a face of a collection is chosen by index or by name', async () => {
  const source = collection(fontPaths.liberation, fontPaths.liberationBold);
  for (const face of [1, 'LiberationSans-Bold', 'liberation sans bold'])
    expect((await selectFrom({ source, face })).name).toBe('LiberationSans-Bold');
  await expect(selectFrom({ source, face: 'LiberationSans-Bolt' })).rejects.toMatchObject({
    code: 'unknown-font-face',
    hint: 'Did you mean "LiberationSans-Bold"?',
  });
  await expect(selectFrom({ source, face: 2 })).rejects.toMatchObject({
    hint: expect.stringContaining('0 to 1'),
  });
});

test.each([
  ['ttf', 'TTF/SourceSans3-Black.ttf'],
  ['otf', 'OTF/SourceSans3-Black.otf'],
])('a variable .%s has its own outlines and widths at each weight', async (extension, black) => {
  const source = sans(`VF/SourceSans3VF-Upright.${extension}`);
  const fonts = await Promise.all([300, 450, 800].map((weight) => selectFrom(source, { weight })));
  expect(fonts.map(({ name }) => name.split('_')[1])).toEqual(['300wght', '450wght', '800wght']);
  expect(fonts.some(({ synthesis }) => synthesis)).toBe(false);
  const [light, medium, heavy] = fonts.map((font) => font.shape(TEXT).width);
  expect(light < medium && medium < heavy).toBe(true);
  const instance = await pixels(source, { variations: { wght: 2000 } });
  expect(differingShare(instance, await pixels(sans(black)), 128)).toBeLessThan(0.002);
});

test('a made-up italic leans alike in TrueType and CFF outlines', async () => {
  const [trueType, cff] = await Promise.all(
    [fontPaths.sourceSans, fontPaths.sourceSansCff].map((source) => pixels(source, { italic: true })),
  );
  expect(differingShare(trueType, cff, 100)).toBeLessThan(0.002);
  expect(differingShare(cff, await pixels(fontPaths.sourceSansCff), 100)).toBeGreaterThan(0.004);
});

test('bold and italic are made up only where the family has none', async () => {
  const regular = inkBounds(await pixels(fontPaths.liberation));
  const ink = ({ data }) => data.reduce((sum, value) => sum + 255 - value, 0);
  expect(ink(await pixels(fontPaths.liberation, { weight: 700 }))).toBeGreaterThan(
    1.2 * ink(await pixels(fontPaths.liberation)),
  );
  expect(inkBounds(await pixels(fontPaths.liberation, { italic: true }))).not.toEqual(regular);
  expect((await selectFrom(fontPaths.liberationBold, { weight: 700 })).synthesis).toBeUndefined();
  expect((await selectFrom(fontPaths.sourceSansItalic, { italic: true })).name).toBe('SourceSans3-It');
});

test.each([
  [100, 'Light'],
  [400, 'Medium'],
  [600, 'Black'],
])('a list of faces gives weight %i the %s one, as CSS would', async (weight, name) => {
  const faces = ['Light', 'Medium', 'Black'].map((face) => sans(`TTF/SourceSans3-${face}.ttf`));
  expect((await selectFrom(faces, { weight })).name).toBe(`SourceSans3-${name}`);
});

test.each([
  'source-sans/WOFF/TTF/SourceSans3-Regular.ttf.woff',
  'source-sans/WOFF2/TTF/SourceSans3-Regular.ttf.woff2',
  'pdfjs-dist/standard_fonts/FoxitSerif.pfb',
])('%s, cut short, is a bad font', async (path) => {
  const bytes = fontBytes(installed(path));
  for (const length of [5, 60, 3000])
    await expect(selectFrom(bytes.slice(0, length))).rejects.toMatchObject({
      code: 'bad-font',
      message: expect.stringContaining('"Test"'),
    });
});

test.each([{ subsets: false }, { encoding: 'UTF-8' }, { variations: { wght: 'bold' } }])(
  '%j is refused',
  (options) => {
    expect(() => selectFrom({ source: fontPaths.liberation, ...options })).toThrow(Object.keys(options)[0]);
  },
);
