// The commonest row holds only paragraphs that land whole. Where nothing looks at a table's structure, this sets
// them straight into their places. A property test holds what is painted equal to the general path's.
import { type Item, place } from '../fragment.js';
import { type Env, fits, type Space } from '../protocol.js';
import { Paragraph } from '../text/paragraph.js';
import { type CellStyle, type ColumnEdges, dropIn, heightWith, type Row, spaceIn } from './model.js';
import type { Line } from './rows.js';

/** A cell's items, which go down once the row's height is known. */
interface Sinking {
  readonly from: number;
  readonly to: number;
  readonly content: number;
  readonly style: CellStyle;
}

const NO_PARTS: Line['parts'] = [];

/** The line for a row that no span reaches into, if it is such a row and fits at `top`. */
export function plainLine(
  row: Row,
  index: number,
  top: number,
  columns: ColumnEdges,
  space: Space,
  env: Env,
): Line | undefined {
  const { cells } = row;
  const items: Item[] = [];
  let sinking: Sinking[] | undefined;
  let height = 0;
  for (let at = 0; at < cells.length; at++) {
    const cell = cells[at];
    const { box, style } = cell;
    // Any other box could hold tables of its own, and trying it twice would then take exponential time.
    if (cell.rowSpan > 1 || !(box instanceof Paragraph)) return undefined;
    const { inset } = style;
    const from = items.length;
    const x = columns.leftOf(cell) + inset.left;
    const y = top + inset.top;
    let content = box.setAt(items, x, y, columns.roomIn(cell), env);
    if (content === 0) {
      const fit = box.layout(spaceIn(cell, columns, space, top, false), undefined, env);
      if (fit.kind !== 'done') return undefined;
      items.push(place(fit.fragment, x, y));
      content = fit.fragment.height;
    }
    height = Math.max(height, heightWith(content, style, style.minHeight));
    if (style.verticalAlign === 0) continue;
    sinking ??= [];
    sinking.push({ from, to: items.length, content, style });
  }
  if (!fits(top + height, space.height)) return undefined;
  if (sinking) sink(items, sinking, height);
  return {
    row,
    index,
    first: true,
    complete: true,
    brokeKeep: false,
    top,
    height,
    parts: NO_PARTS,
    open: NO_PARTS,
    items,
  };
}

/** The items were made for this line, so they can still be moved. */
function sink(items: { y: number }[], cells: readonly Sinking[], height: number): void {
  for (const { from, to, content, style } of cells)
    for (let at = from; at < to; at++) items[at].y += dropIn(height, content, style);
}
