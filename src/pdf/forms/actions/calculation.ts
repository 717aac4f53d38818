import { QuoinError, quote } from '../../base/errors.js';
import { checked } from '../../objects/misuse.js';
import { Expression, renameFields } from './expression.js';
import { storedNumber } from './numbers.js';
import { readCall, writeCall } from './script.js';
import { type FieldCalculation, OPERATIONS, type Operation } from './types.js';

export type Calculation = Expression | { readonly operation: Operation; readonly fields: readonly string[] };

const CODES: Readonly<Record<Operation, string>> = {
  sum: 'SUM',
  average: 'AVG',
  product: 'PRD',
  min: 'MIN',
  max: 'MAX',
};
const add = (a: number, b: number): number => a + b;
const STEPS: Readonly<Record<Operation, (a: number, b: number) => number>> = {
  sum: add,
  average: add,
  product: (a, b) => a * b,
  min: (a, b) => Math.min(a, b),
  max: (a, b) => Math.max(a, b),
};
const NOTATION = /^\s*\/\*\*\s*BVCALC([\s\S]*?)EVCALC\s*\*\*\//;
/** What `calculate` does with the result of an expression, for viewers to do too. */
const TIDY =
  'event.value = isFinite(event.value) ? Number(Number(Number(event.value).toPrecision(15)).toFixed(10)) : "";';

/** Checks a calculation. `place` completes "The calculation of …". */
export function resolveCalculation(calculation: FieldCalculation, place = 'a field'): Calculation {
  if (typeof calculation === 'string') return new Expression(calculation, place);
  const entries = Object.entries(calculation ?? {});
  const operation = OPERATIONS.find((name) => name === entries[0]?.[0]);
  const fields: unknown[] = entries.flatMap(([, names]) => names);
  if (operation && entries.length === 1 && fields.every((name) => typeof name === 'string'))
    return { operation, fields };
  throw new QuoinError(
    'bad-calculation',
    `The calculation of ${place} cannot be ${quote(calculation)}.`,
    `Give an expression, as in 'a * b', or one of ${OPERATIONS.join(', ')} with field names, as in { sum: ['a', 'b'] }.`,
  );
}

/** The script that makes viewers calculate as Quoin does. */
export function calculationScript(calculation: FieldCalculation): string {
  const resolved = resolveCalculation(calculation);
  return resolved instanceof Expression
    ? `/** BVCALC ${resolved.notation} EVCALC **/ event.value = ${resolved.javaScript}; ${TIDY}`
    : writeCall('AFSimple_Calculate', CODES[resolved.operation], resolved.fields);
}

/** The calculation that a script makes, or `undefined` if it does anything else. */
export function readCalculation(script: string): Calculation | undefined {
  const notation = NOTATION.exec(checked(script, 'a string', 'readCalculation()'));
  if (notation) {
    try {
      return new Expression(notation[1]);
    } catch {
      // Acrobat lets any JavaScript through in the notation.
      return undefined;
    }
  }
  const { name, args: [code, names] = [] } = readCall(script) ?? {};
  const operation = OPERATIONS.find((candidate) => CODES[candidate] === code);
  const fields = typeof names === 'string' ? names.split(/, ?/) : names;
  return name === 'AFSimple_Calculate' && operation && typeof fields === 'object'
    ? { operation, fields }
    : undefined;
}

/** A script with other names in its simplified notation, if it has any. */
export function renameInNotation(script: string, rename: (name: string) => string): string {
  return script.replace(
    NOTATION,
    (_, source: string) => `/** BVCALC ${renameFields(source.trim(), rename)} EVCALC **/`,
  );
}

/**
 * The value to store: rounded, so that binary fractions do not show, and empty after a division by zero.
 * `numbersOf` gives a field's number, or those of a parent's children.
 */
export function calculate(calculation: Calculation, numbersOf: (name: string) => readonly number[]): string {
  let result: number;
  if (calculation instanceof Expression) {
    result = Number(
      Number(calculation.evaluate((name) => numbersOf(name)[0] ?? 0).toPrecision(15)).toFixed(10),
    );
  } else {
    const { operation, fields } = calculation;
    const numbers = fields.flatMap((name) => numbersOf(name));
    const count = operation === 'average' ? numbers.length : 1;
    // Six decimals are what pdf.js keeps.
    result = numbers.length === 0 ? 0 : Math.round((numbers.reduce(STEPS[operation]) / count) * 1e6) / 1e6;
  }
  return Number.isFinite(result) ? storedNumber(result) : '';
}
