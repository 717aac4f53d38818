import { type PdfDict, pdfDict } from '../../objects/objects.js';
import { PdfStream } from '../../objects/stream.js';
import { BLANK } from '../font.js';
import type { Face } from '../sfnt/face.js';
import { redraw } from '../sfnt/subset.js';
import { words } from '../sfnt/write-tables.js';
import { compositeDictionary } from './composite.js';
import type { AddObject, Encoding } from './encoding.js';
import { explaining } from './faults.js';
import { SubsetEncoding } from './subset-encoding.js';

/** Gives the maker of encodings that embed all of a face. */
export async function wholeFontEncodings(): Promise<(face: Face, label: string) => Encoding> {
  const { cidsOf } = await import('../sfnt/cff.js');
  return (face, label) =>
    face.outlines === 'truetype'
      ? new MappedEncoding(face, label)
      : new DirectEncoding(face, label, face.outlines === 'cff' ? cidsOf(face) : undefined);
}

/** The TrueType file as it is. Codes go by first use, as in a subset, and a map leads from them to its glyphs. */
class MappedEncoding extends SubsetEncoding {
  override join(): number {
    return 0;
  }

  override async dictionary(add: AddObject): Promise<PdfDict> {
    const { face, widths, texts } = this;
    const glyphMap = add(new PdfStream(pdfDict(), words(this.glyphs.map(Number))));
    const program = { format: 'truetype', bytes: face.sfnt.bytes } as const;
    return compositeDictionary(face, { name: face.name, program, widths, texts, glyphMap }, add);
  }
}

/** A whole CFF program allows no such map, so each glyph has one code, and copies as the first text that it stood for. */
class DirectEncoding implements Encoding {
  readonly codeBytes = 2;
  readonly widths: number[] = [];
  readonly texts: string[] = [];

  constructor(
    private readonly face: Face,
    private readonly label: string,
    private readonly cids: readonly number[] | undefined,
  ) {}

  encode(glyph: number, text: string): number {
    if (glyph === BLANK) return 0;
    const code = this.cids?.[glyph] ?? glyph;
    this.widths[code] ??= this.face.width(glyph);
    this.texts[code] ??= text;
    return code;
  }

  setWidth(glyph: number, width: number): void {
    this.widths[this.cids?.[glyph] ?? glyph] = width;
  }

  async dictionary(add: AddObject): Promise<PdfDict> {
    const { face, widths, texts } = this;
    const program =
      face.outlines === 'cff'
        ? ({ format: 'cff', bytes: face.sfnt.table('CFF ').bytes } as const)
        : await explaining(this.label, () => redraw(face, [...Array(face.glyphCount).keys()]));
    return compositeDictionary(face, { name: face.name, program, widths, texts }, add);
  }
}
