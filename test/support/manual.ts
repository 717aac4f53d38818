import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import MarkdownIt from 'markdown-it';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

const parser = new MarkdownIt({ html: true });

/** The anchor that GitHub gives a heading. */
const anchorOf = (title: string): string =>
  title
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');

/** A Markdown file of the project, by its path from the root. */
export function readPage(path: string) {
  const source = readFileSync(join(ROOT, path), 'utf8');
  const tokens = parser.parse(source, {});
  const inline = tokens.flatMap((token) => token.children ?? []);
  const anchors: string[] = [];
  for (const [index, { type }] of tokens.entries()) {
    if (type !== 'heading_open') continue;
    const anchor = anchorOf(tokens[index + 1].children.map(({ content }) => content).join(''));
    let unique = anchor;
    for (let repeat = 1; anchors.includes(unique); repeat++) unique = `${anchor}-${repeat}`;
    anchors.push(unique);
  }
  return {
    path,
    source,
    anchors,
    links: inline.flatMap((token) => token.attrGet('href') ?? token.attrGet('src') ?? []),
    /** Each word that stands in backticks. Samples do not count, for they explain nothing. */
    terms: new Set(
      inline.flatMap(({ type, content }) => (type === 'code_inline' && content.match(/[\w-]+/g)) || []),
    ),
    blocks: tokens
      .filter(({ type }) => type === 'fence')
      .map(({ info, content, map }) => {
        const [language, ...words] = info.trim().split(/\s+/);
        return {
          language,
          code: content,
          line: map[0] + 1,
          isFragment: words.includes('fragment'),
          file: words.find((word) => word.includes('.')),
        };
      }),
  };
}

export const MANUAL = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
].map(readPage);
