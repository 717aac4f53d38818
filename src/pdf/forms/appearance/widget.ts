import { quote } from '../../base/errors.js';
import { Canvas } from '../../canvas/canvas.js';
import { type PdfDict, pdfDict, pdfName } from '../../objects/objects.js';
import { PdfStream } from '../../objects/stream.js';
import type { Formatted } from '../actions/format.js';
import type { FormField } from '../field.js';
import { OFF } from '../flags.js';
import { acroFormOf, type FormHost } from '../host.js';
import { streamText } from '../stream-text.js';
import { indicesOf, type Stored } from '../values.js';
import type { FieldFonts } from './fonts.js';
import { borderInset, type Look, readLook } from './look.js';
import { drawFrame, drawMark, markOf } from './shapes.js';
import { TextArea } from './text.js';
import { Typesetter } from './typesetter.js';

/** A widget, and the value that it is to show. */
interface WidgetJob {
  readonly host: FormHost;
  readonly fonts: FieldFonts;
  readonly field: FormField;
  readonly widget: PdfDict;
  readonly stored: Stored;
  readonly shown: Formatted;
}

/** A normal appearance: one stream, or one for each state and the state that holds. */
type Appearance = PdfStream | { readonly states: ReadonlyMap<string, PdfStream>; readonly current: string };

const TURNS = [undefined, [0, 1, -1, 0, 0, 0], [-1, 0, 0, -1, 0, 0], [0, -1, 1, 0, 0, 0]];

/** Whether a widget has an appearance, whatever value that shows. */
export function isDrawn(host: FormHost, field: FormField, widget: PdfDict): boolean {
  const normal = host.get(host.get(widget, 'AP'), 'N');
  if (field.type !== 'checkbox' && field.type !== 'radio')
    return (
      normal instanceof PdfStream || host.getStream(normal, host.getName(widget, 'AS') ?? OFF) !== undefined
    );
  return [...(host.getDict(normal) ?? [])].some(([state, stream]) => state !== OFF && host.getStream(stream));
}

/** Producers that count on viewers to redraw leave appearances that show nothing: empty, or in a font that is not there. */
export function isHollow(host: FormHost, widget: PdfDict): boolean {
  const normal = host.get(host.get(widget, 'AP'), 'N');
  const entries = normal instanceof PdfStream ? [['', normal] as const] : [...(host.getDict(normal) ?? [])];
  return entries.some(([state, entry]) => {
    const stream = state === OFF ? undefined : host.getStream(entry);
    if (!stream) return false;
    const content = streamText(stream);
    const fonts = host.get(host.get(stream, 'Resources') ?? host.get(acroFormOf(host), 'DR'), 'Font');
    const named = Array.from(content.matchAll(/\/([^\s/]*)\s+[\d.]+\s+Tf/g), ([, name]) => name);
    return content.trim() === '' || named.some((name) => !host.getDict(fonts, name));
  });
}

/** Draws a widget without changing it, unless it has no area. May signal `Pending`. */
export function drawWidget(job: WidgetJob): Appearance | undefined {
  const { host, field, widget, stored } = job;
  const look = readLook(host, widget);
  if (!look) return undefined;
  if (field.type !== 'checkbox' && field.type !== 'radio') {
    const stream = xObject(host, look, (canvas) => {
      drawFrame(canvas, look, { cells: field.comb ? field.maxLength : 1 });
      if (field.type !== 'signature') drawText(canvas, look, job);
    });
    // PDF/A wants states for every kind of button (ISO 19005-2, 6.3.3).
    return field.type === 'button' ? { states: new Map([[OFF, stream]]), current: OFF } : stream;
  }
  const mark = markOf(look, field.type === 'radio' ? 'circle' : 'check');
  const draw = (on: boolean): PdfStream =>
    xObject(host, look, (canvas) => {
      drawFrame(canvas, look, { round: field.type === 'radio' && mark === 'circle' });
      if (on) drawMark(canvas, look, mark);
    });
  const { states } = field;
  const { state = 'Yes' } = states.find((candidate) => candidate.widget === widget) ?? {};
  const isOn = states.find(({ value }) => value === stored[0])?.state === state;
  return {
    states: new Map([
      [state, draw(true)],
      [OFF, draw(false)],
    ]),
    current: isOn ? state : OFF,
  };
}

/** The old appearance may be another widget's too, so it is replaced and never changed. */
export function setAppearance(host: FormHost, widget: PdfDict, appearance: Appearance): void {
  host.objects?.discard(widget.get('AP'));
  if (appearance instanceof PdfStream) {
    widget.set('AP', pdfDict({ N: host.add(appearance) })).delete('AS');
    return;
  }
  const states = pdfDict();
  for (const [state, stream] of appearance.states) states.set(state, host.add(stream));
  widget.set('AP', pdfDict({ N: states })).set('AS', pdfName(appearance.current));
}

function xObject(host: FormHost, look: Look, draw: (canvas: Canvas) => void): PdfStream {
  const canvas = new Canvas(host.resources);
  draw(canvas);
  const { content, resources } = canvas.finish();
  const dict = pdfDict({
    Type: pdfName('XObject'),
    Subtype: pdfName('Form'),
    BBox: [0, 0, look.width, look.height],
    Matrix: TURNS[look.quarterTurns]?.slice(),
    Resources: resources,
  });
  return new PdfStream(dict, content);
}

function drawText(
  canvas: Canvas,
  look: Look,
  { host, fonts, field, widget, stored, shown }: WidgetJob,
): void {
  const labels = field.type === 'list' ? field.options.map(({ label }) => label) : undefined;
  const text = labels?.join(' ') ?? (field.type === 'button' ? (look.caption ?? '') : shown.text);
  // A viewer that edits the field replaces this sequence, and keeps the rest (ISO 32000-2, 12.7.4.3).
  canvas.beginMarkedContent('Tx');
  if (text === '') return;
  const type = new Typesetter(fonts.named(look.fontName, widget), host.resources.fonts, text);
  const area = new TextArea(canvas, field.type === 'button' ? { ...look, align: 0.5 } : look, type);
  const inset = borderInset(look);
  canvas
    .save()
    .rect(inset, inset, look.width - 2 * inset, look.height - 2 * inset)
    .clip();
  canvas.fillColor(shown.red ? 'red' : look.color);
  let fits = true;
  if (labels) area.list(labels, indicesOf(field, stored), Math.max(0, host.getNumber(field.dict, 'TI') ?? 0));
  else if (field.comb) fits = area.comb(text, field.maxLength ?? 1);
  else fits = field.multiline ? area.paragraphs(text) : area.line(text);
  canvas.restore();

  if (!fits) {
    host.warn({
      code: 'field-overflow',
      message: `The field ${quote(field.name)} is too small to show all of ${quote(text)}.`,
      hint: 'The whole value is stored, but printing and flattening cut it off. Shorten it, or give the field fontSize 0.',
    });
  }
  if (type.missing.size === 0) return;
  host.warn({
    code: 'missing-glyph',
    message: `No font has ${quote([...type.missing].join(''))}, which the field ${quote(field.name)} shows.`,
    hint: 'Register a font that has it under "fonts", and list that font in "fallbackFonts".',
  });
}
