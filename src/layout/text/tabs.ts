import { toPoints } from '../length.js';
import { ARABIC_DECIMAL_MARK, decimalMark } from '../numerals.js';
import { fits, TOLERANCE } from '../protocol.js';
import { partAt } from './collect.js';
import type { Ruler } from './measure.js';
import { Setting } from './setting.js';
import { indentAt, type TabStop } from './style.js';

/** A tab on a line, with the room that it takes there. */
export interface Tab {
  readonly offset: number;
  readonly width: number;
  readonly leader: string | undefined;
}

/** The tabs of the line from `start` to `end`. Stops are measured from the side where the line starts. */
export function tabsOn(ruler: Ruler, start: number, end: number): Tab[] | undefined {
  const { content, style } = ruler;
  const { parts } = content;
  const offsets: number[] = [];
  for (let index = partAt(content, start); parts[index]?.start < end; index++)
    if (parts[index].inline.kind === 'tab') offsets.push(parts[index].start);
  if (offsets.length === 0) return undefined;
  let pen = indentAt(style, start) + ruler.advance(start, offsets[0]);
  return offsets.map((offset, index) => {
    const fieldEnd = offsets[index + 1] ?? end;
    const tab = reachStop(ruler, pen, offset, fieldEnd);
    pen += tab.width + ruler.advance(offset, fieldEnd);
    return tab;
  });
}

/** After the last of the style's stops come those at every `tabSize` spaces. With none left, a tab is a space. */
function reachStop(ruler: Ruler, pen: number, offset: number, fieldEnd: number): Tab {
  const { style, width: room } = ruler;
  for (const stop of style.tabStops) {
    const position = Math.min(room, toPoints(stop.position, style.fontSize, room));
    if (!Number.isFinite(position) || fits(position, pen)) continue;
    const width = Math.max(0, position - pen - widthBefore(stop, ruler, offset, fieldEnd));
    return { offset, width, leader: stop.leader };
  }
  const { space } = Setting.of(style, ruler.env.fonts);
  const interval = space * style.tabSize;
  const position = interval > 0 ? (Math.floor((pen + TOLERANCE) / interval) + 1) * interval : pen;
  return { offset, width: position < room ? position - pen : space, leader: undefined };
}

/** How much of the field from `start` to `end` goes before its stop. */
function widthBefore({ align = 'start' }: TabStop, ruler: Ruler, start: number, end: number): number {
  const rtl = ruler.content.directions?.bases[start] === 1;
  const whole = ruler.advance(start, end);
  if (align === 'center') return whole / 2;
  if (align !== 'decimal') return align === 'end' || align === (rtl ? 'left' : 'right') ? whole : 0;
  const field = ruler.text.slice(start, end);
  const mark = Math.max(
    field.lastIndexOf(decimalMark(ruler.style.lang)),
    field.lastIndexOf(ARABIC_DECIMAL_MARK),
  );
  const integer = mark < 0 ? whole : ruler.advance(start, start + mark);
  return rtl ? whole - integer : integer;
}
