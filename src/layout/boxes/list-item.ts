import { asPiece, type Element, type Fragment, type Item, place } from '../fragment.js';
import {
  type BreakRule,
  type Env,
  type Fit,
  fits,
  type IntrinsicWidths,
  innerSpace,
  type LayoutBox,
  refuse,
  type Space,
  soleSpace,
} from '../protocol.js';

/** What the items of one list share. */
export interface Gutter {
  /** The indent that suits the list's markers. An item with a wider one indents further. */
  width(env: Env): number;
  /** Between a marker and its item. */
  readonly gap: number;
  readonly rtl: boolean;
}

/** A marker in the gutter, on the baseline of the content beside it. */
export class ListItem implements LayoutBox {
  readonly #item: Element = { type: 'item', role: 'LI' };
  readonly #body: Element = { type: 'itemBody', role: 'LBody' };

  constructor(
    private readonly marker: LayoutBox | undefined,
    private readonly content: LayoutBox,
    private readonly gutter: Gutter,
  ) {}

  get breakBefore(): BreakRule | undefined {
    return this.content.breakBefore;
  }

  intrinsicWidths(env: Env): IntrinsicWidths {
    const indent = this.#indent(env);
    const { min, max } = this.content.intrinsicWidths(env);
    return { min: min + indent, max: max + indent };
  }

  layout(space: Space, resume: unknown, env: Env): Fit {
    const first = resume === undefined;
    const indent = this.#indent(env);
    const label = first ? this.marker?.layout(soleSpace(this.#markerWidth(env)), undefined, env) : undefined;
    if (label?.kind === 'none') return label;
    const marker = label?.fragment;

    let drop = 0;
    let fit = this.content.layout(innerSpace(space, space.width - indent, 0), resume, env);
    if (marker && fit.kind !== 'none' && rise(marker, fit.fragment) > 0) {
      drop = rise(marker, fit.fragment);
      fit = this.content.layout(innerSpace(space, space.width - indent, drop), resume, env);
    }
    if (fit.kind === 'none') return fit;

    const { gap, rtl } = this.gutter;
    const last = fit.kind === 'done';
    const items: Item[] = [];
    let height = drop + fit.fragment.height;
    if (marker) {
      const y = Math.max(0, Math.min(-rise(marker, fit.fragment), space.height - marker.height));
      height = Math.max(height, y + marker.height);
      if (!fits(height, space.height))
        return refuse(() => 'a list item', { width: space.width, height }, space);
      const piece = { element: { type: 'marker', role: 'Lbl' }, first, last: true };
      items.push(
        place(asPiece(marker, piece), rtl ? space.width - indent + gap : indent - gap - marker.width, y),
      );
    }
    items.push(place(asPiece(fit.fragment, { element: this.#body, first, last }), rtl ? 0 : indent, drop));
    const baseline = fit.fragment.baseline === undefined ? undefined : drop + fit.fragment.baseline;
    return {
      ...fit,
      fragment: { width: space.width, height, items, baseline, piece: { element: this.#item, first, last } },
    };
  }

  #markerWidth(env: Env): number {
    return this.marker?.intrinsicWidths(env).max ?? 0;
  }

  #indent(env: Env): number {
    return Math.max(this.gutter.width(env), this.#markerWidth(env) + this.gutter.gap);
  }
}

/** How far the marker's top stands above the content's when they share a baseline. */
function rise(marker: Fragment, content: Fragment): number {
  return content.baseline === undefined ? 0 : (marker.baseline ?? marker.height) - content.baseline;
}
