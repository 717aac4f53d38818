// Finds what the benchmark needs from the machine, or says how to get it.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const BENCH = fileURLToPath(new URL('..', import.meta.url));

/** A fault of the machine or the command line, which deserves no stack trace. */
export class SetupError extends Error {}

const missing = (what: string, packages: string): SetupError =>
  new SetupError(`${what} is missing: apt-get install ${packages}`);
const readJson = (path: string) => JSON.parse(readFileSync(path, 'utf8'));

export function requireTools(): void {
  const tools = { time: 'time', timeout: 'coreutils', prlimit: 'util-linux', pdfinfo: 'poppler-utils' };
  for (const [tool, debianPackage] of Object.entries(tools)) {
    if (spawnSync(tool, ['--help']).error) throw missing(tool, debianPackage);
  }
}

function existing(path: string, advice: string): string {
  if (existsSync(path)) return resolve(path);
  throw new SetupError(`${path} is missing. ${advice}`);
}

function findFont(variable: string, style: string): string {
  const chosen = process.env[variable];
  if (chosen) return existing(chosen, `Check ${variable}.`);
  // Unlike fc-match, fc-list never answers with a substitute.
  const query = ['--format', '%{file}\n', `Liberation Sans:style=${style}`];
  const found = spawnSync('fc-list', query, { encoding: 'utf8' }).stdout ?? '';
  const [path] = found.trim().split('\n').sort();
  if (!path) throw missing(`Liberation Sans ${style}`, `fontconfig fonts-liberation (or set ${variable})`);
  return path;
}

export const findFonts = () => ({
  FONT: findFont('FONT', 'Regular'),
  FONT_BOLD: findFont('FONT_BOLD', 'Bold'),
});

export function findBook(): string {
  const shared = resolve(BENCH, '..', process.env.QUOIN_SHARED ?? '../shared');
  const path = process.env.BOOK ?? join(shared, 'corpus/text/odyssey.txt');
  return existing(path, 'Set QUOIN_SHARED to the folder that holds corpus/, or BOOK to a plain text file.');
}

/** A Python that has ReportLab and its hyphenator, with ReportLab's version. */
export function findPython(): { python: string; version: string } {
  const probe = ['-c', 'import pyphen, reportlab; print(reportlab.Version)'];
  for (const python of process.env.PYTHON ? [process.env.PYTHON] : ['python3', '/usr/bin/python3']) {
    const { status, stdout } = spawnSync(python, probe, { encoding: 'utf8' });
    if (status === 0) return { python, version: stdout.trim() };
  }
  throw missing('ReportLab or Pyphen', 'python3-reportlab python3-pyphen (or set PYTHON)');
}

/** Installs the npm peers unless each is there in its pinned version, and returns the versions. */
export function installPeers(): Record<string, string> {
  const { dependencies } = readJson(join(BENCH, 'package.json'));
  const installed = Object.entries(dependencies).every(([name, version]) => {
    const manifest = join(BENCH, 'node_modules', name, 'package.json');
    return existsSync(manifest) && readJson(manifest).version === version;
  });
  if (!installed && spawnSync('npm', ['ci'], { cwd: BENCH, stdio: ['ignore', 2, 2] }).status !== 0) {
    throw new SetupError('The peers could not be installed: see what `npm ci` in bench/ printed above.');
  }
  return dependencies;
}
