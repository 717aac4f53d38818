import type { ShapeOptions } from '../font.js';
import type { Face } from '../sfnt/face.js';
import type { Table } from '../sfnt/table.js';
import { languageTags } from './engine.js';
import { isPlainKerning, kernOf } from './kerning.js';
import { classOf, type LookupQuery, selectLookups } from './lookups.js';
import { type Pattern, type PatternSet, readPatterns } from './patterns.js';

/** What HarfBuzz turns on for horizontal, left-to-right text in a script that needs no special shaper. */
const DEFAULT_FEATURES =
  'rvrn ltra ltrm rand trak Harf HARF Buzz BUZZ abvm blwm ccmp locl mark mkmk rlig calt clig curs dist kern liga rclt';
const APPLE_TABLES = ['morx', 'mort', 'kerx', 'trak'];
const SKIPS_BASES_OR_LIGATURES = 0x06;
const MARK_CLASS = 3;

/**
 * What a font's rules could do to a string of glyphs, for one script, language and set of features.
 *
 * If no pattern matches the characters' own glyphs, no rule fires, so none fires later either, and
 * shaping comes down to pair kerning. The tests here look at two glyphs and err towards "could match".
 */
export class Rules {
  readonly #gdef: Table | undefined;
  readonly #patternSets: PatternSet[] = [];
  readonly #kerning: { gpos: Table; subtables: number[] }[] = [];
  readonly #patternsByGlyph = new Map<number, readonly Pattern[]>();

  private constructor(face: Face) {
    this.#gdef = face.sfnt.find('GDEF');
  }

  /** Nothing if the font does more than can be foreseen here. May signal `Pending`. */
  static read(face: Face, script: string, options: ShapeOptions): Rules | undefined {
    if (face.variations || APPLE_TABLES.some((tag) => face.sfnt.find(tag))) return undefined;
    const query = lookupQuery(script, options);
    const rules = new Rules(face);
    let usesKernTable = query.features.has('kern') && face.sfnt.find('kern') !== undefined;
    for (const table of [face.sfnt.find('GSUB'), face.sfnt.find('GPOS')]) {
      if (!table) continue;
      const variesFeatures = table.u16(2) > 0 && table.u32(10) > 0;
      if (table.u16(0) !== 1 || variesFeatures) return undefined;
      const { lookups, found } = selectLookups(table, query);
      const positions = table.tag === 'GPOS';
      if (positions && found.has('kern')) usesKernTable = false;
      for (const lookup of lookups) {
        const attachesMarks = positions && lookup.type >= 4 && lookup.type <= 6;
        if (lookup.flags & SKIPS_BASES_OR_LIGATURES && !attachesMarks) return undefined;
        const subtables: number[] = [];
        for (const at of lookup.subtables) {
          if (positions && isPlainKerning(table, lookup, at)) subtables.push(at);
          else rules.#patternSets.push(readPatterns(table, lookup.type, at));
        }
        if (subtables.length > 0) rules.#kerning.push({ gpos: table, subtables });
      }
    }
    return usesKernTable ? undefined : rules;
  }

  /** Whether no lookup skips `glyph`, and no rule acts on it whatever its neighbours. */
  isPlain(glyph: number): boolean {
    if (this.#gdef && classOf(this.#gdef, 0, 4, glyph) === MARK_CLASS) return false;
    return this.#startingAt(glyph).every(({ before, after }) => before.length + after.length > 0);
  }

  /** The kern between two plain glyphs in font units, or nothing if another rule could match there. */
  kern(left: number, right: number): number | undefined {
    if (this.#startingAt(left).some(({ after }) => after[0]?.(right))) return undefined;
    if (this.#startingAt(right).some(({ before, after }) => after.length === 0 && before[0]?.(left))) {
      return undefined;
    }
    let sum = 0;
    for (const { gpos, subtables } of this.#kerning) sum += kernOf(gpos, subtables, left, right);
    return sum;
  }

  /** Whether only kerning ever looks at `glyph`, so that text on its two sides shapes apart. */
  isBarrier(glyph: number): boolean {
    const mentions = ({ before, after }: Pattern): boolean =>
      [...before, ...after].some((test) => test(glyph));
    if (!this.isPlain(glyph) || this.#startingAt(glyph).length > 0) return false;
    return !this.#patternSets.some((set) => set.all().some(mentions));
  }

  #startingAt(glyph: number): readonly Pattern[] {
    let patterns = this.#patternsByGlyph.get(glyph);
    if (!patterns) {
      patterns = this.#patternSets.flatMap((set) => set.startingAt(glyph));
      this.#patternsByGlyph.set(glyph, patterns);
    }
    return patterns;
  }
}

function lookupQuery(script: string, { features: chosen = {}, lang }: ShapeOptions): LookupQuery {
  const features = new Set(DEFAULT_FEATURES.split(' '));
  for (const [tag, on] of Object.entries(chosen)) {
    if (on) features.add(tag);
    else features.delete(tag);
  }
  const languages = (): string[] => (lang ? languageTags(lang) : []);
  return { script: script === 'Zyyy' ? 'DFLT' : script.toLowerCase(), languages, features };
}
