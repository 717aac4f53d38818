import type { FieldSpec } from '../../pdf/forms/options.js';
import type { Declarations } from '../style/properties.js';

const BORDERS = ['borderTop', 'borderRight', 'borderBottom', 'borderLeft'] as const;
const PADDINGS = ['paddingTop', 'paddingRight', 'paddingBottom', 'paddingLeft'] as const;

/**
 * Shares a style out between a widget, which viewers redraw, and the box round it. A widget has only square
 * corners and one border on all sides or below, so any other frame stays on the page, with its padding.
 * With `labelled`, the box is a paragraph: it keeps its padding, and the whole frame is its buttons'.
 */
export function splitStyle(
  style: Declarations,
  labelled = false,
): { widget: Declarations; box: Declarations } {
  const [top, right, bottom, left] = BORDERS.map((side) => {
    const border = style[side];
    return !border || border.style === 'none' || border.width?.value === 0 ? '' : JSON.stringify(border);
  });
  const fitsWidget = !style.borderRadius && top === right && top === left && (top === bottom || top === '');
  const frame = [...BORDERS, 'background', 'borderRadius'];
  const moved: readonly string[] = labelled ? frame : fitsWidget ? [...frame, ...PADDINGS] : [];
  const pick = (inWidget: boolean): Declarations =>
    Object.fromEntries(Object.entries(style).filter(([key]) => moved.includes(key) === inWidget));
  return { widget: pick(true), box: pick(false) };
}

export function isToggle({ type }: FieldSpec): boolean {
  return type === 'checkbox' || type === 'radio';
}

/** Whether a field has a width of its own, and does not fill its container. */
export function hugs(spec: FieldSpec): boolean {
  return isToggle(spec) || spec.type === 'button' || spec.comb === true;
}
