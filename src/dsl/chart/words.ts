import type { ChartData } from './data.js';
import type { ChartLabel, ChartSpec } from './options.js';

/** More values than this are told by their range. */
const MOST_TOLD = 12;

/** A formatter in the document's language. A tag that is not well-formed gives English. */
function inLanguage<Options, Format>(
  make: new (lang: string, options: Options) => Format,
  lang: string | undefined,
  options: Options,
): Format {
  try {
    return new make(lang ?? 'en', options);
  } catch {
    return new make('en', options);
  }
}

export function numberFormat(
  lang: string | undefined,
  options: Intl.NumberFormatOptions = {},
): (value: number) => string {
  const { format } = inLanguage<Intl.NumberFormatOptions, Intl.NumberFormat>(
    Intl.NumberFormat,
    lang,
    options,
  );
  // Adding 0 takes the sign off a negative zero.
  return (value) => format(value + 0).replaceAll('-', '−');
}

export function valueFormat({ format }: ChartSpec, lang: string | undefined): (value: number) => string {
  if (format) return format;
  const [large, small] = [
    numberFormat(lang, { maximumFractionDigits: 2 }),
    numberFormat(lang, { maximumSignificantDigits: 3 }),
  ];
  const extreme = numberFormat(lang, { notation: 'scientific' });
  return (value) => {
    const size = Math.abs(value);
    return (size >= 1e15 || (size > 0 && size < 1e-6) ? extreme : size < 1 ? small : large)(value);
  };
}

/** In UTC, so that the same data gives the same page anywhere. */
export function dateFormat(
  lang: string | undefined,
  options: Intl.DateTimeFormatOptions,
): (time: number | Date) => string {
  return inLanguage<Intl.DateTimeFormatOptions, Intl.DateTimeFormat>(Intl.DateTimeFormat, lang, {
    ...options,
    timeZone: 'UTC',
  }).format;
}

export function labelTexts(labels: readonly ChartLabel[], lang: string | undefined): string[] {
  const date = labels.some((label) => label instanceof Date)
    ? dateFormat(lang, { dateStyle: 'medium' })
    : String;
  return labels.map((label) => (label instanceof Date ? date(label) : String(label).replace(/\s+/g, ' ')));
}

/** What a chart shows, for people who cannot see it. */
export function describeChart(
  spec: ChartSpec,
  { axis, categories, series }: ChartData,
  lang: string | undefined,
): string {
  const { type = 'bar', title } = spec;
  const format = valueFormat(spec, lang);
  const labels = labelTexts(categories, lang);
  const told = series.slice(0, MOST_TOLD).flatMap(({ name, points }) => {
    const known = points.flatMap(({ x, y }) => (y === undefined ? [] : [{ x, y }]));
    if (known.length === 0) return [];
    const values = known.map(({ y }) => y).sort((a, b) => a - b);
    const words =
      axis === 'category' && known.length <= MOST_TOLD
        ? known.map(({ x, y }) => `${labels[x]}: ${format(y)}`).join('; ')
        : `${values.length} values from ${format(values[0])} to ${format(values[values.length - 1])}`;
    return series.length > 1 ? `${name}, ${words}.` : `${words}.`;
  });
  return `${type[0].toUpperCase()}${type.slice(1)} chart${title ? `: ${title}` : ''}. ${told.join(' ') || 'No data.'}`;
}
