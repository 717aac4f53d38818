import type { Matrix } from '../canvas/matrix.js';

/** A closed contour: its first point, then two numbers for each line and six for each cubic curve. */
type Contour = readonly (readonly number[])[];

/** A glyph's shape, to be filled by the nonzero rule. */
export type Outline = readonly Contour[];

/** Left, bottom, right and top. */
export type Bounds = readonly [number, number, number, number];

/** An outline from path commands. Four numbers are a quadratic curve, and none close a contour. */
export function toOutline(
  commands: readonly (readonly [moves: boolean, values: readonly number[]])[],
): Outline {
  const contours: (readonly number[])[][] = [];
  let [x, y] = [0, 0];
  for (const [moves, values] of commands) {
    if (values.length === 0) continue;
    if (moves || contours.length === 0) contours.push([]);
    const [cx, cy, ex, ey] = values;
    const cubic = values.length === 4 && [
      (x + 2 * cx) / 3,
      (y + 2 * cy) / 3,
      (ex + 2 * cx) / 3,
      (ey + 2 * cy) / 3,
      ex,
      ey,
    ];
    contours[contours.length - 1].push(cubic || values);
    [x, y] = values.slice(-2);
  }
  return contours.filter((contour) => contour.length > 1);
}

export function transformOutline(outline: Outline, [a, b, c, d, e, f]: Matrix): Outline {
  const move = (value: number, i: number, values: readonly number[]): number =>
    i % 2 === 0 ? a * value + c * values[i + 1] + e : b * values[i - 1] + d * value + f;
  return outline.map((contour) => contour.map((segment) => segment.map(move)));
}

/** The bounds of all points, control points included. Nothing for a blank outline. */
export function boundsOf(outline: Outline): Bounds | undefined {
  if (outline.length === 0) return undefined;
  const box: [number, number, number, number] = [Infinity, Infinity, -Infinity, -Infinity];
  outline.flat(2).forEach((value, i) => {
    box[i % 2] = Math.min(box[i % 2], value);
    box[2 + (i % 2)] = Math.max(box[2 + (i % 2)], value);
  });
  return box;
}
