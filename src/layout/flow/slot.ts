import { type Child, NO_SIDES, place, type Sides } from '../fragment.js';
import { Frame, rectangle, type Span } from '../frame.js';
import {
  type BreakRule,
  type Env,
  type Fit,
  fits,
  type LayoutBox,
  type Placement,
  refuse,
  type Space,
  TOLERANCE,
} from '../protocol.js';

export const PLAIN_PLACEMENT: Placement = {
  margin: () => NO_SIDES,
  spaceBefore: 0,
  spaceAfter: 0,
  align: 0,
  float: undefined,
  clear: undefined,
  sink: 0,
};

/** How far a stack has got in a region. */
export interface Cursor {
  /** The bottom of the last box in the flow. */
  readonly y: number;
  /** The bottom of the lowest box, floats included. */
  readonly bottom: number;
  /** The margin and the spacing that the last box leaves below it. */
  readonly margin: number;
  readonly spacing: number;
  /** Whether a box in the flow has taken up room. */
  readonly started: boolean;
  /** Whether anything has, so that a break here is progress. */
  readonly used: boolean;
  readonly frame: Frame | undefined;
  readonly breakAfter: BreakRule | undefined;
}

/** One attempt to lay a child out at a position. */
export interface Slot {
  readonly box: LayoutBox;
  readonly resume: unknown;
  readonly space: Space;
  readonly fit: Fit;
  /** The parent's frame, in which `x` and `y` lie. */
  readonly frame: Frame | undefined;
  readonly x: number;
  readonly y: number;
}

/** CSS's rule: the larger of two margins counts, and a negative one is taken off it. */
export function collapse(a: number, b: number): number {
  return Math.max(0, a, b) + Math.min(0, a, b);
}

/** The distance from the cursor to the top of the next box. */
export function gapBefore(cursor: Cursor, spaceBefore: number, marginTop: number): number {
  if (!cursor.started) return marginTop;
  const margins = collapse(cursor.margin, marginTop);
  return margins < 0 ? margins : Math.max(margins, cursor.spacing, spaceBefore);
}

/** Lays a child out at `top`, or as little below it as the frame allows. `space.frame` is the cursor's. */
export function findSlot(box: LayoutBox, resume: unknown, top: number, space: Space, env: Env): Slot {
  const { frame } = space;
  const placement = box.placement ?? PLAIN_PLACEMENT;
  const margin = placement.margin(space.width);
  const y = frame && placement.clear ? Math.max(top, frame.clearance(placement.clear)) : top;
  const whole = { left: 0, right: space.width };
  const attempt = (at: number, span: Span, bottom = space.height): Slot => {
    const x = span.left + margin.left;
    const inner: Space = {
      width: span.right - margin.right - x,
      height: Math.max(0, bottom - at),
      fullHeight: space.fullHeight,
      atTop: space.atTop,
      mustSplit: false,
      frame: box.flowsAround ? frame?.from(x, at) : undefined,
      sole: space.sole,
    };
    return {
      box,
      resume,
      space: inner,
      fit: box.layout(inner, resume, env),
      frame,
      x,
      y: Math.min(at, space.height),
    };
  };
  if (!frame || box.flowsAround || !frame.from(0, y)) return attempt(y, whole);

  const least = Math.min(space.width, box.intrinsicWidths(env).min + margin.left + margin.right);
  // Each step moves down, and the frame has only so many edges.
  for (
    let at: number | undefined = y;
    at !== undefined && fits(at, space.height);
    at = frame.nextChange(at)
  ) {
    // Each round is narrower than the last, or returns.
    for (
      let depth = TOLERANCE, span = widest(frame, at, depth, space);
      span && fits(least, span.right - span.left);
    ) {
      const slot = attempt(at, span);
      if (slot.fit.kind === 'none') {
        if (fits(space.width, span.right - span.left)) return slot;
        break;
      }
      depth = Math.max(depth, slot.fit.fragment.height);
      const free = widest(frame, at, depth, space);
      if (free && fits(free.left, span.left) && fits(span.right, free.right)) return slot;
      span = free;
    }
  }
  // In a shape that tapers, no width holds all the way down, so the box splits at the foot of a rectangle.
  const largest = space.atTop ? frame.largestRectangle(y, space.height, space.width, least) : undefined;
  if (largest) return attempt(largest.top, largest, largest.bottom);
  const why = refuse(
    () => 'a box beside a float or an edge of the frame',
    { width: least, height: 0 },
    { width: 0, height: space.height - y },
  );
  return { box, resume, space, fit: why, frame, x: 0, y };
}

function widest(frame: Frame, top: number, height: number, space: Space): Span | undefined {
  return frame.spans(top, top + height, space.width).sort((a, b) => b.right - b.left - (a.right - a.left))[0];
}

/** Where a slot's fragment goes: aligned in its width, and sunk if it is whole. */
export function position({ box, fit, space, frame, x, y }: Slot, marginBottom: number): Child | undefined {
  if (fit.kind === 'none') return undefined;
  const { align, sink } = box.placement ?? PLAIN_PLACEMENT;
  const { width, height } = fit.fragment;
  const sinks = sink > 0 && fit.kind === 'done' && Number.isFinite(space.fullHeight);
  const drop = sinks ? sink * Math.max(0, space.height - height - marginBottom) : 0;
  const left = x + align * Math.max(0, space.width - width);
  const blocked =
    drop > 0 &&
    frame
      ?.spans(y + drop, y + drop + height, left + width)
      .every((span) => !fits(span.left, left) || !fits(left + width, span.right));
  return place(fit.fragment, left, blocked ? y : y + drop);
}

/** The frame less a float and its margins. */
export function excludeFloat(
  frame: Frame | undefined,
  side: 'left' | 'right',
  { x, y, fragment }: Child,
  margin: Sides<number>,
): Frame {
  const width = margin.left + fragment.width + margin.right;
  const area = rectangle(
    x - margin.left,
    y - margin.top,
    width,
    margin.top + fragment.height + margin.bottom,
  );
  return (frame ?? Frame.OPEN).with(side, area);
}
