import type { ShapedText } from '../../pdf/fonts/font.js';
import type { Item } from '../fragment.js';
import {
  type Env,
  type Fit,
  fits,
  type IntrinsicWidths,
  type LayoutBox,
  refuse,
  type Space,
} from '../protocol.js';
import { indentAt, widestLine, widestWord } from './break.js';
import { hangs } from './characters.js';
import { CHUNK_LENGTH, Chunks } from './chunks.js';
import { clean, collect } from './collect.js';
import { fillRegion } from './fill.js';
import type { Inline } from './inline.js';
import { InlineBoxes } from './inline-boxes.js';
import { textItem } from './items.js';
import { Ruler } from './measure.js';
import { commonOpportunities } from './opportunities.js';
import { alignmentShift, placeLine } from './place.js';
import { type KnownLines, type Row, RowFinder } from './rows.js';
import { Setting } from './setting.js';
import type { TextStyle } from './style.js';

/** Text of only these goes to the shaper as typed: no control, invisible character or surrogate. */
const AS_TYPED = /^[ -~\u00a0-\u00ac\u00ae-\u061b\u061d-\u200a\u2010-\u2027\u202f-\u205f\u2070-\ud7ff]+$/;
const MOST_KNOWN_LINES = 2048;
const QUOTED_LENGTH = 30;

/** Text and inline content, broken into lines. It resumes at an offset in its text. */
export class Paragraph implements LayoutBox<number> {
  readonly flowsAround = true;

  // Caches, all for the fonts of `#strut`. Each is set only once its value is whole.
  #strut: Setting | undefined;
  /** A short string with nothing special in it, shaped in one piece. */
  #plain: ShapedText | undefined;
  #chunks: Chunks | undefined;
  #known: { readonly width: number; readonly lines: KnownLines } | undefined;
  #widths: IntrinsicWidths | undefined;

  constructor(
    private readonly content: string | readonly Inline[],
    private readonly style: TextStyle,
  ) {}

  layout(space: Space, resume: number | undefined, env: Env): Fit<number> {
    const strut = this.#prepare(env);
    return (!resume && this.#asOneLine(space, strut)) || this.#flow(space, resume ?? 0, env, strut);
  }

  intrinsicWidths(env: Env): IntrinsicWidths {
    const strut = this.#prepare(env);
    this.#widths ??= this.#asOneWord(strut) ?? this.#measure(env);
    return this.#widths;
  }

  /** What `#measure` would give for plain text with nowhere to break, such as an amount. */
  #asOneWord(strut: Setting): IntrinsicWidths | undefined {
    const shaped = this.#plain;
    if (!shaped || shaped.incomplete || commonOpportunities(shaped.text)?.length !== 0) return undefined;
    const width = indentAt(this.style, 0) + strut.points(shaped.width);
    return { min: width, max: width };
  }

  #measure(env: Env): IntrinsicWidths {
    // Most cells that are measured then fit on one line, and have no further use for chunks.
    const chunks = this.#chunks ?? this.#newChunks(env);
    if (!this.#plain) this.#chunks = chunks;
    const ruler = (bound: keyof IntrinsicWidths): Ruler =>
      new Ruler(chunks, env, ({ inline }) =>
        inline.kind === 'box' ? inline.box.intrinsicWidths(env)[bound] : 0,
      );
    const min = widestWord(ruler('min'), this.style);
    return { min, max: Math.max(min, widestLine(ruler('max'), this.style)) };
  }

  #prepare({ fonts }: Env): Setting {
    if (this.#strut?.fonts === fonts) return this.#strut;
    const { content } = this;
    const strut = Setting.of(this.style, fonts);
    this.#plain = strut.bare && isPlain(content) ? strut.font.shape(content, strut.options) : undefined;
    this.#chunks = undefined;
    this.#known = undefined;
    this.#widths = undefined;
    this.#strut = strut;
    return strut;
  }

  #newChunks({ fonts }: Env): Chunks {
    return new Chunks(collect(this.content, this.style), fonts, this.#plain);
  }

  /** What `#flow` would give for plain text that fits on one line, without looking for breaks. */
  #asOneLine(space: Space, strut: Setting): Fit<number> | undefined {
    const shaped = this.#plain;
    if (!shaped || shaped.incomplete || space.frame || space.mustSplit || this.style.textIndent > 0)
      return undefined;
    const { font, baseline, lineHeight: height } = strut;
    const width = strut.points(shaped.width);
    if (!fits(width, space.width) || !fits(height, space.height)) return undefined;
    const x = alignmentShift(this.style, space.width - width);
    const items = [textItem(strut, font, shaped, 0, shaped.ids.length, x, baseline, width)];
    return { kind: 'done', fragment: { width: space.width, height, items, baseline } };
  }

  #flow(space: Space, start: number, env: Env, strut: Setting, boxHeight?: number): Fit<number> {
    this.#chunks ??= this.#newChunks(env);
    const { hasBoxes } = this.#chunks.content;
    const boxes = new InlineBoxes(this.style, env, space.width, boxHeight);
    const ruler = new Ruler(this.#chunks, env, (part) => boxes.fragmentOf(part).width);
    // The size of a box may depend on the page, so lines with boxes are not kept.
    const finder = new RowFinder(
      ruler,
      boxes,
      strut,
      space,
      hasBoxes ? undefined : this.#linesAt(space.width),
    );
    const filling = fillRegion(finder, start);
    if ('rows' in filling) return toFit(filling.rows, finder);

    const { needed, tooTall } = filling;
    if (tooTall && hasBoxes && space.atTop && boxHeight === undefined) {
      // A box on the baseline must leave room for the descenders.
      const height = space.height - tooTall.top - (strut.lineHeight - strut.baseline);
      if (height > 0) return this.#flow(space, start, env, strut, height);
    }
    const available = { width: space.width, height: space.height };
    return refuse(() => this.#describe(), needed, available, boxes.refusal);
  }

  #linesAt(width: number): KnownLines {
    if (this.#known?.width !== width || this.#known.lines.size > MOST_KNOWN_LINES)
      this.#known = { width, lines: new Map() };
    return this.#known.lines;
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

function isPlain(content: string | readonly Inline[]): content is string {
  if (typeof content !== 'string' || content.length > CHUNK_LENGTH) return false;
  return AS_TYPED.test(content) && !hangs(content.charCodeAt(content.length - 1));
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
