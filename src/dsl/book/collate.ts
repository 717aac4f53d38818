import type { Landed, TermCue } from './book.js';

/** One line of an index, with those under it. */
export interface IndexEntry {
  readonly term: string;
  sortAs: string;
  readonly places: Landed<TermCue>[];
  readonly see: Set<string>;
  readonly seeAlso: Set<string>;
  readonly under: Map<string, IndexEntry>;
}

/** A page, or neighbouring pages. */
interface Locator {
  readonly from: Landed<TermCue>;
  to: Landed<TermCue>;
  main: boolean;
}

const SYMBOLS = '#';
const LATIN = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'];

/** Sorts and groups terms as a language does: Swedish files Ä after Z, and German with A. */
export class Collation {
  readonly #full: Intl.Collator;
  readonly #letters: Intl.Collator;
  readonly #locale: string;

  constructor(lang: string | undefined) {
    this.#locale = localeOf(lang);
    this.#full = new Intl.Collator(this.#locale, { numeric: true });
    this.#letters = new Intl.Collator(this.#locale, { sensitivity: 'base' });
  }

  sorted(entries: ReadonlyMap<string, IndexEntry>): IndexEntry[] {
    const { compare } = this.#full;
    return [...entries.values()].sort((a, b) => compare(a.sortAs, b.sortAs) || compare(a.term, b.term));
  }

  words(words: Iterable<string>): string[] {
    return [...words].sort(this.#full.compare);
  }

  /** The letter that an entry is filed under. */
  initial({ sortAs }: IndexEntry): string {
    const [first] = sortAs;
    if (!/\p{L}/u.test(first)) return SYMBOLS;
    const [capital] = first.toLocaleUpperCase(this.#locale);
    const [bare] = capital.normalize('NFD');
    return [bare, ...LATIN].find((letter) => this.#letters.compare(letter, capital) === 0) ?? capital;
  }
}

/** Never the machine's own locale, so that the same input gives the same index anywhere. */
function localeOf(lang: string | undefined): string {
  try {
    return Intl.Collator.supportedLocalesOf(lang)[0] ?? 'en';
  } catch {
    return 'en';
  }
}

/** The tree of entries, from terms in reading order. */
export function gather(terms: readonly Landed<TermCue>[]): Map<string, IndexEntry> {
  const top = new Map<string, IndexEntry>();
  for (const place of terms) {
    const { path, sortAs, see, seeAlso } = place.cue;
    let level = top;
    let entry: IndexEntry | undefined;
    for (const term of path) {
      entry = level.get(term) ?? newEntry(term);
      level.set(term, entry);
      level = entry.under;
    }
    if (!entry) continue;
    if (sortAs) entry.sortAs = sortAs;
    if (seeAlso) entry.seeAlso.add(seeAlso);
    if (see) entry.see.add(see);
    else entry.places.push(place);
  }
  return top;
}

function newEntry(term: string): IndexEntry {
  // An opening quotation mark is not filed.
  const sortAs = term.replace(/^\p{P}+(?=[\p{L}\p{N}])/u, '');
  return { term, sortAs, places: [], see: new Set(), seeAlso: new Set(), under: new Map() };
}

/** Merges neighbouring pages of one section. A main treatment is not merged with a passing one. */
export function locators(places: readonly Landed<TermCue>[]): Locator[] {
  const pages: Locator[] = [];
  for (const place of places) {
    const last = pages.at(-1);
    if (last?.to.page.number === place.page.number) last.main ||= place.cue.main;
    else pages.push({ from: place, to: place, main: place.cue.main });
  }
  const ranges: Locator[] = [];
  for (const next of pages) {
    const last = ranges.at(-1);
    const { number, section } = next.from.page;
    if (last?.main === next.main && last.to.page.number === number - 1 && last.to.page.section === section)
      last.to = next.to;
    else ranges.push(next);
  }
  return ranges;
}
