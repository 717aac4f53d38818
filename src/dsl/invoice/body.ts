// The lines, the totals, and how to pay them.
import { QuoinError } from '../../pdf/base/errors.js';
import { heading } from '../book/heading.js';
import { stack } from '../builders/containers.js';
import { flex } from '../builders/flex.js';
import { span, text } from '../builders/text.js';
import { qrCode } from '../codes/codes.js';
import type { Decimal } from '../decimal.js';
import { cell } from '../table/cell.js';
import { table } from '../table/table.js';
import type { Box, Content } from '../tree/nodes.js';
import { inFours, sepaPayload } from './banking.js';
import { type Bill, exemptionOf } from './bill.js';
import { dueLabel, joined, SHARE } from './heading.js';
import { type Adjusted, type PricedLine, type Sums, signed } from './sums.js';
import { CATEGORIES } from './vat.js';
import { camelCase, fill, type Wording } from './wording.js';

const withDetail = (main: string, detail: string | undefined): Content =>
  detail ? [main, span(`\n${detail}`, { style: 'invoiceDetail' })] : main;

function reasonOf({ reason, isCharge, percent }: Adjusted, words: Wording): string {
  const { charge, discount } = words.labels;
  return joined([reason ?? (isCharge ? charge : discount), percent && words.percent(percent)], ' ');
}

/** One width for the amounts of the lines and of the totals, so that they read as one column. */
function amountWidth({ lines, adjustments, total, due }: Sums, words: Wording): `${number}em` {
  // No sum on the page has more digits than this bound.
  const parts = [total, due, ...adjustments.map(signed), ...lines.map(({ net }) => net)];
  const bound = parts.reduce((sum, part) => sum.abs().plus(part.abs()));
  return `${Math.max(8, 1.5 + 0.66 * words.money(bound.negated()).length)}em`;
}

export function lineTable({ sums }: Bill, words: Wording): Box {
  const { labels } = words;
  const details = (line: PricedLine): string =>
    joined(
      [
        line.description,
        joined([line.sku, line.gtin && `GTIN ${line.gtin}`, words.period(line.period)], ' · '),
        ...line.adjustments.map((each) => `${reasonOf(each, words)} (${words.money(signed(each))})`),
      ],
      '\n',
    );
  const price = ({ price, per, unit }: PricedLine): Content =>
    withDetail(words.price(price), per && fill(labels.per, { quantity: words.quantity(per, unit) }));
  const end = { textAlign: 'end', paddingLeft: 12 } as const;
  return table({
    style: 'invoiceLines',
    rows: sums.lines,
    columns: [
      { header: labels.position, value: 'id', textAlign: 'end' },
      { header: labels.item, value: (line) => withDetail(line.name, details(line)), width: '1fr' },
      { header: labels.quantity, value: ({ quantity, unit }) => words.quantity(quantity, unit), ...end },
      { header: labels.price, value: price, ...end },
      { header: labels.vat, value: ({ vat }) => vat && words.rate(vat), ...end },
      {
        header: labels.amount,
        value: ({ net }) => `${net}`,
        format: (net) => words.money(net),
        total: 'sum',
        width: amountWidth(sums, words),
        textAlign: 'end',
      },
    ],
    headerCell: { style: 'invoiceLinesHeader' },
    row: { keepTogether: true },
    carryForward: true,
    labels: {
      total: cell(sums.adjustments.length > 0 ? labels.subtotal : labels.net, end),
      carriedForward: cell(labels.carriedForward, end),
      broughtForward: cell(labels.broughtForward, end),
    },
  });
}

export function totalsTable(bill: Bill, words: Wording): Box {
  const { labels } = words;
  const { sums, paid, rounding, accountingVat } = bill;
  const rows: { label: string; amount: string; style: string }[] = [];
  const add = (label: string, amount: Decimal, style = 'invoiceTotalsRow', currency?: string): void => {
    rows.push({ label, amount: words.money(amount, currency), style });
  };
  for (const each of sums.adjustments) {
    const rate = sums.bands.length > 1 && each.vat && `(${words.tax(each.vat)})`;
    add(joined([reasonOf(each, words), rate], ' '), signed(each));
  }
  if (sums.adjustments.length > 0) add(labels.net, sums.net, 'invoiceSum');
  for (const band of sums.bands)
    add(fill(labels.vatOn, { tax: words.tax(band), net: words.money(band.net) }), band.vat);
  if (paid?.sign || rounding?.sign) add(labels.total, sums.total, 'invoiceSum');
  if (paid?.sign) add(labels.paid, paid.negated());
  if (rounding?.sign) add(labels.rounding, rounding);
  add(paid?.sign || rounding?.sign ? dueLabel(bill, words) : labels.total, sums.due, 'invoiceDue');
  if (accountingVat) {
    const { currency, amount } = accountingVat;
    add(fill(labels.accountingVat, { currency }), amount, undefined, currency);
  }
  return table({
    style: 'invoiceTotals',
    rows,
    columns: [
      { value: 'label', width: '1fr', textAlign: 'end' },
      { value: 'amount', width: amountWidth(sums, words), textAlign: 'end' },
    ],
    row: ({ style }) => ({ style }),
  });
}

export function notes({ sums, notes }: Bill, words: Wording): Box | undefined {
  const exempt = sums.bands.filter(({ category }) => CATEGORIES[category].exempt);
  const exemptions = exempt.map((band) => {
    const code = band.category === 'exempt' && !band.reason && `(${band.reasonCode})`;
    return joined([exemptionOf(band, words.labels), code], ' ');
  });
  const paragraphs = [
    ...exemptions.map((reason) => text(reason, { style: 'invoiceName' })),
    ...notes.flatMap((note) => (note ? text(note.text) : [])),
  ];
  return paragraphs.length > 0 ? stack(paragraphs, { style: 'invoiceNotes' }) : undefined;
}

const payeeOf = ({ payment, payee, seller }: Bill): string =>
  payment?.accountName ?? payee?.name ?? seller.name;

export function paymentPanel(bill: Bill, words: Wording, withCode: boolean): Box | undefined {
  const { labels } = words;
  const { payment, method } = bill;
  const code = withCode ? paymentCode(bill, words) : undefined;
  const account = payment?.iban ?? payment?.account;
  // Whose account a credit note names is not ours to guess.
  const showsPayee = payment?.accountName || bill.payee || (account && bill.type !== 'credit-note');
  const known = [
    [labels.method, method && labels[camelCase(method)]],
    [labels.payee, showsPayee && payeeOf(bill)],
    [labels.iban, payment?.iban && inFours(payment.iban)],
    [labels.account, payment?.account],
    [labels.bic, payment?.bic],
    [labels.reference, bill.reference],
    [labels.mandate, payment?.mandate],
    [labels.creditorId, payment?.creditorId],
    [labels.debtorIban, payment?.debtorIban && inFours(payment.debtorIban)],
  ];
  const rows = known.filter(([, value]) => value);
  if (rows.length === 0 && !payment?.terms) return undefined;
  const details = [
    heading(labels.payment, { level: 2, style: 'invoicePaymentTitle' }),
    !!payment?.terms && text(payment.terms),
    rows.length > 0 &&
      table({
        rows,
        columns: [{ style: 'invoiceDetail', paddingRight: 14, verticalAlign: 'middle' }, '1fr'],
        cell: { border: 0, padding: [0.5, 0] },
        spaceBefore: 5,
        spaceAfter: 0,
      }),
  ];
  return flex([stack(details, { ...SHARE, gap: 0 }), code], {
    style: 'invoicePayment',
    gap: 18,
    alignItems: 'center',
  });
}

/** There is none where the buyer has nothing to transfer, lest it be paid twice. */
function paymentCode(bill: Bill, { labels }: Wording): Box | undefined {
  const { payment, sums, method = 'transfer' } = bill;
  if (bill.type === 'credit-note' || sums.due.sign <= 0 || method !== 'transfer') return undefined;
  const { iban, bic } = payment ?? {};
  const { reference = bill.number } = bill;
  const payload =
    iban &&
    bill.currency === 'EUR' &&
    sepaPayload({ name: payeeOf(bill), iban, bic, amount: sums.due, reference });
  if (!payload) {
    throw new QuoinError(
      'bad-payment-code',
      `The invoice ${bill.number} cannot have a SEPA QR code.`,
      'It needs payment.iban, an amount in euros below a billion, and a reference of at most 140 characters.',
    );
  }
  return stack(
    [
      qrCode(payload, {
        style: 'invoiceQrCode',
        errorCorrection: 'M',
        alt: labels.scanToPay,
        align: 'center',
      }),
      text(labels.scanToPay, { style: 'invoiceLabel', textAlign: 'center' }),
    ],
    { gap: 2, flexShrink: 0 },
  );
}
