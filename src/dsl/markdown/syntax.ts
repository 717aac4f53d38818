import createParser, { type MarkdownIt, type Token } from 'markdown-it';
import footnotes from 'markdown-it-footnote';
import { QuoinError } from '../../pdf/base/errors.js';

/** A token with all that lies between it and its closing one. */
export interface Node {
  /** The token's type, without `_open`. */
  readonly type: string;
  readonly token: Token;
  readonly children: Node[];
  /** In the source, from 1. */
  readonly line: number;
}

/** The parser drops what is nested deeper, and so that is an error here. */
const MOST_NESTING = 100;

let parser: MarkdownIt | undefined;

function markdownParser(): MarkdownIt {
  if (parser) return parser;
  parser = createParser({ html: true, linkify: true, maxNesting: MOST_NESTING }).use(footnotes);
  // Definitions stay where they stand, and `^[…]` is no part of GitHub's syntax.
  parser.disable(['footnote_tail', 'footnote_inline']);
  parser.linkify.set({ fuzzyLink: false, fuzzyEmail: false });
  // Links and images each judge their own targets.
  parser.validateLink = () => true;
  return parser;
}

export function parseMarkdown(source: string): Node[] {
  return toTree(markdownParser().parse(source, {}), 1);
}

/** Text with its character references resolved. */
export function decodeEntities(text: string): string {
  return text.replace(/&#?\w{1,32};/g, (entity) => markdownParser().utils.unescapeAll(entity));
}

export function attribute({ token }: Node, name: string): string {
  return String(token.attrGet(name) ?? '');
}

/** The words in nodes, without their markup. */
export function wordsIn(nodes: readonly Node[]): string {
  const words = ({ type, token, children }: Node): string =>
    type.endsWith('break') ? ' ' : /^(text|code_inline)/.test(type) ? token.content : wordsIn(children);
  return nodes.map(words).join('');
}

/** Every node, parents first. */
export function* walk(nodes: readonly Node[]): Generator<Node> {
  for (const node of nodes) {
    yield node;
    yield* walk(node.children);
  }
}

/** What percent escapes stand for, unless they are malformed. */
export function unescapeUrl(url: string): string {
  try {
    return decodeURIComponent(url);
  } catch {
    return url;
  }
}

function toTree(tokens: readonly Token[], firstLine: number): Node[] {
  const open: Node[][] = [[]];
  let line = firstLine;
  for (const token of tokens) {
    if (token.nesting < 0) {
      open.pop();
      continue;
    }
    if (token.map) line = token.map[0] + 1;
    const node = {
      type: token.type.replace(/_open$/, ''),
      token,
      line,
      children: toTree(token.children ?? [], line),
    };
    open[open.length - 1].push(node);
    if (node.type.endsWith('break')) line++;
    if (token.nesting > 0 && open.push(node.children) > MOST_NESTING) {
      throw new QuoinError(
        'too-deep',
        `On line ${line}, the Markdown is nested ${MOST_NESTING} levels deep.`,
        'Use fewer levels of lists, quotes and emphasis.',
      );
    }
  }
  return open[0];
}
