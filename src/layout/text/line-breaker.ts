/**
 * A line breaking algorithm. It returns the offsets at which lines end, in order, each one of `breaks`.
 * Where it stops short, or a line is too long, first fit sets one line and it is asked again from there.
 */
export type LineBreaker = (paragraph: BreakableText) => readonly number[];

/** Text to break into lines. It ends at a forced break, or after some thousands of characters. */
export interface BreakableText {
  readonly text: string;
  /** The offsets in `text` at which a line may end, in order. The last is the length of `text`. */
  readonly breaks: readonly number[];
  /** The width in points that a line has, counting lines from 0. */
  room(line: number): number;
  /** The line from one offset to another. */
  measure(start: number, end: number): LineMeasure;
}

/** A possible line, in points. */
export interface LineMeasure {
  /** At natural spacing, with any hyphen and without the spaces at its end. */
  readonly width: number;
  /** How much it can comfortably grow. */
  readonly stretch: number;
  /** The most that it can be narrowed. */
  readonly shrink: number;
  readonly hyphenated: boolean;
}
