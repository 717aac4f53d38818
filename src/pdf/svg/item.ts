import type { Canvas } from '../canvas/canvas.js';
import { Form } from '../canvas/form.js';
import { IDENTITY, invert, type Matrix, multiply } from '../canvas/matrix.js';
import type { FillRule } from '../canvas/state.js';
import { boundsOf, type Outline, rectangle, trace, transformed } from './outline.js';
import type { Area, Size } from './values.js';

/** Something to paint. The canvas keeps the root's coordinates throughout, so any item can become a group. */
export interface Item {
  /** `matrix` takes the item's coordinates to the canvas's. `opacity` is 1 unless the item is `flat`. */
  paint(canvas: Canvas, matrix: Matrix, opacity: number): void;
  /** Of its geometry, without strokes. */
  bounds(): Area | undefined;
  /** Whether it paints no point twice, so that opacity needs no transparency group. */
  readonly flat?: boolean;
  /** Present if it is one plain shape, which can clip without a mask. */
  readonly shape?: () => Shape;
}

export interface Shape {
  readonly outline: Outline;
  readonly rule: FillRule;
}

export function group(children: readonly (Item | undefined)[]): Item {
  const items = children.filter((item) => item !== undefined);
  if (items.length === 1) return items[0];
  return {
    paint(canvas, matrix) {
      for (const item of items) item.paint(canvas, matrix, 1);
    },
    bounds: () => boundsOf(items.flatMap((item) => cornersOf(item.bounds()))),
  };
}

export function moved(item: Item, by: Matrix): Item {
  if (by === IDENTITY) return item;
  const { shape } = item;
  return {
    flat: item.flat,
    shape:
      shape &&
      (() => {
        const { outline, rule } = shape();
        return { outline: transformed(outline, by), rule };
      }),
    paint(canvas, matrix, opacity) {
      const whole = multiply(by, matrix);
      if (isUsable(whole)) item.paint(canvas, whole, opacity);
    },
    bounds() {
      const corners = cornersOf(item.bounds());
      return corners.length > 0 ? boundsOf(transformed(corners, by)) : undefined;
    },
  };
}

export function clipped(item: Item, { outline, rule }: Shape): Item {
  return {
    flat: item.flat,
    bounds: item.bounds,
    paint(canvas, matrix, opacity) {
      trace(canvas.save(), transformed(outline, matrix)).clip(rule);
      item.paint(canvas, matrix, opacity);
      canvas.restore();
    },
  };
}

export function cropped(item: Item, area: Area): Item {
  return clipped(item, { outline: rectangle(area), rule: 'nonzero' });
}

/** An item as a transparency group, to be placed at the canvas's origin. */
export function isolated(item: Item, matrix: Matrix, { width, height }: Size): Form {
  return new Form(width, height, (canvas) => item.paint(canvas, matrix, 1), { group: true });
}

/** Whether a transformation leaves anything to see. */
export function isUsable(matrix: Matrix): boolean {
  return matrix.every((value) => Math.abs(value) < 1e12) && invert(matrix) !== undefined;
}

function cornersOf(area: Area | undefined): Outline {
  return area && area.width + area.height > 0 ? rectangle(area) : [];
}
