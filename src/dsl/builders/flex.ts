import { FlexColumn } from '../../layout/flex/column.js';
import { ALIGNMENTS, type Alignment, type FlexItem } from '../../layout/flex/model.js';
import { FlexRow } from '../../layout/flex/row.js';
import { JUSTIFICATIONS, type Justification } from '../../layout/flex/solve.js';
import { Stack } from '../../layout/flow/stack.js';
import { type Length as ParsedLength, toExtent, toPoints, ZERO } from '../../layout/length.js';
import type { LayoutBox } from '../../layout/protocol.js';
import { isValues } from '../../layout/sequence.js';
import { QuoinError } from '../../pdf/base/errors.js';
import { boolean, choice, either, length, mapped } from '../options/values.js';
import { BuilderOptions, type Declarations, flexWords } from '../style/properties.js';
import type { Length, Style } from '../style/types.js';
import { buildBox, cascadeOf } from '../tree/build.js';
import { snapshot, streamChildren } from '../tree/content.js';
import { Box, type Children } from '../tree/nodes.js';
import type { Scope } from '../tree/scope.js';

export interface FlexOptions extends Style {
  /** The default is `row`. */
  readonly flexDirection?: 'row' | 'row-reverse' | 'column' | 'column-reverse';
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

/** A CSS flex box. Its children take `flexGrow`, `flexShrink`, `flexBasis` and `alignSelf`. It splits across pages. */
export function flex(children: Children, options?: FlexOptions): Box {
  const name = (): string => 'a flex box';
  const { options: own, style } = FLEX_OPTIONS.parse(options, name);
  const { flexDirection = 'row', alignItems = 'stretch' } = own;
  const values = snapshot(children);
  return new Box({
    type: 'flex',
    name,
    style,
    content(outer, declared) {
      const scope = { ...outer, inColumns: false };
      const points = (gap: ParsedLength | undefined): number =>
        toPoints(gap ?? own.gap ?? ZERO, scope.text.fontSize, 0);
      const [isRow, reversed] = [flexDirection.startsWith('row'), flexDirection.endsWith('reverse')];
      const fixedHeight = typeof declared.height === 'object';
      if (!isRow && !fixedHeight) {
        const boxes = streamChildren(reversed ? reverse(values) : values, scope, name(), (box) =>
          stackedItem(box, scope, alignItems),
        );
        return new Stack(boxes, { gap: points(own.rowGap) });
      }
      const items = streamChildren(values, scope, name(), (box) => flexItem(box, scope, alignItems, isRow));
      return new (isRow ? FlexRow : FlexColumn)(items, {
        wrap: own.flexWrap ?? false,
        reverse: reversed !== (isRow && scope.text.direction === 'rtl'),
        justify: own.justifyContent ?? 'start',
        rowGap: points(own.rowGap),
        columnGap: points(own.columnGap),
        fixedHeight,
      });
    },
  });
}

function flexItem(box: Box, scope: Scope, alignItems: Alignment, isRow: boolean): FlexItem {
  const style = cascadeOf(box, scope);
  const { fontSize } = scope.document.styles.text(scope.text, style);
  // In a row the line decides the width, so a width is where the item starts from, and the item fills what it gets.
  const width =
    isRow && typeof style.width === 'object' && style.boxSizing !== 'content-box' ? style.width : undefined;
  const basis = typeof style.flexBasis === 'object' ? style.flexBasis : width;
  const inLine: Declarations = {
    ...style,
    float: 'none',
    ...(width && { width: { value: 100, unit: '%' } }),
  };
  return {
    box: buildBox(box, scope, inLine),
    grow: style.flexGrow ?? 0,
    shrink: style.flexShrink ?? 1,
    basis: basis && toExtent(basis, fontSize),
    align: style.alignSelf ?? alignItems,
  };
}

function stackedItem(box: Box, scope: Scope, alignItems: Alignment): LayoutBox {
  const style = cascadeOf(box, scope);
  const align = style.alignSelf ?? alignItems;
  if (align === 'stretch') return buildBox(box, scope, style);
  return buildBox(box, scope, {
    width: 'fit-content',
    ...style,
    align: align === 'baseline' ? 'start' : align,
  });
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
