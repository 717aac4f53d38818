import { scaleLinear, scaleUtc } from 'd3-scale';
import { dateFormat, numberFormat } from './words.js';

export interface Tick {
  readonly value: number;
  readonly label: string;
}

/** The ends of an axis, and its ticks. */
export interface Graduation {
  readonly domain: readonly [number, number];
  readonly ticks: readonly Tick[];
}

interface NumberAxisOptions {
  readonly lang: string | undefined;
  readonly format?: (value: number) => string;
  readonly min?: number;
  readonly max?: number;
  /** Whether the ends stay at the data's, and are not rounded outwards. */
  readonly tight?: boolean;
}

const DAY = 86_400_000;

export function extentOf(values: readonly number[]): [number, number] {
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

/** About `count` round ticks over `values`. Whole numbers get whole ticks. */
export function numberAxis(values: readonly number[], count: number, options: NumberAxisOptions): Graduation {
  const { lang, min, max } = options;
  const [least, most] = extentOf(values);
  let [from, to] = [min ?? least, max ?? most];
  if (!(to - from > Math.abs(to) * 1e-12)) {
    const tenth = Math.abs(min ?? max ?? to) / 10;
    const reach = Number.isInteger(to) || tenth === 0 ? Math.max(1, tenth) : tenth;
    [from, to] =
      min !== undefined || (max === undefined && from === 0)
        ? [from, from + reach]
        : [to - reach, max ?? to + reach];
  }
  const wanted = values.every(Number.isInteger) ? Math.max(1, Math.min(count, to - from)) : count;
  const [niceFrom, niceTo] = options.tight
    ? [from, to]
    : scaleLinear([from, to], [0, 1]).nice(wanted).domain();
  const domain = [min ?? niceFrom, max ?? niceTo] as const;
  const ticks = scaleLinear(domain, [0, 1]).ticks(wanted);
  const format =
    options.format ?? tickFormat(ticks.length > 1 ? ticks[1] - ticks[0] : to - from, domain, lang);
  return { domain, ticks: ticks.map((value) => ({ value, label: format(value) })) };
}

function tickFormat(
  step: number,
  [from, to]: Graduation['domain'],
  lang: string | undefined,
): (value: number) => string {
  const largest = Math.max(Math.abs(from), Math.abs(to));
  const decimals = Math.max(0, -Math.floor(Math.log10(step) + 1e-9));
  if (largest >= 1e15 || decimals > 8)
    return numberFormat(lang, { notation: 'scientific', maximumSignificantDigits: 15 });
  if (largest >= 1e6 && step >= largest / 1000)
    return numberFormat(lang, { notation: 'compact', maximumSignificantDigits: 5 });
  // Years have no separator.
  const useGrouping = !(from >= 1000 && to < 2500);
  return numberFormat(lang, {
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals,
    useGrouping,
  });
}

/** About `count` ticks at round dates, each in the words that its distance from the next calls for. */
export function timeAxis(
  times: readonly number[],
  count: number,
  { lang, format }: NumberAxisOptions,
): Graduation {
  const [first, last] = extentOf(times);
  const domain = first === last ? ([first - DAY, last + DAY] as const) : ([first, last] as const);
  const wholeDays = times.every((time) => time % DAY === 0);
  const wanted = wholeDays ? Math.min(count, (domain[1] - domain[0]) / DAY) : count;
  const ticks = scaleUtc(domain, [0, 1]).ticks(wanted).map(Number);
  const step = (domain[1] - domain[0]) / Math.max(1, ticks.length - 1);
  const onFirst =
    ticks.every((tick) => tick % DAY === 0 && new Date(tick).getUTCDate() === 1) && step > 27 * DAY;
  const yearly = onFirst && ticks.every((tick) => new Date(tick).getUTCMonth() === 0);
  const day = dateFormat(
    lang,
    yearly
      ? { year: 'numeric' }
      : onFirst
        ? { month: 'short', year: 'numeric' }
        : { day: 'numeric', month: 'short' },
  );
  const clock = dateFormat(lang, { timeStyle: step < 60_000 ? 'medium' : 'short' });
  const words = format ?? ((time: number): string => (time % DAY === 0 ? day : clock)(time));
  return { domain, ticks: ticks.map((value) => ({ value, label: words(value) })) };
}
