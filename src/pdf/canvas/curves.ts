import type { Path } from './path.js';

export const FULL_TURN = 2 * Math.PI;
const QUARTER_TURN = Math.PI / 2;

/** Radii from the top left corner, clockwise. */
export type CornerRadii = readonly [number, number, number, number];

/** Continues `path`, which stands at angle `from` of an ellipse, by `sweep`. Angles are radians. */
export function sweepEllipse(
  path: Path,
  rx: number,
  ry: number,
  from: number,
  sweep: number,
  tilt = 0,
): void {
  // One cubic for each quarter turn stays within 0.03% of the radius.
  const count = Math.ceil(Math.abs(sweep) / QUARTER_TURN - 1e-9);
  const step = sweep / count;
  const handle = (4 / 3) * Math.tan(step / 4);
  const ux = rx * Math.cos(tilt);
  const uy = rx * Math.sin(tilt);
  const vx = -ry * Math.sin(tilt);
  const vy = ry * Math.cos(tilt);
  for (let i = 0; i < count; i++) {
    const cos0 = Math.cos(from + i * step);
    const sin0 = Math.sin(from + i * step);
    const cos1 = Math.cos(from + (i + 1) * step);
    const sin1 = Math.sin(from + (i + 1) * step);
    const x = path.x + ux * (cos1 - cos0) + vx * (sin1 - sin0);
    const y = path.y + uy * (cos1 - cos0) + vy * (sin1 - sin0);
    path.curveTo(
      path.x + handle * (vx * cos0 - ux * sin0),
      path.y + handle * (vy * cos0 - uy * sin0),
      x - handle * (vx * cos1 - ux * sin1),
      y - handle * (vy * cos1 - uy * sin1),
      x,
      y,
    );
  }
}

/** Continues `path` to (x, y) along an ellipse, with the meaning of SVG's `A` command. */
export function arcToPoint(
  path: Path,
  rx: number,
  ry: number,
  tilt: number,
  large: boolean,
  increasing: boolean,
  x: number,
  y: number,
): void {
  if (path.isEmpty || rx === 0 || ry === 0) {
    path.lineTo(x, y);
    return;
  }
  // The chord, in the space where the ellipse is a unit circle.
  const u = ((x - path.x) * Math.cos(tilt) + (y - path.y) * Math.sin(tilt)) / rx;
  const v = ((y - path.y) * Math.cos(tilt) - (x - path.x) * Math.sin(tilt)) / ry;
  const halfChord = Math.hypot(u, v) / 2;
  if (halfChord === 0) return;
  const growth = Math.max(1, halfChord);
  const small = 2 * Math.asin(halfChord / growth);
  const sweep = (large ? FULL_TURN - small : small) * (increasing ? 1 : -1);
  // Halfway along an arc, its tangent is parallel to the chord.
  const middle = Math.atan2(v, u) - Math.sign(sweep) * QUARTER_TURN;
  sweepEllipse(path, rx * growth, ry * growth, middle - sweep / 2, sweep, tilt);
}

/** Adds a rectangle of positive size. Radii that would overlap shrink together, as in CSS. */
export function roundedRect(
  path: Path,
  x: number,
  y: number,
  width: number,
  height: number,
  [topLeft, topRight, bottomRight, bottomLeft]: CornerRadii,
): void {
  const fit = Math.min(
    1,
    width / Math.max(topLeft + topRight, bottomLeft + bottomRight),
    height / Math.max(topLeft + bottomLeft, topRight + bottomRight),
  );
  path.moveTo(x + bottomLeft * fit, y);
  sideAndCorner(path, x + width - bottomRight * fit, y, bottomRight * fit, -1);
  sideAndCorner(path, x + width, y + height - topRight * fit, topRight * fit, 0);
  sideAndCorner(path, x + topLeft * fit, y + height, topLeft * fit, 1);
  sideAndCorner(path, x, y + bottomLeft * fit, bottomLeft * fit, 2);
  path.close();
}

function sideAndCorner(path: Path, x: number, y: number, radius: number, quarter: number): void {
  path.lineTo(x, y);
  if (radius > 0) sweepEllipse(path, radius, radius, quarter * QUARTER_TURN, QUARTER_TURN);
}
