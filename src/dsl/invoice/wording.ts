import type { Decimal } from '../decimal.js';
import { ENGLISH, type InvoiceLabels } from './labels.js';
import type { AddressData, PeriodData } from './read.js';
import { FRENCH, GERMAN } from './translations.js';
import type { InvoiceType } from './types.js';
import { CATEGORIES, type Tax } from './vat.js';

const SYMBOLS: InvoiceLabels['units'] = {
  C62: '',
  GRM: 'g',
  KGM: 'kg',
  TNE: 't',
  MTR: 'm',
  KMT: 'km',
  MTK: 'm²',
  MTQ: 'm³',
  LTR: 'l',
  KWH: 'kWh',
};
const POSTCODE_LAST = ['AU', 'CA', 'GB', 'IE', 'IN', 'NZ', 'US'];

/** The labels of a language, or else the English ones, under the user's own. */
export function labelsFor(lang: string, own: Partial<InvoiceLabels> = {}): InvoiceLabels {
  const { language } = new Intl.Locale(lang);
  const shipped = language === 'de' ? GERMAN : language === 'fr' ? FRENCH : ENGLISH;
  return { ...shipped, ...own, units: { ...SYMBOLS, ...shipped.units, ...own.units } };
}

export const fill = (label: string, values: Readonly<Record<string, string | number>>): string =>
  label.replace(/\{(\w+)\}/g, (whole, name: string) =>
    Object.hasOwn(values, name) ? `${values[name]}` : whole,
  );

type CamelCase<Name> = Name extends `${infer Head}-${infer Tail}` ? `${Head}${Capitalize<Tail>}` : Name;

export const camelCase = <Name extends string>(name: Name): CamelCase<Name> =>
  name.replace(/-(.)/, (_, letter: string) => letter.toUpperCase()) as CamelCase<Name>;

/** Puts an invoice's values into the words and figures of a locale. `Intl` gets strings, so no digit is lost. */
export class Wording {
  readonly #money: Intl.NumberFormat;
  readonly #price: Intl.NumberFormat;
  readonly #number: Intl.NumberFormat;
  readonly #percent: Intl.NumberFormat;
  readonly #date: Intl.DateTimeFormat;
  readonly #plurals: Intl.PluralRules;

  constructor(
    readonly labels: InvoiceLabels,
    private readonly lang: string,
    private readonly locale: string,
    currency: string,
  ) {
    const exact = { maximumFractionDigits: 20 };
    this.#money = moneyFormat(locale, currency);
    this.#price = new Intl.NumberFormat(locale, { style: 'currency', currency, ...exact });
    this.#number = new Intl.NumberFormat(locale, exact);
    this.#percent = new Intl.NumberFormat(locale, { style: 'unit', unit: 'percent', ...exact });
    this.#date = new Intl.DateTimeFormat(locale, { dateStyle: 'medium', timeZone: 'UTC' });
    this.#plurals = new Intl.PluralRules(lang);
  }

  title(type: InvoiceType): string {
    return this.labels[camelCase(type)];
  }

  money(amount: Decimal | number | string, currency?: string): string {
    const format = currency ? moneyFormat(this.locale, currency) : this.#money;
    return withMinus(format.format(`${amount}` as `${number}`));
  }

  price(price: Decimal): string {
    return this.#price.format(price.toString());
  }

  percent(rate: Decimal): string {
    return withMinus(this.#percent.format(rate.toString()));
  }

  quantity(quantity: Decimal, unit = 'C62'): string {
    const names = this.labels.units[unit] ?? unit;
    const isOne = this.#plurals.select(Number(quantity.toString())) === 'one';
    const name = typeof names === 'string' ? names : names[isOne ? 0 : 1];
    return withMinus(this.#number.format(quantity.toString())) + (name && `\u00a0${name}`);
  }

  /** The rate, or the short name of a category that has none. */
  rate({ category, rate }: Tax): string {
    const isRated =
      category === 'standard' || category === 'zero' || category === 'igic' || category === 'ipsi';
    return isRated ? this.percent(rate) : this.labels[camelCase(category)];
  }

  /** The same with the name of the tax: "VAT 19%". */
  tax(tax: Tax): string {
    const { category } = tax;
    if (CATEGORIES[category].exempt) return this.rate(tax);
    const name = category === 'igic' || category === 'ipsi' ? category.toUpperCase() : this.labels.vat;
    return `${name}\u00a0${this.rate(tax)}`;
  }

  date(day: string | undefined): string | undefined {
    return day && this.#date.format(new Date(day));
  }

  period(period: PeriodData): string | undefined {
    const [start, end] = [this.date(period?.start), this.date(period?.end)];
    if (start && end) return `${start} – ${end}`;
    return start ? fill(this.labels.from, { date: start }) : end && fill(this.labels.until, { date: end });
  }

  /** An address's lines in the order of its country's post. */
  address({ street, postcode, city, region, country }: AddressData, withCountry: boolean): string[] {
    const place = POSTCODE_LAST.includes(country) ? [city, region, postcode] : [postcode, city, region];
    const lines = [...street, place.filter(Boolean).join(' '), withCountry && this.#country(country)];
    return lines.filter((line): line is string => !!line);
  }

  #country(code: string): string | undefined {
    // The standard's own codes for Kosovo and Northern Ireland are unknown to `Intl`.
    const region = code === '1A' ? 'XK' : code === 'XI' ? 'GB' : code;
    return new Intl.DisplayNames(this.lang, { type: 'region' }).of(region);
  }
}

const withMinus = (figure: string): string => figure.replace('-', '−');

/** The standard counts hundredths in every currency, so one that has none shows them where they arise. */
function moneyFormat(locale: string, currency: string): Intl.NumberFormat {
  const options = { style: 'currency', currency } as const;
  const usual = new Intl.NumberFormat(locale, options);
  if (usual.resolvedOptions().maximumFractionDigits !== 0) return usual;
  const digits = { minimumFractionDigits: 2, maximumFractionDigits: 2 };
  return new Intl.NumberFormat(locale, { ...options, ...digits, trailingZeroDisplay: 'stripIfInteger' });
}
