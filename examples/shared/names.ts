// A plain text marks no terms, so its index is one of names: words that are capitalised in mid-sentence.

const WORD = /\p{L}+/gu;
const IN_MID_SENTENCE = /(?<=\p{Ll}[,;]? )\p{Lu}\p{Ll}{2,}(?![\p{L}-])/gu;
const BEFORE_PUNCTUATION = /\p{Lu}\p{Ll}+(?=[,.;:!?’'])/gu;
/** Capitalised, but of no use in an index. */
const COMMON = new Set(
  `Messrs Mrs Miss Sir Madam Lord Lady Captain Doctor Saint Mount Cape Lake Street Greek
  English North South East West January February March April May June July August
  September October November December Monday Tuesday Wednesday Thursday Friday Saturday Sunday`.split(/\s+/),
);

/** How a text spells its words. */
export class Vocabulary {
  readonly #uses = new Map<string, number>();
  readonly #names: ReadonlySet<string>;
  readonly #standAlone: ReadonlySet<string>;

  constructor(text: string) {
    for (const word of text.match(WORD) ?? []) this.#uses.set(word, this.#count(word) + 1);
    const isName = (word: string): boolean => 5 * this.#count(word.toLowerCase()) < this.#count(word);
    this.#names = new Set(text.match(IN_MID_SENTENCE)?.filter(isName));
    this.#standAlone = new Set(text.match(BEFORE_PUNCTUATION));
  }

  get recurringNames(): string[] {
    return [...this.#names].filter(
      (name) => this.#count(name) > 1 && !COMMON.has(name) && !this.#isAdjective(name),
    );
  }

  /** Such as "Trojan" beside "Trojans", or "Aeolian", which only ever leads up to a noun. */
  #isAdjective(name: string): boolean {
    if (/(an|ive)$/.test(name) && this.#count(`${name}s`) > 1) return true;
    return /[ie]an$/.test(name) && !this.#standAlone.has(name);
  }

  /** "MINERVA'S VISIT TO ITHACA—THE CHALLENGE" becomes "Minerva's visit to Ithaca—The challenge". */
  sentenceCase(capitals: string): string {
    let listOfNames = false;
    return capitals.replace(WORD, (word, at: number) => {
      const [capitalised, lower] = [word[0] + word.slice(1).toLowerCase(), word.toLowerCase()];
      const before = capitals.slice(0, at);
      // A word that the text never uses is taken for a name if it follows one in a list.
      const listed = listOfNames && /, (THE )?$/.test(before) && this.#count(lower) === 0;
      const isName = listed || this.#names.has(capitalised);
      if (word !== 'THE') listOfNames = isName;
      return isName || word === 'I' || /(^|[—.:] ?)[“‘]?$/.test(before) ? capitalised : lower;
    });
  }

  #count(word: string): number {
    return this.#uses.get(word) ?? 0;
  }
}
