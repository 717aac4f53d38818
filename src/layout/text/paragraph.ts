import { Lazy } from '../../pdf/base/pending.js';
import type { ShapedText } from '../../pdf/fonts/font.js';

import type { Item } from '../fragment.js';
import {
  type Env,
  type Fit,
  fits,
  type IntrinsicWidths,
  type LayoutBox,
  type Refusal,
  refuse,
  type Size,
  type Space,
} from '../protocol.js';
import { Breaker, type KnownBreaks } from './breaker.js';

import { Chunks } from './chunks.js';
import { clean, collect, plainContent } from './collect.js';
import { fillRegion } from './fill.js';
import type { Inline } from './inline.js';
import { InlineBoxes } from './inline-boxes.js';
import { plainWidths, widestLine, widestWord } from './intrinsic.js';

import { Ruler } from './measure.js';
import { placeLine } from './place.js';
import { isPlain, setOneLine, setWrapped, shapeLines, wrapsPlainly } from './plain.js';
import { type Row, RowFinder } from './rows.js';

import { Setting } from './setting.js';
import type { TextStyle } from './style.js';

/** All of a plain text is wrapped for each region, which must not make a long one's work grow with what remains. */
const LONGEST_WRAPPED = 600;
const MOST_KNOWN_LINES = 2048;

const dropCaps = new Lazy(() => import('./drop-cap.js'));
const shrinking = new Lazy(() => import('./shrink.js'));
const QUOTED_LENGTH = 30;

/** Text and inline content, broken into lines. It resumes at an offset in its text. */
export class Paragraph implements LayoutBox<number> {
  readonly flowsAround = true;

  // Caches, all for the fonts of `#strut`. Each is set only once its value is whole.
  #strut: Setting | undefined;
  /** A short string with nothing special in it, shaped in one piece. */
  #plain: ShapedText | undefined;
  /** The same for each of its typed lines; empty if one is not plain. */
  #plainLines: readonly ShapedText[] | undefined;
  #chunks: Chunks | undefined;
  #known: KnownBreaks | undefined;
  #widths: IntrinsicWidths | undefined;
  #variant: LayoutBox<number> | undefined;

  constructor(
    private readonly content: string | readonly Inline[],
    private readonly style: TextStyle,
  ) {}

  layout(space: Space, resume: number | undefined, env: Env): Fit<number> {
    const variant = this.#asVariant();
    if (variant) return variant.layout(space, resume, env);
    const strut = this.#prepare(env);
    return this.#setPlainly(space, resume ?? 0, strut) ?? this.#flow(space, resume ?? 0, env, strut);
  }

  intrinsicWidths(env: Env): IntrinsicWidths {
    const variant = this.#asVariant();
    if (variant) return variant.intrinsicWidths(env);
    const strut = this.#prepare(env);
    this.#widths ??= (this.#plain && plainWidths(this.#plain, strut)) ?? this.#measure(env);
    return this.#widths;
  }

  /** Whether all of it goes in a rectangle in no more than `lines` lines, with no word cut apart. */
  fitsWhole(space: Space, lines: number, env: Env): boolean {
    const finder = this.#finder(space, env, this.#prepare(env));
    const { ruler } = finder;
    for (let count = 0, next = 0, bottom = 0; next < ruler.text.length; count++) {
      const row = finder.row(next, bottom);
      if (!row || count === lines || !fits(row.top + row.height, space.height)) return false;
      if (!ruler.mayBreak(row.next) && !ruler.mayHyphenate(row.next)) return false;
      [next, bottom] = [row.next, row.top + row.height];
    }
    return true;
  }

  /** The box that stands in for a paragraph that shrinks or has a drop capital. Each is made of plain ones. */
  #asVariant(): LayoutBox<number> | undefined {
    const { content, style } = this;
    if (style.shrinkToFit) this.#variant ??= new (shrinking.get().Shrinking)(content, style);
    else if (style.dropCap) this.#variant ??= new (dropCaps.get().DropCapped)(content, style);
    return this.#variant;
  }

  #measure(env: Env): IntrinsicWidths {
    // Most cells that are measured then fit on one line, and have no further use for chunks.
    const chunks = this.#chunks ?? this.#newChunks(env);
    if (!this.#plain) this.#chunks = chunks;
    const ruler = (bound: keyof IntrinsicWidths): Ruler =>
      new Ruler(chunks, env, this.style, Number.POSITIVE_INFINITY, ({ inline }) =>
        inline.kind === 'box' ? inline.box.intrinsicWidths(env)[bound] : 0,
      );
    const min = widestWord(ruler('min'));
    return { min, max: Math.max(min, widestLine(ruler('max'))) };
  }

  #prepare({ fonts }: Env): Setting {
    if (this.#strut?.fonts === fonts) return this.#strut;
    const { content } = this;
    const strut = Setting.of(this.style, fonts);
    this.#plain =
      typeof content === 'string' && isPlain(content, strut)
        ? strut.font.shape(content, strut.options)
        : undefined;
    this.#plainLines = undefined;
    this.#chunks = undefined;
    this.#known = undefined;
    this.#widths = undefined;
    this.#strut = strut;
    return strut;
  }

  #newChunks({ fonts }: Env): Chunks {
    const { content, style } = this;
    const plain = this.#plain;
    return new Chunks(plain ? plainContent(plain.text, style) : collect(content, style), fonts, plain);
  }

  /** What `#flow` would give for plain text, at a fraction of the cost. */
  #setPlainly(space: Space, start: number, strut: Setting): Fit<number> | undefined {
    const { content } = this;
    if (space.frame || typeof content !== 'string') return undefined;
    const fragment = start === 0 && !space.mustSplit && this.#plain && setOneLine(this.#plain, strut, space);
    if (fragment) return { kind: 'done', fragment };
    if (content.length > LONGEST_WRAPPED || !wrapsPlainly(this.style)) return undefined;
    this.#plainLines ??= this.#plain ? [this.#plain] : shapeLines(content, strut);
    const set = this.#plainLines.length > 0 ? setWrapped(this.#plainLines, start, strut, space) : undefined;
    return !set || 'kind' in set ? set : this.#refuse(set, space);
  }

  #refuse(needed: Size, { width, height }: Space, cause?: Refusal): Fit<number> {
    return refuse(() => this.#describe(), needed, { width, height }, cause);
  }

  #finder(space: Space, env: Env, strut: Setting, boxHeight?: number): RowFinder {
    const { style } = this;
    const { width } = space;
    this.#chunks ??= this.#newChunks(env);
    const boxes = new InlineBoxes(style, env, width, boxHeight);
    const ruler = new Ruler(this.#chunks, env, style, width, (part) => boxes.fragmentOf(part).width);
    // The size of a box may depend on the page, so lines with boxes are not kept.
    if (ruler.content.hasBoxes || this.#known?.width !== width || this.#known.plans.size > MOST_KNOWN_LINES)
      this.#known = { width, plans: new Map() };
    return new RowFinder(ruler, boxes, strut, space, new Breaker(ruler, strut, this.#known));
  }

  #flow(space: Space, start: number, env: Env, strut: Setting, boxHeight?: number): Fit<number> {
    const finder = this.#finder(space, env, strut, boxHeight);
    const { hasBoxes } = finder.ruler.content;
    const filling = fillRegion(finder, start);
    if ('rows' in filling) return toFit(filling.rows, finder);

    const { needed, tooTall } = filling;
    if (tooTall && hasBoxes && space.atTop && boxHeight === undefined) {
      // A box on the baseline must leave room for the descenders.
      const height = space.height - tooTall.top - (strut.lineHeight - strut.baseline);
      if (height > 0) return this.#flow(space, start, env, strut, height);
    }
    const available = { width: space.width, height: space.height };
    const box = tooTall && finder.boxes.tallest(start, tooTall.next);
    const cause =
      box && box.size.height > strut.lineHeight
        ? { box: box.name, needed: { width: box.size.width, height: needed.height }, available }
        : undefined;
    return refuse(() => this.#describe(), needed, available, finder.boxes.refusal ?? cause);
  }

  #describe(): string {
    const { content } = this;
    const typed =
      typeof content === 'string'
        ? content
        : content.map((part) => (part.kind === 'text' ? part.text : '')).join('');
    const words = [...clean(typed.trim().slice(0, QUOTED_LENGTH * 8)).replace(/\s+/g, ' ')];
    if (words.length <= QUOTED_LENGTH) return `text "${words.join('')}"`;
    const space = words.lastIndexOf(' ', QUOTED_LENGTH);
    return `text "${words.slice(0, space > 0 ? space : QUOTED_LENGTH).join('')}…"`;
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
