import type { ValueType } from './parse.js';
import { choice, valueType } from './values.js';

/** Takes other spellings too, which `respell` turns into those of `type`. */
export function respelt<T>(type: ValueType<T>, respell: (value: unknown) => unknown): ValueType<T> {
  return { ...type, parse: (value, where) => type.parse(respell(value), where) };
}

/** One of the specification's names, in any case. */
export function term<const Word extends string>(...words: readonly Word[]): ValueType<Word> {
  return respelt(choice(...words), (value) =>
    typeof value === 'string'
      ? (words.find((word) => word.toLowerCase() === value.toLowerCase()) ?? value)
      : value,
  );
}

export const date = valueType("a Date, or a string such as '2026-01-31'", { type: 'string' }, (value) => {
  const isDate = value instanceof Date || (typeof value === 'string' && startsWithDay(value));
  const parsed = isDate ? new Date(value) : undefined;
  return parsed && !Number.isNaN(parsed.getTime()) ? parsed : undefined;
});

/** `Date` alone would read 31 February as a day in March. */
function startsWithDay(text: string): boolean {
  const day = /^\d{4}-\d\d-\d\d/.exec(text)?.[0];
  return day !== undefined && new Date(day).toJSON()?.startsWith(day) === true;
}
