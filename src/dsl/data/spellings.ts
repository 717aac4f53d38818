import type { DateOrder, DecimalMark } from './options.js';

/** A kind of value that people write in two ways, where some texts are valid in both. */
export interface Spelling<Way extends string> {
  readonly ways: readonly [Way, Way];
  /** The text in its standard form, if it is valid in this way of writing. */
  read(text: string, way: Way): string | undefined;
  /** For messages. */
  readonly noun: string;
  readonly hint: string;
}

const SPACES = " '’\\u00a0\\u202f\\u2009";
const numberPattern = (group: string, mark: string): RegExp =>
  new RegExp(
    `^([-−]?)(0|[1-9]\\d*|[1-9]\\d{0,2}(?:[${group}${SPACES}]\\d{3})+|[1-9]\\d?(?:${group}\\d\\d)+${group}\\d{3}|(?=${mark}))(?:${mark}(\\d+))?([eE][+-]\\d\\d?)?$`,
  );
const NUMBER_PATTERNS = { point: numberPattern(',', '\\.'), comma: numberPattern('\\.', ',') };
/** A double keeps this many digits. A longer whole number is an identifier. */
const MOST_DIGITS = 15;

/** Accountants' (20.00) and 20.00-, and full-width digits, in their common form. */
function respelled(text: string): string {
  return text
    .replace(/^\((\d.*)\)$|^(\d.*)-$/, '-$1$2')
    .replace(/[，－．０-９]/g, (wide) => wide.normalize('NFKC'));
}

export const NUMBERS: Spelling<DecimalMark> = {
  ways: ['point', 'comma'],
  read(text, way) {
    const match = NUMBER_PATTERNS[way].exec(text) ?? NUMBER_PATTERNS[way].exec(respelled(text));
    if (!match) return undefined;
    const [, sign, grouped, fraction, exponent = ''] = match;
    const whole = grouped.replace(/\D/g, '') || '0';
    if (whole.length > MOST_DIGITS) return undefined;
    return `${sign && '-'}${whole}${fraction ? `.${fraction}` : ''}${exponent}`;
  },
  noun: 'numbers',
  hint: 'Say which the decimal mark is: --decimal point or --decimal comma (the `decimal` option). --text-columns keeps a column as it is written.',
};

/** Letters count only where spreadsheets write them, as 12 kg and A4 are not amounts. */
const UNIT =
  /\s*(?:[A-Z]{0,2}\p{Sc}|%|\b(?:CHF|EUR|USD|GBP|PLN|SEK|NOK|DKK|CZK|kr\.?|Ft)(?!\p{L})|zł|Kč)\s*/u;

/** Numbers as a spreadsheet saves cells that are formatted as money or as percentages. */
export const AMOUNTS: Spelling<DecimalMark> = {
  ...NUMBERS,
  read(text, way) {
    const number = NUMBERS.read(text.replace(UNIT, '').replace(/^\+/, ''), way);
    if (number === undefined || !text.includes('%')) return number;
    // Moving the point is exact, and dividing by 100 is not.
    const [digits, exponent = 0] = number.split(/e/i);
    return String(Number(`${digits}e${Number(exponent) - 2}`));
  },
};

const YEAR_FIRST = /^(\d{4})([-/.])(\d\d?)\2(\d\d?)([ T]\d\d?:\d\d.*)?$/;
const YEAR_LAST = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4})(,? \d\d?:\d\d.*)?$/;

export const DATES: Spelling<DateOrder> = {
  ways: ['dmy', 'mdy'],
  read(text, way) {
    const first = YEAR_FIRST.exec(text);
    if (first) return isoDate(first[1], first[3], first[4], first[5]);
    const last = YEAR_LAST.exec(text);
    if (!last) return undefined;
    // No country writes the month first with full stops.
    const dayFirst = way === 'dmy' || last[2] === '.';
    return isoDate(last[4], last[dayFirst ? 3 : 1], last[dayFirst ? 1 : 3], last[5]);
  },
  noun: 'dates',
  hint: 'Say which comes first: --date-order dmy or --date-order mdy (the `dateOrder` option). --text-columns keeps a column as it is written.',
};

export function isCalendarDate(year: number, month: number, day: number): boolean {
  const date = new Date(Date.UTC(year, month - 1, day));
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
}

function isoDate(year: string, month: string, day: string, time = ''): string | undefined {
  if (!isCalendarDate(Number(year), Number(month), Number(day))) return undefined;
  const clock = time
    .replace(/^,/, '')
    .replace(
      /^ (\d\d?)(:[\d:]+)\s*([ap])m$/i,
      (_, hour, rest, half) => ` ${(Number(hour) % 12) + (/p/i.test(half) ? 12 : 0)}${rest}`,
    )
    .replace(/^ (\d):/, ' 0$1:');
  return `${year}-${month.padStart(2, '0')}-${day.padStart(2, '0')}${clock}`;
}
