import { parseXml } from '@rgrove/parse-xml';
import fc from 'fast-check';
import { invoiceTotals, invoiceXml } from 'quoin/invoice';
import { expect, test } from 'vitest';
import { MARKUP, PLAIN, randomInvoices, SAMPLES } from '../../../test/support/invoices.js';

const all = (node, path) =>
  path
    .split('/')
    .reduce(
      (nodes, name) =>
        nodes.flatMap(({ children }) => children.filter((child) => child.name?.endsWith(`:${name}`))),
      [node],
    );
const textAt = (node, path) => all(node, path)[0]?.text;
const tradeOf = (data) => all(parseXml(invoiceXml(data)).root, 'SupplyChainTradeTransaction')[0];

function cents(node, path) {
  const written = textAt(node, path) ?? '0.00';
  expect(written).toMatch(/^-?\d+\.\d\d$/);
  return BigInt(written.replace('.', ''));
}
const sum = (nodes, path) => nodes.reduce((total, node) => total + cents(node, path), 0n);
const abs = (value) => (value < 0n ? -value : value);

test('random invoices hold BR-CO-10 to BR-CO-17, and each rate has its own basis', () => {
  const holds = (data) => {
    const trade = tradeOf(data);
    const [settlement] = all(trade, 'ApplicableHeaderTradeSettlement');
    const total = (name) =>
      cents(settlement, `SpecifiedTradeSettlementHeaderMonetarySummation/${name}Amount`);
    const lines = all(trade, 'IncludedSupplyChainTradeLineItem/SpecifiedLineTradeSettlement');
    const lineNet = 'SpecifiedTradeSettlementLineMonetarySummation/LineTotalAmount';
    const [discounts, charges] = ['false', 'true'].map((flag) =>
      all(settlement, 'SpecifiedTradeAllowanceCharge').filter(
        (each) => textAt(each, 'ChargeIndicator/Indicator') === flag,
      ),
    );
    const bands = all(settlement, 'ApplicableTradeTax');

    expect(total('LineTotal'), 'BR-CO-10').toBe(sum(lines, lineNet));
    expect(total('AllowanceTotal'), 'BR-CO-11').toBe(sum(discounts, 'ActualAmount'));
    expect(total('ChargeTotal'), 'BR-CO-12').toBe(sum(charges, 'ActualAmount'));
    expect(total('TaxBasisTotal'), 'BR-CO-13').toBe(
      total('LineTotal') - total('AllowanceTotal') + total('ChargeTotal'),
    );
    expect(total('TaxTotal'), 'BR-CO-14').toBe(sum(bands, 'CalculatedAmount'));
    expect(total('GrandTotal'), 'BR-CO-15').toBe(total('TaxBasisTotal') + total('TaxTotal'));
    expect(total('DuePayable'), 'BR-CO-16').toBe(
      total('GrandTotal') - total('TotalPrepaid') + total('Rounding'),
    );
    expect(sum(bands, 'BasisAmount')).toBe(total('TaxBasisTotal'));

    const keyOf = (tax) => `${textAt(tax, 'CategoryCode')} ${Number(textAt(tax, 'RateApplicablePercent'))}`;
    for (const band of bands) {
      const basis = cents(band, 'BasisAmount');
      const permille = BigInt(Math.round(10 * textAt(band, 'RateApplicablePercent')));
      const rounded = (abs(basis) * permille + 500n) / 1000n;
      expect(cents(band, 'CalculatedAmount'), 'BR-CO-17').toBe(basis < 0n ? -rounded : rounded);
      const inBand = (nodes, tax) => nodes.filter((node) => keyOf(all(node, tax)[0]) === keyOf(band));
      expect(basis, 'BR-S-08').toBe(
        sum(inBand(lines, 'ApplicableTradeTax'), lineNet) +
          sum(inBand(charges, 'CategoryTradeTax'), 'ActualAmount') -
          sum(inBand(discounts, 'CategoryTradeTax'), 'ActualAmount'),
      );
    }
    const given = data.discounts.reduce(
      (whole, { amount = '0' }) => whole + BigInt(amount.replace('.', '')),
      0n,
    );
    expect(
      sum(
        discounts.filter((each) => textAt(each, 'Reason') === 'A'),
        'ActualAmount',
      ),
    ).toBe(given);
  };
  fc.assert(fc.property(randomInvoices, holds), { seed: 16931, numRuns: 150 });
});

test('discounts without a rate are shared among the rates', () => {
  // 19%: 90 − 6.67 − 1.80 + 4.90. 7%: 45 − 3.33 − 0.90.
  expect(invoiceTotals(SAMPLES.discounts)).toEqual({
    lines: ['90.00', '45.00'],
    subtotal: '135.00',
    discounts: '12.70',
    charges: '4.90',
    net: '127.20',
    breakdown: [
      { category: 'standard', rate: '19', net: '86.43', vat: '16.42' },
      { category: 'standard', rate: '7', net: '40.77', vat: '2.85' },
    ],
    vat: '19.27',
    total: '146.47',
    due: '96.47',
  });
});

test('halves round away from zero, and VAT is rounded once for a rate', () => {
  const totals = (lines) =>
    invoiceTotals({ ...PLAIN, vat: 19, lines: lines.map((line) => ({ name: 'x', ...line })) });
  const halves = [{ price: 1.005 }, { price: 1.005, quantity: -1 }, { price: 1, quantity: 2, per: 3 }];
  expect(totals(halves).lines).toEqual(['1.01', '-1.01', '0.67']);
  expect(totals(Array(100).fill({ price: 0.02 })).vat).toBe('0.38');
});

test('names with markup stay text', () => {
  const trade = tradeOf(SAMPLES.markup);
  expect(textAt(trade, 'ApplicableHeaderTradeAgreement/SellerTradeParty/Name')).toBe(MARKUP);
  expect(textAt(trade, 'IncludedSupplyChainTradeLineItem/SpecifiedTradeProduct/Name')).toBe(MARKUP);
  expect(textAt(trade, 'IncludedSupplyChainTradeLineItem/SpecifiedTradeProduct/Description')).toBe(
    'One\nTwo',
  );
});

test('names become the codes of the standard', () => {
  const settled = (data, path) => textAt(tradeOf(data), `ApplicableHeaderTradeSettlement/${path}`);
  const means = 'SpecifiedTradeSettlementPaymentMeans/TypeCode';
  expect(settled(SAMPLES.mixed, means)).toBe('58');
  expect(settled({ ...SAMPLES.mixed, currency: 'chf' }, means)).toBe('30');
  expect(settled(SAMPLES.everyField, means)).toBe('59');
  expect(settled(SAMPLES.reverseCharge, 'ApplicableTradeTax/ExemptionReasonCode')).toBe('VATEX-EU-AE');
  expect(invoiceXml(SAMPLES.notSubject)).not.toContain('RateApplicablePercent');
  expect(invoiceXml(SAMPLES.creditNote)).toContain('<ram:TypeCode>381<');
});

test.each([
  new Date(2026, 0, 31),
  new Date(2026, 0, 31, 23, 30),
  new Date('2026-01-31'),
  '2026-01-31T23:00:00-05:00',
])('the date %s is 31 January', (date) => expect(invoiceXml({ ...PLAIN, date })).toContain('>20260131<'));
