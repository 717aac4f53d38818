import type { Ruler } from './measure.js';
import { indentAt } from './style.js';

/** The width of the widest word, each on a line of its own. */
export function widestWord(ruler: Ruler): number {
  let widest = 0;
  for (let start = 0, next = 1; next <= ruler.text.length; next++) {
    if (!ruler.mayBreak(next)) continue;
    widest = Math.max(widest, indentAt(ruler.style, start) + ruler.line(start, next).width);
    start = next;
  }
  return widest;
}

/** The width of the widest line when only forced breaks are taken. */
export function widestLine(ruler: Ruler): number {
  const { text } = ruler;
  let widest = 0;
  for (let start = 0; start < text.length; ) {
    const next = text.indexOf('\n', start) + 1 || text.length;
    widest = Math.max(widest, indentAt(ruler.style, start) + ruler.line(start, next).width);
    start = next;
  }
  return widest;
}
