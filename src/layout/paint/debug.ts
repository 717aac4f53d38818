import { decoration } from '../boxes/border.js';
import {
  type Child,
  type Fragment,
  type Item,
  mapSides,
  place,
  REPEATED,
  type Rect,
  type Sides,
} from '../fragment.js';
import type { LaidOutPage } from '../pages/page.js';

const COLORS = { frame: '#2563eb', margin: '#f59e0b', box: '#dc2626', padding: '#16a34a' };

/** A layer that outlines the page's frame, and each box with its margin and padding. */
export function debugLayer(page: LaidOutPage, layers: readonly Child[]): Child {
  const items = [outline(page.frame, COLORS.frame), ...layers.map(outlined)];
  return place(
    { width: page.width, height: page.height, items, baseline: undefined, effects: REPEATED },
    0,
    0,
  );
}

/** The same tree, with outlines in place of content. */
function outlined({ fragment, x, y }: Child): Child {
  const { width, height, piece, effects } = fragment;
  const items: Item[] = fragment.items.filter((item) => item.kind === 'child').map(outlined);
  if (piece) {
    if (piece.margin && hasSize(piece.margin))
      items.push(outline(grown(fragment, piece.margin), COLORS.margin));
    if (piece.padding && hasSize(piece.padding)) {
      items.push(
        outline(
          grown(
            fragment,
            mapSides(piece.padding, (side) => -side),
          ),
          COLORS.padding,
        ),
      );
    }
    items.push(outline({ x: 0, y: 0, width, height }, COLORS.box));
  }
  const geometry = effects && { transform: effects.transform, onPage: effects.onPage };
  return place({ width, height, items, baseline: undefined, effects: geometry }, x, y);
}

function hasSize(sides: Sides<number>): boolean {
  return Object.values(sides).some((side) => side !== 0);
}

function grown({ width, height }: Fragment, { top, right, bottom, left }: Sides<number>): Rect {
  return { x: -left, y: -top, width: left + width + right, height: top + height + bottom };
}

function outline(rect: Rect, color: string): Item {
  return decoration(rect, (canvas, { x, y, width, height }) => {
    canvas.strokeColor(color).lineWidth(0.3).dash([]).rect(x, y, width, height).stroke();
  });
}
