import { messageOf } from '../../pdf/base/errors.js';
import { isRecord } from '../../pdf/options/parse.js';
import type { Metadata } from '../../pdf/writer/metadata.js';
import { fillText } from './placeholders.js';

interface Split {
  readonly data: Record<string, unknown>;
  /** The Markdown, with blank lines for the front matter so that line numbers hold. */
  readonly body: string;
  /** Why what looks like front matter is not. */
  readonly fault?: string;
}

const BLOCK = /^---[ \t]*\n(?=\S)(.*?\n)(?:---|\.\.\.)[ \t]*(?:\n|$)/s;

/** Only a YAML mapping counts: anything else between rules is Markdown. */
export async function splitFrontMatter(given: string): Promise<Split> {
  const source = given.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n');
  const [block, yaml] = BLOCK.exec(source) ?? [];
  if (!block || !/^["']?[\w-]+["']?:(\s|$)/m.test(yaml)) return { data: {}, body: source };
  const { parse } = await import('yaml');
  try {
    const data: unknown = parse(`\n${yaml}`, { logLevel: 'error' });
    if (!isRecord(data)) return { data: {}, body: source };
    return { data, body: block.replace(/[^\n]/g, '') + source.slice(block.length) };
  } catch (error) {
    return { data: {}, body: source, fault: messageOf(error).split(':\n')[0] };
  }
}

/** What front matter says of the document. */
export async function metadataOf(
  source: string,
  values: readonly string[],
): Promise<Pick<Metadata, 'title' | 'author' | 'subject' | 'keywords' | 'lang'>> {
  const { data } = await splitFrontMatter(source);
  const wordsOf = (value: unknown): string | undefined => fillText(joinWords(value), values) || undefined;
  return {
    title: wordsOf(data.title),
    author: wordsOf(data.author ?? data.authors),
    subject: wordsOf(data.subject ?? data.description),
    keywords: wordsOf(data.keywords),
    lang: wordsOf(data.lang ?? data.language),
  };
}

function joinWords(value: unknown): string {
  const parts = [value].flat().map((part) => (isRecord(part) ? part.name : part));
  return parts.filter((part) => typeof part === 'string' || typeof part === 'number').join(', ');
}
