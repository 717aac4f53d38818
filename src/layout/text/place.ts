import { type Item, place } from '../fragment.js';
import { type Part, partAt } from './collect.js';
import { boxTop } from './extent.js';
import { decorate, leaderItem, textItem } from './items.js';
import type { Line, Ruler } from './measure.js';
import type { Row, RowFinder, Slot } from './rows.js';
import { glyphEdge } from './shape.js';
import { SpanNesting } from './spans.js';
import type { TextStyle } from './style.js';

/** How far from the left a line starts when it has `spare` room and is not stretched. */
export function alignmentShift({ textAlign, direction }: TextStyle, spare: number): number {
  if (textAlign === 'left' || !Number.isFinite(spare)) return 0;
  if (textAlign === 'center') return spare / 2;
  return textAlign === 'right' || (textAlign === 'end') === (direction === 'ltr') ? spare : 0;
}

/** Adds the items of one line, from left to right. */
export function placeLine(items: Item[], finder: RowFinder, row: Row, { line, left, right }: Slot): void {
  const { ruler, boxes } = finder;
  const { style } = finder.strut;
  const parts = partsOn(ruler, line);
  const spare = Number.isFinite(right) ? right - left - line.width : 0;
  const leaders = parts.reduce((count, { inline }) => count + (inline.kind === 'leader' ? 1 : 0), 0);
  const justified = style.textAlign === 'justify' && !line.final && leaders === 0;
  const spaces = justified ? ruler.wordSpaces(line.start, line.end) : 0;
  const stretch = spaces > 0 ? spare / spaces : 0;
  const nesting = ruler.content.spans && new SpanNesting(items, finder, line, row);
  const y = row.top + row.baseline;
  let x = left + (leaders > 0 || spaces > 0 ? 0 : alignmentShift(style, spare));

  for (const part of parts) {
    const { inline } = part;
    nesting?.enter(part, x);
    if (inline.kind === 'mark') {
      items.push({ ...inline.mark, x: x + inline.mark.x, y: row.top + inline.mark.y });
      continue;
    }
    const setting = ruler.settingOf(part);
    let width: number;
    if (inline.kind === 'text') width = placeText(items, ruler, part, line, x, y, stretch);
    else if (inline.kind === 'box') {
      const fragment = boxes.fragmentOf(part);
      items.push(place(fragment, x, row.top + boxTop(inline, fragment, setting, row)));
      width = fragment.width;
    } else {
      width = ruler.advance(part.start, part.end) + spare / leaders;
      const area = { x, y: row.top, width, height: row.height, baseline: row.baseline };
      const leader = leaderItem(inline.text, setting, area, ruler.env);
      if (leader) items.push(leader);
    }
    if (inline.kind !== 'box') decorate(items, setting, x, y, width);
    x += width;
  }
  nesting?.leave(x);
}

/** A part with no text, such as a mark, goes with the character before it. */
function partsOn({ content }: Ruler, { start, next }: Line): Part[] {
  const { parts } = content;
  const first = start === 0 ? 0 : partAt(content, start);
  let end = first;
  while (end < parts.length && (parts[end].start < next || parts[end].end === next)) end++;
  return parts.slice(first, end);
}

/** Adds the glyphs that a part has on a line, and returns their width. */
function placeText(
  items: Item[],
  ruler: Ruler,
  part: Part,
  line: Line,
  x: number,
  y: number,
  stretch: number,
): number {
  const end = Math.min(part.end, line.end);
  let placed = 0;
  for (let from = Math.max(part.start, line.start); from < end; ) {
    const run = ruler.runAt(from);
    if (!run) break;
    const { setting, font, shaped } = run;
    const to = Math.min(end, run.end);
    const stretched = stretch === 0 ? 0 : stretch * ruler.wordSpaces(from, to);
    const width = ruler.advance(from, to) + stretched - (to === line.end ? line.trim : 0);
    const one = glyphEdge(run, from);
    const other = glyphEdge(run, to);
    if (one !== other)
      items.push(
        textItem(
          setting,
          font,
          shaped,
          Math.min(one, other),
          Math.max(one, other),
          x + placed,
          y,
          width,
          stretch,
        ),
      );
    placed += width;
    from = to;
    if (to === line.end && line.hyphen) {
      const { hyphen } = line;
      items.push(
        textItem(
          setting,
          hyphen.font,
          hyphen.shaped,
          0,
          hyphen.shaped.ids.length,
          x + placed,
          y,
          hyphen.width,
        ),
      );
      placed += hyphen.width;
    }
  }
  return placed;
}
