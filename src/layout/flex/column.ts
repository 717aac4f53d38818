import { PLAIN_PLACEMENT } from '../flow/slot.js';
import type { StackOptions } from '../flow/stack.js';
import { sum } from '../flow/tracks.js';
import { baselineOf, type Child, type Fragment, place, type Sides } from '../fragment.js';
import { resolve } from '../length.js';
import {
  type Env,
  type Fit,
  fits,
  type IntrinsicWidths,
  type LayoutBox,
  refuse,
  type Space,
  soleSpace,
} from '../protocol.js';
import { type Sequence, sample } from '../sequence.js';
import { crossShare, type FlexItem, type FlexSettings, type Justification, outerSize } from './model.js';
import { type AxisItem, solveLine } from './solve.js';

interface Member extends AxisItem {
  readonly item: FlexItem;
  readonly margin: Sides<number>;
  readonly fragment: Fragment;
}

/** A flex column of fixed height, which therefore never splits. With no height to share out, a column is a stack. */
export class FlexColumn implements LayoutBox {
  constructor(
    private readonly items: Sequence<FlexItem>,
    private readonly settings: FlexSettings,
  ) {}

  intrinsicWidths(env: Env): IntrinsicWidths {
    const widths = this.#all().map(({ box }) => box.intrinsicWidths(env));
    return {
      min: Math.max(0, ...widths.map(({ min }) => min)),
      max: Math.max(0, ...widths.map(({ max }) => max)),
    };
  }

  layout(space: Space, _: unknown, env: Env): Fit {
    const { wrap, reverse, justify } = this.settings;
    const [rowGap, columnGap] = [this.settings.rowGap, this.settings.columnGap].map((gap) =>
      resolve(gap, space.width),
    );
    const tooSmall = (width: number, height: number): Fit =>
      refuse(() => 'a flex column', { width, height }, space);
    const lines: Member[][] = [];
    let used = 0;
    for (const item of this.#all()) {
      const margin = (item.box.placement ?? PLAIN_PLACEMENT).margin(space.width);
      const room = space.width - margin.left - margin.right;
      const width =
        item.align === 'stretch' && !wrap ? room : Math.min(room, item.box.intrinsicWidths(env).max);
      const fit = item.box.layout(soleSpace(width, space.height), undefined, env);
      if (fit.kind !== 'done') return fit.kind === 'none' ? fit : tooSmall(width, space.height + 1);
      const { fragment } = fit;
      const basis = item.basis === undefined ? fragment.height : resolve(item.basis, space.height);
      const [before, after] = reverse ? [margin.bottom, margin.top] : [margin.top, margin.bottom];
      const member = {
        item,
        margin,
        fragment,
        basis,
        min: fragment.height,
        grow: item.grow,
        shrink: item.shrink,
        auto: item.auto,
        before,
        after,
      };
      used += rowGap + outerSize(member);
      if (lines.length === 0 || (wrap && !fits(used, space.height))) {
        lines.push([]);
        used = outerSize(member);
      }
      lines[lines.length - 1].push(member);
    }

    const outerWidth = ({ fragment, margin }: Member): number => margin.left + fragment.width + margin.right;
    const widths = lines.map((line) => Math.max(...line.map(outerWidth)));
    const width = sum(widths) + columnGap * (lines.length - 1);
    const least = (line: Member[]): number =>
      sum(line.map(({ before, min, after }) => before + min + after + rowGap)) - rowGap;
    const height = Math.max(0, ...lines.map(least));
    if (!fits(width, space.width) || !fits(height, space.height)) return tooSmall(width, height);

    const items: Child[] = [];
    let x = 0;
    lines.forEach((line, at) => {
      const lineWidth = widths[at] + (space.width - width) / lines.length;
      solveLine(line, { size: space.height, gap: rowGap, justify }).forEach(({ offset, size }, index) => {
        const { item, margin, fragment } = line[index];
        const left = x + margin.left + crossShare(item.align) * (lineWidth - outerWidth(line[index]));
        items.push(
          place(fragment.stretch?.(size) ?? fragment, left, reverse ? space.height - offset - size : offset),
        );
      });
      x += lineWidth + columnGap;
    });
    return {
      kind: 'done',
      fragment: {
        width: space.width,
        height: space.height,
        items,
        baseline: items[0] && baselineOf(items[0]),
      },
    };
  }

  #all(): FlexItem[] {
    return [...sample(this.items, Number.POSITIVE_INFINITY)];
  }
}

/** How a column that was laid out as a stack shares out the height that `minHeight` or a flex line adds. */
export function spreadColumn(
  items: WeakMap<LayoutBox, FlexItem>,
  justify: Justification,
): NonNullable<StackOptions['spread']> {
  return (placed, size) => {
    const inFlow = placed.filter(({ box, child }) => child.fragment.height > 0 || items.get(box)?.grow);
    let end = 0;
    const members = inFlow.map(({ box, child: { y, fragment } }): AxisItem => {
      const { grow, auto } = items.get(box) as FlexItem;
      const before = y - end;
      end = y + fragment.height;
      return { basis: fragment.height, min: fragment.height, grow, shrink: 0, before, after: 0, auto };
    });
    const moves = justify !== 'start' || members.some(({ grow, auto }) => grow > 0 || auto.includes(true));
    const solved = moves ? solveLine(members, { size, gap: 0, justify }) : [];
    const slots = new Map(inFlow.map((entry, index) => [entry, solved[index]]));
    return placed.map((entry) => {
      const { fragment, x } = entry.child;
      const slot = slots.get(entry);
      if (!slot) return entry.child;
      const grows = !fits(slot.size, fragment.height);
      return place((grows && fragment.stretch?.(slot.size)) || fragment, x, slot.offset);
    });
  };
}
