import { QuoinError, quote } from '../../pdf/base/errors.js';
import type { ColumnSpec } from './options.js';

/** `units` × 10^-`scale`, exactly. */
interface Decimal {
  readonly units: bigint;
  readonly scale: number;
}

/** One column's total so far. Immutable, so that each row can keep its own. */
export interface Tally {
  readonly count: number;
  readonly amount: Decimal | undefined;
  readonly reduced: unknown;
}

type TotalSpec = NonNullable<ColumnSpec['total']>;

/** A double holds 15 decimal digits faithfully; what follows them is the noise in 1.1 × 3. */
export function withoutNoise(value: number): number {
  return Number.isInteger(value) ? value : Number(value.toPrecision(15));
}

function toDecimal(value: unknown): Decimal | undefined {
  const written =
    typeof value === 'number'
      ? String(withoutNoise(value))
      : typeof value === 'object' || typeof value === 'string' || typeof value === 'bigint'
        ? String(value)
        : '';
  const match = /^\s*([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,3}))?\s*$/i.exec(written);
  if (!match) return undefined;
  const [, sign, whole, fraction = '', exponent = '0'] = match;
  const decimal = { units: BigInt(sign + whole + fraction), scale: fraction.length - Number(exponent) };
  return rescale(decimal, Math.max(0, decimal.scale));
}

function rescale(decimal: Decimal, scale: number): Decimal {
  return scale === decimal.scale
    ? decimal
    : { units: decimal.units * 10n ** BigInt(scale - decimal.scale), scale };
}

function write({ units, scale }: Decimal): string {
  const digits = (units < 0n ? -units : units).toString().padStart(scale + 1, '0');
  return (
    (units < 0n ? '-' : '') + (scale > 0 ? `${digits.slice(0, -scale)}.${digits.slice(-scale)}` : digits)
  );
}

export function emptyTally(total: TotalSpec): Tally {
  return { count: 0, amount: undefined, reduced: typeof total === 'object' ? total.initial : undefined };
}

/** Empty cells count for nothing. */
export function addToTally(
  tally: Tally,
  total: TotalSpec,
  value: unknown,
  row: unknown,
  where: () => string,
): Tally {
  if (value === null || value === undefined || value === '') return tally;
  const count = tally.count + 1;
  if (typeof total === 'object')
    return { count, amount: undefined, reduced: total.reduce(tally.reduced, value, row) };
  if (total === 'count') return { ...tally, count };
  const added = toDecimal(value);
  if (!added) {
    const hint = "Give the column numbers, and show them with `format`; or use total: 'count'.";
    throw new QuoinError('bad-total', `The ${total} cannot take in ${quote(value)}, in ${where()}.`, hint);
  }
  if (!tally.amount) return { count, amount: added, reduced: undefined };
  const scale = Math.max(added.scale, tally.amount.scale);
  const [a, b] = [rescale(tally.amount, scale).units, rescale(added, scale).units];
  const replaces = total === 'min' ? b < a : b > a;
  const units = total === 'sum' || total === 'average' ? a + b : replaces ? b : a;
  return { count, amount: { units, scale }, reduced: undefined };
}

/** What the total's cell shows. A count is no amount, so the column's format does not apply to it. */
export function showTally(
  { count, amount, reduced }: Tally,
  total: TotalSpec,
  format: ColumnSpec['format'],
): unknown {
  if (total === 'count') return count;
  if (typeof total === 'object') return format ? format(reduced) : reduced;
  if (!amount) return total === 'sum' ? (format?.(0) ?? 0) : undefined;
  const exact = write(amount);
  if (total !== 'average') return format ? format(Number(exact)) : exact;
  const average = withoutNoise(Number(exact) / count);
  return format ? format(average) : Number(average.toFixed(Math.min(100, amount.scale + 2)));
}
