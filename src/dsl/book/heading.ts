import { mark } from '../../layout/marks.js';
import { paragraphOf } from '../../layout/pages/revisable.js';
import type { Inline } from '../../layout/text/inline.js';
import { boolean, either, integer, name as nonEmpty, string } from '../../pdf/options/values.js';
import { describe } from '../builders/text.js';
import { BuilderOptions } from '../style/properties.js';
import type { Style } from '../style/types.js';
import { buildParagraph, collectInline, flattenContent, plainText } from '../tree/content.js';
import { Box, type Content } from '../tree/nodes.js';
import { bookOf, oneLine, type TitleCue, textIn } from './book.js';
import { countHeading, DEEPEST_LEVEL } from './numbering.js';

/** The options of `heading`, beside any style property. */
export interface HeadingOptions extends Style {
  /** From 1, the default, to 6. It picks the named style `heading1` to `heading6`. */
  readonly level?: number;
  /** Whether it takes the next number. The default comes from the composer's `numbering.headings`. */
  readonly numbered?: boolean;
  /** A number of its own, such as `'A'` or `'Book II'`. It takes none from the count. */
  readonly number?: string;
  /** Between the number and the text. The default is a space; `'\n'` gives the number a line. */
  readonly numberSeparator?: string;
  /** Its title in the viewer's outline, or `false` for none. The default is its number and text. */
  readonly bookmark?: boolean | string;
  /** Its title in `toc()`, or `false` to leave it out. */
  readonly toc?: boolean | string;
  /** Its title as a page's `chapter` or `section`, or `false` to leave those as they are. */
  readonly runningHead?: boolean | string;
}

const title = either(boolean, string);

export const HEADING_OPTIONS = new BuilderOptions({
  level: integer(1, DEEPEST_LEVEL),
  numbered: boolean,
  number: nonEmpty,
  numberSeparator: string,
  bookmark: title,
  toc: title,
  runningHead: title,
});

/** A heading. It stays with what follows it, and appears in the viewer's outline, the contents and running heads. */
export function heading(content: Content, options?: HeadingOptions): Box {
  const parts = flattenContent(content, 'a heading');
  const name = (): string => describe('heading', parts);
  const { options: own, style } = HEADING_OPTIONS.parse(options, name);
  const { level = 1, bookmark = true, toc = true, runningHead = true, number, numberSeparator = ' ' } = own;
  return new Box({
    type: 'heading',
    role: `H${level}`,
    baseStyle: `heading${level}`,
    name,
    style,
    content(scope, { id }, marks) {
      if (scope.within === 'furniture') return buildParagraph(parts, scope);
      const book = bookOf(scope);
      const { ledger, numbering } = book;
      const numbered = own.numbered ?? (numbering.headings === true || level <= (numbering.headings || 0));
      const words = oneLine(plainText(parts));
      const cue: TitleCue = {
        kind: 'heading',
        series: 'heading',
        id,
        level,
        title: words,
        head: runningHead === true ? words : runningHead === false ? undefined : runningHead,
        entry: toc === true ? (words || number ? parts : undefined) : toc ? [toc] : undefined,
        count: countHeading(numbering, level, number ?? numbered, toc !== false),
      };
      marks.push(
        ledger.mark(cue),
        mark((area, page) => {
          const shown = bookmark === true ? `${ledger.numberOf(cue) ?? ''} ${words}`.trim() : bookmark;
          if (shown) page.bookmark(shown, level, area);
        }),
      );
      if (!(number ?? numbered)) return buildParagraph(parts, scope);
      const numberStyle = textIn(scope, 'headingNumber');
      const inline: Inline[] = [
        book.number(cue, numberStyle),
        { kind: 'text', text: words ? numberSeparator : '', style: numberStyle, span: undefined },
      ];
      collectInline(parts, inline, scope, undefined);
      return paragraphOf(inline, scope.text);
    },
  });
}
