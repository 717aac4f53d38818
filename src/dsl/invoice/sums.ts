// Every amount of an invoice, computed once for the page and the XML (EN 16931-1, 6.4.2).
import { Decimal } from '../decimal.js';
import type { AdjustmentData, InvoiceData, LineData } from './read.js';
import { keyOf, type Tax } from './vat.js';

export interface Adjusted extends AdjustmentData {
  readonly isCharge: boolean;
  readonly amount: Decimal;
  /** On the invoice as a whole; a line's adjustments go with the line's. */
  readonly vat?: Tax;
}

export interface PricedLine extends LineData {
  readonly id: string;
  readonly quantity: Decimal;
  readonly adjustments: readonly Adjusted[];
  readonly net: Decimal;
}

/** A row of the VAT breakdown. */
export interface Band extends Tax {
  /** Every place that names its category and rate. */
  readonly sources: readonly Tax[];
  readonly net: Decimal;
  readonly vat: Decimal;
}

export interface Sums {
  readonly lines: readonly PricedLine[];
  readonly adjustments: readonly Adjusted[];
  readonly bands: readonly Band[];
  readonly subtotal: Decimal;
  readonly discounts: Decimal;
  readonly charges: Decimal;
  readonly net: Decimal;
  readonly vat: Decimal;
  readonly total: Decimal;
  readonly due: Decimal;
}

interface Taxable {
  readonly vat?: Tax;
  readonly net: Decimal;
}

const ZERO = new Decimal(0n, 2);
const ONE = new Decimal(1n);
const HUNDRED = new Decimal(100n);

const sum = (amounts: readonly Decimal[]): Decimal => amounts.reduce((total, each) => total.plus(each), ZERO);
const percentOf = (base: Decimal, percent: Decimal): Decimal => base.times(percent).dividedBy(HUNDRED, 2);

export const signed = ({ isCharge, amount }: Adjusted): Decimal => (isCharge ? amount : amount.negated());

/** It also takes an invoice with faults, so that the rules on totals can add theirs to the list. */
export function sumsOf(data: InvoiceData): Sums {
  const lines = data.lines.map((line, index) => priced({ ...line, vat: line.vat ?? data.vat }, index));
  const ofLines = bandsOf(lines);
  const discounts = data.discounts.flatMap((each) => spread(each, false, ofLines));
  const charges = data.charges.flatMap((each) => spread(each, true, ofLines));
  const adjustments = [...discounts, ...charges];
  const bands = bandsOf([...lines, ...adjustments.map((each) => ({ vat: each.vat, net: signed(each) }))]);

  const subtotal = sum(lines.map(({ net }) => net));
  const net = subtotal.plus(sum(adjustments.map(signed)));
  const vat = sum(bands.map((band) => band.vat));
  const total = net.plus(vat);
  return {
    lines,
    adjustments,
    bands,
    subtotal,
    discounts: sum(discounts.map(({ amount }) => amount)),
    charges: sum(charges.map(({ amount }) => amount)),
    net,
    vat,
    total,
    due: total.minus(data.paid ?? ZERO).plus(data.rounding ?? ZERO),
  };
}

function priced(line: LineData, index: number): PricedLine {
  const { id = `${index + 1}`, quantity = ONE, per } = line;
  const gross = quantity.times(line.price).dividedBy(per?.sign ? per : ONE, 2);
  const adjustments = [
    ...line.discounts.map((each) => applied(each, false, gross)),
    ...line.charges.map((each) => applied(each, true, gross)),
  ];
  return { ...line, id, quantity, adjustments, net: gross.plus(sum(adjustments.map(signed))) };
}

function applied(given: AdjustmentData, isCharge: boolean, usualBase: Decimal): Adjusted {
  const { percent, base = usualBase, amount = ZERO } = given;
  return percent
    ? { ...given, isCharge, base, amount: percentOf(base, percent) }
    : { ...given, isCharge, amount };
}

/** The standard gives each adjustment one rate, so one that names none becomes one for each rate of the lines. */
function spread(
  given: InvoiceData['discounts'][number],
  isCharge: boolean,
  bands: readonly Band[],
): Adjusted[] {
  const { vat, percent } = given;
  const subtotal = sum(bands.map(({ net }) => net));
  if (vat)
    return [applied(given, isCharge, bands.find((band) => keyOf(band) === keyOf(vat))?.net ?? subtotal)];
  const bearers = bands.length > 1 ? bands.filter(({ net }) => net.sign !== 0) : bands;
  const whole = percent ? (given.base ?? subtotal) : (given.amount ?? ZERO);
  let [covered, shared] = [ZERO, ZERO];
  return bearers.map((band) => {
    // Rounding the running sum makes the shares add up to the whole.
    covered = covered.plus(band.net);
    const upToHere = subtotal.sign === 0 ? whole : whole.times(covered).dividedBy(subtotal, 2);
    const share = percent && !given.base ? band.net : upToHere.minus(shared);
    shared = upToHere;
    return {
      ...applied({ ...given, amount: share, base: undefined }, isCharge, share),
      vat: band.sources[0],
    };
  });
}

/** VAT is rounded once for each rate, never for each line (BR-CO-17). */
function bandsOf(amounts: readonly Taxable[]): Band[] {
  const groups = new Map<string, { sources: Set<Tax>; net: Decimal }>();
  for (const { vat, net } of amounts) {
    if (!vat) continue;
    const group = groups.get(keyOf(vat)) ?? { sources: new Set(), net: ZERO };
    groups.set(keyOf(vat), { sources: group.sources.add(vat), net: group.net.plus(net) });
  }
  return Array.from(groups.values(), (group): Band => {
    const sources = [...group.sources];
    const reasons = new Set(sources.flatMap(({ reason }) => reason ?? []));
    return {
      ...sources[0],
      sources,
      reason: [...reasons].join('; ') || undefined,
      reasonCode: sources.find(({ reasonCode }) => reasonCode)?.reasonCode,
      net: group.net,
      vat: percentOf(group.net, sources[0].rate),
    };
  }).sort((a, b) => b.rate.compare(a.rate));
}
