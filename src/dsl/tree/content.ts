import { Stack, type StackOptions } from '../../layout/flow/stack.js';
import { paragraphOf } from '../../layout/pages/revisable.js';
import type { LayoutBox } from '../../layout/protocol.js';
import { isValues, MAX_NESTING, type Reader, Stream, tooDeep, type Values } from '../../layout/sequence.js';
import type { Inline, InlineSpan } from '../../layout/text/inline.js';
import { Paragraph } from '../../layout/text/paragraph.js';
import { QuoinError, quote } from '../../pdf/base/errors.js';
import { Form } from '../../pdf/canvas/form.js';
import { isBreak, notInline } from '../builders/breaks.js';
import { image } from '../builders/image.js';
import { text } from '../builders/text.js';
import { warnOfIdleInlineOptions } from '../style/idle-options.js';
import { TableCell } from '../table/cell.js';
import { buildBox, cascadeOf } from './build.js';
import { Box, type Content, type Nothing, Span } from './nodes.js';
import type { Scope } from './scope.js';

const WHOLE = { value: 100, unit: '%' } as const;
const UNINDENTED = { textIndent: { value: 0, unit: 'pt' }, dropCap: false } as const;

export function isNothing(value: unknown): value is Nothing {
  return value === null || value === undefined || typeof value === 'boolean';
}

export function isText(value: unknown): value is string | number | bigint {
  return (
    typeof value === 'string' ||
    typeof value === 'bigint' ||
    (typeof value === 'number' && Number.isFinite(value))
  );
}

function badContent(value: unknown, place: string): QuoinError {
  const [what, hint] = misfit(value);
  return new QuoinError('bad-content', `${what} cannot be shown in ${place}.`, hint);
}

function misfit(value: unknown): [what: string, hint: string] {
  if (value instanceof Promise) return ['A promise', 'Await the promise first, or pass an async iterable.'];
  if (value instanceof Date) return ['A date', 'Format it first, as with toLocaleDateString.'];
  if (value instanceof TableCell) return ['A cell', "Put it straight into a table's row."];
  if (ArrayBuffer.isView(value)) return ['Bytes', 'For a picture, pass image(bytes).'];
  if (typeof value === 'function') return [quote(value), 'Call the function, and pass what it returns.'];
  return [quote(value), 'Pass a string, a finite number, a span or a box.'];
}

/** Checks a paragraph's content, and copies it flat so that later changes to an array have no effect. */
export function flattenContent(content: unknown, place: string, into: Content[] = [], depth = 0): Content[] {
  if (depth > MAX_NESTING) throw tooDeep(place);
  if (isBreak(content) || (content instanceof Box && content.type === 'spacer'))
    throw notInline(content.type, place);
  if (Array.isArray(content)) for (const part of content) flattenContent(part, place, into, depth + 1);
  else if (isText(content) || content instanceof Span || content instanceof Box || content instanceof Form)
    into.push(content);
  else if (!isNothing(content)) throw badContent(content, place);
  return into;
}

/** The words of a paragraph's content, without its inline boxes. */
export function plainText(content: Content, depth = 0): string {
  if (isText(content)) return String(content);
  if (depth > 2 * MAX_NESTING) return '';
  if (content instanceof Span) return plainText(content.spec.content, depth + 1);
  return Array.isArray(content) ? content.map((part) => plainText(part, depth + 1)).join('') : '';
}

/** Appends flat content to a paragraph's parts. */
export function collectInline(
  content: readonly Content[],
  parts: Inline[],
  scope: Scope,
  span: InlineSpan | undefined,
): void {
  for (const part of content) {
    if (isText(part)) parts.push({ kind: 'text', text: String(part), style: scope.text, span });
    else if (part instanceof Span) part.spec.collect(parts, scope, span);
    else {
      const box = part instanceof Form ? image(part) : (part as Box);
      const inner = {
        ...scope,
        inColumns: false,
        inLine: true,
        text: scope.document.styles.text(scope.text, UNINDENTED),
      };
      const style = cascadeOf(box, inner);
      const name = box.spec.name ?? (() => box.type);
      warnOfIdleInlineOptions(box, style, name, scope.document.warn);
      const { verticalAlign, width } = style;
      const share = typeof width === 'object' && width.unit === '%' ? width.value / 100 : undefined;
      const align =
        verticalAlign === 'top' || verticalAlign === 'middle' || verticalAlign === 'bottom'
          ? verticalAlign
          : 'baseline';
      parts.push({
        kind: 'box',
        box: new Stack([buildBox(box, inner, share === undefined ? style : { ...style, width: WHOLE })]),
        name,
        share,
        align,
        style: scope.text,
        span,
      });
    }
  }
}

export function buildParagraph(content: readonly Content[], scope: Scope): LayoutBox {
  if (content.length === 1 && typeof content[0] === 'string') return new Paragraph(content[0], scope.text);
  const parts: Inline[] = [];
  collectInline(content, parts, scope, undefined);
  return paragraphOf(parts, scope.text);
}

/** The box that a child stands for. */
export function toBox(child: unknown, place: string): Box {
  if (child instanceof Box) return child;
  if (child instanceof Form) return image(child);
  if (isText(child) || child instanceof Span) return text(child);
  throw badContent(child, place);
}

export function openStream<T>(values: Values, reader: Reader<T>, name: string, scope: Scope): Stream<T> {
  return new Stream(values, reader, { name, retain: scope.repeats, open: scope.document.streams });
}

/** Children, flattened and built as layout reaches them. */
export function streamChildren<T>(
  children: unknown,
  scope: Scope,
  place: string,
  build: (box: Box) => T,
): Stream<T> {
  const read = (child: unknown, items: T[]): Values | undefined => {
    if (isValues(child) && !ArrayBuffer.isView(child)) return child;
    if (!isNothing(child)) items.push(build(toBox(child, place)));
    return undefined;
  };
  return openStream([children], { read }, `the content of ${place}`, scope);
}

export function buildStack(children: unknown, scope: Scope, place: string, options?: StackOptions): Stack {
  return new Stack(
    streamChildren(children, scope, place, (box) => buildBox(box, scope)),
    options,
  );
}

/** What a cell or a list item holds: an array with a span in it is one paragraph, and any other is a stack. */
export function buildMixed(content: unknown, scope: Scope, place: string): LayoutBox {
  if (isText(content)) return new Paragraph(String(content), scope.text);
  if (isNothing(content)) return new Paragraph('', scope.text);
  const isBlock = (part: unknown): boolean =>
    part instanceof Box && ['text', 'heading', 'list', 'table'].includes(part.type);
  const inline = Array.isArray(content)
    ? content.some((part) => part instanceof Span) && !content.some(isBlock)
    : content instanceof Span;
  return inline ? buildParagraph(flattenContent(content, place), scope) : buildStack(content, scope, place);
}

/** A builder keeps a copy of an array, as boxes are immutable. */
export function snapshot<T>(values: T): T {
  return Array.isArray(values) ? (values.slice() as T) : values;
}
