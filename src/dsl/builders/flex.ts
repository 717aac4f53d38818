import { deferred } from '../../layout/boxes/deferred.js';
import {
  ALIGNMENTS,
  type Alignment,
  type FlexItem,
  JUSTIFICATIONS,
  type Justification,
} from '../../layout/flex/model.js';
import { Stack } from '../../layout/flow/stack.js';
import { type Extent, type Length as ParsedLength, toExtent, ZERO } from '../../layout/length.js';
import type { LayoutBox } from '../../layout/protocol.js';
import { isValues } from '../../layout/sequence.js';
import { QuoinError } from '../../pdf/base/errors.js';
import { Lazy } from '../../pdf/base/pending.js';
import { boolean, choice, either, mapped } from '../../pdf/options/values.js';
import { pushedBy } from '../style/box-model.js';
import { length } from '../style/lengths.js';
import { BuilderOptions, type Declarations, flexWords } from '../style/properties.js';
import type { Length, Style } from '../style/types.js';
import { buildBox, cascadeOf } from '../tree/build.js';
import { snapshot, streamChildren } from '../tree/content.js';
import { Box, type Children } from '../tree/nodes.js';
import type { Scope } from '../tree/scope.js';

/** The options of `flex`, beside any style property. */
export interface FlexOptions extends Style {
  /** The default is `row`. */
  readonly flexDirection?: 'row' | 'row-reverse' | 'column' | 'column-reverse';
  /** As in CSS, a column wraps only if it has a `height`. */
  readonly flexWrap?: boolean | 'wrap' | 'nowrap';
  readonly justifyContent?: Justification | 'flex-start' | 'flex-end';
  /** The default is `stretch`. */
  readonly alignItems?: Alignment | 'flex-start' | 'flex-end';
  readonly gap?: Length;
  readonly rowGap?: Length;
  readonly columnGap?: Length;
}

export const FLEX_OPTIONS = new BuilderOptions({
  flexDirection: choice('row', 'row-reverse', 'column', 'column-reverse'),
  flexWrap: either(
    boolean,
    mapped(choice('wrap', 'nowrap'), (word) => word === 'wrap'),
  ),
  justifyContent: flexWords<Justification>(JUSTIFICATIONS),
  alignItems: flexWords<Alignment>(ALIGNMENTS),
  gap: length,
  rowGap: length,
  columnGap: length,
});

const MIRRORED: Partial<Record<Justification, Justification>> = { start: 'end', end: 'start' };

const linesCode = new Lazy(() => import('./flex-lines.js'));

/** A CSS flex box. Its children take `flexGrow`, `flexShrink`, `flexBasis` and `alignSelf`. It splits across pages. */
export function flex(children: Children, options?: FlexOptions): Box {
  const name = (): string => 'a flex box';
  const { options: own, style } = FLEX_OPTIONS.parse(options, name);
  const { flexDirection = 'row', alignItems = 'stretch', justifyContent: justify = 'start' } = own;
  const values = snapshot(children);
  return new Box({
    type: 'flex',
    name,
    style,
    content(outer, declared) {
      const scope = { ...outer, inColumns: false };
      const gapOf = (gap: ParsedLength | undefined): Extent =>
        toExtent(gap ?? own.gap ?? ZERO, scope.text.fontSize);
      const [isRow, reversed] = [flexDirection.startsWith('row'), flexDirection.endsWith('reverse')];
      const fixedHeight = typeof declared.height === 'object';
      if (!isRow && !fixedHeight) {
        const items = new WeakMap<LayoutBox, FlexItem>();
        const boxes = streamChildren(reversed ? reverse(values) : values, scope, name(), (box) => {
          const item = stackedItem(box, scope, alignItems);
          items.set(item.box, item);
          return item.box;
        });
        const packed = reversed ? (MIRRORED[justify] ?? justify) : justify;
        return new Stack(boxes, {
          gap: gapOf(own.rowGap),
          spread: (...args) => linesCode.get().spreadColumn(items, packed)(...args),
        });
      }
      const settings = {
        isRow,
        alignItems,
        wrap: own.flexWrap ?? false,
        reverse: reversed !== (isRow && scope.text.direction === 'rtl'),
        justify,
        rowGap: gapOf(own.rowGap),
        columnGap: gapOf(own.columnGap),
      };
      return deferred(linesCode, ({ flexLines }) => flexLines(values, scope, name(), settings));
    },
  });
}

function stackedItem(box: Box, scope: Scope, alignItems: Alignment): FlexItem {
  const style = cascadeOf(box, scope);
  const align = pushedBy(style.marginLeft, style.marginRight) ?? style.alignSelf ?? alignItems;
  const placed: Declarations =
    align === 'stretch'
      ? style
      : { width: 'fit-content', ...style, align: align === 'baseline' ? 'start' : align };
  return {
    // No flex item floats, and saying so gives the box an edge of its own, which can grow.
    box: buildBox(box, scope, style.flexGrow || style.float ? { ...placed, float: 'none' } : placed),
    grow: style.flexGrow ?? 0,
    shrink: 0,
    basis: undefined,
    align,
    auto: [style.marginTop === 'auto', style.marginBottom === 'auto'],
  };
}

function reverse(children: unknown): unknown {
  if (!isValues(children)) return children;
  if (Symbol.iterator in children) return [...children].reverse().map(reverse);
  throw new QuoinError(
    'bad-value',
    "A flex box cannot set an async iterable in 'column-reverse'.",
    'Collect the children in an array first.',
  );
}
