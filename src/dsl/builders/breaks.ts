import { PointBox, Spacer } from '../../layout/boxes/drawn.js';
import { resolve, toExtent } from '../../layout/length.js';
import type { ForcedBreak, LayoutBox } from '../../layout/protocol.js';
import { QuoinError } from '../../pdf/base/errors.js';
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

const BREAK_TYPES = ['pageBreak', 'columnBreak', 'newPage'] as const;
type BreakType = (typeof BREAK_TYPES)[number];

export function isBreak(value: unknown): value is Box & { readonly type: BreakType } {
  return value instanceof Box && BREAK_TYPES.some((type) => type === value.type);
}

export function notInline(type: string, place: string): QuoinError {
  return new QuoinError(
    'bad-content',
    `A ${type} cannot stand in ${place}.`,
    "Put it between two paragraphs. In text, '\\n' starts a line, and box({ width }) leaves a gap.",
  );
}

export function breakBox(type: BreakType, breaks: { before?: ForcedBreak; after?: ForcedBreak }): Box {
  return bareBox(type, ({ inLine }) => {
    if (inLine) throw notInline(type, 'a box that is in a line of text');
    return new PointBox(breaks);
  });
}

/** Ends the page. At the very start or end of a document it adds no blank page; two in a row do. */
export function pageBreak(): Box {
  return breakBox('pageBreak', { after: { to: 'page', explicit: true } });
}

/** Ends the column, or the page where there are no columns. */
export function columnBreak(): Box {
  return breakBox('columnBreak', { after: { to: 'column' } });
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
