import type { Table } from '../sfnt/table.js';
import { classOf, coverageIndex, numbers, offsets } from './lookups.js';

type GlyphTest = (glyph: number) => boolean;

/** What a rule needs around the glyph it starts at, nearest first. What the rule then does is left out. */
export interface Pattern {
  readonly before: readonly GlyphTest[];
  readonly after: readonly GlyphTest[];
}

/** The patterns of one subtable. */
export interface PatternSet {
  /** The patterns of the rules that start at `glyph`. */
  startingAt(glyph: number): readonly Pattern[];
  /** Every pattern, whatever it starts at. */
  all(): readonly Pattern[];
}

const ALONE: Pattern = { before: [], after: [] };

/** Reads a GSUB or GPOS subtable of lookup type `type`. */
export function readPatterns(table: Table, type: number, at: number): PatternSet {
  const substitutes = table.tag === 'GSUB';
  if (type === (substitutes ? 5 : 7)) return contextual(table, at, false);
  if (type === (substitutes ? 6 : 8)) return contextual(table, at, true);
  if (substitutes && type === 4) return ligatures(table, at);
  if (substitutes && type === 8) return reverseChain(table, at);
  if (type < 1 || type > (substitutes ? 3 : 6)) throw new Error(`its lookup type ${type} is unknown`);
  // Pairs and cursive joins involve a neighbour; the rest act on one glyph, such as a mark.
  const any: GlyphTest = () => true;
  const pattern = !substitutes && (type === 2 || type === 3) ? { before: [], after: [any] } : ALONE;
  return onePattern(covers(table, table.follow(at, 2)), pattern);
}

function covers(table: Table, coverage: number): GlyphTest {
  return (glyph) => coverageIndex(table, coverage, glyph) >= 0;
}

function equals(wanted: number): GlyphTest {
  return (glyph) => glyph === wanted;
}

function onePattern(starts: GlyphTest, pattern: Pattern): PatternSet {
  return { startingAt: (glyph) => (starts(glyph) ? [pattern] : []), all: () => [pattern] };
}

/** A subtable whose rules come in sets, chosen by the first glyph's coverage index or by `setOf`. */
function ruleSets(
  table: Table,
  at: number,
  field: number,
  readRule: (rule: number) => Pattern,
  setOf?: (glyph: number) => number,
): PatternSet {
  const sets = offsets(table, at, field);
  const read = (set: number | undefined): Pattern[] =>
    set === undefined || set === at ? [] : offsets(table, set, 0).map(readRule);
  return {
    startingAt(glyph) {
      const index = coverageIndex(table, table.follow(at, 2), glyph);
      return index < 0 ? [] : read(sets[setOf ? setOf(glyph) : index]);
    },
    all: () => sets.flatMap(read),
  };
}

function ligatures(table: Table, at: number): PatternSet {
  return ruleSets(table, at, 4, (rule) => ({ before: [], after: numbers(table, rule + 2, 1).map(equals) }));
}

function reverseChain(table: Table, at: number): PatternSet {
  const before = coverages(table, at, 4);
  const after = coverages(table, at, 6 + 2 * before.length);
  return onePattern(covers(table, table.follow(at, 2)), { before, after });
}

function coverages(table: Table, at: number, field: number): GlyphTest[] {
  return offsets(table, at, field).map((coverage) => covers(table, coverage));
}

function contextual(table: Table, at: number, chained: boolean): PatternSet {
  const format = table.u16(at);
  if (format === 3) return chained ? chainOfCoverages(table, at) : sequenceOfCoverages(table, at);
  const byClass = format === 2;
  const matcher = (field: number): ((value: number) => GlyphTest) =>
    byClass ? (value) => (glyph) => classOf(table, at, field, glyph) === value : equals;
  const inputClasses = chained ? 6 : 4;
  const readSequence = (rule: number): Pattern => ({
    before: [],
    after: uncounted(table, rule + 4, table.u16(rule) - 1).map(matcher(inputClasses)),
  });
  const readChain = (rule: number): Pattern => {
    const before = numbers(table, rule).map(matcher(4));
    const input = numbers(table, rule + 2 + 2 * before.length, 1).map(matcher(inputClasses));
    const ahead = numbers(table, rule + 4 + 2 * (before.length + input.length)).map(matcher(8));
    return { before, after: [...input, ...ahead] };
  };
  const readRule = chained ? readChain : readSequence;
  if (!byClass) return ruleSets(table, at, 4, readRule);
  return ruleSets(table, at, chained ? 10 : 6, readRule, (glyph) => classOf(table, at, inputClasses, glyph));
}

function sequenceOfCoverages(table: Table, at: number): PatternSet {
  const [first, ...after] = uncounted(table, at + 6, table.u16(at + 2)).map((offset) =>
    covers(table, at + offset),
  );
  return onePattern(first, { before: [], after });
}

function chainOfCoverages(table: Table, at: number): PatternSet {
  const before = coverages(table, at, 2);
  const [first, ...input] = coverages(table, at, 4 + 2 * before.length);
  const ahead = coverages(table, at, 8 + 2 * (before.length + input.length));
  return onePattern(first, { before, after: [...input, ...ahead] });
}

function uncounted(table: Table, at: number, count: number): number[] {
  return Array.from({ length: count }, (_, index) => table.u16(at + 2 * index));
}
