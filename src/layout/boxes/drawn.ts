import type { Canvas } from '../../pdf/canvas/canvas.js';
import { EMPTY_FRAGMENT, type Fragment, type Graphic, type Item, type Rect } from '../fragment.js';
import {
  type BreakRule,
  type Fit,
  fits,
  type IntrinsicWidths,
  type LayoutBox,
  refuse,
  type Space,
} from '../protocol.js';
import { SQUARE } from './border.js';

/** What a drawing is given. The canvas has its origin at the bottom left corner of the area. */
export interface DrawingArea {
  readonly canvas: Canvas;
  readonly width: number;
  readonly height: number;
  /** The number of the page, counted from 1. */
  readonly page: number;
}

/** Draws in a rectangle. It is run again from the start if it names a font that has yet to load. */
export type Drawing = (area: DrawingArea) => unknown;

const NO_WIDTH: IntrinsicWidths = { min: 0, max: 0 };

export function drawnGraphic({ x, y, width, height }: Rect, drawing: Drawing, decoration: boolean): Graphic {
  const draw: Graphic['draw'] = (_, area, page) =>
    page.drawLater((canvas) =>
      drawing({ canvas: canvas.translate(area.x, area.y), width, height, page: page.number }),
    );
  return { kind: 'graphic', x, y, width, height, decoration, draw };
}

/** A drawing as wide as its space. With no height of its own, it takes what is left of the region. */
export class DrawnBox implements LayoutBox<number> {
  constructor(
    private readonly drawing: Drawing | undefined,
    private readonly decoration: boolean,
    /** Given for a drawing that is cut into slices across regions. */
    private readonly slicedHeight?: number,
  ) {}

  intrinsicWidths(): IntrinsicWidths {
    return NO_WIDTH;
  }

  layout(space: Space, shown: number | undefined): Fit<number> {
    const { width } = space;
    const whole = this.slicedHeight ?? (Number.isFinite(space.fullHeight) ? space.height : 0);
    const offset = shown ?? 0;
    const height = Math.min(whole - offset, space.height);
    const done = fits(whole - offset, space.height);
    if (!done && height < 1) return refuse(() => 'a drawing', { width, height: 1 }, space);
    const items = this.drawing
      ? [drawnGraphic({ x: 0, y: -offset, width, height: whole }, this.drawing, this.decoration)]
      : [];
    const effects = offset > 0 || !done ? { clip: SQUARE } : undefined;
    const fragment: Fragment = { width, height, items, baseline: undefined, effects };
    return done ? { kind: 'done', fragment } : { kind: 'split', fragment, resume: offset + height };
  }
}

/** A point in the flow that takes no room: a break, a mark, or a drawing on the page. */
export class PointBox implements LayoutBox {
  readonly flowsAround = true;
  readonly breakBefore: BreakRule | undefined;
  readonly #fit: Fit;

  constructor({
    items = [],
    before,
    after,
  }: { items?: readonly Item[]; before?: BreakRule; after?: BreakRule }) {
    this.breakBefore = before;
    this.#fit = { kind: 'done', fragment: { ...EMPTY_FRAGMENT, items }, breakAfter: after };
  }

  intrinsicWidths(): IntrinsicWidths {
    return NO_WIDTH;
  }

  layout(): Fit {
    return this.#fit;
  }
}

/** Empty height. It ends with its region and is not carried over, so it never makes a page. */
export class Spacer implements LayoutBox {
  readonly flowsAround = true;

  constructor(private readonly height: (fullHeight: number) => number) {}

  intrinsicWidths(): IntrinsicWidths {
    return NO_WIDTH;
  }

  layout(space: Space): Fit {
    const height = Math.min(this.height(space.fullHeight), space.height);
    return { kind: 'done', fragment: { ...EMPTY_FRAGMENT, height: Number.isFinite(height) ? height : 0 } };
  }
}
