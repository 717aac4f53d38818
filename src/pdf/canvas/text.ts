import { QuoinError } from '../base/errors.js';
import { fontForCluster, mayNeedFallback } from '../fonts/fallback.js';
import type { Font, FontSelector, GlyphRun } from '../fonts/font.js';
import { graphemes } from '../fonts/shaping/unicode.js';
import type { FontChoice } from './state.js';

/** One line of `canvas.text`, ready to show. */
export interface ShapedLine {
  readonly runs: readonly GlyphRun[];
  readonly width: number;
}

/** Shapes each line of `text`. Clusters that the font lacks go to the fallback fonts. May signal `Pending`. */
export function shapeLines(
  text: string,
  choice: FontChoice,
  selector: FontSelector | undefined,
): ShapedLine[] {
  const font = choice.font ?? selector?.select(choice.query);
  if (!font) {
    throw new QuoinError(
      'no-font',
      'canvas.text() has no font to use: these resources know no font families.',
      'Pass a Font to canvas.font(), or a font selector to new Resources().',
    );
  }
  return text.split(/\r\n|[\n\r\u2028\u2029]/).map((source) => {
    const line = source.replaceAll('\t', ' ');
    const whole = shapeRun(font, line, choice.size);
    const runs =
      mayNeedFallback(font, whole.shaped) && selector
        ? splitByFont(line, font, choice, selector).map((part) => shapeRun(part.font, part.text, choice.size))
        : [whole];
    return { runs, width: runs.reduce((width, run) => width + runWidth(run), 0) };
  });
}

/** The width in points of a run from `shapeLines`. */
export function runWidth(run: GlyphRun): number {
  return (run.shaped.width * run.size) / 1000;
}

/** The clusters of a run that its font lacks. */
export function missingClusters({ font, shaped }: GlyphRun): string[] {
  return shaped.incomplete ? clustersOf(shaped.text).filter((cluster) => font.shape(cluster).incomplete) : [];
}

function clustersOf(text: string): string[] {
  return Array.from(graphemes(text), ({ segment }) => segment);
}

function shapeRun(font: Font, text: string, size: number): GlyphRun {
  const shaped = font.shape(text);
  return { font, size, shaped, start: 0, end: shaped.ids.length, letterSpacing: 0, wordSpacing: 0 };
}

function splitByFont(
  line: string,
  first: Font,
  { query }: FontChoice,
  selector: FontSelector,
): { font: Font; text: string }[] {
  const parts: { font: Font; text: string }[] = [];
  for (const segment of clustersOf(line)) {
    let font = first;
    // The first font may have been given directly, and then the selected one has not been tried.
    if (font.shape(segment).incomplete) font = selector.select(query);
    font = fontForCluster(font, font.shape(segment), selector, query) ?? first;
    const last = parts.at(-1);
    if (last?.font === font) last.text += segment;
    else parts.push({ font, text: segment });
  }
  return parts;
}
