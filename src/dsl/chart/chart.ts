import { type Drawing, drawnGraphic } from '../../layout/boxes/drawn.js';
import { worthRelaxing } from '../../layout/flow/keep.js';
import {
  type Fit,
  fits,
  type IntrinsicWidths,
  type LayoutBox,
  refuse,
  type Space,
} from '../../layout/protocol.js';
import { QuoinError, quote } from '../../pdf/base/errors.js';
import { Box } from '../tree/nodes.js';
import { readData } from './data.js';
import { CHART_OPTIONS, type ChartOptions, type ChartType, type ChartValue } from './options.js';
import { describeChart } from './words.js';

/** A bar, line, area, pie or scatter chart, as wide as its container and in the text's font. */
export function chart<Row = ChartValue>(options: ChartOptions<Row>): Box;
export function chart<Row = ChartValue>(type: ChartType, options: ChartOptions<Row>): Box;
export function chart<Row>(first: ChartType | ChartOptions<Row>, second?: ChartOptions<Row>): Box {
  const given = typeof first === 'string' ? { ...second, type: first } : first;
  const name = given?.title ? `the chart ${quote(given.title)}` : 'a chart';
  const { options: spec, style } = CHART_OPTIONS.parse(given, () => name);
  const { min = Number.NEGATIVE_INFINITY, max = Number.POSITIVE_INFINITY, type } = spec;
  if (min >= max)
    throw new QuoinError(
      'bad-value',
      `In ${name}, min is ${min} and max is ${max}.`,
      'Make min the smaller.',
    );
  const data = readData(spec, name);
  const round = type === 'pie' || type === 'donut';
  if (round && data.series.length > 1) {
    throw new QuoinError(
      'bad-value',
      `In ${name}, a ${type} has ${data.series.length} series.`,
      'Give it one series, with a label for each value.',
    );
  }
  return new Box({
    type: 'chart',
    role: 'Figure',
    baseStyle: 'chart',
    name: () => name,
    style: { ...style, alt: style.alt ?? describeChart(spec, data, 'en') },
    content({ text, document }, declared) {
      if (round && data.series[0]?.points.some(({ y = 0 }) => y < 0)) {
        document.warn({
          code: 'chart-negative-slice',
          message: `In ${name}, negative values have no slice, and show only in the legend.`,
          hint: 'A bar chart can show them.',
        });
      }
      const draw: Drawing = async (area) => (await import('./draw.js')).drawChart(area, spec, data, text);
      return new ChartBox(draw, typeof declared.height === 'object', name);
    },
  });
}

/** A chart that is given no height has this share of its width, within these bounds. */
const ASPECT = 0.55;
const [LEAST_HEIGHT, MOST_HEIGHT] = [120, 240];

class ChartBox implements LayoutBox {
  constructor(
    private readonly draw: Drawing,
    private readonly fixedHeight: boolean,
    private readonly name: string,
  ) {}

  intrinsicWidths(): IntrinsicWidths {
    return { min: 72, max: 320 };
  }

  layout(space: Space): Fit {
    const { width } = space;
    let height = Math.max(LEAST_HEIGHT, Math.min(MOST_HEIGHT, ASPECT * width));
    if (this.fixedHeight && Number.isFinite(space.height)) height = space.height;
    else if (!fits(height, space.height)) {
      const shrinks = space.atTop && space.height >= 1 && worthRelaxing(space.height, space.fullHeight);
      if (!shrinks) return refuse(() => this.name, { width, height }, space);
      height = space.height;
    }
    const items = [drawnGraphic({ x: 0, y: 0, width, height }, this.draw, false)];
    return { kind: 'done', fragment: { width, height, items, baseline: undefined } };
  }
}
