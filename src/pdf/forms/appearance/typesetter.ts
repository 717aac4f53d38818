import type { Bidi } from 'bidi-js';
import { Lazy } from '../../base/pending.js';
import type { Canvas } from '../../canvas/canvas.js';
import { missingClusters, runWidth, shapeLines } from '../../canvas/text.js';
import type { Font, FontQuery, FontSelector, GlyphRun, ShapeOptions } from '../../fonts/font.js';
import { graphemes } from '../../fonts/shaping/unicode.js';

const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/;
const RTL: ShapeOptions = { direction: 'rtl' };
// The package is CommonJS, and its types describe the module as it is bundled.
const bidi = new Lazy(async () => ((await import('bidi-js')).default as unknown as () => Bidi)());

export function graphemesOf(text: string): string[] {
  if (/^[ -~]*$/.test(text)) return [...text];
  return Array.from(graphemes(text), ({ segment }) => segment);
}

/** In ems. Font descriptors in the wild have none, or the ascent in its place. */
export function capHeightOf({ metrics: { capHeight } }: Font): number {
  return capHeight > 500 && capHeight < 800 ? capHeight / 1000 : 0.7;
}

/** Measures and shows the text of one widget. Widths are in ems. Any method may signal `Pending`. */
export class Typesetter {
  /** The characters that were shown although no font has them. */
  readonly missing = new Set<string>();
  readonly #font: Font;
  readonly #query: FontQuery;
  readonly #selector: FontSelector | undefined;
  readonly #widths = new Map<string, number>();

  /** `text` is all that will be shown. If `font` lacks some of it, a font that has it all looks better than a mixture. */
  constructor(font: Font, selector: FontSelector | undefined, text: string) {
    const weight = /bold|black|heavy|-bd/i.test(font.name) ? 700 : 400;
    this.#query = { family: undefined, weight, italic: /italic|oblique|-(bold)?it$/i.test(font.name) };
    this.#selector = selector;
    const letters = [...new Set(graphemesOf(text.replace(/[\p{Cc}\u2028\u2029]/gu, ' ')))].join('');
    const covers = (candidate: Font | undefined): candidate is Font =>
      candidate?.shape(letters).incomplete === false;
    const standIn = covers(font) ? font : selector?.select(this.#query);
    this.#font = covers(standIn) ? standIn : font;
  }

  get capHeight(): number {
    return capHeightOf(this.#font);
  }

  width(text: string): number {
    const width = this.#widths.get(text) ?? this.#runs(text, 1).reduce((sum, run) => sum + runWidth(run), 0);
    this.#widths.set(text, width);
    return width;
  }

  /** Breaks at line feeds and after spaces, and inside a word that is wider than a line. */
  wrap(text: string, width: number): string[] {
    const lines: string[] = [];
    for (const paragraph of text.split(/\r\n|[\r\n\u2028\u2029]/)) {
      let [line, used] = ['', 0];
      for (const word of paragraph.match(/[^ ]+ *| +/g) ?? []) {
        for (const piece of this.width(word.trimEnd()) > width ? graphemesOf(word) : [word]) {
          if (line !== '' && piece !== ' ' && used + this.width(piece.trimEnd()) > width) {
            lines.push(line.trimEnd());
            [line, used] = ['', 0];
          }
          line += piece;
          used += this.width(piece);
        }
      }
      lines.push(line.trimEnd());
    }
    return lines;
  }

  show(canvas: Canvas, text: string, size: number, x: number, y: number): void {
    let left = x;
    for (const run of this.#runs(text, size)) {
      for (const cluster of missingClusters(run)) this.missing.add(cluster);
      canvas.glyphs(run, left, y);
      left += runWidth(run);
    }
  }

  /** One line, from left to right. */
  #runs(text: string, size: number): GlyphRun[] {
    const line = text.replace(/\r\n|[\p{Cc}\u2028\u2029]/gu, ' ');
    const shape = (part: string): readonly GlyphRun[] =>
      shapeLines(part, { font: this.#font, query: this.#query, size }, this.#selector)[0].runs;
    if (!RIGHT_TO_LEFT.test(line)) return [...shape(line)];
    return visualOrder(line).flatMap(({ part, rtl }) =>
      rtl ? shape(part).map(mirrored).reverse() : shape(part),
    );
  }
}

function mirrored(run: GlyphRun): GlyphRun {
  const shaped = run.font.shape(run.shaped.text, RTL);
  return { ...run, shaped, start: 0, end: shaped.ids.length };
}

/** The stretches of one direction, from left to right (UAX #9). */
function visualOrder(line: string): { part: string; rtl: boolean }[] {
  const embedding = bidi.get().getEmbeddingLevels(line);
  const { levels } = embedding;
  const stretches: { from: number; to: number }[] = [];
  for (const at of bidi.get().getReorderedIndices(line, embedding)) {
    const last = stretches.at(-1);
    if (last && levels[last.from] === levels[at] && (at === last.to + 1 || at === last.from - 1))
      [last.from, last.to] = [Math.min(last.from, at), Math.max(last.to, at)];
    else stretches.push({ from: at, to: at });
  }
  return stretches.map(({ from, to }) => ({ part: line.slice(from, to + 1), rtl: levels[from] % 2 === 1 }));
}
