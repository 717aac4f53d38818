import type { Font, ShapedText, ShapeOptions } from '../../pdf/fonts/font.js';
import type { Run } from './shape.js';

const plainOptions = new WeakMap<ShapeOptions, ShapeOptions>();

/** `run`, or if its font ignored the wish for small capitals, runs in which reduced capitals stand in. */
export function withSmallCaps(run: Run, options: ShapeOptions): Run[] {
  const { font, shaped, setting, sources } = run;
  const { text } = shaped;
  const letters = options.features?.c2sc ? /((?:[\p{Ll}\p{Lu}]\p{M}*)+)/u : /((?:\p{Ll}\p{M}*)+)/u;
  if (!letters.test(text) || !hasSameGlyphs(shaped, font.shape(text, withoutSmallCaps(options))))
    return [run];
  const offsetOf = (index: number): number =>
    index === 0 ? run.start : index === text.length ? run.end : (sources?.[index] ?? run.start + index);
  let to = 0;
  return text.split(letters).flatMap((part, index) => {
    if (!part) return [];
    const from = to;
    to += part.length;
    const capitals = index % 2 ? shapeAsCapitals(part, font, options) : undefined;
    return {
      ...run,
      start: offsetOf(from),
      end: offsetOf(to),
      setting: capitals ? setting.reduced : setting,
      shaped: capitals ?? font.shape(part, options),
      sources: sources?.slice(from, to),
    };
  });
}

function withoutSmallCaps(options: ShapeOptions): ShapeOptions {
  const plain = plainOptions.get(options) ?? {
    ...options,
    features: { ...options.features, smcp: false, c2sc: false },
  };
  plainOptions.set(options, plain);
  return plain;
}

function hasSameGlyphs({ ids }: ShapedText, other: ShapedText): boolean {
  return ids.length === other.ids.length && Array.from(ids).every((id, glyph) => id === other.ids[glyph]);
}

/** The glyphs of the capitals, which copy as `text`. A letter whose capital the font lacks stays as it is. */
function shapeAsCapitals(text: string, font: Font, options: ShapeOptions): ShapedText {
  const dotted = /^(tr|az)(?![a-z])/i.test(options.lang ?? '');
  const sources: number[] = [];
  let capitals = '';
  let at = 0;
  for (const letter of text) {
    const capital = dotted && letter === 'i' ? 'İ' : letter.toUpperCase();
    capitals += [...capital].every((one) => font.hasGlyph(one.codePointAt(0) ?? 0)) ? capital : letter;
    while (sources.length < capitals.length) sources.push(at);
    at += letter.length;
  }
  const shaped = font.shape(capitals, options);
  return { ...shaped, text, clusters: Array.from(shaped.clusters, (cluster) => sources[cluster]) };
}
