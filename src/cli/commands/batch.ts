import { batch } from '../batch/batch.js';
import { RUN_FLAGS, runOptions } from '../batch/flags.js';
import type { BatchProgress, BatchResult } from '../batch/options.js';
import { defineCommand, UsageError } from '../command.js';
import { Interrupted, interruptible } from '../interrupt.js';
import { printJson } from '../listing.js';
import { counted, onTerminal, say } from '../messages.js';
import { Progress } from '../progress.js';
import { creationDate, DATA_FLAGS, dataOptions } from '../source-flags.js';

const MOST_PRINTED = 20;
const EXAMPLE = "quoin batch invoice.yaml --data customers.jsonl -o 'out/{number}.pdf'";

const FLAGS = {
  data: { short: 'd', value: 'FILE', help: 'The records: JSON Lines, JSON, YAML, CSV or TSV' },
  output: { short: 'o', value: 'PATTERN', help: 'The name of each PDF, with fields in braces' },
  groupBy: { value: 'FIELD', help: 'Make one document of the rows that agree in this field' },
  resume: { help: 'Make only what is missing' },
  report: { value: 'FILE', help: 'Where failures go (errors.jsonl in the output folder)' },
  timeout: { value: 'SECONDS', help: 'How long one document may take (60)' },
  passwordField: { value: 'FIELD', help: 'Encrypt each PDF, with this field as its password to open' },
  ownerPassword: {
    value: 'TEXT',
    env: 'QUOIN_OWNER_PASSWORD',
    help: 'Encrypt, with this password to change',
  },
  date: { value: 'DATE', help: 'The creation date; with one, the same record gives the same bytes' },
  json: { help: 'Print { made, skipped, failed, pages, report } on standard output' },
  queue: { value: 'URL', env: 'QUOIN_QUEUE', help: 'Have workers make the PDFs, through this Redis' },
  backlog: { value: 'N', least: 1, help: 'The most unfinished jobs to keep in the queue (5000)' },
  ...RUN_FLAGS,
  ...DATA_FLAGS,
} as const;

function seconds(typed: string | undefined): number | undefined {
  if (typed === undefined) return undefined;
  const [, amount, unit] = /^(\d*\.?\d+)(ms|s)?$/.exec(typed) ?? [];
  if (Number(amount) > 0) return Number(amount) / (unit === 'ms' ? 1000 : 1);
  throw new UsageError('--timeout is not a number of seconds above zero.', 'Write it as 60, or 0.5.');
}

function summary({ made, skipped, failed, pages, report }: BatchResult): string {
  const parts = [`${counted(made, 'PDF')} made (${counted(pages, 'page')})`];
  if (skipped > 0) parts.push(`${skipped.toLocaleString('en')} finished earlier`);
  if (failed > 0) parts.push(`${failed.toLocaleString('en')} failed: see ${report}`);
  return parts.join(', ');
}

export const command = defineCommand({
  operands: ['SOURCE'],
  description:
    'Makes one PDF for each record, on every core. SOURCE is a template, Markdown or code. A bad record goes to the report, and the rest go on.',
  flags: FLAGS,
  examples: [
    EXAMPLE,
    "quoin batch statement.yaml --data lines.csv --group-by account -o 'out/{account}.pdf' --resume",
    `${EXAMPLE} --queue redis://localhost:6379`,
  ],
  async run([source], flags) {
    const { data, output, groupBy, resume, report, passwordField, ownerPassword, queue, backlog } = flags;
    if (data === undefined || output === undefined)
      throw new UsageError(`batch needs ${data === undefined ? '--data' : '-o'}.`, `For example: ${EXAMPLE}`);
    const bar = new Progress('PDF');
    // What an earlier run finished is left out, or it would flatter the rate and the time left.
    const onProgress = ({ made, failed, skipped, total }: BatchProgress): void =>
      bar.update(made, total && (made + failed) / (total - skipped));
    const options = {
      ...runOptions(flags, MOST_PRINTED),
      ...{ data, output, groupBy, resume, report, passwordField, ownerPassword, queue, backlog },
      dataOptions: { ...dataOptions(flags), onWarning: undefined },
      date: creationDate(flags),
      timeout: seconds(flags.timeout),
      onProgress: !flags.quiet && onTerminal() ? onProgress : undefined,
    };
    const result = await interruptible((signal) => batch(source, { ...options, signal }))
      .finally(() => bar.clear())
      .catch((error: unknown) => {
        if (error instanceof Interrupted && !flags.quiet) say('Stopped. Add --resume to make the rest.');
        throw error;
      });
    if (flags.json) printJson(result);
    else if (!flags.quiet || result.failed > 0) say(summary(result));
    if (queue && !resume && result.skipped > 0 && !flags.quiet)
      say('The queue remembers those that were finished. Add --resume to remake any whose file is gone.');
    return result.failed > 0 ? 1 : 0;
  },
});
