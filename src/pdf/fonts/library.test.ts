import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fontBytes, fontPaths, installed } from '../../../test/support/font-files.js';
import { fontProof } from '../../../test/support/font-proof.js';
import { pdfjsText } from '../../../test/support/pdfjs.js';
import { scratchDir } from '../../../test/support/tools.js';
import { QuoinError } from '../base/errors.js';
import { settle } from '../base/pending.js';
import { FontLibrary } from './library.js';
import { Sfnt } from './sfnt/sfnt.js';

const query = (family, weight = 400, italic = false) => ({ family, weight, italic });
const select = (library, ...wanted) => settle(() => library.select(query(...wanted)));
const fromSource = (source) => select(new FontLibrary({ fonts: { Body: source } }), 'Body');

test.each([
  [undefined, 400, false, 'SourceSans3-Regular'],
  [undefined, 600, false, 'SourceSans3-Bold'],
  [undefined, 500, true, 'SourceSans3-It'],
  ['Source Sans 3', 900, true, 'SourceSans3-BoldIt'],
  ['Helvetica', 700, true, 'Helvetica-BoldOblique'],
  ['Times', 400, false, 'Times-Roman'],
  ['Times-Roman', 700, false, 'Times-Bold'],
  ['Times-Bold', 400, true, 'Times-BoldItalic'],
  ['Courier-Oblique', 400, false, 'Courier-Oblique'],
  ['Symbol', 700, true, 'Symbol'],
  ['Body', 700, true, 'LiberationSans-Bold-Slanted'],
])('%s at %i, italic %s, is %s', async (family, weight, italic, name) => {
  const library = new FontLibrary({
    fonts: { Body: { regular: fontPaths.liberation, bold: fontPaths.liberationBold } },
  });
  expect((await select(library, family, weight, italic)).name).toBe(name);
});

test('the standard fonts are kerned, and the symbolic ones take Unicode', async () => {
  const [helvetica, symbol, dingbats] = await Promise.all(
    ['Helvetica', 'Symbol', 'ZapfDingbats'].map((family) => select(new FontLibrary(), family)),
  );
  expect(helvetica.shape('AV').advances).toEqual([667 - 70, 667]);
  expect(helvetica.shape('A\u00adV').width).toBe(helvetica.shape('AV').width);
  expect(helvetica.shape('AV', { features: { kern: false } }).width).toBe(2 * 667);
  expect(helvetica.shape('Ж').incomplete).toBe(true);
  const pdf = await fontProof([
    { font: symbol, text: 'αβ∑' },
    { font: dingbats, text: '✔✈' },
  ]);
  expect(await pdfjsText(pdf)).toEqual(['αβ∑\n✔✈']);
});

test('fallback tries fallbackFonts, and then the default family', async () => {
  const library = new FontLibrary({ fallbackFonts: ['Symbol'] });
  const fallback = async (cluster) =>
    (await settle(() => library.fallback(query('Times', 700), cluster)))?.name;
  expect([await fallback('α'), await fallback('Ж'), await fallback('東')]).toEqual([
    'Symbol',
    'SourceSans3-Bold',
    undefined,
  ]);
});

test('digits pass over an emoji font, whose own are blank, and a keycap does not', async () => {
  const fonts = { Emoji: installed('twemoji-colr-font/twemoji.woff2') };
  const library = new FontLibrary({ fonts, fallbackFonts: ['Emoji'] });
  const isColored = async (cluster) =>
    (await settle(() => library.fallback(query('ZapfDingbats'), cluster))).isColored;
  expect([await isColored('1'), await isColored('#'), await isColored('1\ufe0f\u20e3')]).toEqual([
    false,
    false,
    true,
  ]);
});

describe('sharing', () => {
  test.each([
    ['path', fontPaths.liberation],
    ['URL', pathToFileURL(fontPaths.liberation)],
    ['buffer', fontBytes(fontPaths.liberation)],
  ])('a second document has a face from a %s without waiting', async (_, source) => {
    const first = await fromSource(source);
    const library = new FontLibrary({ fonts: { Body: source } });
    await library.check();
    expect(library.select(query('Body'))).toBe(first);
  });

  test('a file that changed is read again', async () => {
    const path = join(scratchDir(), 'body.ttf');
    copyFileSync(fontPaths.liberation, path);
    await fromSource(path);
    copyFileSync(fontPaths.liberationBold, path);
    expect((await fromSource(path)).name).toBe('LiberationSans-Bold');
  });
});

describe('bad input', () => {
  const failure = (code, message, hint = '') => ({
    code,
    message: expect.stringContaining(message),
    hint: expect.stringContaining(hint),
  });

  test('an unknown family gets near matches', async () => {
    await expect(select(new FontLibrary(), 'Helvetika')).rejects.toMatchObject(
      failure('unknown-font', '"Helvetika"', '"Helvetica"'),
    );
    await expect(new FontLibrary({ fallbackFonts: ['constructor'] }).check()).rejects.toMatchObject(
      failure('unknown-font', '"constructor" in "fallbackFonts"', '"Courier"'),
    );
  });

  test('check finds a missing file that no text uses', async () => {
    const library = new FontLibrary({
      fonts: { Body: { regular: fontPaths.liberation, bold: 'absent.ttf' } },
    });
    await expect(library.check()).rejects.toMatchObject(
      failure('file-not-found', '"Body" (bold, from "absent.ttf")'),
    );
  });

  test('check refuses an address on the network', async () => {
    const library = new FontLibrary({ fonts: { Body: 'https://fonts.invalid/body.ttf' } });
    await expect(library.check()).rejects.toMatchObject(failure('remote-source', '"Body"'));
  });

  test.each([
    [{ fonts: 'body.ttf' }, '"fonts"'],
    [{ fonts: { Body: 12 } }, 'cannot come from 12'],
    [{ fonts: { Body: {} } }, 'has no file'],
    [{ fonts: { Body: { normal: 'body.ttf' } } }, 'unknown face "normal"'],
    [{ fallbackFonts: 'Times' }, '"fallbackFonts"'],
  ])('%j is refused', (options, message) => {
    expect(() => new FontLibrary(options)).toThrow(message);
  });

  test.each([
    [new Uint8Array(), 'it is empty'],
    [new TextEncoder().encode('<!doctype html><title>404</title>'), 'in no known font format'],
    [fontBytes(fontPaths.liberation).subarray(0, 5000), 'cut short'],
  ])('what is no font says why (%#)', async (bytes, reason) => {
    await expect(fromSource(bytes)).rejects.toMatchObject(failure('bad-font', reason));
  });

  test.each([
    ['glyf', fontPaths.liberation],
    ['CFF ', fontPaths.sourceSansCff],
  ])('damage in "%s" names the font when it is subset', async (tag, path) => {
    const bytes = fontBytes(path);
    new Sfnt(bytes).table(tag).bytes.fill(0x7f, 4);
    const font = await fromSource(bytes);
    await expect(fontProof([{ font, text: 'abc' }])).rejects.toMatchObject(
      failure(
        'bad-font',
        `"Body" (regular, from ${bytes.length} bytes of data) cannot be used: its "${tag}" table`,
      ),
    );
  });

  test('damage anywhere gives a PDF or a QuoinError', async () => {
    const tags = ['cmap', 'glyf', 'GPOS', 'head', 'hhea', 'hmtx', 'loca', 'maxp', 'name', 'OS/2', 'post'];
    const damage = fc.array(fc.tuple(fc.nat(200), fc.nat(255)), { minLength: 1 });
    const property = fc.asyncProperty(fc.constantFrom(...tags), damage, async (tag, changes) => {
      const bytes = fontBytes(fontPaths.liberation);
      const table = new Sfnt(bytes).table(tag).bytes;
      for (const [at, value] of changes) table[at % table.length] = value;
      const outcome = await fromSource(bytes)
        .then((font) => fontProof([{ font, text: 'AV Å!' }]))
        .catch((error) => error);
      expect(outcome).toBeInstanceOf(outcome.code === 'bad-font' ? QuoinError : Uint8Array);
    });
    await fc.assert(property, { seed: 4, numRuns: 200 });
  });
});
