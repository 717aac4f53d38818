import { Block } from '../../layout/boxes/block.js';
import type { BlockStyle } from '../../layout/boxes/block-style.js';
import { AbsoluteBox, RotatedBox } from '../../layout/boxes/positioned.js';
import { collapse } from '../../layout/flow/slot.js';
import { Stack } from '../../layout/flow/stack.js';
import { type Mark, mapSides } from '../../layout/fragment.js';
import { toExtent, toPoints } from '../../layout/length.js';
import { anchorMark } from '../../layout/marks.js';
import type { LayoutBox, Placement } from '../../layout/protocol.js';
import type { TextStyle } from '../../layout/text/style.js';
import { breaksOf, hasShell, placementOf, shellOf } from '../style/box-model.js';
import { warnOfIdleOptions } from '../style/idle-options.js';
import { type Declarations, NO_DECLARATIONS } from '../style/properties.js';
import type { Box } from './nodes.js';
import { descend, type Scope } from './scope.js';

/** A box's declarations after the cascade: its built-in style, its named styles, its own properties. */
export function cascadeOf({ spec }: Box, { document: { styles } }: Scope): Declarations {
  const where = spec.name ?? (() => spec.type);
  return styles.cascade(
    spec.baseStyle ? styles.named(spec.baseStyle, where) : NO_DECLARATIONS,
    spec.style,
    where,
  );
}

/** An image or a code: it has a size of its own. */
export function isPicture({ spec }: Box): boolean {
  return spec.hugs === true && spec.role === 'Figure';
}

/** As on the web, a picture goes where the text round it does. */
function alignedAsText(style: Declarations, { textAlign }: TextStyle): Declarations {
  return style.align || textAlign === 'start' || textAlign === 'justify'
    ? style
    : { ...style, align: textAlign };
}

/** Resolves a box's style once, and wraps its content in the box model. */
export function buildBox(box: Box, parent: Scope, style: Declarations = cascadeOf(box, parent)): LayoutBox {
  const { spec } = box;
  const { id } = style;
  const typeName = spec.name ?? (() => spec.type);
  const name = id === undefined ? typeName : () => `${typeName()} (id "${id}")`;
  const text = parent.document.styles.text(parent.text, style);
  let scope = descend(parent, text, name);
  const spans = style.columnSpan === 'all';
  if (scope.inColumns && (spans || style.height || style.rotate || style.position === 'absolute'))
    scope = { ...scope, inColumns: false };

  const marks: Mark[] = id === undefined ? [] : [anchorMark(id)];
  const content = spec.content(scope, style, marks);
  if (spec.bare) return content;
  warnOfIdleOptions(box, style, name, parent.document.warn);

  // A container's own spacing is for what it holds.
  const spaced = spec.type === 'text' ? text : parent.text;
  const placement = placementOf(
    isPicture(box) ? alignedAsText(style, text) : style,
    text,
    toPoints(spaced.paragraphSpacing, spaced.fontSize, 0),
  );
  const { before, after } = breaksOf(style, parent.inColumns);
  const lang = text.lang === parent.text.lang ? undefined : text.lang;
  const blockStyle: BlockStyle = {
    name,
    element: {
      type: spec.type,
      role: style.role ?? spec.role,
      name,
      id,
      alt: style.alt,
      lang,
      attributes: spec.attributes,
      place: spec.place,
      style,
    },
    placement,
    breakBefore: before,
    breakAfter: after,
    keepTogether: style.keepTogether === true,
    marks,
    shell: shellOf(spec.shell?.(style) ?? style, text, spec.hugs ? 'hug' : 'fill'),
  };
  let built: LayoutBox =
    content instanceof Stack && !hasShell(style)
      ? new OpenBlock(content, blockStyle)
      : new Block(content, blockStyle);
  if (style.rotate) built = new RotatedBox(built, style.rotate, name);
  if (style.position !== 'absolute') return built;
  const offsets = mapSides(
    { top: style.top, right: style.right, bottom: style.bottom, left: style.left },
    (side) => side && toExtent(side, text.fontSize),
  );
  return new AbsoluteBox(built, offsets, name);
}

/** A container with no edge of its own: its first child's top margin collapses with its own. */
class OpenBlock extends Block {
  #merged: Placement | undefined;

  constructor(
    private readonly stack: Stack,
    style: BlockStyle,
  ) {
    super(stack, style);
  }

  override get placement(): Placement {
    this.#merged ??= withLeading(super.placement, this.stack.leading);
    return this.#merged;
  }
}

function withLeading(own: Placement, leading: Placement | undefined): Placement {
  if (!leading) return own;
  return {
    ...own,
    spaceBefore: Math.max(own.spaceBefore, leading.spaceBefore),
    margin(width) {
      const margin = own.margin(width);
      return { ...margin, top: collapse(margin.top, leading.margin(width - margin.left - margin.right).top) };
    },
  };
}
