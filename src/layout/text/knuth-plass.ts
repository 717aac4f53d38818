// Knuth and Plass, "Breaking paragraphs into lines" (1981), with TeX's names and, mostly, its values.
import { TOLERANCE } from '../protocol.js';
import { SOFT_HYPHEN, shownEnd } from './characters.js';
import { type Ruler, runWidth } from './measure.js';
import type { Setting } from './setting.js';
import { snippetRun } from './shape.js';
import { indentAt } from './style.js';

/** In em: how much a gap grows. A space shrinks by a third, but never to less than `LEAST_SPACE`. */
const GAP_STRETCH = 0.15;
const LEAST_SPACE = 0.155;
/** In em: the room that a line of unjustified text may comfortably leave. */
const RAGGED_STRETCH = 3;
/** No line shrinks by more than this share of its width. */
const MOST_SHRINK = 0.06;

/** The most stretch, as a ratio, in the pass without hyphens and in the pass with them. */
const PRETOLERANCE = 1;
const TOLERATED = 2;
/** Lines that the second pass weighs from each break, however loose, so that it always finds a way. */
const LEAST_CHOICES = 2;

/** The first pass gives up a way that has this many more demerits than another with as many lines. */
const BEAM = 1500;

const LINE_PENALTY = 10;
const HYPHEN_DEMERITS = 50 ** 2;
const DOUBLE_HYPHEN_DEMERITS = 10_000;
const FINAL_HYPHEN_DEMERITS = 5000;
const ADJACENT_DEMERITS = 10_000;
/** For a last line narrower than `RUNT` em. */
const RUNT_DEMERITS = 5000;
const RUNT = 2.5;

/** The text from `start` to `end`, and the widths of its lines, of which the last repeats. */
export interface Passage {
  readonly ruler: Ruler;
  readonly glue: Glue;
  readonly start: number;
  readonly end: number;
  readonly widths: readonly number[];
}

/** How far the lines of a paragraph give. */
export class Glue {
  readonly em: number;
  readonly #justified: boolean;
  readonly #shrink: number;

  constructor(
    ruler: Ruler,
    readonly strut: Setting,
    start: number,
  ) {
    const { space } = strut;
    this.em = strut.advance(1000);
    this.#justified = strut.style.textAlign === 'justify';
    this.#shrink =
      this.#justified && ruler.maySqueeze(start)
        ? Math.max(0, Math.min(space / 3, space - LEAST_SPACE * this.em))
        : 0;
  }

  /** A line with no gap counts as having half of one, so that a fuller line is still the better. */
  stretch(gaps: number): number {
    return this.em * (this.#justified ? (gaps || 0.5) * GAP_STRETCH : RAGGED_STRETCH);
  }

  shrink(gaps: number): number {
    return gaps * this.#shrink;
  }
}

/** The best way found to a break. There is one for each break and each width that the next line can have. */
interface Way {
  readonly offset: number;
  /** The index in `widths` of the line that follows. */
  readonly line: number;
  /** How many lines lead to it. */
  count: number;
  demerits: number;
  /** The last line's class: 0 is tight, 1 decent, 2 loose and 3 very loose. */
  fitness: number;
  hyphenated: boolean;
  previous: Way | undefined;
  /** Another way to the same offset. */
  readonly other: Way | undefined;
}

/** The breaks with the least demerits. They stop short at a word that no line can hold. */
export function knuthPlass(passage: Passage): number[] {
  let last = new Search(passage, false).run();
  if (last.offset < passage.end) last = new Search(passage, true).run();
  const breaks: number[] = [];
  for (let way = last; way.previous; way = way.previous) breaks.push(way.offset);
  return breaks.reverse();
}

/**
 * One pass. From each break that is reached it measures only the lines that nearly fill their width,
 * so words elsewhere are never looked at, nor hyphenated.
 */
class Search {
  /** By offset from the passage's start. */
  readonly #ways: (Way | undefined)[];
  /** The least demerits so far, by the number of lines. */
  readonly #least: number[] = [0];
  readonly #hyphenWidth: number;

  constructor(
    private readonly passage: Passage,
    private readonly thorough: boolean,
  ) {
    const { start, end, glue } = passage;
    this.#ways = new Array(end - start + 1);
    this.#hyphenWidth = thorough && passage.ruler.hyphenates ? runWidth(snippetRun('-', 0, glue.strut)) : 0;
  }

  /** The best way to the furthest break that can be reached. */
  run(): Way {
    const { start, end } = this.passage;
    const ways = this.#ways;
    const beam = this.thorough ? Number.POSITIVE_INFINITY : BEAM;
    let furthest = newWay(start, 0, undefined);
    furthest.demerits = 0;
    ways[0] = furthest;
    for (let index = 0; index < ways.length; index++) {
      for (let way = ways[index]; way; way = way.other) {
        if (way.offset > furthest.offset || way.demerits < furthest.demerits) furthest = way;
        if (way.offset < end && way.demerits <= this.#least[way.count] + beam) this.#extend(way);
      }
    }
    return furthest;
  }

  /** Tries the lines from a break, longest first, until they are too loose. */
  #extend(way: Way): void {
    const { ruler, glue, widths, end } = this.passage;
    const { thorough } = this;
    const { text, style } = ruler;
    const start = way.offset;
    const room = widths[way.line] - indentAt(style, start);
    const hyphenates = thorough && ruler.hyphenates;
    const irregular = style.hangingPunctuation || style.letterSpacing !== 0 || ruler.inLigature(start);
    let choices = 0;
    for (let next = Math.min(end, ruler.reach(start, room * (1 + MOST_SHRINK))); next > start; next--) {
      if (!hyphenates) next = ruler.breakBefore(next, start);
      if (next === start) return;
      const natural = !hyphenates || ruler.mayBreak(next);
      if (!natural && !ruler.mayHyphenate(next)) continue;
      const shown = shownEnd(text, start, next);
      const hyphenated = !natural || (next < end && text.charCodeAt(next - 1) === SOFT_HYPHEN);
      const gaps = ruler.gaps(start, shown);
      const shrink = glue.shrink(gaps);
      // A sum of advances is near enough, as long as spaces take up the difference.
      const exact = irregular || shrink === 0 || (hyphenated && (natural || ruler.inLigature(next)));
      const width = exact
        ? ruler.line(start, next).width
        : ruler.advance(start, shown) + (hyphenated ? this.#hyphenWidth : 0);
      const spare = room - width;
      if (!(spare + shrink >= -TOLERANCE)) continue;
      const ratio = spare < -TOLERANCE ? spare / shrink : next === end ? 0 : spare / glue.stretch(gaps);
      if (thorough ? ratio > TOLERATED && choices >= LEAST_CHOICES : ratio > PRETOLERANCE) return;
      choices++;
      this.#record(way, next, ratio, hyphenated, width);
    }
  }

  #record(from: Way, next: number, ratio: number, hyphenated: boolean, width: number): void {
    const { start, end, widths, glue } = this.passage;
    const fitness = ratio < -0.5 ? 0 : ratio <= 0.5 ? 1 : ratio <= 1 ? 2 : 3;
    const penalty = LINE_PENALTY + 100 * Math.abs(ratio * ratio * ratio);
    let demerits = from.demerits + penalty * penalty;
    if (hyphenated) demerits += HYPHEN_DEMERITS + (from.hyphenated ? DOUBLE_HYPHEN_DEMERITS : 0);
    if (Math.abs(fitness - from.fitness) > 1) demerits += ADJACENT_DEMERITS;
    if (next === end && from.hyphenated) demerits += FINAL_HYPHEN_DEMERITS;
    if (next === end && from.previous && width < RUNT * glue.em) demerits += RUNT_DEMERITS;

    const line = Math.min(from.line + 1, widths.length - 1);
    let way = this.#ways[next - start];
    while (way && way.line !== line) way = way.other;
    if (!way) {
      way = newWay(next, line, this.#ways[next - start]);
      this.#ways[next - start] = way;
    } else if (demerits >= way.demerits) return;
    way.count = from.count + 1;
    if (!(this.#least[way.count] <= demerits)) this.#least[way.count] = demerits;
    way.demerits = demerits;
    way.fitness = fitness;
    way.hyphenated = hyphenated;
    way.previous = from;
  }
}

function newWay(offset: number, line: number, other: Way | undefined): Way {
  return {
    offset,
    line,
    count: 0,
    demerits: Number.POSITIVE_INFINITY,
    fitness: 1,
    hyphenated: false,
    previous: undefined,
    other,
  };
}
