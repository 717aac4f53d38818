// Builds dist/. Every ./dist/X.js that package.json names in `exports`, `imports` or `bin` is an
// entry point, made from src/X.ts. Those in ./dist/cjs/ lead to the others.
import { cpSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { basename, join, resolve } from 'node:path';
import { build, type ChunkingContext, type Plugin } from 'rolldown';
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

/** Tables that every start needs, and that cost more to find than to read. They ship with their licences. */
const INLINED = ['color-name'];

/** Whether an import will resolve for users, who do not get our development dependencies. */
function isInstalled(specifier: string): boolean {
  const name = specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
  const provided = { ...manifest.dependencies, ...manifest.peerDependencies, ...manifest.imports };
  return isBuiltin(specifier) || name in provided;
}

/** The modules that an entry point loads before any of its code runs. */
function staticGraph(entry: string, context: ChunkingContext, found = new Set<string>()): Set<string> {
  if (found.has(entry)) return found;
  found.add(entry);
  for (const id of context.getModuleInfo(entry)?.importedIds ?? []) staticGraph(id, context, found);
  return found;
}

/**
 * Modules that most documents load on demand. Each comes in one chunk with all that it imports, but for what an
 * earlier one has: a page in a standard font then downloads nothing of OpenType.
 */
const COMMON_ROOTS = {
  'src/pdf/fonts/standard-font.ts': 'standard-font',
  'src/pdf/fonts/formats/open.ts': 'opentype',
  'src/layout/text/typesetter.ts': 'typesetter',
  'src/dsl/table/build.ts': 'table',
};

/** Modules that every document needs, by one way or another, and that are not worth a file. */
const SMALL_AND_SHARED = ['src/pdf/platform/errors.ts', 'src/pdf/fonts/embedding/descriptor.ts'];

/**
 * Each file costs a cold start a millisecond or two, so all that `quoin` always loads is two chunks:
 * the PDF layer's share, which `quoin/pdf` takes without any layout code, and the rest.
 */
function chunkNames(): (id: string, context: ChunkingContext) => string | null {
  const main = resolve('src/index.ts');
  const names = new Map<string, string | null>([[main, null]]);
  const claim = (id: string, name: string): unknown => names.has(id) || names.set(id, name);
  return (id, context) => {
    if (names.size === 1) {
      const composes = (path: string): boolean =>
        ['src/dsl', 'src/layout'].some((layer) => path.startsWith(resolve(layer)));
      for (const eager of staticGraph(main, context)) claim(eager, composes(eager) ? 'composer' : 'pdf');
      for (const shared of SMALL_AND_SHARED) claim(resolve(shared), 'pdf');
      for (const [root, name] of Object.entries(COMMON_ROOTS))
        for (const lazy of staticGraph(resolve(root), context)) claim(lazy, name);
    }
    return names.get(id) ?? null;
  };
}

/** A lazy import of a module inside a named chunk gets a file that only passes its exports on. This saves that file. */
const withoutFacades: Plugin = {
  name: 'without-facades',
  generateBundle(_, bundle) {
    const chunks = Object.values(bundle).filter((output) => output.type === 'chunk');
    for (const { fileName, code, isDynamicEntry, isEntry, moduleIds, imports } of chunks) {
      const target = chunks.find((chunk) => chunk.fileName === imports[0]);
      if (!isDynamicEntry || isEntry || moduleIds.length > 0 || imports.length !== 1 || !target) continue;
      // A name that two modules of the chunk share has been changed, and only the facade changes it back.
      if (code.includes(' as ')) continue;
      for (const chunk of chunks)
        chunk.code = chunk.code.replaceAll(basename(fileName), basename(target.fileName));
      delete bundle[fileName];
    }
  },
};

/** Lazy imports stay lazy, and all entry points share one copy of each class. */
async function bundle(): Promise<void> {
  await build({
    input: Object.fromEntries(entries('.js').map((entry) => [entry, `src/${entry}.ts`])),
    platform: 'neutral',
    plugins: [withoutFacades],
    transform: { target: 'es2023' },
    preserveEntrySignatures: 'allow-extension',
    external(specifier, importer, isResolved) {
      if (isResolved || !importer || specifier.startsWith('.') || INLINED.includes(specifier)) return false;
      if (isInstalled(specifier)) return true;
      throw new Error(`${importer} imports '${specifier}', which is not under "dependencies".`);
    },
    output: {
      dir: 'dist',
      chunkFileNames: 'chunks/[name]-[hash].js',
      // Less to scan at each start. Functions and classes keep their names, for stack traces.
      minify: {
        compress: false,
        mangle: { toplevel: false, keepNames: true },
        codegen: { removeWhitespace: true, asciiOnly: true },
      },
      comments: { jsdoc: false },
      minifyInternalExports: false,
      codeSplitting: {
        includeDependenciesRecursively: false,
        groups: [{ name: chunkNames(), debugName: 'start-up' }],
      },
    },
  });
}

/** The licences of the data that is bundled, which the generator writes beside that data. */
function copyLicences(): void {
  for (const name of INLINED) cpSync(`node_modules/${name}/LICENSE`, `dist/licenses/LICENSE-${name}`);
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
