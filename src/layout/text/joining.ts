import type { Font, ShapedText, ShapeOptions } from '../../pdf/fonts/font.js';

const JOINER = '\u200d';
/** Enough for a letter with its marks. */
const REACH = 8;

/**
 * Shapes `own`, which is `text` from `start` to `end` in a script whose letters join, with the forms
 * that its neighbours call for. So a word holds together across a change of colour or weight.
 */
export function shapeJoined(
  font: Font,
  options: ShapeOptions,
  own: string,
  { text, start, end }: { readonly text: string; readonly start: number; readonly end: number },
): ShapedText {
  const previous = /(\p{L})\p{M}*$/u.exec(text.slice(Math.max(0, start - REACH), start))?.[1];
  const next = /^\p{M}*(\p{L})/u.exec(text.slice(end, end + REACH))?.[1];
  let before = (/^\p{L}/u.test(own) && previous) || '';
  let after = (/\p{L}\p{M}*$/u.test(own.slice(-REACH)) && next) || '';
  let shaped = font.shape(before + own + after, options);
  if (!before && !after) return shaped;

  // A ligature cannot have two styles. Its letters certainly join, which a joiner says without forming it.
  const edges = new Set(Array.from(shaped.clusters));
  const parted = (offset: number): boolean => edges.has(offset);
  [before, after] = [
    before && !parted(before.length) ? JOINER : before,
    after && !parted(before.length + own.length) ? JOINER : after,
  ];
  if (before === JOINER || after === JOINER) shaped = font.shape(before + own + after, options);
  return excerpt(shaped, before.length, before.length + own.length);
}

/** The glyphs of the clusters that start between two offsets. */
function excerpt(shaped: ShapedText, start: number, end: number): ShapedText {
  const { clusters, offsets } = shaped;
  const kept = Array.from(clusters, (_, glyph) => glyph).filter(
    (glyph) => clusters[glyph] >= start && clusters[glyph] < end,
  );
  const ids = kept.map((glyph) => shaped.ids[glyph]);
  const advances = kept.map((glyph) => shaped.advances[glyph]);
  return {
    ...shaped,
    text: shaped.text.slice(start, end),
    ids,
    advances,
    clusters: kept.map((glyph) => clusters[glyph] - start),
    offsets: offsets && kept.flatMap((glyph) => [offsets[2 * glyph], offsets[2 * glyph + 1]]),
    width: advances.reduce((sum, advance) => sum + advance, 0),
    incomplete: ids.includes(0),
  };
}
