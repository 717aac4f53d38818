import type { Yoga } from 'yoga-layout/load';
import { messageOf, QuoinError } from '../../pdf/base/errors.js';
import { Lazy } from '../../pdf/base/pending.js';
import { sum } from '../flow/tracks.js';
import { JUSTIFICATIONS, type Justification } from './model.js';

/** A child along the main axis. Sizes leave out the margins. */
export interface AxisItem {
  readonly basis: number;
  readonly min: number;
  readonly max?: number;
  readonly grow: number;
  readonly shrink: number;
  readonly before: number;
  readonly after: number;
  /** Whether the margin before, and the one after, takes a share of the spare room. */
  readonly auto: readonly [boolean, boolean];
}

interface Axis {
  readonly size: number;
  readonly gap: number;
  readonly justify: Justification;
}

interface Solved {
  readonly offset: number;
  readonly size: number;
}

const engine = new Lazy(async (): Promise<Yoga> => {
  try {
    return await (await import('yoga-layout/load')).loadYoga();
  } catch (cause) {
    const hint = 'Allow WebAssembly, or use columns or a table in place of flex.';
    throw new QuoinError(
      'no-wasm',
      `flex needs WebAssembly, which could not be loaded: ${messageOf(cause)}`,
      hint,
      { cause },
    );
  }
});

/** Sizes and offsets on one flex line. */
export function solveLine(items: readonly AxisItem[], axis: Axis): Solved[] {
  // Yoga would grow an item from its minimum, where CSS grows it from its basis and only then clamps it.
  // So an item that comes out too small, or else too large, is frozen at its limit. Each round freezes one, or is the last.
  for (let flexing = items; ; ) {
    const solved = distribute(flexing, axis);
    let limits = flexing.map(({ basis, min, grow, shrink }, index) =>
      grow + shrink + Math.abs(basis - min) > 0 && solved[index].size < min ? min : undefined,
    );
    if (limits.every((limit) => limit === undefined))
      limits = flexing.map(({ max }, index) =>
        max !== undefined && solved[index].size > max ? max : undefined,
      );
    if (limits.every((limit) => limit === undefined)) return contain(solved, items, axis);
    flexing = flexing.map((item, index) => {
      const limit = limits[index];
      return limit === undefined
        ? item
        : { ...item, basis: limit, min: limit, max: undefined, grow: 0, shrink: 0 };
    });
  }
}

/** Yoga solves only this: it is never the root, and never paginates. */
function distribute(items: readonly AxisItem[], axis: Axis): Solved[] {
  const yoga = engine.get();
  const config = yoga.Config.create();
  config.setPointScaleFactor(0);
  const line = yoga.Node.create(config);
  try {
    line.setFlexDirection(yoga.FLEX_DIRECTION_ROW);
    line.setWidth(axis.size);
    line.setGap(yoga.GUTTER_COLUMN, axis.gap);
    // Yoga numbers its justifications in this order.
    line.setJustifyContent(JUSTIFICATIONS.indexOf(axis.justify));
    const nodes = items.map((item, index) => {
      const node = yoga.Node.create(config);
      node.setFlexBasis(item.basis);
      node.setFlexGrow(item.grow);
      node.setFlexShrink(item.shrink);
      node.setMargin(yoga.EDGE_LEFT, item.auto[0] ? 'auto' : item.before);
      node.setMargin(yoga.EDGE_RIGHT, item.auto[1] ? 'auto' : item.after);
      line.insertChild(node, index);
      return node;
    });
    line.calculateLayout(axis.size, undefined);
    return nodes.map((node) => ({ offset: node.getComputedLeft(), size: node.getComputedWidth() }));
  } finally {
    line.freeRecursive();
    config.free();
  }
}

/** Yoga works in single precision, which is less than layout's tolerance on a wide page. */
const PRECISION = 0.0005;

/** CSS lets a line overflow. A page cannot scroll, so such a line is squeezed, first to its minimums and then past them. */
function contain(solved: readonly Solved[], items: readonly AxisItem[], { size, gap }: Axis): Solved[] {
  const room = size - gap * (items.length - 1) - sum(items.map(({ before, after }) => before + after));
  const total = sum(solved.map((item) => item.size));
  if (total <= room + PRECISION)
    return solved.map((item) => ({ offset: item.offset, size: item.size + PRECISION }));
  const least = sum(items.map(({ min }) => min));
  let offset = 0;
  return items.map(({ min, before, after }, index) => {
    const squeezed =
      least >= room
        ? (min * Math.max(0, room)) / (least || 1)
        : min + ((solved[index].size - min) * (room - least)) / (total - least);
    const placed = { offset: offset + before, size: squeezed };
    offset += before + squeezed + after + gap;
    return placed;
  });
}
