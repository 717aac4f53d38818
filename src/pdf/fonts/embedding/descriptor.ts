import { type PdfDict, pdfDict, pdfName } from '../../objects/objects.js';
import type { FontMetrics } from '../font.js';

/** What a font descriptor tells of a font, besides its metrics. */
export interface FontTraits {
  readonly box: readonly number[];
  readonly italicAngle: number;
  readonly fixedPitch: boolean;
  readonly stem: number;
}

const Flag = { fixedPitch: 1, symbolic: 4, nonsymbolic: 32, italic: 64 };

/** ISO 32000-2, 9.8.1. A font is symbolic if it goes beyond the standard Latin characters. */
export function fontDescriptor(
  name: string,
  { metrics, traits }: { readonly metrics: FontMetrics; readonly traits: FontTraits },
  symbolic: boolean,
): PdfDict {
  return pdfDict({
    Type: pdfName('FontDescriptor'),
    FontName: pdfName(name),
    Flags:
      (symbolic ? Flag.symbolic : Flag.nonsymbolic) |
      (traits.fixedPitch ? Flag.fixedPitch : 0) |
      (traits.italicAngle === 0 ? 0 : Flag.italic),
    FontBBox: [...traits.box],
    ItalicAngle: traits.italicAngle,
    Ascent: metrics.ascent,
    Descent: metrics.descent,
    CapHeight: metrics.capHeight,
    StemV: traits.stem,
  });
}
