// The outside corpus and Debian tools, for the conformance suite. What is missing fails the test.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Pixels, type RenderOptions, readPng } from './pixels.js';

export const projectRoot = fileURLToPath(new URL('../..', import.meta.url));

/** A path in the folder of outside material: $QUOIN_SHARED, or `shared` beside the checkout. */
export function shared(...path: string[]): string {
  const found = resolve(projectRoot, process.env.QUOIN_SHARED ?? '../shared', ...path);
  if (existsSync(found)) return found;
  throw new Error(
    `${found} is missing. Put the folder that holds corpus/ at ../shared, or name it in QUOIN_SHARED.`,
  );
}

/** A path in the outside corpus. */
export const corpus = (...path: string[]): string => shared('corpus', ...path);

/** A new, empty folder. Under Vitest it is removed when the run ends: see scratch-root.ts. */
export function scratchDir(): string {
  return mkdtempSync(join(process.env.QUOIN_SCRATCH ?? tmpdir(), 'quoin-'));
}

interface RunOptions {
  cwd?: string;
  env?: NodeJS.ProcessEnv;
  /** The exit codes that count as success; only 0 by default. */
  statuses?: number[];
}

/** Runs a tool to its end, and throws with what it printed if it fails. */
export function run(tool: string, args: string[], { statuses = [0], ...options }: RunOptions = {}) {
  const result = spawnSync(tool, args, { ...options, maxBuffer: 2 ** 30, timeout: 300_000 });
  if ((result.error as NodeJS.ErrnoException | undefined)?.code === 'ENOENT') {
    throw new Error(`${tool} is missing. Install it: xargs sudo apt-get install -y < .ci/debian-packages`);
  }
  if (result.error) throw result.error;
  const { status, signal, stdout: bytes } = result;
  const [stdout, stderr] = [bytes.toString(), result.stderr.toString()];
  if (status === null || !statuses.includes(status)) {
    throw new Error(`${tool} ${args.join(' ')} ended with ${status ?? signal}:\n${stderr}${stdout}`);
  }
  return { status, stdout, stderr, bytes };
}

/** Lends `use` the path of a file that holds `bytes`. */
export function withPdfFile<T>(bytes: Uint8Array, use: (path: string) => T): T {
  const dir = scratchDir();
  try {
    writeFileSync(join(dir, 'input.pdf'), bytes);
    return use(join(dir, 'input.pdf'));
  } finally {
    rmSync(dir, { recursive: true });
  }
}

const flag = (name: string, value: string | undefined): string[] =>
  value === undefined ? [] : [name, value];

/** Throws on any error or warning (qpdf exits with 3 for warnings); returns qpdf's report. */
export function qpdfCheck(bytes: Uint8Array, password = ''): string {
  return withPdfFile(bytes, (path) => run('qpdf', ['--check', `--password=${password}`, path]).stdout);
}

/** Both text tools end each page with a form feed. */
const splitPages = (text: string): string[] =>
  text
    .split('\f')
    .slice(0, -1)
    .map((page) => page.trim());

/** Each page's text. */
export function popplerText(bytes: Uint8Array, password?: string): string[] {
  const options = ['-enc', 'UTF-8', ...flag('-upw', password)];
  return withPdfFile(bytes, (path) => splitPages(run('pdftotext', [...options, path, '-']).stdout));
}

/** One page, on white. */
export function popplerRender(
  bytes: Uint8Array,
  { page = 1, scale = 1, password }: RenderOptions = {},
): Pixels {
  const options = ['-png', '-singlefile', '-r', `${72 * scale}`, '-f', `${page}`, ...flag('-upw', password)];
  return withPdfFile(bytes, (path) => readPng(run('pdftoppm', [...options, path]).bytes));
}

/** Each page's text. */
export function mupdfText(bytes: Uint8Array, password?: string): string[] {
  const options = ['draw', '-q', '-F', 'txt', '-o', '-', ...flag('-p', password)];
  return withPdfFile(bytes, (path) => splitPages(run('mutool', [...options, path]).stdout));
}

/** One page, on white. */
export function mupdfRender(
  bytes: Uint8Array,
  { page = 1, scale = 1, password }: RenderOptions = {},
): Pixels {
  const options = ['draw', '-q', '-F', 'png', '-o', '-', '-r', `${72 * scale}`, ...flag('-p', password)];
  return withPdfFile(bytes, (path) => readPng(run('mutool', [...options, path, `${page}`]).bytes));
}
