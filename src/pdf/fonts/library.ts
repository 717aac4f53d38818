import { QuoinError, quote } from '../base/errors.js';
import type { Source } from '../base/source.js';
import { nearest, suggest } from '../base/suggest.js';
import { builtInFamilies, defaultFamily } from './built-in.js';
import { type Family, member, nearestFace, VARIANTS, type Variant } from './family.js';
import type { Font, FontQuery, FontSelector } from './font.js';
import { FontFile } from './font-file.js';

/** A TrueType or OpenType file: a path, a file URL, a data URL or its bytes. */
export type FontSource = Source;

/** The faces of one family. A style that asks for one that is absent gets the nearest. */
export interface FontFaces {
  readonly regular?: FontSource;
  readonly bold?: FontSource;
  readonly italic?: FontSource;
  readonly boldItalic?: FontSource;
}

/** Families by the name that styles will use: each is one file, or a file for each face. */
export type FontFamilies = Readonly<Record<string, FontSource | FontFaces>>;

export interface FontLibraryOptions {
  /** Families to add. One with the name of a built-in family takes its place. */
  readonly fonts?: FontFamilies;
  /** The families to try, in order, for characters that a font lacks. The default family comes last. */
  readonly fallbackFonts?: readonly string[];
}

const FONTS_HINT =
  "Write fonts: { Body: 'body.ttf' } or fonts: { Body: { regular: 'body.ttf', bold: 'bold.ttf' } }.";

/** The fonts of one document: those registered, the default family and the 14 standard fonts. */
export class FontLibrary implements FontSelector {
  readonly #families = new Map<string, Family>();
  readonly #files: FontFile[] = [];
  readonly #fallbacks: readonly string[];

  constructor({ fonts = {}, fallbackFonts = [] }: FontLibraryOptions = {}) {
    if (!isRecord(fonts))
      throw new QuoinError('bad-option', `"fonts" cannot be ${quote(fonts)}.`, FONTS_HINT);
    if (!Array.isArray(fallbackFonts)) {
      const message = `"fallbackFonts" cannot be ${quote(fallbackFonts)}.`;
      throw new QuoinError('bad-option', message, "List family names: fallbackFonts: ['Noto Sans'].");
    }
    for (const [name, given] of Object.entries(fonts)) this.#families.set(name, this.#register(name, given));
    this.#fallbacks = [...fallbackFonts];
  }

  /** Fails if a registered file is missing or a fallback family is unknown. Reads no file. */
  async check(): Promise<void> {
    for (const name of this.#fallbacks) this.#family(name, ' in "fallbackFonts"');
    for (const file of this.#files) await file.check();
  }

  select(query: FontQuery): Font {
    return nearestFace(query.family === undefined ? defaultFamily : this.#family(query.family), query);
  }

  fallback(query: FontQuery, cluster: string): Font | undefined {
    const selected = this.select(query);
    for (const family of [...this.#fallbacks, undefined]) {
      const font = this.select({ ...query, family });
      if (font !== selected && !font.shape(cluster).incomplete) return font;
    }
    return undefined;
  }

  #register(name: string, given: unknown): Family {
    const faces = Object.entries(isRecord(given) ? given : { regular: given }).filter(
      ([, source]) => source !== undefined,
    );
    if (faces.length === 0)
      throw new QuoinError('bad-option', `The font family "${name}" has no file.`, FONTS_HINT);
    return faces.map(([variant, source]) => {
      if (!isVariant(variant)) {
        const message = `The font family "${name}" has the unknown face ${quote(variant)}.`;
        throw new QuoinError('bad-option', message, suggest(variant, VARIANTS));
      }
      if (!isSource(source)) {
        const message = `The font "${name}" (${variant}) cannot come from ${quote(source)}.`;
        throw new QuoinError('bad-option', message, 'Pass a path, a file URL or the bytes of a font file.');
      }
      const file = new FontFile(source, name, variant);
      this.#files.push(file);
      return member(variant, file);
    });
  }

  #family(name: string, place = ''): Family {
    const family = this.#families.get(name) ?? builtInFamilies.get(name);
    if (family) return family;
    const known = [...new Set([...this.#families.keys(), ...builtInFamilies.keys()])];
    const near = nearest(String(name), known, 3).map((match) => `"${match}"`);
    const families = known.filter((match) => this.#families.has(match) || !match.includes('-'));
    const advice = near.length > 0 ? `Did you mean ${near.join(' or ')}?` : suggest(String(name), families);
    const hint = `${advice} To add a family, name its files in the "fonts" option.`;
    throw new QuoinError('unknown-font', `The font family ${quote(name)}${place} is unknown.`, hint);
  }
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === '[object Object]';
}

function isVariant(name: string): name is Variant {
  return (VARIANTS as readonly string[]).includes(name);
}

/** Any other object is refused by `readSource`. */
function isSource(value: unknown): value is Source {
  return typeof value === 'string' || (typeof value === 'object' && value !== null && !Array.isArray(value));
}
