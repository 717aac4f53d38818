import { QuoinError, quote } from '../base/errors.js';
import { type Color, parseColor } from '../canvas/color.js';
import { isRecord, type OptionTable, type Parsed, parseOptions, schemaOf, type ValueType } from './parse.js';

/** Past any page, and short of where sums lose their precision. */
export const LONGEST = 1e7;

export function valueType<T>(
  expected: string,
  schema: ValueType<T>['schema'],
  parse: ValueType<T>['parse'],
): ValueType<T> {
  return { expected, schema, parse };
}

export const boolean = valueType('true or false', { type: 'boolean' }, (value) =>
  typeof value === 'boolean' ? value : undefined,
);

export const string = valueType('a string', { type: 'string' }, (value) =>
  typeof value === 'string' ? value : undefined,
);

export const name = valueType('a string that is not empty', { type: 'string', minLength: 1 }, (value) =>
  typeof value === 'string' && value !== '' ? value : undefined,
);

/** For what is checked where it is used, such as content. */
export function unchecked<T>(): ValueType<T> {
  return valueType('any value', {}, (value) => value as T);
}

export function callback<T extends (...args: never[]) => unknown>(): ValueType<T> {
  return valueType('a function', undefined, (value) =>
    typeof value === 'function' ? (value as T) : undefined,
  );
}

/** A function that puts a value in words. What it returns is checked at each call. */
export function formatter<Value>(): ValueType<(value: Value) => string> {
  return valueType('a function', undefined, (format, where) => {
    if (typeof format !== 'function') return undefined;
    return (value) => {
      const words: unknown = format(value);
      if (typeof words === 'string' || typeof words === 'bigint' || Number.isFinite(words))
        return String(words);
      throw new QuoinError(
        'bad-value',
        `The function ${where()} gave ${quote(words)} for ${quote(value)}.`,
        "Return a string, or '' to show nothing.",
      );
    };
  });
}

export function number(
  minimum = -LONGEST,
  maximum = LONGEST,
  type: 'number' | 'integer' = 'number',
): ValueType<number> {
  const range =
    minimum === -LONGEST
      ? ''
      : maximum === LONGEST
        ? ` of ${minimum} or more`
        : ` from ${minimum} to ${maximum}`;
  return valueType(
    `a ${type === 'integer' ? 'whole ' : ''}number${range}`,
    { type, minimum, maximum },
    (value) =>
      typeof value === 'number' &&
      value >= minimum &&
      value <= maximum &&
      (type === 'number' || Number.isInteger(value))
        ? value
        : undefined,
  );
}

export function integer(minimum = -LONGEST, maximum = LONGEST): ValueType<number> {
  return number(minimum, maximum, 'integer');
}

export function choice<const Word extends string>(...words: readonly Word[]): ValueType<Word> {
  const expected = words
    .map((word) => `'${word}'`)
    .join(', ')
    .replace(/, (?=[^,]*$)/, ' or ');
  return { expected, schema: { enum: words }, words, parse: (value) => words.find((word) => word === value) };
}

export function either<Types extends readonly ValueType<unknown>[]>(
  ...types: Types
): ValueType<Types[number] extends ValueType<infer T> ? T : never> {
  return {
    expected: types.map(({ expected }) => expected).join('; or '),
    schema: { anyOf: types.flatMap(({ schema }) => schema ?? []) },
    words: types.flatMap(({ words }) => words ?? []),
    parse(value, where) {
      for (const type of types) {
        const parsed = type.parse(value, where);
        if (parsed !== undefined) return parsed as never;
      }
      return undefined;
    },
  };
}

export function mapped<T, U>(type: ValueType<T>, map: (value: T) => U | undefined): ValueType<U> {
  return {
    ...type,
    parse(value, where) {
      const parsed = type.parse(value, where);
      return parsed === undefined ? undefined : map(parsed);
    },
  };
}

export function arrayOf<T>(type: ValueType<T>, minItems = 0, maxItems = LONGEST): ValueType<readonly T[]> {
  const count =
    minItems === maxItems
      ? `${minItems} `
      : maxItems < LONGEST
        ? `${minItems} to ${maxItems} `
        : minItems > 0
          ? `${minItems} or more `
          : '';
  return valueType(
    `an array of ${count}values, each ${type.expected}`,
    { type: 'array', items: type.schema ?? false, minItems, maxItems },
    (value, where) => {
      if (!Array.isArray(value) || value.length < minItems || value.length > maxItems) return undefined;
      const items = Array.from(value, (item, index) =>
        type.parse(item, () => `entry ${index + 1} in ${where()}`),
      );
      return items.includes(undefined) ? undefined : (items as T[]);
    },
  );
}

export function record<Table extends OptionTable>(table: Table): ValueType<Parsed<Table>> {
  const names = Object.keys(table);
  return {
    expected: `{ ${names.slice(0, 6).join(', ')}${names.length > 6 ? ', …' : ''} }`,
    get schema() {
      return schemaOf(table);
    },
    parse: (value, where) => (isRecord(value) ? parseOptions(table, value, where) : undefined),
  };
}

export const color: ValueType<Color> = valueType(
  "a colour, such as 'navy', '#1d4ed8', 'rgb(0 0 0 / 50%)' or { c, m, y, k }",
  { type: ['string', 'object'] },
  parseColor,
);
