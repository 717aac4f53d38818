import fc from 'fast-check';
import { expect, test } from 'vitest';
import { arcToPoint } from './curves.js';
import { Path } from './path.js';

/** Remembers the middle of each curve. */
class Traced extends Path {
  middles: number[][] = [];

  override curveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number) {
    this.middles.push([(this.x + 3 * x1 + 3 * x2 + x) / 8, (this.y + 3 * y1 + 3 * y2 + y) / 8]);
    super.curveTo(x1, y1, x2, y2, x, y);
  }
}

test('an arc between two points of an ellipse follows that ellipse, in the direction asked for', () => {
  const radius = fc.integer({ min: 1, max: 500 });
  const angle = (min: number, max: number) =>
    fc.integer({ min, max }).map((degrees) => (degrees * Math.PI) / 180);
  const arcs = fc.property(
    radius,
    radius,
    angle(0, 359),
    angle(0, 359),
    angle(1, 359),
    fc.boolean(),
    (rx, ry, tilt, from, size, increasing) => {
      const sweep = increasing ? size : -size;
      const pointAt = (share: number) => {
        const [u, v] = [rx * Math.cos(from + share * sweep), ry * Math.sin(from + share * sweep)];
        return [u * Math.cos(tilt) - v * Math.sin(tilt), u * Math.sin(tilt) + v * Math.cos(tilt)] as const;
      };
      const path = new Traced();
      path.moveTo(...pointAt(0));
      arcToPoint(path, rx, ry, tilt, size > Math.PI, increasing, ...pointAt(1));
      const near = (point: readonly number[]) => point.map((value) => expect.closeTo(value, 3));
      expect([path.x, path.y]).toEqual(near(pointAt(1)));
      expect(path.middles).toEqual(
        path.middles.map((_, index, all) => near(pointAt((index + 0.5) / all.length))),
      );
    },
  );
  fc.assert(arcs, { seed: 1, numRuns: 300 });
});

test('radii too small for the chord grow to a half ellipse', () => {
  const path = new Traced();
  path.moveTo(-10, 0);
  arcToPoint(path, 1, 1, 0, false, true, 10, 0);
  expect(path.middles.map(([x, y]) => [Math.round(x * 100), Math.round(y * 100)])).toEqual([
    [-707, -707],
    [707, -707],
  ]);
});
