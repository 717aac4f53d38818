import type { Drawing } from '../../layout/boxes/drawn.js';
import { ALIGNMENTS, type Alignment } from '../../layout/flex/model.js';
import type { Sides } from '../../layout/fragment.js';
import { ZERO } from '../../layout/length.js';
import { ROLES } from '../../layout/tagging/roles.js';
import {
  isRecord,
  type OptionTable,
  type Parsed,
  parseOptions,
  type ValueType,
} from '../../pdf/options/parse.js';
import {
  arrayOf,
  boolean,
  callback,
  choice,
  color,
  either,
  mapped,
  name,
  number,
  record,
  string,
} from '../../pdf/options/values.js';
import { refuseForeignNames } from './foreign-names.js';
import { length, sides, signedLength } from './lengths.js';
import { TEXT_PROPERTIES } from './text-properties.js';
import type { SpanStyle, Style } from './types.js';

const line = record({ width: length, color, style: choice('solid', 'dashed', 'dotted', 'none') });
export type BorderValue = NonNullable<ReturnType<typeof line.parse>>;
export const border: ValueType<BorderValue> = either(
  mapped(length, (width): BorderValue => ({ width })),
  line,
);

const margin = either(signedLength, choice('auto'));
const breakRule = choice('auto', 'avoid', 'page', 'column', 'left', 'right');
const radii = either(
  mapped(length, (radius) => [radius]),
  arrayOf(length, 1, 4),
);

/** CSS spells `start` and `end` both ways in a flex box. */
export function flexWords<const Word extends string>(words: readonly Word[]): ValueType<Word> {
  return mapped(
    choice<string>(...words, 'flex-start', 'flex-end'),
    (word) => word.replace('flex-', '') as Word,
  );
}

export const SPAN_PROPERTIES = {
  ...TEXT_PROPERTIES,
  style: either(
    mapped(name, (one) => [one]),
    arrayOf(name),
  ),
  background: color,
  link: name,
  id: name,
  alt: string,
  role: choice(...ROLES),
  verticalAlign: choice('baseline', 'top', 'middle', 'bottom', 'sub', 'super'),
} satisfies Record<keyof SpanStyle, unknown>;

export const STYLE_PROPERTIES = {
  ...SPAN_PROPERTIES,
  width: either(length, choice('auto', 'fit-content')),
  height: either(length, choice('auto')),
  minWidth: length,
  maxWidth: length,
  minHeight: length,
  boxSizing: choice('border-box', 'content-box'),
  overflow: choice('error', 'clip'),
  margin: sides(margin),
  marginTop: margin,
  marginRight: margin,
  marginBottom: margin,
  marginLeft: margin,
  spaceBefore: length,
  spaceAfter: length,
  padding: sides(length),
  paddingTop: length,
  paddingRight: length,
  paddingBottom: length,
  paddingLeft: length,
  border: sides(border),
  borderTop: border,
  borderRight: border,
  borderBottom: border,
  borderLeft: border,
  borderRadius: mapped(radii, ([a, b = a, c = a, d = b]) => [a, b, c, d] as const),
  boxDecorationBreak: choice('slice', 'clone'),
  opacity: number(0, 1),
  layer: name,
  underlay: callback<Drawing>(),
  overlay: callback<Drawing>(),
  align: choice('start', 'end', 'left', 'center', 'right'),
  frameAlign: choice('top', 'middle', 'bottom'),
  float: choice('none', 'left', 'right'),
  clear: choice('none', 'left', 'right', 'both'),
  position: choice('static', 'absolute'),
  top: signedLength,
  right: signedLength,
  bottom: signedLength,
  left: signedLength,
  rotate: number(),
  keepTogether: boolean,
  keepWithNext: boolean,
  breakBefore: breakRule,
  breakAfter: breakRule,
  columnSpan: choice('none', 'all'),
  flexGrow: number(0),
  flexShrink: number(0),
  flexBasis: either(length, choice('auto')),
  flex: number(0),
  alignSelf: flexWords<Alignment>(ALIGNMENTS),
} satisfies Record<keyof Style, unknown>;

/** A style that has been checked, with its shorthands spelled out so that styles merge property by property. */
export type Declarations = Omit<
  Parsed<typeof STYLE_PROPERTIES>,
  'margin' | 'padding' | 'border' | 'bold' | 'flex'
>;

export const NO_DECLARATIONS: Declarations = {};

const SIDE_NAMES = {
  margin: { top: 'marginTop', right: 'marginRight', bottom: 'marginBottom', left: 'marginLeft' },
  padding: { top: 'paddingTop', right: 'paddingRight', bottom: 'paddingBottom', left: 'paddingLeft' },
  border: { top: 'borderTop', right: 'borderRight', bottom: 'borderBottom', left: 'borderLeft' },
};

/** What a builder takes: options of its own, and every style property that they do not shadow. */
export class BuilderOptions<Own extends OptionTable> {
  #table: OptionTable | undefined;

  constructor(
    private readonly own: Own,
    private readonly properties: OptionTable = STYLE_PROPERTIES,
  ) {}

  /** Merged when it is first wanted, since a document uses few of the builders. */
  get table(): OptionTable {
    this.#table ??= { ...this.properties, ...this.own };
    return this.#table;
  }

  with<More extends OptionTable>(more: More): BuilderOptions<Own & More> {
    return new BuilderOptions({ ...this.own, ...more }, this.properties);
  }

  parse(input: unknown, where: () => string): { options: Parsed<Own>; style: Declarations } {
    if (input === undefined) return { options: {}, style: NO_DECLARATIONS };
    refuseForeignNames(this.table, input, where);
    const parsed = parseOptions(this.table, input, where);
    const options: Record<string, unknown> = {};
    const style: Record<string, unknown> = {};
    for (const key in parsed) {
      if (Object.hasOwn(this.own, key)) options[key] = parsed[key];
      else declare(style, key, parsed[key]);
    }
    return { options: options as Parsed<Own>, style };
  }
}

export const STYLE_ONLY = new BuilderOptions({});

export function parseStyle(input: unknown, where: () => string): Declarations {
  return STYLE_ONLY.parse(input, where).style;
}

/** A style as the value of an option. */
export const nestedStyle: ValueType<Declarations> = {
  expected: 'a style, such as { bold: true }',
  get schema() {
    return record(STYLE_PROPERTIES).schema;
  },
  parse: (value, where) => (isRecord(value) ? parseStyle(value, where) : undefined),
};

/** Adds a property to a style. A shorthand is spelled out, and gives way to its longhands in whatever order they come. */
function declare(style: Record<string, unknown>, name: string, value: unknown): void {
  if (name === 'margin' || name === 'padding' || name === 'border') {
    const { top, right, bottom, left } = value as Partial<Sides<unknown>>;
    const names = SIDE_NAMES[name];
    if (top) style[names.top] ??= top;
    if (right) style[names.right] ??= right;
    if (bottom) style[names.bottom] ??= bottom;
    if (left) style[names.left] ??= left;
  } else if (name === 'bold') style.fontWeight ??= value ? 700 : 400;
  else if (name === 'flex') {
    style.flexGrow ??= value;
    style.flexBasis ??= (value as number) > 0 ? ZERO : 'auto';
  } else style[name] = value;
}
