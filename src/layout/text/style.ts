import { BLACK, type Color } from '../../pdf/canvas/color.js';
import type { ShapeOptions } from '../../pdf/fonts/font.js';
import type { Length } from '../length.js';
import type { LineBreaker } from './line-breaker.js';

/** The properties that inherit, resolved. Boxes that change none of them share their parent's object. */
export interface TextStyle {
  /** `undefined` is the default family. */
  readonly font: string | undefined;
  readonly fontSize: number;
  readonly fontWeight: number;
  readonly italic: boolean;
  /** A percentage of the normal width. */
  readonly fontStretch: number | undefined;
  readonly fontVariations: Readonly<Record<string, number>> | undefined;
  readonly fontFeatures: ShapeOptions['features'];
  readonly horizontalScale: number;
  readonly textRise: number;
  readonly textStroke: Stroke | undefined;
  readonly color: Color;
  /** In points, or in em to follow the font size. */
  readonly lineHeight: Length;
  readonly letterSpacing: number;
  readonly wordSpacing: number;
  readonly underline: boolean;
  readonly strikethrough: boolean;
  /** Sub- and superscripts are set smaller, off the baseline. */
  readonly script: 'normal' | 'sub' | 'super';
  readonly textAlign: 'start' | 'end' | 'left' | 'center' | 'right' | 'justify';
  /** Of the first line; a negative value hangs the others instead. */
  readonly textIndent: number;
  readonly widows: number;
  readonly orphans: number;
  readonly lang: string | undefined;
  readonly direction: 'ltr' | 'rtl';
  /** No direction was asked for: `direction` is that of `lang`, and text is ordered by its own letters. */
  readonly autoDirection: boolean;
  readonly lineBreaking: 'auto' | 'first-fit' | 'knuth-plass' | { readonly breaker: LineBreaker };
  /** With `auto`, justified text in a known language is hyphenated. */
  readonly hyphenate: 'auto' | false | HyphenationRules;
  readonly hangingPunctuation: boolean;
  readonly whiteSpace: 'pre-wrap' | 'pre' | 'pre-line' | 'normal' | 'nowrap';
  /** In spaces. */
  readonly tabSize: number;
  readonly tabStops: readonly TabStop[];
  readonly maxLines: number;
  readonly ellipsis: string;
  readonly shrinkToFit: boolean;
  readonly minFontSize: number;
  readonly dropCap: DropCap | undefined;
  /** The space after a paragraph that sets no margin of its own. */
  readonly paragraphSpacing: Length;
}

interface Stroke {
  readonly width: number;
  /** The text's colour, if absent. */
  readonly color: Color | undefined;
  readonly fill: boolean;
}

/** What is absent follows the language. */
export interface HyphenationRules {
  readonly minWord?: number;
  readonly minBefore?: number;
  readonly minAfter?: number;
  readonly exceptions?: readonly string[];
}

export interface TabStop {
  readonly position: Length;
  readonly align?: 'start' | 'center' | 'end' | 'left' | 'right' | 'decimal';
  readonly leader?: string;
}

export interface DropCap {
  readonly lines?: number;
  readonly gap?: Length;
  readonly font?: string;
  readonly fontWeight?: number;
  readonly color?: Color;
}

export const DEFAULT_TEXT_STYLE: TextStyle = {
  font: undefined,
  fontSize: 10.5,
  fontWeight: 400,
  italic: false,
  fontStretch: undefined,
  fontVariations: undefined,
  fontFeatures: undefined,
  horizontalScale: 1,
  textRise: 0,
  textStroke: undefined,
  color: BLACK,
  lineHeight: { value: 1.35, unit: 'em' },
  letterSpacing: 0,
  wordSpacing: 0,
  underline: false,
  strikethrough: false,
  script: 'normal',
  textAlign: 'start',
  textIndent: 0,
  widows: 2,
  orphans: 2,
  lang: undefined,
  direction: 'ltr',
  autoDirection: true,
  lineBreaking: 'auto',
  hyphenate: 'auto',
  hangingPunctuation: false,
  whiteSpace: 'pre-wrap',
  tabSize: 8,
  tabStops: [],
  maxLines: Number.POSITIVE_INFINITY,
  ellipsis: '…',
  shrinkToFit: false,
  minFontSize: 4,
  dropCap: undefined,
  paragraphSpacing: { value: 0.6, unit: 'em' },
};

/** The indent of the line that starts at `start`. */
export function indentAt({ textIndent }: TextStyle, start: number): number {
  return Math.max(0, start === 0 ? textIndent : -textIndent);
}

/** Whether text in `style` is hyphenated within a paragraph. */
export function isHyphenated({ hyphenate, lang }: TextStyle, paragraph: TextStyle): boolean {
  return hyphenate === 'auto' ? paragraph.textAlign === 'justify' && lang !== undefined : hyphenate !== false;
}

/** How far from the left a line starts when it has `spare` room and is not stretched. */
export function alignmentShift({ textAlign }: TextStyle, rtl: boolean, spare: number): number {
  if (textAlign === 'left' || !Number.isFinite(spare)) return 0;
  if (textAlign === 'center') return spare / 2;
  return textAlign === 'right' || (textAlign === 'end') !== rtl ? spare : 0;
}
