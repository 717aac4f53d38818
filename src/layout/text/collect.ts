import { clean } from './characters.js';
import { type Directions, directionsOf } from './direction.js';
import { type Inline, type InlineSpan, toInlines } from './inline.js';
import { firstIndex } from './search.js';
import { isHyphenated, type TextStyle } from './style.js';

/** A paragraph as one string, in which every offset of the later stages lies. */
export interface Content {
  /** Every forced break is `\n`; a box, a leader and a tab are one character each. */
  readonly text: string;
  readonly parts: readonly Part[];
  /** The first and the last part within each span. */
  readonly spans: ReadonlyMap<InlineSpan, { first: Part; last: Part }> | undefined;
  readonly hasBoxes: boolean;
  readonly hasTabs: boolean;
  readonly hyphenates: boolean;
  /** Absent if all of it runs from left to right. */
  readonly directions: Directions | undefined;
}

export interface Part {
  readonly inline: Inline;
  readonly start: number;
  readonly end: number;
}

/** Lines may break around an object replacement character; a leader holds on to both its neighbours. */
const STAND_INS = { box: '\ufffc', leader: '\u00a0', tab: '\t', mark: '' };

/** May signal `Pending`. */
export function collect(source: string | readonly Inline[], style: TextStyle): Content {
  const given = toInlines(source, style);
  const inlines = given.some(hasTabs) ? given.flatMap(splitAtTabs) : given;
  const parts: Part[] = [];
  let spans: Map<InlineSpan, { first: Part; last: Part }> | undefined;
  let text = '';
  let afterReturn = false;
  let afterSpace = true;
  for (const inline of inlines) {
    const start = text.length;
    const typed = inline.kind === 'text' ? inline.text : STAND_INS[inline.kind];
    const shown: string =
      inline.kind === 'text'
        ? collapse(
            clean(afterReturn && typed.startsWith('\n') ? typed.slice(1) : typed),
            inline.style,
            afterSpace,
          )
        : typed;
    text += shown;
    if (typed) afterReturn = typed.endsWith('\r');
    if (shown) afterSpace = shown.endsWith(' ') || shown.endsWith('\n');
    const part = { inline, start, end: text.length };
    parts.push(part);
    for (let span = inline.span; span; span = span.parent) {
      spans ??= new Map();
      spans.set(span, { first: spans.get(span)?.first ?? part, last: part });
    }
  }
  const has = (wanted: Inline['kind']): boolean => inlines.some(({ kind }) => kind === wanted);
  const directions = directionsOf(text, parts, style);
  const hyphenates = inlines.some((inline) => isHyphenated(inline.style, style));
  return { text, parts, spans, hasBoxes: has('box'), hasTabs: has('tab'), hyphenates, directions };
}

/** What `collect` gives for a string with nothing to clean, to collapse or to reorder. */
export function plainContent(text: string, style: TextStyle): Content {
  const parts = [
    { inline: { kind: 'text', text, style, span: undefined } as const, start: 0, end: text.length },
  ];
  const hyphenates = isHyphenated(style, style);
  return {
    text,
    parts,
    spans: undefined,
    hasBoxes: false,
    hasTabs: false,
    hyphenates,
    directions: undefined,
  };
}

function keepsSpaces({ whiteSpace }: TextStyle): boolean {
  return whiteSpace === 'pre-wrap' || whiteSpace === 'pre';
}

function hasTabs(inline: Inline): boolean {
  return inline.kind === 'text' && keepsSpaces(inline.style) && inline.text.includes('\t');
}

function splitAtTabs(inline: Inline): Inline | Inline[] {
  if (inline.kind !== 'text' || !hasTabs(inline)) return inline;
  const tab: Inline = { kind: 'tab', style: inline.style, span: inline.span };
  return inline.text.split(/(\t)/).map((text) => (text === '\t' ? tab : { ...inline, text }));
}

function collapse(text: string, style: TextStyle, afterSpace: boolean): string {
  if (keepsSpaces(style)) return text;
  const single =
    style.whiteSpace === 'pre-line'
      ? text.replace(/ +/g, ' ').replace(/ ?\n ?/g, '\n')
      : text.replace(/[ \n]+/g, ' ');
  return afterSpace && single.startsWith(' ') ? single.slice(1) : single;
}

/** The index of the part that holds the character at `offset`. */
export function partAt({ parts }: Content, offset: number): number {
  return firstIndex(parts.length, (index) => parts[index].end > offset);
}
