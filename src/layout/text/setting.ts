import { BoundedCache } from '../../pdf/base/bounded-cache.js';
import { fontForCluster } from '../../pdf/fonts/fallback.js';
import type { Font, FontQuery, FontSelector, ShapedText, ShapeOptions } from '../../pdf/fonts/font.js';
import { toPoints } from '../length.js';
import type { TextStyle } from './style.js';

const SCRIPT_SCALE = 0.68;
/** In em of the full size, upwards. */
const SCRIPT_RISE = { normal: 0, super: 0.35, sub: -0.15 };
/** Of made-up small capitals: about as tall as drawn ones, which rise a little above the x-height. */
const SMALL_CAPS_SCALE = 0.76;
const NO_LIGATURES = { liga: false, clig: false };
const CACHED_OPTIONS = 1024;
const CACHED_SNIPPETS = 1024;
/** Enough for the ideographs of a book. */
const CACHED_CLUSTERS = 8192;

const settings = new WeakMap<FontSelector, WeakMap<TextStyle, Setting>>();
const sharedOptions = new BoundedCache<string, ShapeOptions>(CACHED_OPTIONS);

/** A text style made concrete with a document's fonts. */
export class Setting {
  readonly query: FontQuery;
  readonly font: Font;
  readonly options: ShapeOptions;
  /** The size of the glyphs, and their height above the line's baseline. */
  readonly size: number;
  readonly rise: number;
  readonly lineHeight: number;
  /** From the top of a line to its baseline: half of the leading goes above the letters. */
  readonly baseline: number;
  /** Whether text is just its glyphs on the baseline, with no spacing, decoration or small capitals. */
  readonly bare: boolean;
  #reduced: Setting | undefined;
  /** `null` for a cluster that no font has. */
  #clusterFonts: BoundedCache<string, Font | null> | undefined;
  #snippets: Map<Font, BoundedCache<string, ShapedText>> | undefined;

  static of(style: TextStyle, fonts: FontSelector): Setting {
    let byStyle = settings.get(fonts);
    if (!byStyle) {
      byStyle = new WeakMap();
      settings.set(fonts, byStyle);
    }
    let setting = byStyle.get(style);
    if (!setting) {
      setting = new Setting(style, fonts);
      byStyle.set(style, setting);
    }
    return setting;
  }

  private constructor(
    readonly style: TextStyle,
    readonly fonts: FontSelector,
  ) {
    const { fontSize, script } = style;
    this.query = {
      family: style.font,
      weight: style.fontWeight,
      italic: style.italic,
      stretch: style.fontStretch,
      variations: style.fontVariations,
      lang: style.lang,
    };
    this.font = fonts.select(this.query);
    this.options = shapeOptions(style);
    this.size = script === 'normal' ? fontSize : fontSize * SCRIPT_SCALE;
    this.rise = fontSize * SCRIPT_RISE[script] + style.textRise;
    this.lineHeight = toPoints(style.lineHeight, fontSize, fontSize);
    const { ascent, descent } = this.font.metrics;
    this.baseline = (this.lineHeight + ((ascent + descent) * fontSize) / 1000) / 2;
    const spaced = style.letterSpacing !== 0 || style.wordSpacing !== 0;
    const dressed = style.underline || style.strikethrough || style.fontFeatures?.smcp;
    this.bare = this.rise === 0 && script === 'normal' && !spaced && !dressed;
  }

  /** The same at the size of small capitals, on the same baseline. */
  get reduced(): Setting {
    const { style, rise, fonts } = this;
    const fontSize = style.fontSize * SMALL_CAPS_SCALE;
    this.#reduced ??= new Setting(
      { ...style, fontSize, textRise: rise - fontSize * SCRIPT_RISE[style.script] },
      fonts,
    );
    return this.#reduced;
  }

  /** Thousandths of an em, in points. */
  points(units: number): number {
    return (units * this.size) / 1000;
  }

  /** The same along the line, where glyphs may be scaled. */
  advance(units: number): number {
    return (units * this.size * this.style.horizontalScale) / 1000;
  }

  /** The natural width of a word space. */
  get space(): number {
    const { letterSpacing, wordSpacing } = this.style;
    return Math.max(0, this.advance(this.snippet(this.font, ' ').width) + letterSpacing + wordSpacing);
  }

  /** Without a direction, the shaper takes that of the script. */
  optionsFor(direction: ShapeOptions['direction']): ShapeOptions {
    return direction ? shapeOptions(this.style, direction) : this.options;
  }

  /** Shapes a few characters that recur, such as a hyphen or the last letter of a line. */
  snippet(font: Font, text: string): ShapedText {
    this.#snippets ??= new Map();
    let known = this.#snippets.get(font);
    if (!known) {
      known = new BoundedCache(CACHED_SNIPPETS);
      this.#snippets.set(font, known);
    }
    return known.get(text, () => font.shape(text, this.options));
  }

  /** The style's own font if it has all of `text`, or else a fallback that does. An emoji prefers colour. */
  fontFor(text: string): Font | undefined {
    this.#clusterFonts ??= new BoundedCache(CACHED_CLUSTERS);
    const find = (): Font | null =>
      fontForCluster(this.font, this.font.shape(text, this.options), this.fonts, this.query) ?? null;
    return this.#clusterFonts.get(text, find) ?? undefined;
  }
}

/** Styles that shape alike share one object, so that they share the fonts' caches. */
function shapeOptions(
  { fontFeatures, letterSpacing, lang }: TextStyle,
  direction?: ShapeOptions['direction'],
): ShapeOptions {
  const features = letterSpacing === 0 ? fontFeatures : { ...NO_LIGATURES, ...fontFeatures };
  const key = `${features && JSON.stringify(features)} ${direction} ${lang !== undefined} ${lang}`;
  return sharedOptions.get(key, () => ({ features, lang, direction }));
}
