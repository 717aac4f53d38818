import { type Axis, drawAxes } from './axes.js';
import type { ChartData } from './data.js';
import type { Easel, Room } from './easel.js';
import { legendRows } from './legend.js';
import { drawBars, drawCallouts, drawPoints, type Layer } from './marks.js';
import { extentOf, numberAxis, timeAxis } from './scales.js';
import { labelTexts } from './words.js';

/** The share of the value axis that is kept clear for printed values. */
const HEADROOM = 0.1;

/** Every chart that has axes. */
export function drawCartesian(easel: Easel, data: ChartData, room: Room): void {
  const { canvas, spec } = easel;
  const { type = 'bar', legend = data.series.length > 1 } = spec;
  const layers = layersOf(easel, data);
  if (legend) {
    const keys = data.series.map(({ name }, index) => ({ name, color: layers[index].color }));
    legendRows(easel, keys, room, legend === 'bottom' ? 'bottom' : 'top');
  }
  const sideways = type === 'bar' && spec.horizontal;
  const [places, values] = [placeAxis(easel, data), valueAxis(easel, layers)];
  const plot = sideways ? drawAxes(easel, values, places, room) : drawAxes(easel, places, values, room);
  const callouts = type === 'bar' ? drawBars(easel, layers, plot) : drawPoints(easel, layers, plot);

  const zero = sideways ? plot.x(0) : plot.y(0);
  if (sideways && zero >= plot.left && zero <= plot.right) canvas.line(zero, plot.bottom, zero, plot.top);
  if (!sideways && zero >= plot.bottom && zero <= plot.top) canvas.line(plot.left, zero, plot.right, zero);
  canvas.strokeColor(easel.muted).lineWidth(0.6).stroke();
  drawCallouts(easel, callouts, plot.left, room.right);
}

/** Positive values pile upwards, and negative ones downwards. */
function layersOf(easel: Easel, { series }: ChartData): Layer[] {
  const piles = easel.spec.stacked && easel.spec.type !== 'scatter';
  const [above, below] = [new Map<number, number>(), new Map<number, number>()];
  return series.map(({ color, points }, index) => ({
    color: color ?? easel.color(index),
    points: points.map(({ x, y }) => {
      const pile = y !== undefined && y < 0 ? below : above;
      const base = pile.get(x) ?? 0;
      const end = base + (y ?? 0);
      if (piles) pile.set(x, end);
      return { x, value: y, base, end };
    }),
  }));
}

function valueAxis({ spec, lang }: Easel, layers: readonly Layer[]): Axis {
  const { type = 'bar', min, max, format, grid = true } = spec;
  const values = layers.flatMap(({ points }) =>
    points.flatMap(({ value, end }) => (value === undefined ? [] : [end])),
  );
  const [least, most] = extentOf(values);
  // A length must start at zero. A line does too, unless that would flatten it.
  if (type === 'bar' || type === 'area' || (type === 'line' && least > 0 && least < most / 2)) values.push(0);
  if (spec.showValues && !(spec.stacked && type === 'bar')) {
    const [from, to] = extentOf(values);
    const exact = HEADROOM * (to - from);
    const room = values.every(Number.isInteger) ? Math.ceil(exact) : exact;
    if (most >= 0 || type !== 'bar') values.push(to + room);
    if (least < 0 && type === 'bar') values.push(from - room);
  }
  return {
    graduate: (count) => numberAxis(values, count, { lang, format, min, max }),
    categorical: false,
    named: false,
    grid,
    title: spec.yTitle,
  };
}

function placeAxis({ spec, lang }: Easel, { axis, categories, series }: ChartData): Axis {
  const { type = 'bar', xTitle: title, xFormat: format, grid = true } = spec;
  if (axis === 'category') {
    const ticks = labelTexts(categories, lang).map((label, value) => ({ value, label }));
    const graduate: Axis['graduate'] = () => ({ domain: [-0.5, ticks.length - 0.5], ticks });
    return { graduate, categorical: true, named: type === 'bar', grid: false, title };
  }
  const places = series.flatMap(({ points }) => points.map(({ x }) => x));
  const options = { lang, format, tight: type !== 'scatter' };
  return {
    graduate: (count) => (axis === 'time' ? timeAxis : numberAxis)(places, count, options),
    categorical: false,
    named: false,
    grid: grid && type === 'scatter',
    title,
  };
}
