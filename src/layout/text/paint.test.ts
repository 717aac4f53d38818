import { expect, test } from 'vitest';
import { mockEnv } from '../../../test/support/mock-fonts.js';
import { itemsOf, setText, words } from '../../../test/support/paragraphs.js';
import { pdfjsItems, pdfjsText } from '../../../test/support/pdfjs.js';
import { settle } from '../../pdf/base/pending.js';
import { FontLibrary } from '../../pdf/fonts/library.js';
import { DocumentWriter } from '../../pdf/writer/document-writer.js';
import { MemorySink } from '../../pdf/writer/sink.js';
import { paintText } from './paint.js';

const SAMPLE = 'The office of Łódź (Αθήνα, Київ) sends A VAT invoice, To pay by the first of every month.';

async function print(content: Parameters<typeof setText>[0], style: Parameters<typeof setText>[2]) {
  const fonts = new FontLibrary({});
  const fragment = await settle(() => setText(content, 120, style, { ...mockEnv(), fonts }));
  const sink = new MemorySink();
  const document = new DocumentWriter(sink, { fonts });
  const { canvas } = document.addPage({ width: 200, height: 200 });
  for (const item of itemsOf(fragment, 'text')) paintText(item, canvas, item.x, 200 - item.y);
  await document.finish();
  return sink.bytes();
}

test.each([undefined, 'Times'])(
  'justified text in several styles of font %s copies word for word',
  async (font) => {
    const content = [
      words(`${SAMPLE} `, { font }),
      words('Bold ', { font, fontWeight: 700 }),
      words('end.', { font }),
    ];
    const [text] = await pdfjsText(await print(content, { textAlign: 'justify' }));
    expect(text.trim().split(/\s+/)).toEqual(`${SAMPLE} Bold end.`.split(' '));
  },
);

test.each(['right', 'justify'] as const)(
  'a reader finds the right edge straight when aligned %s',
  async (textAlign) => {
    const [items] = await pdfjsItems(await print(SAMPLE, { textAlign }));
    const edges = new Map(items.map(({ x, y, width }) => [y, x + width]));
    expect(edges.size).toBeGreaterThan(2);
    for (const edge of [...edges.values()].slice(0, -1)) expect(edge).toBeCloseTo(120, 1);
  },
);
