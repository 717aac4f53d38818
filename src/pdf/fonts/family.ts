import type { Lazy } from '../base/pending.js';
import type { Font, FontQuery } from './font.js';

export const VARIANTS = ['regular', 'bold', 'italic', 'boldItalic'] as const;
export type Variant = (typeof VARIANTS)[number];

/** One face of a family, which is loaded when a style first picks it. */
export interface FamilyMember {
  readonly weight: number;
  readonly italic: boolean;
  readonly font: Pick<Lazy<Font>, 'get'>;
}

/** At least one face. */
export type Family = readonly FamilyMember[];

export function member(variant: Variant, font: FamilyMember['font']): FamilyMember {
  const weight = variant === 'bold' || variant === 'boldItalic' ? 700 : 400;
  return { weight, italic: variant === 'italic' || variant === 'boldItalic', font };
}

/** The face with the right slant if there is one, and then the nearest weight. May signal `Pending`. */
export function nearestFace(family: Family, { weight, italic }: FontQuery): Font {
  const distance = (face: FamilyMember): number =>
    (face.italic === italic ? 0 : 1000) + Math.abs(face.weight - weight);
  return family.reduce((best, face) => (distance(face) < distance(best) ? face : best)).font.get();
}
