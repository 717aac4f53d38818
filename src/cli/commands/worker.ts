import { QuoinError } from '../../pdf/base/errors.js';
import { RUN_FLAGS, runOptions } from '../batch/flags.js';
import type { BatchSink } from '../batch/options.js';
import { worker } from '../batch/worker.js';
import { defineCommand, UsageError } from '../command.js';
import { counted, say } from '../messages.js';

const EXAMPLE = 'quoin worker invoice.yaml --queue redis://localhost:6379';

const FLAGS = {
  queue: { value: 'URL', env: 'QUOIN_QUEUE', help: 'The Redis that holds the jobs' },
  output: { short: 'o', value: 'FOLDER', help: "The output folder, if its path here is not the batch's" },
  sink: { value: 'FILE', help: 'Code whose default export stores each { name, bytes }' },
  stallTimeout: {
    value: 'SECONDS',
    least: 1,
    help: "The silence after which a worker's jobs go to another (30)",
  },
  ...RUN_FLAGS,
} as const;

async function loadSink(path: string): Promise<BatchSink> {
  const { exports } = await (await import('../code-module.js')).importCode(path);
  if (typeof exports.default === 'function') return exports.default as BatchSink;
  const hint = 'Write: export default async ({ name, bytes }) => { … }.';
  throw new QuoinError('bad-code', `The default export of ${path} is not a function.`, hint);
}

export const command = defineCommand({
  operands: ['SOURCE'],
  description:
    'Makes the PDFs that quoin batch --queue asks for, if they are for this version of SOURCE. On SIGTERM or Ctrl-C it finishes the jobs in hand, and ends.',
  flags: FLAGS,
  examples: [EXAMPLE, `${EXAMPLE} -o /mnt/invoices`, `${EXAMPLE} --sink upload.js`],
  async run([source], flags) {
    const { queue, output, stallTimeout } = flags;
    if (queue === undefined) throw new UsageError('worker needs --queue.', `For example: ${EXAMPLE}`);
    const tell = flags.quiet ? () => {} : say;
    const stop = new AbortController();
    const finish = (): void => stop.abort();
    // Only once, so that a second signal ends the process at once.
    process.once('SIGINT', finish).once('SIGTERM', finish);
    try {
      const { made, failed } = await worker(source, {
        ...runOptions(flags, Infinity),
        ...{ queue, output, stallTimeout },
        sink: flags.sink === undefined ? undefined : await loadSink(flags.sink),
        signal: stop.signal,
        onReady: () => tell(`Waiting for jobs for ${source}.`),
      });
      tell(`Stopped: ${counted(made, 'PDF')} made, ${failed} failed.`);
      // A sink's open connections must not keep the process.
      setTimeout(() => process.exit(), 1000).unref();
    } finally {
      process.off('SIGINT', finish).off('SIGTERM', finish);
    }
  },
});
