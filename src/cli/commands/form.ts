import { foldName } from '../../dsl/data/names.js';
import { QuoinError, quote, type Warning } from '../../pdf/base/errors.js';
import type { FormField } from '../../pdf/forms/field.js';
import type { FormValues, PdfForm } from '../../pdf/forms/form.js';
import { isRecord } from '../../pdf/options/parse.js';
import { type FlagValues, UsageError } from '../command.js';
import { printJson, printRows } from '../listing.js';
import { counted, say } from '../messages.js';
import { checkSave, definePdfCommand, OPEN_FLAGS, openPdf, SAVE_FLAGS, savePdf } from '../pdf-files.js';
import { DATA_FLAGS, dataOptions } from '../source-flags.js';
import { nameOf, readDataInput } from '../streams.js';

const FLAGS = {
  fill: { value: 'DATA', help: 'Values by field name: JSON, YAML, or CSV with a header and one row' },
  flatten: { help: 'Make the fields part of their pages' },
  values: { help: 'Print the values as JSON, in the shape that --fill takes' },
  ...SAVE_FLAGS,
  json: { help: 'Print the fields as JSON; with -o, { output, pages, warnings }' },
  ...OPEN_FLAGS,
  ...DATA_FLAGS,
} as const;
type Values = FlagValues<typeof FLAGS>;

function notesOn({ type, required, readOnly, maxLength, options }: FormField): string {
  const notes = [
    required && 'required',
    readOnly && 'read-only',
    maxLength && `at most ${counted(maxLength, 'character')}`,
    options.length > (type === 'checkbox' ? 1 : 0) &&
      `options: ${options.map(({ value }) => value).join(' | ')}`,
  ];
  return notes.filter(Boolean).join(', ');
}

function list(form: PdfForm | undefined, path: string, { json, values }: Values): void {
  const fields = form?.fields ?? [];
  if (values) printJson(form?.values() ?? {});
  else if (json)
    printJson(
      fields.map(({ name, type, value, options, required, readOnly, maxLength, tooltip }) => ({
        name,
        type,
        value,
        options,
        required,
        readOnly,
        maxLength,
        tooltip,
      })),
    );
  else if (fields.length === 0) say(`${nameOf(path)} has no form fields.`);
  else
    printRows([
      ['Name', 'Type', 'Value', 'Notes'],
      ...fields.map((field) => [field.name, field.type, [field.value].flat().join(', '), notesOn(field)]),
    ]);
}

/** As in a template, letter case and spaces do not matter where no field has the very name. */
function underFieldNames(record: Readonly<Record<string, unknown>>, names: readonly string[]): FormValues {
  const byFolded = new Map<string, string[]>();
  for (const name of names) byFolded.set(foldName(name), [...(byFolded.get(foldName(name)) ?? []), name]);
  const entries = Object.entries(record).map(([key, value]) => {
    const alike = byFolded.get(foldName(key));
    return [alike?.length === 1 && !Object.hasOwn(record, alike[0]) ? alike[0] : key, value];
  });
  return Object.fromEntries(entries);
}

async function readValues(path: string, { fields }: PdfForm, flags: Values): Promise<FormValues> {
  // A field with no format of its own shows the CSV cell as it is written, so 18.50 keeps its zero.
  const possibleTextColumns = fields
    .filter(({ name, dict }) => name && !dict.has('AA'))
    .map(({ name }) => name);
  const data = await readDataInput(path, { ...dataOptions(flags), possibleTextColumns });
  const records = Array.isArray(data) ? data : [data];
  const names = fields.map(({ name }) => name);
  if (records.length === 1 && isRecord(records[0])) return underFieldNames(records[0], names);
  const found = records.length === 1 ? 'no names' : counted(records.length, 'record');
  throw new QuoinError(
    'bad-data',
    `${nameOf(path)} has ${found}, and a form takes one record of names and values.`,
    'quoin form FILE --values prints one to start from.',
  );
}

/** A viewer reads $18.50 as 0 and 1,200.50 as 1.2. What the file held before is not this job's fault. */
function checkNumbers(values: FormValues, warnings: readonly Warning[]): void {
  const names = Object.keys(values).map((name) => `field ${quote(name)} `);
  const misread = warnings.find(
    ({ code, message }) => code === 'not-a-number' && names.some((name) => message.includes(name)),
  );
  if (misread)
    throw new QuoinError(
      'bad-number',
      misread.message,
      `${misread.hint} For CSV, --number-columns drops the signs.`,
    );
}

export const command = definePdfCommand({
  operands: ['FILE'],
  description: "Lists a PDF's form fields, or fills or flattens them. Filling also recalculates and redraws.",
  flags: FLAGS,
  examples: [
    'quoin form order.pdf',
    'quoin form order.pdf --values > answers.json',
    'quoin form order.pdf --fill answers.json --flatten -o filled.pdf',
  ],
  async run([path], flags) {
    const { fill, flatten } = flags;
    if (fill === undefined && !flatten) {
      if (flags.output === undefined) return list((await openPdf(path, flags)).form, path, flags);
      throw new UsageError('There is nothing to write.', 'Add --fill DATA or --flatten, or leave out -o.');
    }
    if (flags.values)
      throw new UsageError(
        '--values lists, and cannot go with --fill or --flatten.',
        'Run it on the result.',
      );
    const output = checkSave([path, fill], flags);
    const pdf = await openPdf(path, flags);
    const { form } = pdf;
    if (fill !== undefined) {
      if (!form)
        throw new QuoinError(
          'no-form',
          `${nameOf(path)} has no form to fill.`,
          'It may have been flattened.',
        );
      const values = await readValues(fill, form, flags);
      await form.fill(values);
      checkNumbers(values, pdf.warnings);
    }
    if (flatten) await form?.flatten();
    await savePdf(pdf, output, flags);
  },
});
