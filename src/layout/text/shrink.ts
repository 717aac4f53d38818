import {
  type Env,
  type Fit,
  type IntrinsicWidths,
  type LayoutBox,
  type Space,
  soleSpace,
} from '../protocol.js';
import { type Inline, typedText } from './inline.js';
import { Paragraph } from './paragraph.js';
import { firstIndex } from './search.js';
import type { TextStyle } from './style.js';

/** Sizes are tried in steps of a hundredth of the full size. */
const STEPS = 100;

/** Equal styles stay one object, so that what is cached by style is found again. */
const scaledStyles = new WeakMap<TextStyle, TextStyle[]>();

/** A paragraph at the largest size that fits its box's height and `maxLines`; with neither, that does not wrap. */
export class Shrinking implements LayoutBox<number> {
  readonly #sizes: Paragraph[] = [];
  readonly #lastStep: number;

  constructor(
    private readonly content: string | readonly Inline[],
    private readonly style: TextStyle,
  ) {
    this.#lastStep = Math.max(0, STEPS - Math.ceil((STEPS * style.minFontSize) / style.fontSize));
  }

  layout(space: Space, resume: number | undefined, env: Env): Fit<number> {
    const { maxLines } = this.style;
    const height = space.sole ? space.height : Number.POSITIVE_INFINITY;
    const lines = Number.isFinite(height) || Number.isFinite(maxLines) ? maxLines : this.#typedLines();
    const room = { ...soleSpace(space.width, height), frame: space.frame };
    const fitsAt = (step: number): boolean => this.#at(step).fitsWhole(room, lines, env);
    return this.#at(fitsAt(0) ? 0 : firstIndex(this.#lastStep, fitsAt)).layout(space, resume, env);
  }

  intrinsicWidths(env: Env): IntrinsicWidths {
    return {
      min: this.#at(this.#lastStep).intrinsicWidths(env).min,
      max: this.#at(0).intrinsicWidths(env).max,
    };
  }

  #typedLines(): number {
    return typedText(this.content)
      .trimEnd()
      .split(/\r\n|[\n\r\u2028\u2029]/).length;
  }

  #at(step: number): Paragraph {
    const { content } = this;
    this.#sizes[step] ??= new Paragraph(
      typeof content === 'string'
        ? content
        : content.map((part) => ({ ...part, style: scaled(part.style, step) })),
      scaled(this.style, step),
    );
    return this.#sizes[step];
  }
}

function scaled(style: TextStyle, step: number): TextStyle {
  const known = scaledStyles.get(style) ?? [];
  scaledStyles.set(style, known);
  const factor = 1 - step / STEPS;
  const { lineHeight } = style;
  known[step] ??= {
    ...style,
    shrinkToFit: false,
    dropCap: undefined,
    fontSize: style.fontSize * factor,
    lineHeight: lineHeight.unit === 'pt' ? { value: lineHeight.value * factor, unit: 'pt' } : lineHeight,
    letterSpacing: style.letterSpacing * factor,
    wordSpacing: style.wordSpacing * factor,
    textRise: style.textRise * factor,
  };
  return known[step];
}
