import { BoundedCache } from '../base/bounded-cache.js';
import { Lazy } from '../base/pending.js';
import type { ObjectStore } from '../objects/store.js';
import type { EncodableFont, Encoding } from './embedding/encoding.js';
import { explain } from './embedding/faults.js';
import { embedWith } from './embedding/glyph-writer.js';
import { SubsetEncoding } from './embedding/subset-encoding.js';
import type {
  EmbeddedFont,
  FaceStyle,
  Font,
  FontMetrics,
  Pictures,
  ShapedText,
  ShapeOptions,
} from './font.js';
import { Face } from './sfnt/face.js';
import type { Axis } from './sfnt/names.js';
import { Sfnt } from './sfnt/sfnt.js';
import { engine } from './shaping/engine.js';
import { normalizeOptions, Shaper } from './shaping/shaper.js';

/** How a face goes into documents, if not as a subset with the encoding Identity-H. Its instances inherit this. */
export interface Embedding {
  /** Makes an encoding for the whole font. */
  readonly whole?: (face: Face, label: string) => Encoding;
  /** Makes the font that documents use in this one's place. */
  readonly adapt?: (font: OpenTypeFont) => Font;
}

const DEFAULT_OPTIONS: ShapeOptions = {};
const CACHED_SHAPERS = 8;
const CACHED_INSTANCES = 32;

const colorSupport = new Lazy(() => import('./color/pictures.js'));

/** A font from a TrueType or OpenType file. Whatever damage its tables have is reported as `'bad-font'`. */
export class OpenTypeFont implements EncodableFont {
  readonly encoding = 'Identity-H';
  readonly name: string;
  readonly metrics: FontMetrics;
  readonly style: FaceStyle;
  readonly axes: ReadonlyMap<string, Axis>;
  readonly isSubset: boolean;
  readonly isColored: boolean;
  readonly face: Face;
  /** There once text has been shaped. */
  pictures: Pictures | undefined;
  readonly #embedding: Embedding;
  /** Documents have their own options objects, and share a shaper where those are equal. */
  readonly #shapersByValue = new BoundedCache<string, Shaper>(CACHED_SHAPERS);
  readonly #shapers = new WeakMap<ShapeOptions, Shaper>();
  readonly #instances = new BoundedCache<string, Font>(CACHED_INSTANCES);

  /** `label` names the font in messages, as in `The font "Body" (bold, from "body.ttf")`. */
  constructor(
    source: Uint8Array | Face,
    readonly label: string,
    embedding: Embedding = {},
  ) {
    try {
      this.face = source instanceof Face ? source : new Face(new Sfnt(source));
    } catch (thrown) {
      throw explain(label, thrown);
    }
    this.name = this.face.name;
    this.metrics = this.face.metrics;
    this.style = this.face.style;
    this.axes = this.face.axes;
    this.isColored = this.face.isColored;
    this.isSubset = !embedding.whole;
    this.#embedding = embedding;
  }

  hasGlyph(codePoint: number): boolean {
    return this.face.glyphOf(codePoint) !== 0;
  }

  shape(text: string, options = DEFAULT_OPTIONS): ShapedText {
    try {
      if (this.isColored && !this.pictures) {
        // Painting cannot wait, so all that pictures need is loaded here.
        engine.get();
        this.pictures = colorSupport.get().readPictures(this.face, this.label);
      }
      return (this.#shapers.get(options) ?? this.#addShaper(options)).shape(text);
    } catch (thrown) {
      throw explain(this.label, thrown);
    }
  }

  vary(variations: Readonly<Record<string, number>>): Font {
    const settings = [...this.axes].flatMap(([tag, { min, max, default: usual }]) => {
      const value = Math.min(max, Math.max(min, variations[tag] ?? usual));
      return value === usual ? [] : [[tag, value] as const];
    });
    return this.#instances.get(settings.join(), () => {
      // An instance has its advances from the engine.
      if (settings.length > 0) engine.get();
      const face = settings.length > 0 ? new Face(this.face.sfnt, Object.fromEntries(settings)) : this.face;
      const font = face === this.face ? this : new OpenTypeFont(face, this.label, this.#embedding);
      return this.#embedding.adapt?.(font) ?? font;
    });
  }

  lean(slant: number): Font | undefined {
    const { sfnt, variations } = this.face;
    return this.isSubset ? new OpenTypeFont(new Face(sfnt, variations, slant), this.label) : undefined;
  }

  describe(glyph: number): ReturnType<EncodableFont['describe']> {
    return { name: this.face.engine.glyphName(glyph), gid: glyph, width: this.face.width(glyph) };
  }

  newEncoding(): Encoding {
    try {
      return this.#embedding.whole?.(this.face, this.label) ?? new SubsetEncoding(this.face, this.label);
    } catch (thrown) {
      throw explain(this.label, thrown);
    }
  }

  embed(store: ObjectStore): EmbeddedFont {
    return embedWith(this.newEncoding(), store);
  }

  #addShaper(given: ShapeOptions): Shaper {
    const options = normalizeOptions(given);
    const shaper = this.#shapersByValue.get(JSON.stringify(options), () => new Shaper(this.face, options));
    this.#shapers.set(given, shaper);
    return shaper;
  }
}
