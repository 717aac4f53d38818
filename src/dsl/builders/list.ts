import { type Gutter, ListItem } from '../../layout/boxes/list-item.js';
import { Stack } from '../../layout/flow/stack.js';
import { toExtent, toPoints } from '../../layout/length.js';
import { NUMBER_STYLES, type NumberStyle, numeral } from '../../layout/numerals.js';
import type { LayoutBox } from '../../layout/protocol.js';
import { isValues } from '../../layout/sequence.js';
import { QuoinError, quote } from '../../pdf/base/errors.js';
import { callback, choice, either, integer, valueType } from '../../pdf/options/values.js';
import { hasShell } from '../style/box-model.js';
import { length } from '../style/lengths.js';
import { BuilderOptions, NO_DECLARATIONS, nestedStyle } from '../style/properties.js';
import type { TextStyle } from '../style/text-properties.js';
import type { Length, Style } from '../style/types.js';
import { buildBox } from '../tree/build.js';
import {
  buildMixed,
  buildParagraph,
  flattenContent,
  isNothing,
  isText,
  openStream,
  snapshot,
} from '../tree/content.js';
import { Box, type Children, type Content, Span } from '../tree/nodes.js';
import type { Scope } from '../tree/scope.js';
import { isBreak } from './breaks.js';

/** A bullet, a way of counting, a sign of your own such as `'–'`, or a function from an item's number to its marker. */
export type ListMarker =
  | 'disc'
  | 'circle'
  | 'square'
  | 'none'
  | NumberStyle
  | (string & {})
  | Span
  | Box
  | ((number: number) => Content);

/** The options of `list`, beside any style property. */
export interface ListOptions extends Style {
  /** The default is a disc, then a circle and a square as lists nest; with a `start`, it is `decimal`. */
  readonly marker?: ListMarker;
  readonly markerStyle?: TextStyle;
  /** The first item's number. The default is 1. */
  readonly start?: number;
  /** From the list's edge to its items' text. The default suits the widest marker. */
  readonly indent?: Length;
  /** Between items. */
  readonly gap?: Length;
}

const BULLETS: Readonly<Record<string, string>> = { disc: '•', circle: '◦', square: '▪' };

// A word is more likely a slip than a marker.
const sign = valueType(
  'a sign, a span or a box',
  { type: 'string' },
  (value): Content =>
    (typeof value === 'string' && !/^[a-z-]{3,}$/i.test(value)) ||
    value instanceof Span ||
    value instanceof Box
      ? value
      : undefined,
);

/** The gutter is settled before the list's width is known. */
const indentLength: typeof length = {
  ...length,
  expected: 'a length of 0 or more, and not a percentage',
  parse(value, where) {
    const parsed = length.parse(value, where);
    return parsed?.unit === '%' ? undefined : parsed;
  },
};

export const LIST_OPTIONS = new BuilderOptions({
  marker: either(
    choice('disc', 'circle', 'square', 'none', ...NUMBER_STYLES),
    sign,
    callback<(number: number) => Content>(),
  ),
  markerStyle: nestedStyle,
  start: integer(),
  indent: indentLength,
  gap: length,
});

const NUMBERING: Readonly<Record<string, string>> = {
  disc: 'Disc',
  circle: 'Circle',
  square: 'Square',
  decimal: 'Decimal',
  'lower-alpha': 'LowerAlpha',
  'upper-alpha': 'UpperAlpha',
  'lower-roman': 'LowerRoman',
  'upper-roman': 'UpperRoman',
};

/** Of a long list, this many first markers and the last decide the indent. */
const MEASURED_MARKERS = 100;

/** A list. An item is a string, a box or an array of boxes; an item that is itself a list nests under the one before. */
export function list(items: Iterable<Children> | AsyncIterable<Children>, options?: ListOptions): Box {
  if (!isValues(items))
    throw new QuoinError(
      'bad-value',
      `A list's items cannot be ${quote(items)}.`,
      'Pass an array, an iterable or an async iterable.',
    );
  const values = snapshot(items);
  const { options: own, style } = LIST_OPTIONS.parse(options, () => 'a list');
  const { start = 1, marker: asked = own.start === undefined ? undefined : 'decimal' } = own;
  const numbering =
    asked === undefined
      ? 'Disc'
      : typeof asked === 'string' && Object.hasOwn(NUMBERING, asked)
        ? NUMBERING[asked]
        : 'None';
  return new Box({
    type: 'list',
    role: 'L',
    attributes: { ListNumbering: numbering },
    baseStyle: 'list',
    name: () => 'a list',
    style,
    content(outer, declared) {
      const scope = { ...outer, listDepth: outer.listDepth + 1, inColumns: false };
      const { styles } = scope.document;
      const { fontSize, paragraphSpacing, direction } = scope.text;
      const where = (): string => "a list's markerStyle";
      // A marker has no letters to order it by, and its full stop must face the item.
      const markerText = styles.text(
        direction === 'rtl' ? styles.text(scope.text, { direction }) : scope.text,
        styles.cascade(styles.named('listMarker', where), own.markerStyle ?? NO_DECLARATIONS, where),
      );
      const marker = asked ?? Object.keys(BULLETS)[outer.listDepth % 3];
      const markerFor = (number: number): LayoutBox | undefined =>
        buildMarker(marker, number, { ...scope, text: markerText });

      const gap = marker === 'none' ? 0 : 0.55 * fontSize;
      let indent = own.indent && toPoints(own.indent, fontSize, 0);
      const gutter: Gutter = {
        gap,
        rtl: direction === 'rtl',
        width(env) {
          if (indent !== undefined) return indent;
          const count = Array.isArray(values) ? values.length : 1;
          const offsets = [...Array(Math.min(count, MEASURED_MARKERS)).keys(), count - 1];
          const numbered = offsets.map((offset) =>
            isCounted(marker) ? markerFor(start + offset) : undefined,
          );
          indent = Math.max(
            marker === 'none' ? 0 : 1.5 * fontSize,
            ...numbered.map((box) => gap + (box?.intrinsicWidths(env).max ?? 0)),
          );
          return indent;
        },
      };

      let number = start;
      const read = (item: unknown, built: LayoutBox[]): undefined => {
        if (isNothing(item)) return;
        if (isBreak(item)) return void built.push(buildBox(item, scope));
        const nests = item instanceof Box && item.type === 'list' && number > start;
        built.push(
          new ListItem(nests ? undefined : markerFor(number++), buildMixed(item, scope, 'a list'), gutter),
        );
      };
      const stackOptions = {
        gap: own.gap ? toExtent(own.gap, fontSize) : toPoints(paragraphSpacing, fontSize, 0),
        open: !hasShell(declared),
      };
      return new Stack(openStream(values, { read }, "a list's items", scope), stackOptions);
    },
  });
}

function isCounted(marker: unknown): marker is NumberStyle {
  return (NUMBER_STYLES as readonly unknown[]).includes(marker);
}

function buildMarker(
  marker: Content | ((number: number) => Content),
  number: number,
  scope: Scope,
): LayoutBox | undefined {
  if (marker === 'none') return undefined;
  let content: Content;
  if (typeof marker === 'function') content = marker(number);
  else if (isCounted(marker)) content = `${numeral(number, marker)}.`;
  else content = isText(marker) && Object.hasOwn(BULLETS, String(marker)) ? BULLETS[String(marker)] : marker;
  return buildParagraph(flattenContent(content, "a list's marker"), scope);
}
