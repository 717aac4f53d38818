import type { Color } from '../../pdf/canvas/color.js';
import type { Element, Mark } from '../fragment.js';
import type { LayoutBox } from '../protocol.js';
import { clean } from './characters.js';
import type { TextStyle } from './style.js';

/** A paragraph's content, flattened: nested spans survive as each part's `span`. */
export type Inline = InlineText | InlineBox | InlineLeader | InlineMark | InlineTab;

interface InlinePart {
  readonly style: TextStyle;
  /** The innermost span around the part that is more than a text style. */
  readonly span: InlineSpan | undefined;
}

export interface InlineText extends InlinePart {
  readonly kind: 'text';
  readonly text: string;
  /** Nobody typed it, so its invisible characters only steer the lines, and are not copied. */
  readonly generated?: boolean;
}

/** A box set in the line like a large letter: as wide as it wants to be, never split. */
export interface InlineBox extends InlinePart {
  readonly kind: 'box';
  readonly box: LayoutBox;
  /** For messages. */
  readonly name?: () => string;
  /** The part of the paragraph's width that it takes, if its width is a percentage. */
  readonly share?: number;
  readonly align: 'baseline' | 'top' | 'middle' | 'bottom';
}

/** Repeats `text` to fill what its line has to spare; several on one line share it. */
interface InlineLeader extends InlinePart {
  readonly kind: 'leader';
  readonly text: string;
}

/** Moves on to the next tab stop. Tabs in text become these when it is collected. */
interface InlineTab extends InlinePart {
  readonly kind: 'tab';
}

/** A mark that stays on the line of the text before it, or of the first text if none is before. */
interface InlineMark extends InlinePart {
  readonly kind: 'mark';
  readonly mark: Mark;
  /** Whether it is left out when `maxLines` cuts off the text before it. An anchor stays, as links lead to it. */
  readonly needsText?: boolean;
}

/** A stretch of a paragraph that is a link, a structure element or highlighted. */
export interface InlineSpan {
  readonly parent: InlineSpan | undefined;
  readonly element: Element | undefined;
  /** A URL, or `#` and an id. */
  readonly link: string | undefined;
  readonly background: Color | undefined;
}

const QUOTED_LENGTH = 30;

/** A paragraph's content as parts. A string is one part, in the paragraph's own style. */
export function toInlines(content: string | readonly Inline[], style: TextStyle): readonly Inline[] {
  return typeof content === 'string' ? [{ kind: 'text', text: content, style, span: undefined }] : content;
}

/** The text of a paragraph as it was given, without its boxes and leaders. */
export function typedText(content: string | readonly Inline[]): string {
  if (typeof content === 'string') return content;
  return content.map((part) => (part.kind === 'text' ? part.text : '')).join('');
}

/** Names a paragraph in a message, by its first words. */
export function describeText(content: string | readonly Inline[]): string {
  const typed = typedText(content);
  const words = [...clean(typed.trim().slice(0, QUOTED_LENGTH * 8)).replace(/\s+/g, ' ')];
  if (words.length <= QUOTED_LENGTH) return `text "${words.join('')}"`;
  const space = words.lastIndexOf(' ', QUOTED_LENGTH);
  return `text "${words.slice(0, space > 0 ? space : QUOTED_LENGTH).join('')}…"`;
}
