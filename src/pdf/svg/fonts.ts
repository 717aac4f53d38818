import { QuoinError, quote } from '../base/errors.js';
import type { Font, FontQuery, FontSelector } from '../fonts/font.js';
import { StandardFont } from '../fonts/standard-font.js';
import type { Context } from './context.js';

const SANS_SERIF = /^(sans-serif|system-ui|ui-sans-serif)$/i;
const MONOSPACED = /mono|courier|consolas|menlo/i;

/** The first of the `font-family` names that the document can embed, or else a built-in family. May signal `Pending`. */
export function chooseFont(fonts: FontSelector, { style, job }: Context): { font: Font; query: FontQuery } {
  const given = style['font-weight'] ?? '';
  const face = {
    weight: given.startsWith('bold') ? 700 : Number(given) || 400,
    italic: /italic|oblique/.test(style['font-style'] ?? ''),
  };
  const names = (style['font-family'] ?? 'sans-serif')
    .split(',')
    .map((name) => name.replace(/["']/g, '').trim());
  for (const family of names) {
    const query = { ...face, family: SANS_SERIF.test(family) ? undefined : family };
    try {
      const font = fonts.select(query);
      // A standard font is not embedded, and the author of a picture has not asked for that.
      if (!(font instanceof StandardFont)) return { font, query };
    } catch (error) {
      if (!(error instanceof QuoinError && error.code === 'unknown-font')) throw error;
    }
  }
  job.report('svg-font', `asks for the font ${quote(names[0])}, so a built-in one stands in`);
  const query = { ...face, family: names.some((name) => MONOSPACED.test(name)) ? 'monospace' : undefined };
  return { font: fonts.select(query), query };
}
