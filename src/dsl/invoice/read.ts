// The shape of an invoice, with the rules of EN 16931 that bear on one field at a time.
import { Decimal } from '../decimal.js';
import { hasCheckDigits } from './banking.js';
import * as lists from './code-lists.js';
import {
  code,
  compact,
  day,
  decimal,
  type Field,
  group,
  isListed,
  list,
  money,
  optional,
  required,
  text,
} from './fields.js';
import type { Invoice, InvoiceLine, InvoiceType, Party, Payment, PaymentMethod, UnitName } from './types.js';
import { vatField } from './vat.js';

type Covers<T> = Record<keyof T, unknown>;

export const TYPE_CODES = {
  invoice: '380',
  'credit-note': '381',
  corrected: '384',
  prepayment: '386',
  'self-billed': '389',
} as const satisfies Record<InvoiceType, string>;

export const METHOD_CODES = {
  transfer: '30',
  'direct-debit': '49',
  card: '48',
  cash: '10',
  cheque: '20',
  online: '68',
} as const satisfies Record<PaymentMethod, string>;

const UNIT_CODES: Readonly<Record<UnitName, string>> = {
  piece: 'H87',
  pair: 'PR',
  set: 'SET',
  box: 'XBX',
  pack: 'XPK',
  'lump-sum': 'LS',
  minute: 'MIN',
  hour: 'HUR',
  day: 'DAY',
  week: 'WEE',
  month: 'MON',
  year: 'ANN',
  g: 'GRM',
  kg: 'KGM',
  t: 'TNE',
  m: 'MTR',
  km: 'KMT',
  m2: 'MTK',
  m3: 'MTQ',
  l: 'LTR',
  kWh: 'KWH',
};

const ZERO = new Decimal(0n, 2);

const needed = (rule?: string): Field<string> => required(text, rule, '');
const currency = (rule: string): Field<string | undefined> =>
  code(lists.CURRENCIES, rule, "a code of ISO 4217, such as 'EUR'");

const identifier = (codes: string, rule: string, standard: string) =>
  optional(
    group(
      { id: needed(), scheme: code(codes, rule, `a code of ${standard}, such as '0088'`) },
      undefined,
      'id',
    ),
  );

const address = (rule: string | undefined, countryRule: string) =>
  group(
    {
      street: list(text),
      postcode: text,
      city: text,
      region: text,
      country: required(
        code(lists.COUNTRIES, 'BR-CL-14', "a code of ISO 3166-1, such as 'DE'"),
        countryRule,
        '',
      ),
    },
    rule,
  );

const vatId = compact(
  "a VAT identifier that starts with its country, such as 'DE123456789'",
  (id) => id.length > 2 && (id.startsWith('EL') || isListed(lists.COUNTRIES, id.slice(0, 2))),
  'BR-CO-09',
);

const iban = compact(
  'an IBAN with the right check digits',
  (id) => /^[A-Z]{2}\d\d[A-Z\d]{11,30}$/.test(id) && hasCheckDigits(id),
);

const IDENTIFIERS = {
  id: identifier(lists.ID_SCHEMES, 'BR-CL-10', 'ISO 6523'),
  legalId: identifier(lists.ID_SCHEMES, 'BR-CL-11', 'ISO 6523'),
};

const party = (nameRule: string, addressRule: string, countryRule: string) =>
  ({
    name: needed(nameRule),
    address: address(addressRule, countryRule),
    vatId,
    ...IDENTIFIERS,
    tradingName: text,
    contact: optional(group({ name: text, phone: text, email: text })),
    electronicAddress: identifier(lists.ADDRESS_SCHEMES, 'BR-CL-25', 'the EAS list'),
  }) satisfies Covers<Party>;

const period = optional(group({ start: day, end: day }));

const discountCode = code(lists.DISCOUNT_REASONS, 'BR-CL-19', "a code of UNTDID 5189, such as '95'");
const chargeCode = code(lists.CHARGE_REASONS, 'BR-CL-20', "a code of UNTDID 7161, such as 'FC'");

const adjustment = (reasonCode: Field<string | undefined>, amountRule: string, baseRule: string) => ({
  reason: text,
  reasonCode,
  amount: money(amountRule),
  percent: decimal,
  base: money(baseRule),
});

const line = group({
  name: needed('BR-25'),
  price: required(decimal, 'BR-26', ZERO),
  quantity: decimal,
  unit: code(lists.UNITS, 'BR-CL-23', 'a code of UN/ECE Recommendation 20 or 21', UNIT_CODES),
  vat: vatField('line'),
  per: decimal,
  description: text,
  id: text,
  sku: text,
  gtin: text,
  orderLine: text,
  period,
  discounts: list(group(adjustment(discountCode, 'BR-DEC-24', 'BR-DEC-25'))),
  charges: list(group(adjustment(chargeCode, 'BR-DEC-27', 'BR-DEC-28'))),
} satisfies Covers<InvoiceLine>);

const payment = group({
  terms: text,
  iban,
  bic: compact('a BIC of 8 or 11 characters', (id) => /^[A-Z\d]{4}[A-Z]{2}[A-Z\d]{2}([A-Z\d]{3})?$/.test(id)),
  reference: text,
  method: code(lists.PAYMENT_MEANS, 'BR-CL-16', 'a code of UNTDID 4461', METHOD_CODES),
  account: text,
  accountName: text,
  mandate: text,
  creditorId: text,
  debtorIban: iban,
} satisfies Covers<Payment>);

const noteSubject = code(lists.NOTE_SUBJECTS, 'BR-CL-08', "a code of UNTDID 4451, such as 'AAI'");

export const readInvoice = group({
  number: needed('BR-02'),
  date: required(day, 'BR-03', ''),
  seller: group({ ...party('BR-06', 'BR-08', 'BR-09'), taxNumber: text, legalInfo: text }, 'BR-06'),
  buyer: group(party('BR-07', 'BR-10', 'BR-11'), 'BR-07'),
  lines: list(line),
  type: code(Object.values(TYPE_CODES).join(' '), 'BR-CL-01', 'the code of one', TYPE_CODES),
  dueDate: day,
  currency: currency('BR-CL-04'),
  vat: vatField('line'),
  discounts: list(
    group({ ...adjustment(discountCode, 'BR-DEC-01', 'BR-DEC-02'), vat: vatField('discount') }),
  ),
  charges: list(group({ ...adjustment(chargeCode, 'BR-DEC-05', 'BR-DEC-06'), vat: vatField('charge') })),
  payment: optional(payment),
  paid: money('BR-DEC-16'),
  rounding: money('BR-DEC-17'),
  delivery: optional(group({ date: day, name: text, address: optional(address('BR-57', 'BR-57')) })),
  period,
  buyerReference: text,
  orderNumber: text,
  contractNumber: text,
  precedingInvoice: optional(group({ number: needed('BR-55'), date: day }, undefined, 'number')),
  notes: list(optional(group({ text: needed(), subject: noteSubject }, undefined, 'text'))),
  payee: optional(group({ name: needed('BR-17'), ...IDENTIFIERS })),
  taxRepresentative: optional(
    group({ name: needed('BR-18'), address: address('BR-19', 'BR-20'), vatId: required(vatId, 'BR-56', '') }),
  ),
  accountingVat: optional(
    group({
      currency: required(currency('BR-CL-05'), 'BR-53', ''),
      amount: required(money('BR-DEC-15'), 'BR-53', ZERO),
    }),
  ),
} satisfies Covers<Invoice>);

/** An invoice as it was read: numbers are decimals, and names have become the standard's codes. */
export type InvoiceData = ReturnType<typeof readInvoice>;
export type LineData = InvoiceData['lines'][number];
export type AdjustmentData = LineData['discounts'][number];
export type PartyData = Partial<InvoiceData['seller']>;
export type AddressData = InvoiceData['buyer']['address'];
export type PeriodData = InvoiceData['period'];
