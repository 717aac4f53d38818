import { QuoinError, quote } from '../../pdf/base/errors.js';
import { Decimal, withoutNoise } from '../decimal.js';
import type { ColumnSpec } from './options.js';

/** One column's total so far. Immutable, so that each row can keep its own. */
export interface Tally {
  readonly count: number;
  readonly amount: Decimal | undefined;
  readonly reduced: unknown;
}

type TotalSpec = NonNullable<ColumnSpec['total']>;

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
  const added = Decimal.from(value);
  if (!added) {
    const hint =
      "Give the column numbers, and show them with `format`; or use total: 'count'. For a CSV column with currency signs, add --number-columns.";
    throw new QuoinError('bad-total', `The ${total} cannot take in ${quote(value)}, in ${where()}.`, hint);
  }
  if (!tally.amount) return { count, amount: added, reduced: undefined };
  const { amount } = tally;
  if (total === 'sum' || total === 'average')
    return { count, amount: amount.plus(added), reduced: undefined };
  const kept = added.compare(amount) === (total === 'min' ? -1 : 1) ? added : amount;
  return { count, amount: kept.round(Math.max(added.scale, amount.scale)), reduced: undefined };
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
  const exact = amount.toString();
  if (total !== 'average') return format ? format(Number(exact)) : exact;
  const average = withoutNoise(Number(exact) / count);
  return format ? format(average) : Number(average.toFixed(Math.min(100, amount.scale + 2)));
}
