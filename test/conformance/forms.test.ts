import { readFileSync } from 'node:fs';
import { PdfDocument } from 'quoin';
import { describe, expect, test } from 'vitest';
import orderForm from '../../examples/order-form.js';
import { pdfjsWidgets, typeInPdfjs } from '../support/forms.js';
import { pdfiumRender, pdfiumText } from '../support/pdfium.js';
import { differingShare } from '../support/pixels.js';
import { corpus, popplerRender, popplerText, qpdfCheck } from '../support/tools.js';

const forms = JSON.parse(readFileSync(corpus('pdf', 'manifest.json'), 'utf8')).filter(
  ({ fields }) => fields > 0,
);
const HIDDEN = 2 | 32;
const squeezed = (text) => text.replace(/\s/g, '');

/** A value for each writable field. Texts are numbers where scripts may want them, and all differ. */
function valuesFor(pdf) {
  const scripted = pdf.getArray(pdf.get(pdf.catalog, 'AcroForm'), 'CO')?.length > 0;
  const writable = pdf.form.fields.filter(
    ({ type, readOnly, password }) => !readOnly && !password && type !== 'button' && type !== 'signature',
  );
  const valueFor = ({ type, options, multiple, maxLength }, at) => {
    if (type === 'text') return `${scripted ? '' : 'Qé'}${at + 101}`.slice(-(maxLength ?? 9));
    if (type === 'checkbox' && options.length < 2) return true;
    const last = options.findLast(({ value }) => value.trim())?.value ?? null;
    return multiple ? [last] : last;
  };
  return Object.fromEntries(writable.map((field, at) => [field.name, valueFor(field, at)]));
}

const hasAction = (pdf, field, event) => pdf.get(pdf.get(field.dict, 'AA'), event) !== undefined;

describe('the forms of the corpus', () => {
  test('are 25', () => expect(forms).toHaveLength(25));

  test.each(forms)('$file is filled, read back, shown and flattened', async ({ file, fields, traits }) => {
    const pdf = await PdfDocument.open(corpus('pdf', file));
    expect(pdf.form.fields).toHaveLength(fields);
    const values = valuesFor(pdf);
    await pdf.form.fill(values);
    const stored = pdf.form.values();
    for (const field of pdf.form.fields.filter(
      (field) => field.name in values && !hasAction(pdf, field, 'C'),
    ))
      expect(field.value, field.name).toEqual(values[field.name]);
    const filled = await pdf.toBytes();

    const widgets = (await pdfjsWidgets(filled)).filter(({ fieldName }) => fieldName in values);
    const byName = new Map(pdf.form.fields.map((field) => [field.name, field]));
    const texts = [];
    for (const widget of widgets) {
      const field = byName.get(widget.fieldName);
      const value = stored[field.name];
      if (field.type === 'text') expect(widget.fieldValue, field.name).toBe(value);
      else if (field.type === 'combo' || field.type === 'list')
        expect(widget.fieldValue, field.name).toEqual([value ?? []].flat());
      else
        expect(
          widgets.some(
            (other) =>
              other.fieldName === field.name && other.fieldValue === (other.buttonValue ?? other.exportValue),
          ),
          field.name,
        ).toBe(true);
      if (
        field.type === 'text' &&
        !field.comb &&
        !(widget.annotationFlags & HIDDEN) &&
        !hasAction(pdf, field, 'F')
      )
        texts.push([widget.page, value]);
    }
    expect(new Set(widgets.map(({ fieldName }) => fieldName)).size).toBe(Object.keys(values).length);

    await pdf.form.flatten();
    const flat = await pdf.toBytes();
    expect(await pdfjsWidgets(flat)).toEqual([]);
    qpdfCheck(flat);
    for (const shown of [popplerText(filled), await pdfiumText(flat)])
      for (const [page, value] of texts) expect(squeezed(shown[page - 1])).toContain(value);
    for (const page of traits.includes('rotated') ? [1, 2] : [1]) {
      const options = { page, fields: true };
      expect(
        differingShare(popplerRender(filled, options), popplerRender(flat, options), 64),
        'poppler',
      ).toBeLessThan(0.0002);
      // PDFium adds its own arrow to a combo box that has no appearance.
      expect(
        differingShare(await pdfiumRender(filled, options), await pdfiumRender(flat, options), 64),
        'PDFium',
      ).toBeLessThan(0.0003);
    }
  });
});

test('filling a signed form incrementally keeps its bytes', async () => {
  const signed = readFileSync(corpus('pdf', 'pdfjs-bug854315.pdf'));
  const first = await PdfDocument.open(signed);
  await first.addField('note', { x: 40, y: 40, font: 'Helvetica' });
  const old = await first.toBytes({ incremental: true });
  const pdf = await PdfDocument.open(old);
  await pdf.form.fill({ note: 'Received' });
  const saved = await pdf.toBytes({ incremental: true });
  expect(Buffer.from(old.subarray(0, signed.length)).equals(signed)).toBe(true);
  expect(Buffer.from(saved.subarray(0, old.length)).equals(old)).toBe(true);
  expect(saved.length - old.length).toBeLessThan(2500);
  expect(popplerText(saved)[0]).toContain('Received');
});

test('the order form adds itself up, in Quoin and in pdf.js', async () => {
  const bytes = await orderForm().toBytes();
  expect(popplerText(bytes)[0]).toContain('€1,907.29');
  const pdf = await PdfDocument.open(bytes);
  await pdf.form.fill({ quantity: { chase: 2 } });
  expect(popplerText(await pdf.toBytes())[0]).toContain('€2,267.97');
  expect((await typeInPdfjs(bytes, { 'quantity.chase': '2' })).total.formattedValue).toBe('€2,267.97');
});

test('a tick shows where the file left drawing it to viewers', async () => {
  const pdf = await PdfDocument.open(corpus('pdf', 'pdfjs-bug1669099.pdf'));
  await pdf.form.fill({ chk_normal: false });
  const before = popplerRender(await pdf.toBytes());
  await pdf.form.fill({ chk_normal: true });
  expect(differingShare(before, popplerRender(await pdf.toBytes()), 64)).toBeGreaterThan(0);
});

test('two copies of a form stay fillable when merged, and each adds up its own fields', async () => {
  const bytes = await orderForm().toBytes();
  const pdf = await PdfDocument.open(bytes);
  pdf.pages.append(await PdfDocument.open(bytes));
  const merged = await PdfDocument.open(await pdf.toBytes());
  const chases = merged.form.fields
    .filter(({ tooltip }) => tooltip?.includes('Steel chase'))
    .map(({ name }) => name);
  expect(new Set(chases).size).toBe(2);
  await merged.form.fill({ [chases[1]]: 2 });
  expect(popplerText(await merged.toBytes())).toEqual([
    expect.stringContaining('€1,907.29'),
    expect.stringContaining('€2,267.97'),
  ]);
});
