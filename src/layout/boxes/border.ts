import type { Canvas } from '../../pdf/canvas/canvas.js';
import { type Color, sameInk } from '../../pdf/canvas/color.js';
import type { Graphic, Rect, Sides } from '../fragment.js';

export interface Border {
  readonly width: number;
  readonly color: Color;
  readonly style: 'solid' | 'dashed' | 'dotted';
}

export type Borders = Sides<Border | undefined>;

/** Corner radii, clockwise from the top left. */
export type Radii = readonly [number, number, number, number];

export const SQUARE: Radii = [0, 0, 0, 0];

export function sameBorder(a: Border | undefined, b: Border | undefined): boolean {
  if (a === b || !a || !b) return a === b;
  if (a.width !== b.width || a.style !== b.style) return false;
  return a.color === b.color || (a.color.alpha === b.color.alpha && sameInk(a.color, b.color));
}

export function useBorder(canvas: Canvas, { width, color, style }: Border): Canvas {
  const dash = { solid: [], dashed: [width * 4, width * 3], dotted: [0, width * 2.5] }[style];
  return canvas
    .strokeColor(color)
    .lineWidth(width)
    .lineCap(style === 'dotted' ? 'round' : 'butt')
    .dash(dash);
}

export function decoration(rect: Rect, draw: Graphic['draw']): Graphic {
  return {
    kind: 'graphic',
    x: rect.x,
    y: rect.y,
    width: rect.width,
    height: rect.height,
    decoration: true,
    draw,
  };
}

/** A straight rule along the middle of a rectangle's longer side. */
export function ruleGraphic(rect: Rect, border: Border): Graphic {
  return decoration(rect, (canvas, { x, y, width, height }) => {
    useBorder(canvas, border);
    if (width >= height) canvas.line(x, y + height / 2, x + width, y + height / 2).stroke();
    else canvas.line(x + width / 2, y + height, x + width / 2, y).stroke();
  });
}

export function backgroundGraphic(rect: Rect, color: Color, radii: Radii): Graphic {
  return decoration(rect, (canvas, { x, y, width, height }) => {
    canvas.fillColor(color).rect(x, y, width, height, radii).fill();
  });
}

/** Borders lie inside the rectangle. */
export function borderGraphic(rect: Rect, borders: Borders, radii: Radii): Graphic {
  return decoration(rect, (canvas, area) => {
    const { top, right, bottom, left } = borders;
    if (top && [right, bottom, left].every((side) => sameBorder(side, top)))
      strokeOutline(canvas, area, top, radii);
    else strokeSides(canvas, area, borders, radii);
  });
}

function strokeOutline(canvas: Canvas, { x, y, width, height }: Rect, border: Border, radii: Radii): void {
  const half = border.width / 2;
  const [a, b, c, d] = radii.map((radius) => Math.max(0, radius - half));
  useBorder(canvas, border)
    .rect(x + half, y + half, width - border.width, height - border.width, [a, b, c, d])
    .stroke();
}

/** Each side is the whole outline, clipped to the wedge between its two mitres. */
function strokeSides(canvas: Canvas, area: Rect, borders: Borders, radii: Radii): void {
  const sides = [borders.top, borders.right, borders.bottom, borders.left];
  const [x0, y0, x1, y1] = [area.x, area.y, area.x + area.width, area.y + area.height];
  // Clockwise from the top left: each corner, and the direction from it into the box.
  const corners = [
    [x0, y1, 1, -1],
    [x1, y1, -1, -1],
    [x1, y0, -1, 1],
    [x0, y0, 1, 1],
  ];
  const mitres = corners.map(([x, y, dx, dy], corner) => {
    const across = (dx > 0 ? borders.left : borders.right)?.width ?? 0;
    const down = (dy < 0 ? borders.top : borders.bottom)?.width ?? 0;
    const reach = Math.max(1, radii[corner] / Math.max(across, down, 0.01));
    return [x + dx * across * reach, y + dy * down * reach];
  });
  sides.forEach((border, side) => {
    if (!border) return;
    const next = (side + 1) % 4;
    const [[fromX, fromY], [toX, toY]] = [corners[side], corners[next]];
    const rounded = radii[side] > 0 || radii[next] > 0;
    const neighbours = [sides[next], sides[(side + 3) % 4]];
    const mitred = rounded || neighbours.some((other) => other && !sameBorder(other, border));
    const inwardX = [0, -1, 0, 1][side];
    const inwardY = [-1, 0, 1, 0][side];
    if (mitred) {
      const depth = Math.max(border.width, radii[side], radii[next]);
      const deepest = ([x, y]: number[]): [number, number] => [
        inwardX ? fromX + inwardX * depth : x,
        inwardY ? fromY + inwardY * depth : y,
      ];
      canvas.save().moveTo(fromX, fromY).lineTo(toX, toY).lineTo(mitres[next][0], mitres[next][1]);
      canvas
        .lineTo(...deepest(mitres[next]))
        .lineTo(...deepest(mitres[side]))
        .lineTo(mitres[side][0], mitres[side][1]);
      canvas.closePath().clip();
    }
    if (rounded) {
      // An open side's stroke is pushed out of the clip, so the border runs straight to the edge.
      const [top, right, bottom, left] = sides.map((other) => (other ? 0 : border.width));
      const grown = {
        x: x0 - left,
        y: y0 - bottom,
        width: area.width + left + right,
        height: area.height + top + bottom,
      };
      strokeOutline(canvas, grown, border, radii);
    } else {
      const [dx, dy] = [(inwardX * border.width) / 2, (inwardY * border.width) / 2];
      useBorder(canvas, border)
        .line(fromX + dx, fromY + dy, toX + dx, toY + dy)
        .stroke();
    }
    if (mitred) canvas.restore();
  });
}
