import type * as HarfBuzz from 'harfbuzzjs';
import { toOutline } from '../outline.js';
import type { Sfnt } from '../sfnt/sfnt.js';
import type { Engine } from './engine.js';

export function harfBuzzEngine(hb: typeof HarfBuzz): Engine {
  const buffer = new hb.Buffer();
  /** The instances of a variable font share one copy of the file. */
  const faces = new WeakMap<Sfnt, HarfBuzz.Face>();
  return {
    languageTags: (lang) => hb.otTagsFromScriptAndLanguage('Latn', lang).languageTags,
    open({ sfnt, variations }) {
      const face = faces.get(sfnt) ?? new hb.Face(new hb.Blob(sfnt.bytes));
      faces.set(sfnt, face);
      const font = new hb.Font(face);
      if (variations)
        font.setVariations(Object.entries(variations).map(([tag, at]) => new hb.Variation(tag, at)));
      return {
        advance: (glyph) => font.glyphHAdvance(glyph),
        outline: (glyph) =>
          toOutline(font.glyphToJson(glyph).map(({ type, values }) => [type === 'M', values])),
        glyphName: (glyph) => font.glyphName(glyph).replace(/^gid\d+$/, '') || undefined,
        shape(text, { direction, script, lang, features = {} }) {
          buffer.reset();
          buffer.addText(text);
          if (direction) buffer.setDirection(direction === 'rtl' ? hb.Direction.RTL : hb.Direction.LTR);
          if (script) buffer.setScript(script);
          if (lang) buffer.setLanguage(lang);
          buffer.guessSegmentProperties();
          hb.shape(
            font,
            buffer,
            Object.entries(features).map(([tag, on]) => new hb.Feature(tag, Number(on))),
          );
          const positions = buffer.getGlyphPositions();
          return buffer.getGlyphInfos().map(({ codepoint, cluster }, index) => {
            const { xAdvance, xOffset, yOffset } = positions[index];
            return { id: codepoint, cluster, xAdvance, xOffset, yOffset };
          });
        },
      };
    },
  };
}
