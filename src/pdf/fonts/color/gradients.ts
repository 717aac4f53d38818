import type { Canvas } from '../../canvas/canvas.js';
import type { Color } from '../../canvas/color.js';
import { Gradient, type Stop } from '../../canvas/gradient.js';
import { IDENTITY, invert, type Matrix } from '../../canvas/matrix.js';
import { boundsOf, type Outline, transformOutline } from '../outline.js';
import type { GradientPaint } from './colr.js';

/** How often a repeating gradient is laid down on each side of its first period. */
const REPEATS = 12;
const WEDGES = 180;

/** Fills `area`, whose path `trace` puts on the canvas. `matrix` takes the gradient's space to the canvas's. */
export function fillWithGradient(
  canvas: Canvas,
  paint: GradientPaint,
  matrix: Matrix,
  area: Outline,
  trace: () => void,
): void {
  const stops = extendedStops(paint);
  if (stops.length === 0) return;
  trace();
  if (paint.kind === 'sweep') canvas.saved(() => sweep(canvas.clip(), paint.geometry, stops, matrix, area));
  else canvas.fillColor((paint.kind === 'linear' ? linear : radial)(paint.geometry, stops, matrix)).fill();
}

/** PDF only pads, so periods are written out. */
function extendedStops({ stops, extend }: GradientPaint): readonly Stop[] {
  if (stops.length < 2 || extend === 'pad') return stops;
  const [first, last] = [stops[0].offset, stops[stops.length - 1].offset];
  const reflected = stops.map(({ offset, color }) => ({ offset: first + last - offset, color })).reverse();
  return Array.from({ length: 2 * REPEATS + 1 }, (_, index) =>
    (extend === 'reflect' && (index - REPEATS) % 2 !== 0 ? reflected : stops).map(({ offset, color }) => ({
      offset: offset + (index - REPEATS) * (last - first),
      color,
    })),
  ).flat();
}

/** The stops from offset `from` to offset `to`, rescaled to run from 0 to 1. */
function between(stops: readonly Stop[], from: number, to: number): [number, Color][] {
  const inner = stops.filter(({ offset }) => offset >= from && offset <= to);
  const scaled = inner.map(({ offset, color }): [number, Color] => [(offset - from) / (to - from), color]);
  return inner[0]?.offset === from ? scaled : [[0, colorAt(stops, from)], ...scaled];
}

function span(stops: readonly Stop[]): [number, number] {
  return [stops[0].offset, Math.max(stops[stops.length - 1].offset, stops[0].offset + 1e-3)];
}

/** Lines of one colour are parallel to that from the first point to the third. */
function linear(
  [x0, y0, x1, y1, x2, y2]: readonly number[],
  stops: readonly Stop[],
  transform: Matrix,
): Gradient {
  const [normalX, normalY] = [y2 - y0, x0 - x2];
  const share = ((x1 - x0) * normalX + (y1 - y0) * normalY) / (normalX ** 2 + normalY ** 2);
  const [dx, dy] = Number.isFinite(share) ? [share * normalX, share * normalY] : [x1 - x0, y1 - y0];
  const [from, to] = span(stops);
  return Gradient.linear(
    x0 + from * dx,
    y0 + from * dy,
    x0 + to * dx,
    y0 + to * dy,
    between(stops, from, to),
    { transform },
  );
}

function radial(
  [x0, y0, r0, x1, y1, r1]: readonly number[],
  stops: readonly Stop[],
  transform: Matrix,
): Gradient {
  let [from, to] = span(stops);
  // No circle is smaller than a point.
  const tip = r0 / (r0 - r1);
  if (r1 > r0) from = Math.min(Math.max(from, tip), to - 1e-3);
  else if (r1 < r0) to = Math.max(Math.min(to, tip), from + 1e-3);
  const circle = (t: number): number[] => [
    x0 + t * (x1 - x0),
    y0 + t * (y1 - y0),
    Math.max(0, r0 + t * (r1 - r0)),
  ];
  const [[focusX, focusY, innerRadius], [x, y, radius]] = [circle(from), circle(to)];
  return Gradient.radial(x, y, radius, between(stops, from, to), {
    transform,
    focus: [focusX, focusY],
    innerRadius,
  });
}

/** PDF has no sweep, so it is drawn as thin wedges. */
function sweep(
  canvas: Canvas,
  [x, y, start, end]: readonly number[],
  stops: readonly Stop[],
  matrix: Matrix,
  area: Outline,
): void {
  const [left, bottom, right, top] = boundsOf(transformOutline(area, invert(matrix) ?? IDENTITY)) ?? [
    0, 0, 0, 0,
  ];
  const reach = 1.1 * Math.hypot(Math.max(x - left, right - x), Math.max(y - bottom, top - y));
  const step = (2 * Math.PI) / WEDGES;
  const rim = (angle: number): [number, number] => [x + reach * Math.cos(angle), y + reach * Math.sin(angle)];
  canvas.transform(matrix);
  for (let i = 0; i < WEDGES; i++) {
    const color = colorAt(stops, ((i + 0.5) * step - start) / (end - start || 1e-6));
    // Opaque wedges overlap, so that no seam shows between them.
    const overlap = color.alpha === 1 && i < WEDGES - 1 ? 1 : 0;
    canvas
      .polygon([[x, y], rim(i * step), rim((i + 1 + overlap) * step)])
      .fillColor(color)
      .fill();
  }
}

function colorAt(stops: readonly Stop[], offset: number): Color {
  const next = stops.findIndex((stop) => stop.offset > offset);
  if (next <= 0) return stops[next < 0 ? stops.length - 1 : 0].color;
  const [before, after] = [stops[next - 1], stops[next]];
  if (before.color.space !== after.color.space) return before.color;
  const mix = (a: number, b: number): number =>
    a + ((b - a) * (offset - before.offset)) / (after.offset - before.offset);
  const components = before.color.components.map((value, i) => mix(value, after.color.components[i]));
  return { space: before.color.space, components, alpha: mix(before.color.alpha, after.color.alpha) };
}
