import type { Color } from '../../pdf/canvas/color.js';
import type { Easel, Room } from './easel.js';

interface Key {
  readonly name: string;
  readonly color: Color;
  /** Set at the right of a list. */
  readonly note?: string;
}

/** In font sizes. */
const SWATCH = 0.8;
const INDENT = 1.25;
const LINE = 1.5;

/** Keys in rows at the top or the bottom of the room, which they take from it: never more than 40%. */
export function legendRows(easel: Easel, keys: readonly Key[], room: Room, side: 'top' | 'bottom'): void {
  const { size } = easel;
  const most = Math.max(1, Math.floor((0.4 * (room.top - room.bottom)) / (LINE * size)));
  const placed: { key: Key; x: number; row: number }[] = [];
  let [x, row] = [room.left, 0];
  for (const key of keys) {
    const name = easel.shorten(
      key.note ? `${key.name} ${key.note}` : key.name,
      room.right - room.left - INDENT * size,
    );
    const width = INDENT * size + easel.width(name);
    if (x > room.left && x + width > room.right) [x, row] = [room.left, row + 1];
    placed.push({ key: { ...key, name }, x, row });
    x += width + 1.4 * size;
  }
  const rows = Math.min(row + 1, most);
  const shown = placed.filter((each) => each.row < most);
  const top = side === 'top' ? room.top : room.bottom + rows * LINE * size;
  for (const [index, each] of shown.entries()) {
    const y = top - (each.row + 0.5) * LINE * size;
    if (shown.length < keys.length && index === shown.length - 1)
      easel.label(`+${keys.length - index}`, each.x, y, 'left');
    else drawKey(easel, each.key, each.x, y);
  }
  if (side === 'top') room.top -= (rows * LINE + 0.4) * size;
  else room.bottom += (rows * LINE + 0.4) * size;
}

/** The size that `legendList` wants. */
export function listSize(easel: Easel, keys: readonly Key[]): { width: number; height: number } {
  const text = easel.widest(keys.map(({ name }) => name)) + easel.widest(keys.map(({ note = '' }) => note));
  return { width: text + (INDENT + 1.2) * easel.size, height: keys.length * LINE * easel.size };
}

/** Keys one below the other, in the middle of the room's height. */
export function legendList(easel: Easel, keys: readonly Key[], { left, right, top, bottom }: Room): void {
  const { size } = easel;
  for (const [index, key] of keys.entries()) {
    const y = (top + bottom) / 2 + ((keys.length - 1) / 2 - index) * LINE * size;
    const { note = '' } = key;
    drawKey(
      easel,
      { ...key, name: easel.shorten(key.name, right - left - (INDENT + 0.5) * size - easel.width(note)) },
      left,
      y,
    );
    easel.label(note, right, y, 'right');
  }
}

function drawKey(easel: Easel, { name, color }: Key, x: number, y: number): void {
  const side = SWATCH * easel.size;
  easel.canvas
    .fillColor(color)
    .rect(x, y - side / 2, side, side, side / 5)
    .fill();
  easel.label(name, x + INDENT * easel.size, y, 'left', easel.ink);
}
