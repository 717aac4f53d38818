import { QuoinError, quote } from '../base/errors.js';
import { suggest } from '../base/suggest.js';
import type { Parsed, ValueType } from '../options/parse.js';
import {
  arrayOf,
  boolean,
  choice,
  either,
  integer,
  mapped,
  name,
  record,
  string,
  unchecked,
  valueType,
} from '../options/values.js';
import {
  type FieldCalculation,
  type FieldFormat,
  FORMAT_TYPES,
  NEGATIVES,
  OPERATIONS,
  SEPARATORS,
} from './actions/types.js';
import type { FieldChoice, FieldType } from './field.js';

/** In font sizes. */
export const LINE_HEIGHT = 1.2;
/** The points between a widget's border and its text, as viewers have them. */
export const TEXT_PADDING = 2;

/** Each mark's character in ZapfDingbats, which is how a widget names it. */
export const MARK_CAPTIONS = {
  check: '4',
  cross: '8',
  circle: 'l',
  square: 'n',
  diamond: 'u',
  star: 'H',
} as const;
export type CheckMark = keyof typeof MARK_CAPTIONS;

/** What a field can be given. A `Date` is written in UTC, and `null` empties the field. */
export type FieldInput = string | number | bigint | boolean | Date | readonly (string | number)[] | null;

/** The kinds of text field, and other names that types go by. */
const KINDS = {
  multiline: { type: 'text', multiline: true },
  textarea: { type: 'text', multiline: true },
  comb: { type: 'text', comb: true },
  password: { type: 'text', password: true },
  file: { type: 'text', fileSelect: true },
  combobox: { type: 'combo' },
  dropdown: { type: 'combo' },
  select: { type: 'combo' },
  listbox: { type: 'list' },
  push: { type: 'button' },
} as const;
const TYPES = ['text', 'checkbox', 'radio', 'combo', 'list', 'button', 'signature', 'namespace'] as const;
export const FIELD_KINDS: readonly FieldKind[] = [
  ...TYPES,
  ...(Object.keys(KINDS) as (keyof typeof KINDS)[]),
];

/** A type, or a kind of text field. A `namespace` has no widget: it is the parent of the names that start with its own. */
export type FieldKind = FieldType | 'namespace' | keyof typeof KINDS;

/** What a field is, wherever it is placed. A name that is used again gives the same field another widget. */
export interface FieldSettings {
  /** The full name. Dots make the hierarchy. */
  readonly name?: string;
  /** `'text'` by default, and `'combo'` if there are `options`. */
  readonly type?: FieldKind;
  readonly value?: FieldInput;
  /** What resetting the form gives it. It is the value too, if there is no other. */
  readonly defaultValue?: FieldInput;
  readonly required?: boolean;
  readonly readOnly?: boolean;
  /** Shown under the pointer, and read out by screen readers. */
  readonly tooltip?: string;
  /** In characters. */
  readonly maxLength?: number;
  readonly multiline?: boolean;
  /** Hides what is typed. The value is never stored. */
  readonly password?: boolean;
  /** The text is the path of a file. */
  readonly fileSelect?: boolean;
  /** One cell for each of `maxLength` characters. A number sets `maxLength` too. */
  readonly comb?: boolean | number;
  /** What a choice field or a radio group offers: values, `[value, label]` or `{ value, label }`. */
  readonly options?: readonly (
    | string
    | number
    | readonly [string | number, string]
    | { readonly value: string | number; readonly label?: string }
  )[];
  /** Whether a combo box takes text that is not among its options. */
  readonly editable?: boolean;
  /** Whether a list box takes several choices. */
  readonly multiple?: boolean;
  /** What this check box or radio button stands for when it is on. A check box's default is `'Yes'`. */
  readonly exportValue?: string | number;
  readonly checked?: boolean;
  readonly mark?: CheckMark;
  /** A push button's caption. In the flow, also the text beside a check box or a radio button. */
  readonly label?: string;
  /** What a push button does. `submit` posts the values to a URL, as an HTML form would. */
  readonly action?: 'reset' | 'print' | { readonly submit: string };
  readonly format?: FieldFormat;
  readonly calculate?: FieldCalculation;
}

const word = valueType('a string or a number', { type: ['string', 'number'] }, (value) =>
  typeof value === 'string' || Number.isFinite(value) ? String(value) : undefined,
);
const toChoice = (value?: string, label = value): FieldChoice | undefined =>
  value === undefined || label === undefined ? undefined : { value, label };
const names = either(name, arrayOf(name));
const formatType = choice(...FORMAT_TYPES);

export const FIELD_SETTINGS = {
  name,
  type: choice(...FIELD_KINDS),
  value: unchecked<FieldInput>(),
  defaultValue: unchecked<FieldInput>(),
  required: boolean,
  readOnly: boolean,
  tooltip: string,
  maxLength: integer(1),
  multiline: boolean,
  password: boolean,
  fileSelect: boolean,
  comb: either(boolean, integer(1)),
  options: arrayOf(
    either(
      mapped(word, toChoice),
      mapped(arrayOf(word, 2, 2), ([value, label]) => toChoice(value, label)),
      mapped(record({ value: word, label: word }), ({ value, label }) => toChoice(value, label)),
    ),
  ),
  editable: boolean,
  multiple: boolean,
  exportValue: word,
  checked: boolean,
  mark: choice(...(Object.keys(MARK_CAPTIONS) as CheckMark[])),
  label: word,
  action: either(
    choice('reset', 'print'),
    mapped(record({ submit: name }), ({ submit }) => (submit ? { submit } : undefined)),
  ),
  format: either(
    formatType,
    record({
      type: formatType,
      decimals: integer(0, 100),
      separator: either(choice(...SEPARATORS), integer(0, SEPARATORS.length - 1)),
      negative: either(choice(...NEGATIVES), integer(0, NEGATIVES.length - 1)),
      currency: string,
      prepend: boolean,
      pattern: either(name, integer(0)),
    }),
  ) as ValueType<FieldFormat>,
  calculate: either(
    name,
    record(Object.fromEntries(OPERATIONS.map((operation) => [operation, names]))),
  ) as ValueType<FieldCalculation>,
} satisfies Record<keyof FieldSettings, unknown>;

type Settings = Parsed<typeof FIELD_SETTINGS>;

/** Settings that agree with each other, with the kind spelled out. */
export type FieldSpec = Omit<Settings, 'name' | 'type' | 'comb'> & {
  readonly name: string;
  readonly type: (typeof TYPES)[number];
  readonly comb?: boolean;
};

const HOLD_VALUES = ['text', 'checkbox', 'radio', 'combo', 'list'];
const TOGGLES = ['checkbox', 'radio'];
/** The types that a setting is for, where that is not all of them. */
const APPLIES_TO: Partial<Record<keyof Settings, readonly string[]>> = {
  value: HOLD_VALUES,
  defaultValue: HOLD_VALUES,
  maxLength: ['text'],
  multiline: ['text'],
  password: ['text'],
  fileSelect: ['text'],
  comb: ['text'],
  options: ['combo', 'list', 'radio'],
  editable: ['combo'],
  multiple: ['list'],
  exportValue: TOGGLES,
  checked: TOGGLES,
  mark: TOGGLES,
  label: [...TOGGLES, 'button'],
  action: ['button'],
  format: ['text', 'combo'],
  calculate: ['text', 'combo'],
};

/** Checks the settings against each other. */
export function toFieldSpec(settings: Settings): FieldSpec {
  const { name = '', options, multiple, comb } = settings;
  const refuse = (fault: string, hint: string): QuoinError =>
    new QuoinError('bad-field', `The field ${quote(name)} ${fault}.`, hint);
  if (name.split('.').includes(''))
    throw refuse('has no name, or an empty part in it', "Name it, as in field('address.city').");
  const kind = settings.type ?? (options ? (multiple ? 'list' : 'combo') : 'text');
  const spec = {
    ...settings,
    name,
    ...(typeof comb === 'number' ? { comb: true, maxLength: comb } : {}),
    ...(kind in KINDS ? KINDS[kind as keyof typeof KINDS] : { type: kind }),
  } as FieldSpec;
  for (const [key, types] of Object.entries(APPLIES_TO)) {
    if (spec[key as keyof FieldSpec] !== undefined && !types.includes(spec.type))
      throw refuse(
        `is of the type "${spec.type}", which has no ${key}`,
        `${key} is for the types ${types.join(', ')}.`,
      );
  }
  if (spec.comb && (!spec.maxLength || spec.multiline || spec.password || spec.fileSelect))
    throw refuse('cannot be a comb', 'A comb needs a maxLength, and is not multiline, a password or a file.');
  return spec.type === 'radio' ? checkRadio(spec, refuse) : spec;
}

function checkRadio(spec: FieldSpec, refuse: (fault: string, hint: string) => QuoinError): FieldSpec {
  const { options = [] } = spec;
  const exported = (input: FieldInput | undefined): string | undefined => {
    if (input === undefined || input === null || input === '') return undefined;
    const option =
      options.find(({ value }) => value === String(input)) ?? options.find(({ label }) => label === input);
    if (option) return option.value;
    throw refuse(
      `has no option ${quote(input)}`,
      suggest(
        String(input),
        options.map(({ value }) => value),
      ),
    );
  };
  if (options.length > 0)
    return { ...spec, value: exported(spec.value), defaultValue: exported(spec.defaultValue) };
  if (!spec.options && spec.exportValue) return spec;
  // As in HTML, the value of a lone button is what it stands for.
  const exportValue = spec.options ? undefined : word.parse(spec.value ?? spec.label, () => spec.name);
  if (exportValue) return { ...spec, exportValue, value: undefined };
  throw refuse(
    'is a radio button that stands for nothing',
    'Give it an exportValue, or give the whole group as options.',
  );
}
