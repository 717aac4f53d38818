import type { ShapedText } from '../../pdf/fonts/font.js';
import type { Item } from '../fragment.js';
import { type Env, type Fit, fits, type IntrinsicWidths, refuse, type Space } from '../protocol.js';
import { Breaker, type KnownBreaks } from './breaker.js';
import { Chunks } from './chunks.js';
import { collect, plainContent } from './collect.js';
import { fillRegion } from './fill.js';
import { describeText, type Inline } from './inline.js';
import { InlineBoxes } from './inline-boxes.js';
import { widestLine, widestWord } from './intrinsic.js';
import { Ruler } from './measure.js';
import { placeLine } from './place.js';
import { type Row, RowFinder } from './rows.js';
import type { Setting } from './setting.js';

const MOST_KNOWN_LINES = 2048;

/** The general path for a paragraph in one document's fonts: collect, shape, break, place. */
export class Typesetter {
  readonly #chunks: Chunks;
  #known: KnownBreaks | undefined;

  /** `plain` is all of the text, if that has been shaped already. May signal `Pending`. */
  constructor(
    private readonly content: string | readonly Inline[],
    private readonly strut: Setting,
    plain: ShapedText | undefined,
  ) {
    const { style, fonts } = strut;
    this.#chunks = new Chunks(
      plain ? plainContent(plain.text, style) : collect(content, style),
      fonts,
      plain,
    );
  }

  layout(space: Space, start: number, env: Env, boxHeight?: number): Fit<number> {
    const { strut } = this;
    const finder = this.#finder(space, env, boxHeight);
    const { hasBoxes } = finder.ruler.content;
    const filling = fillRegion(finder, start);
    if ('rows' in filling) return toFit(filling.rows, finder);

    const { needed, tooTall } = filling;
    if (tooTall && hasBoxes && space.atTop && boxHeight === undefined) {
      // A box on the baseline must leave room for the descenders.
      const height = space.height - tooTall.top - (strut.lineHeight - strut.baseline);
      if (height > 0) return this.layout(space, start, env, height);
    }
    const available = { width: space.width, height: space.height };
    const box = tooTall && finder.boxes.tallest(start, tooTall.next);
    const cause =
      box && box.size.height > strut.lineHeight
        ? { box: box.name, needed: { width: box.size.width, height: needed.height }, available }
        : undefined;
    return refuse(() => describeText(this.content), needed, available, finder.boxes.refusal ?? cause);
  }

  intrinsicWidths(env: Env): IntrinsicWidths {
    const ruler = (bound: keyof IntrinsicWidths): Ruler =>
      new Ruler(this.#chunks, env, this.strut.style, Number.POSITIVE_INFINITY, ({ inline }) =>
        inline.kind === 'box' ? inline.box.intrinsicWidths(env)[bound] : 0,
      );
    const min = widestWord(ruler('min'));
    return { min, max: Math.max(min, widestLine(ruler('max'))) };
  }

  fitsWhole(space: Space, lines: number, env: Env): boolean {
    const finder = this.#finder(space, env);
    const { ruler } = finder;
    for (let count = 0, next = 0, bottom = 0; next < ruler.text.length; count++) {
      const row = finder.row(next, bottom);
      if (!row || count === lines || !fits(row.top + row.height, space.height)) return false;
      if (!ruler.mayBreak(row.next) && !ruler.mayHyphenate(row.next)) return false;
      [next, bottom] = [row.next, row.top + row.height];
    }
    return true;
  }

  #finder(space: Space, env: Env, boxHeight?: number): RowFinder {
    const { strut } = this;
    const { style } = strut;
    const { width } = space;
    const boxes = new InlineBoxes(style, env, width, boxHeight);
    const ruler = new Ruler(this.#chunks, env, style, width, (part) => boxes.fragmentOf(part).width);
    // The size of a box may depend on the page, so lines with boxes are not kept.
    if (ruler.content.hasBoxes || this.#known?.width !== width || this.#known.plans.size > MOST_KNOWN_LINES)
      this.#known = { width, plans: new Map() };
    return new RowFinder(ruler, boxes, strut, space, new Breaker(ruler, strut, this.#known));
  }
}

function toFit(rows: readonly Row[], finder: RowFinder): Fit<number> {
  const items: Item[] = [];
  for (const row of rows) for (const slot of row.slots) placeLine(items, finder, row, slot);
  const { top, height, next } = rows[rows.length - 1];
  const baseline = rows[0].top + rows[0].baseline;
  const fragment = { width: finder.space.width, height: top + height, items, baseline };
  return next < finder.ruler.text.length
    ? { kind: 'split', fragment, resume: next }
    : { kind: 'done', fragment };
}
