import type { Warning } from '../base/errors.js';
import type { Resources } from '../canvas/resources.js';
import type { Lookup } from '../document/lookup.js';
import type { Font } from '../fonts/font.js';
import { PdfDict, type PdfObject, type PdfRef } from '../objects/objects.js';
import type { ObjectStore } from '../objects/store.js';

/** The document that a form is in: one that was opened, or one that is being composed. Objects are edited in place. */
export interface FormHost extends Lookup, ObjectStore {
  readonly catalog: PdfDict;
  readonly resources: Resources;
  /** Told of what is taken out, so that a rewrite can leave it behind. */
  readonly objects?: { discard(object: PdfObject | undefined): void };
  /** Reads the fonts that the file already has. */
  readonly fonts?: { load(font: PdfDict): Promise<Font> };
  refOf(object: PdfObject | undefined): PdfRef | undefined;
  warn(warning: Warning): void;
}

/** The form dictionary (ISO 32000-2, 12.7.3). */
export function acroFormOf(host: FormHost): PdfDict | undefined {
  return host.getDict(host.catalog, 'AcroForm');
}

export function ensureAcroForm(host: FormHost): PdfDict {
  const form = acroFormOf(host) ?? new PdfDict();
  if (!acroFormOf(host)) host.catalog.set('AcroForm', host.add(form));
  host.ensureArray(form, 'Fields');
  return form;
}

/** An entry of a widget or its field, or else the form's default: `DA` or `Q`. */
export function inheritedOrDefault(host: FormHost, widget: PdfDict, key: string): PdfObject | undefined {
  return host.getInherited(widget, key) ?? host.get(acroFormOf(host), key);
}

/** Viewers that know XFA prefer it, and would show the form as it was before a change. */
export function dropXfa(host: FormHost): void {
  const form = acroFormOf(host);
  if (!form?.has('XFA')) return;
  host.warn({
    code: 'xfa-dropped',
    message: 'The form also had an XFA version, which no longer matches its fields and was removed.',
    hint: 'The ordinary fields work in every viewer. Keep the original file if you need its XFA scripts.',
  });
  host.objects?.discard(form.get('XFA'));
  form.delete('XFA');
  host.catalog.delete('NeedsRendering');
}
