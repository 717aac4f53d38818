import { spawn } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { projectRoot, scratchDir } from './tools.js';

/** Threads and killed processes need JavaScript on disk: a build of the command and `quoin/batch` in a new folder. */
export function buildCommand({ without = [] as string[] } = {}): string {
  const root = scratchDir();
  cpSync(join(projectRoot, 'package.json'), join(root, 'package.json'));
  mkdirSync(join(root, 'node_modules'));
  for (const name of readdirSync(join(projectRoot, 'node_modules')))
    if (!without.includes(name))
      symlinkSync(join(projectRoot, 'node_modules', name), join(root, 'node_modules', name));
  buildSync({
    absWorkingDir: projectRoot,
    entryPoints: ['cli/quoin', 'cli/batch/index', 'cli/batch/thread'].map((out) => ({
      in: `src/${out}.ts`,
      out,
    })),
    outdir: join(root, 'dist'),
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'neutral',
    target: 'es2023',
    packages: 'external',
    alias: { '#inflate': './src/pdf/platform/node-inflate.ts', '#platform': './src/pdf/platform/node.ts' },
    logLevel: 'error',
  });
  return root;
}

/** Starts the built command. `ended` gives its exit code and all that it printed. */
export function startCommand(root: string, cwd: string, line: string, input?: string) {
  const env = { ...process.env, QUOIN_QUEUE: '', QUOIN_OWNER_PASSWORD: '' };
  const child = spawn(process.execPath, [join(root, 'dist/cli/quoin.js'), ...line.split(' ')], { cwd, env });
  const printed = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const)
    child[name].setEncoding('utf8').on('data', (text) => {
      printed[name] += text;
    });
  child.stdin.on('error', () => {}).end(input);
  const ended = new Promise<typeof printed & { code: number | null }>((resolve) =>
    child.on('close', (code) => resolve({ code, ...printed })),
  );
  return { child, printed, ended };
}

export const jsonLines = (records: readonly unknown[]): string =>
  records.map((record) => `${typeof record === 'string' ? record : JSON.stringify(record)}\n`).join('');

export const readJsonLines = (path: string) =>
  readFileSync(path, 'utf8')
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));

/** The files under a folder with this ending, in order. */
export const filesIn = (folder: string, ending = '.pdf'): string[] =>
  existsSync(folder)
    ? readdirSync(folder, { recursive: true, encoding: 'utf8' })
        .filter((name) => name.endsWith(ending))
        .sort()
    : [];
