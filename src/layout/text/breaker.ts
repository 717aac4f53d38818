import { QuoinError, quote } from '../../pdf/base/errors.js';
import { fits } from '../protocol.js';
import { fitWords } from './break.js';
import { CHUNK_LENGTH } from './glyphs.js';
import { Glue, knuthPlass, type Passage } from './knuth-plass.js';
import type { LineBreaker } from './line-breaker.js';
import type { Line, Ruler } from './measure.js';
import type { Setting } from './setting.js';
import { indentAt } from './style.js';

/** The most text that is weighed at once, so that the work for a region does not depend on what remains. */
const WINDOW = CHUNK_LENGTH;
/** The last lines before the edge of a window were chosen blind, and are chosen again in the next. */
const BLIND_LINES = 3;
/** An algorithm may leave out the kerning at a line's end, so the spaces allow for a little more than it knew. */
const SHRINK_ALLOWANCE = 1.2;

/** Lines by their start, each with the width of the span that it was chosen for. */
type Plan = ReadonlyMap<number, { readonly line: Line; readonly width: number }>;

/** Plans by their start, for lines that all have one width. They outlive a layout. */
export interface KnownBreaks {
  readonly width: number;
  readonly plans: Map<number, Plan>;
}

type Algorithm = (passage: Passage) => readonly number[];

/** Chooses lines of whole words and syllables with the style's algorithm, for the length of one layout. */
export class Breaker {
  /** Absent for first fit, which needs no plan. */
  readonly #algorithm: Algorithm | undefined;
  #plan: Plan | undefined;

  constructor(
    private readonly ruler: Ruler,
    private readonly strut: Setting,
    private readonly known: KnownBreaks,
  ) {
    const { lineBreaking, textAlign } = strut.style;
    // The width of a tab depends on where its line starts, which no sum of widths can tell.
    if (ruler.content.hasTabs || !Number.isFinite(known.width)) return;
    if (typeof lineBreaking === 'object') this.#algorithm = (passage) => ask(lineBreaking.breaker, passage);
    else if (lineBreaking === 'knuth-plass' || (lineBreaking === 'auto' && textAlign === 'justify'))
      this.#algorithm = knuthPlass;
  }

  /** The line from `start`, where it and all after it have the region's width. */
  line(start: number): Line | undefined {
    const { width } = this.known;
    if (!this.#algorithm) return this.#firstFit(start, width);
    return (
      this.#planned(start, width) ??
      this.#follow(this.#wholePlan(start), start) ??
      this.lineIn(start, width, () => [])
    );
  }

  /** The line from `start` in a span of `width`. `ahead` gives the widths after it, of which the last repeats. */
  lineIn(start: number, width: number, ahead: () => readonly number[]): Line | undefined {
    if (!this.#algorithm) return this.#firstFit(start, width);
    return (
      this.#planned(start, width) ??
      this.#follow(this.#newPlan(start, [width, ...ahead()]), start) ??
      this.#firstFit(start, width)
    );
  }

  #firstFit(start: number, width: number): Line | undefined {
    return fitWords(this.ruler, start, width - indentAt(this.strut.style, start));
  }

  #planned(start: number, width: number): Line | undefined {
    const planned = this.#plan?.get(start);
    return planned?.width === width ? planned.line : undefined;
  }

  #follow(plan: Plan | undefined, start: number): Line | undefined {
    const line = plan?.get(start)?.line;
    if (line) this.#plan = plan;
    return line;
  }

  /** The plan from the last forced break, so that a paragraph goes on in the next region as it would have here. */
  #wholePlan(offset: number): Plan | undefined {
    const { plans, width } = this.known;
    const from = Math.max(0, offset - WINDOW);
    const start = from + this.ruler.text.slice(from, offset).lastIndexOf('\n') + 1;
    if (start === from && from > 0) return undefined;
    const plan = plans.get(start) ?? this.#newPlan(start, [width]);
    plans.set(start, plan);
    return plan;
  }

  #newPlan(start: number, widths: readonly number[]): Plan {
    const { ruler, strut } = this;
    const ahead = ruler.text.slice(start, start + WINDOW);
    const length = ahead.indexOf('\n') + 1 || ahead.length;
    const closed = ahead[length - 1] === '\n' || start + length === ruler.text.length;
    const end = closed ? start + length : ruler.breakBefore(start + length, start);
    const plan = new Map<number, { line: Line; width: number }>();
    if (end === start) return plan;
    const glue = new Glue(ruler, strut, start);
    const breaks = this.#algorithm?.({ ruler, glue, start, end, widths }) ?? [];
    const blind = !closed && breaks.at(-1) === end;
    let from = start;
    for (const next of blind ? breaks.slice(0, -BLIND_LINES) : breaks) {
      const line = ruler.line(from, next);
      const width = widths[Math.min(plan.size, widths.length - 1)];
      const least = line.width - glue.shrink(ruler.gaps(from, line.end)) * SHRINK_ALLOWANCE;
      if (!fits(least, width - indentAt(strut.style, from))) break;
      plan.set(from, { line, width });
      from = next;
    }
    return plan;
  }
}

/** Puts a passage to a user's algorithm, and checks the answer. */
function ask(breaker: LineBreaker, { ruler, glue, start, end, widths }: Passage): number[] {
  const text = ruler.text.slice(start, end);
  const breaks: number[] = [];
  for (let at = start + 1; at <= end; at++)
    if (ruler.mayBreak(at) || ruler.mayHyphenate(at)) breaks.push(at - start);
  const legal = new Set(breaks);
  const chosen = breaker({
    text,
    breaks,
    room: (line) => widths[Math.min(line, widths.length - 1)] - indentAt(ruler.style, start + line),
    measure(from, to) {
      const line = ruler.line(start + from, start + to);
      const gaps = ruler.gaps(line.start, line.end);
      const hyphenated = line.tail !== undefined;
      return { width: line.width, stretch: glue.stretch(gaps), shrink: glue.shrink(gaps), hyphenated };
    },
  });
  const isWrong = (offset: number, index: number): boolean =>
    !legal.has(offset) || offset <= chosen[index - 1];
  if (Array.isArray(chosen) && !chosen.some(isWrong)) return chosen.map((offset) => start + offset);
  const wrong = Array.isArray(chosen) ? `the offset ${quote(chosen.find(isWrong))}` : quote(chosen);
  throw new QuoinError(
    'bad-line-breaks',
    `The "lineBreaking" function returned ${wrong} for the text ${quote(text)}.`,
    'Return an array of offsets from `breaks`, in rising order.',
  );
}
