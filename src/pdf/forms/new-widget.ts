import { AnnotationFlag } from '../annotations/flags.js';
import { fromLatin1, toLatin1 } from '../base/bytes.js';
import { QuoinError, quote } from '../base/errors.js';
import type { Color } from '../canvas/color.js';
import type { Rectangle } from '../document/lookup.js';
import type { Font } from '../fonts/font.js';
import { type PdfDict, type PdfRef, pdfDict, pdfName } from '../objects/objects.js';
import { serialize } from '../objects/serialize.js';
import { PdfString } from '../objects/string.js';
import { roundPoints } from '../writer/destinations.js';
import { addDefaultFont } from './appearance/fonts.js';
import type { FormField } from './field.js';
import { OFF } from './flags.js';
import type { FormHost } from './host.js';
import { type FieldSpec, MARK_CAPTIONS } from './options.js';

/** How a new widget looks. */
export interface WidgetStyle {
  readonly font: Font;
  /** 0 fits the text. */
  readonly fontSize: number;
  readonly color: Color;
  readonly textAlign: 'left' | 'center' | 'right';
  readonly background: Color | undefined;
  readonly border:
    | { readonly width: number; readonly color: Color; readonly style: keyof typeof BORDER_STYLES }
    | undefined;
}

export interface WidgetSpec extends WidgetStyle {
  readonly page: PdfRef;
  readonly rect: Rectangle;
  /** Anticlockwise, in the page's own space: a multiple of 90. */
  readonly rotation: number;
}

const BORDER_STYLES = {
  solid: 'S',
  dashed: 'D',
  dotted: 'D',
  beveled: 'B',
  inset: 'I',
  underline: 'U',
} as const;
const FILL_OPERATORS = { gray: 'g', rgb: 'rg', cmyk: 'k' } as const;
/** Makes a submit action send an HTML form (ISO 32000-2, table 240). */
const AS_HTML = 4;

/** A widget annotation (ISO 32000-2, 12.5.6.19) that has yet to be drawn. */
export function newWidget(host: FormHost, field: FormField, spec: FieldSpec, widget: WidgetSpec): PdfDict {
  const { border, background } = widget;
  const toggles = field.type === 'checkbox' || field.type === 'radio';
  const mark = spec.mark ?? (field.type === 'radio' ? 'circle' : 'check');
  const caption = toggles ? MARK_CAPTIONS[mark] : spec.label;
  const dashes: Partial<Record<string, number>> = { dashed: 3, dotted: 1 };
  const dash = border && dashes[border.style];
  return pdfDict({
    Type: pdfName('Annot'),
    Subtype: pdfName('Widget'),
    Parent: host.refOf(field.dict),
    P: widget.page,
    Rect: widget.rect.map(roundPoints),
    F: AnnotationFlag.print,
    // It is the field's entry, but pdf.js looks for it here.
    TU: spec.tooltip === undefined ? field.dict.get('TU') : PdfString.fromText(spec.tooltip),
    DA: defaultAppearance(host, toggles ? { ...widget, fontSize: 0 } : widget),
    Q: ['left', 'center', 'right'].indexOf(widget.textAlign),
    MK: pdfDict({
      R: widget.rotation || undefined,
      BC: border && componentsOf(border.color),
      BG: background && componentsOf(background),
      CA: caption === undefined ? undefined : PdfString.fromText(caption),
    }),
    BS: pdfDict({
      W: border?.width ?? 0,
      S: pdfName(BORDER_STYLES[border?.style ?? 'solid']),
      D: border && dash ? [dash * border.width, 2 * border.width] : undefined,
    }),
    // The on state has to be named before it is drawn.
    AP: toggles
      ? pdfDict({ N: pdfDict().set(stateName(field, spec.exportValue ?? 'Yes'), null) })
      : undefined,
    AS: toggles ? pdfName(OFF) : undefined,
    A: spec.action && buttonAction(spec.action),
  });
}

/** A `DA` string. Its font is added to the form's default resources. */
export function defaultAppearance(
  host: FormHost,
  { font, fontSize, color }: Pick<WidgetStyle, 'font' | 'fontSize' | 'color'>,
): PdfString {
  const operands = (...values: number[]): string => values.map((value) => Number(value.toFixed(4))).join(' ');
  const name = serialize(pdfName(addDefaultFont(host, font)));
  return new PdfString(
    fromLatin1(
      `${name} ${operands(fontSize)} Tf ${operands(...color.components)} ${FILL_OPERATORS[color.space]}`,
    ),
  );
}

/** Widgets have no opacity, so a colour is mixed with white paper. */
function componentsOf({ space, components, alpha }: Color): number[] | undefined {
  const paper = space === 'cmyk' ? 0 : 1;
  return alpha === 0
    ? undefined
    : components.map((value) => Number((value * alpha + paper * (1 - alpha)).toFixed(4)));
}

function stateName(field: FormField, exportValue: string): string {
  if (exportValue !== OFF && exportValue !== '' && !exportValue.includes('\0'))
    return toLatin1(new TextEncoder().encode(exportValue));
  const message = `The field ${quote(field.name)} cannot have the export value ${quote(exportValue)}.`;
  throw new QuoinError(
    'bad-field',
    message,
    `Use another word: "${OFF}" is the state of a button that is not on.`,
  );
}

function buttonAction(action: NonNullable<FieldSpec['action']>): PdfDict {
  if (action === 'reset') return pdfDict({ S: pdfName('ResetForm') });
  if (action === 'print') return pdfDict({ S: pdfName('Named'), N: pdfName('Print') });
  const url = action.submit.replace(/[^\x21-\x7e]+/gu, (text) =>
    encodeURIComponent(text.replace(/\p{Surrogate}/gu, '\ufffd')),
  );
  return pdfDict({
    S: pdfName('SubmitForm'),
    F: pdfDict({ FS: pdfName('URL'), F: PdfString.fromText(url) }),
    Flags: AS_HTML,
  });
}
