import { QuoinError, quote } from '../../base/errors.js';
import { suggest } from '../../base/suggest.js';
import { badArgument, checked } from '../../objects/misuse.js';
import { DATE_PATTERNS, readDate, TIME_PATTERNS, writeDate } from './dates.js';
import { groupDigits, readNumber } from './numbers.js';
import { type Argument, readCall, writeCall } from './script.js';
import {
  type FieldFormat,
  FORMAT_TYPES,
  NEGATIVES,
  SEPARATORS,
  SPECIAL_FORMATS,
  TIME_STYLES,
} from './types.js';

/** A format with nothing left to a default, in Acrobat's numbers. */
export type Format =
  | {
      readonly type: 'number';
      readonly decimals: number;
      readonly separator: number;
      readonly negative: number;
      readonly currency: string;
      readonly prepend: boolean;
    }
  | {
      readonly type: 'percent';
      readonly decimals: number;
      readonly separator: number;
      readonly prepend: boolean;
    }
  | { readonly type: 'date'; readonly pattern: string }
  | { readonly type: 'time'; readonly pattern: number }
  | { readonly type: (typeof SPECIAL_FORMATS)[number] };

/** A value as it is shown. */
export interface Formatted {
  readonly text: string;
  readonly red?: boolean;
}

const MOST_DECIMALS = 100;
const MASKS = { zip: '99999', 'zip+4': '99999-9999', phone: '(999) 999-9999', ssn: '999-99-9999' };

/** Checks a format, and fills in its defaults. `place` completes "The format of …". */
export function resolveFormat(format: FieldFormat, place = 'a field'): Format {
  const given: Record<string, unknown> = typeof format === 'object' ? { ...format } : { type: format };
  const refuse = (key: string, hint: string): never => {
    throw new QuoinError(
      'bad-format',
      `In the format of ${place}, ${key} cannot be ${quote(given[key])}.`,
      hint,
    );
  };
  const index = (key: string, names: readonly string[]): number => {
    const value = given[key] ?? 0;
    const at = typeof value === 'number' ? value : names.indexOf(String(value));
    return at in names ? at : refuse(key, `${suggest(String(value), names)} Its number, from 0, works too.`);
  };
  const decimals = (): number => {
    const count = given.decimals ?? 2;
    if (typeof count === 'number' && Number.isInteger(count) && count >= 0 && count <= MOST_DECIMALS)
      return count;
    return refuse('decimals', `Give a whole number from 0 to ${MOST_DECIMALS}.`);
  };
  const resolve = (type: Format['type']): Format => {
    if (type === 'time') return { type, pattern: index('pattern', TIME_STYLES) };
    if (type === 'date') {
      const { pattern = 'yyyy-mm-dd' } = given;
      return {
        type,
        pattern: typeof pattern === 'string' ? pattern : DATE_PATTERNS[index('pattern', DATE_PATTERNS)],
      };
    }
    if (type !== 'number' && type !== 'percent') return { type };
    const digits = { decimals: decimals(), separator: index('separator', SEPARATORS) };
    if (type === 'percent') return { type, ...digits, prepend: Boolean(given.prepend) };
    const currency = String(given.currency ?? '');
    const prepend = Boolean(given.prepend ?? true);
    return { type, ...digits, negative: index('negative', NEGATIVES), currency, prepend };
  };
  const resolved = resolve(FORMAT_TYPES[index('type', FORMAT_TYPES)]);
  const stray = Object.keys(given).find((key) => given[key] !== undefined && !(key in resolved));
  if (stray === undefined) return resolved;
  const message = `The ${resolved.type} format of ${place} has no option ${quote(stray)}.`;
  throw new QuoinError('bad-format', message, suggest(stray, Object.keys(resolved)));
}

/** The scripts of a format: one shows the value, and one checks what is typed. */
export function formatScripts(format: FieldFormat): { format: string; keystroke: string } {
  const [name, ...args] = callOf(resolveFormat(format));
  return {
    format: writeCall(name, ...args),
    keystroke: writeCall(name.replace('Format', 'Keystroke'), ...args),
  };
}

function callOf(format: Format): [string, ...Argument[]] {
  switch (format.type) {
    case 'number':
      return [
        'AFNumber_Format',
        format.decimals,
        format.separator,
        format.negative,
        0,
        format.currency,
        format.prepend,
      ];
    case 'percent':
      return ['AFPercent_Format', format.decimals, format.separator, ...(format.prepend ? [true] : [])];
    case 'date':
      return ['AFDate_FormatEx', format.pattern];
    case 'time':
      return ['AFTime_Format', format.pattern];
    default:
      return ['AFSpecial_Format', SPECIAL_FORMATS.indexOf(format.type)];
  }
}

/** The format that a script applies, or `undefined` if it does anything else. */
export function readFormat(script: string): Format | undefined {
  const { name = '', args = [] } = readCall(checked(script, 'a string', 'readFormat()')) ?? {};
  const [first, separator, third, , currency, prepend = false] = args;
  const formats = new Map<string, object>([
    ['AFNumber_Format', { type: 'number', decimals: first, separator, negative: third, currency, prepend }],
    ['AFPercent_Format', { type: 'percent', decimals: first, separator, prepend: third }],
    ['AFDate_Format', { type: 'date', pattern: first }],
    ['AFDate_FormatEx', { type: 'date', pattern: first }],
    ['AFTime_FormatEx', { type: 'date', pattern: first }],
    ['AFTime_Format', { type: 'time', pattern: first }],
    ['AFSpecial_Format', { type: SPECIAL_FORMATS[Number(first)] ?? 'unknown' }],
  ]);
  const format = formats.get(name);
  if (!format || first === undefined) return undefined;
  try {
    return resolveFormat(format);
  } catch {
    // Arguments out of range make it a script that we do not know.
    return undefined;
  }
}

/** How a stored value is shown, or `undefined` if it is not of the format's kind. */
export function applyFormat(format: Format, value: string): Formatted | undefined {
  if (typeof format?.type !== 'string') throw badArgument('applyFormat()', format, 'what readFormat() gives');
  if (checked(value, 'a string', 'applyFormat()').trim() === '') return { text: '' };
  if (format.type === 'date' || format.type === 'time') {
    const date = readDate(value, patternOf(format));
    const text = date && writeDate(date, patternOf(format));
    return text === undefined ? undefined : { text: format.type === 'time' ? text.toUpperCase() : text };
  }
  if (format.type !== 'number' && format.type !== 'percent') return mask(value, MASKS[format.type]);

  const number = (readNumber(value) ?? Number.NaN) * (format.type === 'percent' ? 100 : 1);
  if (!Number.isFinite(number)) return undefined;
  const { digits, negative } = groupDigits(number, format.decimals, format.separator);
  const [symbol, style] = format.type === 'percent' ? ['%', 0] : [format.currency, format.negative];
  const amount = format.prepend ? symbol + digits : digits + symbol;
  if (!negative) return { text: amount };
  return { text: style >= 2 ? `(${amount})` : style === 0 ? `-${amount}` : amount, red: style % 2 === 1 };
}

export function patternOf(format: Format & { type: 'date' | 'time' }): string {
  return format.type === 'date' ? format.pattern : TIME_PATTERNS[format.pattern];
}

function mask(value: string, full: string): Formatted | undefined {
  const digits = [...value.replace(/\D/g, '')];
  if (digits.length === 0) return undefined;
  let text = '';
  for (const char of full === MASKS.phone && digits.length < 10 ? '999-9999' : full) {
    if (digits.length === 0) break;
    text += char === '9' ? digits.shift() : char;
  }
  return { text };
}
