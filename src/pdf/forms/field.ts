import { fromLatin1 } from '../base/bytes.js';
import { refusal, refuseAssignments } from '../objects/misuse.js';
import { type PdfDict, PdfName, type PdfObject } from '../objects/objects.js';
import { PdfStream } from '../objects/stream.js';
import { PdfString } from '../objects/string.js';
import { FieldFlag, OFF } from './flags.js';
import type { FormHost } from './host.js';
import { streamText } from './stream-text.js';

/** `combo` and `list` are the choice fields, and `button` is a push button. */
export type FieldType = 'text' | 'checkbox' | 'radio' | 'combo' | 'list' | 'button' | 'signature';

/**
 * Text is a string, and a check box a boolean. A choice or a radio group has its export value, or `null`; a list
 * of many choices has an array. A check box whose widgets differ in export value has the one that is on, or `false`.
 */
export type FieldValue = string | boolean | readonly string[] | null;

/** One thing that a field offers: what is stored for it, and what is shown. */
export interface FieldChoice {
  readonly value: string;
  readonly label: string;
}

const refuseValue = refusal(
  'value',
  'a field',
  'Use await form.fill({ [field.name]: value }), which also draws it.',
);

/** A terminal field of a form: one that holds a value. It shows the document as it is now. */
export class FormField {
  static {
    refuseAssignments(FormField.prototype, 'a field', 'Edit its dict, or delete the field and add it anew.');
  }

  /** The full name, with dots between the names of its ancestors and its own. */
  readonly name: string;
  readonly type: FieldType;
  declare readonly value: FieldValue;
  readonly #host: FormHost;
  readonly #dict: PdfDict;

  /** @internal */
  constructor(host: FormHost, dict: PdfDict, name: string) {
    this.#host = host;
    this.#dict = dict;
    this.name = name;
    this.type = this.#type();
    // An own property, so that JSON and spreading show it.
    Object.defineProperty(this, 'value', { enumerable: true, get: () => this.#read('V'), set: refuseValue });
  }

  /** The field dictionary. */
  get dict(): PdfDict {
    return this.#dict;
  }

  /** The annotations that show the field. With only one, it may be `dict` itself. */
  get widgets(): PdfDict[] {
    const host = this.#host;
    const kids = host.getArray(this.#dict, 'Kids') ?? [];
    if (kids.length === 0) return this.#dict.has('Rect') ? [this.#dict] : [];
    return kids.flatMap((kid) => host.getDict(kid) ?? []).filter(isBareWidget);
  }

  /** What resetting the form gives it. */
  get defaultValue(): FieldValue {
    return this.#read('DV');
  }

  /** What a choice field, a radio group or a check box offers. */
  get options(): FieldChoice[] {
    const host = this.#host;
    if (this.type === 'checkbox' || this.type === 'radio')
      return [...new Set(this.states.map(({ value }) => value))].map((value) => ({ value, label: value }));
    return (host.getArray(host.getInherited(this.#dict, 'Opt')) ?? []).map((option) => {
      const [value = '', label = value] = this.#texts(host.resolve(option));
      return { value, label };
    });
  }

  get tooltip(): string | undefined {
    return this.#host.getText(this.#dict, 'TU');
  }

  get maxLength(): number | undefined {
    const most = this.#host.getNumber(this.#host.getInherited(this.#dict, 'MaxLen')) ?? 0;
    return most >= 1 ? Math.floor(most) : undefined;
  }

  get readOnly(): boolean {
    return this.#has(FieldFlag.readOnly);
  }

  get required(): boolean {
    return this.#has(FieldFlag.required);
  }

  get multiline(): boolean {
    return this.type === 'text' && this.#has(FieldFlag.multiline);
  }

  get password(): boolean {
    return this.type === 'text' && this.#has(FieldFlag.password);
  }

  get fileSelect(): boolean {
    return this.type === 'text' && this.#has(FieldFlag.fileSelect);
  }

  /** Whether it has one cell for each of its `maxLength` characters. */
  get comb(): boolean {
    return (
      this.type === 'text' && this.#has(FieldFlag.comb) && !this.multiline && this.maxLength !== undefined
    );
  }

  /** Whether a combo box takes text that is not among its options. */
  get editable(): boolean {
    return this.type === 'combo' && this.#has(FieldFlag.editable);
  }

  /** Whether a list box takes several choices. */
  get multiple(): boolean {
    return this.type === 'list' && this.#has(FieldFlag.multiple);
  }

  /** For each widget of a button, the name of its on state and the export value that this stands for. @internal */
  get states(): { widget: PdfDict; state: string; value: string }[] {
    const host = this.#host;
    const exported = host.getArray(host.getInherited(this.#dict, 'Opt'));
    return this.widgets.map((widget, index) => {
      const drawn = ['N', 'D'].flatMap((key) => [
        ...(host.getDict(host.get(widget, 'AP'), key)?.keys() ?? []),
      ]);
      const named = [...drawn, host.getName(widget, 'AS')].find((name) => name !== undefined && name !== OFF);
      const state = named ?? (this.type === 'radio' ? String(index) : 'Yes');
      return { widget, state, value: host.getText(exported?.[index]) ?? nameText(state) };
    });
  }

  /** The export values that are stored under `key`; for text, the text. @internal */
  stored(key: 'V' | 'DV' = 'V'): string[] {
    const host = this.#host;
    const entry = host.getInherited(this.#dict, key);
    const texts = this.#texts(entry);
    if (this.type !== 'checkbox' && this.type !== 'radio') return texts.filter((text) => text !== '');
    const { states } = this;
    // Some producers set only the widget's state.
    const on =
      entry === undefined && key === 'V'
        ? states.find(({ widget, state }) => host.getName(widget, 'AS') === state)
        : (states.find(({ state }) => nameText(state) === texts[0]) ??
          states.find(({ value }) => value === texts[0]));
    return on ? [on.value] : texts.filter((text) => text !== '' && text !== OFF);
  }

  /** `console.log` would show a getter in place of the value. @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): object {
    return { name: this.name, type: this.type, value: this.value };
  }

  #read(key: 'V' | 'DV'): FieldValue {
    if (this.type === 'button' || this.type === 'signature') return null;
    const stored = this.stored(key);
    if (this.type === 'text') return stored[0] ?? '';
    if (this.type === 'checkbox') return stored.length > 0 && (this.options.length > 1 ? stored[0] : true);
    return this.multiple ? stored : (stored[0] ?? null);
  }

  #texts(entry: PdfObject | undefined): string[] {
    return (Array.isArray(entry) ? entry : [entry]).flatMap((item) => {
      const value = this.#host.resolve(item);
      if (value instanceof PdfString) return value.toText();
      if (value instanceof PdfStream) return streamText(value);
      return value instanceof PdfName
        ? nameText(value.value)
        : typeof value === 'number'
          ? String(value)
          : [];
    });
  }

  #type(): FieldType {
    const type = this.#host.getName(this.#host.getInherited(this.#dict, 'FT'));
    if (type === 'Ch') return this.#has(FieldFlag.combo) ? 'combo' : 'list';
    if (type !== 'Btn') return type === 'Sig' ? 'signature' : 'text';
    return this.#has(FieldFlag.pushButton) ? 'button' : this.#has(FieldFlag.radio) ? 'radio' : 'checkbox';
  }

  #has(flag: number): boolean {
    return ((this.#host.getNumber(this.#host.getInherited(this.#dict, 'Ff')) ?? 0) & flag) !== 0;
  }
}

/** Whether a kid only shows its parent, and is no field itself. @internal */
export function isBareWidget(kid: PdfDict): boolean {
  return !kid.has('T') && !kid.has('Kids');
}

/** Names hold UTF-8 (ISO 32000-2, 7.3.5), but older producers wrote them like strings. */
function nameText(name: string): string {
  const bytes = fromLatin1(name);
  const text = new TextDecoder().decode(bytes);
  return text.includes('\ufffd') ? new PdfString(bytes).toText() : text;
}
