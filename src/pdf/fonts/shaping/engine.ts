import { fromLatin1 } from '../../base/bytes.js';
import { Lazy } from '../../base/pending.js';
import type { ShapeOptions } from '../font.js';
import type { Outline } from '../outline.js';
import type { Face } from '../sfnt/face.js';

/** A glyph as an engine placed it, in font units. */
export interface PlacedGlyph {
  readonly id: number;
  readonly cluster: number;
  readonly xAdvance: number;
  readonly xOffset: number;
  readonly yOffset: number;
}

/** A face, at its axis values, as an engine sees it. Distances are font units. */
export interface EngineFont {
  /** The glyphs in visual order. */
  shape(text: string, options: ShapeOptions): PlacedGlyph[];
  advance(glyph: number): number;
  outline(glyph: number): Outline;
  glyphName(glyph: number): string | undefined;
}

/** The library that does what our own table readers do not: full shaping, variations and outlines. */
export interface Engine {
  /** Why HarfBuzz is not the engine, if it is not. */
  readonly shortfall?: string;
  open(face: Face): EngineFont;
  /** The OpenType language tags for a BCP 47 tag, best first. */
  languageTags(lang: string): string[];
}

const EMPTY_MODULE = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];

/** HarfBuzz, or fontkit where WebAssembly is forbidden. */
export const engine = new Lazy(async (): Promise<Engine> => {
  try {
    // Trying an empty module first saves downloading HarfBuzz, whose loader would also log the failure.
    await WebAssembly.compile(Uint8Array.from(EMPTY_MODULE));
    const [{ harfBuzzEngine }, library] = await Promise.all([
      import('./harfbuzz.js'),
      import('../generated/harfbuzz.js'),
    ]);
    await library.start(fromLatin1(atob(library.base64)));
    return harfBuzzEngine(library);
  } catch (cause) {
    const fontkit = await import('./fontkit.js').catch(() => undefined);
    return fontkit?.fontkitEngine(cause) ?? (await import('./lookup-engine.js')).lookupEngine(cause);
  }
});

/** Languages that are worth knowing without loading an engine. */
const COMMON_LANGUAGES =
  'en:ENG de:DEU fr:FRA es:ESP it:ITA nl:NLD pt:PTG pl:PLK sv:SVE da:DAN fi:FIN cs:CSY tr:TRK ru:RUS uk:UKR';

/** The OpenType language tags for a BCP 47 tag, best first. May signal `Pending`. */
export function languageTags(lang: string): string[] {
  const code = /^([a-z]{2})(-[a-z]{2})?$/.exec(lang.toLowerCase())?.[1];
  const at = COMMON_LANGUAGES.indexOf(`${code}:`);
  return code && at >= 0 ? [`${COMMON_LANGUAGES.slice(at + 3, at + 6)} `] : engine.get().languageTags(lang);
}
