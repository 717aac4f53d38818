import { QuoinError, quote } from '../../pdf/base/errors.js';
import { withoutNoise } from '../decimal.js';
import { type Formats, toDate, toNumber } from './formats.js';
import { readPath } from './scope.js';

type Filter = (formats: Formats, value: unknown, ...args: unknown[]) => unknown;

/** Liquid's own filters that have no effects, evaluate no text and do not depend on the machine. */
export const STANDARD_FILTERS =
  `append prepend upcase downcase capitalize strip lstrip rstrip strip_newlines remove
  remove_first replace replace_first truncate truncatewords split slice url_encode default size first last join
  map where reject find sort sort_natural reverse uniq compact concat group_by`.split(/\s+/);

const DAY = 86_400_000;

function decimalsOf(value: number): number {
  const [digits, exponent] = value.toExponential().split('e');
  return Math.min(100, Math.max(0, (digits.split('.')[1]?.length ?? 0) - Number(exponent)));
}

/** A sum has no more decimal places than its terms; the rest is binary noise. */
function add(a: number, b: number): number {
  return Number((a + b).toFixed(Math.max(decimalsOf(a), decimalsOf(b))));
}

/** Halves go away from zero, in decimal: 1.005 gives 1.01. */
function round(value: number, digits = 0): number {
  const scale = 10 ** digits;
  return (Math.sign(value) * Math.round(withoutNoise(Math.abs(value) * scale))) / scale;
}

function divisor(value: number): number {
  if (value !== 0) return value;
  throw new QuoinError('bad-number', 'A number is divided by zero.', 'Test the divisor first, with `if`.');
}

const isEmpty = (value: unknown): boolean => value === null || value === undefined || value === '';
const optional = (value: unknown): number | undefined => (value === undefined ? undefined : toNumber(value));

const unary =
  (work: (a: number) => number): Filter =>
  (_, a) =>
    work(toNumber(a));
const binary =
  (work: (a: number, b: number) => number): Filter =>
  (_, a, b) =>
    work(toNumber(a), toNumber(b));
/** An empty cell stays empty. */
const format =
  (show: Filter): Filter =>
  (formats, value, ...args) =>
    isEmpty(value) ? '' : show(formats, value, ...args);

/** The numbers of a list; with fields, the product of those in each item. Empty ones are left out. */
function numbersOf(list: unknown, fields: readonly unknown[]): number[] {
  if (!Array.isArray(list))
    throw new QuoinError('bad-value', `${quote(list)} is not a list.`, "Write items | sum: 'amount'.");
  const paths = fields.map((field) => String(field).split('.'));
  return list
    .map((item) => (paths.length > 0 ? paths.map((path) => readPath(item, path)) : [item]))
    .filter((factors) => !factors.every(isEmpty))
    .map((factors) => factors.map(toNumber).reduce((a, b) => withoutNoise(a * b)));
}

const aggregate =
  (work: (numbers: number[]) => number, ofNone: number | null = null): Filter =>
  (_, list, ...fields) => {
    const numbers = numbersOf(list, fields);
    return numbers.length > 0 ? work(numbers) : ofNone;
  };

/** Liquid's arithmetic takes text that is no number for 0. These refuse it, and keep decimals exact. */
export const FILTERS: Readonly<Record<string, Filter>> = {
  plus: binary(add),
  minus: binary((a, b) => add(a, -b)),
  times: binary((a, b) => withoutNoise(a * b)),
  divided_by: binary((a, b) => withoutNoise(a / divisor(b))),
  modulo: binary((a, b) => withoutNoise(a - b * Math.floor(a / divisor(b)))),
  at_least: binary(Math.max),
  at_most: binary(Math.min),
  abs: unary(Math.abs),
  ceil: unary(Math.ceil),
  floor: unary(Math.floor),
  round: (_, value, digits) => round(toNumber(value), optional(digits)),
  sum: aggregate((numbers) => numbers.reduce(add), 0),
  average: aggregate((numbers) => withoutNoise(numbers.reduce(add) / numbers.length)),
  min: aggregate((numbers) => numbers.reduce((a, b) => Math.min(a, b))),
  max: aggregate((numbers) => numbers.reduce((a, b) => Math.max(a, b))),
  money: format((formats, value, ...args) =>
    formats.number(
      value,
      'currency',
      args.find((arg) => typeof arg === 'number'),
      args.find((arg) => typeof arg === 'string'),
    ),
  ),
  number: format((formats, value, digits) => formats.number(value, 'decimal', optional(digits))),
  percent: format((formats, value, digits) => formats.number(value, 'percent', optional(digits))),
  date: format((formats, value, style = 'long') => formats.date(value, String(style))),
  add_days(_, value, days) {
    const { date, zoned } = toDate(value);
    const later = new Date(date.getTime() + toNumber(days) * DAY);
    return zoned ? later : later.toISOString().replace(/(T00:00:00\.000)?Z$/, '');
  },
};
