import { quote } from '../../pdf/base/errors.js';
import { type DecodeOptions, decodeText } from '../data/decode.js';
import { extensionOf } from '../data/names.js';
import { PlacedError, startOf } from '../data/place.js';
import { parseTrees, type Tree } from '../data/yaml.js';
import type { Files } from './files.js';
import { LARGEST_FILE, MOST_INCLUDED_FILES } from './limits.js';

/** By address: a part of a template, or the text of a Markdown file. */
export type Includes = ReadonlyMap<string, Tree | string>;

export function parseTemplateFile(bytes: Uint8Array, file: string, options: DecodeOptions): Tree {
  const start = startOf(file);
  if (bytes.length > LARGEST_FILE)
    throw new PlacedError(
      start,
      'too-large',
      `The template is larger than ${LARGEST_FILE} bytes.`,
      'Keep data, pictures and long text in files of their own.',
    );
  const [tree, second] = parseTrees(decodeText(bytes, file, options), file, 'bad-template');
  if (!tree)
    throw new PlacedError(
      start,
      'bad-template',
      'The template is empty.',
      '`quoin init invoice` writes one to start from.',
    );
  if (second)
    throw new PlacedError(
      second.place,
      'bad-template',
      'A second YAML document starts here.',
      'Remove the --- above it.',
    );
  return tree;
}

/** Reads all that a template includes, so that compiling and binding need not wait. */
export async function loadIncludes(root: Tree, files: Files, options: DecodeOptions): Promise<Includes> {
  const loaded = new Map<string, Tree | string>();
  // A set's iterator also visits what is added on the way, and an alias only once.
  const trees = new Set([root]);
  for (const tree of trees) {
    if (tree.kind === 'list') for (const item of tree.items) trees.add(item);
    if (tree.kind !== 'map') continue;
    for (const { value } of tree.entries.values()) trees.add(value);
    const name = tree.entries.get('include')?.value;
    if (!name) continue;
    if (name.kind !== 'scalar' || name.text === '' || name.text.includes('{{'))
      throw new PlacedError(
        name.place,
        'bad-template',
        '`include` needs the name of a file, with no binding in it.',
        'Choose between files with `if`.',
      );
    const address = files.address(name.text, name.place);
    if (loaded.has(address)) continue;
    if (loaded.size >= MOST_INCLUDED_FILES)
      throw new PlacedError(
        name.place,
        'too-large',
        `With ${quote(name.text)}, more than ${MOST_INCLUDED_FILES} files are included.`,
        'Join some of them.',
      );
    const bytes = await files.fixed(name.text, name.place);
    const isMarkdown = ['md', 'markdown'].includes(extensionOf(address));
    const part = isMarkdown
      ? decodeText(bytes, address, options)
      : parseTemplateFile(bytes, address, options);
    loaded.set(address, part);
    if (typeof part !== 'string') trees.add(part);
  }
  return loaded;
}
