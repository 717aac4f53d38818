import { PointBox } from '../../layout/boxes/drawn.js';
import { Stack } from '../../layout/flow/stack.js';
import { cueMark } from '../../layout/pages/cues.js';
import { paragraphOf } from '../../layout/pages/revisable.js';
import type { LayoutBox } from '../../layout/protocol.js';
import type { Inline } from '../../layout/text/inline.js';
import { boolean, choice, either, name as nonEmpty, string, unchecked } from '../../pdf/options/values.js';
import { bareBox } from '../builders/breaks.js';
import { describe } from '../builders/text.js';
import { hasShell } from '../style/box-model.js';
import { BuilderOptions } from '../style/properties.js';
import type { Style } from '../style/types.js';
import { buildBox, cascadeOf } from '../tree/build.js';
import { collectInline, flattenContent, plainText, snapshot, streamChildren } from '../tree/content.js';
import { Box, type Children, type Content } from '../tree/nodes.js';
import { bookOf, insertScope, oneLine, type TitleCue, textIn } from './book.js';
import { countFigure } from './numbering.js';

/** The options of `figure`, beside any style property. */
export interface FigureOptions extends Omit<Style, 'float'> {
  readonly caption?: Content;
  /** Each kind is counted and listed by itself. The default is `'table'` for a table, and otherwise `'figure'`. */
  readonly kind?: string;
  /** The default is true if there is a caption. */
  readonly numbered?: boolean;
  /** The default is `top` for a table, and otherwise `bottom`. */
  readonly captionSide?: 'top' | 'bottom';
  /** Its title in a list of figures, or `false` to leave it out. The default is the caption. */
  readonly toc?: boolean | string;
  /** `top` and `bottom` move it to that end of this page or a later one, and `auto` to whichever end is free first. */
  readonly float?: 'none' | 'left' | 'right' | 'top' | 'bottom' | 'auto';
}

export const FIGURE_OPTIONS = new BuilderOptions({
  caption: unchecked<Content>(),
  kind: nonEmpty,
  numbered: boolean,
  captionSide: choice('top', 'bottom'),
  toc: either(boolean, string),
  float: choice('none', 'left', 'right', 'top', 'bottom', 'auto'),
});

/** In em: between a caption and what it describes, and between a float and the text. */
const CAPTION_GAP = 0.6;
const FLOAT_GAP = 1.5;

/** A picture, a table or any other content with a numbered caption, in place or floated. */
export function figure(child: Children, options?: FigureOptions): Box {
  const { options: own, style } = FIGURE_OPTIONS.parse(options, () => 'a figure');
  const parts = flattenContent(own.caption, "a figure's caption");
  const name = (): string => (parts.length > 0 ? describe('figure', parts) : 'a figure');
  const title = oneLine(plainText(parts));
  const {
    kind = child instanceof Box && child.type === 'table' ? 'table' : 'figure',
    float,
    toc = true,
  } = own;
  const tabular = kind === 'table';
  const { numbered = parts.length > 0, captionSide = tabular ? 'top' : 'bottom' } = own;
  const values = snapshot(child);
  const beside = float === 'left' || float === 'right';

  const inPlace = new Box({
    type: 'figure',
    // A reader is told only the `alt` of a Figure, and a table must be read cell by cell.
    role: kind === 'figure' ? 'Figure' : 'Sect',
    baseStyle: 'figure',
    name,
    style: {
      keepTogether: !tabular,
      ...(kind === 'figure' && title && { alt: title }),
      ...(beside && { float }),
      ...style,
    },
    content(scope, declared, marks) {
      const book = bookOf(scope);
      const cue: TitleCue = {
        kind: 'figure',
        series: kind,
        id: declared.id,
        title,
        name: book.numbering.figureNames?.get(kind) ?? kind[0].toUpperCase() + kind.slice(1),
        entry: toc === true ? (title ? parts : undefined) : toc ? [toc] : undefined,
        count: numbered ? countFigure(book.numbering, kind) : undefined,
      };
      if (scope.within !== 'furniture') marks.push(book.ledger.mark(cue));
      const caption = numbered || parts.length > 0 ? captionOf(cue, parts, captionSide) : undefined;
      const inner = { ...scope, inColumns: false };
      const build = (box: Box): LayoutBox =>
        buildBox(box, inner, { align: 'center', ...cascadeOf(box, inner) });
      const children = captionSide === 'top' ? [caption, values] : [values, caption];
      return new Stack(streamChildren(children, inner, name(), build), {
        open: !hasShell(declared),
        gap: CAPTION_GAP * scope.text.fontSize,
      });
    },
  });
  if (float === undefined || float === 'none' || beside) return inPlace;

  return bareBox('figure', (scope) => {
    // What is not in the flow of the page, or is on several pages, has no one page to float on.
    if (scope.within || scope.repeats) return buildBox(inPlace, scope);
    const root = insertScope(scope);
    const box = new Stack([buildBox(inPlace, root)]);
    const insert = { area: float, box, gap: FLOAT_GAP * root.text.fontSize, repeats: false };
    return new PointBox({ items: [cueMark({ kind: 'insert', insert })] });
  });
}

function captionOf(cue: TitleCue, content: readonly Content[], side: 'top' | 'bottom'): Box {
  return new Box({
    type: 'caption',
    role: 'Caption',
    baseStyle: 'caption',
    name: () => describe('caption', content),
    style: side === 'top' ? { keepWithNext: true } : { breakBefore: 'avoid' },
    content(scope) {
      const parts: Inline[] = [];
      if (cue.count && scope.within !== 'furniture') {
        const style = textIn(scope, 'captionLabel');
        const words = (text: string): Inline => ({ kind: 'text', text, style, span: undefined });
        parts.push(words(cue.name ? `${cue.name} ` : ''), bookOf(scope).number(cue, style));
        if (content.length > 0) parts.push(words('. '));
      }
      collectInline(content, parts, scope, undefined);
      return paragraphOf(parts, scope.text);
    },
  });
}
