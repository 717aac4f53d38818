import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PdfDocument, PdfStream, PdfString, pdfDict, serialize } from 'quoin/pdf';
import { expect, test } from 'vitest';
import { fontPaths, installed } from '../../../test/support/font-files.js';
import { proofOf } from '../../../test/support/font-proof.js';
import { pdfjsItems } from '../../../test/support/pdfjs.js';
import { scratchDir } from '../../../test/support/tools.js';
import { settle } from '../base/pending.js';
import { pdfName } from '../objects/objects.js';
import { findSystemFont, listSystemFonts, loadFont } from './facade.js';
import { FontLibrary } from './library.js';

test('a standard font tells of itself as its metrics file does', async () => {
  const font = await loadFont('Helvetica');
  expect(font).toMatchObject({
    name: 'Helvetica',
    isStandard: true,
    isEmbedded: false,
    isSubset: false,
    encoding: 'WinAnsi',
  });
  expect([font.glyphWidth('A'), font.kerning('A', 'V'), font.textWidth('AV', 10), font.height(1000)]).toEqual(
    [667, -70, 12.64, 1156],
  );
  expect(font.decode(Uint8Array.of(0x80, 0xe9))).toBe('€é');
  expect(font.glyphs('é')).toMatchObject([{ name: 'eacute', codePoint: 0xe9, cid: 0xe9, width: 556 }]);
  expect([...(await loadFont('Helvetica', { encoding: 'MacRoman' })).encode('é')]).toEqual([0x8e]);
  expect(() => font.encode('Ж')).toThrow('U+0416');
});

test.each([fontPaths.sourceSans, fontPaths.sourceSansCff])(
  '%s encodes, decodes and lists its glyphs',
  async (path) => {
    const font = await loadFont(path);
    expect(font).toMatchObject({
      isStandard: false,
      isEmbedded: true,
      isSubset: true,
      encoding: 'Identity-H',
    });
    const text = 'Staff in Łódź, x\u0323\u0301';
    expect(font.decode(font.encode(text))).toBe(text);
    const [a] = font.glyphs('AV');
    expect(a).toMatchObject({ name: 'A', text: 'A', gid: 2, xAdvance: a.width + font.kerning('A', 'V') });
    expect([...font.encode('A')]).toEqual([0, a.cid]);
    expect(font.glyphs('ff')).toMatchObject([{ text: 'ff' }]);
    expect((await font.dictionary()).get('Subtype')).toEqual(pdfName('Type0'));
  },
);

test.each(['Times', fontPaths.liberation, fontPaths.sourceSansCff])(
  'an overridden width in %s holds for that object alone',
  async (source) => {
    const [font, other] = [await loadFont(source), await loadFont(source)];
    font.setGlyphWidth('i', 1000);
    expect([font.glyphWidth(0x69), other.glyphWidth('i') < 300]).toEqual([1000, true]);
    const [[item]] = await pdfjsItems(await proofOf(font, ['iii']));
    expect([item.text, Math.round(item.width)]).toEqual(['iii', 48]);
  },
);

const select = (library, family, weight = 400) =>
  settle(() => library.select({ family, weight, italic: false }));

test('loaders are asked in order and once, after fonts and before the built-in families', async () => {
  const asked = [];
  const library = new FontLibrary({
    fonts: { Own: fontPaths.sourceSans },
    fontLoaders: [
      (name, { bold }) => void asked.push(`${name} ${bold}`),
      {
        load: async (name, { bold }) => (name === 'Helvetica' && !bold ? fontPaths.liberation : undefined),
        list: () => ['Brand Sans'],
      },
    ],
  });
  const names = [];
  for (const family of ['Own', 'Helvetica', 'Helvetica', 'Times'])
    names.push((await select(library, family)).name);
  expect(names).toEqual(['SourceSans3-Regular', 'LiberationSans', 'LiberationSans', 'Times-Roman']);
  expect(asked).toEqual(['Helvetica false', 'Times false']);
  expect((await select(library, 'Helvetica', 700)).synthesis.base.name).toBe('LiberationSans');
  await expect(select(library, 'Brand Snas')).rejects.toMatchObject({
    hint: expect.stringContaining('"Brand Sans"'),
  });
});

test('a loader that throws is named as the cause', async () => {
  const library = new FontLibrary({ fontLoaders: [() => Promise.reject(new Error('offline'))] });
  await expect(select(library, 'Brand')).rejects.toMatchObject({
    code: 'font-loader-failed',
    message: expect.stringMatching(/"Brand".*offline/),
  });
});

test("in a Mac's folder, a font without an OS/2 table has its style, and the last-resort font is passed over", async () => {
  const folder = scratchDir();
  const older = Buffer.from(readFileSync(fontPaths.liberationBold));
  older.write('OS/1', older.indexOf('OS/2'));
  writeFileSync(join(folder, 'older.ttf'), older);
  const renamed = readFileSync(fontPaths.liberation).toString('latin1');
  const [from, to] = ['Liberation Sans', '.LastResort    '];
  const wide = (name) => name.replace(/./g, '\0$&');
  writeFileSync(
    join(folder, 'last.ttf'),
    renamed.replaceAll(from, to).replaceAll(wide(from), wide(to)),
    'latin1',
  );
  expect(await listSystemFonts({ folders: [folder] })).toMatchObject([{ family: from, weight: 700 }]);
});

test('fonts in folders are found by family, weight, slant and language, and only on request', async () => {
  const where = {
    folders: [
      installed('source-sans/TTF'),
      installed('source-sans/VF'),
      installed('pdfjs-dist/standard_fonts'),
      'no-such-folder',
    ],
  };
  const name = async (query) => (await findSystemFont(query, where)).name;
  expect((await listSystemFonts(where)).filter(({ family }) => family === 'Liberation Sans')).toHaveLength(4);
  expect(await name({ family: 'source sans 3', weight: 'semibold', slant: 'italic' })).toBe(
    'SourceSans3-SemiboldIt',
  );
  expect(await name({ family: 'Liberation Sans', weight: 900, stretch: 'condensed', lang: 'uk' })).toBe(
    'LiberationSans-Bold',
  );
  await expect(name({ family: 'Liberation Sans', lang: 'th' })).rejects.toThrow('letters of "th"');
  await expect(name('Liberation Snas')).rejects.toMatchObject({
    code: 'unknown-font',
    hint: expect.stringContaining('"Liberation Sans"'),
  });
  const { family } = (await listSystemFonts(where)).find(({ source }) => source.includes('VF-Upright'));
  expect((await loadFont(await findSystemFont({ family, weight: 450 }, where))).name).toContain('450wght');
  expect((await select(new FontLibrary({ systemFonts: where }), 'Liberation Sans', 700)).name).toBe(
    'LiberationSans-Bold',
  );
  await expect(select(new FontLibrary(), 'Liberation Sans')).rejects.toMatchObject({ code: 'unknown-font' });
});

test('the dictionary shows what was encoded, in a content stream of your own', async () => {
  const [font, pdf] = [await loadFont(fontPaths.liberation), await PdfDocument.create()];
  const shown = serialize(new PdfString(font.encode('Łódź')));
  const Font = pdfDict({ F: pdf.add(await font.dictionary(pdf)) });
  const content = new PdfStream(pdfDict(), new TextEncoder().encode(`BT/F 12 Tf 50 50 Td${shown}Tj ET`));
  pdf.pages.add().dict.set('Resources', pdfDict({ Font })).set('Contents', pdf.add(content));
  const [[item]] = await pdfjsItems(await pdf.toBytes());
  expect(item.text).toBe('Łódź');
});
