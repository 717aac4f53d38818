import { BoundedCache } from '../../pdf/base/bounded-cache.js';
import { messageOf, QuoinError, quote } from '../../pdf/base/errors.js';
import { suggest } from '../../pdf/base/suggest.js';
import { DATES, isCalendarDate } from '../data/spellings.js';

export interface FormatSettings {
  readonly locale?: string;
  readonly currency?: string;
  readonly timeZone?: string;
}

const DATE_STYLES: Readonly<Record<string, Intl.DateTimeFormatOptions>> = {
  short: { year: 'numeric', month: '2-digit', day: '2-digit' },
  medium: { dateStyle: 'medium' },
  long: { dateStyle: 'long' },
  full: { dateStyle: 'full' },
  month: { year: 'numeric', month: 'long' },
  year: { year: 'numeric' },
  time: { timeStyle: 'short' },
  datetime: { dateStyle: 'medium', timeStyle: 'short' },
  iso: { year: 'numeric', month: '2-digit', day: '2-digit' },
};
const ISO_DATE = /^(\d{4})-(\d\d)(?:-(\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|[+-]\d\d:?\d\d)?)?)?$/;
const MOST_CACHED = 200;

/** Making a formatter costs as much as a hundred uses of it, so documents share them. */
const cache = new BoundedCache<string, Intl.NumberFormat | Intl.DateTimeFormat>(MOST_CACHED);

function cached<T extends Intl.NumberFormat | Intl.DateTimeFormat>(
  key: string,
  locale: string,
  make: () => T,
): T {
  try {
    return cache.get(key, () => {
      // Left alone, Intl falls back on the machine's own locale.
      if (Intl.NumberFormat.supportedLocalesOf(locale).length === 0)
        throw new Error(`${quote(locale)} is not a known locale`);
      return make();
    }) as T;
  } catch (cause) {
    const hint = 'A locale is like de-DE, a currency like EUR, and a time zone like Europe/Berlin.';
    throw new QuoinError('bad-format', `The value cannot be formatted: ${messageOf(cause)}.`, hint, {
      cause,
    });
  }
}

/** Text counts only in the one spelling that means the same everywhere. */
export function toNumber(value: unknown): number {
  if (typeof value === 'number' && Number.isFinite(value)) return value;
  if (
    typeof value === 'bigint' ||
    (typeof value === 'string' && /^\s*[+-]?(\d+(\.\d+)?|\.\d+)\s*$/.test(value))
  )
    return Number(value);
  const hint =
    value === null
      ? 'The field is empty. Add | default: 0 if that means zero.'
      : 'Give digits with a decimal point, and no currency sign or unit. For a CSV column with currency or percent signs, add --number-columns.';
  throw new QuoinError('bad-number', `${quote(value)} is not a number.`, hint);
}

/** 31/01/2026 can be only one date, and 03/04/2026 is left as it is. */
function inOneWay(text: string): string {
  const [a, b] = DATES.ways.map((way) => DATES.read(text, way));
  return a && b && a !== b ? text : (a ?? b ?? text);
}

/** A date or a time with no offset is the same on every wall, so it is held and shown in UTC. */
export function toDate(value: unknown): { date: Date; zoned: boolean } {
  if (value instanceof Date && !Number.isNaN(value.getTime())) return { date: value, zoned: true };
  if (value === 'now' || value === 'today') return { date: new Date(), zoned: true };
  const [, year, month, day = '01', time = '00:00', offset] =
    (typeof value === 'string' && ISO_DATE.exec(inOneWay(value.trim()))) || [];
  const date = new Date(`${year}-${month}-${day}T${time}${offset ?? 'Z'}`);
  if (isCalendarDate(Number(year), Number(month), Number(day)) && !Number.isNaN(date.getTime()))
    return { date, zoned: offset !== undefined };
  const hint =
    'Write it as 2026-04-03. A CSV file may also have 03/04/2026, with four digits for the year; --date-order says which comes first.';
  throw new QuoinError('bad-date', `${quote(value)} is not a date that can be read in only one way.`, hint);
}

/** Money, numbers and dates in one document's locale. Nothing depends on the machine's. */
export class Formats {
  readonly #locale: string;

  constructor(private readonly settings: FormatSettings) {
    this.#locale = settings.locale ?? 'en';
  }

  number(
    value: unknown,
    style: 'decimal' | 'percent' | 'currency',
    digits?: number,
    currency = this.settings.currency,
  ): string {
    if (style === 'currency' && !currency)
      throw new QuoinError(
        'bad-format',
        'No currency is given for money.',
        "Put `currency: EUR` at the top of the template, or write money: 'EUR'.",
      );
    const format = cached(
      `${this.#locale} ${style} ${digits} ${currency}`,
      this.#locale,
      () =>
        new Intl.NumberFormat(this.#locale, {
          style,
          currency,
          signDisplay: 'negative',
          minimumFractionDigits: digits,
          maximumFractionDigits: digits ?? { decimal: 15, percent: 2, currency: undefined }[style],
        }),
    );
    return withCommonSpaces(format.format(toNumber(value)));
  }

  date(value: unknown, style: string): string {
    if (!Object.hasOwn(DATE_STYLES, style))
      throw new QuoinError(
        'bad-format',
        `${quote(style)} is not a style of date.`,
        suggest(style, Object.keys(DATE_STYLES)),
      );
    const { date, zoned } = toDate(value);
    const timeZone = (zoned && this.settings.timeZone) || 'UTC';
    const locale = style === 'iso' ? 'sv-SE' : this.#locale;
    const format = cached(
      `${locale} ${style} ${timeZone}`,
      locale,
      () => new Intl.DateTimeFormat(locale, { ...DATE_STYLES[style], timeZone }),
    );
    return withCommonSpaces(format.format(date));
  }
}

/** Many fonts, the standard ones among them, lack the narrow no-break space. */
function withCommonSpaces(text: string): string {
  return text.replaceAll('\u202f', '\u00a0');
}
