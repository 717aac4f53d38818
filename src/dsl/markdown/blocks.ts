import { aliasMark } from '../../layout/marks.js';
import { figure } from '../book/figure.js';
import { heading } from '../book/heading.js';
import { pageBreak, rule } from '../builders/breaks.js';
import { stack } from '../builders/containers.js';
import { list } from '../builders/list.js';
import { span, text } from '../builders/text.js';
import { table } from '../table/table.js';
import { plainText } from '../tree/content.js';
import { Box, type Children, type Content } from '../tree/nodes.js';
import { type Conversion, privateId } from './context.js';
import { isPageBreak, splitHtml } from './html.js';
import { inlines, Line, picture } from './inline.js';
import { attribute, type Node, wordsIn } from './syntax.js';

const TAB_SIZE = 4;
const TASK = /^\[([ xX])\][ \t]+/;
/** The HTML elements that end a paragraph. */
const BLOCK_TAG = /^(p|div|h[1-6]|li|tr|pre|blockquote|summary|details|d[dt]|hr|section|figcaption|caption)$/;

export function block(node: Node, conversion: Conversion): Children {
  const { type, token, children } = node;
  switch (type) {
    case 'paragraph':
      return paragraph(children[0].children, conversion);
    case 'heading':
      return headingOf(node, conversion);
    case 'blockquote':
      return withRole('BlockQuote', stack(conversion.blocks(children), { style: 'blockquote' }));
    case 'bullet_list':
    case 'ordered_list':
      return listOf(node, conversion);
    case 'fence':
    case 'code_block':
      return codeBlock(token.content);
    case 'table':
      return tableOf(node, conversion);
    case 'hr':
      return rule();
    case 'html_block':
      return htmlBlock(node, conversion);
    default:
      // A footnote's definition, which shows where it is called.
      return undefined;
  }
}

/** An image by itself is a block, and with a title a figure. */
function paragraph(nodes: readonly Node[], conversion: Conversion): Children {
  const [first] = nodes;
  const alone = nodes.length === 1 && first.type === 'image';
  const box = alone && picture(attribute(first, 'src'), wordsIn(first.children), first.line, conversion);
  if (!box) return text(inlines(nodes, conversion));
  const caption = attribute(first, 'title');
  return caption ? figure(box, { caption }) : stack(box, { style: 'imageBlock' });
}

function codeBlock(source: string): Box {
  const expand = (line: string): string =>
    line
      .split('\t')
      .reduce((before, part) => before + ' '.repeat(TAB_SIZE - (before.length % TAB_SIZE)) + part);
  return withRole(
    'Code',
    text(source.replace(/\n$/, '').split('\n').map(expand).join('\n'), { style: 'codeBlock' }),
  );
}

function listOf(node: Node, conversion: Conversion): Box {
  const items = node.children;
  const tasks = items.map(takeTask);
  const start = Number(attribute(node, 'start') || 1);
  const ordered = node.type === 'ordered_list';
  const loose = items.some(({ children }) =>
    children.some(({ type, token }) => type === 'paragraph' && !token.hidden),
  );
  const content = items.map(({ children }) => (children.length > 0 ? conversion.blocks(children) : ' '));
  const style = loose ? 'looseList' : undefined;
  // CommonMark counts to nine digits, which is further than `list` does.
  if (!tasks.some(Boolean) && start < 1e6)
    return list(content, ordered ? { style, start, marker: 'decimal' } : { style });
  const marker = (place: number): Content => {
    const box = tasks[place - 1] && span(tasks[place - 1], { style: 'taskMarker' });
    return ordered ? [`${start + place - 1}.`, box && ['\u00a0', box]] : (box ?? '•');
  };
  const indent = ordered ? `${2.2 + 0.55 * String(start + items.length).length}em` : undefined;
  return list(content, { style, marker, indent });
}

/** Takes `[ ]` or `[x]` off an item's text, and gives the box that stands for it. */
function takeTask({ children: [first] }: Node): string | undefined {
  const line = first?.type === 'paragraph' ? first.children[0] : undefined;
  const words = line?.children[0];
  const match =
    line && words?.type === 'text' && TASK.test(line.token.content) && TASK.exec(words.token.content);
  if (!match) return undefined;
  words.token.content = words.token.content.slice(match[0].length);
  return match[1] === ' ' ? '☐' : '☑';
}

function tableOf({ children: [head, body] }: Node, conversion: Conversion): Box {
  const content = (cell: Node): Children => span(inlines(cell.children, conversion));
  return table({
    columns: head.children[0].children.map((cell) => ({
      header: content(cell),
      textAlign: (['left', 'center', 'right'] as const).find((side) =>
        attribute(cell, 'style').endsWith(side),
      ),
    })),
    rows: (body?.children ?? []).map((row) => row.children.map(content)),
  });
}

/** The text and images of a block of HTML, in paragraphs. */
function htmlBlock({ token, line: lineNumber }: Node, conversion: Conversion): Children {
  const boxes: Box[] = [];
  const line = new Line(conversion);
  let [begun, preformatted, breaking] = [false, false, false];
  const endParagraph = (): void => {
    const content = line.take();
    if (begun) boxes.push(preformatted ? codeBlock(plainText(content).replace(/^\n/, '')) : text(content));
    begun = false;
  };
  for (const part of splitHtml(token.content)) {
    if (typeof part === 'string') {
      const words = preformatted ? part : part.replace(/[ \t\n]+/g, ' ');
      line.add(begun || preformatted ? words : words.trimStart());
      begun ||= part.trim() !== '';
    } else if (isPageBreak(part)) {
      endParagraph();
      boxes.push(pageBreak());
      breaking = part.name !== '';
    } else if (breaking && part.closes) breaking = false;
    else {
      if (BLOCK_TAG.test(part.name)) endParagraph();
      if (part.name === 'pre') preformatted = !part.closes;
      if (part.closes && /^t[dh]$/.test(part.name)) line.add(' ');
      begun ||= part.name === 'img';
      line.tag(part, lineNumber);
    }
  }
  endParagraph();
  return boxes;
}

/** Its slug was not chosen by the user, so it gives way to any id that was. */
function headingOf(node: Node, conversion: Conversion): Box {
  const slug = conversion.ids.get(node) ?? '';
  const level = Number(node.token.tag[1]);
  const { spec } = heading(inlines(node.children, conversion), { level, id: privateId(slug) });
  return new Box({
    ...spec,
    content(scope, style, marks) {
      const content = spec.content(scope, style, marks);
      marks.push(aliasMark(slug));
      return content;
    },
  });
}

function withRole(role: string, { spec }: Box): Box {
  return new Box({ ...spec, role });
}
