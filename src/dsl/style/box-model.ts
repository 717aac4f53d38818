import type { Shell } from '../../layout/boxes/block-style.js';
import { type Border, type Borders, SQUARE } from '../../layout/boxes/border.js';
import { mapSides, NO_SIDES, type Sides } from '../../layout/fragment.js';
import { type Extent, type Length, resolve, toExtent, toPoints, ZERO } from '../../layout/length.js';
import type { BreakRule, Placement } from '../../layout/protocol.js';
import type { TextStyle } from '../../layout/text/style.js';
import type { Canvas } from '../../pdf/canvas/canvas.js';
import type { BorderValue, Declarations } from './properties.js';

/** Any of these gives a box a size or a look of its own. */
const SHELL_PROPERTIES = new Set(
  `width height minWidth maxWidth minHeight paddingTop paddingRight paddingBottom paddingLeft borderTop borderRight
  borderBottom borderLeft borderRadius background opacity layer underlay overlay link float position rotate`.split(
    /\s+/,
  ),
);

const VERTICAL_SHARE: Readonly<Record<string, number>> = { middle: 0.5, bottom: 1 };

export function verticalShare(align: string | undefined): number {
  return VERTICAL_SHARE[align ?? 'top'] ?? 0;
}

export function hasShell(style: Declarations): boolean {
  for (const key in style) if (SHELL_PROPERTIES.has(key)) return true;
  return false;
}

function floatOf({ float, position }: Declarations): Placement['float'] {
  return float === 'none' || position === 'absolute' ? undefined : float;
}

export function resolveBorder(value: BorderValue | undefined, text: TextStyle): Border | undefined {
  if (!value || value.style === 'none') return undefined;
  const width = value.width ? toPoints(value.width, text.fontSize, text.fontSize) : 1;
  return width > 0 ? { width, color: value.color ?? text.color, style: value.style ?? 'solid' } : undefined;
}

export function bordersOf(style: Declarations, text: TextStyle): Borders {
  const sides = {
    top: style.borderTop,
    right: style.borderRight,
    bottom: style.borderBottom,
    left: style.borderLeft,
  };
  return mapSides(sides, (side) => resolveBorder(side, text));
}

export function paddingOf(style: Declarations, { fontSize }: TextStyle): Sides<Extent> {
  const sides = {
    top: style.paddingTop,
    right: style.paddingRight,
    bottom: style.paddingBottom,
    left: style.paddingLeft,
  };
  return mapSides(sides, (side) => toExtent(side ?? ZERO, fontSize));
}

/** Starts a user's drawing with the font of the text round it. */
export function inFont<Area extends { readonly canvas: Canvas }>(
  draw: (area: Area) => unknown,
  { font, fontSize }: TextStyle,
): (area: Area) => unknown {
  return (area) => {
    area.canvas.font(font, fontSize);
    return draw(area);
  };
}

/** `natural` is the width of a box of this type that is given none. */
export function shellOf(style: Declarations, text: TextStyle, natural: 'fill' | 'hug'): Shell | undefined {
  if (!hasShell(style)) return undefined;
  const extent = (value: Length | string | undefined): Extent | undefined =>
    typeof value === 'object' ? toExtent(value, text.fontSize) : undefined;
  const pinned = style.left !== undefined && style.right !== undefined;
  const shrinks =
    style.width === 'fit-content' ||
    floatOf(style) ||
    style.rotate ||
    (style.position === 'absolute' && !pinned);
  const [a, b, c, d] =
    style.borderRadius?.map((radius) => (radius.unit === '%' ? 1e6 : toPoints(radius, text.fontSize, 0))) ??
    SQUARE;
  return {
    width: extent(style.width) ?? (shrinks ? 'fit' : natural),
    minWidth: extent(style.minWidth),
    maxWidth: extent(style.maxWidth),
    height: extent(style.height),
    minHeight: extent(style.minHeight),
    contentBox: style.boxSizing === 'content-box',
    overflow: style.overflow ?? 'error',
    verticalAlign: verticalShare(style.verticalAlign),
    padding: paddingOf(style, text),
    border: bordersOf(style, text),
    radii: [a, b, c, d],
    closePieces: style.boxDecorationBreak === 'clone',
    background: style.background,
    underlay: style.underlay && inFont(style.underlay, text),
    overlay: style.overlay && inFont(style.overlay, text),
    link: style.link,
    effects:
      style.opacity === undefined && style.layer === undefined
        ? undefined
        : { opacity: style.opacity, layer: style.layer },
  };
}

const PHYSICAL_SIDE = { start: 'left', center: 'center', end: 'right' } as const;

/** Where the automatic margins of one axis put a box. */
export function pushedBy(before: unknown, after: unknown): 'start' | 'center' | 'end' | undefined {
  if (before === 'auto') return after === 'auto' ? 'center' : 'end';
  return after === 'auto' ? 'start' : undefined;
}

/** `spacing` is the space after a box that asks for none. */
export function placementOf(style: Declarations, text: TextStyle, spacing: number): Placement {
  const { fontSize, direction } = text;
  const float = floatOf(style);
  // Text would touch a float that had no margins.
  const beside: Length | undefined = float && { value: 1.1, unit: 'em' };
  const declared = {
    top: style.marginTop,
    right: style.marginRight ?? (float === 'left' ? beside : undefined),
    bottom: style.marginBottom ?? (float && ({ value: 0.5, unit: 'em' } as const)),
    left: style.marginLeft ?? (float === 'right' ? beside : undefined),
  };
  const none = !declared.top && !declared.right && !declared.bottom && !declared.left;
  const margin = none
    ? NO_SIDES
    : mapSides(declared, (side) => toExtent(typeof side === 'object' ? side : ZERO, fontSize));
  const fixed = none || Object.values(margin).every((side) => typeof side === 'number');
  const pushed = pushedBy(style.marginLeft, style.marginRight);
  const side = float ?? (pushed && PHYSICAL_SIDE[pushed]) ?? style.align ?? 'start';
  const atRight = side === 'right' || side === (direction === 'rtl' ? 'start' : 'end');
  return {
    margin: fixed
      ? () => margin as Sides<number>
      : (width) => mapSides(margin, (extent) => resolve(extent, width)),
    spaceBefore: style.marginTop || !style.spaceBefore ? 0 : toPoints(style.spaceBefore, fontSize, fontSize),
    spaceAfter: style.marginBottom
      ? 0
      : style.spaceAfter
        ? toPoints(style.spaceAfter, fontSize, fontSize)
        : spacing,
    align: side === 'center' ? 0.5 : atRight ? 1 : 0,
    float,
    clear: style.clear === 'none' ? undefined : style.clear,
    sink: verticalShare(style.frameAlign),
  };
}

export function breaksOf(style: Declarations, inColumns: boolean): { before?: BreakRule; after?: BreakRule } {
  const rule = (value: Declarations['breakBefore']): BreakRule | undefined =>
    value === undefined || value === 'auto' ? undefined : value === 'avoid' ? value : { to: value };
  const before = rule(style.breakBefore);
  const after = rule(style.breakAfter) ?? (style.keepWithNext ? 'avoid' : undefined);
  if (!inColumns || style.columnSpan !== 'all') return { before, after };
  return {
    before: typeof before === 'object' ? { ...before, spanning: true } : { to: 'span' },
    after: typeof after === 'object' ? after : { to: 'columns', keep: after === 'avoid' },
  };
}
