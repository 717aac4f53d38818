import { solveTracks, sum, type Track } from '../flow/tracks.js';
import { baselineOf, type Child, type Fragment, type Item, place } from '../fragment.js';
import { type Extent, resolve } from '../length.js';
import {
  type BreakRule,
  type Env,
  type Fit,
  fits,
  type IntrinsicWidths,
  type LayoutBox,
  type Refusal,
  refuse,
  type Space,
} from '../protocol.js';
import { type Border, ruleGraphic } from './border.js';

interface ColumnsOptions {
  readonly tracks: readonly Track[];
  readonly gap: Extent;
  readonly balance: boolean;
  readonly rule: Border | undefined;
  readonly rtl: boolean;
}

interface ColumnsResume {
  readonly inner: unknown;
  /** Whether the content goes on with a box that spans the columns. */
  readonly spanning: boolean;
}

const BALANCE_ROUNDS = 12;
const BALANCE_PRECISION = 0.5;

/** Newspaper columns. A region holds bands: a set of columns, then a spanning box, and so on. */
export class Columns implements LayoutBox<ColumnsResume> {
  readonly flowsAround = true;
  /** Nested columns are asked the same thing by every round of the outer bisection. */
  #whole:
    | { width: number; fullHeight: number; revision?: number; fit: Fit<ColumnsResume> & { kind: 'done' } }
    | undefined;

  constructor(
    private readonly content: LayoutBox,
    private readonly options: ColumnsOptions,
  ) {}

  get breakBefore(): BreakRule | undefined {
    const rule = this.content.breakBefore;
    return leadsTo(rule, 'span') || leadsTo(rule, 'column') ? undefined : rule;
  }

  intrinsicWidths(env: Env): IntrinsicWidths {
    const { min, max } = this.content.intrinsicWidths(env);
    const count = this.options.tracks.length;
    const gaps = resolve(this.options.gap, 0) * (count - 1);
    return { min: min * count + gaps, max: max * count + gaps };
  }

  layout(space: Space, resume: ColumnsResume | undefined, env: Env): Fit<ColumnsResume> {
    const reusable = !resume && !space.atTop && !space.mustSplit && !space.frame && this.options.balance;
    const known = reusable ? this.#whole : undefined;
    if (
      known?.width === space.width &&
      known.fullHeight === space.fullHeight &&
      known.revision === env.revision &&
      fits(known.fit.fragment.height, space.height)
    ) {
      return known.fit;
    }
    const fit = this.#layoutBands(space, resume, env);
    if (reusable && fit.kind === 'done')
      this.#whole = { width: space.width, fullHeight: space.fullHeight, revision: env.revision, fit };
    return fit;
  }

  #layoutBands(space: Space, resume: ColumnsResume | undefined, env: Env): Fit<ColumnsResume> {
    const bands: { child: Child; from: ColumnsResume; keep: boolean }[] = [];
    const assemble = (): Fragment => {
      const last = bands[bands.length - 1].child;
      const items = bands.map(({ child }) => child);
      return {
        width: space.width,
        height: last.y + last.fragment.height,
        items,
        baseline: baselineOf(items[0]),
      };
    };
    let from = resume ?? { inner: undefined, spanning: leadsTo(this.content.breakBefore, 'span') };
    // Each band consumes content or ends the region.
    for (let y = 0; ; ) {
      const atTop = space.atTop && (y === 0 || bands.every(({ keep }) => keep));
      const rest: Space = {
        ...space,
        height: Math.max(0, space.height - y),
        atTop,
        frame: space.frame?.from(0, y),
        sole: false,
      };
      const fit = from.spanning
        ? this.content.layout(rest, from.inner, env)
        : this.#layoutColumns(rest, from.inner, env);
      if (fit.kind === 'none') {
        const count = space.atTop && atTop ? bands.length : bands.findLastIndex(({ keep }) => !keep) + 1;
        if (count === 0) return fit;
        const dropped = bands.splice(count);
        return { kind: 'split', fragment: assemble(), resume: dropped[0]?.from ?? from };
      }
      const forced = fit.kind === 'split' ? fit.forced : undefined;
      bands.push({
        child: place(fit.fragment, 0, Math.min(y, space.height)),
        from,
        keep: forced?.keep === true,
      });
      if (fit.kind === 'done') {
        const internal = leadsTo(fit.breakAfter, 'columns') || leadsTo(fit.breakAfter, 'column');
        return { kind: 'done', fragment: assemble(), breakAfter: internal ? undefined : fit.breakAfter };
      }
      const turns = leadsTo(forced, 'span') || leadsTo(forced, 'columns');
      from = {
        inner: fit.resume,
        spanning: forced ? forced.to === 'span' || forced.spanning === true : from.spanning,
      };
      if (!turns && !(forced && space.sole)) {
        return {
          kind: 'split',
          fragment: assemble(),
          resume: from,
          forced: leadsTo(forced, 'column') ? undefined : forced,
        };
      }
      y += fit.fragment.height + (forced?.gap ?? 0);
    }
  }

  /** One set of columns, as short as it can be if it holds the end of the content. */
  #layoutColumns(space: Space, resume: unknown, env: Env): Fit {
    const { tracks, balance } = this.options;
    const gap = resolve(this.options.gap, space.width);
    const gaps = gap * (tracks.length - 1);
    if (gaps >= space.width)
      return refuse(() => 'the gaps between columns', { width: gaps, height: 0 }, space);
    const widths = solveTracks(tracks, space.width - gaps, () => tracks.map(() => ({ min: 0, max: 0 })));

    let best = this.#fill(widths, gap, space, resume, env);
    if (!balance || widths.length === 1 || best.kind === 'none' || !ends(best)) return best;
    let low = 0;
    // The first guess, an even share, is usually right or a line short.
    let guess =
      sum(best.fragment.items.map((item) => (item.kind === 'child' ? item.fragment.height : 0))) /
      widths.length;
    for (let round = 0; round < BALANCE_ROUNDS && best.fragment.height - low > BALANCE_PRECISION; round++) {
      const fit = this.#fill(widths, gap, { ...space, height: guess, atTop: false }, resume, env);
      if (fit.kind !== 'none' && ends(fit) && fit.fragment.height < best.fragment.height) best = fit;
      else low = guess;
      guess =
        round === 0 && best === fit
          ? best.fragment.height - BALANCE_PRECISION
          : (low + best.fragment.height) / 2;
    }
    return best;
  }

  #fill(widths: readonly number[], gap: number, space: Space, resume: unknown, env: Env): Fit {
    const columns: Child[] = [];
    let last: (Fit & { kind: 'done' | 'split' }) | undefined;
    let refusal: Refusal | undefined;
    let offset = 0;
    for (const width of widths) {
      const from = last?.kind === 'split' ? last.resume : resume;
      const x = this.options.rtl ? space.width - offset - width : offset;
      const column = { ...space, width, frame: space.frame?.from(x, 0) };
      const fit = this.content.layout({ ...column, mustSplit: false }, from, env);
      offset += width + gap;
      if (fit.kind === 'none') {
        refusal = fit.why;
        continue;
      }
      const shorter = space.mustSplit && fit.kind === 'done' ? this.content.layout(column, from, env) : fit;
      // The end goes over as this column's last lines, or else as the whole column.
      if (space.mustSplit && fit.kind === 'done' && shorter.kind !== 'split' && last) break;
      last = shorter.kind === 'split' ? shorter : fit;
      columns.push(place({ ...last.fragment, width }, x, 0));
      if (fit.kind === 'done' || (fit.forced && (fit.forced.to !== 'column' || fit.forced.spanning))) break;
    }
    if (!last) return { kind: 'none', why: refusal as Refusal };
    const height = Math.max(...columns.map(({ fragment }) => fragment.height));
    const items = [...columns, ...this.#rules(columns, gap, height, space)];
    return { ...last, fragment: { width: space.width, height, items, baseline: baselineOf(columns[0]) } };
  }

  #rules(columns: readonly Child[], gap: number, height: number, { frame, width }: Space): Item[] {
    const { rule, rtl } = this.options;
    if (!rule) return [];
    return columns.slice(1).flatMap(({ x, fragment }) => {
      const middle = rtl ? x + fragment.width + gap / 2 : x - gap / 2;
      const stretches = frame?.freeHeights(middle, height, width) ?? [{ top: 0, bottom: height }];
      return stretches.map(({ top, bottom }) =>
        ruleGraphic({ x: middle - rule.width / 2, y: top, width: rule.width, height: bottom - top }, rule),
      );
    });
  }
}

function leadsTo(rule: BreakRule | undefined, target: string): boolean {
  return typeof rule === 'object' && rule.to === target;
}

/** Whether the columns stop because the content does, or because a spanning box follows. */
function ends(fit: Fit & { kind: 'done' | 'split' }): boolean {
  return fit.kind === 'done' || leadsTo(fit.forced, 'span');
}
