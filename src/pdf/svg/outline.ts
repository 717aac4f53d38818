import svgpath from 'svgpath';
import type { Canvas } from '../canvas/canvas.js';
import type { Matrix } from '../canvas/matrix.js';
import type { Context } from './context.js';
import { beforeError } from './path-data.js';
import { type Area, bounded, parseNumbers } from './values.js';
import type { SvgElement } from './xml.js';

/** Absolute x and y pairs: three for a curve, and one for the rest. `Z` has the point that it goes back to. */
interface Segment {
  readonly kind: 'M' | 'L' | 'C' | 'Z';
  readonly points: readonly number[];
}

export type Outline = readonly Segment[];

/** Enough to find a curve's extent to a fraction of a percent. */
const CURVE_SAMPLES = 24;

/** The outline of a path or a basic shape. */
export function outlineOf(element: SvgElement, context: Context): Outline {
  const data = pathData(element, context);
  let path = svgpath(data);
  if ('err' in path && path.err) {
    context.faulty(`has path data that cannot be read to its end (${path.err})`);
    path = svgpath(beforeError(data));
  }
  const segments: Segment[] = [];
  let start: readonly number[] = [0, 0];
  path
    .abs()
    .unshort()
    .unarc()
    .iterate(([command, ...given], _, x, y) => {
      const points = given.map(bounded);
      const [a, b, c, d] = points;
      if (command === 'M') start = points;
      if (command === 'M' || command === 'L' || command === 'C') segments.push({ kind: command, points });
      else if (command === 'H') segments.push({ kind: 'L', points: [a, bounded(y)] });
      else if (command === 'V') segments.push({ kind: 'L', points: [bounded(x), a] });
      else if (command === 'Q') {
        const controls = [x + 2 * a, y + 2 * b, c + 2 * a, d + 2 * b].map((sum) => bounded(sum / 3));
        segments.push({ kind: 'C', points: [...controls, c, d] });
      } else segments.push({ kind: 'Z', points: start });
    });
  return segments;
}

function pathData({ name, attributes }: SvgElement, context: Context): string {
  const across = (key: string): number | undefined => context.length(attributes[key], 'x');
  const down = (key: string): number | undefined => context.length(attributes[key], 'y');
  if (name === 'path') return attributes.d ?? '';
  if (name === 'line')
    return `M${across('x1') ?? 0} ${down('y1') ?? 0}L${across('x2') ?? 0} ${down('y2') ?? 0}`;
  if (name === 'polyline' || name === 'polygon') {
    const numbers = parseNumbers(attributes.points);
    const pairs = numbers.slice(0, numbers.length & ~1).join(' ');
    return pairs && `M${pairs}${name === 'polygon' ? 'Z' : ''}`;
  }
  const radius = name === 'circle' ? context.length(attributes.r) : undefined;
  let [rx, ry] = [radius ?? across('rx') ?? down('ry') ?? 0, radius ?? down('ry') ?? across('rx') ?? 0];
  const arc = (x: number, y: number): string => `A${rx} ${ry} 0 0 1 ${x} ${y}`;
  if (name !== 'rect') {
    const [x, y] = [across('cx') ?? 0, down('cy') ?? 0];
    return rx > 0 && ry > 0
      ? `M${x + rx} ${y}${arc(x, y + ry)}${arc(x - rx, y)}${arc(x, y - ry)}${arc(x + rx, y)}Z`
      : '';
  }
  const [x, y, width, height] = [across('x') ?? 0, down('y') ?? 0, across('width') ?? 0, down('height') ?? 0];
  const [right, bottom] = [x + width, y + height];
  if (!(width > 0 && height > 0)) return '';
  if (!(rx > 0 && ry > 0)) return `M${x} ${y}H${right}V${bottom}H${x}Z`;
  [rx, ry] = [Math.min(rx, width / 2), Math.min(ry, height / 2)];
  return `M${x + rx} ${y}H${right - rx}${arc(right, y + ry)}V${bottom - ry}${arc(right - rx, bottom)}
    H${x + rx}${arc(x, bottom - ry)}V${y + ry}${arc(x + rx, y)}Z`;
}

export function rectangle({ x, y, width, height }: Area): Outline {
  return [
    { kind: 'M', points: [x, y] },
    { kind: 'L', points: [x + width, y] },
    { kind: 'L', points: [x + width, y + height] },
    { kind: 'L', points: [x, y + height] },
    { kind: 'Z', points: [x, y] },
  ];
}

export function transformed(outline: Outline, [a, b, c, d, e, f]: Matrix): Outline {
  return outline.map(({ kind, points }) => ({
    kind,
    points: points.map((value, at) =>
      bounded(at % 2 ? b * points[at - 1] + d * value + f : a * value + c * points[at + 1] + e),
    ),
  }));
}

export function trace(canvas: Canvas, outline: Outline): Canvas {
  for (const { kind, points: p } of outline) {
    if (kind === 'M') canvas.moveTo(p[0], p[1]);
    else if (kind === 'L') canvas.lineTo(p[0], p[1]);
    else if (kind === 'C') canvas.curveTo(p[0], p[1], p[2], p[3], p[4], p[5]);
    else canvas.closePath();
  }
  return canvas;
}

export function boundsOf(outline: Outline): Area {
  if (outline.length === 0) return { x: 0, y: 0, width: 0, height: 0 };
  const [[x, width], [y, height]] = [0, 1].map((axis) => {
    let [least, most, from] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY, 0];
    for (const { kind, points } of outline) {
      const to = points[points.length - 2 + axis];
      for (let step = kind === 'C' ? 1 : CURVE_SAMPLES; step <= CURVE_SAMPLES; step++) {
        const [t, u] = [step / CURVE_SAMPLES, 1 - step / CURVE_SAMPLES];
        const value =
          u === 0 ? to : u ** 3 * from + 3 * u * t * (u * points[axis] + t * points[2 + axis]) + t ** 3 * to;
        [least, most] = [Math.min(least, value), Math.max(most, value)];
      }
      from = to;
    }
    return [least, most - least];
  });
  return { x, y, width, height };
}
