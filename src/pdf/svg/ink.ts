import { quote } from '../base/errors.js';
import type { Canvas } from '../canvas/canvas.js';
import { BLACK, type Color } from '../canvas/color.js';
import type { Gradient } from '../canvas/gradient.js';
import type { Matrix } from '../canvas/matrix.js';
import { LINE_CAPS, LINE_JOINS } from '../canvas/state.js';
import type { Context } from './context.js';
import { gradientOf } from './gradients.js';
import { colorOf, fontSizeOf } from './style.js';
import { type Area, parseFraction, parseLengths, parseNumbers } from './values.js';
import type { SvgElement } from './xml.js';

/** What a fill or a stroke paints with: a paint of the canvas, or a pattern. */
export type Ink = { readonly opacity: number } & (
  | { readonly paint: Color | Gradient; readonly pattern?: undefined }
  | { readonly paint?: undefined; readonly pattern: SvgElement }
);

/** Anything thinner would be written as 0, which PDF shows as a hairline. */
const THINNEST_STROKE = 1e-6;

/** `space` leads from the element's coordinates to those that it is painted in. */
export function inkOf(
  target: 'fill' | 'stroke',
  bounds: () => Area,
  space: Matrix,
  context: Context,
): Ink | undefined {
  const { style } = context;
  if (style.visibility === 'hidden' || style.visibility === 'collapse') return undefined;
  if (context.clipping) return target === 'fill' ? { paint: BLACK, opacity: 1 } : undefined;
  if (target === 'stroke' && strokeWidth(context) < THINNEST_STROKE) return undefined;
  const opacity = parseFraction(style[`${target}-opacity`]);
  let value = style[target] ?? (target === 'fill' ? 'black' : 'none');
  if (value.startsWith('url(')) {
    const server = context.target(value);
    if (server?.name === 'pattern') return { pattern: server, opacity };
    if (server?.name.endsWith('Gradient')) {
      const paint = gradientOf(server, bounds(), space, context);
      return paint && { paint, opacity };
    }
    if (server) context.unsupported(`<${server.name}> as a paint`);
    value = value.slice(value.indexOf(')') + 1).trim() || 'none';
  }
  if (value === 'none') return undefined;
  const paint = colorOf(value, style);
  if (!paint) context.unsupported(`the colour ${quote(value)}`);
  return paint || target === 'fill' ? { paint: paint ?? BLACK, opacity } : undefined;
}

export function strokeWidth(context: Context): number {
  return context.length(context.style['stroke-width']) ?? 1;
}

/** `scale` is for a stroke that is drawn in other coordinates than its own. */
export function setLineStyle(canvas: Canvas, context: Context, scale = 1): Canvas {
  const { style } = context;
  const dashes = parseLengths(style['stroke-dasharray'], context.length('100%') ?? 0, fontSizeOf(style));
  return canvas
    .lineWidth(strokeWidth(context) * scale)
    .lineCap(LINE_CAPS.find((cap) => cap === style['stroke-linecap']) ?? 'butt')
    .lineJoin(LINE_JOINS.find((join) => join === style['stroke-linejoin']) ?? 'miter')
    .miterLimit(Math.max(1, parseNumbers(style['stroke-miterlimit'])[0] ?? 4))
    .dash(
      dashes.some((length) => length < 0) ? [] : dashes.map((length) => length * scale),
      (context.length(style['stroke-dashoffset']) ?? 0) * scale,
    );
}

/** A fill and a stroke in the order of `paint-order`. */
export function inPaintOrder<T>(fill: T, stroke: T, { style }: Context): T[] {
  return /^(markers\s+)?stroke/.test(style['paint-order'] ?? '') ? [stroke, fill] : [fill, stroke];
}
