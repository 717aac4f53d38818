import { QuoinError, quote } from '../base/errors.js';
import { type PdfDict, type PdfRef, pdfDict, pdfName } from '../objects/objects.js';
import { PdfString } from '../objects/string.js';
import { calculationScript, resolveCalculation } from './actions/calculation.js';
import { formatScripts, resolveFormat } from './actions/format.js';
import { warnOfPassword } from './change.js';
import type { FormField } from './field.js';
import { FieldFlag } from './flags.js';
import { ensureAcroForm, type FormHost } from './host.js';
import { newWidget, type WidgetSpec } from './new-widget.js';
import type { FieldSpec } from './options.js';
import { scriptAction } from './scripts.js';
import type { FieldNode, FieldTree } from './tree.js';
import { type Stored, toEntry, toStored, writeValue } from './values.js';

const TYPES = {
  text: ['Tx', 0],
  checkbox: ['Btn', 0],
  radio: ['Btn', FieldFlag.radio | FieldFlag.noToggleToOff],
  button: ['Btn', FieldFlag.pushButton],
  combo: ['Ch', FieldFlag.combo],
  list: ['Ch', 0],
  signature: ['Sig', 0],
} as const;
const FLAGS = [
  'readOnly',
  'required',
  'multiline',
  'password',
  'fileSelect',
  'comb',
  'editable',
  'multiple',
] as const;

/** Makes the nodes of a dotted name that are not there yet, and gives the last. */
export function defineNamespace(tree: FieldTree, name: string, child = name): FieldNode {
  let node: FieldNode | undefined;
  const parts = name.split('.');
  for (const [at, part] of parts.entries()) {
    const path = parts.slice(0, at + 1).join('.');
    node = tree.named(path)[0] ?? attach(tree, pdfDict({ T: PdfString.fromText(part) }), node, false);
    if (node.field)
      throw conflict(child, `cannot be made: ${quote(path)} holds a value, so it cannot be a parent`);
  }
  return node as FieldNode;
}

/**
 * Gives a field one more widget, and makes the field first if its name is new. Nothing is drawn yet.
 * `annotate` makes the widget an object, and lists it on its page.
 */
export function defineField(
  tree: FieldTree,
  spec: FieldSpec,
  place: WidgetSpec,
  annotate: (widget: PdfDict) => PdfRef,
): { field: FormField; ref: PdfRef } {
  const { host } = tree;
  const field = findOrMake(tree, spec);
  const { dict } = field;
  const widget = newWidget(host, field, spec, place);
  const ref = annotate(widget);
  host.ensureArray(dict, 'Kids').push(ref);
  // Viewers look for these in the field, whatever its widgets say.
  for (const key of ['DA', 'Q']) if (!dict.has(key)) dict.set(key, widget.get(key));
  const form = ensureAcroForm(host);
  if (!form.has('DA')) form.set('DA', widget.get('DA'));
  configure(host, field, spec);
  setValues(host, field, spec);
  return { field, ref };
}

function findOrMake(tree: FieldTree, { name, type }: FieldSpec): FormField {
  const [known] = tree.named(name);
  if (known?.field?.type === type) return known.field;
  if (known || type === 'namespace') {
    const other = known?.field ? `a field of the type "${known.field.type}"` : 'a parent of other fields';
    throw conflict(name, `cannot be of the type "${type}": that name belongs to ${other}`);
  }
  const dot = name.lastIndexOf('.');
  const parent = dot < 0 ? undefined : defineNamespace(tree, name.slice(0, dot), name);
  const [fieldType, flags] = TYPES[type];
  const dict = pdfDict({ T: PdfString.fromText(name.slice(dot + 1)), FT: pdfName(fieldType), Ff: flags });
  return attach(tree, dict, parent, true).field as FormField;
}

function attach(
  tree: FieldTree,
  dict: PdfDict,
  parent: FieldNode | undefined,
  isTerminal: boolean,
): FieldNode {
  const { host } = tree;
  const siblings = parent
    ? host.ensureArray(parent.dict, 'Kids')
    : host.ensureArray(ensureAcroForm(host), 'Fields');
  siblings.push(host.add(dict.set('Parent', host.refOf(parent?.dict)).set('Kids', [])));
  return tree.register(dict, parent, isTerminal);
}

function configure(host: FormHost, field: FormField, spec: FieldSpec): void {
  const { dict } = field;
  const { tooltip, maxLength, options, format, calculate } = spec;
  const place = `the field ${quote(field.name)}`;
  let flags = host.getNumber(host.getInherited(dict, 'Ff')) ?? 0;
  for (const flag of FLAGS)
    if (spec[flag] !== undefined) flags = spec[flag] ? flags | FieldFlag[flag] : flags & ~FieldFlag[flag];
  dict.set('Ff', flags);
  if (tooltip !== undefined) dict.set('TU', PdfString.fromText(tooltip));
  if (maxLength !== undefined) dict.set('MaxLen', maxLength);
  if (options && field.type !== 'radio') {
    const text = PdfString.fromText;
    dict.set(
      'Opt',
      options.map(({ value, label }) => (value === label ? text(value) : [text(value), text(label)])),
    );
  }
  if (format) {
    const scripts = formatScripts(resolveFormat(format, place));
    host
      .ensureDict(dict, 'AA')
      .set('F', scriptAction(scripts.format))
      .set('K', scriptAction(scripts.keystroke));
  }
  if (calculate) {
    resolveCalculation(calculate, place);
    const actions = host.ensureDict(dict, 'AA');
    if (!actions.has('C')) host.ensureArray(ensureAcroForm(host), 'CO').push(host.refOf(dict) ?? dict);
    actions.set('C', scriptAction(calculationScript(calculate)));
  }
}

function setValues(host: FormHost, field: FormField, spec: FieldSpec): void {
  const own = spec.exportValue ?? 'Yes';
  const check = (input: unknown): Stored | undefined => {
    if (input === undefined) return undefined;
    // The group's other buttons may be yet to come, so each answers only for itself.
    if (field.type === 'radio') return input === true || String(input) === own ? [own] : undefined;
    return toStored(
      field,
      field.type === 'checkbox' && input === true ? own : input,
      spec.format && resolveFormat(spec.format),
    );
  };
  const fallback = check(spec.defaultValue);
  const given = spec.checked ? [own] : check(spec.value);
  if (field.password) {
    if (given?.length || fallback?.length) warnOfPassword(host, field);
    writeValue(host, field, []);
    return;
  }
  const earlier = field.stored();
  if (given?.length && earlier.length > 0 && String(earlier) !== String(given))
    throw conflict(
      field.name,
      `is given ${quote(given.join(', '))}, but already holds ${quote(earlier.join(', '))}`,
    );
  if (fallback) field.dict.set('DV', toEntry(field, fallback));
  const takesDefault = spec.value === undefined && spec.checked === undefined && earlier.length === 0;
  const value = given?.length ? given : takesDefault ? fallback : undefined;
  // A text in a footer comes again on every page, with nothing new to write.
  if (value && (earlier.length === 0 || field.type !== 'text')) writeValue(host, field, value);
}

function conflict(name: string, fault: string): QuoinError {
  const hint = 'Fields of one name are one field, with one type and one value. Give this one another name.';
  return new QuoinError('field-conflict', `The field ${quote(name)} ${fault}.`, hint);
}
