import { carried } from '../fonts/embedding/carrier-font.js';
import { spacingAfter } from '../fonts/embedding/glyph-writer.js';
import { BLANK, type GlyphRun, type Picture, type ShapedText } from '../fonts/font.js';
import { clusterEnd, clusterText, oneToOne } from '../fonts/shaping/clusters.js';
import type { Canvas } from './canvas.js';
import { BLACK } from './color.js';
import type { Content } from './content.js';
import { Gradient } from './gradient.js';
import type { TextMode } from './state.js';

/** The box for a missing character, in thousandths of an em. */
const Box = { margin: 70, height: 700, line: 55 };
/** A carrier font that is not full has codes for this many more. */
const MOST_BOXES = 30;

/** Shows a run in which some glyphs are graphics: colour glyphs, and boxes for the characters that no font has. */
export function showWithGraphics(
  canvas: Canvas,
  content: Content,
  run: GlyphRun,
  x: number,
  y: number,
  mode: TextMode,
): void {
  const { shaped, font } = run;
  const { ids, advances, offsets, clusters } = shaped;
  // What is shown below no longer tells that a glyph was missing.
  content.resources.monitor?.glyphs(run);
  const { fill } = content.state;
  const color = fill instanceof Gradient ? BLACK : fill;
  const scaleY = run.size / 1000;
  const scaleX = scaleY * (run.horizontalScale ?? 1);
  const graphicOf = (glyph: number): Picture | 'box' | undefined =>
    ids[glyph] === 0 ? 'box' : font.pictures?.(ids[glyph], color);

  const draw = (graphic: Picture | 'box', glyph: number, pen: number): void => {
    const left = x + (pen + (offsets?.[2 * glyph] ?? 0)) * scaleX;
    const base = y + (offsets?.[2 * glyph + 1] ?? 0) * scaleY;
    if (graphic === 'box') {
      const width = Math.max(advances[glyph] - 2 * Box.margin, 3 * Box.line);
      content.frame(
        left + Box.margin * scaleX,
        base,
        width * scaleX,
        Box.height * scaleY,
        Box.line * Math.min(scaleX, scaleY),
      );
    } else if (graphic.form) {
      const size = { width: graphic.form.width * scaleX, height: graphic.form.height * scaleY };
      canvas.form(graphic.form, left + graphic.x * scaleX, base + graphic.y * scaleY, size);
    }
  };

  // Glyphs from `start` wait, at `startPen`, to be shown as ordinary text.
  let start = run.start;
  let startPen = 0;
  let pen = 0;
  const flush = (end: number): void => {
    if (end > start) content.glyphs({ ...run, start, end }, x + startPen * scaleX, y, mode);
  };
  for (let first = run.start; first < run.end; ) {
    const boxes = boxesEnd(run, first);
    if (boxes > first + 1) {
      flush(first);
      const blanks = {
        ...run,
        font: content.resources.carrier(),
        shaped: carriedBoxes(shaped, first, boxes),
      };
      content.glyphs({ ...blanks, start: 0, end: boxes - first }, x + pen * scaleX, y, 'fill');
      for (; first < boxes; first++) {
        draw('box', first, pen);
        pen += advances[first] + spacingAfter(shaped.text.charCodeAt(clusters[first]), run);
      }
      [start, startPen] = [first, pen];
      continue;
    }
    const after = clusterEnd(clusters, first, run.end);
    const members = Array.from({ length: after - first }, (_, i) => first + i);
    const graphics = members.map(graphicOf);
    const pens = [pen];
    for (const glyph of members) pens.push(pens[pens.length - 1] + advances[glyph]);
    pen = pens[members.length] + spacingAfter(shaped.text.charCodeAt(clusters[first]), run);
    if (graphics.some(Boolean)) {
      flush(first);
      const rest = withoutGraphics(
        shaped,
        members.filter((_, i) => !graphics[i]),
        first,
        pens,
      );
      const shown = { ...run, font: rest ? font : content.resources.carrier(), start: 0 };
      const text = rest ?? carried(clusterText(shaped, first), pens[members.length] - pens[0]);
      content.glyphs(
        { ...shown, shaped: text, end: text.ids.length },
        x + pens[0] * scaleX,
        y,
        rest ? mode : 'fill',
      );
      for (const [i, graphic] of graphics.entries()) if (graphic) draw(graphic, first + i, pens[i]);
      [start, startPen] = [after, pen];
    }
    first = after;
  }
  flush(run.end);
}

/** Where the missing characters from `first` on end that are one code unit each, and so can share a string. */
function boxesEnd({ shaped: { ids, clusters, text }, end }: GlyphRun, first: number): number {
  const limit = Math.min(end, first + MOST_BOXES);
  let after = first;
  while (after < limit && ids[after] === 0 && (clusters[after + 1] ?? text.length) === clusters[after] + 1)
    after++;
  return after;
}

function carriedBoxes({ text, clusters, advances }: ShapedText, first: number, after: number): ShapedText {
  const places = oneToOne(after - first);
  return {
    ...carried(text.slice(clusters[first], clusters[after - 1] + 1), 0),
    ids: places.map(() => BLANK),
    advances: places.map((place) => advances[first + place]),
    clusters: places,
  };
}

/** The cluster at `first` with only its `kept` glyphs, each in its place; nothing if none is kept. */
function withoutGraphics(
  shaped: ShapedText,
  kept: readonly number[],
  first: number,
  pens: readonly number[],
): ShapedText | undefined {
  if (kept.length === 0) return undefined;
  const width = pens[pens.length - 1] - pens[0];
  const { offsets } = shaped;
  return {
    text: clusterText(shaped, first),
    ids: kept.map((glyph) => shaped.ids[glyph]),
    advances: kept.map((_, i) => (i === kept.length - 1 ? width : 0)),
    clusters: kept.map(() => 0),
    offsets: kept.flatMap((glyph) => [
      pens[glyph - first] - pens[0] + (offsets?.[2 * glyph] ?? 0),
      offsets?.[2 * glyph + 1] ?? 0,
    ]),
    width,
    incomplete: false,
  };
}
