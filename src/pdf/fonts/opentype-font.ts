import { BoundedCache } from '../base/bounded-cache.js';
import { messageOf, QuoinError } from '../base/errors.js';
import { Pending } from '../base/pending.js';
import type { ObjectStore } from '../objects/store.js';
import { CompositeFont } from './embedding/composite-font.js';
import type { EmbeddedFont, Font, FontMetrics, ShapedText, ShapeOptions } from './font.js';
import { Face } from './sfnt/face.js';
import { subsetTrueType } from './sfnt/subset-truetype.js';
import { HarfBuzzShaper } from './shaping/harfbuzz.js';
import { normalizeOptions, Shaper } from './shaping/shaper.js';

const DEFAULT_OPTIONS: ShapeOptions = {};
const CACHED_SHAPERS = 8;

/** A font from a TrueType or OpenType file. Whatever damage its tables have is reported as `'bad-font'`. */
export class OpenTypeFont implements Font {
  readonly name: string;
  readonly metrics: FontMetrics;
  readonly #face: Face;
  readonly #label: string;
  readonly #harfBuzz: HarfBuzzShaper;
  /** Documents have their own options objects, and share a shaper where those are equal. */
  readonly #shapersByValue = new BoundedCache<string, Shaper>(CACHED_SHAPERS);
  readonly #shapers = new WeakMap<ShapeOptions, Shaper>();

  /** `label` names the font in messages, as in `The font "Body" (bold, from "body.ttf")`. */
  constructor(bytes: Uint8Array, label: string) {
    this.#label = label;
    try {
      this.#face = new Face(bytes);
    } catch (thrown) {
      throw this.#explain(thrown);
    }
    this.name = this.#face.name;
    this.metrics = this.#face.metrics;
    this.#harfBuzz = new HarfBuzzShaper(this.#face);
  }

  hasGlyph(codePoint: number): boolean {
    return this.#face.glyphOf(codePoint) !== 0;
  }

  shape(text: string, options = DEFAULT_OPTIONS): ShapedText {
    try {
      return (this.#shapers.get(options) ?? this.#addShaper(options)).shape(text);
    } catch (thrown) {
      throw this.#explain(thrown);
    }
  }

  embed(store: ObjectStore): EmbeddedFont {
    return new CompositeFont(this.#face, store, (glyphs) => this.#subset(glyphs));
  }

  #addShaper(given: ShapeOptions): Shaper {
    const options = normalizeOptions(given);
    const shaper = this.#shapersByValue.get(
      JSON.stringify(options),
      () => new Shaper(this.#face, this.#harfBuzz, options),
    );
    this.#shapers.set(given, shaper);
    return shaper;
  }

  async #subset(glyphs: readonly number[]): Promise<Uint8Array> {
    const subset =
      this.#face.outlines === 'cff' ? (await import('./sfnt/subset-cff.js')).subsetCff : subsetTrueType;
    try {
      return subset(this.#face, glyphs);
    } catch (thrown) {
      throw this.#explain(thrown);
    }
  }

  #explain(cause: unknown): unknown {
    if (cause instanceof Pending || cause instanceof QuoinError) return cause;
    const reason = messageOf(cause).replace(/\.$/, '');
    const hint = 'Use an intact TrueType (.ttf) or OpenType (.otf) file.';
    return new QuoinError('bad-font', `${this.#label} cannot be used: ${reason}.`, hint, { cause });
  }
}
