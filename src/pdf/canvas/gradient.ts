import { badArgument } from '../objects/misuse.js';
import { checkMatrix, inRange, notFinite } from './checks.js';
import { type Color, type ColorInput, toColor } from './color.js';
import { IDENTITY, type Matrix } from './matrix.js';
import type { Point } from './path-builder.js';

/** A colour, spaced evenly between its neighbours, or an offset from 0 to 1 with its colour. */
export type GradientStop = ColorInput | readonly [offset: number, color: ColorInput];

/** The options of any gradient. */
export interface GradientOptions {
  /** Takes the gradient's coordinates to those of what it paints. */
  readonly transform?: Matrix;
}

/** The options of a radial gradient. */
export interface RadialGradientOptions extends GradientOptions {
  /** Where the first stop lies; the centre by default. */
  readonly focus?: Point;
  /** The radius of the first stop; 0 by default. */
  readonly innerRadius?: number;
}

export interface Stop {
  readonly offset: number;
  readonly color: Color;
}

/** A blend of colours to fill or stroke with. It holds nothing of any document, so documents share it. */
export class Gradient {
  /** Whether any stop lets the backdrop through. @internal */
  readonly translucent: boolean;
  /** Equal for equal shadings, whatever their `transform`. @internal */
  readonly key: string;

  private constructor(
    readonly kind: 'linear' | 'radial',
    /** The shading's `Coords` (ISO 32000-2, 8.7.4.5). @internal */
    readonly coordinates: readonly number[],
    /** In order, from offset 0 to offset 1. @internal */
    readonly stops: readonly Stop[],
    /** @internal */
    readonly transform: Matrix,
  ) {
    this.translucent = stops.some(({ color }) => color.alpha < 1);
    this.key = JSON.stringify([coordinates, stops]);
  }

  /** A blend along the line from (x1, y1) to (x2, y2). @internal */
  static linear(
    x1: number,
    y1: number,
    x2: number,
    y2: number,
    stops: readonly GradientStop[],
    { transform = IDENTITY }: GradientOptions = {},
  ): Gradient {
    const method = 'canvas.linearGradient';
    if (!Number.isFinite(x1 + y1 + x2 + y2)) throw notFinite(method, { x1, y1, x2, y2 });
    return new Gradient(
      'linear',
      [x1, y1, x2, y2],
      resolveStops(method, stops),
      checkMatrix(method, transform),
    );
  }

  /** A blend outwards to the circle around (x, y). @internal */
  static radial(
    x: number,
    y: number,
    radius: number,
    stops: readonly GradientStop[],
    { transform = IDENTITY, focus: [focusX, focusY] = [x, y], innerRadius = 0 }: RadialGradientOptions = {},
  ): Gradient {
    const method = 'canvas.radialGradient';
    if (!Number.isFinite(x + y + focusX + focusY)) throw notFinite(method, { x, y, focusX, focusY });
    inRange(method, 'radius', radius, 0);
    inRange(method, 'innerRadius', innerRadius, 0);
    const circles = [focusX, focusY, innerRadius, x, y, radius];
    return new Gradient('radial', circles, resolveStops(method, stops), checkMatrix(method, transform));
  }
}

function hasOffset(stop: GradientStop): stop is readonly [number, ColorInput] {
  return Array.isArray(stop);
}

function resolveStops(method: string, given: readonly GradientStop[]): Stop[] {
  if (!Array.isArray(given) || given.length === 0) {
    throw badArgument(
      `${method}()`,
      given,
      "stops such as ['white', 'navy'] or [[0, 'white'], [0.8, 'navy']]",
    );
  }
  const stops: Stop[] = [];
  for (const [index, stop] of given.entries()) {
    const previous = stops.at(-1)?.offset ?? 0;
    // As in CSS, a stop never lies before the one that precedes it.
    const offset = Math.max(previous, offsetAt(method, given, index, previous));
    stops.push({ offset, color: toColor(hasOffset(stop) ? stop[1] : stop, `${method}()`) });
  }
  const last = stops[stops.length - 1];
  if (stops[0].offset > 0) stops.unshift({ offset: 0, color: stops[0].color });
  if (last.offset < 1) stops.push({ offset: 1, color: last.color });
  return stops;
}

function offsetAt(method: string, stops: readonly GradientStop[], index: number, previous: number): number {
  if (index === 0 && !hasOffset(stops[0])) return 0;
  let next = index;
  while (next < stops.length - 1 && !hasOffset(stops[next])) next++;
  const anchor = stops[next];
  const target = hasOffset(anchor) ? inRange(method, "a stop's offset", anchor[0], 0, 1) : 1;
  return next === index ? target : previous + (target - previous) / (next - index + 1);
}
