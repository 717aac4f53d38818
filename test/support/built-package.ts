import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { projectRoot, run, scratchDir } from './tools.js';

let built: string | undefined;

/** The package, built once in a copy of the checkout, so that tests side by side do not share a dist/. */
export function builtPackage(): string {
  if (built) return built;
  const cwd = scratchDir();
  const tsconfigs = readdirSync(projectRoot).filter((name) => name.startsWith('tsconfig'));
  for (const name of ['package.json', 'README.md', 'LICENSE', 'src', 'scripts', 'starters', ...tsconfigs])
    cpSync(join(projectRoot, name), join(cwd, name), { recursive: true });
  symlinkSync(join(projectRoot, 'node_modules'), join(cwd, 'node_modules'));
  run('npm', ['run', '-s', 'build'], { cwd });
  built = cwd;
  return built;
}

/** A user's project with these files, and with Quoin and only its declared dependencies in node_modules. */
export function userProject(files: Record<string, string | Uint8Array>): string {
  const cwd = scratchDir();
  const manifest = JSON.parse(readFileSync(join(builtPackage(), 'package.json'), 'utf8'));
  for (const name of ['package.json', ...manifest.files])
    if (existsSync(join(builtPackage(), name)))
      cpSync(join(builtPackage(), name), join(cwd, 'node_modules/quoin', name), { recursive: true });
  for (const name of Object.keys(manifest.dependencies)) {
    mkdirSync(dirname(join(cwd, 'node_modules', name)), { recursive: true });
    symlinkSync(join(projectRoot, 'node_modules', name), join(cwd, 'node_modules', name));
  }
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
  return cwd;
}
