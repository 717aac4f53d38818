import { quote, type Warning } from '../base/errors.js';
import { settle } from '../base/pending.js';
import type { PdfDict } from '../objects/objects.js';
import { calculate } from './actions/calculation.js';
import { Expression } from './actions/expression.js';
import { applyFormat, type Formatted } from './actions/format.js';
import { isNumeric, readNumber } from './actions/numbers.js';
import { FieldFonts } from './appearance/fonts.js';
import { drawWidget, isDrawn, isHollow, setAppearance } from './appearance/widget.js';
import type { FormField } from './field.js';
import { acroFormOf, type FormHost } from './host.js';
import { type FieldScripts, readScripts } from './scripts.js';
import type { FieldTree } from './tree.js';
import { type Stored, toStored, writeValue } from './values.js';

/** New values for some fields, and all that follows from them. The form stays as it is until the last step of `apply`. */
export class FormChange {
  readonly #host: FormHost;
  readonly #tree: FieldTree;
  readonly #muted: readonly string[];
  readonly #values = new Map<FormField, Stored>();
  readonly #scripts = new Map<FormField, FieldScripts>();

  /** `muted` lists the codes of warnings that are no news to the caller. */
  constructor(tree: FieldTree, muted: readonly string[] = []) {
    this.#host = tree.host;
    this.#muted = muted;
    this.#tree = tree;
  }

  scriptsOf(field: FormField): FieldScripts {
    const scripts =
      this.#scripts.get(field) ?? readScripts(this.#host, field, (warning) => this.#warn(warning));
    this.#scripts.set(field, scripts);
    return scripts;
  }

  set(field: FormField, input: unknown): void {
    const stored = toStored(field, input, this.scriptsOf(field).format);
    this.#values.set(field, field.password ? [] : stored);
    if (field.password && stored.length > 0) warnOfPassword(this.#host, field);
  }

  /** Makes one pass in the order of `CO`, as viewers do. So a cycle ends. */
  calculate(): void {
    const host = this.#host;
    const byDict = new Map(
      this.#tree.fields.flatMap((field) => [field.dict, ...field.widgets].map((dict) => [dict, field])),
    );
    for (const entry of host.getArray(acroFormOf(host), 'CO') ?? []) {
      const dict = host.getDict(entry);
      const field = dict && byDict.get(dict);
      const value =
        field && (field.type === 'text' || field.type === 'combo') ? this.#calculated(field) : undefined;
      if (!field || value === undefined || field.password) continue;
      const given = this.#values.get(field)?.[0];
      if (given !== undefined && readNumber(given) !== readNumber(value)) {
        this.#warn({
          code: 'value-recalculated',
          message: `The field ${quote(field.name)} is calculated, so it holds ${quote(value)} and not ${quote(given)}.`,
          hint: 'Fill the fields that it is calculated from.',
        });
      }
      if (value === (this.#valueOf(field)[0] ?? '')) continue;
      for (const { field: same } of this.#tree.named(field.name))
        if (same) this.#values.set(same, value ? [value] : []);
    }
  }

  /**
   * Stores the values, and draws the fields that changed and those of `also` whose appearance is missing or stale.
   * With `force`, every text and choice among `also` is drawn afresh.
   */
  async apply(also: readonly FormField[] = [], force = false): Promise<void> {
    const host = this.#host;
    const form = acroFormOf(host);
    // The flag makes viewers discard every appearance, so it goes once all of them are sound.
    const allStale = host.getBoolean(form, 'NeedAppearances') === true;
    const fonts = new FieldFonts(host);
    const drawn: [PdfDict, ReturnType<typeof drawWidget>][] = [];
    for (const field of new Set([...this.#values.keys(), ...(allStale ? this.#tree.fields : also)])) {
      const showsText = field.type === 'text' || field.type === 'combo' || field.type === 'list';
      const stale = showsText && (force || allStale || this.#values.has(field));
      const widgets = field.widgets.filter(
        (widget) => stale || !isDrawn(host, field, widget) || (allStale && isHollow(host, widget)),
      );
      if (widgets.length === 0) continue;
      const stored = this.#valueOf(field);
      const shown = this.#shown(field, stored);
      for (const widget of widgets)
        drawn.push([widget, await settle(() => drawWidget({ host, fonts, field, widget, stored, shown }))]);
    }
    for (const [field, stored] of this.#values) writeValue(host, field, stored);
    for (const [widget, appearance] of drawn) if (appearance) setAppearance(host, widget, appearance);
    if (allStale) form?.delete('NeedAppearances');
  }

  #warn(warning: Warning): void {
    if (!this.#muted.includes(warning.code)) this.#host.warn(warning);
  }

  #valueOf(field: FormField): Stored {
    return this.#values.get(field) ?? field.stored();
  }

  #calculated(field: FormField): string | undefined {
    const { calculation } = this.scriptsOf(field);
    if (!calculation) return undefined;
    const missing = calculation.fields.find((name) => this.#tree.named(name).length === 0);
    if (missing !== undefined) {
      const { message, hint } = this.#tree.unknown(
        missing,
        `, which the calculation of ${quote(field.name)} names`,
      );
      this.#warn({ code: 'unknown-field', message, hint });
      // In a viewer the expression would fail, where a sum passes over the name.
      if (calculation instanceof Expression) return undefined;
    }
    return calculate(calculation, (name) => {
      const distinct = new Map(
        this.#tree
          .under(name)
          .reverse()
          .map((source) => [source.name, source]),
      );
      return [...distinct.values()].reverse().map((source) => this.#numberOf(source));
    });
  }

  #numberOf(field: FormField): number {
    const [value = ''] = this.#valueOf(field);
    const number = readNumber(value) ?? 0;
    if (field.type === 'text' && value.trim() !== '' && !isNumeric(value))
      this.#warnOfNumber(field, value, number);
    return number;
  }

  #shown(field: FormField, [value = '']: Stored): Formatted {
    if (field.password) return { text: '' };
    if (field.type !== 'text' && field.type !== 'combo') return { text: value };
    const text = field.options.find((option) => option.value === value)?.label ?? value;
    const { format } = this.scriptsOf(field);
    if (!format) return { text };
    const formatted = applyFormat(format, text);
    if (!formatted) {
      this.#warn({
        code: 'value-not-formatted',
        message: `The field ${quote(field.name)} has a ${format.type} format, which ${quote(text)} does not suit, so it is shown as it is.`,
        hint: 'Give a number as 1234.5, a date as 2026-01-31 and a time as 15:25.',
      });
    } else if ((format.type === 'number' || format.type === 'percent') && formatted.text && !isNumeric(text))
      this.#warnOfNumber(field, text, readNumber(text) ?? 0);
    return formatted ?? { text };
  }

  #warnOfNumber(field: FormField, value: string, number: number): void {
    this.#warn({
      code: 'not-a-number',
      message: `The field ${quote(field.name)} holds ${quote(value)}, which is read as ${number}.`,
      hint: 'Give a number with no currency and no separators between thousands. A comma is read as the decimal point.',
    });
  }
}

export function warnOfPassword(host: FormHost, field: FormField): void {
  host.warn({
    code: 'password-not-stored',
    message: `The field ${quote(field.name)} is a password field, so its value was not stored.`,
    hint: 'Anyone could read it from the file. Leave it for the reader to type.',
  });
}
