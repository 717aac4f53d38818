import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { Composer } from 'quoin';
import { attachInvoiceXml, invoice, invoiceXml } from 'quoin/invoice';
import { expect, test } from 'vitest';
import { IBAN, PLAIN, randomInvoices, SAMPLES } from '../support/invoices.js';
import { corpus, run, scratchDir, shared, withPdfFile } from '../support/tools.js';
import { veraPdfFaults } from '../support/verapdf.js';

/** With EN16931_RULES set, the tool runs the official Schematron as well as the schema. */
function validate(xml) {
  const path = join(scratchDir(), 'factur-x.xml');
  writeFileSync(path, xml);
  return run(shared('tools', 'en16931'), [path]).stdout;
}

test.each(Object.entries(SAMPLES))('the XML that poppler takes out of %s is valid', async (_, data) => {
  const folder = scratchDir();
  withPdfFile(await invoice(data).toBytes(), (path) => run('pdfdetach', ['-saveall', '-o', folder, path]));
  expect(run(shared('tools', 'en16931'), [join(folder, 'factur-x.xml')]).stdout).toMatch(/^PASS/);
});

test('random invoices are valid, and a broken one is not', () => {
  for (const data of fc.sample(randomInvoices, { seed: 8, numRuns: 10 }))
    expect(validate(invoiceXml(data))).toMatch(/^PASS/);
  expect(() => validate(invoiceXml(PLAIN).replace(/<ram:TypeCode>380.*/, ''))).toThrow('fails to validate');
});

test('invoices are PDF/A-3b, and PDF/A-3a with PDF/UA-1 when asked', async () => {
  const [archival, accessible] = [{}, {}];
  const long = { ...SAMPLES.mixed, lines: Array(15).fill(SAMPLES.mixed.lines).flat() };
  for (const [index, data] of [long, SAMPLES.creditNote, SAMPLES.everyField].entries()) {
    const options = { lang: ['de', 'en', 'fr'][index], qrCode: true };
    archival[`${index}.pdf`] = await invoice(data, options).toBytes();
    accessible[`${index}.pdf`] = await invoice(data, {
      ...options,
      standard: ['pdf/a-3a', 'pdf/ua-1'],
    }).toBytes();
  }
  for (const profile of ['minimum', 'basic', 'en16931']) {
    const xml = corpus('facturx', 'samples', `factur-x-${profile}.xml`);
    archival[`${profile}.pdf`] = await attachInvoiceXml(new Composer().text('Invoice'), xml).toBytes();
  }
  const verdicts = [
    veraPdfFaults('3b', archival),
    veraPdfFaults('3a', accessible),
    veraPdfFaults('ua1', accessible),
  ];
  expect(await Promise.all(verdicts)).toEqual([{}, {}, {}]);
});

test.each([
  [{}, ['', 'R-1042']],
  [{ reference: 'RF18 5390 0754 7034' }, ['RF18539007547034']],
  [{ reference: 'Two\nlines' }, ['', 'Two lines']],
])('a scanner reads the payment code for %j', async (payment, remittance) => {
  const bytes = await invoice({ ...PLAIN, payment: { iban: IBAN, ...payment } }, { qrCode: true }).toBytes();
  const picture = join(scratchDir(), 'page');
  withPdfFile(bytes, (path) => run('pdftoppm', ['-gray', '-singlefile', '-r', '200', path, picture]));
  const fields = run('zbarimg', ['-q', '--raw', '--nodbus', `${picture}.pgm`])
    .stdout.trimEnd()
    .split('\n');
  expect(fields).toEqual([
    'BCD',
    '002',
    '1',
    'SCT',
    '',
    'Hafenpapier GmbH',
    IBAN,
    'EUR71.36',
    '',
    ...remittance,
  ]);
});
