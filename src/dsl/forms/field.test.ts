import { describe, expect, test } from 'vitest';
import { pdfjsWidgets, typeInPdfjs } from '../../../test/support/forms.js';
import { boxesOf, failure } from '../../../test/support/pages.js';
import { pdfjsItems, pdfjsRender } from '../../../test/support/pdfjs.js';
import { Composer, field, list, PdfDocument, stack, text } from '../../index.js';

const compose = (...boxes) => new Composer().add(...boxes).toBytes();

/** What each field shows, given that each is on a line of its own. */
async function shown(bytes, values?) {
  const pdf = await PdfDocument.open(bytes);
  if (values) await pdf.form.fill(values);
  const stored = pdf.form.values();
  await pdf.form.flatten();
  return { stored, lines: (await pdfjsItems(await pdf.toBytes())).flat().map(({ text }) => text) };
}

describe('field', () => {
  test('writes every type as pdf.js expects it', async () => {
    const widgets = await pdfjsWidgets(
      await compose(
        field('who', { type: 'namespace' }),
        field('who.name', {
          value: 'Győr',
          required: true,
          tooltip: 'Name',
          maxLength: 9,
          textAlign: 'right',
          color: 'blue',
          fontSize: 0,
        }),
        field({
          name: 'notes',
          type: 'multiline',
          defaultValue: 'a\nb',
          readOnly: true,
          background: 'yellow',
          border: { width: 2, color: 'red' },
        }),
        field('code', { comb: 4, value: 12 }),
        field('password', { name: 'pin', value: 'secret' }),
        field('gift', { type: 'checkbox', exportValue: 'wrap', checked: true }),
        field('size', { type: 'radio', options: ['S', ['M', 'Medium']], value: 'Medium' }),
        field('land', { options: [['AT', 'Austria']], value: 'Austria' }),
        field('tags', { type: 'list', options: ['a', 'b', 'c'], multiple: true, value: ['a', 'c'] }),
        field('clear', { type: 'button', label: 'Clear', action: 'reset' }),
        field('sign', { type: 'signature' }),
      ),
    );
    expect(widgets).toMatchObject([
      {
        fieldName: 'who.name',
        fieldValue: 'Győr',
        required: true,
        alternativeText: 'Name',
        maxLen: 9,
        textAlignment: 2,
        defaultAppearanceData: { fontSize: 0 },
      },
      {
        fieldName: 'notes',
        fieldValue: 'a\nb',
        defaultFieldValue: 'a\nb',
        multiLine: true,
        readOnly: true,
        borderStyle: { width: 2 },
      },
      { fieldName: 'code', fieldValue: '12', comb: true, maxLen: 4 },
      { fieldName: 'pin', fieldValue: '', password: true },
      { fieldName: 'gift', checkBox: true, fieldValue: 'wrap' },
      { fieldName: 'size', radioButton: true, buttonValue: 'S', fieldValue: 'M' },
      { fieldName: 'size', radioButton: true, buttonValue: 'M', fieldValue: 'M' },
      { fieldName: 'land', combo: true, fieldValue: ['AT'] },
      { fieldName: 'tags', multiSelect: true, fieldValue: ['a', 'c'] },
      { fieldName: 'clear', pushButton: true, resetForm: { fields: [] } },
      { fieldName: 'sign', fieldType: 'Sig' },
    ]);
    expect([...widgets[1].backgroundColor, ...widgets[1].borderColor]).toEqual([255, 255, 0, 255, 0, 0]);
    expect(widgets.every(({ hasAppearance }) => hasAppearance)).toBe(true);
  });

  test('puts each widget where its box is, in lines, lists and tables', async () => {
    const composer = new Composer()
      .text(['Before ', field('inline', { width: 50, height: 14 }), ' after'])
      .add(list([field('listed')]))
      .table({ rows: [['a', field('celled')]], columns: ['1fr', 100] });
    const [page] = await composer.layout();
    const boxes = boxesOf(page, 'field');
    const widgets = await pdfjsWidgets(await composer.toBytes());
    expect(boxes[0]).toMatchObject({ width: 50, height: 14 });
    expect(widgets).toHaveLength(3);
    for (const [at, { x, y, width, height }] of boxes.entries())
      expect(widgets[at].rect).toEqual(
        [x, page.height - y - height, x + width, page.height - y].map((value) => expect.closeTo(value, 1)),
      );
  });

  test('turns a widget with the box that it is in', async () => {
    const turned = [0, -90, 180, 90].map((rotate) => stack([field(`at${rotate}`)], { rotate, width: 80 }));
    expect((await pdfjsWidgets(await compose(turned))).map(({ rotation }) => rotation)).toEqual([
      0, 90, 180, 270,
    ]);
  });

  test('gives a field in a footer one widget on each page', async () => {
    const footer = ({ pages }) => [text(pages), field('initials', { value: 'QA' })];
    const bytes = await new Composer({ page: { footer } }).text('a').pageBreak().text('b').toBytes();
    expect((await PdfDocument.open(bytes)).form.fields).toEqual([
      { name: 'initials', type: 'text', value: 'QA' },
    ]);
    expect((await pdfjsWidgets(bytes)).map(({ page }) => page)).toEqual([1, 2]);
  });

  test('shows a total on the first page whose parts come pages later', async () => {
    function* parts() {
      for (let row = 1; row <= 120; row++) yield field(`rows.${row}`, { calculate: `base * ${row}` });
      yield field('base', { value: '0,5' });
    }
    const { stored, lines } = await shown(
      await compose(field('total', { calculate: { sum: 'rows' }, format: 'number' }), parts()),
    );
    expect([stored.total, lines[0]]).toEqual(['3630', '3,630.00']);
  });

  test('can be drawn on a turned page of an opened file, and filled there', async () => {
    const pdf = await PdfDocument.open(await compose(text('Terms')));
    const page = pdf.pages.at(0).rotate(90);
    await new Composer()
      .field('net')
      .field('gross', { calculate: 'net * 1.2', format: 'number' })
      .drawOn(page);
    await pdf.form.fill({ net: 1000 });
    const bytes = await pdf.toBytes();
    expect((await pdfjsWidgets(bytes)).map(({ rotation }) => rotation)).toEqual([90, 90]);
    expect((await shown(bytes)).lines).toEqual(['Terms', '1000', '1,200.00']);
  });

  test('draws a negative amount in red, and stores its sign', async () => {
    const bytes = await compose(field('due', { value: -5, format: { negative: 'red' }, fontSize: 40 }));
    const { data } = await pdfjsRender(bytes);
    expect(data.some((red, at) => at % 4 === 0 && red === 255 && data[at + 1] === 0)).toBe(true);
    expect(await shown(bytes)).toEqual({ stored: { due: '-5' }, lines: ['5.00'] });
  });

  test('writes a file-select field and an editable combo box', async () => {
    const bytes = await compose(
      field('scan', { type: 'file' }),
      field('unit', { options: ['kg'], editable: true, value: 'lb' }),
    );
    expect(await pdfjsWidgets(bytes)).toMatchObject([
      { fieldFlags: 1 << 20 },
      { fieldFlags: 3 << 17, fieldValue: ['lb'] },
    ]);
  });

  test('ends on a cycle, and warns', async () => {
    const codes = [];
    const composer = new Composer({ onWarning: ({ code }) => codes.push(code) });
    const bytes = await composer
      .field('a', { calculate: 'b + 1' })
      .field('b', { calculate: 'a + 1' })
      .toBytes();
    expect((await shown(bytes)).stored).toEqual({ a: '2', b: '1' });
    expect(codes).toEqual(['calculation-cycle']);
  });

  test.each([
    ['bad-field', /no name/, () => field({ type: 'text' })],
    ['bad-field', /has no maxLength/, () => field('a', { type: 'checkbox', maxLength: 2 })],
    ['bad-field', /has no option "L"/, () => field('a', { type: 'radio', options: ['S'], value: 'L' })],
    ['unknown-option', /"tooltop"/, () => field('a', { tooltop: '' })],
    ['value-too-long', /page 1.*"a" takes 2/, () => field('a', { maxLength: 2, value: 'abc' })],
    ['bad-calculation', /"a", "1 \+"/, () => field('a', { calculate: '1 +' })],
    [
      'unknown-field',
      /"prize", which the calculation of "a"/,
      () => [field('price'), field('a', { calculate: 'prize' })],
    ],
    ['field-conflict', /already holds "1"/, () => [field('a', { value: 1 }), field('a', { value: 2 })]],
    ['field-conflict', /cannot be a parent/, () => [field('a'), field('a.b')]],
    ['field-conflict', /type "checkbox"/, () => [field('a'), field('a', { type: 'checkbox' })]],
  ])('refuses with %s: %s', async (code, message, boxes) => {
    expect(await failure(() => compose(boxes()))).toMatchObject({
      code,
      message: expect.stringMatching(message),
    });
  });
});

test("our scripts give the same results in pdf.js's sandbox", async () => {
  const inputs = { 'in.a': '1200.5', 'in.deep.b': '0,1', 'in.deep.c': '-34', 'odd "name"*/': '3', zero: '0' };
  const formatted = {
    day: [{ type: 'date', pattern: 'dddd d mmm yyyy' }, 'Monday 5 Jan 2026'],
    us: [{ type: 'date', pattern: 2 }, '01/05/26'],
    clock: [{ type: 'time', pattern: 2 }, '15:25:37'],
    phone: ['phone', '5550100199'],
    ssn: ['ssn', '000123456'],
    zip: ['zip+4', '021391234'],
  };
  const calculated = [
    ...['sum', 'average', 'product', 'min', 'max'].map((operation) => ({
      calculate: { [operation]: ['in', 'zero'].slice(0, operation === 'product' ? 1 : 2) },
      format: { decimals: 3 },
    })),
    ...[0, 1, 2, 3].map((style) => ({
      calculate: 'in.a * in.deep.c',
      format: { separator: style, negative: style, currency: '"€\\', prepend: style < 2 },
    })),
    { calculate: 'in.deep.b * odd\\ "name"\\*\\/', format: { type: 'percent', decimals: 1 } },
    { calculate: '-(in.a - 1000.1) / 3 + blank', format: { decimals: 0 } },
    { calculate: 'in.a / zero', format: 'number' },
    { calculate: 'zero / zero', format: 'number' },
  ];
  const bytes = await compose(
    calculated.map((options, at) => field(`out${at}`, options)),
    Object.entries(formatted).map(([name, [format]]) => field(name, { format })),
    [...Object.keys(inputs), 'blank'].map((name) => field(name)),
  );
  const typed = {
    ...inputs,
    ...Object.fromEntries(Object.entries(formatted).map(([name, [, value]]) => [name, value])),
  };
  const viewer = await typeInPdfjs(bytes, typed);
  const { stored, lines } = await shown(bytes, typed);
  const outputs = calculated.map((_, at) => `out${at}`);
  expect(outputs.map((name) => String(viewer[name].value))).toEqual(outputs.map((name) => stored[name]));
  const expected = [...outputs, ...Object.keys(formatted)]
    .map((name) => viewer[name].formattedValue)
    .filter(Boolean);
  expect(expected).toHaveLength(17);
  expect(lines.slice(0, 17)).toEqual(expected);
});
