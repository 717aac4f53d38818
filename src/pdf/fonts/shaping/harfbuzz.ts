import type * as HarfBuzz from 'harfbuzzjs';
import { messageOf, QuoinError } from '../../base/errors.js';
import { Lazy } from '../../base/pending.js';
import type { ShapedText, ShapeOptions } from '../font.js';
import type { Face } from '../sfnt/face.js';

const engine = new Lazy(async () => {
  const hb = await import('harfbuzzjs').catch((cause: unknown) => {
    throw new QuoinError(
      'no-shaper',
      `The text shaper, HarfBuzz, did not load: ${messageOf(cause)}`,
      'Allow WebAssembly, and in a bundle put harfbuzz.wasm from the harfbuzzjs package beside the script.',
      { cause },
    );
  });
  return { hb, buffer: new hb.Buffer() };
});

/** The OpenType language tags for a BCP 47 tag, best first. May signal `Pending`. */
export function languageTags(lang: string): string[] {
  return engine.get().hb.otTagsFromScriptAndLanguage('Latn', lang).languageTags;
}

/** The general path: any text in any font, through HarfBuzz. */
export class HarfBuzzShaper {
  readonly #face: Face;
  #font: HarfBuzz.Font | undefined;

  constructor(face: Face) {
    this.#face = face;
  }

  /** May signal `Pending`. */
  shape(text: string, options: ShapeOptions): ShapedText {
    const { hb, buffer } = engine.get();
    this.#font ??= new hb.Font(new hb.Face(new hb.Blob(this.#face.sfnt.bytes)));
    buffer.reset();
    buffer.addText(text);
    if (options.direction)
      buffer.setDirection(options.direction === 'rtl' ? hb.Direction.RTL : hb.Direction.LTR);
    if (options.script) buffer.setScript(options.script);
    if (options.lang) buffer.setLanguage(options.lang);
    buffer.guessSegmentProperties();
    const features = Object.entries(options.features ?? {}).map(
      ([tag, on]) => new hb.Feature(tag, Number(on)),
    );
    hb.shape(this.#font, buffer, features);
    return this.#read(text, buffer);
  }

  #read(text: string, buffer: HarfBuzz.Buffer): ShapedText {
    const face = this.#face;
    const positions = buffer.getGlyphPositions();
    const ids: number[] = [];
    const advances: number[] = [];
    const clusters: number[] = [];
    let offsets: number[] | undefined;
    let width = 0;
    buffer.getGlyphInfos().forEach(({ codepoint, cluster }, index) => {
      const id = codepoint < face.glyphCount ? codepoint : 0;
      const { xAdvance, xOffset, yOffset } = positions[index];
      // Width and kern are rounded apart, so that a glyph with no kern needs no adjustment.
      const advance = xAdvance && face.width(id) + face.scale(xAdvance - face.advanceUnits(id));
      ids.push(id);
      advances.push(advance);
      clusters.push(cluster);
      width += advance;
      if (xOffset === 0 && yOffset === 0) return;
      offsets ??= new Array<number>(2 * positions.length).fill(0);
      offsets[2 * index] = face.scale(xOffset);
      offsets[2 * index + 1] = face.scale(yOffset);
    });
    return { text, ids, advances, clusters, offsets, width, incomplete: ids.includes(0) };
  }
}
