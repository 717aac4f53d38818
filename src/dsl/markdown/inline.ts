import { mark } from '../../layout/marks.js';
import { quote } from '../../pdf/base/errors.js';
import { footnote } from '../book/notes.js';
import { ref } from '../book/ref.js';
import { image } from '../builders/image.js';
import { span } from '../builders/text.js';
import type { SpanStyle } from '../style/types.js';
import { type Box, type Content, Span } from '../tree/nodes.js';
import { type Conversion, privateId, uniqueId, warningAt } from './context.js';
import { attributeOf, readTag, type Tag } from './html.js';
import { attribute, type Node, unescapeUrl, wordsIn } from './syntax.js';

/** By the name of the HTML element, which Markdown's own emphasis has too. */
const TAG_STYLES = new Map<string, SpanStyle>(
  Object.entries({
    strong: { style: 'strong' },
    b: { style: 'strong' },
    em: { style: 'emphasis' },
    i: { style: 'emphasis' },
    s: { style: 'strikethrough' },
    del: { style: 'strikethrough' },
    code: { style: 'code' },
    kbd: { style: 'code' },
    u: { underline: true },
    sub: { verticalAlign: 'sub' },
    sup: { verticalAlign: 'super' },
  } as const),
);

const MOST_OPEN_TAGS = 16;
const UNSAFE_LINK = /^(javascript|vbscript|data|file):/i;
/** A line end between these is no space. */
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\u3001-\u303f\uff01-\uff60]{2}/u;

export function inlines(nodes: readonly Node[], conversion: Conversion): Content[] {
  const line = new Line(conversion);
  for (const [index, node] of nodes.entries()) {
    if (node.type === 'html_inline') line.tag(readTag(node.token.content), node.line);
    else if (node.type !== 'softbreak') line.add(inline(node, conversion));
    else {
      const across =
        wordsIn(nodes.slice(index - 1, index)).slice(-1) +
        wordsIn(nodes.slice(index + 1, index + 2)).slice(0, 1);
      if (!UNSPACED.test(across)) line.add(' ');
    }
  }
  return line.take();
}

/** A paragraph's content, with the HTML tags that are open in it. */
export class Line {
  #content: Content[] = [];
  readonly #open: { name: string; around: Content[]; wrap(content: Content): Content }[] = [];

  constructor(private readonly conversion: Conversion) {}

  add(content: Content): void {
    const last = this.#content.length - 1;
    if (typeof content === 'string' && typeof this.#content[last] === 'string')
      this.#content[last] += content;
    else this.#content.push(content);
  }

  /** Takes the few tags that have an equal here, and warns of the rest. */
  tag(tag: Tag, line: number): void {
    const { conversion } = this;
    const { name, closes } = tag;
    const style = TAG_STYLES.get(name);
    const href = name === 'a' ? attributeOf(tag, 'href') : undefined;
    if (closes && this.#open.some((open) => open.name === name)) while (this.#close() !== name);
    else if (name === 'br') this.add('\n');
    else if (name === 'img') {
      const pixels = Number(attributeOf(tag, 'width'));
      const width = pixels > 0 && pixels < 10_000 ? 0.75 * pixels : undefined;
      const alt = attributeOf(tag, 'alt') ?? '';
      this.add(picture(attributeOf(tag, 'src') ?? '', alt, line, conversion, width) ?? alt);
    } else if (!closes && (style || href) && this.#open.length < MOST_OPEN_TAGS) {
      const wrap = (content: Content): Content =>
        href ? link(content, href, line, conversion) : span(content, style);
      this.#open.push({ name, around: this.#content, wrap });
      this.#content = [];
    } else {
      const what = name ? `the HTML tag <${name}>` : `the HTML ${quote(tag.source)}`;
      conversion.document.warn(warningAt(line, 'markdown-html', `${what} was left out.`));
    }
  }

  /** Closes every tag, and gives the content so far. */
  take(): Content[] {
    while (this.#open.length > 0) this.#close();
    return this.#content.splice(0);
  }

  #close(): string | undefined {
    const open = this.#open.pop();
    if (open) {
      open.around.push(open.wrap(this.#content));
      this.#content = open.around;
    }
    return open?.name;
  }
}

function inline(node: Node, conversion: Conversion): Content {
  const { type, token, children, line } = node;
  switch (type) {
    case 'hardbreak':
      return '\n';
    case 'code_inline':
      return span(token.content, { style: 'code' });
    case 'link':
      return link(inlines(children, conversion), attribute(node, 'href'), line, conversion);
    case 'image':
      return (
        picture(attribute(node, 'src'), wordsIn(children), line, conversion) ?? inlines(children, conversion)
      );
    case 'footnote_ref':
      return noteCall(String(token.meta?.label), conversion);
    case 'inline':
      return inlines(children, conversion);
    default:
      return token.nesting > 0
        ? span(inlines(children, conversion), TAG_STYLES.get(token.tag))
        : conversion.indexed(token.content.replace(/[ \t]+/g, ' '));
  }
}

/** `undefined`, after a warning, for an image that cannot be shown. */
export function picture(
  address: string,
  alt: string,
  line: number,
  { images, document }: Conversion,
  width?: number,
): Box | undefined {
  const found = images.get(address) ?? { fault: '' };
  if ('source' in found)
    return image(found.source, { alt: alt || undefined, width, maxWidth: width && '100%' });
  document.warn(
    warningAt(line, 'markdown-image', `the image ${quote(address)} is not shown. ${found.fault}`),
  );
  return undefined;
}

function link(content: Content, href: string, line: number, { ids, document }: Conversion): Content {
  if (UNSAFE_LINK.test(href.trim())) {
    document.warn(warningAt(line, 'markdown-link', `the link to ${quote(href)} is shown as plain text.`));
    return content;
  }
  if (href === '' || href === '#') return content;
  if (!href.startsWith('#')) return span(content, { link: href });
  const wanted = unescapeUrl(href.slice(1));
  const own = ids.get(wanted) ?? ids.get(wanted.toLowerCase());
  if (own) return span(content, { link: `#${privateId(own)}` });
  // The rest of the document may have the id. If not, a stale link is no reason to refuse the text.
  const warning = warningAt(line, 'markdown-link', `the link to ${quote(`#${wanted}`)} leads nowhere.`);
  const fallback = mark(({ x, y, height }, page) =>
    page.document.addFallbackAnchor(wanted, page.target, x, y + height, () => page.warn(warning)),
  );
  return [
    span(content, { link: `#${wanted}` }),
    new Span({
      collect: (parts, { text }, around) =>
        void parts.push({ kind: 'mark', mark: fallback, style: text, span: around }),
    }),
  ];
}

function noteCall(label: string, conversion: Conversion): Content {
  const note = conversion.notes.get(label);
  if (!note) return `[^${label}]`;
  if (note.id !== undefined) return ref(note.id, { show: 'number', style: 'noteCall' });
  note.id = privateId(uniqueId(conversion.document, `fn:${label}`));
  return footnote(conversion.blocks(note.node.children), { id: note.id });
}
