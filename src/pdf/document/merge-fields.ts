import { fromLatin1, toLatin1 } from '../base/bytes.js';
import { LIMITS } from '../base/limits.js';
import { decodeSync } from '../filters/chain.js';
import { renameInNotation } from '../forms/actions/calculation.js';
import { dropXfa } from '../forms/host.js';
import { PdfDict, type PdfObject } from '../objects/objects.js';
import { PdfStream } from '../objects/stream.js';
import { PdfString } from '../objects/string.js';
import type { Copier } from './copier.js';
import type { PdfDocument } from './document.js';
import { fieldsUnder, pruneFields } from './field-tree.js';

/** Adds the fields of copied pages to the target's form. `whole` brings those that are on no page, too. */
export function mergeFields(target: PdfDocument, copier: Copier, whole: boolean): void {
  const { source } = copier;
  const from = source.getDict(source.catalog, 'AcroForm');
  const roots = (source.getArray(from, 'Fields') ?? []).map((root) =>
    whole ? copier.copy(root) : (copier.copied(root) ?? null),
  );
  pruneFields(target, roots, () => false);
  if (roots.length === 0) return;
  if (!target.getDict(target.catalog, 'AcroForm')) target.catalog.set('AcroForm', target.add(new PdfDict()));
  const form = target.ensureDict(target.catalog, 'AcroForm');
  const list = target.ensureArray(form, 'Fields');
  const names = renameClashes(target, list, roots);
  const fonts = mergeFonts(target, form, copier, source.getDict(source.get(from, 'DR'), 'Font'));

  for (const root of roots) {
    list.push(root);
    const field = target.getDict(root);
    const alignment = source.getNumber(from, 'Q') ?? (form.has('Q') ? 0 : undefined);
    if (field && !field.has('DA')) field.set('DA', source.getString(from, 'DA'));
    if (field && !field.has('Q')) field.set('Q', alignment);
  }
  const edited = new Set<PdfDict>();
  const fields = fieldsUnder(target, roots);
  for (const field of fields) {
    const appearance = target.getString(field, 'DA');
    const renamed = (whole: string, name: string): string =>
      fonts.has(name) ? `/${fonts.get(name)}` : whole;
    if (appearance)
      field.set('DA', new PdfString(fromLatin1(toLatin1(appearance.bytes).replace(/\/([^\s/]+)/g, renamed))));
    const actions = [
      field.get('A'),
      ...Array.from(target.getDict(field, 'AA') ?? [], ([, action]) => action),
    ];
    for (const action of names.size > 0 ? actions : []) renameInAction(target, action, names, edited);
  }
  for (const item of source.getArray(from, 'CO') ?? []) {
    const field = target.getDict(copier.copied(item));
    if (field && fields.has(field)) target.ensureArray(form, 'CO').push(copier.copy(item));
  }
  if (source.getBoolean(from, 'NeedAppearances')) form.set('NeedAppearances', true);
  // Viewers that know XFA would show it in place of the merged pages.
  dropXfa(target);
}

/** Fields of one name are one field, so a taken top-level name gets `_2`, `_3` and so on. */
function renameClashes(pdf: PdfDocument, existing: PdfObject[], added: PdfObject[]): Map<string, string> {
  const named = (roots: PdfObject[]) =>
    [...fieldsUnder(pdf, roots, (field) => !field.has('T'))].flatMap((field) => {
      const name = pdf.getText(field, 'T');
      return name === undefined ? [] : [{ field, name, top: name.split('.')[0] }];
    });
  const old = new Set(named(existing).map(({ top }) => top));
  const taken = new Set([...old, ...named(added).map(({ top }) => top)]);
  const names = new Map<string, string>();
  for (const { field, name, top } of named(added)) {
    if (!old.has(top)) continue;
    const fresh = names.get(top) ?? unusedName(top, (candidate) => taken.has(candidate));
    names.set(top, fresh);
    taken.add(fresh);
    field.set('T', PdfString.fromText(fresh + name.slice(top.length)));
  }
  return names;
}

export function unusedName(name: string, isTaken: (name: string) => boolean): string {
  let candidate = name;
  for (let count = 2; isTaken(candidate); count++) candidate = `${name}_${count}`;
  return candidate;
}

/** Adds the form's default fonts, and gives the new names of those whose own were taken. */
function mergeFonts(
  target: PdfDocument,
  form: PdfDict,
  copier: Copier,
  fonts: PdfDict | undefined,
): Map<string, string> {
  const names = new Map<string, string>();
  for (const [name, font] of [...(fonts ?? [])]) {
    const own = target.ensureDict(target.ensureDict(form, 'DR'), 'Font');
    const fresh = unusedName(name, (candidate) => own.has(candidate));
    own.set(fresh, copier.copy(font));
    if (fresh !== name) names.set(name, fresh);
  }
  return names;
}

/** A copy's calculations and reset buttons must name its own fields, and not the first copy's. */
function renameInAction(
  pdf: PdfDocument,
  holder: PdfObject | undefined,
  names: Map<string, string>,
  edited: Set<PdfDict>,
): void {
  const action = pdf.getDict(holder);
  if (!action || edited.has(action)) return;
  edited.add(action);
  const rename = (name: string): string => name.replace(/^[^.]+/, (top) => names.get(top) ?? top);
  const listed = pdf.getArray(action, 'Fields');
  if (listed)
    action.set(
      'Fields',
      listed.map((item) => (item instanceof PdfString ? PdfString.fromText(rename(item.toText())) : item)),
    );
  const stored = pdf.get(action, 'JS');
  const bytes =
    stored instanceof PdfStream ? decodeSync(stored, LIMITS.structureBytes) : pdf.getString(stored)?.bytes;
  if (!bytes) return;
  const inStrings = (code: string): string =>
    code.replace(/(["'])([^"'\n]*)\1/g, (_, mark: string, text: string) => {
      const whole = rename(text);
      return mark + (whole === text ? text.replace(/[^,\s][^,]*/g, rename) : whole) + mark;
    });
  const script = renameInNotation(new PdfString(bytes).toText(), rename).replace(
    /(getField\s*\(|AFSimple_Calculate\s*\([^,]*,)((?:"[^"\n]*"|'[^'\n]*'|[^)"'])*)/g,
    (_, call: string, list: string) => call + inStrings(list),
  );
  action.set(
    'JS',
    /^[\t\n\r -~]*$/.test(script) ? new PdfString(fromLatin1(script)) : PdfString.fromText(script),
  );
}
