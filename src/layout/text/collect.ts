import type { Inline, InlineSpan } from './inline.js';
import { firstIndex } from './search.js';
import type { TextStyle } from './style.js';

/** A paragraph as one string, in which every offset of the later stages lies. */
export interface Content {
  /** Every forced break is `\n`; a box and a leader are one character each. */
  readonly text: string;
  readonly parts: readonly Part[];
  /** The first and the last part within each span. */
  readonly spans: ReadonlyMap<InlineSpan, { first: Part; last: Part }> | undefined;
  readonly hasBoxes: boolean;
}

export interface Part {
  readonly inline: Inline;
  readonly start: number;
  readonly end: number;
}

/** Lines may break around an object replacement character; a leader holds on to both its neighbours. */
const STAND_INS = { box: '\ufffc', leader: '\u00a0', mark: '' };

const IRREGULAR = /\r\n|(?!\n)[\p{Cc}\p{Cs}\u2028\u2029]/gu;

export function collect(source: string | readonly Inline[], style: TextStyle): Content {
  const inlines: readonly Inline[] =
    typeof source === 'string' ? [{ kind: 'text', text: source, style, span: undefined }] : source;
  const parts: Part[] = [];
  let spans: Map<InlineSpan, { first: Part; last: Part }> | undefined;
  let text = '';
  let afterReturn = false;
  for (const inline of inlines) {
    const start = text.length;
    const typed = inline.kind === 'text' ? inline.text : STAND_INS[inline.kind];
    text += clean(afterReturn && typed.startsWith('\n') ? typed.slice(1) : typed);
    if (typed) afterReturn = typed.endsWith('\r');
    const part = { inline, start, end: text.length };
    parts.push(part);
    for (let span = inline.span; span; span = span.parent) {
      spans ??= new Map();
      spans.set(span, { first: spans.get(span)?.first ?? part, last: part });
    }
  }
  return { text, parts, spans, hasBoxes: inlines.some(({ kind }) => kind === 'box') };
}

/** Text with one kind of newline, spaces for tabs, no other control character and no lone surrogate. */
export function clean(text: string): string {
  return text.replace(IRREGULAR, (found) => {
    if (found === '\t') return ' ';
    if (found[0] === '\r' || found === '\u2028' || found === '\u2029') return '\n';
    return found >= '\ud800' ? '\ufffd' : '';
  });
}

/** The index of the part that holds the character at `offset`. */
export function partAt({ parts }: Content, offset: number): number {
  return firstIndex(parts.length, (index) => parts[index].end > offset);
}
