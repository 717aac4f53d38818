import type { Matrix } from '../../pdf/canvas/matrix.js';
import { boundsOf, EMPTY_FRAGMENT, type Fragment, place, type Sides } from '../fragment.js';
import { type Extent, resolve } from '../length.js';
import { TALLEST_PAGE } from '../pages/furniture.js';
import {
  type BreakRule,
  type Env,
  type Fit,
  fits,
  type IntrinsicWidths,
  type LayoutBox,
  type Placement,
  refuse,
  type Space,
  soleSpace,
} from '../protocol.js';
import { layoutWhole } from './whole.js';

/** A box at a fixed place on the page that the flow has reached. It takes no room in the flow. */
export class AbsoluteBox implements LayoutBox {
  readonly flowsAround = true;

  constructor(
    private readonly content: LayoutBox,
    /** Distances from the page's edges. */
    private readonly offsets: Sides<Extent | undefined>,
    private readonly name: () => string,
  ) {}

  intrinsicWidths(): IntrinsicWidths {
    return { min: 0, max: 0 };
  }

  layout(_: Space, __: unknown, env: Env): Fit {
    const pageHeight = Math.min(env.page.height, TALLEST_PAGE);
    const [left, right] = [this.offsets.left, this.offsets.right].map(
      (side) => side && resolve(side, env.page.width),
    );
    const [top, bottom] = [this.offsets.top, this.offsets.bottom].map(
      (side) => side && resolve(side, pageHeight),
    );
    const room = {
      width: env.page.width - (left ?? 0) - (right ?? 0),
      height: pageHeight - (top ?? 0) - (bottom ?? 0),
    };
    let { fragment } = layoutWhole(this.content, room, 'error', this.name, env);
    if (top !== undefined && bottom !== undefined && env.page.height <= TALLEST_PAGE)
      fragment = fragment.stretch?.(room.height) ?? fragment;
    const align =
      left === undefined && right !== undefined
        ? 1
        : right === undefined
          ? 0
          : (this.content.placement?.align ?? 0);
    const x = (left ?? 0) + align * (room.width - fragment.width);
    const fromBottom = top === undefined && bottom !== undefined;
    const child = place(fragment, x, fromBottom ? -bottom - fragment.height : (top ?? 0));
    return {
      kind: 'done',
      fragment: { ...EMPTY_FRAGMENT, items: [child], effects: { onPage: fromBottom ? 'bottom' : 'top' } },
    };
  }
}

/** A box turned clockwise. It takes the room of its upright bounds, so it overlaps nothing, and it never splits. */
export class RotatedBox implements LayoutBox {
  readonly #turn: Matrix;

  constructor(
    private readonly content: LayoutBox,
    degrees: number,
    private readonly name: () => string,
  ) {
    const [cos, sin] = [Math.cos, Math.sin].map(
      (of) => Math.round(of((degrees * Math.PI) / 180) * 1e9) / 1e9,
    );
    this.#turn = [cos, sin, -sin, cos, 0, 0];
  }

  get placement(): Placement | undefined {
    return this.content.placement;
  }

  get breakBefore(): BreakRule | undefined {
    return this.content.breakBefore;
  }

  intrinsicWidths(env: Env): IntrinsicWidths {
    const fit = this.content.layout(
      soleSpace(this.content.intrinsicWidths(env).max, TALLEST_PAGE),
      undefined,
      env,
    );
    const { width } = fit.kind === 'none' ? fit.why.needed : this.#turned(fit.fragment);
    return { min: width, max: width };
  }

  layout(space: Space, _: unknown, env: Env): Fit {
    const [cos, sin] = this.#turn.map(Math.abs);
    // The longest line whose turned length still fits an empty region.
    const length = Math.min(
      space.width / cos,
      (space.atTop ? space.height : space.fullHeight) / sin,
      TALLEST_PAGE,
    );
    let bounds = { width: space.width, height: space.height };
    for (const share of [1, 0.8, 0.6, 0.4]) {
      const fit = this.content.layout(soleSpace(length * share, TALLEST_PAGE), undefined, env);
      if (fit.kind !== 'done')
        return share === 1 && fit.kind === 'none' ? fit : refuse(this.name, bounds, space);
      const fragment = this.#turned(fit.fragment);
      if (share === 1) bounds = fragment;
      if (fits(fragment.width, space.width) && fits(fragment.height, space.height))
        return { kind: 'done', fragment, breakAfter: fit.breakAfter };
      if (!space.atTop && fits(fragment.width, space.width) && fits(fragment.height, space.fullHeight)) break;
    }
    return refuse(this.name, bounds, space);
  }

  #turned(fragment: Fragment): Fragment {
    const [a, b, c, d] = this.#turn;
    const { x, y, width, height } = boundsOf(
      { x: 0, y: 0, width: fragment.width, height: fragment.height },
      this.#turn,
    );
    return {
      width,
      height,
      items: [place(fragment, 0, 0)],
      baseline: undefined,
      effects: { transform: [a, b, c, d, -x, -y] },
    };
  }
}
