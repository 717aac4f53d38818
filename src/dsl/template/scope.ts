import { isValues } from '../../layout/sequence.js';
import { QuoinError, quote } from '../../pdf/base/errors.js';
import { suggest } from '../../pdf/base/suggest.js';
import { findKey } from '../data/names.js';
import { Formats } from './formats.js';
import { DEFAULT_MAX_LOOPS, LoopBudget } from './limits.js';

/** The names that an expression can see, innermost first, and what all of one document shares. */
export interface Scope {
  readonly names: object;
  readonly parent: Scope | undefined;
  readonly formats: Formats;
  readonly budget: LoopBudget;
  /** Whether it is evaluated more than once in a document. */
  readonly repeated: boolean;
}

/** A compiled part of a template. */
export type Bound<T = unknown> = (scope: Scope) => T;

/** A record's fields are names, and a list is `rows`. Either is also `data`. */
export function rootScope(data: unknown, maxLoops = DEFAULT_MAX_LOOPS): Scope {
  const isList = isValues(data);
  const names = isList ? { data, rows: data } : { data };
  const root = {
    names,
    parent: undefined,
    formats: new Formats({}),
    budget: new LoopBudget(maxLoops),
    repeated: false,
  };
  return hasFields(data) && !isList ? within(root, data) : root;
}

export function within(parent: Scope, names: object, repeated = parent.repeated): Scope {
  return { names, parent, formats: parent.formats, budget: parent.budget, repeated };
}

export function hasFields(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Date);
}

/** A scope for one item: its own fields, under the names that say where it is. */
export function withItem(parent: Scope, item: unknown, names: object): Scope {
  return within(hasFields(item) ? within(parent, item) : parent, names, true);
}

const NO_DATA = 'There is no data: name a file with --data, or with `data:` in the template.';

function missing(path: readonly unknown[], known: readonly string[]): QuoinError {
  const noData = path.length === 1 && known.length === 1 && known[0] === 'data';
  const advice = noData ? NO_DATA : known.length > 0 && suggest(String(path.at(-1)), new Set(known));
  const guess = advice ? `${advice} ` : '';
  const hint = `${guess}For a field that may be absent, write {{ ${path.join('.')} | default: '' }}.`;
  return new QuoinError('missing-field', `The data has no field ${quote(path.join('.'))}.`, hint);
}

/** Only own properties are read and nothing is called, so an expression reaches the data and no further. */
function step(value: unknown, key: unknown): unknown {
  if (typeof value === 'string') return key === 'size' ? [...value].length : undefined;
  if (Array.isArray(value)) {
    if (key === 'size') return value.length;
    const index = key === 'first' ? 0 : key === 'last' ? -1 : Number(key);
    return Number.isInteger(index) ? value.at(index) : undefined;
  }
  const own = hasFields(value) ? findKey(value, String(key)) : undefined;
  return own === undefined ? undefined : (value as Record<string, unknown>)[own];
}

export function readPath(start: unknown, path: readonly unknown[], from = 0): unknown {
  let value = start;
  for (let index = from; index < path.length; index++) {
    const next = step(value, path[index]);
    if (next === undefined)
      throw missing(path.slice(0, index + 1), hasFields(value) ? Object.keys(value) : []);
    value = next;
  }
  return value;
}

export function lookUp(scope: Scope, path: readonly unknown[]): unknown {
  for (let layer: Scope | undefined = scope; layer; layer = layer.parent) {
    const value = step(layer.names, path[0]);
    if (value !== undefined) return readPath(value, path, 1);
  }
  const known: string[] = [];
  for (let layer: Scope | undefined = scope; layer; layer = layer.parent)
    known.push(...Object.keys(layer.names));
  throw missing(path.slice(0, 1), known);
}

/** False, nothing, 0, empty text and an empty list are false. */
export function isTrue(value: unknown): boolean {
  return Array.isArray(value) ? value.length > 0 : Boolean(value);
}
