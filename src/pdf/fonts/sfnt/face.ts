import type { FontTraits } from '../embedding/descriptor.js';
import type { FaceStyle, FontMetrics } from '../font.js';
import { type EngineFont, engine } from '../shaping/engine.js';
import { type CharacterMap, readCharacterMap } from './cmap.js';
import { type Axis, NameId, readAxes, readNames, readStyle, toPostScriptName } from './names.js';
import type { Sfnt } from './sfnt.js';
import type { Table } from './table.js';

const USE_TYPO_METRICS = 0x80;
export const COLOR_TABLES = ['COLR', 'CBDT', 'sbix'];

/** What a font file says of itself and its glyphs. Distances are whole thousandths of an em. */
export class Face {
  readonly name: string;
  readonly glyphCount: number;
  /** `'variable'` outlines are not stored as they are shown, so the engine draws them. A font of bitmaps has `'none'`. */
  readonly outlines: 'truetype' | 'cff' | 'variable' | 'none';
  readonly isColored: boolean;
  readonly style: FaceStyle;
  readonly axes: ReadonlyMap<string, Axis>;
  readonly metrics: FontMetrics;
  readonly traits: FontTraits;
  readonly unitsPerEm: number;
  readonly #characters: CharacterMap;
  readonly #hmtx: Table;
  readonly #advanceCount: number;
  #engine: EngineFont | undefined;

  /** `variations` are the axis values that differ from the defaults. `slant` is a tangent by which the outlines lean. */
  constructor(
    readonly sfnt: Sfnt,
    readonly variations?: Readonly<Record<string, number>>,
    readonly slant = 0,
  ) {
    this.unitsPerEm = sfnt.table('head').u16(18);
    if (this.unitsPerEm < 16 || this.unitsPerEm > 16384) throw new Error('its "head" table is damaged');
    this.outlines = outlinesOf(sfnt, variations !== undefined || slant !== 0);
    this.isColored = COLOR_TABLES.some((tag) => sfnt.find(tag));
    if (this.outlines === 'none' && !this.isColored) throw new Error('it has no TrueType or CFF outlines');
    this.glyphCount = sfnt.table('maxp').u16(4);
    this.#advanceCount = sfnt.table('hhea').u16(34);
    if (this.glyphCount === 0 || this.#advanceCount === 0) throw new Error('it has no glyphs');
    this.#hmtx = sfnt.table('hmtx');
    this.#hmtx.require(0, 4 * this.#advanceCount);
    this.#characters = readCharacterMap(sfnt.table('cmap'));
    // An instance is named as Adobe Technical Note 5902 has it.
    const suffix = Object.entries(variations ?? {}).map(([tag, value]) => `_${+value.toFixed(3)}${tag}`);
    this.name = toPostScriptName(
      (readNames(sfnt.find('name'), NameId.postScript)[0] ?? '') +
        suffix.join('') +
        (slant ? '-Slanted' : ''),
    );
    this.axes = readAxes(sfnt.find('fvar'));
    this.style = this.#readStyle();
    this.metrics = this.#readMetrics();
    this.traits = this.#readTraits();
  }

  /** The face in the shaping engine. May signal `Pending`. */
  get engine(): EngineFont {
    this.#engine ??= engine.get().open(this);
    return this.#engine;
  }

  toUnits(thousandths: number): number {
    return Math.round((thousandths * this.unitsPerEm) / 1000);
  }

  /** Font units to thousandths. Rounding here makes every kern in a PDF a short whole number. */
  scale(units: number): number {
    return Math.round((units * 1000) / this.unitsPerEm) | 0;
  }

  glyphOf(codePoint: number): number {
    const glyph = this.#characters(codePoint);
    return glyph < this.glyphCount ? glyph : 0;
  }

  advanceUnits(glyph: number): number {
    if (this.variations) return this.engine.advance(glyph);
    return this.#hmtx.u16(4 * Math.min(glyph, this.#advanceCount - 1));
  }

  bearingUnits(glyph: number): number {
    const long = this.#advanceCount;
    const at = glyph < long ? 4 * glyph + 2 : 2 * (long + glyph);
    return at + 2 > this.#hmtx.bytes.length ? 0 : this.#hmtx.i16(at);
  }

  width(glyph: number): number {
    return this.scale(this.advanceUnits(glyph));
  }

  /** A signed field of a table that may be absent, or of an older and shorter version; else 0. */
  #field(tag: string, at: number): number {
    const table = this.sfnt.find(tag);
    return table && at + 2 <= table.bytes.length ? table.i16(at) : 0;
  }

  #readStyle(): FaceStyle {
    const { weight, italic, stretch } = readStyle(this.sfnt.find('OS/2'), this.sfnt.find('head'));
    const axis = (tag: string): number | undefined => this.variations?.[tag] ?? this.axes.get(tag)?.default;
    return {
      weight: axis('wght') ?? weight,
      italic: italic || this.#field('post', 4) !== 0 || Boolean(axis('ital') || axis('slnt')),
      stretch: axis('wdth') ?? stretch,
    };
  }

  #readMetrics(): FontMetrics {
    const measure = (tag: string, at: number): number => this.scale(this.#field(tag, at));
    const typographic = this.#field('OS/2', 62) & USE_TYPO_METRICS || this.#field('hhea', 4) === 0;
    const [tag, at] = typographic ? ['OS/2', 68] : ['hhea', 4];
    const xHeight = measure('OS/2', 86) || this.#topOf('x') || 500;
    const underlineThickness = measure('post', 10) || 50;
    return {
      ascent: measure(tag, at) || 800,
      descent: -Math.abs(measure(tag, at + 2) || 200),
      lineGap: Math.max(0, measure(tag, at + 4)),
      capHeight: measure('OS/2', 88) || this.#topOf('H') || 700,
      xHeight,
      underlinePosition: measure('post', 8) || -100,
      underlineThickness,
      strikePosition: measure('OS/2', 28) || Math.round(xHeight / 2),
    };
  }

  #readTraits(): FontTraits {
    return {
      box: [36, 38, 40, 42].map((at) => this.scale(this.#field('head', at))),
      italicAngle:
        this.#field('post', 4) +
        (this.#field('post', 6) & 0xffff) / 0x10000 -
        (Math.atan(this.slant) * 180) / Math.PI,
      fixedPitch: this.#field('post', 14) !== 0,
      // No table holds the stem width; it is about a fifth of the weight class.
      stem: Math.round(this.style.weight / 5),
    };
  }

  /** A glyph's record in the `glyf` table; empty for a blank glyph. */
  outline(glyph: number): Uint8Array {
    const loca = this.sfnt.table('loca');
    const long = this.sfnt.table('head').u16(50) !== 0;
    const start = long ? loca.u32(4 * glyph) : 2 * loca.u16(2 * glyph);
    const end = long ? loca.u32(4 * glyph + 4) : 2 * loca.u16(2 * glyph + 2);
    return this.sfnt.table('glyf').slice(start, end - start);
  }

  #topOf(letter: string): number {
    const glyph = this.glyphOf(letter.charCodeAt(0));
    if (glyph === 0 || !this.sfnt.find('glyf')) return 0;
    const outline = this.outline(glyph);
    return outline.length < 10 ? 0 : this.scale((outline[8] << 8) | outline[9]);
  }
}

function outlinesOf(sfnt: Sfnt, varied: boolean): Face['outlines'] {
  if (sfnt.find('glyf')) return varied ? 'variable' : 'truetype';
  if (sfnt.find('CFF2')) return 'variable';
  if (sfnt.find('CFF ')) return varied ? 'variable' : 'cff';
  return 'none';
}
