import { type Length as ParsedLength, toPoints } from '../../layout/length.js';
import { directionOfLanguage } from '../../layout/text/direction.js';
import type { TextStyle as ResolvedText } from '../../layout/text/style.js';
import type { ColorInput } from '../../pdf/canvas/color.js';
import { isRecord, type Parsed, type ValueType } from '../../pdf/options/parse.js';
import {
  boolean,
  choice,
  color,
  either,
  integer,
  mapped,
  name,
  number,
  valueType,
} from '../../pdf/options/values.js';
import { length, positiveLength, signedLength } from './lengths.js';
import type { Length } from './types.js';
import { FIGURE_FEATURES, TYPOGRAPHY_PROPERTIES, type Typography } from './typography.js';

/** The properties that pass down from a box to all that it holds. */
export interface TextStyle extends Typography {
  /** A family from the composer's `fonts`, or `Helvetica`, `Times`, `Courier`, `Symbol` or `ZapfDingbats`. */
  readonly font?: string;
  /** `em` and `%` refer to the size round about. The default is 10.5. */
  readonly fontSize?: Length;
  readonly fontWeight?: number | 'normal' | 'bold';
  /** Short for a `fontWeight` of 700, or of 400. */
  readonly bold?: boolean;
  readonly italic?: boolean;
  /** OpenType features by tag, such as `{ onum: true, liga: false }`. */
  readonly fontFeatures?: Readonly<Record<string, boolean | number>>;
  readonly color?: ColorInput;
  /** A number up to 4 multiplies the font size; a larger one is points. The default is 1.35. */
  readonly lineHeight?: Length;
  readonly letterSpacing?: Length;
  readonly wordSpacing?: Length;
  readonly underline?: boolean;
  readonly strikethrough?: boolean;
  readonly textAlign?: 'start' | 'end' | 'left' | 'center' | 'right' | 'justify' | 'decimal';
  /** Of the first line. A negative length indents the others. */
  readonly textIndent?: Length;
  /** The fewest lines of a paragraph that may start a page. The default is 2. */
  readonly widows?: number;
  /** The fewest lines of a paragraph that may end a page. The default is 2. */
  readonly orphans?: number;
  /** The space after a block that has no bottom margin or `spaceAfter`. The default is `0.6em`. */
  readonly paragraphSpacing?: Length;
  /** A BCP 47 language tag. */
  readonly lang?: string;
  /** `rtl` also mirrors lists, tables and columns. With `auto`, the default, they follow `lang`, and text its own letters. */
  readonly direction?: 'ltr' | 'rtl' | 'auto';
}

/** No line is set 4 pt apart, and none at more than four times its size. */
const LARGEST_LINE_FACTOR = 4;
/** In em. */
const DEFAULT_STROKE = 0.03;

const lineHeight: ValueType<ParsedLength> = {
  ...positiveLength,
  expected: `a factor up to ${LARGEST_LINE_FACTOR}; or ${positiveLength.expected}`,
  parse(value, where) {
    const parsed = positiveLength.parse(value, where);
    const isFactor = parsed && Number(value) <= LARGEST_LINE_FACTOR;
    return isFactor ? { value: parsed.value, unit: 'em' } : parsed && inEm(parsed);
  },
};

const features = valueType(
  'an object of four-letter tags, such as { onum: true }',
  { type: 'object', additionalProperties: { type: ['boolean', 'integer'] } },
  (value) => {
    const valid = ([tag, setting]: [string, unknown]): boolean =>
      /^[ -~]{4}$/.test(tag) && (typeof setting === 'boolean' || Number.isInteger(setting));
    return isRecord(value) && Object.entries(value).every(valid)
      ? ({ ...value } as ResolvedText['fontFeatures'])
      : undefined;
  },
);

export const TEXT_PROPERTIES = {
  font: name,
  fontSize: positiveLength,
  fontWeight: either(
    number(1, 1000),
    mapped(choice('normal', 'bold'), (word) => (word === 'bold' ? 700 : 400)),
  ),
  bold: boolean,
  italic: boolean,
  fontFeatures: features,
  color,
  lineHeight,
  letterSpacing: signedLength,
  wordSpacing: signedLength,
  underline: boolean,
  strikethrough: boolean,
  textAlign: choice('start', 'end', 'left', 'center', 'right', 'justify', 'decimal'),
  textIndent: signedLength,
  widows: integer(1),
  orphans: integer(1),
  paragraphSpacing: mapped(length, inEm),
  lang: name,
  direction: choice('ltr', 'rtl', 'auto'),
  ...TYPOGRAPHY_PROPERTIES,
} satisfies Record<keyof TextStyle, unknown>;

/** `script` comes from `verticalAlign`, and `bold` has become `fontWeight`. */
export type TextDeclarations = Omit<Parsed<typeof TEXT_PROPERTIES>, 'bold'> & {
  readonly script?: ResolvedText['script'];
};

export function inheritText(parent: ResolvedText, declared: TextDeclarations): ResolvedText {
  const {
    fontSize: size,
    letterSpacing,
    wordSpacing,
    textIndent,
    textAlign,
    fontFeatures,
    smallCaps,
    figures = [],
    ligatures,
    fontVariations,
    textRise,
    textStroke: stroke,
    minFontSize,
    dropCap = parent.dropCap,
    direction = parent.autoDirection ? 'auto' : parent.direction,
    ...plain
  } = declared;
  const fontSize = size ? toPoints(size, parent.fontSize, parent.fontSize) : parent.fontSize;
  const measure = (value: ParsedLength | undefined, inherited: number): number =>
    value ? toPoints(value, fontSize, fontSize) : inherited;
  const features = Object.assign(
    smallCaps === undefined ? {} : { smcp: smallCaps },
    ligatures === undefined ? {} : { liga: ligatures, clig: ligatures },
    ...figures.map((kind) => FIGURE_FEATURES[kind]),
    fontFeatures,
  );
  const strokeWidth = measure(stroke?.width, fontSize * DEFAULT_STROKE);
  const ownStroke =
    strokeWidth > 0 ? { width: strokeWidth, color: stroke?.color, fill: stroke?.fill ?? true } : undefined;
  // A copy keeps the parent's shape, which keeps every reader of styles fast.
  return Object.assign({ ...parent }, plain, {
    fontSize,
    letterSpacing: measure(letterSpacing, parent.letterSpacing),
    wordSpacing: measure(wordSpacing, parent.wordSpacing),
    textIndent: measure(textIndent, parent.textIndent),
    // The table moves a number from the right edge to its mark.
    textAlign: textAlign === 'decimal' ? 'right' : (textAlign ?? parent.textAlign),
    fontFeatures:
      Object.keys(features).length > 0 ? { ...parent.fontFeatures, ...features } : parent.fontFeatures,
    fontVariations: fontVariations ? { ...parent.fontVariations, ...fontVariations } : parent.fontVariations,
    textRise: measure(textRise, parent.textRise),
    textStroke: stroke ? ownStroke : parent.textStroke,
    minFontSize: measure(minFontSize, parent.minFontSize),
    dropCap: dropCap || undefined,
    direction: direction === 'auto' ? directionOfLanguage(declared.lang ?? parent.lang) : direction,
    autoDirection: direction === 'auto',
  } satisfies Partial<ResolvedText>);
}

function inEm(value: ParsedLength): ParsedLength {
  return value.unit === '%' ? { value: value.value / 100, unit: 'em' } : value;
}
