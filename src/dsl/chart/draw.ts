import type { DrawingArea } from '../../layout/boxes/drawn.js';
import type { TextStyle } from '../../layout/text/style.js';
import { drawCartesian } from './cartesian.js';
import type { ChartData } from './data.js';
import { Easel, type Room } from './easel.js';
import { type ChartSpec, isRound } from './options.js';
import { drawPie } from './pie.js';

export interface Chart {
  readonly spec: ChartSpec;
  readonly data: ChartData;
  readonly text: TextStyle;
}

/** In font sizes. */
const TITLE_SIZE = 1.25;

export function drawChart({ canvas, width, height }: DrawingArea, { spec, data, text }: Chart): void {
  const easel = new Easel(canvas, spec, text);
  const room: Room = { left: 0, right: width, bottom: 0, top: height };
  if (spec.title) drawTitle(easel, spec.title, room);
  const round = isRound(spec.type);
  if (!data.series.some(({ points }) => points.some(({ y }) => y !== undefined && (!round || y > 0)))) {
    canvas
      .strokeColor(easel.faint)
      .lineWidth(0.5)
      .rect(0.25, 0.25, width - 0.5, room.top - 0.5)
      .stroke();
    easel.label(spec.emptyText ?? 'No data', width / 2, room.top / 2, 'center');
  } else if (round) drawPie(easel, data, room);
  else drawCartesian(easel, data, room);
}

function drawTitle(easel: Easel, title: string, room: Room): void {
  const size = TITLE_SIZE * easel.size;
  easel.useFont(TITLE_SIZE, true);
  for (const line of easel.wrap(title, room.right)) {
    easel.canvas.fillColor(easel.ink).text(easel.shorten(line, room.right), 0, room.top - 0.9 * size);
    room.top -= 1.2 * size;
  }
  room.top -= 0.4 * size;
  easel.useFont();
}
