import type { AxisLog } from './axes.js';
import type { FaceStyle, Font, FontQuery } from './font.js';
import { synthesize } from './synthetic.js';

export const VARIANTS = ['regular', 'bold', 'italic', 'boldItalic'] as const;
export type Variant = (typeof VARIANTS)[number];

/** One face of a family, which is loaded when a style first picks it, or to learn what is not stated here. */
export interface FamilyMember extends Partial<FaceStyle> {
  readonly variations?: Readonly<Record<string, number>> | undefined;
  readonly font: {
    /** May signal `Pending`. */
    get(): Font;
    check?(): Promise<void>;
  };
}

/** At least one face. */
export type Family = readonly FamilyMember[];

/** The styles that a face can take: one, or all that its axes reach. */
export interface StyleRange {
  readonly weight: readonly [number, number];
  readonly stretch: readonly [number, number];
  /** `undefined` if it can be either. */
  readonly italic: boolean | undefined;
}

/** CSS's angle for oblique text, as the `slnt` axis has it. */
const OBLIQUE = -14;
const SEMIBOLD = 600;

export function styleOf(variant: Variant): FaceStyle {
  const weight = variant === 'bold' || variant === 'boldItalic' ? 700 : 400;
  return { weight, italic: variant === 'italic' || variant === 'boldItalic', stretch: 100 };
}

export function member(variant: Variant, font: FamilyMember['font']): FamilyMember {
  return { ...styleOf(variant), font };
}

/** The nearest face, at the axis values asked for, and made bold or italic if it is not. May signal `Pending`. */
export function selectFace(family: Family, query: FontQuery, axes?: AxisLog): Font {
  const chosen = family.length === 1 ? family[0] : nearestMember(family, query);
  let font = chosen.font.get();
  if (chosen.variations || query.variations) axes?.note(font, { ...chosen.variations, ...query.variations });
  if (font.axes?.size && font.vary) {
    const slant: Record<string, number> = font.axes.has('ital') ? { ital: 1 } : { slnt: OBLIQUE };
    const slanted = query.italic && !font.style?.italic && slant;
    const implied = { wght: query.weight, wdth: query.stretch ?? 100, ...slanted };
    font = font.vary({ ...implied, ...chosen.variations, ...query.variations });
  }
  // A weight that the style gives by its axis is meant as it is.
  const isExact = query.variations?.wght !== undefined && font.axes?.has('wght');
  const lacksBold =
    query.weight >= SEMIBOLD && Math.max(chosen.weight ?? 0, font.style?.weight ?? 0) < SEMIBOLD && !isExact;
  const lacksItalic = query.italic && !chosen.italic && !font.style?.italic;
  return font.isColored ? font : synthesize(font, lacksBold, lacksItalic);
}

/** The first of the best by CSS's rules: width first, then slant, then weight (CSS Fonts 4, 5.2). */
function nearestMember(family: Family, wanted: FontQuery): FamilyMember {
  const distances = family.map((face) => styleDistance(rangeOf(face), wanted));
  return family[distances.indexOf(Math.min(...distances))];
}

export function styleDistance(
  range: StyleRange,
  { weight, italic, stretch = 100 }: Omit<FontQuery, 'family'>,
): number {
  const widthGap = nearestTo(stretch, range.stretch) - stretch;
  const weightGap = nearestTo(weight, range.weight) - weight;
  const widthCost = Math.abs(widthGap) + (widthGap !== 0 && widthGap > 0 === stretch <= 100 ? 1000 : 0);
  // Light text looks among lighter faces first, bold text among bolder ones, and normal text up to 500.
  const wrongWay = weight > 500 ? weightGap < 0 : weightGap > 0 && (weight < 400 || weight + weightGap > 500);
  const lighterFirst = weight >= 400 && weight <= 500 && weightGap < 0 ? 100 : 0;
  const weightCost = Math.abs(weightGap) + lighterFirst + (wrongWay ? 1000 : 0);
  return widthCost * 1e5 + ((range.italic ?? italic) === italic ? 0 : 1e4) + weightCost;
}

/** The weight or the width in a range that is nearest to `value`. */
export function nearestTo(value: number, [min, max]: readonly [number, number]): number {
  return Math.min(max, Math.max(min, value));
}

export function styleRange({ weight, stretch, italic }: FaceStyle, axes: Font['axes']): StyleRange {
  const along = (tag: string, value: number): [number, number] => [
    axes?.get(tag)?.min ?? value,
    axes?.get(tag)?.max ?? value,
  ];
  return {
    weight: along('wght', weight),
    stretch: along('wdth', stretch),
    italic: axes?.has('ital') || axes?.has('slnt') ? undefined : italic,
  };
}

function rangeOf({ weight, italic, stretch, variations, font }: FamilyMember): StyleRange {
  // A face that states its weight is taken at its word, and stays unread.
  const loaded = weight === undefined ? font.get() : undefined;
  const own = styleRange(loaded?.style ?? styleOf('regular'), loaded?.axes);
  const only = (value: number | undefined): [number, number] | undefined =>
    value === undefined ? undefined : [value, value];
  return {
    weight: only(weight ?? variations?.wght) ?? own.weight,
    stretch: only(stretch ?? variations?.wdth) ?? own.stretch,
    italic: italic ?? own.italic,
  };
}
