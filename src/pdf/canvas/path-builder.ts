import { badArgument } from '../objects/misuse.js';
import { badNumber, inRange, notFinite } from './checks.js';
import { arcToPoint, type CornerRadii, FULL_TURN, roundedRect, sweepEllipse } from './curves.js';
import { radians } from './matrix.js';
import type { Path } from './path.js';

/** A position in the canvas's current coordinates. */
export type Point = readonly [x: number, y: number];

/** The methods of a canvas that build a path. Nothing shows until the path is filled or stroked. */
export abstract class PathBuilder {
  /** The path so far, in the current coordinates. @internal */
  protected abstract currentPath(): Path;

  /** Starts a new subpath. */
  moveTo(x: number, y: number): this {
    if (!Number.isFinite(x + y)) throw notFinite('canvas.moveTo', { x, y });
    this.currentPath().moveTo(x, y);
    return this;
  }

  /** A straight line from the current point. */
  lineTo(x: number, y: number): this {
    if (!Number.isFinite(x + y)) throw notFinite('canvas.lineTo', { x, y });
    this.currentPath().lineTo(x, y);
    return this;
  }

  /** A cubic Bézier curve: two control points, and then its end. */
  curveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): this {
    if (!Number.isFinite(x1 + y1 + x2 + y2 + x + y))
      throw notFinite('canvas.curveTo', { x1, y1, x2, y2, x, y });
    this.currentPath().curveTo(x1, y1, x2, y2, x, y);
    return this;
  }

  /** A quadratic Bézier curve: its control point, and then its end. */
  quadraticCurveTo(x1: number, y1: number, x: number, y: number): this {
    if (!Number.isFinite(x1 + y1 + x + y)) throw notFinite('canvas.quadraticCurveTo', { x1, y1, x, y });
    const path = this.currentPath();
    if (path.isEmpty) path.moveTo(x1, y1);
    path.curveTo((path.x + 2 * x1) / 3, (path.y + 2 * y1) / 3, (x + 2 * x1) / 3, (y + 2 * y1) / 3, x, y);
    return this;
  }

  /**
   * Part of a circle around (x, y), joined to the current point by a line. Angles are degrees from the
   * x axis; the arc runs anticlockwise when `end` is the greater, and clockwise otherwise.
   */
  arc(x: number, y: number, radius: number, start: number, end: number): this {
    if (!Number.isFinite(x + y + start + end)) throw notFinite('canvas.arc', { x, y, start, end });
    inRange('canvas.arc', 'radius', radius, 0);
    const path = this.currentPath();
    const from = radians(start);
    path.lineTo(x + radius * Math.cos(from), y + radius * Math.sin(from));
    sweepEllipse(path, radius, radius, from, radians(Math.max(-360, Math.min(360, end - start))));
    return this;
  }

  /** An elliptical arc to (x, y), as SVG's `A` command. `sweep` picks the anticlockwise one. */
  arcTo(
    rx: number,
    ry: number,
    rotation: number,
    largeArc: boolean,
    sweep: boolean,
    x: number,
    y: number,
  ): this {
    if (!Number.isFinite(rx + ry + rotation + x + y))
      throw notFinite('canvas.arcTo', { rx, ry, rotation, x, y });
    arcToPoint(this.currentPath(), Math.abs(rx), Math.abs(ry), radians(rotation), largeArc, sweep, x, y);
    return this;
  }

  /** A straight line back to the start of the subpath. */
  closePath(): this {
    this.currentPath().close();
    return this;
  }

  /** A subpath of one straight line. */
  line(x1: number, y1: number, x2: number, y2: number): this {
    if (!Number.isFinite(x1 + y1 + x2 + y2)) throw notFinite('canvas.line', { x1, y1, x2, y2 });
    const path = this.currentPath();
    path.moveTo(x1, y1);
    path.lineTo(x2, y2);
    return this;
  }

  /** An open subpath through `points`. */
  polyline(points: readonly Point[]): this {
    return this.#through('canvas.polyline', points);
  }

  /** A closed subpath through `points`. */
  polygon(points: readonly Point[]): this {
    this.#through('canvas.polygon', points);
    return points.length > 0 ? this.closePath() : this;
  }

  /** A rectangle from its bottom left corner. `radius` is one for all corners, or four from the top left, clockwise. */
  rect(x: number, y: number, width: number, height: number, radius: number | CornerRadii = 0): this {
    if (!Number.isFinite(x + y + width + height)) throw notFinite('canvas.rect', { x, y, width, height });
    const radii = radius === 0 ? undefined : cornerRadii(radius);
    const path = this.currentPath();
    if (radii && width !== 0 && height !== 0) {
      roundedRect(
        path,
        Math.min(x, x + width),
        Math.min(y, y + height),
        Math.abs(width),
        Math.abs(height),
        radii,
      );
    } else {
      path.rect(x, y, width, height);
    }
    return this;
  }

  /** A circle around (x, y). */
  circle(x: number, y: number, radius: number): this {
    if (!Number.isFinite(x + y)) throw notFinite('canvas.circle', { x, y });
    return this.ellipse(x, y, inRange('canvas.circle', 'radius', radius, 0), radius);
  }

  /** An ellipse around (x, y). */
  ellipse(x: number, y: number, rx: number, ry: number): this {
    if (!Number.isFinite(x + y)) throw notFinite('canvas.ellipse', { x, y });
    inRange('canvas.ellipse', 'rx', rx, 0);
    inRange('canvas.ellipse', 'ry', ry, 0);
    const path = this.currentPath();
    path.moveTo(x + rx, y);
    sweepEllipse(path, rx, ry, 0, FULL_TURN);
    path.close();
    return this;
  }

  #through(method: string, points: readonly Point[]): this {
    if (!Array.isArray(points)) throw badArgument(`${method}()`, points, 'an array of [x, y] pairs');
    const path = this.currentPath();
    for (let i = 0; i < points.length; i++) {
      const point = points[i];
      if (!Number.isFinite(point?.[0] + point?.[1])) {
        throw badNumber(method, `point ${i + 1}`, point, 'two finite numbers: [x, y]');
      }
      if (i === 0) path.moveTo(point[0], point[1]);
      else path.lineTo(point[0], point[1]);
    }
    return this;
  }
}

/** `undefined` when no corner is round. */
function cornerRadii(radius: number | CornerRadii): CornerRadii | undefined {
  const radii: CornerRadii = typeof radius === 'object' ? radius : [radius, radius, radius, radius];
  if (radii?.length !== 4) throw badNumber('canvas.rect', 'radius', radius, 'one radius, or four');
  for (const each of radii) inRange('canvas.rect', 'radius', each, 0);
  return radii.some((each) => each > 0) ? radii : undefined;
}
