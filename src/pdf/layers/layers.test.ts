import { box, Composer, cell, PdfDocument, stack, table, text } from 'quoin';
import { expect, test } from 'vitest';
import { pdfiumRender } from '../../../test/support/pdfium.js';
import { openWithPdfjs, pdfjsRender } from '../../../test/support/pdfjs.js';
import { inkBounds, pixelAt } from '../../../test/support/pixels.js';

const page = { size: [100, 100], margin: 0 };
const bar = (layer) => box({ height: 10, margin: 0, background: 'black', layer });
const LAYERS = { On: {}, Off: { visible: false, locked: true }, Screen: { print: false } };

async function shown(bytes, count, render = pdfjsRender) {
  const pixels = await render(bytes);
  return Array.from({ length: count }, (_, row) => pixelAt(pixels, 50, 10 * row + 5)[0] === 0);
}

test.each([
  ['pdf.js', pdfjsRender],
  ['PDFium', pdfiumRender],
])('%s shows a box as its layer or condition says', async (_, render) => {
  const conditions = {
    A: { allOn: ['On', 'Off'] },
    B: { anyOn: ['On', 'Off'] },
    C: { allOff: ['On', 'Off'] },
    D: { anyOff: ['On', 'Off'] },
    E: { allOn: ['B', { allOff: ['Off'] }] },
    F: { anyOff: ['B', 'E'] },
  };
  const composer = new Composer({ page, layers: { ...LAYERS, ...conditions } });
  composer.add(
    ['On', 'Off', 'Undeclared', ...Object.keys(conditions)].map(bar),
    stack([bar('On')], { layer: 'Off', margin: 0 }),
  );
  expect(await shown(await composer.toBytes(), 10, render)).toEqual([
    true,
    false,
    true,
    false,
    true,
    false,
    true,
    true,
    false,
    false,
  ]);
});

test('a layer holds across pages, in cells and for drawings, and leaves the layout as it was', async () => {
  const content = (layer) => [
    text('word '.repeat(60), { layer }),
    table({ rows: [[cell('cell', { layer, border: 0 })]] }),
    box({ layer, height: 20, draw: ({ canvas }) => canvas.rect(0, 0, 9, 9).fill() }),
  ];
  const hidden = new Composer({ page, layers: LAYERS }).add(content('Off'));
  const { length } = await hidden.layout();
  expect(length).toBe((await new Composer({ page }).add(content()).layout()).length);
  const bytes = await hidden.toBytes();
  for (let number = 1; number <= length; number++)
    expect(inkBounds(await pdfjsRender(bytes, { page: number }))).toBeUndefined();
});

test('printing follows `print`, and a link goes with its layers', async () => {
  const link = text('Go', { link: 'https://example.com', layer: 'On' });
  const bytes = await new Composer({ layers: LAYERS }).add(stack([link], { layer: 'Screen' })).toBytes();
  const visible = async (intent) =>
    [...(await (await openWithPdfjs(bytes)).getOptionalContentConfig({ intent }))].map(
      ([, group]) => group.visible,
    );
  expect([await visible('display'), await visible('print')]).toEqual([
    [true, false, true],
    [true, false, false],
  ]);
  const pdf = await PdfDocument.open(bytes);
  const groups = pdf.getArray(pdf.get(pdf.pages.at(0).annotations.list()[0].dict, 'OC'), 'OCGs');
  expect(groups.map((group) => pdf.getText(group, 'Name'))).toEqual(['Screen', 'On']);
});

test("an opened document's layers can be listed, switched and added to", async () => {
  const pdf = await PdfDocument.open(
    await new Composer({ page, layers: LAYERS }).add(bar('On'), bar('Off')).toBytes(),
  );
  pdf.layers.get('On').visible = false;
  pdf.layers.get('Off').visible = true;
  pdf.layers.add('Stamp', { visible: false });
  expect(pdf.getName(pdf.layers.membership({ anyOn: ['On', 'Stamp'] }), 'P')).toBe('AnyOn');
  expect(() => pdf.layers.membership('Stmp')).toThrow(expect.objectContaining({ code: 'unknown-layer' }));
  const bytes = await pdf.toBytes({ incremental: true });
  expect(await shown(bytes, 2)).toEqual([false, true]);
  const layers = (await PdfDocument.open(bytes)).layers.list();
  expect(layers.map(({ name, visible, locked }) => [name, visible, locked])).toEqual([
    ['On', false, false],
    ['Off', true, true],
    ['Screen', true, false],
    ['Stamp', false, false],
  ]);
});

test('boxes that are composed onto existing pages keep their layers and annotations', async () => {
  const pdf = await PdfDocument.open(await new Composer({ page }).toBytes());
  pdf.pages.add([100, 100]);
  for (const each of pdf.pages) {
    const composer = new Composer({ page, layers: LAYERS }).add(bar('On'), bar('Off'));
    await composer.annotation({ type: 'highlight', layer: 'Screen' }, 'Paid').drawOn(each);
  }
  expect(pdf.layers.list().map(({ name, visible, locked }) => [name, visible, locked])).toEqual([
    ['On', true, false],
    ['Off', false, true],
    ['Screen', true, false],
  ]);
  expect(pdf.getNumbers(pdf.pages.at(0).annotations.list()[0].dict, 'QuadPoints')).toHaveLength(8);
  expect(await shown(await pdf.toBytes(), 2)).toEqual([true, false]);
});

test('bad definitions are refused', async () => {
  await expect(new Composer({ standard: 'pdf/a-2b', layers: LAYERS }).toBytes()).rejects.toThrow(
    /has a print setting/,
  );
  expect(() => new Composer({ layers: { A: { visble: true } } })).toThrow(
    expect.objectContaining({ code: 'unknown-option' }),
  );
  expect(() => new Composer({ layers: { A: { allOn: [] } } })).toThrow(
    expect.objectContaining({ code: 'bad-value' }),
  );
  await expect(
    new Composer({ layers: { A: { allOn: ['B'] }, B: { anyOn: ['A'] } } }).toBytes(),
  ).rejects.toThrow(/depends on itself/);
});

test("a cell's fill and border are in its layer", async () => {
  const ink = async (layer) => {
    const rows = [[cell('x', { layer, background: 'red', border: 2 })]];
    return inkBounds(await pdfiumRender(await new Composer({ layers: LAYERS }).table({ rows }).toBytes()));
  };
  expect(await ink('Off')).toBeUndefined();
  expect(await ink('On')).toEqual(await ink(undefined));
});
