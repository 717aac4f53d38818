import { shapeLines } from '../canvas/text.js';
import type { FontMetrics, FontSelector, GlyphRun } from '../fonts/font.js';
import type { Context } from './context.js';
import { chooseFont } from './fonts.js';
import { fontSizeOf } from './style.js';
import { parseLength, parseLengths, parseNumbers } from './values.js';
import type { SvgElement } from './xml.js';

/** Glyphs with the start of their baseline. */
export interface PlacedRun {
  readonly run: GlyphRun;
  readonly context: Context;
  readonly width: number;
  readonly rotate: number;
  readonly y: number;
  x: number;
}

/** Characters that follow each other with no position of their own. */
interface Stretch {
  text: string;
  readonly context: Context;
  /** How far `baseline-shift` raises it. */
  readonly rise: number;
  readonly moves: Partial<Record<(typeof MOVES)[number], number>>;
}

const MOVES = ['x', 'y', 'dx', 'dy', 'rotate'] as const;

/** Sets a `text` element. Each absolute position starts a chunk, which `text-anchor` aligns (SVG 2, 11.5). */
export function setText(element: SvgElement, context: Context, fonts: FontSelector): PlacedRun[] {
  const chunks: { anchor: string | undefined; runs: PlacedRun[] }[] = [];
  let [x, y] = [0, 0];
  for (const { text, context: own, rise, moves } of stretchesOf(element, context)) {
    const { style } = own;
    if (chunks.length === 0 || moves.x !== undefined || moves.y !== undefined)
      chunks.push({ anchor: style['text-anchor'], runs: [] });
    x = (moves.x ?? x) + (moves.dx ?? 0);
    y = (moves.y ?? y) + (moves.dy ?? 0);
    const size = fontSizeOf(style);
    const choice = { ...chooseFont(fonts, own), size };
    const drop =
      (baselineDrop(style['alignment-baseline'] ?? style['dominant-baseline'], choice.font.metrics) * size) /
      1000;
    const [letterSpacing, wordSpacing] = ['letter-spacing', 'word-spacing'].map(
      (name) => own.length(style[name]) ?? 0,
    );
    for (const run of shapeLines(text, choice, fonts)[0].runs) {
      const { shaped } = run;
      const spacing =
        letterSpacing * new Set(Array.from(shaped.clusters)).size +
        wordSpacing * (shaped.text.split(/[ \u00a0]/).length - 1);
      const width = (shaped.width * size) / 1000 + spacing;
      const placed = {
        run: { ...run, letterSpacing, wordSpacing },
        context: own,
        x,
        y: y + drop - rise,
        width,
        rotate: moves.rotate ?? 0,
      };
      chunks[chunks.length - 1].runs.push(placed);
      x += width;
    }
  }
  return chunks.flatMap(({ anchor, runs }) => {
    const last = runs[runs.length - 1];
    const shift = (anchor === 'middle' ? 0.5 : anchor === 'end' ? 1 : 0) * (last.x + last.width - runs[0].x);
    for (const run of runs) run.x -= shift;
    return runs;
  });
}

function stretchesOf(root: SvgElement, rootContext: Context): Stretch[] {
  const characters: Stretch[] = [];
  const preserves = ({ style }: Context): boolean =>
    style['xml:space'] === 'preserve' || /^pre(-wrap)?$/.test(style['white-space'] ?? '');
  const visit = (element: SvgElement, context: Context, around: number): void => {
    const { style, viewport } = context;
    if (style.display === 'none') return;
    if (element.name === 'textPath') context.unsupported('the path of a <textPath>');
    if (element.attributes.textLength) context.unsupported('textLength');
    if (/^(tb|vertical)/.test(style['writing-mode'] ?? '')) context.unsupported('a vertical writing-mode');
    const size = fontSizeOf(style);
    const shift = style['baseline-shift'];
    const rise =
      around +
      (shift === 'super'
        ? 0.4 * size
        : shift === 'sub'
          ? -0.2 * size
          : (parseLength(shift, size, size) ?? 0));
    const start = characters.length;
    for (const child of element.content) {
      if (typeof child === 'string') {
        context.spend(child.length);
        for (const text of child.replace(/[\t\n\r\u2028\u2029]/g, ' ')) {
          const collapses = text === ' ' && !preserves(context) && (characters.at(-1)?.text ?? ' ') === ' ';
          if (!collapses) characters.push({ text, context, rise, moves: {} });
        }
      } else if (/^(tspan|a|textPath)$/.test(child.name)) visit(child, context.enter(child), rise);
      else if (child.name !== 'title' && child.name !== 'desc') context.unsupported(`<${child.name}>`);
    }
    // Inner elements come first, and so their positions win.
    for (const name of MOVES) {
      const given = element.attributes[name];
      const values =
        name === 'rotate'
          ? parseNumbers(given)
          : parseLengths(given, name.endsWith('x') ? viewport.width : viewport.height, size);
      for (const [index, { moves }] of characters
        .slice(start, name === 'rotate' ? undefined : start + values.length)
        .entries()) {
        moves[name] ??= values[index] ?? values.at(-1);
      }
    }
  };
  visit(root, rootContext, 0);
  const last = characters.at(-1);
  if (last?.text === ' ' && !preserves(last.context)) characters.pop();

  const stretches: Stretch[] = [];
  for (const character of characters) {
    const previous = stretches.at(-1);
    const free = MOVES.every((name) => character.moves[name] === undefined);
    if (free && previous?.context === character.context) previous.text += character.text;
    else stretches.push(character);
  }
  return stretches;
}

/** How far the alphabetic baseline lies below the named one. */
function baselineDrop(baseline: string | undefined, { ascent, descent, xHeight }: FontMetrics): number {
  if (baseline === 'middle') return xHeight / 2;
  if (baseline === 'central' || baseline === 'mathematical') return (ascent + descent) / 2;
  if (baseline === 'hanging') return 0.8 * ascent;
  if (/before-edge|top/.test(baseline ?? '')) return ascent;
  return /after-edge|bottom|ideographic/.test(baseline ?? '') ? descent : 0;
}
