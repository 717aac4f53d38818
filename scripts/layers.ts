import { isBuiltin } from 'node:module';
import { posix } from 'node:path';
import { importsOf } from './imports.js';

/** Lowest first. The entry points are the files directly in src/. */
const LAYERS = ['pdf', 'layout', 'dsl', 'entry points', 'cli'];

function layerOf(path: string): string | undefined {
  const [top, folder, ...rest] = path.split('/');
  if (top !== 'src') return undefined;
  return rest.length === 0 ? 'entry points' : LAYERS.find((layer) => layer === folder);
}

const mayUseNode = (path: string): boolean =>
  path.startsWith('src/cli/') || (path.startsWith('src/pdf/platform/') && !path.endsWith('/browser.ts'));

/** Why the file at `path`, in the layer `from`, may not import `specifier`. */
function objection(path: string, from: string, specifier: string): string | undefined {
  const target = specifier.startsWith('.') ? posix.join(posix.dirname(path), specifier) : undefined;
  if (isBuiltin(specifier) || target === 'src/pdf/platform/node.js') {
    return mayUseNode(path) ? undefined : 'reach Node through #platform';
  }
  if (/^quoin($|\/)/.test(specifier)) return 'import our own modules by relative path';
  if (target === undefined) return undefined;
  const to = layerOf(target);
  if (to === undefined) return 'it belongs to no layer';
  return LAYERS.indexOf(to) > LAYERS.indexOf(from) ? `${to} is above ${from}` : undefined;
}

/** How one file breaks the rules. `path` runs from the project's root, with forward slashes. */
export function layerViolations(path: string, source: string): string[] {
  if (/\.test\.tsx?$/.test(path)) return [];
  const layer = layerOf(path);
  if (layer === undefined) return [`${path}: belongs to no layer (${LAYERS.join(', ')})`];
  return importsOf(source).flatMap(({ specifier, line }) => {
    const reason = objection(path, layer, specifier);
    return reason ? [`${path}:${line}: may not import '${specifier}': ${reason}`] : [];
  });
}
