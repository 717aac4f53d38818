import { baselineOf, type Child, type Fragment, type Item } from '../fragment.js';
import { type Extent, resolve } from '../length.js';
import {
  type BreakRule,
  below,
  type Env,
  type Fit,
  type ForcedBreak,
  type IntrinsicWidths,
  type LayoutBox,
  type Placement,
  type Space,
} from '../protocol.js';
import { type Sequence, sample } from '../sequence.js';
import { worthRelaxing } from './keep.js';
import {
  type Cursor,
  collapse,
  excludeFloat,
  findSlot,
  gapBefore,
  PLAIN_PLACEMENT,
  position,
  type Slot,
} from './slot.js';

interface StackResume {
  readonly index: number;
  /** Where that child stopped, if it has begun. */
  readonly inner: unknown;
  /** A margin survives a forced break. */
  readonly forced: boolean;
}

export interface StackOptions {
  /** Nothing separates the outer children's margins from the stack's, so the parent collapses them all. */
  readonly open?: boolean;
  /** The distance between children, in place of their own spacing. A larger margin still counts. */
  readonly gap?: Extent;
  /** Places the children of an unsplit stack again, in a greater height. */
  readonly spread?: (placed: readonly { box: LayoutBox; child: Child }[], height: number) => Child[];
}

/** A child in its place, and the state after it. */
interface Placed {
  readonly index: number;
  readonly slot: Slot;
  readonly child: Child;
  readonly cursor: Cursor;
}

/** How many children decide a stack's intrinsic widths. */
const MEASURED_CHILDREN = 1000;

/** Boxes one below the other: the one routine for pages, containers, lists, cells and columns. */
export class Stack implements LayoutBox<StackResume> {
  readonly flowsAround = true;
  #head: Pick<LayoutBox, 'placement' | 'breakBefore'> | undefined;
  #widths: IntrinsicWidths | undefined;
  #revision: number | undefined;

  constructor(
    private readonly children: Sequence<LayoutBox>,
    private readonly options: StackOptions = {},
  ) {}

  get breakBefore(): BreakRule | undefined {
    return this.#first().breakBefore;
  }

  /** The first child's placement, which an open stack's wrapper takes into its own. */
  get leading(): Placement | undefined {
    const { placement } = this.#first();
    return placement?.float ? undefined : placement;
  }

  intrinsicWidths(env: Env): IntrinsicWidths {
    // Once the first children are freed, what they measured stands.
    if (this.#widths && (this.#revision === env.revision || this.children.start)) return this.#widths;
    let [min, max, floated] = [0, 0, 0];
    for (const child of sample(this.children, MEASURED_CHILDREN)) {
      const placement = child.placement ?? PLAIN_PLACEMENT;
      const { left, right } = placement.margin(0);
      const widths = child.intrinsicWidths(env);
      min = Math.max(min, widths.min + left + right);
      max = Math.max(max, floated + widths.max + left + right);
      floated = placement.float ? floated + widths.max + left + right : 0;
    }
    this.#widths = { min, max };
    this.#revision = env.revision;
    return this.#widths;
  }

  layout(space: Space, resume: StackResume | undefined, env: Env): Fit<StackResume> {
    if (!resume) this.#first();
    const placed: Placed[] = [];
    const start = resume?.index ?? 0;
    let cursor: Cursor = {
      y: 0,
      bottom: 0,
      margin: 0,
      spacing: 0,
      started: false,
      used: false,
      frame: space.frame,
      breakAfter: undefined,
    };

    for (let index = start, box = this.children.at(index); box; box = this.children.at(++index)) {
      const placement = box.placement ?? PLAIN_PLACEMENT;
      const inner = index === start ? resume?.inner : undefined;
      let marginTop = inner === undefined ? placement.margin(space.width).top : 0;

      const spaceBefore = this.#gap(space) ?? placement.spaceBefore;

      const forced = index > start && !space.sole && forcedBreak(cursor.breakAfter, box.breakBefore);
      if (forced) {
        const gap = gapBefore(cursor, spaceBefore, marginTop) - marginTop;
        return this.#split(placed, space, { index, inner: undefined, forced: true }, { ...forced, gap });
      }

      const vanishes = resume ? !resume.forced : this.options.open && index === 0 && !placement.float;
      if (!cursor.used && vanishes) marginTop = 0;
      const top = cursor.y + gapBefore(cursor, spaceBefore, marginTop);
      const attempt = (at: number, atTop: boolean): Slot =>
        findSlot(box, inner, at, below(space, 0, atTop, cursor.frame), env);

      const atTop = space.atTop && !cursor.used;
      let slot = attempt(top, atTop);
      if (slot.fit.kind === 'none' && atTop && top > 0) slot = attempt(0, true);
      if (slot.fit.kind === 'none') {
        const earlier = this.#breakEarlier(placed, box.breakBefore, space, env);
        if (earlier) return earlier;
        if (!space.atTop || !cursor.used) return slot.fit;
        // Keeps tie everything here to this child, so one of them has to give.
        if (worthRelaxing(space.height - top, space.height)) slot = attempt(top, true);
        if (slot.fit.kind === 'none')
          return this.#split(placed, space, { index, inner: undefined, forced: false });
      }

      const entry = this.#advance(index, slot, cursor, space);
      placed.push(entry);
      cursor = entry.cursor;
      if (slot.fit.kind === 'split') return this.#splitInside(placed, slot.fit, space);
    }

    const early = space.mustSplit && this.#breakEarlier(placed, 'avoid', space, env);
    if (early) return early;
    const { open, spread } = this.options;
    const bottom = open
      ? cursor.bottom
      : Math.max(cursor.bottom, Math.min(space.height, cursor.y + cursor.margin));
    let fragment = assemble(placed, space.width, bottom);
    if (spread && !resume)
      fragment = { ...fragment, stretch: stretcher(placed, space.width, bottom - cursor.bottom, spread) };
    return { kind: 'done', fragment, breakAfter: cursor.breakAfter, marginAfter: open ? cursor.margin : 0 };
  }

  #gap({ width }: Space): number | undefined {
    const { gap } = this.options;
    return gap === undefined ? undefined : resolve(gap, width);
  }

  /** A stream forgets its first child, and the parent asks about it at any time. */
  #first(): Pick<LayoutBox, 'placement' | 'breakBefore'> {
    if (!this.#head) {
      const child = this.children.at(0);
      this.#head = { placement: child?.placement, breakBefore: child?.breakBefore };
    }
    return this.#head;
  }

  #advance(index: number, slot: Slot, before: Cursor, space: Space): Placed {
    const { box, fit } = slot;
    const placement = box.placement ?? PLAIN_PLACEMENT;
    const margin = placement.margin(space.width);
    const child = position(slot, margin.bottom) as Child;
    const end = child.y + child.fragment.height;
    const bottom = Math.max(before.bottom, end);
    const done = fit.kind === 'done' ? fit : undefined;
    let cursor: Cursor;
    if (child.fragment.height === 0) {
      // What takes no room leaves margins and keeps as they were.
      const kept = before.breakAfter === 'avoid' ? 'avoid' : undefined;
      cursor = { ...before, breakAfter: done?.breakAfter ?? kept };
    } else if (placement.float && done) {
      const frame = excludeFloat(before.frame, placement.float, child, margin);
      cursor = { ...before, bottom, used: true, frame, breakAfter: done.breakAfter };
    } else {
      cursor = {
        y: end,
        bottom,
        margin: collapse(margin.bottom, done?.marginAfter ?? 0),
        spacing: this.#gap(space) ?? placement.spaceAfter,
        started: true,
        used: true,
        frame: before.frame,
        breakAfter: done?.breakAfter,
      };
    }
    return { index, slot, child, cursor };
  }

  /** The last legal break before what follows `placed`: between two children, or inside one that is kept with the next. */
  #breakEarlier(
    placed: readonly Placed[],
    next: BreakRule | undefined,
    space: Space,
    env: Env,
  ): Fit<StackResume> | undefined {
    let following = next;
    for (let count = placed.length; count > 0 && placed[count - 1].cursor.used; count--) {
      const { index, slot, cursor } = placed[count - 1];
      if (cursor.breakAfter !== 'avoid' && following !== 'avoid') {
        return this.#split(placed.slice(0, count), space, {
          index: index + 1,
          inner: undefined,
          forced: false,
        });
      }
      const fit = slot.box.layout({ ...slot.space, atTop: false, mustSplit: true }, slot.resume, env);
      if (fit.kind === 'split') {
        const child = position({ ...slot, fit }, 0) as Child;
        const bottom = Math.max(placed[count - 2]?.cursor.bottom ?? 0, child.y + child.fragment.height);
        return this.#splitInside(
          [...placed.slice(0, count - 1), { index, slot, child, cursor: { ...cursor, bottom } }],
          fit,
          space,
        );
      }
      const weightless = placed[count - 1].child.fragment.height === 0;
      following = weightless ? 'avoid' : slot.resume === undefined ? slot.box.breakBefore : undefined;
    }
    return undefined;
  }

  #splitInside(placed: readonly Placed[], fit: Fit & { kind: 'split' }, space: Space): Fit<StackResume> {
    const { index } = placed[placed.length - 1];
    return this.#split(placed, space, { index, inner: fit.resume, forced: false }, fit.forced);
  }

  #split(
    placed: readonly Placed[],
    space: Space,
    resume: StackResume,
    forced?: ForcedBreak,
  ): Fit<StackResume> {
    const { cursor } = placed[placed.length - 1];
    const consumed = cursor.used ? this.children.consumed?.(resume.index) : undefined;
    return {
      kind: 'split',
      fragment: assemble(placed, space.width, cursor.bottom, consumed),
      resume,
      forced,
    };
  }
}

/** The break that two neighbours force. The second has the last word, but a page break outranks a span's edge. */
export function forcedBreak(
  after: BreakRule | undefined,
  before: BreakRule | undefined,
): ForcedBreak | undefined {
  const first = after === 'avoid' ? undefined : after;
  const second = before === 'avoid' ? undefined : before;
  if (!first || !second) return first ?? second;
  if (second.to === 'span' && first.to !== 'columns') return { ...first, spanning: true };
  return { ...first, ...second };
}

function stretcher(
  placed: readonly Placed[],
  width: number,
  marginBelow: number,
  spread: NonNullable<StackOptions['spread']>,
): Fragment['stretch'] {
  return (height) => {
    const children = spread(
      placed.map(({ slot, child }) => ({ box: slot.box, child })),
      height - marginBelow,
    );
    return assemble(
      placed.map((entry, index) => ({ ...entry, child: children[index] })),
      width,
      height,
    );
  };
}

function assemble(placed: readonly Placed[], width: number, height: number, extra?: Item): Fragment {
  const items: Item[] = [];

  for (const { child } of placed) {
    // An empty box adds nothing to the height, so the spacing above it must not carry it outside.
    if (child.fragment.piece)
      items.push(child.y > height && child.fragment.height === 0 ? { ...child, y: height } : child);
    else if (child.fragment.items.length > 0) items.push(child);
  }
  if (extra) items.push(extra);
  const opening = placed.find(({ cursor }) => cursor.started);
  return { width, height, items, baseline: opening && baselineOf(opening.child) };
}
