import { Composer, span } from 'quoin';
import { describe, expect, test } from 'vitest';
import { WORLD_FONTS } from '../examples/shared/world-fonts.js';
import { boxesOf } from './support/pages.js';
import { pdfiumRender } from './support/pdfium.js';
import { pdfjsText } from './support/pdfjs.js';
import { meanDifference } from './support/pixels.js';

const page = { size: [300, 60], margin: 5 } as const;
const set = (content, style?) => new Composer({ ...WORLD_FONTS, page }).text(content, style);
const copied = async (extract, content, style?) => (await extract(await set(content, style).toBytes()))[0];
const picture = async (content, style?) => pdfiumRender(await set(content, style).toBytes(), { scale: 2 });

test.each([
  ['المج', 'موع'],
  ['م', 'ح', 'مد'],
  ['د', 'ا', 'ر'],
  ['بَ', 'يْت'],
])('%s… joins across spans as it does in one', async (...parts) => {
  const spans = parts.map((part, at) => span(part, { color: at % 2 ? '#000001' : 'black' }));
  expect(meanDifference(await picture(spans), await picture(parts.join('')))).toBeLessThan(0.05);
});

describe('small capitals', () => {
  const runs = async (content, style) =>
    boxesOf((await set(content, style).layout())[0]).flatMap((box) => box.runs);

  test('are reduced capitals in a font that has none, and copy as typed', async () => {
    const style = { font: 'Hebrew', smallCaps: true, fontSize: 10 };
    const made = await runs('Maße', style);
    expect(made.map(({ text, fontSize }) => [text, fontSize])).toEqual([
      ['M', 10],
      ['aße', 7.6],
    ]);
    const [capitals] = await runs('ASSE', { font: 'Hebrew', fontSize: 7.6 });
    expect(made[1].width).toBeCloseTo(capitals.width);
    expect(made[1].baseline).toBe(made[0].baseline);
    expect(await copied(pdfjsText, 'Maße und Gewichte', style)).toBe('Maße und Gewichte');
  });

  test("are the font's own where it has them", async () => {
    expect(await runs('Maße', { smallCaps: true, fontSize: 10 })).toMatchObject([
      { text: 'Maße', fontSize: 10 },
    ]);
  });
});

test.each([
  ['स्थिति ठीक', 'स्थि', 'ति ठीक'],
  ['محمد هنا', 'محمد', 'هنا'],
])('a drop capital in %s parts no letters that belong together', async (typed, ...expected) => {
  const [{ boxes }] = await set(typed, { dropCap: 2 }).layout();
  expect(boxes[0].runs.map(({ text }) => text)).toEqual(expected);
});
