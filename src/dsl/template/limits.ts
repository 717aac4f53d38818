import { type Place, PlacedError } from '../data/place.js';

/** Of one template file, in bytes. */
export const LARGEST_FILE = 1024 * 1024;
export const MOST_INCLUDED_FILES = 1000;
/** In a template once its aliases and includes are expanded. */
export const MOST_VALUES = 200_000;
/** Of one bound text, in characters; and of what one expression may allocate. */
export const LONGEST_TEXT = 5_000_000;
export const DEFAULT_MAX_LOOPS = 100_000;
/** A few rounds of a very large body are as much work as many of a small one. */
const VALUES_PER_ROUND = 50;

/** What one document may still spend on loops. A loop pays before it starts, so a refusal is quick. */
export class LoopBudget {
  #spent = 0;

  constructor(private readonly limit: number) {}

  spend(rounds: number, bodySize: number, place: Place): void {
    this.#spent += rounds * Math.ceil(bodySize / VALUES_PER_ROUND);
    if (this.#spent <= this.limit) return;
    const hint =
      "Give long data to a table's `rows`, which has no limit, or raise --max-loops (the `maxLoops` option).";
    throw new PlacedError(
      place,
      'too-many-loops',
      `Loops run more than ${this.limit} rounds in one document.`,
      hint,
    );
  }
}
