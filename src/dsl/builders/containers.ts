import { Columns } from '../../layout/boxes/columns.js';
import { toExtent } from '../../layout/length.js';
import { QuoinError } from '../../pdf/base/errors.js';
import { arrayOf, boolean, integer } from '../../pdf/options/values.js';
import { hasShell, resolveBorder } from '../style/box-model.js';
import { length, toTrack, track } from '../style/lengths.js';
import { BuilderOptions, border } from '../style/properties.js';
import type { Border, Length, Style } from '../style/types.js';
import { buildStack, snapshot } from '../tree/content.js';
import { Box, type Children } from '../tree/nodes.js';

/** The options of `stack`, beside any style property. */
export interface StackOptions extends Style {
  /** The distance between children, in place of their own spacing. */
  readonly gap?: Length;
}

/** The options of `columns`, beside any style property. */
export interface ColumnsOptions extends Style {
  /** How many columns of equal width. The default is 2. */
  readonly count?: number;
  /** A width for each column, in place of `count`: lengths, or shares such as `'2fr'`. */
  readonly widths?: readonly Length[];
  /** Between columns. The default is `1.7em`. */
  readonly gap?: Length;
  /** Whether the columns end level where the content does. The default is true. */
  readonly balance?: boolean;
  /** A line between columns. */
  readonly rule?: Border;
}

/** In em. */
export const COLUMN_GAP = 1.7;
const MOST_COLUMNS = 100;

export const STACK_OPTIONS = new BuilderOptions({ gap: length });
export const COLUMNS_OPTIONS = new BuilderOptions({
  count: integer(1, MOST_COLUMNS),
  widths: arrayOf(track, 1, MOST_COLUMNS),
  gap: length,
  balance: boolean,
  rule: border,
});

/** Boxes one below the other, with a style in common. */
export function stack(children: Children, options?: StackOptions): Box {
  const name = (): string => 'a stack';
  const {
    options: { gap },
    style,
  } = STACK_OPTIONS.parse(options, name);
  const values = snapshot(children);
  return new Box({
    type: 'stack',
    name,
    style,
    content: (scope, declared) =>
      buildStack(values, scope, name(), {
        open: !hasShell(declared),
        gap: gap && toExtent(gap, scope.text.fontSize),
      }),
  });
}

/** Newspaper columns: the content fills one, then the next. */
export function columns(children: Children, options?: ColumnsOptions): Box {
  const name = (): string => 'columns';
  const { options: own, style } = COLUMNS_OPTIONS.parse(options, name);
  if (own.widths && own.count !== undefined && own.count !== own.widths.length) {
    throw new QuoinError(
      'bad-value',
      `In columns, count is ${own.count} but there are ${own.widths.length} widths.`,
      'Give one of the two.',
    );
  }
  const values = snapshot(children);
  return new Box({
    type: 'columns',
    name,
    style,
    content(scope) {
      const { fontSize, direction } = scope.text;
      const widths = own.widths ?? Array.from({ length: own.count ?? 2 }, () => 'auto' as const);
      return new Columns(buildStack(values, { ...scope, inColumns: true }, name()), {
        tracks: widths.map((width) => (width === 'auto' ? { fr: 1 } : toTrack(width, fontSize))),
        gap: own.gap ? toExtent(own.gap, fontSize) : COLUMN_GAP * fontSize,
        balance: own.balance ?? true,
        rule: resolveBorder(own.rule, scope.text),
        rtl: direction === 'rtl',
      });
    },
  });
}
