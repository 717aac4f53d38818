import { asPiece, type Item, place } from '../fragment.js';
import {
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

/** A number beside an entry. It takes as much width as `column` would, so that entries line up. */
export interface Flank {
  readonly box: LayoutBox;
  readonly column: LayoutBox;
  readonly gap: number;
}

/** A note or a line of contents: text with a label before its first line, and a page number after its last. */
export class Entry implements LayoutBox {
  readonly #label = { element: { type: 'label', role: 'Lbl' }, first: true, last: true };

  constructor(
    private readonly content: LayoutBox,
    private readonly flanks: { readonly label?: Flank; readonly tail?: Flank },
    private readonly rtl: boolean,
  ) {}

  intrinsicWidths(env: Env): IntrinsicWidths {
    const beside = roomFor(this.flanks.label, env) + roomFor(this.flanks.tail, env);
    const { min, max } = this.content.intrinsicWidths(env);
    return { min: min + beside, max: max + beside };
  }

  layout(space: Space, resume: unknown, env: Env): Fit {
    const { label, tail } = this.flanks;
    const [before, after] = [roomFor(label, env), roomFor(tail, env)];
    const width = Math.max(0, space.width - before - after);
    const fit = this.content.layout(innerSpace(space, width, 0), resume, env);
    if (fit.kind === 'none') return fit;
    const at = (x: number, wide: number): number => (this.rtl ? space.width - x - wide : x);
    const items: Item[] = [place(fit.fragment, at(before, width), 0)];
    let { height } = fit.fragment;

    if (label && resume === undefined) {
      const set = label.box.layout(soleSpace(before - label.gap), undefined, env);
      if (set.kind === 'none') return set;
      const y = Math.max(0, (fit.fragment.baseline ?? 0) - (set.fragment.baseline ?? 0));
      items.unshift(place(asPiece(set.fragment, this.#label), at(0, set.fragment.width), y));
      height = Math.max(height, y + set.fragment.height);
    }
    if (tail && fit.kind === 'done') {
      const set = tail.box.layout(soleSpace(after - tail.gap), undefined, env);
      if (set.kind === 'none') return set;
      const { fragment } = set;
      height = Math.max(height, fragment.height);
      items.push(place(fragment, at(space.width - fragment.width, fragment.width), height - fragment.height));
    }
    if (!fits(height, space.height))
      return refuse(() => 'a numbered entry', { width: space.width, height }, space);
    return { ...fit, fragment: { width: space.width, height, items, baseline: fit.fragment.baseline } };
  }
}

function roomFor(flank: Flank | undefined, env: Env): number {
  if (!flank) return 0;
  return Math.max(flank.column.intrinsicWidths(env).max, flank.box.intrinsicWidths(env).max) + flank.gap;
}
