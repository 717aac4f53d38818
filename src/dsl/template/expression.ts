import {
  Context,
  type FilterImplOptions,
  Liquid,
  LiquidError,
  Tokenizer,
  TypeGuards,
  toValue,
  toValueSync,
  Value,
} from 'liquidjs';
import { messageOf, QuoinError, quote } from '../../pdf/base/errors.js';
import { suggest } from '../../pdf/base/suggest.js';
import { type Place, PlacedError, placed } from '../data/place.js';
import { FILTERS, STANDARD_FILTERS } from './filters.js';
import { LONGEST_TEXT } from './limits.js';
import { type Bound, hasFields, lookUp, readPath, type Scope } from './scope.js';

const LONGEST_EXPRESSION = 2000;
const SYNTAX =
  'Expressions are Liquid: write `quantity | times: price` for a product, `a | plus: b` for a sum, and unit_price for a column named "Unit price".';

/** Liquid knows a missing value by this name, and lets `default` stand in for it. */
class Missing extends Error {
  override readonly name = 'InternalUndefinedVariableError';
}

/** Liquid's context, with our way of finding names. */
class DataContext extends Context {
  constructor(
    readonly scope: Scope,
    private readonly item?: { readonly value: unknown },
  ) {
    super(undefined, engine().options, { sync: true }, { liquid: engine() });
  }

  override _get(path: unknown[]): unknown {
    const { item, scope } = this;
    return find(() => (item ? readPath(item.value, path) : lookUp(scope, path)));
  }

  override _getFromScope(start: unknown, path: unknown[] | string): unknown {
    return find(() => readPath(start, typeof path === 'string' ? path.split('.') : path));
  }

  override spawn(value: unknown): Context {
    return new DataContext(this.scope, { value });
  }
}

function find(read: () => unknown): unknown {
  try {
    const value = read();
    // Liquid would run a generator as a step of its own evaluation.
    if (!hasFields(value) || !('next' in value)) return value;
    if (Symbol.asyncIterator in value) return { [Symbol.asyncIterator]: () => value };
    return Symbol.iterator in value ? { [Symbol.iterator]: () => value } : value;
  } catch (cause) {
    throw new Missing(messageOf(cause), { cause });
  }
}

let liquid: Liquid | undefined;

function engine(): Liquid {
  if (liquid) return liquid;
  liquid = new Liquid({
    strictFilters: true,
    lenientIf: true,
    jsTruthy: true,
    groupedExpressions: true,
    memoryLimit: LONGEST_TEXT,
  });
  const { filters } = liquid;
  for (const name of Object.keys(filters)) if (!STANDARD_FILTERS.includes(name)) delete filters[name];
  for (const [name, filter] of Object.entries(FILTERS)) {
    const bound: FilterImplOptions = function (value: unknown, ...args: unknown[]) {
      return filter((this.context as DataContext).scope.formats, toValue(value), ...args);
    };
    liquid.registerFilter(name, bound);
  }
  return liquid;
}

function parse(source: string): Value {
  if (source.length > LONGEST_EXPRESSION)
    throw new Error(`it is longer than ${LONGEST_EXPRESSION} characters`);
  const { options, filters } = engine();
  const tokenizer = new Tokenizer(source, options.operators, undefined, undefined, true);
  const token = tokenizer.readFilteredValue();
  const unknown = token.filters.find(({ name }) => !Object.hasOwn(filters, name));
  if (unknown)
    throw new QuoinError(
      'unknown-filter',
      `There is no filter ${quote(unknown.name)}.`,
      suggest(unknown.name, Object.keys(filters)),
    );
  // Liquid itself ignores a value too many, so that `Unit price` would show `Unit`.
  const left = token.initial.postfix.reduce(
    (count, part) => count + (TypeGuards.isOperatorToken(part) ? (part.operator === 'not' ? 0 : -1) : 1),
    0,
  );
  if (left !== 1 || !tokenizer.end()) throw new Error('its values and operators do not pair up');
  return new Value(token, engine());
}

function explain(error: unknown, source: string, place: Place): unknown {
  let cause = error;
  while (cause instanceof LiquidError && cause.originalError) cause = cause.originalError;
  if (cause instanceof Missing) cause = cause.cause;
  if (cause instanceof QuoinError) return placed(cause, place);
  const reason = messageOf(cause).replace(/, line:\d+.*/s, '');
  if (reason.includes('memory alloc limit'))
    return new PlacedError(
      place,
      'too-large',
      `${quote(source)} makes more than ${LONGEST_TEXT} characters or items.`,
      'Use a shorter range or text.',
    );
  return new PlacedError(
    place,
    'bad-expression',
    `The expression ${quote(source)} is not valid: ${reason}.`,
    SYNTAX,
    { cause },
  );
}

/** Parses a Liquid expression with its filters. Its errors, then and later, name `place`. */
export function compileExpression(source: string, place: Place): Bound {
  let value: Value;
  try {
    value = parse(source);
  } catch (error) {
    throw explain(error, source, place);
  }
  return (scope) => {
    try {
      return toValue(toValueSync(value.value(new DataContext(scope), false)));
    } catch (error) {
      throw explain(error, source, place);
    }
  };
}
