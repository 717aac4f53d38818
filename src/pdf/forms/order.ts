import { quote } from '../base/errors.js';
import type { FormChange } from './change.js';
import type { FormField } from './field.js';
import { acroFormOf } from './host.js';
import type { FieldTree } from './tree.js';

/** Sorts `CO` so that each field comes after those that it reads. Otherwise the order stays. */
export function orderCalculations(tree: FieldTree, change: FormChange): void {
  const { host } = tree;
  const order = host.getArray(acroFormOf(host), 'CO');
  if (!order) return;
  const entries = new Map(order.map((entry) => [host.getDict(entry), entry]));
  const fields = new Map(tree.fields.map((field) => [field.dict, field]));
  const sourcesOf = (field: FormField): FormField[] =>
    (change.scriptsOf(field).calculation?.fields ?? [])
      .flatMap((name) => tree.under(name))
      .filter(({ dict }) => entries.has(dict));

  order.length = 0;
  const states = new Map<FormField, 'open' | 'placed'>();
  // A stack of our own, because a running balance is a chain as long as its table.
  const path: { field: FormField; sources: FormField[] }[] = [];
  const enter = (field: FormField): void => {
    if (states.get(field) === 'open') {
      host.warn({
        code: 'calculation-cycle',
        message: `The calculation of the field ${quote(field.name)} depends on its own result.`,
        hint: 'Each field is calculated once for each change, so the result keeps moving. Take it out of its own sources.',
      });
    }
    if (states.has(field)) return;
    states.set(field, 'open');
    path.push({ field, sources: sourcesOf(field).reverse() });
  };
  for (const [dict, entry] of entries) {
    const first = dict && fields.get(dict);
    if (first) enter(first);
    else order.push(entry);
    for (let top = path.at(-1); top; top = path.at(-1)) {
      const source = top.sources.pop();
      if (source) enter(source);
      else {
        states.set(top.field, 'placed');
        order.push(entries.get(top.field.dict) ?? null);
        path.pop();
      }
    }
  }
}
