import { Hasher } from '../../base/hash.js';
import { type PdfDict, pdfDict, pdfName } from '../../objects/objects.js';
import { PdfStream } from '../../objects/stream.js';
import type { FontMetrics } from '../font.js';
import type { Face } from '../sfnt/face.js';
import type { Program } from '../sfnt/subset.js';
import type { AddObject } from './encoding.js';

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

/** The descriptor of a composite or a simple font, with its program (ISO 32000-2, 9.9.1). */
export function embeddedDescriptor(
  name: string,
  face: Face,
  { format, bytes }: Program,
  composite: boolean,
  add: AddObject,
): PdfDict {
  const trueType = format === 'truetype';
  const file = pdfDict(
    trueType ? { Length1: bytes.length } : { Subtype: pdfName(composite ? 'CIDFontType0C' : 'Type1C') },
  );
  const descriptor = fontDescriptor(name, face, composite);
  descriptor.set(trueType ? 'FontFile2' : 'FontFile3', add(new PdfStream(file, bytes)));
  return descriptor;
}

/** The name behind six capitals that differ between subsets (ISO 32000-2, 9.9.2). */
export function subsetName(name: string, { bytes }: Program): string {
  const digest = new Hasher().update(bytes).digest();
  return `${String.fromCharCode(...digest.subarray(0, 6).map((byte) => 0x41 + (byte % 26)))}+${name}`;
}
