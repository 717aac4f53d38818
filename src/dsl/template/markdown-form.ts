import { at, type Place, placeAfter, startOf } from '../data/place.js';
import type { ScalarTree } from '../data/yaml.js';
import { filledMarkdown } from '../markdown/markdown.js';
import { placeholder } from '../markdown/placeholders.js';
import type { Box } from '../tree/nodes.js';
import { withPlace } from '../tree/placed.js';
import { bindText } from './binding.js';
import type { Files } from './files.js';
import type { Scope } from './scope.js';

type BoundMarkdown = (scope: Scope, style?: object) => Box;

function boxOf(source: string, values: readonly string[], place: Place, files: Files, style?: object): Box {
  const readFile = (path: string | URL): Promise<Uint8Array> => files.read(`${path}`, place);
  return at(place, () => withPlace(filledMarkdown(source, values, { ...style, readFile }), place));
}

/** Markdown with bindings. The parser sees only placeholders, so no value can be taken for markup. */
export function bindMarkdown(tree: ScalarTree, files: Files): BoundMarkdown {
  let values: string[] = [];
  const source = bindText(tree, (words) => placeholder(values.push(words) - 1));
  return (scope, style) => {
    values = [];
    return boxOf(source(scope), values, tree.place, files, style);
  };
}

/** A Markdown file. Prose about code is full of braces, so they are bindings only if `bound`. */
export function markdownFile(text: string, file: string, files: Files, bound: boolean): BoundMarkdown {
  const placeOf = (offset: number): Required<Place> => placeAfter(startOf(file), text.slice(0, offset));
  const place = placeOf(0);
  if (!bound) return () => boxOf(text, [], place, files);
  return bindMarkdown({ kind: 'scalar', value: text, text, place, placeOf, size: 1, depth: 0 }, files);
}
