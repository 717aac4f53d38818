import { QuoinError, quote } from '../base/errors.js';
import { suggest } from '../base/suggest.js';
import type { Matrix } from './matrix.js';

/**
 * The error for the first of `values` that is no finite number. Callers test the sum of their arguments,
 * so that a good call allocates nothing.
 */
export function notFinite(method: string, values: Readonly<Record<string, unknown>>): QuoinError {
  const entries = Object.entries(values);
  const [name, value] = entries.find(([, each]) => !Number.isFinite(each)) ?? entries[0];
  return badNumber(method, name, value, 'a finite number');
}

export function badNumber(method: string, name: string, value: unknown, wanted: string): QuoinError {
  return new QuoinError('bad-number', `${method}() was given ${quote(value)} for ${name}.`, `Use ${wanted}.`);
}

export function inRange(method: string, name: string, value: number, least: number, most = Infinity): number {
  if (Number.isFinite(value) && value >= least && value <= most) return value;
  const wanted = most === Infinity ? `a number of ${least} or more` : `a number from ${least} to ${most}`;
  throw badNumber(method, name, value, wanted);
}

export function checkMatrix(method: string, matrix: Matrix): Matrix {
  if (matrix?.length === 6 && matrix.every(Number.isFinite)) return matrix;
  throw badNumber(method, 'the matrix', matrix, 'six finite numbers: [a, b, c, d, e, f]');
}

/** The place of `value` among `choices`. */
export function indexAmong(method: string, value: string, choices: readonly string[]): number {
  const index = choices.indexOf(value);
  if (index >= 0) return index;
  const hint = suggest(String(value), choices);
  throw new QuoinError('bad-value', `${method}() cannot take ${quote(value)}.`, hint);
}

export function unbalanced(closer: string, opener: string): QuoinError {
  return new QuoinError(
    'unbalanced-canvas',
    `${closer}() was called with no ${opener}() to match it.`,
    `Call ${closer}() once for each ${opener}() on the same canvas.`,
  );
}
