import { Faults } from './faults.js';
import type { InvoiceLabels } from './labels.js';
import { type InvoiceData, METHOD_CODES, readInvoice, TYPE_CODES } from './read.js';
import { checkRules } from './rules.js';
import { type Band, type Sums, sumsOf } from './sums.js';
import type { InvoiceType, PaymentMethod } from './types.js';

/** A valid invoice with its defaults and its sums: all that the page and the XML are made from. */
export interface Bill extends Omit<InvoiceData, 'type' | 'currency'> {
  readonly type: InvoiceType;
  readonly currency: string;
  /** The means of payment, in UNTDID 4461. */
  readonly means: string | undefined;
  /** Its name, if it has one. */
  readonly method: PaymentMethod | undefined;
  /** What the payer quotes. */
  readonly reference: string | undefined;
  readonly sums: Sums;
}

const SEPA_CODES: Readonly<Record<string, string>> = { '30': '58', '49': '59' };
const SEPA_COUNTRY =
  /^(AD|AT|BE|BG|CH|CY|CZ|DE|DK|EE|ES|FI|FR|GB|GI|GR|HR|HU|IE|IS|IT|LI|LT|LU|LV|MC|MT|NL|NO|PL|PT|RO|SE|SI|SK|SM|VA)/;

const nameOf = <Name extends string>(
  codes: Record<Name, string>,
  code: string | undefined,
): Name | undefined =>
  (Object.keys(codes) as Name[]).find(
    (name) => codes[name] === code || (!!code && SEPA_CODES[codes[name]] === code),
  );

/** Throws an `InvoiceError` with every fault. */
export function billOf(invoice: unknown): Bill {
  const faults = new Faults();
  const data = readInvoice(invoice, '', faults);
  const sums = sumsOf(data);
  checkRules(data, sums, faults);
  faults.conclude();
  const currency = data.currency ?? 'EUR';
  const means = meansOf(data.payment, currency);
  const type = nameOf(TYPE_CODES, data.type) ?? 'invoice';
  const method = nameOf(METHOD_CODES, means);
  const reference = data.payment?.reference ?? (method === 'transfer' ? data.number : undefined);
  return { ...data, type, currency, means, method, reference, sums };
}

function meansOf(payment: InvoiceData['payment'], currency: string): string | undefined {
  if (!payment) return undefined;
  const { mandate, debtorIban, iban, account } = payment;
  const implied = mandate || debtorIban ? 'direct-debit' : iban || account ? 'transfer' : undefined;
  const code = payment.method ?? (implied && METHOD_CODES[implied]);
  const isSepa = currency === 'EUR' && SEPA_COUNTRY.test(debtorIban ?? iban ?? '');
  return code && isSepa ? (SEPA_CODES[code] ?? code) : code;
}

/** Why a band bears no VAT, in the same words on the page and in the XML. */
export function exemptionOf({ category, reason }: Band, labels: InvoiceLabels): string | undefined {
  const usual: Partial<Record<Band['category'], string>> = {
    exempt: labels.exemptReason,
    'reverse-charge': labels.reverseChargeReason,
    'intra-community': labels.intraCommunityReason,
    export: labels.exportReason,
    'not-subject': labels.notSubjectReason,
  };
  return reason ?? usual[category];
}
