import { toLatin1 } from '../base/bytes.js';
import { type CharacterMap, readCharacterMap } from '../fonts/sfnt/cmap.js';
import { Sfnt } from '../fonts/sfnt/sfnt.js';

/**
 * What an embedded font file adds to its dictionary. Subsets lack any table that readers can do without, and
 * many are damaged, so each question may go unanswered.
 */
export class FontProgram {
  readonly #bytes: Uint8Array;
  readonly #sfnt: Sfnt | undefined;
  readonly #characters: CharacterMap | undefined;
  #reversed: Map<number, string> | undefined;

  constructor(bytes: Uint8Array = new Uint8Array(0)) {
    this.#bytes = bytes;
    const sfnt = attempt(() => new Sfnt(bytes));
    this.#sfnt = sfnt;
    this.#characters = sfnt && attempt(() => readCharacterMap(sfnt.table('cmap')));
  }

  glyphOf(codePoint: number): number | undefined {
    return this.#characters?.(codePoint) || undefined;
  }

  /** The first character of the Basic Multilingual Plane that maps to a glyph. */
  textOf(glyph: number): string | undefined {
    if (!this.#reversed) {
      this.#reversed = new Map();
      for (let code = 0xfffd; this.#characters && code >= 0x20; code--)
        this.#reversed.set(this.#characters(code), String.fromCharCode(code));
    }
    return glyph === 0 ? undefined : this.#reversed.get(glyph);
  }

  /** Whether a TrueType glyph draws anything. Subsetters empty the glyphs that they drop. */
  hasOutline(glyph: number): boolean | undefined {
    const sfnt = this.#sfnt;
    if (!sfnt?.find('loca')) return undefined;
    return attempt(() => {
      const loca = sfnt.table('loca');
      const size = sfnt.table('head').u16(50) === 0 ? 2 : 4;
      const offset = (index: number): number => (size === 2 ? loca.u16(2 * index) : loca.u32(4 * index));
      return size * (glyph + 2) <= loca.bytes.length && offset(glyph + 1) > offset(glyph);
    });
  }

  /** The glyph names by code of a Type 1 font's own encoding, which stands in its clear text. */
  builtInEncoding(): string[] | undefined {
    const [clear] = toLatin1(this.#bytes.subarray(0, 32_768)).split('eexec', 1);
    const names: string[] = [];
    for (const [, code, name] of clear.matchAll(/dup\s+(\d{1,3})\s*\/([^\s/]{1,127})\s+put/g))
      names[Number(code)] = name;
    return names.length > 0 ? names : undefined;
  }
}

function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
