import type { LineBreaker } from '../../layout/text/line-breaker.js';
import type { DropCap, HyphenationRules, TabStop } from '../../layout/text/style.js';
import type { ColorInput } from '../../pdf/canvas/color.js';
import { STRETCHES } from '../../pdf/fonts/font-options.js';
import { isRecord, type ValueType } from '../../pdf/options/parse.js';
import {
  arrayOf,
  boolean,
  callback,
  choice,
  color,
  either,
  integer,
  mapped,
  name,
  number,
  record,
  string,
  valueType,
} from '../../pdf/options/values.js';
import { length, positiveLength, signedLength } from './lengths.js';
import type { Length } from './types.js';

type Figures = 'lining' | 'oldstyle' | 'tabular' | 'proportional';

/** The finer text properties. Like the others, they pass down from a box to all that it holds. */
export interface Typography {
  /** The face's width: a percentage, or a name from `ultra-condensed` to `ultra-expanded`. */
  readonly fontStretch?: number | keyof typeof STRETCHES | `${number}%`;
  /** A variable font's axes by tag, such as `{ opsz: 36 }`. */
  readonly fontVariations?: Readonly<Record<string, number>>;
  /** The font's own small capitals. */
  readonly smallCaps?: boolean;
  /** The style of the digits, their spacing, or both. */
  readonly figures?: Figures | readonly Figures[];
  /** Whether the font's usual ligatures form. They do unless letters are spaced. */
  readonly ligatures?: boolean;
  /** Stretches the glyphs along the line: 0.8 and `'80%'` narrow them by a fifth. */
  readonly horizontalScale?: number | `${number}%`;
  /** Lifts the text above the baseline, at its full size. A negative length lowers it. */
  readonly textRise?: Length;
  /** Outlines the glyphs. With `fill: false` they are hollow. */
  readonly textStroke?:
    | Length
    | { readonly width?: Length; readonly color?: ColorInput; readonly fill?: boolean };
  /** The default is Knuth-Plass for justified text and first fit for the rest. A function replaces both. */
  readonly lineBreaking?: 'auto' | 'first-fit' | 'knuth-plass' | LineBreaker;
  /** Hyphenates by `lang`, or as English without one. By default, justified text with a `lang` is hyphenated. */
  readonly hyphenate?:
    | boolean
    | 'auto'
    | {
        /** The shortest word to hyphenate. The default is 5 letters. */
        readonly minWord?: number;
        /** The fewest letters before a hyphen, and after it. The default is 2, or 3 after it in some languages. */
        readonly minBefore?: number;
        readonly minAfter?: number;
        /** Words spelled with all the hyphens that they may take, such as `'data-base'`. */
        readonly exceptions?: readonly string[];
      };
  /** Lets quotes, stops, commas and hyphens at the edge of a line hang in the margin. */
  readonly hangingPunctuation?: boolean;
  /** As in CSS. The default, `pre-wrap`, keeps spaces, tabs and line feeds, and wraps lines. */
  readonly whiteSpace?: 'pre-wrap' | 'pre' | 'pre-line' | 'normal' | 'nowrap';
  /** The number of spaces from one tab stop to the next, after the last of `tabStops`. The default is 8. */
  readonly tabSize?: number;
  /** In order, from the side where lines start. */
  readonly tabStops?: readonly (
    | Length
    | { readonly position: Length; readonly align?: TabStop['align']; readonly leader?: string }
  )[];
  /** The most lines that a paragraph shows. If text is left over, the last ends in `ellipsis`. */
  readonly maxLines?: number | 'none';
  /** The default is `…`. */
  readonly ellipsis?: string | boolean;
  /** Sets a paragraph smaller until it fits its box's `height` and `maxLines`; with neither, until it does not wrap. */
  readonly shrinkToFit?: boolean;
  /** Where `shrinkToFit` stops. The default is 4 pt. */
  readonly minFontSize?: Length;
  /** Sets a paragraph's first letter across that many lines; `true` is 3. */
  readonly dropCap?:
    | boolean
    | number
    | {
        readonly lines?: number;
        readonly gap?: Length;
        readonly font?: string;
        readonly fontWeight?: number;
        readonly color?: ColorInput;
      };
}

/** Each style of figures, and the features that it turns on and off. */
export const FIGURE_FEATURES = {
  lining: { lnum: true, onum: false },
  oldstyle: { onum: true, lnum: false },
  tabular: { tnum: true, pnum: false },
  proportional: { pnum: true, tnum: false },
};

const percentage = valueType(
  "a percentage such as '80%'",
  { type: 'string', pattern: '^[0-9.]+%$' },
  (value) => {
    const share = typeof value === 'string' && value.endsWith('%') ? Number(value.slice(0, -1)) : 0;
    return share >= 1 && share <= 1000 ? share : undefined;
  },
);

const variations = valueType(
  'an object of four-letter axis tags, such as { wght: 450 }',
  { type: 'object', additionalProperties: { type: 'number' } },
  (value) =>
    isRecord(value) &&
    Object.entries(value).every(([tag, at]) => /^[ -~]{4}$/.test(tag) && Number.isFinite(at))
      ? ({ ...value } as Record<string, number>)
      : undefined,
);

const figures = choice('lining', 'oldstyle', 'tabular', 'proportional');

/** Styles are told apart by their JSON, in which a function leaves no trace: so each gets a number. */
const breakerIds = new WeakMap<LineBreaker, number>();
let breakerCount = 0;

const breaker = mapped(callback<LineBreaker>(), (given) => {
  if (!breakerIds.has(given)) breakerIds.set(given, breakerCount++);
  return { breaker: given, id: breakerIds.get(given) };
});

const tabStop: ValueType<TabStop> = either(
  mapped(length, (position) => ({ position })),
  mapped(
    record({
      position: length,
      align: choice('start', 'center', 'end', 'left', 'right', 'decimal'),
      leader: name,
    }),
    ({ position, ...rest }) => position && { position, ...rest },
  ),
);

const MOST_DROPPED_LINES = 50;
const droppedLines = integer(1, MOST_DROPPED_LINES);

export const TYPOGRAPHY_PROPERTIES = {
  fontStretch: either(
    number(1, 1000),
    percentage,
    mapped(choice(...(Object.keys(STRETCHES) as (keyof typeof STRETCHES)[])), (word) => STRETCHES[word]),
  ),
  fontVariations: variations,
  smallCaps: boolean,
  figures: either(
    mapped(figures, (one) => [one]),
    arrayOf(figures, 1, 2),
  ),
  ligatures: boolean,
  horizontalScale: either(
    number(0.01, 10),
    mapped(percentage, (share) => share / 100),
  ),
  textRise: signedLength,
  textStroke: either(
    mapped(length, (width) => ({ width, color: undefined, fill: true })),
    record({ width: length, color, fill: boolean }),
  ),
  lineBreaking: either(choice('auto', 'first-fit', 'knuth-plass'), breaker),
  hyphenate: either(
    mapped(boolean, (on): HyphenationRules | false => on && {}),
    choice('auto'),
    record({ minWord: integer(2), minBefore: integer(1), minAfter: integer(1), exceptions: arrayOf(name) }),
  ),
  hangingPunctuation: boolean,
  whiteSpace: choice('pre-wrap', 'pre', 'pre-line', 'normal', 'nowrap'),
  tabSize: number(0, 1000),
  tabStops: arrayOf(tabStop),
  maxLines: either(
    integer(1),
    mapped(choice('none'), () => Number.POSITIVE_INFINITY),
  ),
  ellipsis: either(
    mapped(string, (text) => text.replace(/\p{Cc}/gu, ' ')),
    mapped(boolean, (on) => (on ? '…' : '')),
  ),
  shrinkToFit: boolean,
  minFontSize: positiveLength,
  dropCap: either(
    mapped(boolean, (on): DropCap | false => on && {}),
    mapped(droppedLines, (lines): DropCap => ({ lines })),
    record({ lines: droppedLines, gap: signedLength, font: name, fontWeight: number(1, 1000), color }),
  ),
} satisfies Record<keyof Typography, unknown>;
