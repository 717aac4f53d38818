// Turns a manuscript's paragraphs into boxes: italics, notes, references between notes, and index terms.
import { type Box, type Content, footnote, indexTerm, ref, type Span, span, text } from 'quoin';
import type { Manuscript } from './manuscript.js';

/** "The house of Ulysses" is filed under "Ulysses: house of". */
const OF = /\b(?:house|son|daughter|wife|land|city|island) of $/;
const SIGNATURE = /^[\p{Lu}. ]{4,40}$/u;
const MARKUP = / ?\{(\d+)\}|(?<![\p{L}\d])_([^_]+)_/gu;

export class Prose {
  readonly #terms: ReadonlyMap<string, Span>;
  readonly #candidates: RegExp;
  readonly #called = new Set<string>();

  /** Without `apparatus`, it makes no index terms and no references. */
  constructor(
    private readonly book: Manuscript,
    private readonly apparatus: boolean,
  ) {
    this.#terms = new Map((apparatus ? book.terms : []).map((term) => [term, indexTerm(term)]));
    // Where all terms are names, other words need no look-up. The mark follows a word's punctuation.
    const initial = book.terms.every((term) => /^\p{Lu}/u.test(term)) ? 'Lu' : 'L';
    this.#candidates = new RegExp(`(\\p{${initial}}\\p{L}+)(?:’s)?[,.;:!?’”]*`, 'gu');
  }

  /** A paragraph is indented unless it is the first, or follows a quotation. A name in capitals signs a preface. */
  paragraphs(source: readonly string[], dropCap: boolean): Box[] {
    const first = dropCap && source[0]?.length > 160 ? 'opening' : 'flush';
    const quoted = (at: number): boolean => source[at]?.startsWith(' ') === true;
    const signed = source.findIndex(
      (words, at) => at > 0 && at >= source.length - 3 && SIGNATURE.test(words),
    );
    const styleOf = (at: number): string => {
      if (signed > 0 && at >= signed && source[at].length < 40) return 'signature';
      return quoted(at) ? 'quotation' : at === 0 ? first : quoted(at - 1) ? 'flush' : 'body';
    };
    return source.map((words, at) =>
      text(this.inline(words.trim()), {
        style: styleOf(at),
        marginTop: at === signed ? '1.333em' : undefined,
      }),
    );
  }

  inline(words: string, place: 'text' | 'title' | 'note' = 'text'): Content[] {
    const plain = (part: string): Content => (place === 'text' ? this.#indexed(part) : part);
    const parts: Content[] = [];
    let from = 0;
    for (const { 0: whole, 1: label, 2: italic, index } of words.matchAll(MARKUP)) {
      parts.push(plain(words.slice(from, index)));
      from = index + whole.length;
      if (italic) parts.push(span(this.inline(italic, place), { italic: true }));
      else if (!this.book.notes.has(label)) parts.push(whole.replace('{', '[').replace('}', ']'));
      else parts.push(place === 'note' ? this.#mention(label) : this.#call(label));
    }
    return [...parts, plain(words.slice(from))];
  }

  #call(label: string): Content {
    const id = `note-${label}`;
    if (this.#called.has(label)) return ref(id, { show: 'number', style: 'noteCall' });
    this.#called.add(label);
    const paragraphs = this.book.notes.get(label) ?? [];
    return footnote(
      paragraphs.map((words) => text(this.inline(words.trim(), 'note'))),
      { id },
    );
  }

  #mention(label: string): Content {
    const id = `note-${label}`;
    return this.apparatus ? ['\u00a0', ref(id, 'number'), ' (p.\u00a0', ref(id), ')'] : ` ${label}`;
  }

  #indexed(words: string): Content {
    if (this.#terms.size === 0) return words;
    const parts: Content[] = [];
    let from = 0;
    for (const { 0: whole, 1: word, index } of words.matchAll(this.#candidates)) {
      const term = this.#terms.get(word);
      if (!term) continue;
      const sub = words.endsWith(' of ', index) && OF.exec(words.slice(Math.max(0, index - 16), index))?.[0];
      parts.push(words.slice(from, index + whole.length), sub ? indexTerm([word, sub]) : term);
      from = index + whole.length;
    }
    return [parts, words.slice(from)];
  }
}
