import { Lazy } from '../../pdf/base/pending.js';
import type { ShapedText } from '../../pdf/fonts/font.js';
import type { Item } from '../fragment.js';
import {
  type Env,
  type Fit,
  fits,
  type IntrinsicWidths,
  type LayoutBox,
  refuse,
  type Size,
  type Space,
} from '../protocol.js';
import { describeText, type Inline } from './inline.js';
import {
  fillWith,
  isPlain,
  type Lines,
  oneLine,
  plainWidths,
  shapeLines,
  wrapLines,
  wrapsPlainly,
} from './plain.js';
import { Setting } from './setting.js';
import { indentAt, type TextStyle } from './style.js';
import type { Typesetter } from './typesetter.js';

/** All of a plain text is wrapped for each region, which must not make a long one's work grow with what remains. */
const LONGEST_WRAPPED = 600;

const general = new Lazy(() => import('./typesetter.js'));
const dropCaps = new Lazy(() => import('./drop-cap.js'));
const shrinking = new Lazy(() => import('./shrink.js'));

/** Text and inline content, broken into lines by the cheapest path that can. It resumes at an offset in its text. */
export class Paragraph implements LayoutBox<number> {
  // Caches, all for the fonts of `#strut`. Each is set only once its value is whole.
  #strut: Setting | undefined;
  /** A short string with nothing special in it, shaped in one piece. */
  #plain: ShapedText | undefined;
  /** The same for each of its typed lines; empty if one is not plain. */
  #plainLines: readonly ShapedText[] | undefined;
  #typesetter: Typesetter | undefined;
  #widths: IntrinsicWidths | undefined;
  #variant: LayoutBox<number> | undefined;

  constructor(
    private readonly content: string | readonly Inline[],
    private readonly style: TextStyle,
  ) {}

  get flowsAround(): boolean {
    return true;
  }

  layout(space: Space, resume: number | undefined, env: Env): Fit<number> {
    const variant = this.#asVariant();
    if (variant) return variant.layout(space, resume, env);
    const strut = this.#prepare(env);
    return (
      this.#setPlainly(space, resume ?? 0, strut) ?? this.#general(strut).layout(space, resume ?? 0, env)
    );
  }

  /** Adds all its lines to `items`, below the corner `x`, `y`, and gives their height; or 0 if it is not plain. */
  setAt(items: Item[], x: number, y: number, width: number, env: Env): number {
    if (this.#asVariant()) return 0;
    const strut = this.#prepare(env);
    const item = this.#plain && oneLine(this.#plain, strut, x, y, width);
    if (item) {
      items.push(item);
      return strut.lineHeight;
    }
    const lines = this.#wrap(0, strut, x, y, width)?.items ?? [];
    for (let at = 0; at < lines.length; at++) items.push(lines[at]);
    return lines.length * strut.lineHeight;
  }

  intrinsicWidths(env: Env): IntrinsicWidths {
    const variant = this.#asVariant();
    if (variant) return variant.intrinsicWidths(env);
    const strut = this.#prepare(env);
    this.#widths ??= this.#plain && plainWidths(this.#plain, strut);
    // Most plain cells that are measured then fit on one line, so their typesetter is not kept.
    this.#widths ??= (this.#plain ? this.#newTypesetter(strut) : this.#general(strut)).intrinsicWidths(env);
    return this.#widths;
  }

  /** Whether all of it goes in a rectangle in no more than `lines` lines, with no word cut apart. */
  fitsWhole(space: Space, lines: number, env: Env): boolean {
    return this.#general(this.#prepare(env)).fitsWhole(space, lines, env);
  }

  /** The box that stands in for a paragraph that shrinks or has a drop capital. Each is made of plain ones. */
  #asVariant(): LayoutBox<number> | undefined {
    const { content, style } = this;
    if (style.shrinkToFit) this.#variant ??= new (shrinking.get().Shrinking)(content, style);
    else if (style.dropCap) this.#variant ??= new (dropCaps.get().DropCapped)(content, style);
    return this.#variant;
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
    this.#typesetter = undefined;
    this.#widths = undefined;
    this.#strut = strut;
    return strut;
  }

  /** What the general path would give for plain text, at a fraction of the cost. */
  #setPlainly(space: Space, start: number, strut: Setting): Fit<number> | undefined {
    if (space.frame) return undefined;
    const { width } = space;
    const { lineHeight: height, baseline } = strut;
    if (start === 0 && !space.mustSplit && fits(height, space.height)) {
      const item = this.#plain && oneLine(this.#plain, strut, 0, 0, width);
      if (item) return { kind: 'done', fragment: { width, height, items: [item], baseline } };
      if (this.content === '' && fits(indentAt(this.style, 0), width))
        return { kind: 'done', fragment: { width, height, items: [], baseline } };
    }
    const lines = this.#wrap(start, strut, 0, 0, width);
    const filled = lines && fillWith(lines, strut, space);
    return !filled || 'kind' in filled ? filled : this.#refuse(filled, space);
  }

  #wrap(start: number, strut: Setting, x: number, y: number, width: number): Lines | undefined {
    const { content } = this;
    if (typeof content !== 'string' || content.length > LONGEST_WRAPPED || !wrapsPlainly(this.style))
      return undefined;
    this.#plainLines ??= this.#plain ? [this.#plain] : shapeLines(content, strut);
    return this.#plainLines.length > 0 ? wrapLines(this.#plainLines, start, strut, x, y, width) : undefined;
  }

  #refuse(needed: Size, { width, height }: Space): Fit<number> {
    return refuse(() => describeText(this.content), needed, { width, height });
  }

  #general(strut: Setting): Typesetter {
    this.#typesetter ??= this.#newTypesetter(strut);
    return this.#typesetter;
  }

  #newTypesetter(strut: Setting): Typesetter {
    return new (general.get().Typesetter)(this.content, strut, this.#plain);
  }
}
