import type { Cue, Question } from '../../layout/pages/cues.js';
import { type Landing, Ledger } from '../../layout/pages/ledger.js';
import { type InlineAnswer, listing } from '../../layout/pages/revisable.js';
import type { LayoutBox } from '../../layout/protocol.js';
import type { InlineSpan } from '../../layout/text/inline.js';
import type { TextStyle } from '../../layout/text/style.js';
import { QuoinError } from '../../pdf/base/errors.js';
import { Lazy } from '../../pdf/base/pending.js';
import type { Content } from '../tree/nodes.js';
import type { Scope } from '../tree/scope.js';
import type { NumberingSpec } from './numbering.js';

/** Forbids a line break, and shows nothing. */
export const WORD_JOINER = '\u2060';

/** A heading or a figure. */
export interface TitleCue extends Cue {
  readonly kind: 'heading' | 'figure';
  /** `'heading'`, or the kind of figure. */
  readonly series: string;
  readonly title: string;
  /** The word before its number. */
  readonly name?: string;
  /** What contents show for it, if it is listed. */
  readonly entry: readonly Content[] | undefined;
}

export interface EndnoteCue extends Cue {
  readonly kind: 'endnote';
  readonly note: LayoutBox;
}

export interface TermCue extends Cue {
  readonly kind: 'term';
  /** The entry, then its sub-entries. */
  readonly path: readonly string[];
  readonly sortAs: string | undefined;
  readonly main: boolean;
  readonly see: string | undefined;
  readonly seeAlso: string | undefined;
}

export type Landed<Kind extends Cue> = Landing & { readonly cue: Kind };

/** What the headings, notes and references of one document share. */
export class Book {
  readonly ledger = new Ledger();
  numbering: NumberingSpec = {};
  /** The document's own text style. A note starts from it, and not from the style of its call. */
  text: TextStyle | undefined;
  /** The rule above a page's footnotes. */
  separator: LayoutBox | undefined;

  landed<Kind extends Cue>(kind: Kind['kind']): Landed<Kind>[] {
    return this.ledger.landings.filter(({ cue }) => cue.kind === kind) as Landed<Kind>[];
  }

  /** A cue's number, as a part of a paragraph. */
  number(cue: Cue, style: TextStyle, span?: InlineSpan): InlineAnswer {
    const question: Question = { awaits: cue, answer: () => this.ledger.numberOf(cue) };
    return { kind: 'text', text: '', style, span, question };
  }

  /** A box made from what has landed. `describe` must give another text whenever the box would be another. */
  listing<Listed>(
    awaits: Question['awaits'],
    select: () => Listed[],
    describe: (listed: Listed, previous: Listed | undefined) => string,
    make: (listed: Listed[], listings: typeof import('./listings.js')) => LayoutBox,
  ): LayoutBox {
    let known = { edition: -1, answer: '' };
    const answer = (): string => {
      const { edition } = this.ledger;
      if (known.edition !== edition) {
        const lines = select().map((listed, index, all) => describe(listed, all[index - 1]));
        known = { edition, answer: lines.join('\n') };
      }
      return known.answer;
    };
    return listing({ awaits, answer }, () => make(select(), listings.get()));
  }

  /** Called once all has landed. */
  check(): void {
    const last = this.ledger.landings.findLast(
      ({ cue }) => cue.kind === 'endnote' || cue.kind === 'endnotes',
    );
    if (last?.cue.kind !== 'endnote') return;
    throw new QuoinError(
      'unlisted-endnote',
      `Endnote ${last.number} is called on page ${last.page.number}, but no endnotes() follows it.`,
      'Add endnotes() where the notes should stand.',
    );
  }
}

const listings = new Lazy(() => import('./listings.js'));

const newBook = (): Book => new Book();

export function bookOf({ document }: Scope): Book {
  return document.shared(newBook);
}

/** The scope of a note or a float: it starts afresh, wherever it is called from. */
export function insertScope(call: Scope): Scope {
  const text = bookOf(call).text ?? call.text;
  return { ...call, text, inColumns: false, inLine: false, repeats: false, within: 'insert' };
}

/** A named style's text properties, over those of the scope. */
export function textIn({ document: { styles }, text }: Scope, styleName: string): TextStyle {
  return styles.text(
    text,
    styles.named(styleName, () => 'the document'),
  );
}

export function oneLine(words: string): string {
  return words.replace(/[ \t\r\n]+/g, ' ').trim();
}
