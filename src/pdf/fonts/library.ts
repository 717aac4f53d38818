import { QuoinError, quote } from '../base/errors.js';
import { settle } from '../base/pending.js';
import { nearest, suggest } from '../base/suggest.js';
import { AxisLog } from './axes.js';
import { builtInFamilies, defaultFamily } from './built-in.js';
import { type Family, selectFace } from './family.js';
import type { Font, FontQuery, FontSelector } from './font.js';
import { type FontFamilies, isOptionsObject } from './font-options.js';
import type { FontLoader, SystemFontOptions } from './loader.js';
import { LoaderChain, systemLoader, toLoaders } from './loader-chain.js';
import { FONTS_HINT, toFamily } from './register.js';
import { EMOJI } from './shaping/unicode.js';

/** Emoji fonts have digits and these signs only to build keycaps from, often as blanks, and a very wide space. */
const KEYCAP_BASE = /^[\d#*\s]$/;

/** Where a `FontLibrary` finds its fonts. */
export interface FontLibraryOptions {
  /** Families to add. One with the name of a built-in family takes its place. */
  readonly fonts?: FontFamilies;
  /** The families to try, in order, for characters that a font lacks. The default family comes after them. */
  readonly fallbackFonts?: readonly string[];
  /** Asked in order for a family that `fonts` does not have, before the built-in ones are. */
  readonly fontLoaders?: readonly (FontLoader | FontLoader['load'])[];
  /** Makes the machine's fonts the last resort, for names and for missing characters. Off by default. */
  readonly systemFonts?: boolean | SystemFontOptions;
}

const REGULAR: FontQuery = { family: undefined, weight: 400, italic: false };

/** The fonts of one document: those registered, its loaders', the built-in ones and, on request, the system's. */
export class FontLibrary implements FontSelector {
  readonly axes = new AxisLog();
  readonly #families = new Map<string, Family>();
  readonly #fallbacks: readonly string[];
  readonly #loaders: LoaderChain;
  readonly #system: LoaderChain;

  constructor({
    fonts = {},
    fallbackFonts = [],
    fontLoaders = [],
    systemFonts = false,
  }: FontLibraryOptions = {}) {
    if (!isOptionsObject(fonts))
      throw new QuoinError('bad-value', `"fonts" cannot be ${quote(fonts)}.`, FONTS_HINT);
    if (!Array.isArray(fallbackFonts)) {
      const message = `"fallbackFonts" cannot be ${quote(fallbackFonts)}.`;
      throw new QuoinError('bad-value', message, "List family names: fallbackFonts: ['Noto Sans'].");
    }
    for (const [name, given] of Object.entries(fonts)) this.#families.set(name, toFamily(name, given));
    this.#fallbacks = [...fallbackFonts];
    this.#loaders = new LoaderChain(toLoaders(fontLoaders));
    this.#system = new LoaderChain(
      systemFonts ? [systemLoader(systemFonts === true ? {} : systemFonts)] : [],
    );
  }

  /** Fails if a registered file is missing or a fallback family is unknown. Reads no registered file. */
  async check(): Promise<void> {
    for (const name of this.#fallbacks)
      await settle(() => this.#family(name, REGULAR, ' in "fallbackFonts"'));
    for (const family of this.#families.values()) for (const { font } of family) await font.check?.();
  }

  /** The names of all the families that it knows of. */
  list(): Promise<string[]> {
    return settle(() => this.#names());
  }

  select(query: FontQuery): Font {
    const family = query.family === undefined ? defaultFamily : this.#family(query.family, query);
    return selectFace(family, query, this.axes);
  }

  fallback(query: FontQuery, cluster: string): Font | undefined {
    const selected = this.select(query);
    const wantsColor = EMOJI.test(cluster);
    const shunsColor = KEYCAP_BASE.test(cluster);
    let second: Font | undefined;
    for (const font of this.#candidates(query, cluster)) {
      if (font === selected || font.shape(cluster).incomplete) continue;
      if (font.isColored ? !shunsColor : !wantsColor) return font;
      second ??= font;
    }
    return second;
  }

  *#candidates(query: FontQuery, cluster: string): Iterable<Font> {
    for (const family of [...this.#fallbacks, undefined]) yield this.select({ ...query, family });
    for (const chain of [this.#loaders, this.#system]) {
      const family = chain.fallback(cluster, query);
      if (family) yield selectFace(family, query, this.axes);
    }
  }

  #names(): string[] {
    return [
      ...new Set([
        ...this.#families.keys(),
        ...this.#loaders.names(),
        ...builtInFamilies.keys(),
        ...this.#system.names(),
      ]),
    ];
  }

  #family(name: string, query: FontQuery, place = ''): Family {
    const family =
      this.#families.get(name) ??
      this.#loaders.family(name, query) ??
      builtInFamilies.get(name) ??
      this.#system.family(name, query);
    if (family) return family;
    const known = this.#names();
    const families = known.filter((match) => !builtInFamilies.has(match) || !match.includes('-'));
    const more = 'To add a family, name its files in the "fonts" option.';
    throw unknownFamily(name, place, known, families, more);
  }
}

/** The error for a name that is none of `known`. If none is near, its hint lists `shown`. */
export function unknownFamily(
  name: string,
  place: string,
  known: readonly string[],
  shown: readonly string[],
  more: string,
): QuoinError {
  const near = nearest(String(name), known, 3).map((match) => `"${match}"`);
  const advice = near.length > 0 ? `Did you mean ${near.join(' or ')}?` : suggest(String(name), shown);
  return new QuoinError(
    'unknown-font',
    `The font family ${quote(name)}${place} is unknown.`,
    `${advice} ${more}`,
  );
}
