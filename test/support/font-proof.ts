import { settle } from '../../src/pdf/base/pending.js';
import type { Font, FontQuery, GlyphRun, ShapeOptions } from '../../src/pdf/fonts/font.js';
import type { FontFamily } from '../../src/pdf/fonts/font-options.js';
import { FontLibrary } from '../../src/pdf/fonts/library.js';
import { DocumentWriter } from '../../src/pdf/writer/document-writer.js';
import { MemorySink } from '../../src/pdf/writer/sink.js';

export interface ProofLine extends Partial<GlyphRun> {
  font: Font;
  text: string;
  options?: ShapeOptions;
}

/** A page 600 pt wide with the lines at x = 20, from the top down and 30 pt apart. */
export async function fontProof(lines: ProofLine[]): Promise<Uint8Array> {
  const sink = new MemorySink();
  const document = new DocumentWriter(sink, { date: new Date(0) });
  const height = 30 * lines.length + 20;
  const { canvas } = document.addPage({ width: 600, height });
  for (const [index, { text, options, ...given }] of lines.entries()) {
    const shaped = await settle(() => given.font.shape(text, options));
    const run = {
      size: 16,
      shaped,
      start: 0,
      end: shaped.ids.length,
      letterSpacing: 0,
      wordSpacing: 0,
      ...given,
    };
    canvas.glyphs(run, 20, height - 30 * (index + 1));
  }
  await document.finish();
  return sink.bytes();
}

/** The font that a style would get from `family`. */
export function selectFrom(family: FontFamily, query: Partial<FontQuery> = {}): Promise<Font> {
  const library = new FontLibrary({ fonts: { Test: family } });
  return settle(() => library.select({ family: 'Test', weight: 400, italic: false, ...query }));
}

/** A proof of `texts` in one face of `family`. */
export async function proofOf(
  family: FontFamily,
  texts: string[],
  query: Partial<FontQuery> = {},
): Promise<Uint8Array> {
  const font = await selectFrom(family, query);
  return fontProof(texts.map((text) => ({ font, text })));
}
