// Callers without types get a `QuoinError` for a wrong argument or assignment, and not a `TypeError` from within.

import { isBytes } from '../base/bytes.js';
import { QuoinError, quote } from '../base/errors.js';
import { PdfDict, PdfRef } from './objects.js';

const KINDS = {
  'a string': (value) => typeof value === 'string',
  'a function': (value) => typeof value === 'function',
  'a Uint8Array': isBytes,
  'a PdfRef': (value) => value instanceof PdfRef,
  'a PdfDict': (value) => value instanceof PdfDict,
  'an object': (value) => typeof value === 'object' && value !== null,
} satisfies Record<string, (value: unknown) => boolean>;

export function badArgument(call: string, value: unknown, expected: string): QuoinError {
  return new QuoinError('bad-value', `${call} cannot take ${quote(value)}.`, `Expected ${expected}.`);
}

/** Gives `value` back if it is of the `kind` that `call` takes. */
export function checked<Value>(value: Value, kind: keyof typeof KINDS, call: string): Value {
  if (KINDS[kind](value)) return value;
  throw badArgument(call, value, kind);
}

/** The number of an object that is named by a reference or by its number. */
export function numberOf(ref: PdfRef | number, call: string): number {
  if (ref instanceof PdfRef) return ref.number;
  if (typeof ref === 'number') return ref;
  throw badArgument(call, ref, 'a PdfRef or an object number');
}

/** Gives each getter of `target` that has no setter one that says what to do instead. */
export function refuseAssignments<Target extends object>(
  target: Target,
  owner: string,
  hint: string,
): Target {
  for (const [name, { get, set }] of Object.entries(Object.getOwnPropertyDescriptors(target)))
    if (get && !set) Object.defineProperty(target, name, { set: refusal(name, owner, hint) });
  return target;
}

export function refusal(name: string, owner: string, hint: string): () => never {
  return () => {
    throw new QuoinError('read-only', `The ${name} of ${owner} cannot be assigned.`, hint);
  };
}
