import { afterAll, expect, test, vi } from 'vitest';
import { fontPaths, installed } from '../../../../test/support/font-files.js';
import { pdfjsText } from '../../../../test/support/pdfjs.js';

// Test files share modules, and the engine is chosen once for each copy of them.
vi.resetModules();
const { Composer } = await import('../../../index.js');
afterAll(() => void vi.restoreAllMocks().resetModules());
vi.spyOn(WebAssembly, 'compile').mockRejectedValue(new Error('Wasm code generation disallowed by embedder'));

async function compose(texts, options = {}) {
  const warnings = [];
  const composer = new Composer({ ...options, onWarning: ({ code }) => warnings.push(code) });
  for (const text of texts) composer.text(text);
  return { lines: (await pdfjsText(await composer.toBytes()))[0].split('\n'), warnings };
}

test.each([
  ['TrueType', fontPaths.sourceSans],
  ['variable', installed('source-sans/VF/SourceSans3VF-Upright.ttf')],
  ['CFF2', installed('source-sans/VF/SourceSans3VF-Upright.otf')],
])('without WebAssembly, a %s font is shaped by fontkit with one warning', async (_, Body) => {
  const texts = ['Staff office', 'sQ\u0323\u0301 and cafe\u0301 after 👍🏽👨‍👩‍👧'];
  const fonts = { Body, Emoji: installed('twemoji-colr-font/twemoji.woff2') };
  expect(await compose(texts, { fonts, fallbackFonts: ['Emoji'], style: { font: 'Body' } })).toEqual({
    lines: texts,
    warnings: ['fallback-shaper'],
  });
});

test('simple text needs no shaper, and so gives no warning', async () => {
  expect(await compose(['Łódź, Αθήνα, Київ'], { lang: 'pl' })).toEqual({
    lines: ['Łódź, Αθήνα, Київ'],
    warnings: [],
  });
});
