import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { QuoinError } from '../../pdf/base/errors.js';
import { readSource } from '../../pdf/base/source.js';
import { defineCommand, UsageError } from '../command.js';
import { interruptible } from '../interrupt.js';
import { counted, onTerminal, reportError, say } from '../messages.js';
import { packageFile } from '../package.js';
import type { Outcome } from '../preview/protocol.js';
import { Renderer } from '../preview/renderer.js';
import { PreviewServer } from '../preview/server.js';
import { checkSource } from '../source.js';
import { SOURCE_FLAGS } from '../source-flags.js';
import { STANDARD } from '../streams.js';

const FLAGS = {
  data: { short: 'd', value: 'FILE', help: 'JSON, JSON Lines, YAML, CSV or TSV for a template or code' },
  port: { short: 'p', value: 'N', least: 0, help: 'The port (default: 4680, or any that is free)' },
  noOpen: { help: 'Do not open the browser' },
  debug: { help: 'Outline frames, boxes, margins and padding' },
  ...SOURCE_FLAGS,
} as const;

const OPENERS: Partial<Record<NodeJS.Platform, string>> = { darwin: 'open', win32: 'explorer' };

/** Where there is no browser, the printed address is enough. */
function openBrowser(url: string): void {
  spawn(OPENERS[process.platform] ?? 'xdg-open', [url], { stdio: 'ignore', detached: true })
    .on('error', () => {})
    .unref();
}

function report(source: string, outcome: Outcome): void {
  if ('error' in outcome) {
    const { code, message, hint } = outcome.error;
    reportError(new QuoinError(code, message, hint));
    return;
  }
  const { boxes, warnings } = outcome.rendered;
  say(
    `${source}: ${counted(boxes.length, 'page')}${warnings.length ? `, ${counted(warnings.length, 'warning')}` : ''}`,
  );
}

export const command = defineCommand({
  operands: ['SOURCE'],
  description:
    'Shows the PDF in your browser, and makes it again whenever SOURCE, its data or a file that it reads changes. Point at a box to see its style and its place in the source. Only this machine can connect.',
  flags: FLAGS,
  examples: [
    'quoin preview invoice.yaml --data order.json',
    'quoin preview report.tsx --port 8080 --no-open',
  ],
  async run([source], flags) {
    if (source === STANDARD || flags.data === STANDARD)
      throw new UsageError('Standard input cannot be watched for changes.', 'Name a file.');
    checkSource(source, flags);
    // A mistyped name is better heard of now than in the browser.
    await readSource(source);
    const server = new PreviewServer(source, packageFile('dist', 'preview'));
    const url = await server.listen(flags.port);
    say(`Previewing ${source} at ${url} (Ctrl-C to stop)`);
    const renderer = new Renderer(
      { source, flags },
      {
        started: () => server.started(),
        finished(outcome) {
          server.finished(outcome);
          report(source, outcome);
        },
      },
    );
    if (!flags.noOpen && onTerminal()) openBrowser(url);
    await interruptible((signal) => once(signal, 'abort'));
    renderer.close();
    server.close();
  },
});
