import { messageOf } from '../../pdf/base/errors.js';
import type { Source } from '../../pdf/base/source.js';
import { loadImage } from '../../pdf/images/load.js';
import { attributeOf, splitHtml } from './html.js';
import type { MarkdownOptions } from './markdown.js';
import { attribute, type Node, unescapeUrl, walk } from './syntax.js';

export type FileOptions = Pick<MarkdownOptions, 'baseDir' | 'readFile'>;

/** An image that is known to load, or why it does not. */
export type Found = { readonly source: Source } | { readonly fault: string };

/** A scheme has two letters or more, unlike a Windows drive. Two slashes name another host. */
const REMOTE = /^(?!file:\/\/\/)([a-z][a-z\d+.-]+:|[/\\]{2})/i;

/** Tries each image once, by its address, so that one which fails can give way to its description. */
export async function findImages(nodes: readonly Node[], options: FileOptions): Promise<Map<string, Found>> {
  const found = new Map<string, Found>();
  for (const node of walk(nodes)) {
    for (const address of addressesIn(node))
      if (!found.has(address)) found.set(address, await find(address, options));
  }
  return found;
}

function addressesIn(node: Node): string[] {
  if (node.type === 'image') return [attribute(node, 'src')];
  if (!node.type.startsWith('html')) return [];
  return splitHtml(node.token.content).flatMap((part) =>
    typeof part !== 'string' && part.name === 'img' ? (attributeOf(part, 'src') ?? '') : [],
  );
}

async function find(address: string, { baseDir, readFile }: FileOptions): Promise<Found> {
  try {
    let source: Source = address;
    if (!/^data:/i.test(address)) {
      if (REMOTE.test(unescapeUrl(address))) return { fault: 'Remote images are never fetched.' };
      const path = locate(address.replace(/[?#].*/s, ''), baseDir);
      source = readFile ? await readFile(path) : path;
    }
    await loadImage(source);
    return { source };
  } catch (error) {
    return { fault: messageOf(error) };
  }
}

function locate(address: string, baseDir: FileOptions['baseDir']): string | URL {
  if (/^file:/i.test(address)) return new URL(address);
  const base = `${baseDir ?? ''}`.replace(/(?<=[^/\\])$/, '/');
  if (/^file:/i.test(base)) return new URL(address, base);
  const path = unescapeUrl(address);
  return /^([a-z]:)?[/\\]/i.test(path) ? path : base + path;
}
