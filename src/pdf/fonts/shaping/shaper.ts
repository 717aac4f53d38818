import { BoundedCache } from '../../base/bounded-cache.js';
import { QuoinError, quote } from '../../base/errors.js';
import { Pending } from '../../base/pending.js';
import type { ShapedText, ShapeOptions } from '../font.js';
import type { Face } from '../sfnt/face.js';
import { guessScript, NOT_SIMPLE, SIMPLE_SCRIPTS } from './alphabet.js';
import { shapeGenerally } from './general-shaper.js';
import { Rules } from './rules.js';
import { SimpleShaper } from './simple-shaper.js';

const CACHED_WORDS = 2048;
const LONGEST_CACHED = 48;

/** Shapes text in one face with one set of options, by the cheapest path that gives HarfBuzz's result. */
export class Shaper {
  readonly #face: Face;
  readonly #options: ShapeOptions;
  readonly #general: (text: string) => ShapedText;
  /** An index in `SIMPLE_SCRIPTS` or `NOT_SIMPLE`, where the options settle it. */
  readonly #script: number | undefined;
  /** By script; `null` where the font does not take the simple path. */
  readonly #simple: (SimpleShaper | null | undefined)[] = SIMPLE_SCRIPTS.map(() => undefined);

  /** `options` have been through `normalizeOptions`. */
  constructor(face: Face, options: ShapeOptions) {
    this.#face = face;
    this.#options = options;
    this.#general = this.#cached(options);
    if (options.direction === 'rtl') this.#script = NOT_SIMPLE;
    else if (options.script) this.#script = SIMPLE_SCRIPTS.indexOf(options.script);
  }

  /** May signal `Pending`. */
  shape(text: string): ShapedText {
    const script = this.#script ?? guessScript(text);
    return (script === NOT_SIMPLE ? undefined : this.#shapeSimply(text, script)) ?? this.#general(text);
  }

  #shapeSimply(text: string, script: number): ShapedText | undefined {
    try {
      if (this.#simple[script] === undefined) this.#simple[script] = this.#prepare(script);
      return this.#simple[script]?.shape(text);
    } catch (thrown) {
      if (thrown instanceof Pending) throw thrown;
      // Fonts in daily use have flawed layout tables. HarfBuzz repairs or ignores those.
      return undefined;
    }
  }

  #prepare(script: number): SimpleShaper | null {
    const rules = Rules.read(this.#face, SIMPLE_SCRIPTS[script], this.#options);
    if (!rules) return null;
    // A word is shaped in the script of the whole text, whatever its own letters are.
    const words = this.#cached({ ...this.#options, script: SIMPLE_SCRIPTS[script] });
    return new SimpleShaper(this.#face, rules, words);
  }

  #cached(options: ShapeOptions): (text: string) => ShapedText {
    const cache = new BoundedCache<string, ShapedText>(CACHED_WORDS);
    const shape = (text: string): ShapedText => shapeGenerally(this.#face, text, options);
    return (text) => (text.length > LONGEST_CACHED ? shape(text) : cache.get(text, shape));
  }
}

/** A checked copy of `options`, in a form whose JSON is equal for equal options. */
export function normalizeOptions({ features = {}, direction, script, lang }: ShapeOptions): ShapeOptions {
  const settings = Object.keys(features)
    .sort()
    .map((tag) => {
      const value = Number(features[tag]);
      if (/^[!-~]{4}$/.test(tag) && Number.isInteger(value) && value >= 0) return [tag, value] as const;
      throw new QuoinError(
        'bad-font-feature',
        `The font feature ${quote(tag)} cannot be set to ${quote(features[tag])}.`,
        'A feature has a tag of four characters, and is true, false or a whole number: { tnum: true }.',
      );
    });
  return {
    features: Object.fromEntries(settings),
    direction,
    script: script?.match(/^[a-z]{4}$/i)?.[0],
    // Extensions and private subtags say nothing of how to shape.
    lang: lang?.replaceAll('_', '-').match(/^[a-z]{2,8}(-[a-z\d]{2,8})*(?=-|$)/i)?.[0],
  };
}
