import type { Children } from '../tree/nodes.js';
import type { DocumentState } from '../tree/scope.js';
import { block } from './blocks.js';
import { type Conversion, uniqueId, uniqueIn, warningAt } from './context.js';
import { splitFrontMatter } from './front-matter.js';
import { type FileOptions, findImages } from './images.js';
import { indexer } from './index-terms.js';
import { fillNodes } from './placeholders.js';
import { type Node, parseMarkdown, walk, wordsIn } from './syntax.js';

/** The boxes for a source, with ids that are free in `document`. */
export async function convert(
  source: string,
  { indexTerms = [], ...files }: FileOptions & { readonly indexTerms?: readonly string[] },
  document: DocumentState,
  values: readonly string[],
): Promise<Children[]> {
  const { body, fault } = await splitFrontMatter(source);
  if (fault)
    document.warn(warningAt(1, 'markdown-front-matter', `the front matter is shown as text. ${fault}.`));
  const nodes = parseMarkdown(body);
  if (values.length > 0) fillNodes(walk(nodes), values);

  const ids = new Map<Node | string, string>();
  const slugs = new Map<string, number>();
  const notes = new Map<string, { node: Node; id?: string }>();
  const definitions: Node[] = [];
  for (const node of walk(nodes)) {
    if (node.type === 'heading') {
      const slug = uniqueIn(slugs, slugOf(wordsIn(node.children)));
      const id = uniqueId(document, slug);
      ids.set(node, id).set(slug, id);
    } else if (node.type === 'footnote_reference') {
      definitions.push(node);
      if (!notes.has(labelOf(node))) notes.set(labelOf(node), { node });
    }
  }

  const conversion: Conversion = {
    document,
    ids,
    notes,
    images: await findImages(nodes, files),
    indexed: indexer(indexTerms),
    blocks: (children) => children.map((node) => block(node, conversion)),
  };
  const boxes = conversion.blocks(nodes);
  for (const node of definitions) {
    const note = notes.get(labelOf(node));
    if (note?.node === node && note.id !== undefined) continue;
    const why = note?.node === node ? 'is never called' : 'is defined again';
    document.warn(
      warningAt(
        node.children[0]?.line ?? node.line,
        'markdown-footnote',
        `the note [^${labelOf(node)}] ${why}, and was left out.`,
      ),
    );
  }
  return boxes;
}

function labelOf({ token }: Node): string {
  return String(token.meta?.label);
}

/** As GitHub makes it, so that a document's links work in both places. */
function slugOf(title: string): string {
  return (
    title
      .trim()
      .toLowerCase()
      .replace(/[^\p{L}\p{M}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-') || 'section'
  );
}
