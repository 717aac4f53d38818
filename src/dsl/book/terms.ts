import { THE_END } from '../../layout/pages/cues.js';
import { parseOptions, parseValue } from '../../pdf/options/parse.js';
import {
  arrayOf,
  boolean,
  either,
  integer,
  mapped,
  name as nonEmpty,
  record,
  string,
} from '../../pdf/options/values.js';
import { length } from '../style/lengths.js';
import { BuilderOptions } from '../style/properties.js';
import type { Length, Style } from '../style/types.js';
import { Box, Span } from '../tree/nodes.js';
import { bookOf, oneLine, type TermCue } from './book.js';

/** The options of `indexTerm`. */
export interface IndexTermOptions {
  /** A sub-entry under the term. */
  readonly sub?: string;
  /** What the last part of the term is filed under, as "Saint Ives" for "St Ives". */
  readonly sortAs?: string;
  /** Marks the main treatment: its page number is bold. */
  readonly main?: boolean;
  /** Sends the reader to another entry, and adds no page. */
  readonly see?: string;
  readonly seeAlso?: string;
}

/** The options of `index`, beside any style property. */
export interface IndexOptions extends Style {
  /** The default is 2. */
  readonly columns?: number;
  /** Between the columns. */
  readonly gap?: Length;
  /** Whether each initial letter heads its entries. The default is true. */
  readonly letters?: boolean;
  /** The words of cross-references. The defaults are "see" and "see also". */
  readonly labels?: { readonly see?: string; readonly seeAlso?: string };
}

const DEEPEST_ENTRY = 3;
const MOST_COLUMNS = 12;

const words = mapped(nonEmpty, (value) => oneLine(value).normalize() || undefined);
const termPath = either(
  mapped(words, (one) => [one]),
  arrayOf(words, 1, DEEPEST_ENTRY),
);

export const INDEX_TERM_OPTIONS = {
  sub: words,
  sortAs: words,
  main: boolean,
  see: words,
  seeAlso: words,
} satisfies Record<keyof IndexTermOptions, unknown>;

export const INDEX_OPTIONS = new BuilderOptions({
  columns: integer(1, MOST_COLUMNS),
  gap: length,
  letters: boolean,
  labels: record({ see: string, seeAlso: string }),
});

/** Enters this place in the index, and shows nothing. Put it right after its word. `['Press', 'hand']` is a sub-entry. */
export function indexTerm(term: string | readonly string[], options?: IndexTermOptions): Span {
  const where = (): string => 'an index term';
  const given = parseValue(termPath, term, 'the term', where);
  const { sub, sortAs, main = false, see, seeAlso } = parseOptions(INDEX_TERM_OPTIONS, options, where);
  const path = sub === undefined ? given : parseValue(termPath, [...given, sub], 'the term', where);
  return new Span({
    collect(parts, scope, span) {
      if (scope.within === 'listing' || scope.within === 'furniture') return;
      const cue: TermCue = { kind: 'term', path, sortAs, main, see, seeAlso };
      const mark = bookOf(scope).ledger.mark(cue);
      parts.push({ kind: 'mark', mark, needsText: true, style: scope.text, span });
    },
  });
}

/** The index of every `indexTerm` in the document, sorted as its `lang` sorts. */
export function index(options?: IndexOptions): Box {
  const name = (): string => 'the index';
  const { options: own, style } = INDEX_OPTIONS.parse(options, name);
  return new Box({
    type: 'index',
    role: 'Index',
    baseStyle: 'index',
    name,
    style,
    content(scope) {
      const book = bookOf(scope);
      return book.listing(
        THE_END,
        () => book.landed<TermCue>('term'),
        // Ranges depend on which pages are neighbours, but not on where in the file they are.
        ({ cue, page }, previous) =>
          `${book.ledger.serialOf(cue)} ${page.label} ${previous && Math.min(2, page.number - previous.page.number)}`,
        (terms, { buildIndex }) => buildIndex(terms, own, scope),
      );
    },
  });
}
