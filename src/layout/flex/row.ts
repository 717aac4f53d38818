import { NOT_STARTED, type Progress, sideBySide } from '../flow/side-by-side.js';
import { PLAIN_PLACEMENT } from '../flow/slot.js';
import { forcedBreak } from '../flow/stack.js';
import { sum } from '../flow/tracks.js';
import { baselineOf, type Child, type Fragment, type Item, place, type Sides } from '../fragment.js';
import { resolve } from '../length.js';
import {
  type BreakRule,
  type Env,
  type Fit,
  type ForcedBreak,
  fits,
  type IntrinsicWidths,
  innerSpace,
  type LayoutBox,
  type Refusal,
  type Space,
} from '../protocol.js';
import { type Sequence, sample } from '../sequence.js';
import { crossShare, type FlexItem, type FlexSettings, outerSize } from './model.js';
import { type AxisItem, solveLine } from './solve.js';

interface FlexResume {
  readonly index: number;
  /** For a line that has begun: it keeps its members, whatever the next region's width. */
  readonly open: readonly Progress[] | undefined;
}

interface Member extends AxisItem {
  readonly item: FlexItem;
  readonly margin: Sides<number>;
  readonly progress: Progress;
}

interface Line {
  /** The members in their places, when the line starts at `top` and is taller by `extra`. */
  readonly arrange: (top: number, extra: number) => Child[];
  readonly height: number;
  /** Absent when every member is finished. */
  readonly open: readonly Progress[] | undefined;
  readonly forced: ForcedBreak | undefined;
}

const MEASURED_ITEMS = 1000;

/** A flex box whose main axis is horizontal. It breaks between lines, and inside a line as a table row does. */
export class FlexRow implements LayoutBox<FlexResume> {
  #widths: IntrinsicWidths | undefined;

  constructor(
    private readonly items: Sequence<FlexItem>,
    private readonly settings: FlexSettings,
  ) {}

  intrinsicWidths(env: Env): IntrinsicWidths {
    if (this.#widths) return this.#widths;
    const members = [...sample(this.items, MEASURED_ITEMS)].map((item) => member(item, NOT_STARTED, 0, env));
    const gaps = resolve(this.settings.columnGap, 0) * Math.max(0, members.length - 1);
    const outer = members.map(({ item, basis, before, after }) => {
      const { min, max } = item.box.intrinsicWidths(env);
      return { min: before + min + after, max: before + Math.max(max, basis) + after };
    });
    const least = outer.map(({ min }) => min);
    this.#widths = {
      min: this.settings.wrap ? Math.max(0, ...least) : sum(least) + gaps,
      max: sum(outer.map(({ max }) => max)) + gaps,
    };
    return this.#widths;
  }

  layout(space: Space, resume: FlexResume | undefined, env: Env): Fit<FlexResume> {
    const lines: Line[] = [];
    const tops: number[] = [];
    let [index, height] = [resume?.index ?? 0, 0];
    const atHeight = (tall: number, consumed?: Item): Fragment => {
      const extra = (tall - height) / lines.length;
      const children = lines.flatMap((line, at) => line.arrange(tops[at] + at * extra, extra));
      const items = consumed ? [...children, consumed] : children;
      return { width: space.width, height: tall, items, baseline: children[0] && baselineOf(children[0]) };
    };
    const split = (next: FlexResume, forced?: ForcedBreak): Fit<FlexResume> => ({
      kind: 'split',
      fragment: atHeight(height, this.items.consumed?.(next.index)),
      resume: next,
      forced,
    });
    let previous: FlexItem | undefined;
    let breakAfter: BreakRule | undefined;
    for (let item = this.items.at(index); item; item = this.items.at(index)) {
      const first = lines.length === 0;
      if (item.isBreak && !this.items.at(index + 1)) {
        breakAfter = item.box.breakBefore;
        break;
      }
      const forced = previous && !space.sole && breakBetween(previous, item);
      if (forced) return split({ index, open: undefined }, forced);
      if (item.isBreak) {
        index++;
        continue;
      }
      const members = this.#collect(index, first ? resume?.open : undefined, space.width, env);
      const top = first ? 0 : height + resolve(this.settings.rowGap, space.width);
      const rest = { ...space, height: space.height - top, atTop: space.atTop && first, mustSplit: false };
      const line = this.#layoutLine(members, rest, env);
      if (!('arrange' in line))
        return first ? { kind: 'none', why: line } : split({ index, open: undefined });
      const isLast = space.mustSplit && !line.open && !this.items.at(index + members.length);
      if (isLast && !first) return split({ index, open: undefined });
      lines.push(line);
      tops.push(top);
      height = top + line.height;
      if (line.open) return split({ index, open: line.open }, line.forced);
      index += members.length;
      previous = members[members.length - 1].item;
      breakAfter = previous.breakAfter;
    }
    return {
      kind: 'done',
      fragment: { ...atHeight(height), stretch: resume ? undefined : atHeight },
      breakAfter,
    };
  }

  #collect(start: number, open: readonly Progress[] | undefined, width: number, env: Env): Member[] {
    const members: Member[] = [];
    const gap = resolve(this.settings.columnGap, width);
    let used = -gap;
    for (
      let item = this.items.at(start);
      item && members.length !== open?.length;
      item = this.items.at(start + members.length)
    ) {
      if (!open && members.length > 0 && breakBetween(members[members.length - 1].item, item)) break;
      const next = member(item, open?.[members.length] ?? NOT_STARTED, width, env);
      used += gap + outerSize(next);
      if (this.settings.wrap && !open && members.length > 0 && !fits(used, width)) break;
      members.push(next);
    }
    return members;
  }

  #layoutLine(members: readonly Member[], space: Space, env: Env): Line | Refusal {
    const { justify, reverse } = this.settings;
    const gap = resolve(this.settings.columnGap, space.width);
    const axisItems = reverse
      ? members.map((one) => ({ ...one, before: one.after, after: one.before }))
      : members;
    const solved = solveLine(axisItems, { size: space.width, gap, justify });
    const flows = members.map((one, index) => ({ ...one, ...solved[index] }));
    const above = ({ margin, progress }: Member): number => (progress === NOT_STARTED ? margin.top : 0);
    const spaceOf = (flow: (typeof flows)[number]): Space =>
      innerSpace(space, flow.size, above(flow) + flow.margin.bottom);
    const advances = sideBySide(flows, ({ item }) => item.box, spaceOf, env);
    if (!Array.isArray(advances)) return advances;

    const whole =
      advances.every(({ progress }) => progress.finished) &&
      members.every(({ progress }) => progress === NOT_STARTED);
    const ascents = flows.map((flow, index) => {
      const { fragment } = advances[index];
      return whole && fragment && flow.item.align === 'baseline'
        ? above(flow) + (fragment.baseline ?? fragment.height)
        : undefined;
    });
    const baseline = Math.max(0, ...ascents.map((ascent) => ascent ?? 0));
    const drops = ascents.map((ascent) => baseline - (ascent ?? baseline));
    const outer = flows.map((flow, index) => {
      const { fragment } = advances[index];
      return fragment ? drops[index] + above(flow) + fragment.height + flow.margin.bottom : 0;
    });
    const height = Math.max(0, ...outer);
    if (!fits(height, space.height))
      return { box: () => 'a flex line', needed: { width: space.width, height }, available: space };

    const arrange = (top: number, extra: number): Child[] =>
      flows.flatMap((flow, index) => {
        let { fragment } = advances[index];
        if (!fragment) return [];
        const spare = height + extra - outer[index];
        if (flow.item.align === 'stretch' && spare > 0)
          fragment = fragment.stretch?.(fragment.height + spare) ?? fragment;
        const x = reverse ? space.width - flow.offset - flow.size : flow.offset;
        return [
          place(
            fragment,
            x,
            top + drops[index] + above(flow) + (whole ? crossShare(flow.item.align) * spare : 0),
          ),
        ];
      });
    const open = advances.every(({ progress }) => progress.finished)
      ? undefined
      : advances.map(({ progress }) => progress);
    return { arrange, height, open, forced: advances.find(({ forced }) => forced)?.forced };
  }
}

/** A forced break ends the line, as well as the page. */
function breakBetween(before: FlexItem, after: FlexItem): ForcedBreak | undefined {
  return forcedBreak(before.breakAfter, after.box.breakBefore);
}

function member(item: FlexItem, progress: Progress, width: number, env: Env): Member {
  const margin = (item.box.placement ?? PLAIN_PLACEMENT).margin(width);
  const content = item.box.intrinsicWidths(env);
  const basis = item.basis === undefined ? content.max : resolve(item.basis, width);
  // As in CSS, an item shrinks no further than its longest word, unless it asked to be narrower than that.
  const max = item.maxWidth === undefined ? undefined : resolve(item.maxWidth, width);
  const natural = Math.min(content.min, basis > 0 ? basis : content.min, max ?? content.min);
  const min = Math.max(natural, resolve(item.minWidth ?? 0, width));
  return {
    item,
    margin,
    progress,
    basis,
    min,
    max: max === undefined ? undefined : Math.max(min, max),
    grow: item.grow,
    shrink: item.shrink,
    auto: item.auto,
    before: margin.left,
    after: margin.right,
  };
}
