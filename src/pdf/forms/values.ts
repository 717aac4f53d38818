import { QuoinError, quote } from '../base/errors.js';
import { suggest } from '../base/suggest.js';
import { type PdfObject, pdfName } from '../objects/objects.js';
import { PdfString } from '../objects/string.js';
import { writeDate } from './actions/dates.js';
import { type Format, patternOf } from './actions/format.js';
import { storedNumber } from './actions/numbers.js';
import type { FormField } from './field.js';
import { OFF } from './flags.js';
import type { FormHost } from './host.js';

/** A checked value: the text, or the export values that are chosen. An empty field has none. */
export type Stored = readonly string[];

const YES = /^(y|yes|t|true)$/i;
const NO = /^(n|no|f|false|off)$/i;

/** Checks what a user gives for a field. `format` says how to write a `Date`. */
export function toStored(field: FormField, input: unknown, format?: Format): Stored {
  const { type } = field;
  if (type === 'button' || type === 'signature') {
    const message = `The field ${quote(field.name)} is a ${type === 'button' ? 'push button' : 'signature field'}, which cannot be filled.`;
    throw new QuoinError('not-fillable', message, 'Leave it out.');
  }
  if (input === null || input === '') return [];
  if (type === 'checkbox' || type === 'radio') return toggled(field, input);
  if (type !== 'text') return chosen(field, Array.isArray(input) ? input : [input], format);
  const text = textOf(field, input, format);
  const { maxLength = Number.POSITIVE_INFINITY } = field;
  const length = text.length > maxLength ? [...text].length : text.length;
  if (length <= maxLength) return [text];
  const message = `The field ${quote(field.name)} takes ${maxLength} characters at most, and ${shown(field, text)} has ${length}.`;
  throw new QuoinError('value-too-long', message, 'Shorten the value.');
}

/** The entry that holds a value, for `V` or `DV`. */
export function toEntry(field: FormField, stored: Stored): PdfObject | undefined {
  if (field.type === 'checkbox' || field.type === 'radio') return pdfName(stateOf(field, stored));
  if (field.password || stored.length === 0) return undefined;
  const strings = stored.map((text) => PdfString.fromText(text));
  return strings.length > 1 ? strings : strings[0];
}

/** Sets a field's value, and the entries that must agree with it. */
export function writeValue(host: FormHost, field: FormField, stored: Stored): void {
  const { dict, type } = field;
  const inherits = host.getInherited(host.get(dict, 'Parent'), 'V') !== undefined;
  for (const holder of new Set([dict, ...field.widgets])) {
    for (const key of ['V', 'RV', 'I']) {
      host.objects?.discard(holder.get(key));
      holder.delete(key);
    }
  }
  dict.set('V', toEntry(field, stored) ?? (inherits ? PdfString.fromText('') : undefined));
  if (type === 'list' && stored.length > 0) dict.set('I', indicesOf(field, stored));
  if (type !== 'checkbox' && type !== 'radio') return;
  const on = stateOf(field, stored);
  for (const { widget, state } of field.states) widget.set('AS', pdfName(state === on ? state : OFF));
}

export function indicesOf(field: FormField, stored: Stored): number[] {
  const values = field.options.map(({ value }) => value);
  return stored
    .map((value) => values.indexOf(value))
    .filter((index) => index >= 0)
    .sort((a, b) => a - b);
}

function stateOf(field: FormField, stored: Stored): string {
  if (stored.length === 0) return OFF;
  return field.states.find(({ value }) => value === stored[0])?.state ?? 'Yes';
}

function toggled(field: FormField, input: unknown): Stored {
  const values = field.options.map(({ value }) => value);
  const isBox = field.type === 'checkbox';
  if (input === false) return [];
  if (input === true && isBox) return [values[0] ?? 'Yes'];
  const text = textOf(field, input).trim();
  const exported =
    values.find((value) => value === input) ??
    values.find((value) => value.trim().toLowerCase() === text.toLowerCase());
  if (exported !== undefined) return [exported];
  if (text === OFF || (isBox && NO.test(text))) return [];
  if (isBox && YES.test(text)) return [values[0] ?? 'Yes'];
  const hint = isBox
    ? `Give true, false, yes, no or its export value: ${values.map(quote).join(', ')}.`
    : suggest(text, values);
  throw notAnOption(field, input, hint);
}

function chosen(field: FormField, inputs: readonly unknown[], format: Format | undefined): Stored {
  if (inputs.length > 1 && !field.multiple) {
    const message = `The field ${quote(field.name)} takes one choice, and was given ${inputs.length}.`;
    throw new QuoinError('bad-field-value', message, 'Give one value.');
  }
  const { options } = field;
  const values = inputs.map((input) => {
    const text = textOf(field, input, format);
    const option = options.find(({ value }) => value === text) ?? options.find(({ label }) => label === text);
    if (option || field.editable) return option?.value ?? text;
    throw notAnOption(
      field,
      input,
      suggest(text, new Set(options.flatMap(({ value, label }) => [value, label]))),
    );
  });
  return [...new Set(values)];
}

function textOf(field: FormField, input: unknown, format?: Format): string {
  if (typeof input === 'string' || typeof input === 'boolean' || typeof input === 'bigint')
    return String(input);
  if (typeof input === 'number' && Number.isFinite(input)) return storedNumber(input);
  if (input instanceof Date && !Number.isNaN(input.getTime()))
    return writeDate(
      input,
      format?.type === 'date' || format?.type === 'time' ? patternOf(format) : 'yyyy-mm-dd',
    );
  const message = `The field ${quote(field.name)} cannot hold ${shown(field, input)}.`;
  throw new QuoinError(
    'bad-field-value',
    message,
    'Give a string, a finite number or a date; null empties it.',
  );
}

function notAnOption(field: FormField, input: unknown, hint: string): QuoinError {
  return new QuoinError(
    'bad-field-value',
    `${quote(input)} is not an option of the field ${quote(field.name)}.`,
    hint,
  );
}

/** Messages end up in logs, where a password must not. */
function shown(field: FormField, input: unknown): string {
  return field.password ? 'the value given' : quote(input);
}
