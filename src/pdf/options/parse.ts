import { QuoinError, quote } from '../base/errors.js';
import { suggest } from '../base/suggest.js';

/** A JSON Schema. */
export type Schema = Readonly<Record<string, unknown>>;

/** One kind of value that users write: how to read it, and how to describe it to people and to editors. */
export interface ValueType<T> {
  /** Completes "Expected …". */
  readonly expected: string;
  /** Absent for what JSON cannot hold, such as a function. */
  readonly schema: Schema | undefined;
  /** The words that it accepts, for suggestions. */
  readonly words?: readonly string[];
  /** `undefined` refuses the value. A part that is wrong may throw instead, to name itself after `where`. */
  parse(value: unknown, where: () => string): T | undefined;
}

export type OptionTable = Readonly<Record<string, ValueType<unknown>>>;

export type Parsed<Table extends OptionTable> = {
  readonly [Name in keyof Table]?: Table[Name] extends ValueType<infer T> ? T : never;
};

export function isRecord(value: unknown): value is Readonly<Record<string, unknown>> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

export function parseValue<T>(type: ValueType<T>, value: unknown, name: string, where: () => string): T {
  const parsed = type.parse(value, () => `${name} of ${where()}`);
  if (parsed !== undefined) return parsed;
  const guess = typeof value === 'string' && type.words ? suggest(value, type.words) : '';
  const hint = `${guess.startsWith('Did') ? `${guess} ` : ''}Expected ${type.expected}.`;
  throw new QuoinError('bad-value', `In ${where()}, ${name} cannot be ${quote(value)}.`, hint);
}

/** Checks every option's name and value. Options that are `undefined` are left out. */
export function parseOptions<Table extends OptionTable>(
  table: Table,
  options: unknown,
  where: () => string,
): Parsed<Table> {
  const parsed: Record<string, unknown> = {};
  if (options === undefined) return parsed as Parsed<Table>;
  if (!isRecord(options)) {
    throw new QuoinError(
      'bad-value',
      `The options of ${where()} cannot be ${quote(options)}.`,
      "Pass an object, such as { style: 'name' }.",
    );
  }
  for (const name in options) {
    if (!Object.hasOwn(table, name)) {
      throw new QuoinError(
        'unknown-option',
        `In ${where()}, ${quote(name)} is not an option.`,
        suggest(name, Object.keys(table)),
      );
    }
    if (options[name] !== undefined) parsed[name] = parseValue(table[name], options[name], name, where);
  }
  return parsed as Parsed<Table>;
}

export function schemaOf(table: OptionTable): Schema {
  const properties = Object.entries(table).flatMap(([name, { schema }]) => (schema ? [[name, schema]] : []));
  return { type: 'object', properties: Object.fromEntries(properties), additionalProperties: false };
}
