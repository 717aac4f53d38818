import { PointBox, Spacer } from '../../layout/boxes/drawn.js';
import { resolve, toExtent } from '../../layout/length.js';
import type { ForcedBreak, LayoutBox } from '../../layout/protocol.js';
import { parseValue } from '../../pdf/options/parse.js';
import { length } from '../style/lengths.js';
import { NO_DECLARATIONS, parseStyle } from '../style/properties.js';
import type { Length, Style } from '../style/types.js';
import { Box } from '../tree/nodes.js';
import type { Scope } from '../tree/scope.js';

/** A box that has no style and no box model. */
export function bareBox(type: string, content: (scope: Scope) => LayoutBox): Box {
  return new Box({ type, style: NO_DECLARATIONS, bare: true, content });
}

export function isBreak(value: unknown): value is Box {
  return value instanceof Box && ['pageBreak', 'columnBreak', 'newPage'].includes(value.type);
}

function breakBox(type: string, after: ForcedBreak): Box {
  return bareBox(type, () => new PointBox({ after }));
}

/** Ends the page. At the very start or end of a document it adds no blank page; two in a row do. */
export function pageBreak(): Box {
  return breakBox('pageBreak', { to: 'page', explicit: true });
}

/** Ends the column, or the page where there are no columns. */
export function columnBreak(): Box {
  return breakBox('columnBreak', { to: 'column' });
}

/** Empty height, or width in a flex row. It stops at the foot of the page, and is not carried over. */
export function spacer(height: Length): Box {
  const parsed = parseValue(length, height, 'height', () => 'a spacer');
  return new Box({
    type: 'spacer',
    style: { flexBasis: parsed },
    bare: true,
    content: ({ text }) => new Spacer((whole) => resolve(toExtent(parsed, text.fontSize), whole)),
  });
}

/** A horizontal line. It is the box's top border: `border` or `color` restyles it. */
export function rule(style?: Style): Box {
  const name = (): string => 'a rule';
  const { borderTop, borderRight, borderBottom, borderLeft, height, ...rest } = parseStyle(style, name);
  const line = borderTop ?? borderBottom ?? borderLeft ?? borderRight;
  const width = typeof height === 'object' ? height : undefined;
  const restyled =
    line ?? (rest.color || width ? { width: width ?? { value: 0.5, unit: 'pt' as const } } : undefined);
  return new Box({
    type: 'rule',
    role: 'Artifact',
    baseStyle: 'rule',
    name,
    style: restyled ? { ...rest, borderTop: restyled } : rest,
    content: () => new PointBox({}),
  });
}
