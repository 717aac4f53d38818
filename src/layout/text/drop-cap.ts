import { RIGHT_TO_LEFT } from '../../pdf/fonts/shaping/unicode.js';
import { EMPTY_FRAGMENT, type Fragment, place } from '../fragment.js';
import { Frame, rectangle } from '../frame.js';
import { toPoints } from '../length.js';
import {
  type Env,
  type Fit,
  fits,
  type IntrinsicWidths,
  type LayoutBox,
  refuse,
  type Space,
  soleSpace,
} from '../protocol.js';
import { type Inline, type InlineText, toInlines } from './inline.js';
import { Paragraph } from './paragraph.js';
import { Setting } from './setting.js';
import type { DropCap, TextStyle } from './style.js';

const DEFAULT_LINES = 3;
/** In em of the text: the gap beside the capital, and the least room that the text needs there. */
const DEFAULT_GAP = 0.3;
const LEAST_ROOM = 4;
/** Letters that join cannot be parted, so their whole first word is set large. */
const JOINED_WORD = /(?:[\p{sc=Arab}\p{sc=Syrc}\p{sc=Nkoo}](?<=\p{L})\p{M}*)+/u;
/** A letter or digit with its marks, and the consonants that an Indic virama binds to it. */
const SYLLABLE =
  /[\p{L}\p{N}]\p{M}*(?:(?<=[\u094d\u09cd\u0acd\u0b4d\u0c4d\u0ccd\u0d4d\u1039\u17d2])\u200d?\p{L}\p{M}*)*/u;
/** With any punctuation that opens before it. */
const INITIAL = new RegExp(`^\\p{P}{0,3}(?:${JOINED_WORD.source}|${SYLLABLE.source})`, 'u');

/** A paragraph whose first letter is set large, from the height of the first line's capitals to a later baseline. */
export class DropCapped implements LayoutBox<number> {
  readonly #options: DropCap;
  /** All the text without a capital, whose offsets `resume` counts in. */
  readonly #whole: Paragraph;
  readonly #parted:
    | { readonly initial: InlineText; readonly skipped: number; readonly rest: Paragraph }
    | undefined;

  constructor(
    content: string | readonly Inline[],
    private readonly style: TextStyle,
  ) {
    this.#options = style.dropCap ?? {};
    const plain = { ...style, dropCap: undefined, textIndent: 0 };
    this.#whole = new Paragraph(content, plain);
    const inlines = toInlines(content, style);
    const index = inlines.findIndex(
      (inline) => inline.kind !== 'mark' && (inline.kind !== 'text' || inline.text),
    );
    const first = inlines[index];
    const letter = first?.kind === 'text' && INITIAL.exec(first.text)?.[0];
    if (!letter) return;
    // The gap beside the capital stands for the space after a whole word.
    const skipped = letter.length + Number(first.text[letter.length] === ' ' && JOINED_WORD.test(letter));
    const rest = inlines.with(index, { ...first, text: first.text.slice(skipped) });
    const orphans = Math.max(style.orphans, this.#options.lines ?? DEFAULT_LINES);
    this.#parted = {
      skipped,
      initial: { ...first, text: letter, span: undefined },
      rest: new Paragraph(rest, { ...plain, orphans }),
    };
  }

  layout(space: Space, resume: number | undefined, env: Env): Fit<number> {
    if (resume || !this.#parted) return this.#whole.layout(space, resume, env);
    const { initial, skipped, rest } = this.#parted;
    const { fragment: capital, top, gap, depth } = this.#capital(initial, env);
    const { direction, autoDirection, fontSize } = this.style;
    const rtl = autoDirection ? RIGHT_TO_LEFT.test(initial.text) : direction === 'rtl';
    const around = space.frame ?? Frame.OPEN;
    const span = around.spans(0, depth, space.width).at(rtl ? -1 : 0);
    const taken = capital.width + gap;
    if (!span || !fits(taken + LEAST_ROOM * fontSize, span.right - span.left))
      return this.#whole.layout(space, resume, env);
    if (!fits(depth, space.height)) {
      if (space.atTop) return this.#whole.layout(space, resume, env);
      return refuse(() => `the drop capital "${initial.text}"`, { width: taken, height: depth }, space);
    }

    const frame = around.with('exclusion', rectangle(rtl ? span.right - taken : span.left, 0, taken, depth));
    const fit = rest.layout({ ...space, frame }, undefined, env);
    if (fit.kind === 'none') return fit;
    const items = [place(capital, rtl ? span.right - capital.width : span.left, top), ...fit.fragment.items];
    const fragment = { ...fit.fragment, items, height: Math.max(depth, fit.fragment.height) };
    return fit.kind === 'done' ? { ...fit, fragment } : { ...fit, fragment, resume: fit.resume + skipped };
  }

  intrinsicWidths(env: Env): IntrinsicWidths {
    const { min, max } = this.#whole.intrinsicWidths(env);
    if (!this.#parted) return { min, max };
    const { fragment, gap } = this.#capital(this.#parted.initial, env);
    return { min, max: max + fragment.width + gap + LEAST_ROOM * this.style.fontSize };
  }

  /** The capital, where its top goes, and the room that it takes beside it and downwards. */
  #capital(initial: InlineText, env: Env): { fragment: Fragment; top: number; gap: number; depth: number } {
    const { lines = DEFAULT_LINES, gap = { value: DEFAULT_GAP, unit: 'em' }, ...own } = this.#options;
    const strut = Setting.of(this.style, env.fonts);
    const drop = (lines - 1) * strut.lineHeight;
    const base: TextStyle = {
      ...initial.style,
      ...own,
      dropCap: undefined,
      textIndent: 0,
      textAlign: 'left',
      letterSpacing: 0,
      hangingPunctuation: false,
    };
    const fontSize =
      (1000 * (drop + strut.points(capHeight(strut)))) / capHeight(Setting.of(base, env.fonts));
    const letter = new Paragraph(initial.text, { ...base, fontSize });
    const fit = letter.layout(soleSpace(letter.intrinsicWidths(env).max), undefined, env);
    const fragment = fit.kind === 'none' ? EMPTY_FRAGMENT : fit.fragment;
    const top = strut.baseline + drop - (fragment.baseline ?? 0);
    return { fragment, top, gap: toPoints(gap, strut.size, strut.size), depth: drop + strut.lineHeight };
  }
}

/** A font need not state the height of its capitals. */
function capHeight({ font }: Setting): number {
  return font.metrics.capHeight || 700;
}
