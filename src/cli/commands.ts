import type { Command } from './command.js';

interface Listed {
  readonly summary: string;
  load(): Promise<{ readonly command: Command }>;
}

/** Every command. Each is a file of its own, imported only when it runs. */
export const COMMANDS: Readonly<Record<string, Listed>> = {
  render: {
    summary: 'Make a PDF from a template, Markdown, CSV or code',
    load: () => import('./commands/render.js'),
  },
  preview: {
    summary: 'Show the PDF in a browser, and follow every edit',
    load: () => import('./commands/preview.js'),
  },
  init: {
    summary: 'Write an invoice, a report or a book to start from',
    load: () => import('./commands/init.js'),
  },
  schema: {
    summary: 'Print the JSON Schema of templates, for editors',
    load: () => import('./commands/schema.js'),
  },
};
