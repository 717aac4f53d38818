import fc from 'fast-check';
import { InvoiceError, invoiceXml } from 'quoin/invoice';
import { expect, test } from 'vitest';
import { IBAN, PLAIN, SAMPLES } from '../../../test/support/invoices.js';

function refusal(data) {
  try {
    invoiceXml(data);
  } catch (error) {
    if (error instanceof InvoiceError) return error;
    throw error;
  }
}
const faults = (data) =>
  refusal(data)?.violations.map(({ rule, code, path }) => `${rule ?? code} ${path}`) ?? [];
const line = (...changes) => ({ lines: changes.map((change) => ({ ...PLAIN.lines[0], ...change })) });
const seller = (change) => ({ seller: { ...PLAIN.seller, ...change } });

test.each([
  ['BR-02 number', { number: ' ' }],
  ['BR-03 date', { date: undefined }],
  ['bad-value date', { date: '2026-02-30' }],
  ['BR-06 seller', { seller: undefined }],
  ['BR-09 seller.address.country', seller({ address: {} })],
  ['BR-10 buyer.address', { buyer: { name: 'B' } }],
  ['BR-16 lines', { lines: [] }],
  ['BR-17 payee', { payee: { name: PLAIN.seller.name } }],
  ['BR-21 lines[1].id', line({ id: 2 }, {})],
  ['BR-25 lines[0].name', line({ name: null })],
  ['bad-value lines[0].name', line({ name: 'a\0b' })],
  ['BR-26 lines[0].price', line({ price: undefined })],
  ['BR-27 lines[0].price', line({ price: -1 })],
  ['bad-value lines[0].price', line({ price: '1,5' })],
  ['bad-value lines[0].per', line({ per: 0 })],
  ['bad-value lines', line({ price: 1e9, quantity: 1e9 })],
  ['BR-29 period.end', { period: { start: '2026-02-01', end: '2026-01-01' } }],
  ['BR-31 discounts[0].amount', { discounts: [{ reason: 'R' }] }],
  [
    'BR-32 discounts[0].vat',
    { ...line({}, { vat: 7, quantity: -3 }), discounts: [{ reason: 'R', amount: 1 }] },
  ],
  ['BR-38 charges[0].reason', { charges: [{ amount: 1 }] }],
  ['BR-42 lines[0].discounts[0].reason', line({ discounts: [{ percent: 1 }] })],
  ['BR-53 accountingVat.currency', { accountingVat: { currency: 'EUR', amount: 1 } }],
  ['BR-61 payment.iban', { payment: { method: 'transfer' } }],
  ['bad-value payment.iban', { payment: { iban: IBAN.replace('89', '88') } }],
  ['BR-62 seller.electronicAddress.scheme', seller({ electronicAddress: '123' })],
  ['BR-CO-04 lines[0].vat', line({ vat: undefined })],
  ['BR-CO-09 seller.vatId', seller({ vatId: '123456789', id: 'S' })],
  ['BR-CO-17 lines[0].vat', line({ vat: 0.19, price: 1000 })],
  ['BR-CO-25 dueDate', { dueDate: undefined }],
  ['BR-CO-26 seller.id', seller({ vatId: undefined, taxNumber: '1' })],
  ['BR-S-02 seller.vatId', seller({ vatId: undefined, id: 'S' })],
  ['BR-S-05 lines[0].vat', line({ vat: 'standard' })],
  ['BR-S-10 lines[0].vat', line({ vat: { rate: 19, reason: 'R' } })],
  ['BR-Z-07 charges[0].vat', { charges: [{ reason: 'R', amount: 1, vat: { category: 'zero', rate: 7 } }] }],
  ['BR-E-10 lines[0].vat', line({ vat: 'exempt' })],
  [
    'BR-E-01 lines[1].vat',
    line({ vat: { reasonCode: 'VATEX-EU-132' } }, { vat: { reasonCode: 'VATEX-EU-143' } }),
  ],
  ['BR-AE-02 buyer.vatId', line({ vat: 'reverse-charge' })],
  [
    'BR-G-02 seller.vatId',
    { ...line({ vat: 'export' }), ...seller({ vatId: null, id: 'S', taxNumber: '1' }) },
  ],
  ['BR-IC-11 delivery.date', { ...SAMPLES.intraCommunity, delivery: { address: { country: 'FR' } } }],
  ['BR-IC-12 delivery.address', { ...SAMPLES.intraCommunity, delivery: { date: '2026-01-01' } }],
  ['BR-O-02 seller.vatId', line({ vat: 'not-subject' })],
  ['BR-DEC-16 paid', { paid: 1.005 }],
  ['BR-CL-04 currency', { currency: 'EURO' }],
  ['BR-CL-14 seller.address.country', seller({ address: { country: 'UK' } })],
  ['BR-CL-18 lines[0].vat', line({ vat: 'reduced' })],
  ['BR-CL-19 discounts[0].reasonCode', { discounts: [{ reason: 'R', reasonCode: 'FC', amount: 1 }] }],
  ['BR-CL-23 lines[0].unit', line({ unit: 'bushels' })],
  ['unknown-option lines[0].qty', line({ qty: 2 })],
])('%s', (fault, change) => {
  expect(faults({ ...PLAIN, ...change })).toEqual([fault]);
});

test('all faults come in one list, each with its rule and path', () => {
  const error = refusal({
    ...PLAIN,
    dueDate: null,
    currency: 'X',
    ...line({ price: 9 }, { price: -1, unit: '?' }),
  });
  expect(error.code).toBe('bad-invoice');
  expect(error.violations.map(({ rule }) => rule)).toEqual(['BR-CL-23', 'BR-CL-04', 'BR-27', 'BR-CO-25']);
  expect(error.message).toContain('[BR-27] lines[1].price is negative.');
});

test('both ends of a run in a code list are codes', () => {
  expect(faults({ ...PLAIN, ...line({ unit: 'E30' }, { unit: 'e39' }), payment: { method: '68' } })).toEqual(
    [],
  );
});

test('any value in any field is taken or refused, and never crashes', () => {
  const pathsOf = (value, path = []) =>
    Object.entries(typeof value === 'object' ? value : {}).flatMap(([key, part]) => [
      [...path, key],
      ...pathsOf(part, [...path, key]),
    ]);
  const whole = {
    ...SAMPLES.everyField,
    discounts: SAMPLES.discounts.discounts,
    charges: SAMPLES.discounts.charges,
  };
  const anything = fc.anything({ withBigInt: true, withDate: true, withNullPrototype: true, maxDepth: 1 });
  const survives = (path, value) => {
    const data = JSON.parse(JSON.stringify(whole));
    path.slice(0, -1).reduce((part, key) => part[key], data)[path.at(-1)] = value;
    expect(refusal(data)?.message ?? invoiceXml(data)).not.toMatch(/>(undefined|NaN|\[object)/);
  };
  fc.assert(fc.property(fc.constantFrom(...pathsOf(whole)), anything, survives), { seed: 1, numRuns: 500 });
  expect(faults(null)).toEqual(['bad-value ']);
});
