import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, posix } from 'node:path';
import { importsOf } from './imports.js';

/** Users' compilers cannot resolve `#platform` or Node's types, and should not have to read font data. */
const PRIVATE = /^#|^node:|(^|\/)generated\//;

/** Writes into dist/ only the declarations that `entries` (paths under src/, less extension) reach. */
export function writeDeclarations(entries: string[]): void {
  const emitted = mkdtempSync(join(tmpdir(), 'quoin-types-'));
  try {
    const tsc = ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.build.json', '--outDir', emitted];
    execFileSync(process.execPath, tsc, { stdio: 'inherit' });
    copyReachable(join(emitted, 'src'), entries);
  } finally {
    rmSync(emitted, { recursive: true });
  }
}

function copyReachable(folder: string, entries: string[]): void {
  const modules = new Set(entries);
  // A set's iterator also visits what is added on the way.
  for (const module of modules) {
    const source = readFileSync(join(folder, `${module}.d.ts`), 'utf8');
    for (const { specifier } of importsOf(source)) {
      if (PRIVATE.test(specifier)) {
        throw new Error(`The public types reach '${specifier}' through the exports of src/${module}.ts.`);
      }
      if (specifier.startsWith('.')) {
        modules.add(posix.join(posix.dirname(module), specifier.replace(/\.[jt]sx?$/, '')));
      }
    }
    const path = join('dist', `${module}.d.ts`);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, source);
  }
}
