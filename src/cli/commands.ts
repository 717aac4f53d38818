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
  batch: {
    summary: 'Make one PDF for each record, on every core or through a queue',
    load: () => import('./commands/batch.js'),
  },
  worker: {
    summary: 'Make the PDFs that a batch puts on a queue',
    load: () => import('./commands/worker.js'),
  },
  init: {
    summary: 'Write an invoice, a report or a book to start from',
    load: () => import('./commands/init.js'),
  },
  info: {
    summary: 'Print facts about a PDF, or extract its attachments',
    load: () => import('./commands/info.js'),
  },
  fonts: {
    summary: "List a PDF's fonts, or the system's",
    load: () => import('./commands/fonts.js'),
  },
  merge: {
    summary: 'Join PDFs into one',
    load: () => import('./commands/merge.js'),
  },
  modify: {
    summary: 'Select or rotate pages, optimise, encrypt, decrypt or attach',
    load: () => import('./commands/modify.js'),
  },
  form: {
    summary: 'List, fill or flatten form fields',
    load: () => import('./commands/form.js'),
  },
  schema: {
    summary: 'Print the JSON Schema of templates, for editors',
    load: () => import('./commands/schema.js'),
  },
};
