import { TOLERANCE } from './protocol.js';

export type Point = readonly [x: number, y: number];

/** A free stretch of a horizontal band. */
export interface Span {
  readonly left: number;
  readonly right: number;
}

interface Shape {
  readonly points: readonly Point[];
  readonly top: number;
  readonly bottom: number;
  /** Content stays inside an outline, and outside any other shape. */
  readonly kind: 'outline' | 'exclusion' | 'left' | 'right';
}

/** How far to move down in search of room beside a slanted edge. */
const SLANT_STEP = 2;
const SEARCH_STEPS = 16;

/** The free part of a region: a rectangle or polygon, less what is excluded. Immutable. */
export class Frame {
  static readonly OPEN = new Frame([], 0, 0);

  private constructor(
    private readonly shapes: readonly Shape[],
    private readonly x: number,
    private readonly y: number,
  ) {}

  /** This frame with one more shape. `left` and `right` are floats, which `clear` moves past. */
  with(kind: Shape['kind'], polygon: readonly Point[]): Frame {
    const points = polygon.map(([x, y]): Point => [x + this.x, y + this.y]);
    const heights = points.map(([, y]) => y);
    const shape = { kind, points, top: Math.min(...heights), bottom: Math.max(...heights) };
    return new Frame([...this.shapes, shape], this.x, this.y);
  }

  /** The frame as seen from another origin, or nothing if all below that is free. */
  from(x: number, y: number): Frame | undefined {
    const top = this.y + y;
    const shapes = this.shapes.filter((shape) => shape.kind === 'outline' || shape.bottom > top + TOLERANCE);
    return shapes.length > 0 ? new Frame(shapes, this.x + x, top) : undefined;
  }

  /** The stretches of 0 to `width` that are free all the way from `top` to `bottom`, left to right. */
  spans(top: number, bottom: number, width: number): Span[] {
    const from = this.y + top + TOLERANCE;
    const to = Math.max(from, this.y + bottom - TOLERANCE);
    let free: Span[] = [{ left: this.x, right: this.x + width }];
    for (const shape of this.shapes) {
      for (const blocked of blockedSpans(shape, from, to))
        free = free.flatMap((span) => subtract(span, blocked));
    }
    return free.map(({ left, right }) => ({ left: left - this.x, right: right - this.x }));
  }

  /** The next height below `y` at which there may be more room, or nothing if the frame changes no more. */
  nextChange(y: number): number | undefined {
    const from = this.y + y + TOLERANCE;
    let next = Number.POSITIVE_INFINITY;
    for (const { points } of this.shapes) {
      for (const [[x1, y1], [x2, y2]] of edges(points)) {
        if (y1 > from) next = Math.min(next, y1);
        if (x1 !== x2 && y1 > from !== y2 > from) next = Math.min(next, from + SLANT_STEP);
      }
    }
    return Number.isFinite(next) ? next - this.y : undefined;
  }

  /** The stretches of 0 to `height` in which the upright line at `x` is free. */
  freeHeights(x: number, height: number, width: number): { top: number; bottom: number }[] {
    const stretches: { top: number; bottom: number }[] = [];
    for (let top = 0; top < height; ) {
      const bottom = Math.min(height, this.nextChange(top) ?? height);
      const last = stretches.at(-1);
      if (this.spans(top, bottom, width).some(({ left, right }) => left < x && x < right)) {
        if (last?.bottom === top) last.bottom = bottom;
        else stretches.push({ top, bottom });
      }
      top = bottom;
    }
    return stretches;
  }

  /** Near enough the largest free rectangle between two heights that is at least `least` wide. */
  largestRectangle(
    from: number,
    to: number,
    width: number,
    least: number,
  ): (Span & { top: number; bottom: number }) | undefined {
    const step = (to - from) / SEARCH_STEPS;
    let best: (Span & { top: number; bottom: number; area: number }) | undefined;
    for (let start = 0; start < SEARCH_STEPS; start++) {
      for (let end = start + 1; end <= SEARCH_STEPS; end++) {
        const [top, bottom] = [from + start * step, from + end * step];
        for (const { left, right } of this.spans(top, bottom, width)) {
          const area = (right - left) * (bottom - top);
          if (right - left >= least && area > (best?.area ?? 0)) best = { left, right, top, bottom, area };
        }
      }
    }
    return best;
  }

  /** The height below all floats on a side. */
  clearance(side: 'left' | 'right' | 'both'): number {
    const floats = this.shapes.filter(
      ({ kind }) => kind === side || (side === 'both' && (kind === 'left' || kind === 'right')),
    );
    return floats.reduce((lowest, { bottom }) => Math.max(lowest, bottom - this.y), 0);
  }
}

export function rectangle(x: number, y: number, width: number, height: number): Point[] {
  return [
    [x, y],
    [x + width, y],
    [x + width, y + height],
    [x, y + height],
  ];
}

function edges(points: readonly Point[]): [Point, Point][] {
  return points.map((point, index) => [point, points[(index + 1) % points.length]]);
}

/** A vertical line through the band is blocked if it crosses an edge, or starts on the wrong side of the shape. */
function blockedSpans({ points, kind }: Shape, top: number, bottom: number): Span[] {
  const blocked: Span[] = [];
  const crossings = kind === 'outline' ? [Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY] : [];
  for (const [[x1, y1], [x2, y2]] of edges(points)) {
    if (Math.max(y1, y2) <= top || Math.min(y1, y2) >= bottom) continue;
    const xAt = (y: number): number => x1 + ((x2 - x1) * (y - y1)) / (y2 - y1);
    const clamp = (y: number): number => Math.min(bottom, Math.max(top, y));
    const [start, end] = y1 === y2 ? [x1, x2] : [xAt(clamp(y1)), xAt(clamp(y2))];
    blocked.push({ left: Math.min(start, end), right: Math.max(start, end) });
    if (y1 > top !== y2 > top) crossings.push(xAt(top));
  }
  crossings.sort((a, b) => a - b);
  for (let i = 0; i + 1 < crossings.length; i += 2)
    blocked.push({ left: crossings[i], right: crossings[i + 1] });
  return blocked;
}

function subtract(span: Span, blocked: Span): Span[] {
  if (blocked.right <= span.left || blocked.left >= span.right) return [span];
  const rest = [
    { left: span.left, right: blocked.left },
    { left: blocked.right, right: span.right },
  ];
  return rest.filter(({ left, right }) => right - left > TOLERANCE);
}
