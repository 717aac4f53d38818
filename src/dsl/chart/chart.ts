import { deferred } from '../../layout/boxes/deferred.js';
import { QuoinError, quote } from '../../pdf/base/errors.js';
import { Lazy } from '../../pdf/base/pending.js';
import { Box } from '../tree/nodes.js';
import { readData } from './data.js';
import { CHART_OPTIONS, type ChartOptions, type ChartType, type ChartValue, isRound } from './options.js';
import { describeChart } from './words.js';

const chartCode = new Lazy(() => import('./chart-box.js'));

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
  const round = isRound(type);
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
      const fixedHeight = typeof declared.height === 'object';
      return deferred(chartCode, ({ ChartBox }) => new ChartBox({ spec, data, text }, fixedHeight, name));
    },
  });
}
