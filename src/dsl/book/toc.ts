import { THE_END } from '../../layout/pages/cues.js';
import { boolean, either, integer, name as nonEmpty, string } from '../../pdf/options/values.js';
import { BuilderOptions } from '../style/properties.js';
import type { Style } from '../style/types.js';
import { Box } from '../tree/nodes.js';
import { bookOf, type Landed, type TitleCue } from './book.js';
import { DEEPEST_LEVEL } from './numbering.js';

/** The options of `toc`, beside any style property. */
export interface TocOptions extends Style {
  /** What it lists: `'headings'`, the default, `'figures'`, `'tables'`, or another `kind` of figure. */
  readonly of?: string;
  /** The deepest level of heading that is listed. The default is 3. */
  readonly depth?: number;
  /** What is repeated between a title and its page, or `false` for nothing. The default is `'. '`. */
  readonly leader?: string | boolean;
}

export const TOC_OPTIONS = new BuilderOptions({
  of: nonEmpty,
  depth: integer(1, DEEPEST_LEVEL),
  leader: either(string, boolean),
});

/** The contents of the whole document, or a list of its figures or tables. Each line is a link. */
export function toc(options?: TocOptions): Box {
  const name = (): string => 'the contents';
  const { options: own, style } = TOC_OPTIONS.parse(options, name);
  const { of = 'headings', depth = 3, leader = true } = own;
  const pattern = leader === true ? '. ' : leader || undefined;
  const isListed = ({ series, entry, level = 1 }: TitleCue): boolean =>
    entry !== undefined && level <= depth && (of === series || of === `${series}s`);
  return new Box({
    type: 'toc',
    role: 'TOC',
    baseStyle: 'toc',
    name,
    style,
    content(scope) {
      const book = bookOf(scope);
      // The column of page numbers never narrows from pass to pass, so the contents' length settles.
      const labels = new Set<string>();
      return book.listing(
        THE_END,
        () => (book.ledger.landings as Landed<TitleCue>[]).filter(({ cue }) => isListed(cue)),
        ({ cue, number, page }) => `${book.ledger.serialOf(cue)} ${number} ${page.label}`,
        (listed, { buildContents }) => {
          for (const { page } of listed) labels.add(page.label);
          return buildContents(listed, [...labels], pattern, scope);
        },
      );
    },
  });
}
