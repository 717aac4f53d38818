import { fromLatin1 } from '../base/bytes.js';
import type { Lookup } from '../document/lookup.js';
import type { PdfDict } from '../objects/objects.js';
import type { PdfStream } from '../objects/stream.js';

/** What a font dictionary says of itself. */
export interface FontFacts {
  /** The PostScript name, without a subset's tag. It is empty for a Type 3 font that has none. */
  readonly name: string;
  /** The six letters before a subset's name. */
  readonly subsetTag: string | undefined;
  /** `'Type1'`, `'MMType1'`, `'TrueType'`, `'Type3'`, or for a composite font `'CIDFontType0'` or `'CIDFontType2'`. */
  readonly type: string;
  /** `'WinAnsi'`, `'MacRoman'`, `'Custom'` (with differences), `'Builtin'`, or a CMap's name such as `'Identity-H'`. */
  readonly encoding: string;
  readonly embedded: boolean;
  readonly subset: boolean;
  /** Whether it has a ToUnicode map. */
  readonly unicode: boolean;
}

/** The dictionary that has the glyphs: a composite font's descendant, or else the font's own. */
export function glyphSource(pdf: Lookup, font: PdfDict): PdfDict {
  const descendants = pdf.get(font, 'DescendantFonts');
  return pdf.getDict(Array.isArray(descendants) ? descendants[0] : descendants) ?? font;
}

export function descriptorOf(pdf: Lookup, font: PdfDict): PdfDict | undefined {
  return pdf.getDict(glyphSource(pdf, font), 'FontDescriptor');
}

export function programOf(pdf: Lookup, font: PdfDict): PdfStream | undefined {
  const descriptor = descriptorOf(pdf, font);
  return ['FontFile', 'FontFile2', 'FontFile3'].map((key) => pdf.getStream(descriptor, key)).find(Boolean);
}

export function describeFont(pdf: Lookup, font: PdfDict): FontFacts {
  const source = glyphSource(pdf, font);
  const names = [
    pdf.getName(source, 'BaseFont'),
    pdf.getName(font, 'BaseFont'),
    pdf.getName(descriptorOf(pdf, font), 'FontName'),
    pdf.getName(font, 'Name'),
  ].filter((name) => name !== undefined);
  const subsetTag = names.find((name) => /^[A-Z]{6}\+/.test(name))?.slice(0, 6);
  const type = pdf.getName(source, 'Subtype') ?? 'Type1';
  return {
    name: readable(names[0] ?? '').replace(/^[A-Z]{6}\+/, ''),
    subsetTag,
    type,
    encoding: encodingName(pdf, font),
    embedded: type === 'Type3' || programOf(pdf, font) !== undefined,
    subset: subsetTag !== undefined,
    unicode: pdf.getStream(font, 'ToUnicode') !== undefined,
  };
}

function encodingName(pdf: Lookup, font: PdfDict): string {
  const encoding = pdf.get(font, 'Encoding');
  if (pdf.getStream(encoding)) return pdf.getName(encoding, 'CMapName') ?? 'Custom';
  if (pdf.getArray(encoding, 'Differences')?.length) return 'Custom';
  return (
    (pdf.getName(encoding) ?? pdf.getName(encoding, 'BaseEncoding'))?.replace(/Encoding$/, '') ?? 'Builtin'
  );
}

/** A name's bytes are UTF-8 where they are valid as such (ISO 32000-2, 7.3.5). */
function readable(name: string): string {
  const text = new TextDecoder().decode(fromLatin1(name));
  return text.includes('\ufffd') ? name : text;
}
