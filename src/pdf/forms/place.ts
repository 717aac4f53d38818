import { QuoinError, quote } from '../base/errors.js';
import { settle } from '../base/pending.js';
import { BLACK, type Color, type ColorInput, toColor } from '../canvas/color.js';
import type { PdfDocument } from '../document/document.js';
import type { PdfPage } from '../document/page.js';
import type { Font } from '../fonts/font.js';
import { FontLibrary } from '../fonts/library.js';
import { type PdfDict, pdfDict } from '../objects/objects.js';
import { type Parsed, parseOptions } from '../options/parse.js';
import {
  boolean,
  choice,
  color,
  either,
  mapped,
  name,
  number,
  record,
  unchecked,
} from '../options/values.js';
import { embedForTyping } from './appearance/fonts.js';
import { FormChange } from './change.js';
import { defineField, defineNamespace } from './define.js';
import type { FormField } from './field.js';
import { acroFormOf, dropXfa, ensureAcroForm } from './host.js';
import { defaultAppearance, type WidgetSpec } from './new-widget.js';
import { FIELD_SETTINGS, type FieldSettings, type FieldSpec, toFieldSpec } from './options.js';
import { orderCalculations } from './order.js';
import { removeDicts, removeFields } from './remove.js';
import { FieldTree } from './tree.js';

/** How a field's text is set. */
export interface FieldTextStyle {
  /** A built-in family, or one from the `fonts` that the document was opened with. */
  readonly font?: string;
  /** 0, the default, fits the text. */
  readonly fontSize?: number;
  readonly bold?: boolean;
  readonly italic?: boolean;
  readonly color?: ColorInput;
}

/** A field on a page of an opened document. Points count from the bottom left corner of the page as it is shown. */
export interface PlacedField extends FieldSettings, FieldTextStyle {
  /** A page, or its index from 0. The first by default. */
  readonly page?: PdfPage | number;
  readonly x?: number;
  readonly y?: number;
  readonly width?: number;
  readonly height?: number;
  /** Turns its content anticlockwise, by a multiple of 90 degrees. */
  readonly rotate?: number;
  readonly textAlign?: 'left' | 'center' | 'right';
  readonly background?: ColorInput;
  /** A width alone; 0 is no border. */
  readonly border?:
    | number
    | {
        readonly width?: number;
        readonly color?: ColorInput;
        readonly style?: 'solid' | 'dashed' | 'dotted' | 'beveled' | 'inset' | 'underline';
      };
}

const TEXT_STYLE = { font: name, fontSize: number(0), bold: boolean, italic: boolean, color };
const line = record({
  width: number(0),
  color,
  style: choice('solid', 'dashed', 'dotted', 'beveled', 'inset', 'underline'),
});
const PLACED_FIELD = {
  ...FIELD_SETTINGS,
  ...TEXT_STYLE,
  page: unchecked<PdfPage | number>(),
  x: number(),
  y: number(),
  width: number(0),
  height: number(0),
  rotate: {
    ...mapped(number(), (degrees) => (degrees % 90 === 0 ? degrees : undefined)),
    expected: 'a multiple of 90',
  },
  textAlign: choice('left', 'center', 'right'),
  background: color,
  border: either(
    mapped(number(0), (width) => line.parse({ width }, () => 'a border')),
    line,
  ),
} satisfies Record<keyof PlacedField, unknown>;

/** The entries of a widget that is merged with its field which belong to the field (ISO 32000-2, 12.7.4). */
const FIELD_KEYS = 'FT Parent T TU TM Ff V DV RV Opt I TI MaxLen Lock SV'.split(' ');
const FIELD_EVENTS = ['K', 'F', 'V', 'C'];

/** Puts a field on a page of an opened document, or gives a field another widget. */
export async function placeField(
  pdf: PdfDocument,
  input: unknown,
  givenName?: string,
): Promise<FormField | undefined> {
  const parsed = parseOptions(PLACED_FIELD, input, () =>
    givenName === undefined ? 'a field' : `the field ${quote(givenName)}`,
  );
  const fullName = givenName ?? parsed.name;
  let tree = new FieldTree(pdf, pdf.pages);
  const known = tree.named(fullName ?? '')[0]?.field;
  const spec = toFieldSpec({ type: known?.type, ...parsed, name: fullName });
  if (spec.type === 'namespace') return void defineNamespace(tree, spec.name);
  const { page, widget } = await widgetOf(pdf, spec, parsed);
  if (known?.widgets.includes(known.dict)) {
    separate(pdf, tree, known.dict);
    tree = new FieldTree(pdf, pdf.pages);
  }

  const existed = acroFormOf(pdf) !== undefined;
  const isNew = tree.named(spec.name).length === 0;
  let placed: PdfDict | undefined;
  try {
    const { field } = defineField(tree, spec, widget, (dict) => {
      placed = dict;
      const ref = pdf.add(dict);
      // Other pages may share the array.
      page.dict.set('Annots', [...(pdf.getArray(page.dict, 'Annots') ?? []), ref]);
      return ref;
    });
    // Other fields' scripts are no news, and the fields that a calculation needs may be yet to come.
    const change = new FormChange(tree, ['script-not-run', 'unknown-field']);
    if (spec.calculate) orderCalculations(tree, change);
    change.calculate();
    await change.apply([field], true);
    await embedForTyping(pdf);
    dropXfa(pdf);
    return field;
  } catch (error) {
    if (isNew) removeFields(pdf, tree, tree.under(spec.name));
    else if (placed) removeDicts(pdf, tree, new Set([placed]));
    if (!existed) pdf.catalog.delete('AcroForm');
    throw error;
  }
}

/** Sets the look of fields that have none of their own. */
export async function setDefaultAppearance(pdf: PdfDocument, input: unknown): Promise<void> {
  const style = await textStyleOf(
    pdf,
    parseOptions(TEXT_STYLE, input, () => 'the default appearance'),
  );
  ensureAcroForm(pdf).set('DA', defaultAppearance(pdf, style));
  await embedForTyping(pdf);
}

async function textStyleOf(
  pdf: PdfDocument,
  style: Parsed<typeof TEXT_STYLE>,
): Promise<{ font: Font; fontSize: number; color: Color }> {
  const query = { family: style.font, weight: style.bold ? 700 : 400, italic: style.italic ?? false };
  const font = await settle(() => (pdf.resources.fonts ?? new FontLibrary()).select(query));
  return { font, fontSize: style.fontSize ?? 0, color: style.color ?? BLACK };
}

async function widgetOf(
  pdf: PdfDocument,
  spec: FieldSpec,
  given: Parsed<typeof PLACED_FIELD>,
): Promise<{ page: PdfPage; widget: WidgetSpec }> {
  const refuse = (fault: string, hint: string): QuoinError =>
    new QuoinError('bad-field', `The field ${quote(spec.name)} ${fault}.`, hint);
  const { x, y, page: place = 0, border = {} } = given;
  const page = typeof place === 'number' ? pdf.pages.at(place) : place;
  if (!page || pdf.pages.indexOf(page) < 0)
    throw refuse(
      'is on a page that the document does not have',
      `Give a page, or an index from 0 to ${pdf.pages.length - 1}.`,
    );
  if (x === undefined || y === undefined)
    throw refuse('has no place', 'Give x and y, in points from the bottom left corner of the page.');
  if (spec.type === 'radio' && spec.options)
    throw refuse(
      'has several buttons, and one place',
      'Add each button under the same name, with its own exportValue.',
    );
  const toggles = spec.type === 'checkbox' || spec.type === 'radio';
  const { width = toggles ? (given.height ?? 12) : 144, height = toggles ? width : 20 } = given;
  const [a, b, c, d, e, f] = page.matrix;
  const corner = (across: number, up: number): number[] => [a * across + c * up + e, b * across + d * up + f];
  const [[x1, y1], [x2, y2]] = [corner(x, y), corner(x + width, y + height)];
  const widget: WidgetSpec = {
    ...(await textStyleOf(pdf, given)),
    page: page.ref,
    rect: [Math.min(x1, x2), Math.min(y1, y2), Math.max(x1, x2), Math.max(y1, y2)],
    rotation: (((page.rotation + (given.rotate ?? 0)) % 360) + 360) % 360,
    textAlign: given.textAlign ?? 'left',
    background: given.background,
    border:
      border.width === 0 ? undefined : { width: 1, color: toColor('#a9afb8'), style: 'solid', ...border },
  };
  return { page, widget };
}

/** Parts a field from the widget that it shares a dictionary with, so that it can have more. */
function separate(pdf: PdfDocument, tree: FieldTree, widget: PdfDict): void {
  const field = pdfDict({ Kids: [pdf.refOf(widget) ?? widget], DA: widget.get('DA'), Q: widget.get('Q') });
  const move = (from: PdfDict | undefined, to: PdfDict, keys: readonly string[]): void => {
    for (const key of keys) {
      to.set(key, from?.get(key));
      from?.delete(key);
    }
  };
  const events = pdfDict();
  move(widget, field, FIELD_KEYS);
  move(pdf.getDict(widget, 'AA'), events, FIELD_EVENTS);
  if (pdf.getDict(widget, 'AA')?.size === 0) widget.delete('AA');
  const ref = pdf.add(field.set('AA', events.size > 0 ? events : undefined));
  widget.set('Parent', ref);
  tree.adoptForgotten();
  const form = acroFormOf(pdf);
  for (const list of [
    pdf.getArray(pdf.get(field, 'Parent'), 'Kids'),
    pdf.getArray(form, 'Fields'),
    pdf.getArray(form, 'CO'),
  ]) {
    const at = list?.findIndex((entry) => pdf.getDict(entry) === widget) ?? -1;
    if (list && at >= 0) list[at] = ref;
  }
}
