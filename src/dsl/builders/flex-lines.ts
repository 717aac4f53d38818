// Flex boxes whose sizes are solved line by line. Loaded when one is first laid out.
import { PointBox } from '../../layout/boxes/drawn.js';
import { FlexColumn } from '../../layout/flex/column.js';
import type { Alignment, FlexItem, FlexSettings } from '../../layout/flex/model.js';
import { FlexRow } from '../../layout/flex/row.js';
import { type Extent, type Length, toExtent } from '../../layout/length.js';
import type { LayoutBox } from '../../layout/protocol.js';
import { breaksOf, pushedBy } from '../style/box-model.js';
import type { Declarations } from '../style/properties.js';
import { buildBox, cascadeOf, isPicture } from '../tree/build.js';
import { streamChildren } from '../tree/content.js';
import type { Box } from '../tree/nodes.js';
import type { Scope } from '../tree/scope.js';
import { isBreak } from './breaks.js';

export { spreadColumn } from '../../layout/flex/column.js';

interface LineSettings extends FlexSettings {
  readonly isRow: boolean;
  readonly alignItems: Alignment;
}

/** A row, or a column of fixed height. */
export function flexLines(children: unknown, scope: Scope, name: string, settings: LineSettings): LayoutBox {
  const items = streamChildren(children, scope, name, (box) => flexItem(box, scope, settings));
  return settings.isRow ? new FlexRow(items, settings) : new FlexColumn(items, settings);
}

function flexItem(box: Box, scope: Scope, { isRow, alignItems, reverse }: LineSettings): FlexItem {
  const style = cascadeOf(box, scope);
  const { fontSize } = scope.document.styles.text(scope.text, style);
  // In a row the line decides the width, so a width is where the item starts from, and the item fills what it gets.
  const width =
    isRow && typeof style.width === 'object' && style.boxSizing !== 'content-box' ? style.width : undefined;
  const basis = typeof style.flexBasis === 'object' ? style.flexBasis : width;
  const inLine: Declarations = {
    ...style,
    float: 'none',
    // A percentage is of the line, which settles it.
    ...(isRow && style.minWidth?.unit === '%' && { minWidth: undefined }),
    ...(isRow && style.maxWidth?.unit === '%' && { maxWidth: undefined }),
    ...(width && { width: { value: 100, unit: '%' } }),
  };
  const [across, down] = [
    [style.marginLeft, style.marginRight],
    [style.marginTop, style.marginBottom],
  ];
  const [main, cross] = isRow ? [across, down] : [down, across];
  const limit = (size: Length | undefined): Extent | undefined =>
    size && (style.boxSizing !== 'content-box' || size.unit === '%') ? toExtent(size, fontSize) : undefined;
  const [before, after] = reverse ? main.toReversed() : main;
  return {
    box: (isRow && standIn(box)) || buildBox(box, scope, inLine),
    isBreak: isBreak(box),
    breakAfter: breaksOf(style, false).after,
    minWidth: limit(style.minWidth),
    maxWidth: limit(style.maxWidth),
    grow: style.flexGrow ?? 0,
    // Long text beside a logo wraps, and leaves the logo the width that it was given.
    shrink: style.flexShrink ?? (width && isPicture(box) ? 0 : 1),
    basis: basis && toExtent(basis, fontSize),
    align: pushedBy(cross[0], cross[1]) ?? style.alignSelf ?? alignItems,
    auto: [before === 'auto', after === 'auto'],
  };
}

/** In a row a spacer has no height, and a break must be known before the line is filled. */
function standIn({ type }: Box): LayoutBox | undefined {
  if (type === 'pageBreak') return new PointBox({ before: { to: 'page' } });
  if (type === 'columnBreak') return new PointBox({ before: { to: 'column' } });
  return type === 'spacer' ? new PointBox({}) : undefined;
}
