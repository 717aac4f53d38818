import { anchorMark } from '../../layout/marks.js';
import type { InlineSpan } from '../../layout/text/inline.js';
import { parseValue } from '../../pdf/options/parse.js';
import { name as nonEmpty } from '../../pdf/options/values.js';
import { BuilderOptions, NO_DECLARATIONS, parseStyle, SPAN_PROPERTIES } from '../style/properties.js';
import type { TextStyle } from '../style/text-properties.js';
import type { SpanStyle, Style } from '../style/types.js';
import { buildParagraph, collectInline, flattenContent, plainText } from '../tree/content.js';
import { Box, type Content, Span } from '../tree/nodes.js';
import { descend } from '../tree/scope.js';

export const SPAN_OPTIONS = new BuilderOptions({}, SPAN_PROPERTIES);

const NAMED_CHARACTERS = 40;

/** Names a box by its first words. */
export function describe(type: string, content: Content): string {
  const words = plainText(content).slice(0, 200).replace(/\s+/g, ' ').trim();
  return `${type} ${JSON.stringify(words.length > NAMED_CHARACTERS ? `${words.slice(0, NAMED_CHARACTERS)}…` : words)}`;
}

/** A paragraph. A line feed in it starts a new line. */
export function text(content: Content, style?: Style): Box {
  const parts = flattenContent(content, 'text');
  const name = (): string => describe('text', parts);
  return new Box({
    type: 'text',
    role: 'P',
    baseStyle: 'text',
    name,
    style: parseStyle(style, name),
    content: (scope) => buildParagraph(parts, scope),
  });
}

/** A stretch of a paragraph with a style of its own. One with a `link` starts from the named style `link`. */
export function span(content: Content, style?: SpanStyle): Span {
  const inner = flattenContent(content, 'a span');
  const name = (): string => describe('span', inner);
  const own = SPAN_OPTIONS.parse(style, name).style;
  return new Span({
    content: inner,
    collect(parts, parent, around) {
      const { styles } = parent.document;
      const declared = styles.cascade(own.link ? styles.named('link', name) : NO_DECLARATIONS, own, name);
      const scope = descend(parent, styles.text(parent.text, declared), name);
      const { link, background, id, alt, role } = declared;
      const lang = scope.text.lang === parent.text.lang ? undefined : scope.text.lang;
      let inside: InlineSpan | undefined = around;
      if (link || background || alt !== undefined || lang || role) {
        const element =
          link || alt !== undefined || lang || role
            ? { type: link ? 'link' : 'span', role: link ? 'Link' : (role ?? 'Span'), alt, lang }
            : undefined;
        inside = { parent: around, element, link, background };
      }
      collectInline(inner, parts, scope, inside);
      if (id !== undefined)
        parts.push({ kind: 'mark', mark: anchorMark(id), style: scope.text, span: inside });
    },
  });
}

/** Fills the rest of its line with `pattern`, as between a title and its page number. `' '` pushes what follows to the edge. */
export function leader(pattern = '. ', style?: TextStyle): Span {
  const name = (): string => 'a leader';
  parseValue(nonEmpty, pattern, 'the pattern', name);
  const own = SPAN_OPTIONS.parse(style, name).style;
  return new Span({
    content: ' ',
    collect(parts, { document: { styles }, text }, span) {
      parts.push({
        kind: 'leader',
        text: pattern,
        style: styles.text(text, styles.cascade(NO_DECLARATIONS, own, name)),
        span,
      });
    },
  });
}
