import type { Table } from '../sfnt/table.js';

/** A GSUB or GPOS lookup, with extension subtables unwrapped. */
export interface Lookup {
  readonly type: number;
  readonly flags: number;
  /** Offsets into the table. */
  readonly subtables: readonly number[];
}

/** Which of a font's lookups apply. */
export interface LookupQuery {
  /** An OpenType script tag. */
  readonly script: string;
  /** OpenType language tags, best first. Asked for only where the font tells languages apart. */
  readonly languages: () => readonly string[];
  readonly features: ReadonlySet<string>;
}

const NO_REQUIRED_FEATURE = 0xffff;

/** The lookups that HarfBuzz runs for `query`, and the wanted features that the table has. */
export function selectLookups(table: Table, query: LookupQuery): { lookups: Lookup[]; found: Set<string> } {
  const found = new Set<string>();
  const system = languageSystem(table, query);
  if (system === undefined) return { lookups: [], found };
  const featureList = table.u16(6);
  const required = table.u16(system + 2);
  const features = required === NO_REQUIRED_FEATURE ? [] : [required];
  for (const feature of numbers(table, system + 4)) {
    const tag = table.tagAt(featureList + 2 + 6 * feature);
    if (!query.features.has(tag) || found.has(tag)) continue;
    found.add(tag);
    features.push(feature);
  }
  const indices = features.flatMap((feature) =>
    numbers(table, table.follow(featureList, 6 + 6 * feature) + 2),
  );
  return { lookups: [...new Set(indices)].map((index) => readLookup(table, index)), found };
}

function languageSystem(table: Table, query: LookupQuery): number | undefined {
  const scriptList = table.u16(4);
  if (scriptList === 0) return undefined;
  const script = findTagged(table, scriptList, 0, [query.script, 'DFLT', 'dflt', 'latn']);
  if (script === undefined) return undefined;
  const languages = table.u16(script + 2) > 0 ? query.languages() : [];
  const system = findTagged(table, script, 2, [...languages, 'dflt']) ?? table.follow(script, 0);
  return system === script ? undefined : system;
}

/** Follows the record of the first of `tags` that is in the counted list at `base + field`. */
function findTagged(table: Table, base: number, field: number, tags: readonly string[]): number | undefined {
  for (const tag of tags) {
    for (let index = 0; index < table.u16(base + field); index++) {
      const record = field + 2 + 6 * index;
      if (table.tagAt(base + record) === tag) return table.follow(base, record + 4);
    }
  }
  return undefined;
}

function readLookup(table: Table, index: number): Lookup {
  const at = table.follow(table.u16(8), 2 + 2 * index);
  const [type, flags] = [table.u16(at), table.u16(at + 2)];
  const subtables = offsets(table, at, 4);
  if (type !== (table.tag === 'GSUB' ? 7 : 9) || subtables.length === 0) return { type, flags, subtables };
  return {
    type: table.u16(subtables[0] + 2),
    flags,
    subtables: subtables.map((extension) => extension + table.u32(extension + 4)),
  };
}

/** The 16-bit numbers that follow the count at `at`; `omitted` of those counted are not stored. */
export function numbers(table: Table, at: number, omitted = 0): number[] {
  const values: number[] = [];
  for (let i = 1, count = table.u16(at) - omitted; i <= count; i++) values.push(table.u16(at + 2 * i));
  return values;
}

/** The targets of the counted offsets at `base + field`. */
export function offsets(table: Table, base: number, field: number): number[] {
  return numbers(table, base + field).map((offset) => base + offset);
}

/** A glyph's index in the coverage table at `at`, or -1. */
export function coverageIndex(table: Table, at: number, glyph: number): number {
  const count = table.u16(at + 2);
  if (table.u16(at) === 1) {
    const index = table.search(at + 4, count, 2, glyph);
    return index < count && table.u16(at + 4 + 2 * index) === glyph ? index : -1;
  }
  const range = findRange(table, at, glyph);
  return range < 0 ? -1 : table.u16(range + 4) + glyph - table.u16(range);
}

/** A glyph's class in the class definition that the offset at `base + field` points to. */
export function classOf(table: Table, base: number, field: number, glyph: number): number {
  const at = table.follow(base, field);
  if (at === base) return 0;
  if (table.u16(at) === 1) {
    const index = glyph - table.u16(at + 2);
    return index >= 0 && index < table.u16(at + 4) ? table.u16(at + 6 + 2 * index) : 0;
  }
  const range = findRange(table, at, glyph);
  return range < 0 ? 0 : table.u16(range + 4);
}

function findRange(table: Table, at: number, glyph: number): number {
  if (table.u16(at) !== 2) throw new Error(`its "${table.tag}" table has a glyph set of unknown format`);
  const count = table.u16(at + 2);
  const index = table.search(at + 6, count, 6, glyph);
  const range = at + 4 + 6 * index;
  return index < count && table.u16(range) <= glyph ? range : -1;
}
