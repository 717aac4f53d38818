import fc from 'fast-check';
import { Composer, footnote, span } from 'quoin';
import { describe, expect, test } from 'vitest';
import { WORLD_FONTS } from '../examples/shared/world-fonts.js';
import { contentText } from './support/content-text.js';
import { fontPaths } from './support/font-files.js';
import { pdfiumRender, pdfiumText } from './support/pdfium.js';
import { pdfjsText } from './support/pdfjs.js';
import { meanDifference } from './support/pixels.js';

const WORDS = [
  ...[
    'office',
    'A4',
    'Łódź',
    'e\u0301',
    'Αθήνα',
    'Maße',
    '1042',
    '3.50',
    '١٢٥٠',
    '東京',
    'สวัสดี',
    'स्थिति',
    'क्\u200dष',
  ],
  ...['שלום', 'שָׁלוֹם', 'ו', 'לָ', 'المجموع', 'لا', 'بَيْتٌ', 'می\u200cخواهم', '𐤀𐤁', '👍🏽', '\u{10ffff}', 'ᚠᚢᚦ'],
  ...['(', ')', '«', ',', '<', '\u2011', '\t', '\u00a0', '\u202f', '\u200b', '\u00ad', '\u2060', '\u200d'],
  ...['\u200e', '\u200f', '\u061c', '\u202b', '\u202d', '\u202e', '\u202c', '\u2066', '\u2067', '\u2069'],
];
const word = fc.oneof({ weight: 3, arbitrary: fc.constantFrom(...WORDS) }, fc.constant(' '));
const part = fc.record({
  text: fc.array(word, { minLength: 1, maxLength: 8 }).map((words) => words.join('')),
  style: fc.constantFrom(
    undefined,
    { color: 'red' },
    { fontWeight: 700 },
    { letterSpacing: 1 },
    { smallCaps: true },
    { font: 'Times' },
    { font: 'Hebrew' },
    { font: 'WinAnsi' },
    { font: 'WholeCff' },
    { font: 'WholeArabic' },
    { direction: 'rtl' },
    { link: 'https://example.com' },
  ),
});
const fonts = {
  ...WORLD_FONTS.fonts,
  WinAnsi: { source: fontPaths.liberation, encoding: 'WinAnsi' },
  WholeCff: { source: fontPaths.sourceSansCff, subset: false },
  WholeArabic: { source: WORLD_FONTS.fonts.Arabic.regular, subset: false },
};

function write(content, style = {}, width = 2000, height = 800) {
  const page = { size: [width + 20, height], margin: 10 };
  return new Composer({ ...WORLD_FONTS, fonts, page, onWarning() {} }).text(content, style).toBytes();
}

const spelled = (text: string) => Array.from(text, (one) => `<${one.codePointAt(0).toString(16)}>`).join('');

describe('by the rule of the specification', () => {
  const paragraphs = fc.record({
    parts: fc.array(part, { minLength: 1, maxLength: 4 }),
    direction: fc.constantFrom('auto', 'ltr', 'rtl'),
    textAlign: fc.constantFrom('start', 'justify'),
  });
  const copied = async ({ parts, ...style }, width?) => ({
    found: await contentText(
      await write(
        parts.map(({ text, style }) => (style ? span(text, style) : text)),
        style,
        width,
      ),
    ),
    typed: parts.map(({ text }) => text).join(''),
  });
  const options = { seed: 4, numRuns: 100 };

  test('a line of any scripts, fonts and invisible characters copies exactly as typed', async () => {
    const property = fc.asyncProperty(paragraphs, async (paragraph) => {
      const { found, typed } = await copied(paragraph);
      expect(spelled(found)).toBe(spelled(typed.replace(/ +$/, '')));
    });
    await fc.assert(property, options);
  });

  test('a wrapped paragraph lacks only spaces that its line breaks stand for', async () => {
    const property = fc.asyncProperty(
      paragraphs,
      fc.integer({ min: 30, max: 150 }),
      async (paragraph, width) => {
        const { found, typed } = await copied(paragraph, width);
        expect(spelled(found)).toMatch(new RegExp(`^${spelled(typed).replaceAll('<20>', '(<20>)?')}$`));
      },
    );
    await fc.assert(property, options);
  });
});

describe('in readers', () => {
  const line = (content, style?) => write(content, style, 290, 70);
  const copied = async (extract, content, style?) => (await extract(await line(content, style)))[0];
  const picture = async (content, style?) => pdfiumRender(await line(content, style), { scale: 2 });

  test.each([
    ['a\u200bb\u200ec d\u2060e\u00adk', {}],
    ['a\u200bb', { font: 'Times' }],
    ['שלום\u200f עולם', {}],
    ['ab\u200bc', { letterSpacing: 1 }],
  ])('invisible characters of %j copy from PDFium, and take no room', async (typed, style) => {
    expect(await copied(pdfiumText, typed, style)).toBe(typed);
    const without = await picture(typed.replace(/\p{Cf}/gu, ''), style);
    expect(meanDifference(await picture(typed, style), without)).toBe(0);
  });

  test.each([undefined, 'Times'])('tabs in font %s copy from PDFium', async (font) => {
    expect(await copied(pdfiumText, 'Paper\t38.50\t\tnet', { font })).toBe('Paper\t38.50\t\tnet');
  });

  test.each(['المجموع ١٢٥٠ ريال', 'بَيْتٌ كَبِيرٌ جدا', 'שלום עולם יפה'])(
    'pdf.js and PDFium copy %s',
    async (typed) => {
      expect(await copied(pdfjsText, typed)).toBe(typed);
      expect(await copied(pdfiumText, typed)).toBe(typed);
    },
  );

  test.each(['חשבונית 1042 (ACME Ltd) לתשלום', 'ورق A4 أبيض', 'שלום\tעולם', 'خصم ١٠٪ على 2026-01-05 فقط.'])(
    'pdf.js keeps the order and the spaces of %s, and adds only direction marks',
    async (typed) => {
      expect((await copied(pdfjsText, typed)).replaceAll('\u200f', '')).toBe(typed);
    },
  );

  test('PDFium keeps the order of numbers and their punctuation in right-to-left text', async () => {
    const typed = 'خصم ١٠٪ على 2026-01-05 أو 12, فقط';
    expect((await copied(pdfiumText, typed)).replaceAll('\u200f', '')).toBe(typed);
  });

  test('a very loose right-to-left line copies in order', async () => {
    const words = ['אחד שתיים שלוש', 'ארבע'.repeat(11)];
    expect(await copied(pdfjsText, words.join(' '), { textAlign: 'justify' })).toBe(words.join('\n'));
  });

  test('right-to-left text looks the same from a whole font, whose clusters are shown one by one', async () => {
    const typed = 'المجموع ١٢٥٠ بَيْتٌ لا';
    const whole = await picture(typed, { font: 'WholeArabic' });
    expect(meanDifference(whole, await picture(typed, { font: 'Arabic' }))).toBeLessThan(0.2);
  });
});

test.each(['a', 'a\u200b'])('what ties the call of a note to %j is not copied', async (word) => {
  const [text] = await pdfiumText(await write([word, footnote('b'), footnote('c')]));
  expect(text).toContain('1,2');
  expect(text).not.toContain('\u2060');
});
