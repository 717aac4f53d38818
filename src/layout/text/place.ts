import { type Item, place, type TextItem } from '../fragment.js';
import type { Part } from './collect.js';
import { copiesPlainly, makeCopyable } from './copying.js';
import { startsAtRight } from './direction.js';
import { boxTop } from './extent.js';
import { textItem } from './glyphs.js';
import { decorate, leaderItem, tabItem } from './items.js';
import type { Line, Ruler } from './measure.js';
import { arrange, cutPieces, type LinePiece, partsOn, type Spread, stretchesOf } from './pieces.js';
import type { Row, RowFinder, Slot } from './rows.js';
import { glyphEdge, letterSpacingOf, type Run } from './shape.js';
import { SpanNesting } from './spans.js';
import { alignmentShift } from './style.js';

const NO_SPREAD: Spread = { from: 0, perGap: 0, perLeader: 0 };

/** Adds the items of one line, in reading order. */
export function placeLine(items: Item[], finder: RowFinder, row: Row, { line, left, right }: Slot): void {
  const { ruler } = finder;
  const { content, style } = ruler;
  const parts = partsOn(ruler, line);
  const spare = Number.isFinite(right) ? right - left - line.width : 0;
  const spread = spreadOf(ruler, line, parts, spare);
  const pieces = cutPieces(ruler, line, parts, spread);
  const shift = spread === NO_SPREAD ? alignmentShift(style, startsAtRight(content, style, line), spare) : 0;
  const hanging = content.directions?.bases[line.start] ? line.overhang : line.outdent;
  arrange(pieces, left + shift - hanging, content.directions !== undefined);

  const copyable = copiesPlainly(content, line, pieces) ? undefined : copyableItems(ruler, row, line, pieces);
  const nesting = content.spans && new SpanNesting(items, finder, line, row, pieces);
  for (let from = 0, to = 0; from < pieces.length; from = to) {
    const { part } = pieces[from];
    nesting?.enter(from);
    for (; to < pieces.length && pieces[to].part === part; to++) {
      const piece = pieces[to];
      if (!piece.run) placeOther(items, finder, row, line, piece);
      const text = copyable ? copyable.get(piece) : piece.run && glyphItem(piece, piece.run, line, row);
      if (text && (text.end > text.start || text.painted?.length)) items.push(text);
    }
    const { kind, style: own } = part.inline;
    if (kind === 'box' || !(own.underline || own.strikethrough)) continue;
    for (const { x, width } of stretchesOf(pieces.slice(from, to)))
      decorate(items, ruler.settingOf(part), x, row.top + row.baseline, width);
  }
  nesting?.leave(pieces.length);
}

/** The text of a line by piece, for one that needs more than its glyphs to copy as typed. */
function copyableItems(
  ruler: Ruler,
  row: Row,
  line: Line,
  pieces: readonly LinePiece[],
): Map<LinePiece, TextItem> {
  const items = new Map<LinePiece, TextItem>();
  const y = row.top + row.baseline;
  for (const piece of pieces) {
    const { part, run, x, width } = piece;
    if (run) items.set(piece, glyphItem(piece, run, line, row));
    else if (part.inline.kind === 'tab' && part.start < line.end)
      items.set(piece, tabItem(ruler.settingOf(part), x, y, width));
  }
  // Invisible characters that follow no text on their line need an item to go with.
  const last = pieces.findLast(({ part }) => part.inline.kind === 'text' && part.end > line.end);
  if (last && items.size === 0)
    items.set(last, { ...tabItem(ruler.settingOf(last.part), last.x, y, 0), end: 0 });
  makeCopyable(items, ruler.content, line);
  return items;
}

/** Leaders take all the spare room; without one, justification shares it among the gaps after the last tab. */
function spreadOf(ruler: Ruler, line: Line, parts: readonly Part[], spare: number): Spread {
  let leaders = 0;
  for (const { inline, start } of parts) if (inline.kind === 'leader' && start < line.end) leaders++;
  if (leaders > 0 && spare >= 0) return { from: 0, perGap: 0, perLeader: spare / leaders };
  if (ruler.style.textAlign !== 'justify' || (line.final && spare >= 0)) return NO_SPREAD;
  const from = line.tabs?.at(-1)?.offset ?? line.start;
  const endsInGap = line.end > from && ruler.runAt(line.end - 1)?.spacing === 'letters';
  const gaps = ruler.gaps(from, line.end) - (endsInGap ? 1 : 0);
  return gaps > 0 ? { from, perGap: spare / gaps, perLeader: 0 } : NO_SPREAD;
}

/** Adds what a piece without glyphs shows: a mark, a box or a leader. */
function placeOther(
  items: Item[],
  { ruler, boxes }: RowFinder,
  row: Row,
  line: Line,
  piece: LinePiece,
): void {
  const { part, x, width } = piece;
  const { inline } = part;
  if (inline.kind === 'mark') {
    if (inline.needsText && part.start > (line.cut ?? line.next)) return;
    items.push({ ...inline.mark, x: x + inline.mark.x, y: row.top + inline.mark.y });
  } else if (part.start >= line.end) return;
  else if (inline.kind === 'box') {
    const fragment = boxes.fragmentOf(part);
    items.push(place(fragment, x, row.top + boxTop(inline, fragment, ruler.settingOf(part), row)));
  } else if (inline.kind !== 'text') {
    const pattern =
      inline.kind === 'leader' ? inline.text : line.tabs?.find(({ offset }) => offset === part.start)?.leader;
    const area = { x, y: row.top, width, height: row.height, baseline: row.baseline };
    const leader = pattern && leaderItem(pattern, ruler.settingOf(part), area, ruler.env);
    if (leader) items.push(leader);
  }
}

function glyphItem(piece: LinePiece, run: Run, line: Line, row: Row): TextItem {
  const { setting, font, shaped } = run;
  const { stretch } = piece;
  const one = glyphEdge(run, piece.start);
  const other = glyphEdge(run, piece.end);
  const spreads = run.spacing === 'letters';
  const letterSpacing = letterSpacingOf(run) + (spreads ? stretch : 0);
  const wordSpacing = setting.style.wordSpacing + (spreads ? 0 : stretch);
  // Glyphs are spaced on their right, which in right-to-left text is before them.
  const inset = piece.level & 1 && piece.end < line.end ? letterSpacing : 0;
  const x = piece.x + inset;
  const width = piece.width - inset;
  const start = Math.min(one, other);
  const end = Math.max(one, other);
  const y = row.top + row.baseline;
  const item = textItem(setting, font, shaped, start, end, x, y, width, letterSpacing, wordSpacing);
  return run === line.tail && !line.final ? Object.assign(item, { copiesAs: '\u00ad' }) : item;
}
