// The business rules of EN 16931 that relate several fields. Those on sums hold by construction.
import { Decimal } from '../decimal.js';
import type { Faults } from './faults.js';
import { TOO_LARGE } from './fields.js';
import type { AdjustmentData, InvoiceData, PeriodData } from './read.js';
import type { Band, Sums } from './sums.js';
import { CATEGORIES, keyOf } from './vat.js';

const HALF = new Decimal(5n, 1);

export function checkRules(data: InvoiceData, sums: Sums, faults: Faults): void {
  checkLines(data, sums, faults);
  checkAdjustments(data, sums, faults);
  for (const band of sums.bands) {
    checkBand(band, sums, faults);
    checkCategory(band, data, sums, faults);
  }
  checkParties(data, faults);
  checkPayment(data, sums, faults);
  checkPeriod(data.period, 'period', ['BR-CO-19', 'BR-29'], faults);
  const amounts = [sums.subtotal, sums.discounts, sums.charges, sums.net, sums.vat, sums.total, sums.due];
  if ([...amounts, ...sums.lines.map(({ net }) => net)].some((each) => each.abs().compare(TOO_LARGE) >= 0))
    faults.add(undefined, 'lines', 'come to 10¹² or more', 'Check the quantities and the prices.');
}

function checkLines(data: InvoiceData, { lines }: Sums, faults: Faults): void {
  if (lines.length === 0) faults.add('BR-16', 'lines', 'has no line', 'Give at least one.');
  const ids = new Set<string>();
  for (const [index, { id, price, per, vat, period, discounts, charges }] of lines.entries()) {
    const path = `lines[${index}]`;
    if (ids.has(id)) faults.add('BR-21', `${path}.id`, `repeats "${id}"`, 'Give each line its own.');
    ids.add(id);
    if (price.sign < 0)
      faults.add('BR-27', `${path}.price`, 'is negative', 'Make the quantity negative, or give a discount.');
    if (per && per.sign <= 0) faults.add(undefined, `${path}.per`, `is ${per}`, 'Expected a number above 0.');
    if (!vat && !data.vat)
      faults.add(
        'BR-CO-04',
        `${path}.vat`,
        'is missing',
        'Give a rate or a category, here or on the invoice.',
      );
    checkPeriod(period, `${path}.period`, ['BR-CO-20', 'BR-30'], faults);
    for (const [at, each] of discounts.entries())
      checkAdjustment(each, `${path}.discounts[${at}]`, ['BR-41', 'BR-42'], faults);
    for (const [at, each] of charges.entries())
      checkAdjustment(each, `${path}.charges[${at}]`, ['BR-43', 'BR-44'], faults);
  }
}

function checkPeriod(period: PeriodData, path: string, [empty, reversed]: string[], faults: Faults): void {
  if (!period) return;
  const { start, end } = period;
  if (!start && !end) faults.add(empty, `${path}.start`, 'is missing', 'Give a start, an end or both.');
  if (start && end && end < start)
    faults.add(reversed, `${path}.end`, `is before the start, ${start}`, 'Correct one of them.');
}

function checkAdjustments(data: InvoiceData, { lines, subtotal }: Sums, faults: Faults): void {
  const hasProportions = subtotal.sign !== 0 || new Set(lines.map(({ vat }) => vat && keyOf(vat))).size < 2;
  for (const [name, amountRule, vatRule, reasonRule] of [
    ['discounts', 'BR-31', 'BR-32', 'BR-33'],
    ['charges', 'BR-36', 'BR-37', 'BR-38'],
  ] as const) {
    for (const [index, each] of data[name].entries()) {
      const path = `${name}[${index}]`;
      checkAdjustment(each, path, [amountRule, reasonRule], faults);
      if (!each.vat && !hasProportions)
        faults.add(
          vatRule,
          `${path}.vat`,
          'is missing',
          'Name its rate: lines that sum to 0 cannot share it.',
        );
    }
  }
}

function checkAdjustment(
  given: AdjustmentData,
  path: string,
  [amountRule, reasonRule]: string[],
  faults: Faults,
): void {
  const { amount, percent, base, reason, reasonCode } = given;
  if (!amount && !percent)
    faults.add(amountRule, `${path}.amount`, 'is missing', 'Give an amount or a percent.');
  if (amount && (percent || base))
    faults.add(undefined, `${path}.amount`, 'stands beside a percent or its base', 'Give one or the other.');
  if (!reason && !reasonCode)
    faults.add(reasonRule, `${path}.reason`, 'is missing', 'Give a reason or a reasonCode.');
}

function checkBand(band: Band, { bands }: Sums, faults: Faults): void {
  const { category, path, rate, reason, reasonCode } = band;
  const { rules, exempt } = CATEGORIES[category];
  if (exempt && !reason && !reasonCode)
    faults.add(
      `${rules}-10`,
      path,
      'gives no reason for the exemption',
      "Write { category: 'exempt', reason: '…' }.",
    );
  const other = band.sources.find((source) => source.reasonCode && source.reasonCode !== reasonCode);
  if (other) {
    const hint = 'An invoice has one code for each category. Give the reasons as text, which is joined.';
    faults.add(`${rules}-01`, other.path, `has another reasonCode than ${reasonCode}`, hint);
  }
  if (category === 'not-subject' && bands.length > 1)
    faults.add(
      'BR-O-11',
      path,
      "is 'not-subject' beside other categories",
      'Bill it on an invoice of its own.',
    );
  // The official rule rounds the rate to a whole number before it asks whether it is 0.
  if (rate.sign > 0 && rate.compare(HALF) < 0 && band.vat.abs().compare(HALF) >= 0)
    faults.add(
      'BR-CO-17',
      path,
      `is ${rate}%, which validators take for 0`,
      'Rates are in per cent: 19, not 0.19.',
    );
}

/** What a category asks of the parties and the delivery. */
function checkCategory({ category }: Band, data: InvoiceData, sums: Sums, faults: Faults): void {
  const { seller, buyer, taxRepresentative, delivery, period } = data;
  const { rules } = CATEGORIES[category];
  const onLine = sums.lines.some(({ vat }) => vat?.category === category);
  const onDiscount = data.discounts.some(({ vat }) => vat?.category === category);
  const partyRule = `${rules}-0${onLine ? 2 : onDiscount ? 3 : 4}`;
  const need = (rule: string, path: string, found: unknown, instead = ''): void => {
    if (!found) faults.add(rule, path, 'is missing', `The VAT category '${category}' needs it${instead}.`);
  };

  if (category === 'not-subject') {
    for (const [name, party] of Object.entries({ seller, buyer, taxRepresentative })) {
      if (party?.vatId)
        faults.add(
          partyRule,
          `${name}.vatId`,
          "is given on an invoice that is 'not-subject' to VAT",
          'Leave it out.',
        );
    }
    return;
  }
  const sellerId = seller.vatId ?? taxRepresentative?.vatId;
  if (category === 'intra-community' || category === 'export') need(partyRule, 'seller.vatId', sellerId);
  else need(partyRule, 'seller.vatId', sellerId ?? seller.taxNumber, ', or seller.taxNumber');
  if (category === 'reverse-charge')
    need(partyRule, 'buyer.vatId', buyer.vatId ?? buyer.legalId, ', or buyer.legalId');
  if (category === 'intra-community') {
    need(partyRule, 'buyer.vatId', buyer.vatId);
    need('BR-IC-11', 'delivery.date', delivery?.date ?? period, ', or a period');
    need('BR-IC-12', 'delivery.address', delivery?.address);
  }
}

function checkParties(
  { seller, buyer, payee, taxRepresentative, delivery }: InvoiceData,
  faults: Faults,
): void {
  if (!seller.id && !seller.legalId && !seller.vatId)
    faults.add('BR-CO-26', 'seller.id', 'is missing', 'The seller needs an id, a legalId or a vatId.');
  for (const [name, party] of Object.entries({ seller, buyer, taxRepresentative, delivery })) {
    if ((party?.address?.street.length ?? 0) > 3)
      faults.add(undefined, `${name}.address.street`, 'has more than three lines', 'Join some of them.');
  }
  for (const [rule, name, address] of [
    ['BR-62', 'seller', seller.electronicAddress],
    ['BR-63', 'buyer', buyer.electronicAddress],
  ] as const) {
    if (address && !address.scheme && !address.id.includes('@'))
      faults.add(
        rule,
        `${name}.electronicAddress.scheme`,
        'is missing',
        'Give { id, scheme }, or an e-mail address.',
      );
  }
  const same = (name: 'id' | 'legalId'): boolean => !!seller[name] && seller[name].id === payee?.[name]?.id;
  if (payee && (payee.name === seller.name || same('id') || same('legalId')))
    faults.add(
      'BR-17',
      'payee',
      "has the seller's name or identifier",
      'Name a payee only if it is someone else.',
    );
}

function checkPayment(data: InvoiceData, { due }: Sums, faults: Faults): void {
  const { payment, dueDate, accountingVat, currency = 'EUR' } = data;
  if (due.sign > 0 && !dueDate && !payment?.terms)
    faults.add('BR-CO-25', 'dueDate', `is missing, and ${due} is due`, 'Give a dueDate or payment.terms.');
  if (accountingVat?.currency === currency)
    faults.add(
      'BR-53',
      'accountingVat.currency',
      "is the invoice's own currency",
      'Leave accountingVat out.',
    );
  if (!payment) return;
  const { method, iban, account, accountName, bic } = payment;
  const isTransfer = method === '30' || method === '58';
  if ((isTransfer || accountName || bic) && !iban && !account)
    faults.add(
      isTransfer ? 'BR-61' : 'BR-50',
      'payment.iban',
      'is missing',
      'Give an iban, or else an account.',
    );
  if (iban && account)
    faults.add('BR-CO-27', 'payment.account', 'stands beside an iban', 'Give one of the two.');
}
