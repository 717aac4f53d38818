import { type PdfDict, type PdfObject, pdfDict, pdfName } from '../../objects/objects.js';
import { PdfString } from '../../objects/string.js';
import type { Face } from '../sfnt/face.js';
import type { Program } from '../sfnt/subset.js';
import { embeddedDescriptor } from './descriptor.js';
import type { AddObject } from './encoding.js';
import { toUnicodeStream } from './to-unicode.js';

/** A face as a composite font whose codes are its CIDs. */
interface CompositeParts {
  readonly name: string;
  readonly program: Program;
  /** By CID, with holes. */
  readonly widths: readonly number[];
  readonly texts: readonly string[];
  /** Where a TrueType program's glyphs are not numbered by CID. */
  readonly glyphMap?: PdfObject;
}

/** A Type 0 font with the encoding Identity-H (ISO 32000-2, 9.7). */
export function compositeDictionary(face: Face, parts: CompositeParts, add: AddObject): PdfDict {
  const { name, program, glyphMap = pdfName('Identity') } = parts;
  const trueType = program.format === 'truetype';
  const descendant = pdfDict({
    Type: pdfName('Font'),
    Subtype: pdfName(trueType ? 'CIDFontType2' : 'CIDFontType0'),
    BaseFont: pdfName(name),
    CIDSystemInfo: pdfDict({
      Registry: PdfString.fromText('Adobe'),
      Ordering: PdfString.fromText('Identity'),
      Supplement: 0,
    }),
    FontDescriptor: add(embeddedDescriptor(name, face, program, true, add)),
    W: widthRuns(parts.widths),
    CIDToGIDMap: trueType ? glyphMap : undefined,
  });
  return pdfDict({
    Type: pdfName('Font'),
    Subtype: pdfName('Type0'),
    BaseFont: pdfName(name),
    Encoding: pdfName('Identity-H'),
    DescendantFonts: [add(descendant)],
    ToUnicode: add(toUnicodeStream(parts.texts, 2)),
  });
}

/** ISO 32000-2, 9.7.4.3. */
function widthRuns(widths: readonly number[]): PdfObject[] {
  const runs: PdfObject[] = [];
  let run: number[] = [];
  widths.forEach((width, cid) => {
    if (widths[cid - 1] === undefined) {
      run = [];
      runs.push(cid, run);
    }
    run.push(width);
  });
  return runs;
}
