import { type Matrix, multiply } from '../../pdf/canvas/matrix.js';
import { boundsOf, type Child, type Fragment, type Piece, type Rect } from '../fragment.js';
import type { Place } from '../place.js';
import { textOf } from '../text/glyphs.js';
import type { LaidOutPage } from './page.js';

/** A page as plain data. Positions are points from its top left corner. */
export interface PageLayout {
  readonly number: number;
  /** The page number as it is printed. */
  readonly label: string;
  readonly width: number;
  readonly height: number;
  /** The rectangle that the body fills, between the header and the footer. */
  readonly frame: Rect;
  /** The body's boxes, and those of type `header`, `footer`, `watermark` and `background`. */
  readonly boxes: BoxLayout[];
}

/** The piece of a box that is on one page. */
export interface BoxLayout extends Rect {
  /** The builder's name, or a part such as `row`, `cell`, `item` or `marker`. */
  readonly type: string;
  readonly id?: string;
  /** Where in a template it is written. */
  readonly place?: Place;
  /** Whether the box starts and ends in this piece. */
  readonly first: boolean;
  readonly last: boolean;
  /** Whether it is a copy of content shown elsewhere: a repeated table head, a page's footer. */
  readonly repeated: boolean;
  /** All the text in it, with a line feed between lines and between boxes. */
  readonly text: string;
  /** The text that is in no child. */
  readonly runs: RunLayout[];
  readonly children: BoxLayout[];
}

/** Text in one font on one line. */
export interface RunLayout {
  readonly text: string;
  readonly x: number;
  readonly baseline: number;
  readonly width: number;
  /** The font's PostScript name. */
  readonly font: string;
  readonly fontSize: number;
}

interface Collected {
  readonly runs: RunLayout[];
  readonly children: BoxLayout[];
  /** Every run below, with the block that it is in. */
  readonly all: { run: RunLayout; block: object }[];
}

const INLINE_TYPES = new Set(['span', 'link', 'leader']);

export function emptyPageLayout({ number, label, width, height, frame }: LaidOutPage): PageLayout {
  return { number, label, width: round(width), height: round(height), frame: roundRect(frame), boxes: [] };
}

/** `details` adds fields to each box. */
export function describeLayers(
  page: LaidOutPage,
  layers: readonly Child[],
  details?: (piece: Piece) => object,
): BoxLayout[] {
  const visit = (fragment: Fragment, at: Matrix, into: Collected, block: object, copy: boolean): void => {
    const { piece, effects } = fragment;
    const repeated = copy || effects?.repeated === true;
    const own: Collected = piece ? { runs: [], children: [], all: [] } : into;
    const inBlock = piece && !INLINE_TYPES.has(piece.element.type) ? own : block;
    let origin = effects?.onPage ? shift(0, effects.onPage === 'top' ? 0 : page.height) : at;
    if (effects?.transform) origin = multiply(effects.transform, origin);

    for (const item of fragment.items) {
      const here = multiply(shift(item.x, item.y), origin);
      if (item.kind === 'child') visit(item.fragment, here, own, inBlock, repeated);
      if (item.kind !== 'text') continue;
      const [x, baseline, width, fontSize] = [here[4], here[5], item.width, item.size].map(round);
      const run = { text: textOf(item), x, baseline, width, font: item.font.name, fontSize };
      own.runs.push(run);
      own.all.push({ run, block: inBlock });
    }
    if (!piece) return;
    const { element, first, last } = piece;
    const rect = roundRect(boundsOf({ x: 0, y: 0, width: fragment.width, height: fragment.height }, at));
    const { runs, children, all } = own;
    into.children.push({
      type: element.type,
      ...(element.id && { id: element.id }),
      ...(element.place && { place: element.place }),
      ...details?.(piece),
      ...rect,
      first,
      last,
      repeated,
      text: join(all),
      runs,
      children,
    });
    for (const entry of all) into.all.push(entry);
  };
  const root: Collected = { runs: [], children: [], all: [] };
  for (const { fragment, x, y } of layers) visit(fragment, shift(x, y), root, root, false);
  return root.children;
}

function join(all: Collected['all']): string {
  return all
    .map(({ run, block }, index) => {
      const previous = all[index - 1];
      // A raised or lowered run is still on its line.
      const near =
        previous &&
        Math.abs(previous.run.baseline - run.baseline) < 0.6 * Math.max(run.fontSize, previous.run.fontSize);
      return !previous || (near && previous.block === block) ? run.text : `\n${run.text}`;
    })
    .join('');
}

function shift(x: number, y: number): Matrix {
  return [1, 0, 0, 1, x, y];
}

function round(value: number): number {
  // The nudge settles a tie the same way, in whatever order a sum was taken.
  return Math.round(value * 100 + 1e-6) / 100 + 0;
}

function roundRect({ x, y, width, height }: Rect): Rect {
  return { x: round(x), y: round(y), width: round(width), height: round(height) };
}
