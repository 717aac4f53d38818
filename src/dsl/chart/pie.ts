import { arc, pie } from 'd3-shape';
import type { ChartData } from './data.js';
import { type Easel, inkOn, type Room } from './easel.js';
import { legendList, legendRows, listSize } from './legend.js';
import { pathContext } from './path-context.js';
import { labelTexts, numberFormat } from './words.js';

/** Of the radius. */
const HOLE = 0.58;
/** Between slices, in points. */
const GAP = 1;

/** Slices run clockwise from the top, in the order given. */
export function drawPie(easel: Easel, { series, categories }: ChartData, room: Room): void {
  const { canvas, spec, size } = easel;
  const labels = labelTexts(categories, easel.lang);
  const values = series[0].points.map(({ y = 0 }) => Math.max(0, y));
  const total = values.reduce((sum, value) => sum + value, 0);
  const percent = numberFormat(easel.lang, { style: 'percent' });
  const share = (value: number): string =>
    value > 0 && value / total < 0.005 ? `<${percent(0.01)}` : percent(value / total);
  const keys = series[0].points.map(({ x, y }, index) => ({
    name: labels[x],
    color: easel.color(index),
    note: y === undefined ? '–' : spec.showValues || y < 0 ? easel.format(y) : share(y),
  }));

  const { legend = true } = spec;
  const list = listSize(easel, keys);
  const beside = legend === true && list.height <= room.top - room.bottom;
  if (legend && !beside) legendRows(easel, keys, room, legend === 'top' ? 'top' : 'bottom');
  const width = room.right - room.left;
  const aside = beside ? Math.min(list.width + 2 * size, 0.55 * width) : 0;
  const radius = Math.max(1, Math.min(width - aside, room.top - room.bottom) / 2);
  const [x, y] = [room.left + (width - aside) / 2, (room.top + room.bottom) / 2];

  const innerRadius = spec.type === 'donut' ? HOLE * radius : 0;
  const padAngle = values.filter((value) => value > 0).length > 1 ? GAP / radius : 0;
  for (const [index, { startAngle, endAngle, value }] of pie<number>().sortValues(null)(values).entries()) {
    if (value === 0) continue;
    const { color } = keys[index];
    const slice = { startAngle, endAngle, innerRadius, outerRadius: radius, padAngle };
    canvas.save().translate(x, y).scale(1, -1);
    arc().context(pathContext(canvas))(slice);
    canvas.fillColor(color).fill().restore();

    const reach = innerRadius > 0 ? (innerRadius + radius) / 2 : value === total ? 0 : 0.65 * radius;
    const needed = easel.width(share(value)) + 0.5 * size;
    if (needed > radius - innerRadius || (reach > 0 && needed > (endAngle - startAngle) * reach)) continue;
    const middle = (startAngle + endAngle) / 2;
    easel.label(
      share(value),
      x + reach * Math.sin(middle),
      y + reach * Math.cos(middle),
      'center',
      inkOn(color),
    );
  }
  if (beside) legendList(easel, keys, { ...room, left: x + radius + 2 * size, right: x + radius + aside });
}
