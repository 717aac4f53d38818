import { BLANK, type ShapedText, type ShapeOptions } from '../font.js';
import type { Face } from '../sfnt/face.js';
import { clusterText, runsForwards } from './clusters.js';
import { engine } from './engine.js';
import { applyKernTable } from './kern-table.js';
import { blankWidth, HYPHEN, MISSING_WIDTH, shapeComposed } from './unicode.js';

/** The general path: any text in any font, through the engine. May signal `Pending`. */
export function shapeGenerally(face: Face, text: string, options: ShapeOptions): ShapedText {
  const shaped = shapeComposed(text, (form) => shapeForm(face, form, options));
  const { shortfall } = engine.get();
  return shortfall === undefined ? shaped : { ...shaped, shortfall };
}

function shapeForm(face: Face, text: string, options: ShapeOptions): ShapedText {
  const placed = face.engine.shape(text, options);
  const ids: number[] = [];
  const advances: number[] = [];
  const clusters: number[] = [];
  let offsets: number[] | undefined;
  placed.forEach(({ id: given, cluster, xAdvance, xOffset, yOffset }, index) => {
    const id = given < face.glyphCount ? given : 0;
    ids.push(id);
    // Width and kern are rounded apart, so that a glyph with no kern needs no adjustment.
    advances.push(xAdvance && face.width(id) + face.scale(xAdvance - face.advanceUnits(id)));
    clusters.push(cluster);
    if (id === 0 || (xOffset === 0 && yOffset === 0)) return;
    offsets ??= new Array<number>(2 * placed.length).fill(0);
    offsets[2 * index] = face.scale(xOffset);
    offsets[2 * index + 1] = face.scale(yOffset);
  });
  // fontkit, where it stands in, reads that table itself.
  if ((options.features?.kern ?? true) && engine.get().shortfall === undefined)
    applyKernTable(face, ids, advances, runsForwards(clusters));
  for (let i = ids.indexOf(0); i >= 0; i = ids.indexOf(0, i + 1)) {
    const alone = clusters[i - 1] !== clusters[i];
    [ids[i], advances[i]] = standIn(face, clusterText({ text, clusters }, i), alone);
  }
  const width = advances.reduce((sum, advance) => sum + advance, 0);
  return { text, ids, advances, clusters, offsets, width, incomplete: ids.includes(0) };
}

/** The glyph and the advance for text that the font lacks. Only the `first` glyph of a blank takes room. */
function standIn(face: Face, text: string, first: boolean): [id: number, advance: number] {
  const glyphOf = (character: string): number => face.glyphOf(character.charCodeAt(0));
  const widthOf = (character: string): number => glyphOf(character) && face.width(glyphOf(character));
  const blank = blankWidth(text, widthOf);
  if (blank !== undefined) return [glyphOf(' ') || BLANK, first ? blank : 0];
  if (HYPHEN.test(text) && glyphOf('-')) return [glyphOf('-'), widthOf('-')];
  return [0, face.width(0) < MISSING_WIDTH / 2 ? MISSING_WIDTH : face.width(0)];
}
