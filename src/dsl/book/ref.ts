import type { Question } from '../../layout/pages/cues.js';
import type { Landing } from '../../layout/pages/ledger.js';
import type { InlineAnswer } from '../../layout/pages/revisable.js';
import { QuoinError, quote } from '../../pdf/base/errors.js';
import { suggest } from '../../pdf/base/suggest.js';
import { parseValue } from '../../pdf/options/parse.js';
import { choice, name as nonEmpty } from '../../pdf/options/values.js';
import { BuilderOptions, SPAN_PROPERTIES } from '../style/properties.js';
import { TEXT_PROPERTIES, type TextStyle } from '../style/text-properties.js';
import type { SpanStyle } from '../style/types.js';
import { Span } from '../tree/nodes.js';
import { type Book, bookOf, type TitleCue } from './book.js';

/** What a reference shows of its target. `label` is the number with its word, such as "Figure 3". */
export type RefPart = 'page' | 'number' | 'title' | 'label';

/** The options of `ref`, beside any text property. */
export interface RefOptions extends TextStyle, Pick<SpanStyle, 'style' | 'verticalAlign'> {
  /** The default is `page`. */
  readonly show?: RefPart;
}

export const REF_OPTIONS = new BuilderOptions(
  { show: choice('page', 'number', 'title', 'label') },
  { ...TEXT_PROPERTIES, style: SPAN_PROPERTIES.style, verticalAlign: SPAN_PROPERTIES.verticalAlign },
);

/** The page, number or title of whatever has this `id`, earlier or later in the document, as a link to it. */
export function ref(id: string, options?: RefPart | RefOptions): Span {
  parseValue(nonEmpty, id, 'the id', () => 'a reference');
  const name = (): string => `the reference to ${quote(id)}`;
  const { options: own, style } = REF_OPTIONS.parse(
    typeof options === 'string' ? { show: options } : options,
    name,
  );
  const { show = 'page' } = own;
  return new Span({
    collect(parts, scope, parent) {
      const book = bookOf(scope);
      const { styles } = scope.document;
      const question: Question = {
        awaits: id,
        answer: () => partOf(book.ledger.find(id), show),
        failure: (page) => failure(book, id, show, page),
      };
      const answer: InlineAnswer = {
        kind: 'text',
        text: '000',
        question,
        style: styles.text(scope.text, styles.cascade(styles.named('ref', name), style, name)),
        span: { parent, element: { type: 'link', role: 'Link' }, link: `#${id}`, background: undefined },
      };
      parts.push(answer);
    },
  });
}

function partOf(target: Landing | undefined, show: RefPart): string | undefined {
  if (show === 'page') return target?.page.label;
  // What has no number or title of its own has those of the section that it is in.
  const owner = target?.cue.kind === 'anchor' ? target.heading : target;
  const { title, name } = (owner?.cue ?? {}) as Partial<TitleCue>;
  if (show === 'title') return title;
  return show === 'label' && name && owner?.number ? `${name}\u00a0${owner.number}` : owner?.number;
}

function failure({ ledger }: Book, id: string, show: RefPart, page: number): QuoinError {
  if (ledger.find(id)) {
    return new QuoinError(
      'bad-reference',
      `On page ${page}: a reference asks for the ${show} of ${quote(id)}, which has none.`,
      "Number headings with the composer's numbering: { headings: true }, give a figure a caption, or show the page.",
    );
  }
  const ids = new Set(ledger.landings.flatMap(({ cue }) => cue.alias ?? cue.id ?? []));
  return new QuoinError(
    'unknown-id',
    `On page ${page}: a reference leads to ${quote(id)}, but nothing has that id.`,
    ids.size > 0 ? suggest(id, ids) : `Give its target the id ${quote(id)}.`,
  );
}
