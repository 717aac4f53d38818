import { findKey } from '../../dsl/data/names.js';
import { hasFields } from '../../dsl/template/scope.js';
import { QuoinError, quote } from '../../pdf/base/errors.js';
import { suggest } from '../../pdf/base/suggest.js';

/** A name with dots in it is first tried whole, as a column may be called `No.`. */
function fieldOf(record: unknown, path: string): unknown {
  if (typeof record !== 'object' || record === null) return undefined;
  const fields = record as Record<string, unknown>;
  const whole = findKey(fields, path);
  if (whole !== undefined) return fields[whole];
  const dot = path.indexOf('.');
  return dot > 0 ? fieldOf(fieldOf(record, path.slice(0, dot)), path.slice(dot + 1)) : undefined;
}

/** A field as text that is not empty. `use` completes "for …". No error shows the value. */
export function fieldText(record: unknown, path: string, use: string): string {
  const value = fieldOf(record, path);
  if (value === undefined)
    throw new QuoinError(
      'missing-field',
      `The record has no field ${quote(path)} for ${use}.`,
      hasFields(record) ? suggest(path, Object.keys(record)) : 'A record is an object with fields.',
    );
  if (value instanceof Date && !Number.isNaN(value.getTime()))
    return value.toISOString().replace('T00:00:00.000Z', '');
  if (typeof value !== 'object' && `${value}`.trim()) return `${value}`;
  const fault = value === null || typeof value === 'string' ? 'is empty' : 'is not text, a number or a date';
  throw new QuoinError('bad-data', `The field ${quote(path)}, for ${use}, ${fault}.`, 'Correct the record.');
}
