import fc from 'fast-check';
import type { Invoice } from 'quoin/invoice';

export const PLAIN: Invoice = {
  number: 'R-1042',
  date: '2026-01-05',
  dueDate: '2026-02-04',
  seller: {
    name: 'Hafenpapier GmbH',
    address: { street: 'Kaistraße 12', postcode: '20457', city: 'Hamburg', country: 'DE' },
    vatId: 'DE123456789',
  },
  buyer: {
    name: 'Reliure du Quai SARL',
    address: { street: '8 rue des Tisserands', postcode: '69001', city: 'Lyon', country: 'FR' },
  },
  lines: [{ name: 'Paper', quantity: 3, price: 19.99, vat: 19 }],
};
export const IBAN = 'DE89370400440532013000';
export const MARKUP = `Q&A <b>"Bold"</b> 'n' ]]> &amp; Söhne`;
const business = { ...PLAIN.buyer, vatId: 'FR00123456789' };

export const SAMPLES = {
  plain: PLAIN,
  mixed: {
    ...PLAIN,
    lines: [
      ...PLAIN.lines,
      { name: 'Manual', quantity: 2, unit: 'piece', price: '34.95', vat: 7 },
      { name: 'Course', quantity: 1.5, unit: 'day', price: 400, vat: { reason: 'Exempt tuition' } },
      { name: 'Pallet returned', quantity: -1, price: 12, vat: 0 },
    ],
    payment: { iban: IBAN },
  },
  reverseCharge: {
    ...PLAIN,
    buyer: business,
    vat: 'reverse-charge',
    lines: [{ name: 'Design', price: 900 }],
  },
  intraCommunity: {
    ...PLAIN,
    buyer: business,
    delivery: { date: '2026-01-02', address: business.address },
    lines: [{ name: 'Press', price: 12000, vat: 'intra-community' }],
  },
  notSubject: {
    ...PLAIN,
    seller: { ...PLAIN.seller, vatId: undefined, id: 'S-1' },
    lines: [{ name: 'Damages', price: 80, vat: 'not-subject' }],
    charges: [{ reason: 'Postage', amount: 2 }],
  },
  discounts: {
    ...PLAIN,
    lines: [
      { name: 'Paper', quantity: 10, price: 10, vat: 19, discounts: [{ reason: 'Volume', percent: 10 }] },
      { name: 'Manual', price: 40, vat: 7, charges: [{ reason: 'Wrapping', amount: 5 }] },
    ],
    discounts: [
      { reason: 'Voucher', amount: 10 },
      { reasonCode: '95', percent: 2 },
    ],
    charges: [{ reason: 'Freight', reasonCode: 'FC', amount: 4.9, vat: 19 }],
    paid: 50,
  },
  creditNote: {
    ...PLAIN,
    type: 'credit-note',
    dueDate: undefined,
    precedingInvoice: { number: 'R-1001', date: '2025-12-01' },
    payment: { terms: 'Set off against the next invoice.' },
  },
  markup: {
    ...PLAIN,
    number: MARKUP,
    seller: { ...PLAIN.seller, name: MARKUP },
    lines: [{ name: MARKUP, description: 'One\nTwo', price: 1, vat: 19 }],
    notes: MARKUP,
  },
  everyField: {
    ...PLAIN,
    seller: {
      ...PLAIN.seller,
      id: { id: '4000001000005', scheme: '0088' },
      legalId: 'HRB 00000',
      taxNumber: '22/333/44444',
      tradingName: 'Hafenpapier',
      legalInfo: 'Amtsgericht Hamburg',
      contact: { name: 'Buchhaltung', phone: '+49 40 000000', email: 'rechnung@hafen.example' },
      electronicAddress: 'rechnung@hafen.example',
    },
    buyer: {
      ...business,
      id: 'K-77',
      legalId: { id: '123456789', scheme: '0002' },
      electronicAddress: { id: '123456789', scheme: '0225' },
    },
    payee: { name: 'Factor AG', id: 'F-1' },
    taxRepresentative: { name: 'Fiscal SAS', address: business.address, vatId: 'FR11987654321' },
    delivery: {
      date: '2026-01-02',
      name: 'Atelier',
      address: { street: ['A', 'B', 'C'], region: 'Rhône', country: 'FR' },
    },
    period: { start: '2025-12-01', end: '2025-12-31' },
    buyerReference: '04011000-12345-03',
    orderNumber: 'PO-1',
    contractNumber: 'C-9',
    notes: [{ text: 'No discount for early payment.', subject: 'AAB' }],
    lines: [
      {
        id: 'A1',
        name: 'Clips',
        sku: 'CL-1',
        gtin: '4012345000009',
        orderLine: 3,
        quantity: 2500,
        unit: 'piece',
        price: '1.2345',
        per: 100,
        vat: 19,
        period: { start: '2025-12-01' },
      },
    ],
    payment: { mandate: 'M-1', creditorId: 'DE98ZZZ09999999999', debtorIban: IBAN, reference: 'R-1042' },
    rounding: 0.03,
    accountingVat: { currency: 'PLN', amount: 25.1 },
  },
} satisfies Record<string, Invoice>;

const decimal = (min, max, places) =>
  fc.integer({ min, max }).map((units) => (units / 10 ** places).toFixed(places));
const vat = fc.constantFrom(
  19,
  '19.0',
  7,
  5.5,
  2.1,
  0,
  'reverse-charge',
  'export',
  { reason: 'Exempt' },
  { category: 'igic', rate: 7 },
);
const adjustments = (more) =>
  fc.array(
    fc.oneof(
      fc.record({ reason: fc.constant('A'), amount: decimal(0, 9999, 2), ...more }),
      fc.record({
        reason: fc.constant('P'),
        percent: decimal(0, 5000, 2),
        base: fc.option(decimal(0, 99999, 2)),
        ...more,
      }),
    ),
    { maxLength: 2 },
  );

export const randomInvoices = fc
  .record({
    lines: fc.array(
      fc.record({
        name: fc.constant('Item'),
        quantity: decimal(-5000, 99999, 3),
        price: decimal(100, 9999999, 4),
        per: fc.constantFrom(undefined, 3, 100),
        vat,
        discounts: adjustments({}),
        charges: adjustments({}),
      }),
      { minLength: 1, maxLength: 8 },
    ),
    discounts: adjustments({ vat: fc.option(vat, { freq: 2 }) }),
    charges: adjustments({ vat: fc.option(vat, { freq: 2 }) }),
    paid: fc.option(decimal(0, 99999, 2)),
    rounding: fc.option(decimal(-4, 4, 2)),
  })
  // A line of its own keeps the subtotal from 0, where an adjustment cannot be shared.
  .map((parts) => ({
    ...PLAIN,
    buyer: business,
    ...parts,
    lines: [...parts.lines, { name: 'Base', price: 77.77, vat: 19 }],
  }));
