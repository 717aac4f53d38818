import type { Track } from '../../layout/flow/tracks.js';
import { type Length, toExtent } from '../../layout/length.js';
import { type Color, parseColor } from '../../pdf/canvas/color.js';
import { isRecord, type OptionTable, type Parsed, parseOptions, schemaOf, type ValueType } from './parse.js';

const POINTS_PER: Readonly<Record<string, number>> = { pt: 1, mm: 72 / 25.4, cm: 72 / 2.54, in: 72 };
const MEASURE = /^\s*([+-]?(?:\d+(?:\.\d*)?|\.\d+))\s*([a-z]*|%)\s*$/;
/** Past any page, and short of where sums lose their precision. */
const LONGEST = 1e7;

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

function lengthType(units: readonly string[], sign: 'any' | 'not-negative' | 'positive'): ValueType<Length> {
  const bound = { any: '', 'not-negative': ' of 0 or more', positive: ' above 0' }[sign];
  const pattern = `^\\s*[+-]?[0-9.]+\\s*(${units.join('|')})?\\s*$`;
  return valueType(
    `a length${bound}: a number of points, or a string in ${units.join(', ')}`,
    { type: ['number', 'string'], pattern },
    (value) => {
      const match = typeof value === 'string' ? MEASURE.exec(value) : undefined;
      const amount = match ? Number(match[1]) : value;
      const unit = match?.[2] || 'pt';
      if (typeof amount !== 'number' || !(Math.abs(amount) <= LONGEST) || !units.includes(unit))
        return undefined;
      if (sign !== 'any' && (amount < 0 || (sign === 'positive' && amount === 0))) return undefined;
      return unit === 'em' || unit === '%'
        ? { value: amount, unit }
        : { value: amount * POINTS_PER[unit], unit: 'pt' };
    },
  );
}

const FIXED_UNITS = Object.keys(POINTS_PER);
const ALL_UNITS = [...FIXED_UNITS, 'em', '%'];

export const signedLength = lengthType(ALL_UNITS, 'any');
export const length = lengthType(ALL_UNITS, 'not-negative');
export const positiveLength = lengthType(ALL_UNITS, 'positive');
/** For sizes that no font or container can bear on. */
export const points = mapped(lengthType(FIXED_UNITS, 'not-negative'), ({ value }) => value);
export const positivePoints = mapped(lengthType(FIXED_UNITS, 'positive'), ({ value }) => value);

export type TrackValue = Length | { readonly fr: number } | 'auto';

const fraction = valueType("a share such as '1fr'", { type: 'string', pattern: '^[0-9.]+fr$' }, (value) => {
  const match = typeof value === 'string' ? MEASURE.exec(value) : undefined;
  const fr = match?.[2] === 'fr' ? Number(match[1]) : 0;
  return fr > 0 && fr <= LONGEST ? { fr } : undefined;
});

export const track: ValueType<TrackValue> = either(length, fraction, choice('auto'));

export function toTrack(value: TrackValue, fontSize: number): Track {
  return typeof value === 'object' && 'unit' in value ? toExtent(value, fontSize) : value;
}

export type SideValues<T> = { readonly top?: T; readonly right?: T; readonly bottom?: T; readonly left?: T };

/** One value, a CSS-ordered array, or some of `{ top, right, bottom, left }`. */
export function sides<T>(type: ValueType<T>): ValueType<SideValues<T>> {
  const listed = mapped(arrayOf(type, 1, 4), ([top, right = top, bottom = top, left = right]) => ({
    top,
    right,
    bottom,
    left,
  }));
  const named = record({ top: type, right: type, bottom: type, left: type }) as ValueType<SideValues<T>>;
  const whole = mapped(type, (all) => ({ top: all, right: all, bottom: all, left: all }));
  return {
    expected: `${type.expected}; or up to four in CSS order; or { top, right, bottom, left }`,
    schema: { anyOf: [whole.schema, listed.schema, named.schema] },
    parse(value, where) {
      if (Array.isArray(value)) return listed.parse(value, where);
      const bySide =
        isRecord(value) && Object.keys(value).some((key) => ['top', 'right', 'bottom', 'left'].includes(key));
      return bySide ? named.parse(value, where) : (whole.parse(value, where) ?? named.parse(value, where));
    },
  };
}
