// Finds the title page and the index terms of a Markdown book, and makes its outermost headings chapters.
import { frontMatter } from 'quoin';
import type { TitlePage } from './manuscript.js';
import { Vocabulary } from './names.js';

/** A fenced block is matched so that a `#` in it is passed over. */
const FENCE_OR_HEADING = /^ {0,3}(`{3,}|~{3,})[\s\S]*?(?:^ {0,3}\1|(?![\s\S]))|^(#{1,6})[ \t]+(.*)/gm;
const CODE_OR_URL = /`[^`\n]*`|\]\([^)\n]*\)|^ {4}.*/gm;
const FRONT_MATTER = /^---\n.*?\n(?:---|\.\.\.)[ \t]*(?:\n|$)/s;

export async function readMarkdown(
  source: string,
  fallbackTitle: string,
): Promise<TitlePage & { body: string; terms: string[] }> {
  const data = await frontMatter(source);
  const field = (name: string): string[] =>
    [data[name]]
      .flat()
      .flatMap((value) => (typeof value === 'string' || typeof value === 'number' ? `${value}` : []));
  let body = Object.keys(data).length > 0 ? source.replace(FRONT_MATTER, '') : source;

  // The only heading of level 1, at the very start and with others under it, is the book's title.
  const [first, ...others] = Array.from(body.matchAll(FENCE_OR_HEADING)).filter((match) => match[2]);
  const levels = others.map((match) => match[2].length);
  const titled =
    first?.[2] === '#' && levels.length > 0 && !levels.includes(1) && !body.slice(0, first.index).trim();
  const [title = titled ? first[3].trim() : fallbackTitle] = field('title');
  if (titled && title === first[3].trim()) body = body.slice(first.index + first[0].length);
  else levels.push(first?.[2].length ?? 1);

  const raise = Math.min(...new Set(levels)) - 1;
  return {
    title,
    subtitle: field('subtitle')[0],
    credits: field('author'),
    publisher: field('publisher')[0],
    imprint: field('rights'),
    lang: field('lang')[0],
    terms:
      'index' in data
        ? field('index')
        : new Vocabulary(body.replace(FENCE_OR_HEADING, '').replace(CODE_OR_URL, '')).recurringNames,
    body: body.replace(FENCE_OR_HEADING, (whole, fence) => (fence ? whole : whole.slice(raise))),
  };
}
