import type { Fragment } from '../fragment.js';
import { type Content, partAt } from './collect.js';
import type { InlineBox } from './inline.js';
import type { InlineBoxes } from './inline-boxes.js';
import { Setting } from './setting.js';

/** The height of a line, and the distance from its top to its baseline. */
export interface Extent {
  readonly baseline: number;
  readonly height: number;
}

/**
 * The extent of the text from `start` to `end` as one line. `strut` is the paragraph's own setting: only a
 * greater line height or a box adds to it, so a change of font or script leaves the lines evenly spaced.
 */
export function extentOf(
  content: Content,
  start: number,
  end: number,
  strut: Setting,
  boxes: InlineBoxes,
): Extent {
  const { parts } = content;
  let above = 0;
  let below = 0;
  let fromTop = 0;
  let fromBottom = 0;
  const hold = (baseline: number, height: number): void => {
    above = Math.max(above, baseline - strut.baseline);
    below = Math.max(below, height - baseline - (strut.lineHeight - strut.baseline));
  };
  for (let index = partAt(content, start); index < parts.length && parts[index].start < end; index++) {
    const part = parts[index];
    const { inline } = part;
    if (part.start === part.end) continue;
    const setting = inline.style === strut.style ? strut : Setting.of(inline.style, strut.fonts);
    if (inline.kind === 'box') {
      const fragment = boxes.fragmentOf(part);
      if (inline.align === 'top') fromTop = Math.max(fromTop, fragment.height);
      else if (inline.align === 'bottom') fromBottom = Math.max(fromBottom, fragment.height);
      else hold(boxAscent(inline, fragment, setting), fragment.height);
    } else if (setting.lineHeight > strut.lineHeight) hold(setting.baseline, setting.lineHeight);
  }
  below = Math.max(below, fromTop - strut.lineHeight - above);
  above = Math.max(above, fromBottom - strut.lineHeight - below);
  return { baseline: strut.baseline + above, height: strut.lineHeight + above + below };
}

/** From the top of a line to the top of a box in it. */
export function boxTop(inline: InlineBox, fragment: Fragment, setting: Setting, line: Extent): number {
  if (inline.align === 'top') return 0;
  if (inline.align === 'bottom') return line.height - fragment.height;
  return line.baseline - boxAscent(inline, fragment, setting);
}

function boxAscent({ align }: InlineBox, { baseline, height }: Fragment, setting: Setting): number {
  if (align === 'middle') return (height + setting.points(setting.font.metrics.xHeight)) / 2;
  return (baseline ?? height) + setting.rise;
}
