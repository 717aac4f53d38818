import { indexTerm } from '../book/terms.js';
import type { Content } from '../tree/nodes.js';

/** A function that puts an `indexTerm` after each of `terms` that stands in a text as whole words. */
export function indexer(terms: readonly string[]): (words: string) => Content {
  if (terms.length === 0) return (words) => words;
  const marks = new Map(terms.map((term) => [term, indexTerm(term)]));
  const choices = [...marks.keys()]
    .sort((a, b) => b.length - a.length)
    .map((term) => term.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&'));
  const pattern = new RegExp(`(?<![\\p{L}\\p{N}])(${choices.join('|')})(?![\\p{L}\\p{M}\\p{N}])`, 'u');
  return (words) => words.split(pattern).map((part, at) => (at % 2 ? [part, marks.get(part)] : part));
}
