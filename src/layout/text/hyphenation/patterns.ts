import { platform } from '#platform';
import { BoundedCache } from '../../../pdf/base/bounded-cache.js';
import { Lazy } from '../../../pdf/base/pending.js';
import { PATTERN_FILES } from './files.js';

/** A node of the `hyphen` package's trie: its children, the index of its levels, or both. */
type Node = Branches | number | readonly [Branches, number];
interface Branches {
  readonly [letter: string]: Node | undefined;
}
type PatternData = readonly [levels: number[][], trie: Branches, exceptions?: Record<string, number[]>];

/** Language tags whose patterns go by another name. */
const ALIASES: Readonly<Record<string, string>> = {
  am: 'mul-ethi',
  bs: 'sh-latn',
  de: 'de-1996',
  el: 'el-monoton',
  en: 'en-us',
  'en-au': 'en-gb',
  'en-ie': 'en-gb',
  'en-in': 'en-gb',
  'en-nz': 'en-gb',
  'en-za': 'en-gb',
  ethi: 'mul-ethi',
  ku: 'kmr',
  mn: 'mn-cyrl',
  sh: 'sh-cyrl',
  sr: 'sr-cyrl',
  'sr-latn': 'sh-latn',
  ti: 'mul-ethi',
  'zh-latn': 'zh-latn-pinyin',
};
const CACHED_WORDS = 8192;

const loaded = new Map<string, Lazy<Patterns>>();

/** The name of the patterns for a BCP 47 tag, found by dropping subtags from its end. */
export function patternName(lang: string): string | undefined {
  const subtags = lang.toLowerCase().split(/[-_]/);
  if (subtags[0] === 'de' && subtags.includes('1901'))
    return subtags.includes('ch') ? 'de-ch-1901' : 'de-1901';
  for (; subtags.length > 0; subtags.pop()) {
    const tag = subtags.join('-');
    if (Object.hasOwn(ALIASES, tag)) return ALIASES[tag];
    if (Object.hasOwn(PATTERN_FILES, tag)) return tag;
  }
  return undefined;
}

/** May signal `Pending`. */
export function patternsNamed(name: string): Patterns {
  const patterns = loaded.get(name) ?? new Lazy(() => load(name));
  loaded.set(name, patterns);
  return patterns.get();
}

/** Importing a pattern file takes Node several times as long as requiring it. */
async function load(name: string): Promise<Patterns> {
  const required = name === 'cu' ? undefined : platform.requireInstalled?.(`hyphen/patterns/${name}.js`);
  const data = required ?? (await PATTERN_FILES[name]()).default;
  return new Patterns(data as PatternData);
}

/** One language's patterns, applied by Liang's method. The package's own hyphenator keeps every word for ever. */
class Patterns {
  readonly #cache = new BoundedCache<string, readonly number[]>(CACHED_WORDS);
  readonly #match = (word: string): readonly number[] => matchPatterns(word, this.data);

  constructor(private readonly data: PatternData) {}

  /** The offsets at which a lower-case word may take a hyphen. */
  points(word: string): readonly number[] {
    return this.#cache.get(word, this.#match);
  }
}

function matchPatterns(word: string, [table, trie, exceptions]: PatternData): readonly number[] {
  if (exceptions && Object.hasOwn(exceptions, word)) return exceptions[word];
  const dotted = `.${word}.`;
  const levels = new Array<number>(dotted.length + 1).fill(0);
  for (let start = 0; start < word.length + 1; start++) {
    // The levels of a pattern that starts with the dot start after it.
    const first = Math.max(0, start - 1);
    let branches: Branches | undefined = trie;
    for (let at = start; branches && at < dotted.length; at++) {
      const node: Node | undefined = branches[dotted[at]];
      const both = Array.isArray(node);
      const found: unknown = both ? node[1] : node;
      branches = both ? node[0] : typeof node === 'object' ? (node as Branches) : undefined;
      if (typeof found !== 'number') continue;
      const own = table[found];
      for (let step = 0; step < own.length; step++)
        if (own[step] > levels[first + step]) levels[first + step] = own[step];
    }
  }
  const points: number[] = [];
  for (let offset = 1; offset < word.length; offset++) if (levels[offset] & 1) points.push(offset);
  return points;
}
