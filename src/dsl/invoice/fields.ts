// Readers of an invoice's fields. Unlike those of options, they note a fault and go on, with a stand-in.
import { quote } from '../../pdf/base/errors.js';
import { suggest } from '../../pdf/base/suggest.js';
import { Decimal } from '../decimal.js';
import type { Faults } from './faults.js';

export type Field<T> = (value: unknown, path: string, faults: Faults) => T;
type Table = Readonly<Record<string, Field<unknown>>>;
type Fields<T extends Table> = { readonly [Name in keyof T]: ReturnType<T[Name]> };

/** Validators add amounts as doubles, which lose cents not far above this. */
export const TOO_LARGE = new Decimal(10n ** 12n);
/** The most that `Intl` prints on Node 20. */
const MOST_DECIMALS = 20;
const NOT_TEXT = /[^\t\n\r\x20-\x7e\xa0-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;

/** Databases and forms give `null` and blanks for what they lack. */
export const isAbsent = (value: unknown): boolean =>
  value === undefined || value === null || (typeof value === 'string' && value.trim() === '');

const isObject = (value: unknown): value is Readonly<Record<string, unknown>> =>
  Object.prototype.toString.call(value) === '[object Object]';

/** An optional value. `parse` refuses it with `undefined`. */
function leaf<T>(
  expected: string,
  parse: (value: unknown) => T | undefined,
  rule?: string,
): Field<T | undefined> {
  return (value, path, faults) => {
    if (isAbsent(value)) return undefined;
    const parsed = parse(value);
    if (parsed === undefined) faults.add(rule, path, `cannot be ${quote(value)}`, `Expected ${expected}.`);
    return parsed;
  };
}

export function required<T>(field: Field<T | undefined>, rule: string | undefined, standIn: T): Field<T> {
  return (value, path, faults) => {
    if (isAbsent(value)) faults.add(rule, path, 'is missing', 'Give it a value.');
    return field(value, path, faults) ?? standIn;
  };
}

export function optional<T>(field: Field<T>): Field<T | undefined> {
  return (value, path, faults) => (isAbsent(value) ? undefined : field(value, path, faults));
}

/** An object, whose absence breaks `rule`. With `shorthand`, a bare value stands for that one field. */
export function group<T extends Table>(table: T, rule?: string, shorthand?: keyof T): Field<Fields<T>> {
  const names = Object.keys(table);
  return (value, path, faults) => {
    const isShort = shorthand !== undefined && !isObject(value);
    const given = isObject(value) ? value : isShort ? { [shorthand]: value } : {};
    if (!isObject(value) && !isShort) {
      const problem = isAbsent(value) ? 'is missing' : `cannot be ${quote(value)}`;
      faults.add(
        rule,
        path,
        problem,
        `Expected { ${names.slice(0, 5).join(', ')}${names[5] ? ', …' : ''} }.`,
      );
    }
    const pathOf = (name: string): string => (isShort ? path : path ? `${path}.${name}` : name);
    for (const name of Object.keys(given)) {
      if (!Object.hasOwn(table, name) && given[name] !== undefined)
        faults.add(undefined, pathOf(name), 'is not a field', suggest(name, names), 'unknown-option');
    }
    const read = names.map((name) => [name, table[name](given[name], pathOf(name), faults)]);
    return Object.fromEntries(read) as Fields<T>;
  };
}

/** An array, or one entry without the array round it. */
export function list<T>(field: Field<T>): Field<readonly T[]> {
  return (value, path, faults) => {
    if (isAbsent(value)) return [];
    if (!Array.isArray(value)) return [field(value, path, faults)];
    return Array.from(value, (item, index) => field(item, `${path}[${index}]`, faults));
  };
}

export const text = leaf('text without control characters', (value) => {
  const isText = typeof value === 'string' || typeof value === 'bigint' || Number.isSafeInteger(value);
  return isText && !NOT_TEXT.test(`${value}`) ? `${value}`.trim() : undefined;
});

function toDecimal(value: unknown): Decimal | undefined {
  const isPrintable = !Array.isArray(value) && typeof (value as object).toString === 'function';
  const decimal = isPrintable && `${value}`.length < 100 ? Decimal.from(value)?.trimmed() : undefined;
  return decimal && decimal.scale <= MOST_DECIMALS && decimal.abs().compare(TOO_LARGE) < 0
    ? decimal
    : undefined;
}

export const decimal = leaf("a number below 10¹², or a string such as '19.99'", toDecimal);

/** A sum of money. `rule` is the one that limits it to two decimals. */
export function money(rule: string): Field<Decimal | undefined> {
  return (value, path, faults) => {
    const amount = decimal(value, path, faults);
    if (amount && amount.scale > 2) faults.add(rule, path, `is ${amount}`, 'Round it to two decimals.');
    return amount?.round(2);
  };
}

/** A day as `YYYY-MM-DD`. */
export const day = leaf("a day such as '2026-01-31', or a Date", (value) => {
  const written = value instanceof Date ? dayOf(value) : value;
  const found = typeof written === 'string' ? /^[12]\d{3}-\d\d-\d\d(?=$|T)/.exec(written)?.[0] : undefined;
  return found && new Date(found).toJSON()?.startsWith(found) ? found : undefined;
});

/** `new Date('2026-01-31')` and `new Date(2026, 0, 31)` mean that day in every time zone. */
function dayOf(date: Date): string | null {
  const offset = date.getTime() % 86_400_000 === 0 ? 0 : date.getTimezoneOffset() * 60_000;
  return new Date(date.getTime() - offset).toJSON();
}

const expanded = new Map<string, ReadonlySet<string>>();

/** Whether one of the lists in code-lists.ts holds a code. */
export function isListed(codes: string, code: string): boolean {
  const set = expanded.get(codes) ?? new Set(codes.trim().split(/\s+/).flatMap(expandRun));
  expanded.set(codes, set);
  return set.has(code);
}

function expandRun(entry: string): string[] {
  const [, letter, first, last] = /^(\D?)(\d+)\.\.\D?(\d+)$/.exec(entry) ?? [];
  if (!last) return [entry];
  const codeAt = (_: unknown, index: number): string =>
    letter + `${+first + index}`.padStart(first.length, '0');
  return Array.from({ length: +last - +first + 1 }, codeAt);
}

/** A code of a list, in either case, or one of `names` for it. */
export function code(
  codes: string,
  rule: string,
  expected: string,
  names: Readonly<Record<string, string>> = {},
): Field<string | undefined> {
  const words = Object.keys(names).map((name) => `'${name}'`);
  return leaf(
    words.length > 0 ? `${words.join(', ')} or ${expected}` : expected,
    (value) => {
      if (typeof value !== 'string' && typeof value !== 'number') return undefined;
      const written = `${value}`.trim();
      if (Object.hasOwn(names, written)) return names[written];
      return isListed(codes, written.toUpperCase()) ? written.toUpperCase() : undefined;
    },
    rule,
  );
}

/** An identifier that people write with spaces and in either case. */
export function compact(
  expected: string,
  isValid: (id: string) => boolean,
  rule?: string,
): Field<string | undefined> {
  return leaf(
    expected,
    (value) => {
      const id = typeof value === 'string' ? value.replace(/\s/g, '').toUpperCase() : '';
      return id && !NOT_TEXT.test(id) && isValid(id) ? id : undefined;
    },
    rule,
  );
}
