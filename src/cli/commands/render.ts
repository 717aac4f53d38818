import { Console } from 'node:console';
import { statSync } from 'node:fs';
import { basename, dirname, extname, join, resolve } from 'node:path';
import { quote, type Warning } from '../../pdf/base/errors.js';
import { defineCommand, type FlagValues, UsageError } from '../command.js';
import { interruptible } from '../interrupt.js';
import { counted, reportWarning, say } from '../messages.js';
import { givenPasswords, reportWritten } from '../output.js';
import { Progress } from '../progress.js';
import { checkSource, loadSource } from '../source.js';
import { creationDate, dataOptions, SOURCE_FLAGS, sourceOptions } from '../source-flags.js';
import { checkStandardStreams, nameOf, outputTarget, readDataInput, STANDARD } from '../streams.js';

const FLAGS = {
  data: { short: 'd', value: 'FILE', help: 'JSON, JSON Lines, YAML, CSV or TSV for a template or code' },
  output: { short: 'o', value: 'OUT', help: 'The PDF, or a folder for it (default: beside SOURCE)' },
  title: { value: 'TEXT', help: "The title in the PDF's properties" },
  date: { value: 'DATE', help: 'The creation date; with one, the same input gives the same bytes' },
  userPassword: { value: 'TEXT', env: 'QUOIN_USER_PASSWORD', help: 'Encrypt, with this password to open' },
  ownerPassword: {
    value: 'TEXT',
    env: 'QUOIN_OWNER_PASSWORD',
    help: 'Encrypt, with this password to change',
  },
  debug: { help: 'Outline frames, boxes, margins and padding' },
  json: { help: 'Print { output, pages, warnings } on standard output, a line for each SOURCE' },
  quiet: { short: 'q', help: 'Print only warnings and errors' },
  ...SOURCE_FLAGS,
} as const;
type Values = FlagValues<typeof FLAGS>;

const MOST_PRINTED_WARNINGS = 20;

function outputFor(source: string, output: string | undefined, several: boolean): string {
  if (output === undefined && source === STANDARD) return STANDARD;
  const name = `${basename(nameOf(source), extname(source))}.pdf`;
  if (output === undefined) return join(dirname(source), name);
  const isFolder =
    output !== STANDARD &&
    (/[\\/]$/.test(output) || statSync(output, { throwIfNoEntry: false })?.isDirectory());
  if (isFolder) return join(output, name);
  if (several) throw new UsageError('Several sources cannot go to one file.', 'Name a folder: -o out/');
  return output;
}

function checkUsage(sources: readonly string[], outputs: readonly string[], flags: Values): void {
  const inputs = flags.data === undefined ? sources : [...sources, flags.data];
  checkStandardStreams(inputs, outputs, flags.json);
  for (const source of sources) checkSource(source, flags);
  const taken = new Set(inputs.map((input) => resolve(input)));
  for (const output of outputs) {
    if (output !== STANDARD && taken.has(resolve(output)))
      throw new UsageError(
        `${quote(output)} would be written over while it is in use.`,
        'Choose another name with -o.',
      );
    taken.add(resolve(output));
  }
}

async function render(path: string, data: unknown, output: string, flags: Values): Promise<void> {
  const { title, debug } = flags;
  const [date, encryption] = [creationDate(flags), givenPasswords(flags)];
  let [share, warned] = [0, 0];
  const onWarning = (warning: Warning): void => {
    if (++warned <= MOST_PRINTED_WARNINGS) reportWarning(warning);
  };
  const onShare = (read: number): void => {
    share = read;
  };
  const source = await loadSource(path, { ...sourceOptions(flags), onShare });
  const composer = await source.compose(data);
  const progress = new Progress('page', !flags.quiet);
  const target = await outputTarget(output);
  const { pages, warnings } = await interruptible(async (signal) => {
    const onProgress = (made: { pages: number }): void =>
      progress.update(made.pages, share < 1 ? share : undefined);
    try {
      return await composer
        .with({ title, date, debug, encryption, signal, onWarning, onProgress })
        .write(target);
    } catch (error) {
      throw source.explain?.(error) ?? error;
    } finally {
      progress.clear();
    }
  });
  if (warned > MOST_PRINTED_WARNINGS) say(`… and ${counted(warned - MOST_PRINTED_WARNINGS, 'more warning')}`);
  reportWritten({ output, pages, warnings }, flags);
}

export const command = defineCommand({
  operands: ['SOURCE...'],
  description:
    'Makes a PDF. SOURCE is a template (.yaml, .json), Markdown (.md), a table (.csv, .tsv), or code (.ts, .tsx, .js) whose default export is a function from the data to a document.',
  flags: FLAGS,
  examples: [
    'quoin render invoice.yaml --data order.json -o invoice.pdf',
    'quoin render sales.csv',
    'cat notes.md | quoin render - --from md > notes.pdf',
  ],
  async run(sources, flags) {
    const outputs = sources.map((source) => outputFor(source, flags.output, sources.length > 1));
    checkUsage(sources, outputs, flags);
    // What a source logs must not end up in the PDF or the JSON.
    if (flags.json || outputs.includes(STANDARD)) globalThis.console = new Console(process.stderr);
    const data = flags.data === undefined ? undefined : await readDataInput(flags.data, dataOptions(flags));
    for (const [index, source] of sources.entries()) await render(source, data, outputs[index], flags);
  },
});
