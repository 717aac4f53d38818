import { Composer } from 'quoin';
import { attachInvoiceXml, invoice, invoiceXml } from 'quoin/invoice';
import { expect, test } from 'vitest';
import { IBAN, MARKUP, PLAIN, SAMPLES } from '../../../test/support/invoices.js';
import { failure } from '../../../test/support/pages.js';
import { openWithPdfjs, pdfjsText } from '../../../test/support/pdfjs.js';

const pagesOf = async (composer) =>
  (await pdfjsText(await composer.toBytes())).map((page) => page.replace(/\s+/g, ' '));

test.each([
  [{}, ['Invoice', '5 Jan 2026', '€14,280.00', 'VAT 19% on €12,000.00', '2 days', 'Page 1 of 1']],
  [{ lang: 'de' }, ['Rechnung', '05.01.2026', '14.280,00 €', '2 Tage', 'Frankreich', 'Seite 1 von 1']],
  [{ lang: 'fr' }, ['Facture', '5 janv. 2026', '14 280,00 €', 'Total TTC', '2 jours', 'Allemagne']],
  [
    { locale: 'pl', labels: { invoice: 'Faktura', units: { DAY: 'dni' } } },
    ['Faktura', '14 280,00 €', '2 dni'],
  ],
])('the page follows %j', async (options, expected) => {
  const lines = [{ name: 'Work', quantity: 2, unit: 'day', price: 6000, vat: 19 }];
  const [page] = await pagesOf(invoice({ ...PLAIN, lines }, options));
  for (const words of expected) expect(page).toContain(words);
});

test('markup stays text on the page, and an exemption gives its reason', async () => {
  expect((await pagesOf(invoice(SAMPLES.markup)))[0]).toContain(MARKUP);
  const reason = 'Steuerschuldnerschaft des Leistungsempfängers';
  expect((await pagesOf(invoice(SAMPLES.reverseCharge, { lang: 'de' })))[0]).toContain(reason);
  expect(invoiceXml(SAMPLES.reverseCharge, { lang: 'de' })).toContain(reason);
});

test('totals are carried over pages', async () => {
  const lines = Array.from({ length: 40 }, () => ({ name: 'Clip', price: 0.1, vat: 19 }));
  const [first, second] = await pagesOf(invoice({ ...PLAIN, lines }));
  const carried = `€${(first.match(/Clip/g).length / 10).toFixed(2)}`;
  expect(first).toContain(`Carried forward ${carried}`);
  expect(second).toContain(`Brought forward ${carried}`);
  expect(second).toContain('Total €4.76');
});

test('texts that are too long for their place wrap, and none is lost', async () => {
  const [word, prose] = ['X'.repeat(90), `${'Lorem ipsum dolor. '.repeat(400)}END`];
  const lines = [{ ...PLAIN.lines[0], description: prose }];
  const data = { ...PLAIN, number: word, lines, payment: { terms: prose, iban: IBAN } };
  expect((await pagesOf(invoice(data, { qrCode: true }))).join(' ').match(/END|Scan to pay/g)).toHaveLength(
    3,
  );
});

test('the composer can be restyled and added to', async () => {
  const composer = invoice(PLAIN, { page: { size: 'Letter' } });
  const before = await composer.layout();
  expect(before[0].width).toBe(612);
  expect(await composer.style('invoiceTitle', { fontSize: 40 }).layout()).not.toEqual(before);
  expect((await pagesOf(composer.text('Thank you')))[0]).toContain('Thank you');
});

test('a payment code is there only if there is something to transfer', async () => {
  const hasCode = async (data) => (await pagesOf(invoice(data, { qrCode: true })))[0].includes('Scan to pay');
  const payable = { ...PLAIN, payment: { iban: IBAN } };
  expect(await hasCode(payable)).toBe(true);
  expect(await hasCode({ ...payable, paid: 71.36 })).toBe(false);
  expect(await hasCode({ ...payable, type: 'credit-note' })).toBe(false);
  expect((await failure(() => hasCode({ ...payable, currency: 'USD' }))).code).toBe('bad-payment-code');
});

async function embedded(composer) {
  const pdf = await openWithPdfjs(await composer.toBytes());
  const { metadata } = await pdf.getMetadata();
  const [file] = Object.values(await pdf.getAttachments());
  const facts = [
    file.filename,
    ...['fx:documentfilename', 'fx:conformancelevel', 'pdfaid:part'].map((key) => metadata.get(key)),
  ];
  return { facts, xml: new TextDecoder().decode(file.content) };
}

test('the XML is embedded as Factur-X asks', async () => {
  expect(await embedded(invoice(SAMPLES.mixed, { standard: 'pdf/ua-1' }))).toEqual({
    facts: ['factur-x.xml', 'factur-x.xml', 'EN 16931', '3'],
    xml: invoiceXml(SAMPLES.mixed),
  });
});

const EN = 'urn:cen.eu:en16931:2017';
const own = (xml, options) => attachInvoiceXml(new Composer(options).text('Invoice'), xml);

test.each([
  ['urn:factur-x.eu:1p0:minimum', 'MINIMUM', 'Data'],
  ['urn:factur-x.eu:1p0:basicwl', 'BASIC WL', 'Data'],
  [`${EN}#compliant#urn:factur-x.eu:1p0:basic`, 'BASIC', 'Alternative'],
  [EN, 'EN 16931', 'Alternative'],
  [`${EN}#conformant#urn:factur-x.eu:1p0:extended`, 'EXTENDED', 'Alternative'],
  [`${EN}#compliant#urn:xeinkauf.de:kosit:xrechnung_3.0`, 'XRECHNUNG', 'Alternative', 'xrechnung.xml'],
])('own XML for %s is %s', async (id, level, relationship, name = 'factur-x.xml') => {
  const xml = invoiceXml(PLAIN).replace(EN, id);
  expect(await embedded(own(xml))).toEqual({ facts: [name, name, level, '3'], xml });
  expect((await own(xml).toDocument()).attachments.list()[0].relationship).toBe(relationship);
});

test.each([
  ['bad-invoice-xml', () => own('<a>')],
  ['bad-invoice-xml', () => own('<Invoice/>')],
  ['bad-invoice-xml', () => own(invoiceXml(PLAIN).replace(EN, 'urn:other'))],
  ['bad-invoice-xml', () => own(Buffer.from(`\ufeff${invoiceXml(PLAIN)}`, 'utf16le'))],
  ['not-conforming', () => own(invoiceXml(PLAIN), { standard: 'pdf/a-2b' })],
  ['duplicate-attachment', () => attachInvoiceXml(invoice(PLAIN), invoiceXml(PLAIN))],
  ['unknown-option', () => invoice(PLAIN, { labels: { invoce: 'x' } })],
  ['bad-value', () => invoice(PLAIN, { lang: 'de_DE' })],
])('refuses with %s', async (code, make) => {
  expect((await failure(() => make().toBytes())).code).toBe(code);
});
