import type { Children, Content } from '../tree/nodes.js';
import type { DocumentState } from '../tree/scope.js';
import type { Found } from './images.js';
import type { Node } from './syntax.js';

const HINTS = {
  'markdown-html': 'Write it in Markdown, or put it in backticks to show it as it stands.',
  'markdown-image':
    'Name a PNG, JPEG or SVG file by its path from the baseDir option. Its description is shown instead.',
  'markdown-link':
    'Link to a URL, or to # and the id of a heading: its words in lower case, joined by hyphens.',
  'markdown-footnote': 'Define each note once, and call it with [^label].',
  'markdown-front-matter': 'Correct the YAML; a value with a colon in it needs quotes.',
};

type MarkdownWarning = keyof typeof HINTS;

/** What the conversion of one source, for one document, shares. */
export interface Conversion {
  readonly document: DocumentState;
  readonly images: ReadonlyMap<string, Found>;
  /** Each heading's id in the document, by its node and by its slug in this source. */
  readonly ids: ReadonlyMap<Node | string, string>;
  /** Footnotes by label. One has an `id` once it is called. */
  readonly notes: ReadonlyMap<string, { readonly node: Node; id?: string }>;
  /** Running text, with the marks for the index that it calls for. */
  indexed(words: string): Content;
  blocks(nodes: readonly Node[]): Children[];
}

export function warningAt(
  line: number,
  code: MarkdownWarning,
  what: string,
): Parameters<DocumentState['warn']>[0] {
  return { code, message: `On line ${line} of the Markdown: ${what}`, hint: HINTS[code] };
}

/** For each id that the document's Markdown has taken, the last suffix tried on it. */
const takenIds = (): Map<string, number> => new Map();

/** `slug`, or with `-1`, `-2` and so on if that is taken. */
export function uniqueIn(taken: Map<string, number>, slug: string): string {
  let id = slug;
  while (taken.has(id)) {
    const count = (taken.get(slug) ?? 0) + 1;
    taken.set(slug, count);
    id = `${slug}-${count}`;
  }
  taken.set(id, 0);
  return id;
}

/** What a source's own links call a heading or a note, out of the way of the user's ids. */
export function privateId(id: string): string {
  return `quoin.markdown.${id}`;
}

export function uniqueId(document: DocumentState, slug: string): string {
  return uniqueIn(document.shared(takenIds), slug);
}
