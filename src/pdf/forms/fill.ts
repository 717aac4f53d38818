import { QuoinError, quote } from '../base/errors.js';
import { LIMITS } from '../base/limits.js';
import { FormChange } from './change.js';
import { dropXfa } from './host.js';
import { reportDocumentScripts } from './scripts.js';
import type { FieldTree } from './tree.js';

/** Sets values, recalculates and redraws. If anything is wrong with `values`, nothing changes. */
export async function fill(tree: FieldTree, values: unknown): Promise<void> {
  if (!isGroup(values)) {
    const hint = "Pass an object of names and values, such as { city: 'Lyon', gift: true }.";
    throw new QuoinError('bad-value', `A form cannot be filled from ${quote(values)}.`, hint);
  }
  const change = new FormChange(tree);
  setAll(tree, change, values, []);
  for (const field of tree.fields) change.scriptsOf(field);
  reportDocumentScripts(tree.host);
  change.calculate();
  await change.apply();
  tree.adoptForgotten();
  dropXfa(tree.host);
}

export async function redraw(tree: FieldTree): Promise<void> {
  const change = new FormChange(tree);
  change.calculate();
  await change.apply(tree.fields, true);
}

/** `{ address: { city } }` is `{ 'address.city': city }`, and an array under a parent counts from 0. */
function setAll(tree: FieldTree, change: FormChange, values: object, path: readonly string[]): void {
  for (const [key, value] of values instanceof Map ? values : Object.entries(values)) {
    if (value === undefined) continue;
    const name = [...path, key].join('.');
    const fields = tree.named(name).flatMap(({ field }) => field ?? []);
    const nests = isGroup(value) || (Array.isArray(value) && tree.named(name).length > 0);
    if (fields.length > 0) for (const field of fields) change.set(field, value);
    else if (nests && path.length < LIMITS.nesting) setAll(tree, change, value, [...path, key]);
    else throw tree.unknown(name);
  }
}

function isGroup(value: unknown): value is object {
  return value instanceof Map || Object.prototype.toString.call(value) === '[object Object]';
}
