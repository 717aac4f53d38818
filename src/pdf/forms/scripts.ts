import { quote, type WarningHandler } from '../base/errors.js';
import { type PdfDict, type PdfObject, pdfDict, pdfName } from '../objects/objects.js';
import { PdfStream } from '../objects/stream.js';
import { PdfString } from '../objects/string.js';
import { type Calculation, readCalculation } from './actions/calculation.js';
import { type Format, readFormat } from './actions/format.js';
import { readCall } from './actions/script.js';
import type { FormField } from './field.js';
import type { FormHost } from './host.js';
import { streamText } from './stream-text.js';

/** What a field's scripts do, as far as they are of the kinds that Quoin knows. */
export interface FieldScripts {
  readonly format: Format | undefined;
  readonly calculation: Calculation | undefined;
}

/** The events of ISO 32000-2, table 199, as warnings name them. */
const EVENTS: Readonly<Record<string, string>> = {
  C: 'calculation',
  F: 'format',
  K: 'keystroke',
  V: 'validation',
};
/** These come with every format, and only filter what is typed. */
const KEYSTROKE_CHECK = /^AF(Number|Percent|Date|Time|Special)_Keystroke(Ex)?$/;

export function scriptAction(script: string): PdfDict {
  return pdfDict({ S: pdfName('JavaScript'), JS: PdfString.fromText(script) });
}

/** Recognises a field's scripts, and warns of all the others. None is ever run. */
export function readScripts(host: FormHost, field: FormField, warn: WarningHandler): FieldScripts {
  let format: Format | undefined;
  let calculation: Calculation | undefined;
  const recognise = (event: string, script: string): unknown => {
    if (event === 'K') return KEYSTROKE_CHECK.test(readCall(script)?.name ?? '');
    if (event === 'F') format = readFormat(script);
    if (event === 'C') calculation = readCalculation(script);
    return event === 'F' ? format : event === 'C' && calculation;
  };
  const events = new Map<string, PdfObject>();
  for (const holder of [...field.widgets, field.dict]) {
    for (const [event, action] of host.getDict(host.getInherited(holder, 'AA')) ?? [])
      events.set(event, action);
    if (holder.has('A')) events.set('A', holder.get('A') ?? null);
  }
  for (const [event, action] of events) {
    for (const script of scriptsOf(host, action)) {
      if (script.trim() === '' || recognise(event, script)) continue;
      warn({
        code: 'script-not-run',
        message: `The field ${quote(field.name)} has a ${EVENTS[event] ?? 'viewer'} script that was not run: ${quote(script.trim())}.`,
        hint:
          event === 'C'
            ? 'Fill this field yourself. The script stays in the file.'
            : 'It stays in the file, for viewers to run.',
      });
    }
  }
  return { format, calculation };
}

/** Warns of the scripts that a viewer runs on opening the document. */
export function reportDocumentScripts(host: FormHost): void {
  const scripts = host.get(host.get(host.catalog, 'Names'), 'JavaScript');
  const listed = host.getArray(scripts, 'Names') ?? host.getArray(scripts, 'Kids') ?? [];
  if (listed.length === 0 && !host.get(host.get(host.catalog, 'OpenAction'), 'JS')) return;
  host.warn({
    code: 'script-not-run',
    message: 'The document has scripts of its own, which were not run.',
    hint: 'They stay in the file, for viewers to run.',
  });
}

/** The scripts of an action and of those that follow it. */
function scriptsOf(host: FormHost, first: PdfObject): string[] {
  const actions = new Set([host.getDict(first)]);
  const scripts: string[] = [];
  for (const action of actions) {
    const code = host.get(action, 'JS');
    if (code instanceof PdfString) scripts.push(code.toText());
    else if (code instanceof PdfStream) scripts.push(streamText(code));
    for (const next of host.getArray(action, 'Next') ?? [host.get(action, 'Next')])
      actions.add(host.getDict(next));
  }
  return scripts;
}
