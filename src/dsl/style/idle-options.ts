import type { Warning } from '../../pdf/base/errors.js';
import type { Box } from '../tree/nodes.js';
import type { Declarations } from './properties.js';

type Warn = (warning: Warning) => void;

const NOT_FOR_CELLS = ['width', 'minWidth', 'maxWidth', 'float', 'position', 'borderRadius'] as const;
const NOT_IN_LINE = ['breakBefore', 'breakAfter', 'float', 'clear', 'columnSpan', 'frameAlign'] as const;

function idle(option: string, where: string, hint: string): Warning {
  return { code: 'ignored-option', message: `In ${where}, ${option} has no effect.`, hint };
}

/** Reports a box's own options that are valid but do nothing without another. `style` is after the cascade. */
export function warnOfIdleOptions({ spec }: Box, style: Declarations, name: () => string, warn: Warn): void {
  const { top, right, bottom, left, align } = spec.style;
  if ((top ?? right ?? bottom ?? left) && style.position !== 'absolute') {
    const side = top ? 'top' : right ? 'right' : bottom ? 'bottom' : 'left';
    warn(idle(side, name(), "Add position: 'absolute', or use a margin."));
  }
  const fillsLine = spec.type === 'text' || spec.type === 'heading' || spec.type === 'stack';
  if (align && fillsLine && !(style.width ?? style.maxWidth ?? style.rotate ?? style.position))
    warn(idle('align', name(), "Use textAlign for its lines, or give it a width such as 'fit-content'."));
}

/** The line places a box that is in text, and is never broken for it. */
export function warnOfIdleInlineOptions(box: Box, style: Declarations, name: () => string, warn: Warn): void {
  for (const option of NOT_IN_LINE) {
    const value = box.spec.style[option];
    if (value && !['auto', 'none', 'top'].includes(value))
      warn(idle(option, name(), 'The box is in a line of text. Put it between two paragraphs.'));
  }
  if (box.type === 'rule' && !style.width)
    warn(
      idle('a rule with no width', 'a line of text', 'Give it a width, or put it between two paragraphs.'),
    );
}

/** The grid sizes and places a cell. */
export function warnOfIdleCellOptions(style: Declarations, warn: Warn): void {
  for (const option of NOT_FOR_CELLS)
    if (style[option])
      warn(idle(option, 'a table cell', 'Set widths in `columns`, and the rest on a box inside the cell.'));
  if (style.marginTop ?? style.marginRight ?? style.marginBottom ?? style.marginLeft)
    warn(idle('margin', 'a table cell', 'Use padding.'));
}
