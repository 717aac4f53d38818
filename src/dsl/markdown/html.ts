import { decodeEntities } from './syntax.js';

/** A tag, a comment or a declaration. */
export interface Tag {
  /** In lower case; empty for a comment or a declaration. */
  readonly name: string;
  readonly closes: boolean;
  readonly source: string;
}

const MARKUP =
  /<!--(?:-?>|.*?(?:-->|$))|<(script|style)\b.*?(?:<\/\1\s*>|$)|<\?.*?(?:\?>|$)|<![a-z][^<>]*>|<\/?[a-z](?:"[^"<]*"|'[^'<]*'|[^<>"'])*>/gis;
const PAGE_BREAK =
  /^<!--\s*(page-?break|new-?page)\s*-->$|^<[^!].*break-(before|after)\s*:\s*(always|page)/is;

export function readTag(source: string): Tag {
  const [, slash = '', name = ''] = /^<(\/?)([a-z][\w-]*)/i.exec(source) ?? [];
  return { name: name.toLowerCase(), closes: slash !== '', source };
}

/** The tags of a block of HTML, and the text between them. A script or a style sheet is one tag. */
export function splitHtml(html: string): (Tag | string)[] {
  const parts: (Tag | string)[] = [];
  let from = 0;
  for (const { 0: source, index } of html.matchAll(MARKUP)) {
    parts.push(decodeEntities(html.slice(from, index)), readTag(source));
    from = index + source.length;
  }
  return [...parts, decodeEntities(html.slice(from))];
}

export function attributeOf({ source }: Tag, name: string): string | undefined {
  const match = new RegExp(`\\s${name}\\s*=\\s*(?:"([^"]*)"|'([^']*)'|([^\\s>]+))`, 'i').exec(source);
  return match ? decodeEntities(match[1] ?? match[2] ?? match[3]) : undefined;
}

export function isPageBreak({ source }: Tag): boolean {
  return PAGE_BREAK.test(source);
}
