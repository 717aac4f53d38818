import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { pdfjsWidgets } from '../../../test/support/forms.js';
import { failure } from '../../../test/support/pages.js';
import { pdfjsItems, pdfjsRender, pdfjsText } from '../../../test/support/pdfjs.js';
import { differingShare, inkBounds } from '../../../test/support/pixels.js';
import { toLatin1 } from '../base/bytes.js';
import { QuoinError } from '../base/errors.js';
import { PdfDocument } from '../document/document.js';
import { pdfDict, pdfName } from '../objects/objects.js';
import { PdfStream } from '../objects/stream.js';
import { PdfString } from '../objects/string.js';
import { DocumentWriter } from '../writer/document-writer.js';
import { MemorySink } from '../writer/sink.js';

/** A saved and reopened form of two pages, with one field on each line. */
async function formOf(fields, prepare = (_pdf) => {}) {
  const sink = new MemorySink();
  const writer = new DocumentWriter(sink);
  for (const _ of [1, 2]) writer.addPage({ width: 300, height: 400 });
  await writer.finish();
  const pdf = await PdfDocument.open(sink.bytes());
  await prepare(pdf);
  for (const [at, [name, options]] of fields.entries())
    await pdf.addField(name, { x: 20, y: 260 - 24 * at, fontSize: 10, font: 'Helvetica', ...options });
  return PdfDocument.open(await pdf.toBytes());
}

const ORDER = [
  ['to.city', { maxLength: 12 }],
  ['gift', { type: 'checkbox', exportValue: 'Wrap' }],
  ['size', { type: 'radio', exportValue: 'S' }],
  ['size', { type: 'radio', exportValue: 'Größer' }],
  [
    'land',
    {
      options: [
        ['AT', 'Austria'],
        ['HU', 'Hungary'],
      ],
    },
  ],
  ['tags', { type: 'list', multiple: true, options: ['a', 'b', 'c'] }],
  ['to.city', { page: 1 }],
  ['print', { type: 'button', label: 'Print' }],
];
const SUM = [['a'], ['b'], ['total', { calculate: { sum: ['a', 'b'] }, format: 'number' }]];
const codes = (pdf) => pdf.warnings.map(({ code }) => code);
const script = (JS) => pdfDict({ S: pdfName('JavaScript'), JS });

async function flatText(pdf) {
  await pdf.form.flatten();
  return (await pdfjsItems(await pdf.toBytes()))[0].map(({ text }) => text).join('\n');
}

describe('fill', () => {
  test('stores values that read back, here and in pdf.js', async () => {
    const pdf = await formOf(ORDER);
    expect(pdf.form.values()).toEqual({ 'to.city': '', gift: false, size: null, land: null, tags: [] });
    await pdf.form.fill({
      to: { city: 'Lyon' },
      gift: true,
      size: 'Größer',
      land: 'Hungary',
      tags: ['c', 'a'],
    });
    const bytes = await pdf.toBytes();
    const values = { 'to.city': 'Lyon', gift: true, size: 'Größer', land: 'HU', tags: ['c', 'a'] };
    expect(JSON.parse(JSON.stringify((await PdfDocument.open(bytes)).form))).toEqual(values);
    const read = Object.fromEntries(
      (await pdfjsWidgets(bytes)).map(({ fieldName, fieldValue }) => [fieldName, fieldValue]),
    );
    expect(read).toMatchObject({ 'to.city': 'Lyon', gift: 'Wrap', land: ['HU'], tags: ['c', 'a'] });
  });

  test('takes every spelling of a check box', async () => {
    const { form } = await formOf(ORDER);
    for (const [on, off] of [
      ['Y', 'n'],
      ['yes', 'NO'],
      ['t', 'F'],
      ['True', 'false'],
      ['wrap', 'Off'],
      [true, null],
    ]) {
      await form.fill({ gift: on });
      expect(form.field('gift').value).toBe(true);
      await form.fill({ gift: off });
      expect(form.field('gift').value).toBe(false);
    }
  });

  test.each([
    [{ gfit: true }, 'unknown-field', 'Did you mean "gift"?'],
    [{ city: 'Lyon' }, 'unknown-field', 'Did you mean "to.city"?'],
    [{ land: 'Hungry' }, 'bad-field-value', 'Did you mean "Hungary"?'],
    [{ land: ['AT', 'HU'] }, 'bad-field-value', 'one value'],
    [{ gift: 'maybe' }, 'bad-field-value', '"Wrap"'],
    [{ size: 'XXXL' }, 'bad-field-value', '"S"'],
    [{ 'to.city': 'x'.repeat(13) }, 'value-too-long', 'Shorten'],
    [{ 'to.city': Number.NaN }, 'bad-field-value', 'finite'],
    [{ print: 'now' }, 'not-fillable', 'Leave it out'],
  ])('refuses %j and changes nothing', async (values, code, hint) => {
    const pdf = await formOf(ORDER);
    const before = await pdf.toBytes();
    expect(await failure(() => pdf.form.fill({ tags: 'a', ...values }))).toMatchObject({
      code,
      hint: expect.stringContaining(hint),
    });
    expect(await pdf.toBytes()).toEqual(before);
  });

  test('draws what Helvetica lacks in a font that has it', async () => {
    const pdf = await formOf([['city']]);
    await pdf.form.fill({ city: 'Győr Київ' });
    expect((await pdfjsWidgets(await pdf.toBytes()))[0].fieldValue).toBe('Győr Київ');
    expect(await flatText(pdf)).toBe('Győr Київ');
    expect(codes(pdf)).toEqual([]);
  });

  test("draws in the field's embedded font, with letters that it has not shown before", async () => {
    const pdf = await formOf([['city', { font: undefined, bold: true }]]);
    await pdf.form.fill({ city: 'Zürich' });
    const fontsOf = (resources) => [...pdf.getDict(resources, 'Font')].map(([, ref]) => ref.number);
    const appearance = pdf.get(pdf.get(pdf.form.field('city').widgets[0], 'AP'), 'N');
    expect(fontsOf(pdf.get(appearance, 'Resources'))).toEqual(fontsOf(pdf.form.defaultResources));
    expect(await flatText(pdf)).toBe('Zürich');
  });

  test('stores the sum, and shows it formatted', async () => {
    const pdf = await formOf(SUM);
    await pdf.form.fill({ a: 1200.5, b: 34 });
    expect(pdf.form.field('total').value).toBe('1234.5');
    expect(await flatText(pdf)).toBe('1200.5\n34\n1,234.50');
  });

  test('reads a script from a stream, and only reports one that it does not know', async () => {
    const pdf = await formOf(SUM);
    const code = new PdfStream(
      pdfDict(),
      PdfString.fromText('AFSimple_Calculate("MAX", "a, b"); // é').bytes,
    );
    pdf.getDict(pdf.form.field('total').dict, 'AA').set('C', script(pdf.add(code)));
    pdf.form.field('a').dict.set('AA', pdfDict({ F: script(PdfString.fromText('event.value = "changed"')) }));
    const reopened = await PdfDocument.open(await pdf.toBytes());
    await reopened.form.fill({ a: '1,5', b: 1 });
    expect(await flatText(reopened)).toBe('1,5\n1\n1.50');
    expect(reopened.warnings).toMatchObject([
      { code: 'script-not-run', message: expect.stringContaining('"a" has a format script') },
    ]);
  });

  test('warns of what a viewer would misread or cut off', async () => {
    const pdf = await formOf(SUM);
    await pdf.form.fill({ a: '1,200.50', b: `1.${'0'.repeat(60)}`, total: 5 });
    expect(codes(pdf)).toEqual(['not-a-number', 'value-recalculated', 'field-overflow']);
  });

  test('never stores a password', async () => {
    const pdf = await formOf([['pin', { password: true, value: 'opensesame' }]]);
    await pdf.form.fill({ pin: 'opensesame' });
    expect([pdf.form.field('pin').dict.has('V'), codes(pdf)]).toEqual([false, ['password-not-stored']]);
    expect(await flatText(pdf)).toBe('');
  });

  test('drops XFA and NeedAppearances', async () => {
    const pdf = await formOf(SUM);
    const form = pdf.getDict(pdf.catalog, 'AcroForm').set('XFA', []);
    pdf.form.needAppearances = true;
    await pdf.form.fill({ a: 1 });
    expect([form.has('XFA'), pdf.form.needAppearances, codes(pdf)]).toEqual([false, false, ['xfa-dropped']]);
  });

  test('size 0 fits the text', async () => {
    const pdf = await formOf([
      ['line', { fontSize: 0 }],
      ['lines', { fontSize: 0, multiline: true }],
    ]);
    await pdf.form.fill({ line: 'wide '.repeat(12), lines: 'word '.repeat(40) });
    expect((await flatText(pdf)).match(/\w+/g)).toHaveLength(52);
    const [items] = await pdfjsItems(await pdf.toBytes());
    expect(Math.max(...items.map(({ x, width }) => x + width))).toBeLessThan(164);
    expect(codes(pdf)).toEqual([]);
  });

  test('an incremental save adds only the field that changed', async () => {
    const old = await (await formOf(ORDER)).toBytes();
    const pdf = await PdfDocument.open(old);
    await pdf.form.fill({ gift: true });
    const saved = toLatin1(await pdf.toBytes({ incremental: true }));
    expect(saved.startsWith(toLatin1(old))).toBe(true);
    expect(saved.length - old.length).toBeLessThan(1500);
  });
});

describe('flatten', () => {
  test('keeps the pixels, and leaves no field behind', async () => {
    const pdf = await formOf([...ORDER, ['nowhere', { page: 1, value: 'unseen' }]]);
    pdf.getArray(pdf.pages.at(1).dict, 'Annots').pop();
    await pdf.form.fill({ 'to.city': 'Lyon', gift: true, size: 'S' });
    const before = await pdf.toBytes();
    await pdf.form.flatten();
    const after = await pdf.toBytes();
    for (const page of [1, 2])
      expect(
        differingShare(await pdfjsRender(before, { page }), await pdfjsRender(after, { page }), 48),
      ).toBeLessThan(0.001);
    expect(await pdfjsText(after)).toEqual([expect.stringContaining('Lyon'), 'Lyon']);
    const reopened = await PdfDocument.open(after);
    expect(reopened.form).toBeUndefined();
    expect(
      [...reopened.objects].filter(
        ({ object }) => reopened.get(object, 'FT') || reopened.get(object, 'Rect'),
      ),
    ).toEqual([]);
  });

  test('is not moved by page content that leaves its state open', async () => {
    const pdf = await formOf([['a', { value: 'Here' }]]);
    pdf.pages
      .at(0)
      .dict.set('Contents', pdf.add(new PdfStream(pdfDict(), PdfString.fromText('2 0 0 2 0 0 cm q').bytes)));
    await pdf.form.flatten();
    expect((await pdfjsItems(await pdf.toBytes()))[0]).toMatchObject([{ text: 'Here', x: 23, fontSize: 10 }]);
  });

  test('takes a chosen few, as delete does', async () => {
    const pdf = await formOf([...ORDER, ...SUM]);
    await pdf.form.fill({ 'to.city': 'Lyon' });
    await pdf.form.flatten(['to']);
    pdf.form.delete('size', pdf.form.field('total'));
    const bytes = await pdf.toBytes();
    expect((await pdfjsWidgets(bytes)).map(({ fieldName }) => fieldName)).toEqual([
      'gift',
      'land',
      'tags',
      'print',
      'a',
      'b',
    ]);
    expect(await pdfjsText(bytes)).toEqual(['Lyon', 'Lyon']);
    const form = pdf.get(pdf.catalog, 'AcroForm');
    expect([pdf.getArray(form, 'Fields').length, pdf.getArray(form, 'CO')]).toEqual([6, []]);
    expect((await failure(() => pdf.form.flatten(['lnad']))).hint).toBe('Did you mean "land"?');
  });
});

describe('the form', () => {
  test('finds a root field that it forgot, and ends on a cyclic tree', async () => {
    const pdf = await formOf(ORDER);
    const roots = pdf.getArray(pdf.get(pdf.catalog, 'AcroForm'), 'Fields');
    const forgotten = roots.shift();
    pdf.getArray(forgotten, 'Kids').push(forgotten);
    expect([...pdf.form].map(({ name }) => name)).toEqual([
      'gift',
      'size',
      'land',
      'tags',
      'print',
      'to.city',
    ]);
    expect([pdf.form.recoverFields(), pdf.form.recoverFields(), roots.at(-1)]).toEqual([
      ['to'],
      [],
      forgotten,
    ]);
  });

  test.each([90, 180, 270])('sets a field upright on a page turned by %i', async (degrees) => {
    const fields = [['a', { y: 20, value: 'Upright', border: 0 }]];
    const inkOf = async (pdf) => {
      const pixels = await pdfjsRender(await pdf.toBytes());
      const { left, top, right, bottom } = inkBounds(pixels);
      return [left, pixels.height - top, right, pixels.height - bottom];
    };
    const turned = await formOf(fields, (pdf) => pdf.pages.at(0).rotate(degrees));
    await turned.form.flatten();
    expect(await inkOf(turned)).toEqual(await inkOf(await formOf(fields)));
  });

  test('gives a second widget to a field that is merged with its first', async () => {
    const pdf = await formOf([], (pdf) => {
      const merged = pdf.add(
        pdfDict({
          Subtype: pdfName('Widget'),
          FT: pdfName('Tx'),
          T: PdfString.fromText('a'),
          Rect: [9, 9, 99, 29],
        }),
      );
      pdf.pages.at(1).dict.set('Annots', [merged]);
      pdf.catalog.set('AcroForm', pdfDict({ Fields: [merged] }));
    });
    await pdf.form.setDefaultAppearance({ font: 'Courier', fontSize: 9, color: 'red' });
    expect(pdf.form.defaultAppearance).toBe('/Courier 9 Tf 1 0 0 rg');
    await pdf.addField('a', { x: 20, y: 20, value: 'twice' });
    expect(pdf.form.fields).toHaveLength(1);
    await pdf.form.flatten();
    expect(await pdfjsText(await pdf.toBytes())).toEqual(['twice', 'twice']);
  });

  test('copes with entries of any wrong type', async () => {
    const bytes = await (await formOf([...ORDER, ...SUM])).toBytes();
    const keys = 'FT Ff T V DV Opt MaxLen Kids Parent AP AS MK BS DA Q Rect AA TI F Fields CO DR'.split(' ');
    const damage = fc.array(fc.tuple(fc.nat(), fc.constantFrom(...keys), fc.nat(9)), {
      minLength: 8,
      maxLength: 40,
    });
    const property = fc.asyncProperty(damage, async (edits) => {
      const pdf = await PdfDocument.open(bytes);
      const dicts = [
        pdf.getDict(pdf.catalog, 'AcroForm'),
        ...pdf.form.fields.flatMap(({ dict, widgets }) => [dict, ...widgets]),
      ];
      for (const [at, key, kind] of edits) {
        const dict = dicts[at % dicts.length];
        const self = pdf.refOf(dict);
        const wrong = [
          null,
          -1,
          1e9,
          pdfName('x'),
          PdfString.fromText('/ NaN Tf rg'),
          [],
          [self, null, [3]],
          self,
          pdfDict({ N: 1, R: 45, W: -2, BC: [0] }),
          [0, 0, 0.001, 1e9],
        ];
        dict.set(key, wrong[kind]);
      }
      const writable = pdf.form.fields.filter(({ type }) => type === 'text');
      await pdf.form
        .fill(Object.fromEntries(writable.map(({ name }) => [name, '1'])))
        .catch((error) => expect(error).toBeInstanceOf(QuoinError));
      await pdf.form.flatten();
      expect((await PdfDocument.open(await pdf.toBytes())).pages.length).toBe(2);
    });
    await fc.assert(property, { seed: 6, numRuns: 25 });
  });

  test('a field that is refused leaves no trace', async () => {
    const pdf = await formOf([]);
    expect((await failure(() => pdf.addField('a.b', { x: 0, y: 0, maxLength: 1, value: 'ab' }))).code).toBe(
      'value-too-long',
    );
    expect([pdf.form, pdf.pages.at(0).dict.has('Annots')]).toEqual([undefined, false]);
  });
});
