import { createHash } from 'node:crypto';
import { mkdtemp, readFile, realpath, rm } from 'node:fs/promises';
import { isBuiltin } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, extname, join, relative, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { type BuildFailure, build, type Loader, type Plugin, transform } from 'esbuild';
import { decodeText } from '../dsl/data/decode.js';
import { type Place, PlacedError, placed } from '../dsl/data/place.js';
import { messageOf, QuoinError } from '../pdf/base/errors.js';
import { readSource } from '../pdf/base/source.js';

/** What users' code gets for these imports: the running copy, whose boxes this command knows. */
const OWN_MODULES: Readonly<Record<string, () => Promise<object>>> = {
  quoin: () => import('../index.js'),
  'quoin/pdf': () => import('../pdf/index.js'),
  'quoin/jsx-runtime': () => import('../jsx-runtime.js'),
  'quoin/jsx-dev-runtime': () => import('../jsx-dev-runtime.js'),
  'quoin/invoice': () => import('../invoice.js'),
  'quoin/batch': () => import('./batch/index.js'),
  'quoin/template': () => import('../template.js'),
};
const REGISTRY = 'quoin.modules';

interface CodeModule {
  readonly exports: Readonly<Record<string, unknown>>;
  readonly files: readonly string[];
  readonly version: string;
  /** What the code threw, as an error that names its place in the user's files. */
  explain(error: unknown): unknown;
}

const ownModules: Plugin = {
  name: 'own-modules',
  setup(bundler) {
    bundler.onResolve({ filter: /^quoin($|\/)/ }, ({ path }) =>
      Object.hasOwn(OWN_MODULES, path) ? { path, namespace: 'own' } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: 'own' }, async ({ path }) => {
      const module = await OWN_MODULES[path]();
      const key = `${REGISTRY}:${path}`;
      Reflect.set(globalThis, Symbol.for(key), module);
      return {
        contents: `export const { ${Object.keys(module).join(', ')} } = globalThis[Symbol.for(${JSON.stringify(key)})];`,
      };
    });
  },
};

/** Installed packages are left for Node to load from where they are, as they may hold native code or assets. */
const installedPackages: Plugin = {
  name: 'installed-packages',
  setup(bundler) {
    bundler.onResolve({ filter: /^[^./]/ }, async ({ path, kind, resolveDir, importer, pluginData }) => {
      if (pluginData || kind === 'entry-point' || isBuiltin(path)) return undefined;
      const found = await bundler.resolve(path, { kind, resolveDir, importer, pluginData: true });
      if (!/[\\/]node_modules[\\/].*\.([cm]?js|node)$/.test(found.path)) return undefined;
      return { path: kind === 'require-call' ? found.path : pathToFileURL(found.path).href, external: true };
    });
  },
};

/** In a bundle, each file must still know where it is. */
const ownLocations: Plugin = {
  name: 'own-locations',
  setup(bundler) {
    bundler.onLoad({ filter: /\.([cm]?[jt]s|[jt]sx)$/, namespace: 'file' }, async ({ path }) => {
      const source = decodeText(await readFile(path), path);
      const loader = extname(path)
        .replace(/^\.[cm]?/, '')
        .replace(/^js$/, 'jsx') as Loader;
      if (!/import\.meta|__dirname|__filename/.test(source)) return { contents: source, loader };
      const [url, filename, folder] = [pathToFileURL(path).href, path, dirname(path)].map((name) =>
        JSON.stringify(name),
      );
      const define = {
        'import.meta.url': url,
        'import.meta.filename': filename,
        'import.meta.dirname': folder,
        __filename: filename,
        __dirname: folder,
      };
      // A syntax error is left for the bundler to report.
      const defined = await transform(source, {
        loader,
        define,
        jsx: 'preserve',
        sourcemap: 'inline',
        sourcefile: path,
      }).catch(() => undefined);
      return { contents: defined?.code ?? source, loader: defined && loader !== 'ts' ? 'jsx' : loader };
    });
  },
};

async function bundle(entry: string, outfile: string): Promise<string[]> {
  try {
    const { metafile } = await build({
      entryPoints: [entry],
      outfile,
      absWorkingDir: process.cwd(),
      bundle: true,
      format: 'esm',
      platform: 'node',
      target: `node${process.versions.node}`,
      // As Node resolves, and not as bundlers do.
      conditions: [],
      mainFields: ['main'],
      jsx: 'automatic',
      jsxImportSource: 'quoin',
      sourcemap: 'inline',
      metafile: true,
      logLevel: 'silent',
      banner: {
        js: `const require = process.getBuiltinModule('node:module').createRequire(${JSON.stringify(entry)});`,
      },
      plugins: [ownModules, installedPackages, ownLocations],
    });
    return Object.keys(metafile.inputs).flatMap((input) =>
      input.startsWith('own:') ? [] : [resolve(input)],
    );
  } catch (error) {
    const [first] = (error as Partial<BuildFailure>).errors ?? [];
    if (first?.detail instanceof QuoinError) throw first.detail;
    if (!first?.location) throw error;
    const { file, line, column, suggestion } = first.location;
    const hint = suggestion
      ? `Did you mean ${suggestion}?`
      : 'Correct the code, or install the package that it imports.';
    throw new PlacedError(
      { file, line, column: column + 1 },
      'bad-code',
      `${first.text.replace('"own:', '"')}.`,
      hint,
    );
  }
}

/** The innermost frame of an error's stack that is in one of the user's files. */
export function placeInStack(error: unknown, isUsers: (file: string) => boolean): Place | undefined {
  const frames = (error instanceof Error ? (error.stack ?? '') : '').matchAll(
    /^\s+at (?:.*? \(|async )?(.+?):(\d+):(\d+)\)?$/gm,
  );
  const place = [...frames]
    .map(([, file, line, column]) => ({
      file: file.startsWith('file:') ? fileURLToPath(file) : file,
      line: Number(line),
      column: Number(column),
    }))
    .find(({ file }) => isUsers(file));
  return place && { ...place, file: relative('.', place.file) };
}

function explain(error: unknown, files: readonly string[]): unknown {
  const place = placeInStack(error, (file) => files.includes(file));
  const hint = 'The source threw this. Set QUOIN_DEBUG=1 to see the stack trace.';
  const known =
    error instanceof QuoinError
      ? error
      : new QuoinError('source-failed', messageOf(error), hint, { cause: error });
  return place ? placed(known, place) : known;
}

/** Runs a TypeScript or JavaScript file with its own imports, afresh each time. Types are stripped, not checked. */
export async function importCode(path: string): Promise<CodeModule> {
  await readSource(path);
  const folder = await realpath(await mkdtemp(join(tmpdir(), 'quoin-')));
  try {
    const outfile = join(folder, 'source.mjs');
    const files = await bundle(resolve(path), outfile);
    const hash = createHash('sha256');
    for (const file of files) hash.update(await readFile(file)).update('\0');
    process.setSourceMapsEnabled(true);
    const exports = await import(pathToFileURL(outfile).href).catch((error: unknown) => {
      throw explain(error, files);
    });
    return { exports, files, version: hash.digest('hex'), explain: (error) => explain(error, files) };
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
