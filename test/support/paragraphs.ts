import type { Fragment, Item } from '../../src/layout/fragment.js';
import { type Env, type LayoutBox, refuse, type Space, soleSpace } from '../../src/layout/protocol.js';
import { textOf } from '../../src/layout/text/glyphs.js';
import type { Inline, InlineBox, InlineSpan } from '../../src/layout/text/inline.js';
import { Paragraph } from '../../src/layout/text/paragraph.js';
import { DEFAULT_TEXT_STYLE, type TextStyle } from '../../src/layout/text/style.js';
import { mockEnv } from './mock-fonts.js';

/** With mock fonts, a letter is 5 pt wide and a line is 10 pt high, with its baseline at 8 pt. */
export function styled(changes: Partial<TextStyle> = {}): TextStyle {
  const autoDirection = changes.direction === undefined;
  return {
    ...DEFAULT_TEXT_STYLE,
    autoDirection,
    fontSize: 10,
    lineHeight: { value: 1, unit: 'em' },
    ...changes,
  };
}

export function words(text: string, changes?: Partial<TextStyle>, span?: InlineSpan): Inline {
  return { kind: 'text', text, style: styled(changes), span };
}

/** An inline box that shrinks to its space as an image does. */
export function picture(width: number, height: number, align: InlineBox['align'] = 'baseline'): Inline {
  const box: LayoutBox = {
    intrinsicWidths: () => ({ min: width, max: width }),
    layout(space) {
      const scale = Math.min(1, space.width / width, space.height / height);
      if (scale <= 0) return refuse(() => 'picture', { width, height }, space);
      return {
        kind: 'done',
        fragment: { width: width * scale, height: height * scale, items: [], baseline: undefined },
      };
    },
  };
  return { kind: 'box', box, align, style: styled(), span: undefined };
}

/** The first fragment of a paragraph. */
export function setText(
  content: string | Inline[],
  space: number | Space,
  changes?: Partial<TextStyle>,
  env: Env = mockEnv(),
): Fragment {
  const region = typeof space === 'number' ? soleSpace(space) : space;
  const fit = new Paragraph(content, styled(changes)).layout(region, undefined, env);
  if (fit.kind === 'none') throw new Error(`${fit.why.box()} does not fit.`);
  return fit.fragment;
}

/** The items of one kind at any depth, in the fragment's coordinates. */
export function itemsOf<Kind extends Item['kind']>(
  fragment: Fragment,
  kind: Kind,
): Extract<Item, { kind: Kind }>[] {
  const flatten = ({ items }: Fragment, x: number, y: number): Item[] =>
    items.flatMap((item) => {
      const moved = { ...item, x: x + item.x, y: y + item.y };
      return item.kind === 'child' ? [moved, ...flatten(item.fragment, moved.x, moved.y)] : [moved];
    });
  return flatten(fragment, 0, 0).filter((item): item is Extract<Item, { kind: Kind }> => item.kind === kind);
}

/** The text on each baseline. */
export function linesOf(fragment: Fragment): string[] {
  const lines = new Map<number, string>();
  for (const item of itemsOf(fragment, 'text')) lines.set(item.y, (lines.get(item.y) ?? '') + textOf(item));
  return [...lines.values()];
}
