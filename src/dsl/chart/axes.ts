import { scaleLinear } from 'd3-scale';
import type { Easel, Room } from './easel.js';
import type { Graduation, Tick } from './scales.js';

export interface Axis {
  /** With about `count` ticks. Categories have one each, whatever the count. */
  graduate(count: number): Graduation;
  readonly categorical: boolean;
  /** Whether each label matters, so that they slant before any is skipped. */
  readonly named: boolean;
  readonly grid: boolean;
  readonly title: string | undefined;
}

/** The plot, and where data lands in it. */
export interface Plot extends Room {
  readonly x: (value: number) => number;
  readonly y: (value: number) => number;
}

/** How the bottom axis's labels are set. */
interface BottomLabels {
  readonly ticks: readonly (Tick & { lines: readonly string[] })[];
  readonly slanted: boolean;
  readonly height: number;
}

/** In font sizes. */
const LINE = 1.2;
const LABEL_GAP = 0.6;
const ROW = 2.2;

const MOST_TICKS = 8;

/** Draws both axes with their titles and grid, and gives the plot that is left. */
export function drawAxes(easel: Easel, across: Axis, up: Axis, given: Room): Plot {
  const { size, canvas } = easel;
  const room = { ...given };
  if (up.title) {
    easel.label(easel.shorten(up.title, room.right - room.left), room.left, room.top - 0.6 * size, 'left');
    room.top -= 1.6 * size;
  }
  if (across.title) room.bottom += 1.6 * size;
  if (!up.categorical) room.top -= 0.6 * size;

  const rows = finest(up, (labels) => labels.length * ROW * size <= room.top - room.bottom);
  const rowTicks = thinned(rows.ticks, (room.top - room.bottom - 2 * size) / (LINE * size));
  const gutter = Math.min(easel.widest(rowTicks.map(({ label }) => label)), 0.4 * (room.right - room.left));
  room.left += gutter + LABEL_GAP * size;

  const columns = finest(
    across,
    (labels) => labels.length * (easel.widest(labels) + size) <= room.right - room.left,
  );
  if (!across.categorical) {
    room.right -= easel.width(columns.ticks.at(-1)?.label ?? '') / 2;
    room.left = Math.max(room.left, given.left + easel.width(columns.ticks[0]?.label ?? '') / 2);
  }
  const bottom = setLabels(easel, across, columns.ticks, room, given.left);
  room.bottom += bottom.height + LABEL_GAP * size;
  room.right = Math.max(room.right, room.left + 1);
  room.top = Math.max(room.top, room.bottom + 1);

  const x = scaleLinear(columns.domain, [room.left, room.right]);
  const y = scaleLinear(rows.domain, up.categorical ? [room.top, room.bottom] : [room.bottom, room.top]);
  for (const { value } of up.grid ? rows.ticks : []) canvas.line(room.left, y(value), room.right, y(value));
  for (const { value } of across.grid ? columns.ticks : [])
    canvas.line(x(value), room.bottom, x(value), room.top);
  canvas.strokeColor(easel.faint).lineWidth(0.5).stroke();

  for (const { value, label } of rowTicks)
    easel.label(easel.shorten(label, gutter), room.left - LABEL_GAP * size, y(value), 'right');
  const top = room.bottom - (LABEL_GAP + LINE / 2) * size;
  for (const { value, lines } of bottom.ticks) {
    canvas.save().translate(x(value), top);
    if (bottom.slanted) canvas.rotate(45);
    for (const [index, line] of lines.entries())
      easel.label(line, 0, -index * LINE * size, bottom.slanted ? 'right' : 'center');
    canvas.restore();
  }
  if (across.title) {
    easel.label(
      easel.shorten(across.title, room.right - room.left),
      (room.left + room.right) / 2,
      given.bottom + 0.6 * size,
      'center',
    );
  }
  return { ...room, x, y };
}

/** The finest graduation whose labels have room. With fewer than three steps, rounding would waste most of an axis. */
function finest(axis: Axis, haveRoom: (labels: readonly string[]) => boolean): Graduation {
  for (let count = MOST_TICKS - 1; ; count--) {
    const graduation = axis.graduate(count);
    const labels = graduation.ticks.map(({ label }) => label);
    if (axis.categorical || count === 3 || (labels.length <= MOST_TICKS && haveRoom(labels)))
      return graduation;
  }
}

/** Labels stand level if they fit in two lines. Otherwise they slant, or some are skipped. It may narrow `room`. */
function setLabels(easel: Easel, axis: Axis, all: readonly Tick[], room: Room, edge: number): BottomLabels {
  const { size } = easel;
  const width = room.right - room.left;
  const slot = width / all.length;
  const level = (ticks: readonly Tick[], set: (label: string) => string[]): BottomLabels => {
    const lined = ticks.map((tick) => ({ ...tick, lines: set(tick.label) }));
    return {
      ticks: lined,
      slanted: false,
      height: LINE * size * Math.max(1, ...lined.map(({ lines }) => lines.length)),
    };
  };
  if (!axis.categorical) {
    const each = easel.widest(all.map(({ label }) => label)) + size / 2;
    return level(thinned(all, width / each + 1), (label) => [label]);
  }
  if (slot > size) {
    const wrapped = level(all, (label) => easel.wrap(label, slot - 0.4 * size));
    const fit = wrapped.ticks.every(
      ({ lines }) => lines.length <= 2 && easel.widest(lines) <= slot - 0.4 * size,
    );
    if (fit) return wrapped;
  }
  const widest = easel.widest(thinned(all, 200).map(({ label }) => label));
  const middleOf = ({ value }: Tick): number => room.left + (value + 0.5) * slot;
  if (!axis.named || slot < 1.4 * size) {
    const inside = (tick: Tick): number => 2 * Math.min(middleOf(tick) - edge, room.right - middleOf(tick));
    const whole = all.filter((tick) => inside(tick) >= widest);
    if (whole.length > 0)
      return level(thinned(whole, (whole.length * slot) / (widest + size) + 0.5), (label) => [label]);
  }
  const longest = Math.min(widest, 0.45 * (room.top - room.bottom));
  // The first label reaches left of the plot, which makes way for it.
  const reach = Math.min(longest, easel.width(all[0].label)) / Math.SQRT2 + size / 2;
  room.left = Math.max(room.left, Math.min(edge + reach - slot / 2 + 1, edge + width / 4));
  const ticks = thinned(all, width / (1.4 * size)).map((tick) => ({
    ...tick,
    lines: [easel.shorten(tick.label, Math.min(longest, (middleOf(tick) - edge - size / 2) * Math.SQRT2))],
  }));
  return { ticks, slanted: true, height: longest / Math.SQRT2 + size };
}

/** Every nth tick, so that at most `most` are left. */
function thinned(ticks: readonly Tick[], most: number): Tick[] {
  const step = Math.ceil(ticks.length / Math.max(1, Math.floor(most)));
  return ticks.filter((_, index) => index % step === 0);
}
