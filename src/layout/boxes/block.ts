import { brokenKeepMark, mayBreakKeep } from '../flow/keep.js';
import { asPiece, type Fragment, type Item, mapSides, type Piece, place, type Sides } from '../fragment.js';
import { type Extent, resolve } from '../length.js';
import { linkMark } from '../marks.js';
import {
  type BreakRule,
  type Env,
  type Fit,
  fits,
  type IntrinsicWidths,
  innerSpace,
  type LayoutBox,
  type Placement,
  refuse,
  type Size,
  type Space,
} from '../protocol.js';
import type { BlockStyle, Shell } from './block-style.js';
import { backgroundGraphic, borderGraphic, type Radii } from './border.js';
import { drawnGraphic } from './drawn.js';
import { layoutWhole } from './whole.js';

/** The one wrapper that owns size, padding, border, background and keeping together. */
export class Block implements LayoutBox {
  constructor(
    private readonly content: LayoutBox,
    private readonly style: BlockStyle,
  ) {}

  get placement(): Placement {
    return this.style.placement;
  }

  get breakBefore(): BreakRule | undefined {
    return this.style.breakBefore ?? this.content.breakBefore;
  }

  get flowsAround(): boolean {
    return !this.style.shell && this.content.flowsAround === true;
  }

  intrinsicWidths(env: Env): IntrinsicWidths {
    const { shell } = this.style;
    if (!shell) return this.content.intrinsicWidths(env);
    const { left, right } = insetsOf(shell, 0);
    const outer = (extent: unknown): number | undefined =>
      typeof extent === 'number' ? extent + (shell.contentBox ? left + right : 0) : undefined;
    const clamp = (width: number): number =>
      Math.max(outer(shell.minWidth) ?? 0, Math.min(width, outer(shell.maxWidth) ?? width));
    const fixed = outer(shell.width);
    if (fixed !== undefined) return { min: clamp(fixed), max: clamp(fixed) };
    const { min, max } = this.content.intrinsicWidths(env);
    // A box that takes a share of its container needs a container that much wider.
    const share =
      typeof shell.width === 'object' && shell.width.percent > 0 ? Math.min(1, shell.width.percent / 100) : 1;
    return { min: clamp(min + left + right) / share, max: clamp(max + left + right) / share };
  }

  layout(space: Space, resume: unknown, env: Env): Fit {
    const { style } = this;
    const first = resume === undefined;
    const keeps = first && (style.keepTogether || style.placement.float !== undefined);
    const fit = this.#layoutContent(
      keeps && space.mustSplit ? { ...space, mustSplit: false } : space,
      resume,
      env,
    );
    if (fit.kind === 'none') return fit;

    let marks = first ? style.marks : [];
    if (keeps && fit.kind === 'split' && !fit.forced) {
      const splitsIn = (empty: Space): boolean => this.#layoutContent(empty, undefined, env).kind === 'split';
      if (!mayBreakKeep(this, space, splitsIn))
        return refuse(style.name, { width: space.width, height: space.fullHeight }, space);
      if (style.keepTogether) marks = [...marks, brokenKeepMark(style.name)];
    }

    const margin = style.placement.margin(space.width);
    const padding =
      style.shell && mapSides(style.shell.padding, (side) => resolve(side, this.#containerWidth(space)));
    const piece: Piece = { element: style.element, first, last: fit.kind === 'done', margin, padding };
    const fragment = identify(fit.fragment, piece, marks, style.shell);
    if (fit.kind === 'split') return { kind: 'split', fragment, resume: fit.resume, forced: fit.forced };
    return {
      kind: 'done',
      fragment,
      breakAfter: style.breakAfter ?? fit.breakAfter,
      marginAfter: fit.marginAfter,
    };
  }

  /** What percentages refer to: the stack has taken the margins off the space. */
  #containerWidth({ width }: Space): number {
    const [none, whole] = [this.placement.margin(0), this.placement.margin(1)];
    const fixed = none.left + none.right;
    const share = whole.left + whole.right - fixed;
    return share < 1 ? (width + fixed) / (1 - share) : width;
  }

  #layoutContent(space: Space, resume: unknown, env: Env): Fit {
    const { shell, name } = this.style;
    if (shell) return this.#layoutShell(shell, space, resume, env);
    const fit = this.content.layout(space, resume, env);
    return fit.kind === 'none' ? refuse(name, fit.why.needed, space, fit.why) : fit;
  }

  #layoutShell(shell: Shell, space: Space, resume: unknown, env: Env): Fit {
    const { name } = this.style;
    const container = this.#containerWidth(space);
    const insets = insetsOf(shell, container);
    const [across, down] = [insets.left + insets.right, insets.top + insets.bottom];
    const outer = (extent: Extent | undefined, whole: number, edges: number): number | undefined => {
      const size = extent === undefined ? Number.NaN : resolve(extent, whole);
      // A share of an unbounded height is no height at all.
      return Number.isFinite(size) ? Math.max(edges, shell.contentBox ? size + edges : size) : undefined;
    };

    const minWidth = outer(shell.minWidth, container, across) ?? across;
    let width = space.width;
    if (shell.width === 'fit') width = Math.min(width, this.content.intrinsicWidths(env).max + across);
    else if (typeof shell.width !== 'string') width = outer(shell.width, container, across) ?? width;
    if (typeof shell.width === 'object' && shell.width.percent <= 100) width = Math.min(width, space.width);
    width = Math.max(minWidth, Math.min(width, outer(shell.maxWidth, container, across) ?? width));

    const fixedHeight = outer(shell.height, space.fullHeight, down);
    const minHeight =
      (resume === undefined ? outer(shell.minHeight, space.fullHeight, down) : undefined) ?? down;
    const least: Size = { width, height: Math.max(fixedHeight ?? 0, minHeight) };
    if (!fits(least.width, space.width) || !fits(least.height, space.height))
      return refuse(name, least, space);

    const fit =
      fixedHeight === undefined
        ? this.content.layout(innerSpace(space, width - across, down), resume, env)
        : layoutWhole(
            this.content,
            { width: width - across, height: least.height - down },
            shell.overflow,
            name,
            env,
          );
    if (fit.kind === 'none') {
      return refuse(
        name,
        { width: fit.why.needed.width + across, height: fit.why.needed.height + down },
        space,
        fit.why,
      );
    }

    if (shell.width === 'hug') width = Math.max(minWidth, fit.fragment.width + across);
    const natural = fit.fragment.height + down;
    const height = fixedHeight === undefined ? Math.max(natural, minHeight) : least.height;
    const atHeight = (tall: number): Fragment => {
      const top = insets.top + shell.verticalAlign * Math.max(0, tall - natural);
      const grows = shell.verticalAlign === 0 && !fits(tall, natural);
      const content = (grows && fit.fragment.stretch?.(tall - down)) || fit.fragment;
      return dress(
        shell,
        { width, height: tall },
        content,
        insets.left,
        top,
        resume === undefined,
        fit.kind === 'done',
      );
    };
    const fragment = { ...atHeight(height), stretch: fixedHeight === undefined ? atHeight : undefined };
    return fit.kind === 'done'
      ? { kind: 'done', fragment, breakAfter: fit.breakAfter }
      : { ...fit, fragment };
  }
}

function identify(
  fragment: Fragment,
  piece: Piece,
  marks: readonly Item[],
  shell: Shell | undefined,
): Fragment {
  const named = asPiece(fragment, piece, shell?.effects);
  if (marks.length === 0 && !shell) return named;
  const { stretch } = fragment;
  return {
    ...named,
    items: [...marks, ...named.items],
    stretch: stretch && ((height) => identify(stretch(height), piece, marks, shell)),
  };
}

/** Every piece keeps the whole inset, so that text never touches the edge of a fill. */
function insetsOf({ padding, border }: Shell, container: number): Sides<number> {
  return {
    top: resolve(padding.top, container) + (border.top?.width ?? 0),
    right: resolve(padding.right, container) + (border.right?.width ?? 0),
    bottom: resolve(padding.bottom, container) + (border.bottom?.width ?? 0),
    left: resolve(padding.left, container) + (border.left?.width ?? 0),
  };
}

/** Puts background, underlay, content, border and overlay in painting order. A piece is open where it was cut. */
function dress(
  shell: Shell,
  size: Size,
  content: Fragment,
  x: number,
  y: number,
  first: boolean,
  last: boolean,
): Fragment {
  const rect = { x: 0, y: 0, ...size };
  const [closedTop, closedBottom] = [first || shell.closePieces, last || shell.closePieces];
  const [a, b, c, d] = shell.radii.map((radius, corner) =>
    (corner < 2 ? closedTop : closedBottom) ? Math.min(radius, size.width / 2, size.height / 2) : 0,
  );
  const radii: Radii = [a, b, c, d];
  const border = {
    ...shell.border,
    top: closedTop ? shell.border.top : undefined,
    bottom: closedBottom ? shell.border.bottom : undefined,
  };

  const items: Item[] = [];
  if (shell.background) items.push(backgroundGraphic(rect, shell.background, radii));
  if (shell.underlay) items.push(drawnGraphic(rect, shell.underlay, true));
  const child = place(content, x, y);
  items.push(
    shell.overflow === 'clip'
      ? place({ ...size, items: [child], baseline: undefined, effects: { clip: radii } }, 0, 0)
      : child,
  );
  if (border.top || border.right || border.bottom || border.left)
    items.push(borderGraphic(rect, border, radii));
  if (shell.overlay) items.push(drawnGraphic(rect, shell.overlay, true));
  if (shell.link) items.push(linkMark(shell.link, rect));
  return { ...size, items, baseline: content.baseline === undefined ? undefined : y + content.baseline };
}
