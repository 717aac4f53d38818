import { readFileSync } from 'node:fs';
import { Composer } from 'quoin';
import { beforeAll, describe, expect, test } from 'vitest';
import { boxesOf } from '../support/pages.js';
import { pdfiumRender, pdfiumText } from '../support/pdfium.js';
import { inkBounds } from '../support/pixels.js';
import { corpus, popplerText } from '../support/tools.js';

const noto = (name: string) => `/usr/share/fonts/truetype/noto/Noto${name}-Regular.ttf`;
const names = [
  'NaskhArabic',
  ...['Hebrew', 'Devanagari', 'Bengali', 'Malayalam', 'Telugu', 'Thai'].map((script) => `Sans${script}`),
];
const fonts = {
  ...Object.fromEntries(names.map((name) => [name, noto(name)])),
  CJK: '/usr/share/fonts/opentype/noto/NotoSansCJK-Regular.ttc',
};
const declaration = JSON.parse(readFileSync(corpus('text', 'udhr.json'), 'utf8'));
const paragraphs = [
  ...declaration,
  { language: 'Hindi and Bengali', text: 'बिक्री की स्थिति বিক্রয় মূল্য' },
  { language: 'Malayalam and Telugu', text: 'മലയാളം കേരളം కొత్త తెలుగు' },
  { language: 'Arabic with a number', text: 'المجموع ١٢٥٠ ريال' },
  { language: 'pointed Hebrew', text: 'שָׁלוֹם עוֹלָם' },
];
const [MARGIN, MEASURE] = [20, 200];

/** Without what a reader adds or moves: line ends, its marks of direction and of a soft hyphen, and composition. */
const letters = (text: string) => text.replace(/[\s\p{Cc}\u00ad\u200f\u202a-\u202e\ufffe]/gu, '').normalize();

describe.each(['start', 'justify'] as const)('aligned to %s', (textAlign) => {
  const compose = () => {
    const page = { size: [MEASURE + 2 * MARGIN, 200], margin: MARGIN } as const;
    const composer = new Composer({ fonts, fallbackFonts: Object.keys(fonts), missingGlyphs: 'error', page });
    for (const { text, lang } of paragraphs) composer.text(text, { lang, textAlign, breakBefore: 'page' });
    return composer;
  };
  let bytes: Uint8Array;
  beforeAll(async () => {
    bytes = await compose().toBytes();
  });

  test.each([
    ['poppler', popplerText],
    ['PDFium', pdfiumText],
  ])('every script comes back from %s', async (_, extract) => {
    expect(declaration).toHaveLength(12);
    expect((await extract(bytes)).map(letters)).toEqual(paragraphs.map(({ text }) => letters(text)));
  });

  test('lines start at their own side, and the ink stays in the measure', async () => {
    const pages = await compose().layout();
    for (const [index, { dir }] of declaration.entries()) {
      const runs = boxesOf(pages[index]).flatMap((box) => box.runs);
      const baselines = [...new Set(runs.map(({ baseline }) => baseline))];
      for (const baseline of baselines) {
        const line = runs.filter((run) => run.baseline === baseline);
        const full = textAlign === 'justify' && baseline !== baselines.at(-1);
        if (full || dir === 'ltr') expect(Math.min(...line.map(({ x }) => x))).toBeCloseTo(MARGIN, 1);
        if (full || dir === 'rtl')
          expect(Math.max(...line.map(({ x, width }) => x + width))).toBeCloseTo(MARGIN + MEASURE, 1);
      }
      const ink = inkBounds(await pdfiumRender(bytes, { page: index + 1, scale: 1 }));
      expect(ink.left).toBeGreaterThanOrEqual(MARGIN - 2);
      expect(ink.right).toBeLessThanOrEqual(MARGIN + MEASURE + 2);
    }
  });
});

test.each([
  'חשבונית 1042 (ACME Ltd) לתשלום',
  'المجموع ١٢٥٠ ريال',
  'ورق A4 أبيض',
  'على 2026-01-05 فقط',
  'He said שלום עולם today',
])('poppler copies %s as typed, but for direction marks', async (typed) => {
  const bytes = await new Composer({ fonts, fallbackFonts: Object.keys(fonts) }).text(typed).toBytes();
  const [copied] = await popplerText(bytes);
  expect(copied.replace(/[\u200e\u200f\u202a-\u202e]/g, '').trim()).toBe(typed);
});
