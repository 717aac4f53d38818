import { area, curveLinear, curveMonotoneX, line } from 'd3-shape';
import type { Rect } from '../../layout/fragment.js';
import type { Color } from '../../pdf/canvas/color.js';
import type { Plot } from './axes.js';
import { type Easel, inkOn } from './easel.js';
import { pathContext } from './path-context.js';

/** A value on its base, which is 0 unless series are stacked. */
interface Stacked {
  readonly x: number;
  readonly value: number | undefined;
  readonly base: number;
  readonly end: number;
}

export interface Layer {
  readonly color: Color;
  readonly points: readonly Stacked[];
}

/** A value to print, by its middle. */
interface Callout {
  readonly text: string;
  readonly x: number;
  readonly y: number;
  /** The colour that it stands on, if it is inside its bar. */
  readonly ground?: Color;
}

/** The share of a category's room that its bars take, and the thickest that one bar gets. */
const BAND = 0.72;
const THICKEST_BAR = 56;
/** A line with no more points than this shows each as a dot. */
const MOST_DOTS = 16;

const isKnown = (point: Stacked | undefined): boolean => point?.value !== undefined;

export function drawBars(easel: Easel, layers: readonly Layer[], plot: Plot): Callout[] {
  const { canvas, size } = easel;
  const { horizontal, stacked, showValues } = easel.spec;
  const [place, scale] = horizontal ? [plot.y, plot.x] : [plot.x, plot.y];
  const [least, most] = horizontal ? [plot.left, plot.right] : [plot.bottom, plot.top];
  const reach = (value: number): number => Math.max(least, Math.min(most, scale(value)));
  const lanes = stacked ? 1 : layers.length;
  const lane = Math.min(THICKEST_BAR, (BAND * Math.abs(place(1) - place(0))) / lanes);
  const thickness = lanes > 1 ? 0.92 * lane : lane;
  const callouts: Callout[] = [];
  for (const [index, { color, points }] of layers.entries()) {
    const offset = ((stacked ? 0 : index) - (lanes - 1) / 2) * lane * (horizontal ? -1 : 1);
    for (const { x, value, base, end } of points) {
      if (value === undefined) continue;
      const [middle, from, to] = [place(x) + offset, reach(base), reach(end)];
      if (from !== to && horizontal) canvas.rect(from, middle - thickness / 2, to - from, thickness);
      else if (from !== to) canvas.rect(middle - thickness / 2, from, thickness, to - from);
      if (!showValues) continue;
      const text = easel.format(value);
      const [along, across] = horizontal ? [easel.width(text), size] : [size, easel.width(text)];
      if (stacked && (along > Math.abs(to - from) || across > thickness)) continue;
      const at = stacked ? (from + to) / 2 : to + (value < 0 ? -1 : 1) * (along / 2 + 0.3 * size);
      callouts.push({
        text,
        x: horizontal ? at : middle,
        y: horizontal ? middle : at,
        ground: stacked ? color : undefined,
      });
    }
    canvas.fillColor(color).fill();
  }
  return callouts;
}

/** Lines, areas and scattered points. A missing value leaves a gap. */
export function drawPoints(easel: Easel, layers: readonly Layer[], plot: Plot): Callout[] {
  const { canvas, size } = easel;
  const { type, smooth, stacked, showValues } = easel.spec;
  const context = pathContext(canvas);
  const curve = smooth ? curveMonotoneX : curveLinear;
  // Far enough out to be clipped, and near enough for a reader's arithmetic.
  const height = (value: number): number => Math.max(-30_000, Math.min(30_000, plot.y(value)));
  const [x, y] = [(point: Stacked): number => plot.x(point.x), (point: Stacked): number => height(point.end)];
  const inside = (point: Stacked): boolean =>
    isKnown(point) && y(point) >= plot.bottom - 0.01 && y(point) <= plot.top + 0.01;

  canvas
    .save()
    .rect(plot.left - 2, plot.bottom - 1, plot.right - plot.left + 4, plot.top - plot.bottom + 2)
    .clip();
  for (const { color, points } of type === 'area' ? layers : []) {
    area(x, ({ base }) => Math.max(plot.bottom, height(base)), y)
      .defined(isKnown)
      .curve(curve)
      .context(context)([...points]);
    canvas.fillColor({ ...color, alpha: color.alpha * (stacked ? 0.8 : 0.22) }).fill();
  }
  for (const { color, points } of type === 'scatter' ? [] : layers) {
    line(x, y).defined(isKnown).curve(curve).context(context)([...points]);
    canvas
      .strokeColor(color)
      .lineWidth(type === 'area' ? 1.2 : 1.6)
      .lineJoin('round')
      .lineCap('round')
      .stroke();
  }
  canvas.restore();

  for (const { color, points } of layers) {
    const dotted = type === 'scatter' || (type === 'line' && points.length <= MOST_DOTS);
    for (const [index, point] of points.entries()) {
      const alone = !isKnown(points[index - 1]) && !isKnown(points[index + 1]);
      if (inside(point) && (dotted || alone))
        canvas.circle(x(point), y(point), points.length > 500 ? 1.2 : 2.3);
    }
    canvas.fillColor(color).fill();
  }
  return (showValues ? layers : []).flatMap(({ points }) =>
    points
      .filter(inside)
      .map((point) => ({ text: easel.format(point.value ?? 0), x: x(point), y: y(point) + size })),
  );
}

/** Prints each callout that has room, the earlier ones first. */
export function drawCallouts(easel: Easel, callouts: readonly Callout[], left: number, right: number): void {
  const taken: Omit<Rect, 'height'>[] = [];
  for (const { text, x: wanted, y, ground } of callouts) {
    const width = easel.width(text);
    const x = Math.max(left + width / 2, Math.min(right - width / 2, wanted));
    if (
      taken.some(
        (other) =>
          Math.abs(other.y - y) < 0.9 * easel.size && Math.abs(other.x - x) < (other.width + width) / 2 + 1,
      )
    )
      continue;
    taken.push({ x, y, width });
    easel.label(text, x, y, 'center', ground ? inkOn(ground) : easel.ink);
  }
}
