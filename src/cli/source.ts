import { createHash } from 'node:crypto';
import { resolve } from 'node:path';
import type { Composer } from '../dsl/composer.js';
import { extensionOf } from '../dsl/data/names.js';
import type { DataOptions } from '../dsl/data/options.js';
import type { Template, TemplateOptions } from '../dsl/template/template.js';
import { quote, type WarningHandler } from '../pdf/base/errors.js';
import { UsageError } from './command.js';
import { nameOf, readInput, STANDARD, streamInput } from './streams.js';

export interface SourceOptions {
  /** An extension, in place of the file's own. */
  readonly from?: string;
  readonly roots?: readonly string[];
  /** Code to run first. */
  readonly imports?: readonly string[];
  readonly maxLoops?: number;
  /** Of a template. */
  readonly encoding?: string;
  /** How to read a CSV source. */
  readonly data?: DataOptions;
  /** Hears of doubts in reading a template or Markdown. */
  readonly onWarning?: WarningHandler;
  /** Hears how much of a streamed source has been read, from 0 to 1. */
  readonly onShare?: (share: number) => void;
}

/** A SOURCE that is ready to make any number of documents. */
export interface LoadedSource {
  compose(data?: unknown): Promise<Composer>;
  /** The absolute paths that it depends on. A template's list grows as data names pictures. */
  readonly files: readonly string[];
  /** A digest of what it was loaded from. Copies of a source on two machines have the same one. */
  readonly version: string;
  /** Gives an error from writing a document its place in the source's code, if it has one. */
  explain?(error: unknown): unknown;
}

type SourceKind = 'template' | 'markdown' | 'csv' | 'code';

const EXTENSIONS: Readonly<Record<SourceKind, readonly string[]>> = {
  template: ['yaml', 'yml', 'json'],
  markdown: ['md', 'markdown'],
  csv: ['csv', 'tsv'],
  code: ['ts', 'tsx', 'js', 'jsx', 'mts', 'mjs', 'cts', 'cjs'],
};

export function sourceKind(path: string, from?: string): SourceKind {
  const extension = from ?? extensionOf(path);
  const kind = (Object.keys(EXTENSIONS) as SourceKind[]).find((name) => EXTENSIONS[name].includes(extension));
  if (kind) return kind;
  if (path === STANDARD)
    throw new UsageError(
      'Standard input does not say what it holds.',
      'Add --from yaml, json, md, csv or tsv.',
    );
  if (/^(xls[xmb]?|ods|numbers)$/.test(extension))
    throw new UsageError(
      `${quote(path)} is a workbook, which Quoin does not read.`,
      'Save the sheet as CSV, and render that.',
    );
  throw new UsageError(
    `The name ${quote(path)} does not say what kind of source it is.`,
    'A source ends in .yaml, .json, .md, .csv, .tsv, .ts, .tsx or .js; or add --from, such as --from tsv for text from a spreadsheet.',
  );
}

/** Refuses a name that says no kind, and data for a source that is data itself. */
export function checkSource(
  path: string,
  { from, data }: { readonly from?: string; readonly data?: string },
): void {
  if (sourceKind(path, from) === 'csv' && data !== undefined)
    throw new UsageError(
      `${quote(path)} is data already, so --data has no use.`,
      `To pour it into a template: quoin render TEMPLATE --data ${path}`,
    );
}

const digest = (parts: readonly string[]): string =>
  createHash('sha256').update(parts.join('\n')).digest('hex');

/** Standard input has no folder of its own, so it may read the working one. */
async function loadWith(
  load: (source: string | Uint8Array, options: TemplateOptions) => Promise<Template>,
  path: string,
  { roots = [], maxLoops, encoding, onWarning }: SourceOptions,
): Promise<LoadedSource> {
  const options = { roots, maxLoops, encoding, onWarning };
  if (path !== STANDARD) return load(path, options);
  return load(await readInput(path), { ...options, name: nameOf(path), roots: ['.', ...roots] });
}

async function loadTemplateSource(path: string, options: SourceOptions): Promise<LoadedSource> {
  const { loadTemplate } = await import('../dsl/template/template.js');
  return loadWith(loadTemplate, path, options);
}

async function loadMarkdownSource(path: string, options: SourceOptions): Promise<LoadedSource> {
  const { loadMarkdown } = await import('../dsl/template/markdown-document.js');
  return loadWith(loadMarkdown, path, { ...options, encoding: options.encoding ?? options.data?.encoding });
}

/** The file is the data, and is read afresh for each document, so only the options make its version. */
async function loadCsvSource(path: string, { data, onShare }: SourceOptions): Promise<LoadedSource> {
  const { csvDocument } = await import('../dsl/data/csv-document.js');
  return {
    compose: () => csvDocument(streamInput(path, onShare), { ...data, name: nameOf(path), format: 'csv' }),
    files: path === STANDARD ? [] : [resolve(path)],
    version: JSON.stringify(data ?? {}),
  };
}

const LOADERS: Readonly<Record<SourceKind, (path: string, options: SourceOptions) => Promise<LoadedSource>>> =
  {
    template: loadTemplateSource,
    markdown: loadMarkdownSource,
    csv: loadCsvSource,
    code: async (path) => (await import('./code-source.js')).loadCodeSource(path),
  };

/** Loads a template, Markdown, CSV or code, once. Loading it again sees any changes to its files. */
export async function loadSource(path: string, options: SourceOptions = {}): Promise<LoadedSource> {
  const load = LOADERS[sourceKind(path, options.from)];
  const imports: Pick<LoadedSource, 'files' | 'version'>[] = [];
  for (const file of options.imports ?? [])
    imports.push(await (await import('./code-module.js')).importCode(file));
  const source = await load(path, options);
  const parts = [source, ...imports];
  return {
    compose: (data) => source.compose(data),
    explain: source.explain,
    get files() {
      return parts.flatMap(({ files }) => files);
    },
    version: digest(parts.map(({ version }) => version)),
  };
}
