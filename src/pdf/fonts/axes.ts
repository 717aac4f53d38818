import { quote, type Warning } from '../base/errors.js';
import { suggest } from '../base/suggest.js';
import type { Font } from './font.js';

/** Finds the axis tags that were asked for in vain. A tag inherits, so one face that has it is enough. */
export class AxisLog {
  readonly #asked = new Set<string>();
  readonly #offered = new Set<string>();

  note(font: Font, variations: Readonly<Record<string, number>>): void {
    for (const tag of Object.keys(variations)) this.#asked.add(tag);
    for (const tag of font.axes?.keys() ?? []) this.#offered.add(tag);
  }

  warnings(): Warning[] {
    return [...this.#asked]
      .filter((tag) => !this.#offered.has(tag))
      .map((tag) => ({
        code: 'unknown-axis',
        message: `The axis ${quote(tag)} is set, and no font that it is set for has it.`,
        hint: this.#offered.size > 0 ? suggest(tag, this.#offered) : 'Only a variable font has axes.',
      }));
  }
}
