import { place } from '../fragment.js';
import {
  type Env,
  type Fit,
  type IntrinsicWidths,
  innerSpace,
  type LayoutBox,
  type Space,
} from '../protocol.js';

/** What the numbers of one column share: the room to the right of the decimal mark. */
export class DecimalColumn {
  #tails: LayoutBox[] | undefined = [];
  #width = 0;

  /** `readSample` makes the table build the rows that decide its widths. */
  constructor(private readonly readSample: () => void) {}

  /** `tail` is a number's text from its decimal mark on. */
  add(tail: LayoutBox): void {
    this.#tails?.push(tail);
  }

  /** Fixed at its first use, so that no page depends on how far the rows have been read. */
  width(env: Env): number {
    if (this.#tails) {
      this.readSample();
      this.#width = this.#tails.reduce((widest, tail) => Math.max(widest, tail.intrinsicWidths(env).max), 0);
      this.#tails = undefined;
    }
    return this.#width;
  }
}

/** Right-aligned text, moved left until its decimal mark is under the column's. */
export class DecimalBox implements LayoutBox {
  constructor(
    private readonly content: LayoutBox,
    private readonly tail: LayoutBox,
    private readonly column: DecimalColumn,
  ) {
    column.add(tail);
  }

  intrinsicWidths(env: Env): IntrinsicWidths {
    const { min, max } = this.content.intrinsicWidths(env);
    const shift = this.#shift(env);
    return { min: min + shift, max: max + shift };
  }

  layout(space: Space, resume: unknown, env: Env): Fit {
    // A number stays on one line rather than on the mark.
    const shift = Math.min(
      this.#shift(env),
      Math.max(0, space.width - this.content.intrinsicWidths(env).max),
    );
    const fit = this.content.layout(innerSpace(space, space.width - shift, 0), resume, env);
    return fit.kind === 'none'
      ? fit
      : { ...fit, fragment: { ...fit.fragment, width: space.width, items: [place(fit.fragment, 0, 0)] } };
  }

  #shift(env: Env): number {
    return Math.max(0, this.column.width(env) - this.tail.intrinsicWidths(env).max);
  }
}
