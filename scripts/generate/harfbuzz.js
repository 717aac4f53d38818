import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { transformSync } from 'esbuild';

const main = createRequire(import.meta.url).resolve('harfbuzzjs');
const beside = (name) => main.replace(/index\.mjs$/, name);
const read = (name) => readFileSync(beside(name), 'utf8');

/** Fails when a new version of the package no longer has what is to be replaced. */
function replaced(source, pattern, replacement) {
  const result = source.replace(pattern, () => replacement);
  if (result === source) throw new Error(`harfbuzzjs no longer contains ${pattern}.`);
  return result;
}

/** Emscripten's loader, less the parts that look for a file or for Node. */
function loader() {
  let source = read('harfbuzz.js');
  source = replaced(source, /var ENVIRONMENT_IS_NODE=[^;]+;/, '');
  source = replaced(source, /\bENVIRONMENT_IS_NODE\b/g, 'false');
  source = replaced(source, /await import\("module"\)/, '{}');
  source = replaced(source, /import\.meta\.url/g, '""');
  return replaced(source, /export default createHarfBuzz;/, '');
}

/** The package's classes, started by a call and not by a top-level `await`. */
function bindings() {
  const source = replaced(read('index.mjs'), /^import createHarfBuzz .*$/m, '');
  const start = 'async (wasmBinary) => init(await createHarfBuzz({ wasmBinary, locateFile: String }))';
  return replaced(source, /^init\(await createHarfBuzz\(\)\);$/m, `export const start = ${start};`);
}

/**
 * HarfBuzz as a module that holds its own binary. The package finds its .wasm by path and awaits it at the top
 * level: a single-file bundle loses the file, and CommonJS cannot express the wait.
 */
export const harfBuzz = {
  manifest: beside('../package.json'),
  files() {
    const binary = `export const base64 = '${readFileSync(beside('harfbuzz.wasm')).toString('base64')}';`;
    const { code } = transformSync([loader(), bindings(), binary].join('\n'), { minifySyntax: true });
    return {
      'harfbuzz.js': `/*! harfbuzzjs and HarfBuzz, MIT licence. See LICENSE-harfbuzzjs.txt. */\n${code}`,
      'harfbuzz.d.ts': [
        "export * from 'harfbuzzjs';",
        'export const base64: string;',
        'export function start(binary: Uint8Array): Promise<void>;\n',
      ].join('\n'),
      'LICENSE-harfbuzzjs.txt': read('../LICENSE'),
    };
  },
};
