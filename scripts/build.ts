// Builds dist/. Every ./dist/X.js that package.json names in `exports`, `imports` or `bin` is an
// entry point, made from src/X.ts. Those in ./dist/cjs/ lead to the others.
import { cpSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { basename, join } from 'node:path';
import { build } from 'esbuild';
import { writeCommonJs } from './commonjs.js';
import { writeDeclarations } from './declarations.js';
import { writePreviewPage } from './preview-page.js';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));

/** The paths at the leaves of a field of package.json. */
const targets = (field: unknown): string[] =>
  typeof field === 'string' ? [field] : Object.values(field ?? {}).flatMap(targets);

/** Each X for which package.json names ./dist/X with this extension. */
const entries = (extension: string): string[] =>
  [...new Set(targets([manifest.exports, manifest.imports, manifest.bin]))]
    .filter((path) => /^\.\/dist\/(?!cjs\/)/.test(path) && path.endsWith(extension))
    .map((path) => path.slice('./dist/'.length, -extension.length));

/** Whether an import will resolve for users, who do not get our development dependencies. */
function isInstalled(specifier: string): boolean {
  const name = specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
  const provided = { ...manifest.dependencies, ...manifest.peerDependencies, ...manifest.imports };
  return isBuiltin(specifier) || name in provided;
}

async function bundle(): Promise<void> {
  const { metafile } = await build({
    entryPoints: entries('.js').map((entry) => ({ in: `src/${entry}.ts`, out: entry })),
    outdir: 'dist',
    chunkNames: 'chunks/[name]-[hash]',
    // Bundled, because each file costs a cold start time; split, so that lazy imports stay lazy
    // and all entry points share one copy of each class.
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'neutral',
    target: 'es2023',
    packages: 'external',
    external: Object.keys(manifest.imports),
    metafile: true,
    logLevel: 'warning',
  });
  for (const [source, { imports }] of Object.entries(metafile.inputs)) {
    // Unused imports of our own files are listed as external too.
    const stray = imports.find(({ external, path }) => external && !/^[.<]/.test(path) && !isInstalled(path));
    if (stray) throw new Error(`${source} imports '${stray.path}', which is not under "dependencies".`);
  }
}

/** The licences of the data that is bundled, which the generator writes beside that data. */
function copyLicences(): void {
  for (const path of readdirSync('src', { recursive: true, encoding: 'utf8' })) {
    if (basename(path).startsWith('LICENSE'))
      cpSync(join('src', path), join('dist/licenses', basename(path)));
  }
}

rmSync('dist', { recursive: true, force: true });
await bundle();
writeDeclarations(entries('.d.ts'));
writeCommonJs(entries('.d.ts'));
await writePreviewPage('dist/preview');
copyLicences();
