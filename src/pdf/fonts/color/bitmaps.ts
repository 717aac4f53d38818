import { fromLatin1 } from '../../base/bytes.js';
import { hashBytes } from '../../base/hash.js';
import { Form } from '../../canvas/form.js';
import { IDENTITY } from '../../canvas/matrix.js';
import type { Image } from '../../images/image.js';
import { loadImage } from '../../images/load.js';
import { pdfDict, pdfName } from '../../objects/objects.js';
import { PdfStream } from '../../objects/stream.js';
import { explain } from '../embedding/faults.js';
import type { Picture } from '../font.js';
import type { Face } from '../sfnt/face.js';
import { Table } from '../sfnt/table.js';

/** A glyph's PNG file, and where its bottom left corner lies, in pixels. */
interface Bitmap {
  readonly png: Uint8Array;
  readonly pixelsPerEm: number;
  readonly x: number;
  readonly y: number;
}

const STRIKE_RECORD = 48;
const PngFormat = { smallMetrics: 17, bigMetrics: 18, sharedMetrics: 19 };

/** The picture of a glyph from the largest strike that has one. */
export function bitmapPicture(face: Face, glyph: number, label: string): Picture | undefined {
  const { sfnt } = face;
  const sbix = sfnt.find('sbix');
  const bitmaps = sbix
    ? fromSbix(sbix, glyph)
    : sfnt.find('CBDT')
      ? fromCbdt(sfnt.table('CBLC'), sfnt.table('CBDT'), glyph)
      : [];
  const [bitmap] = bitmaps
    .filter(({ pixelsPerEm }) => pixelsPerEm > 0)
    .sort((a, b) => b.pixelsPerEm - a.pixelsPerEm);
  if (!bitmap) return undefined;
  const scale = 1000 / bitmap.pixelsPerEm;
  const [width, height] = [16, 20].map((at) => scale * new Table(sbix ? 'sbix' : 'CBDT', bitmap.png).u32(at));
  const load = (): Promise<Image> =>
    loadImage(bitmap.png).catch((cause: unknown) => {
      throw explain(label, new Error(`the picture of its glyph ${glyph} is damaged`, { cause }));
    });
  const key = `glyph ${hashBytes(bitmap.png)}`;
  const form = new Form(width, height, (canvas) => canvas.image(lateImage(key, load), 0, 0, width, height));
  return { form, x: bitmap.x * scale, y: bitmap.y * scale };
}

/** Painting cannot wait for a PNG to be decoded. So it places a form, which is filled in when the document ends. */
function lateImage(key: string, load: () => Promise<Image>): Image {
  const embed: Image['embed'] = (store, resources) => {
    const ref = store.reserve();
    resources.defer(async () => {
      const image = await load();
      const dict = pdfDict({
        Type: pdfName('XObject'),
        Subtype: pdfName('Form'),
        BBox: [0, 0, 1, 1],
        Resources: pdfDict({ XObject: pdfDict({ Glyph: image.embed(store, resources) }) }),
      });
      store.put(ref, new PdfStream(dict, fromLatin1('/Glyph Do')));
    });
    return ref;
  };
  return { width: 1, height: 1, key, matrix: IDENTITY, embed };
}

function fromSbix(sbix: Table, glyph: number): Bitmap[] {
  sbix.require(8, 4 * sbix.u32(4));
  return Array.from({ length: sbix.u32(4) }, (_, index) => sbix.u32(8 + 4 * index)).flatMap((strike) => {
    const extentOf = (id: number): number[] =>
      [4, 8].map((field) => strike + sbix.u32(strike + field + 4 * id));
    let [start, end] = extentOf(glyph);
    if (end > start && sbix.tagAt(start + 4) === 'dupe') [start, end] = extentOf(sbix.u16(start + 8));
    if (end <= start || sbix.tagAt(start + 4) !== 'png ') return [];
    return [
      {
        png: sbix.slice(start + 8, end - start - 8),
        pixelsPerEm: sbix.u16(strike),
        x: sbix.i16(start),
        y: sbix.i16(start + 2),
      },
    ];
  });
}

function fromCbdt(cblc: Table, cbdt: Table, glyph: number): Bitmap[] {
  const bitmaps: Bitmap[] = [];
  for (let strike = 8; strike < 8 + STRIKE_RECORD * cblc.u32(4); strike += STRIKE_RECORD) {
    const list = cblc.u32(strike);
    for (let record = list; record < list + 8 * cblc.u32(strike + 8); record += 8) {
      if (glyph < cblc.u16(record) || glyph > cblc.u16(record + 2)) continue;
      const index = list + cblc.u32(record + 4);
      const offset = locate(cblc, index, glyph, glyph - cblc.u16(record));
      const format = cblc.u16(index + 2);
      if (offset === undefined || format < PngFormat.smallMetrics || format > PngFormat.sharedMetrics)
        continue;
      const at = cblc.u32(index + 4) + offset;
      const [height, , left, top] =
        format === PngFormat.sharedMetrics ? cblc.slice(index + 12, 4) : cbdt.slice(at, 4);
      const data = at + (format === PngFormat.smallMetrics ? 5 : format === PngFormat.bigMetrics ? 8 : 0);
      const png = cbdt.slice(data + 4, cbdt.u32(data));
      bitmaps.push({
        png,
        pixelsPerEm: cblc.u8(strike + 45),
        x: (left << 24) >> 24,
        y: ((top << 24) >> 24) - height,
      });
    }
  }
  return bitmaps;
}

/** Where a glyph's data starts, by the five formats of an index subtable. `rank` is its place in the subtable's range. */
function locate(cblc: Table, index: number, glyph: number, rank: number): number | undefined {
  const format = cblc.u16(index);
  if (format === 2) return rank * cblc.u32(index + 8);
  if (format === 1 || format === 3) {
    const offsetAt = (i: number): number =>
      format === 1 ? cblc.u32(index + 8 + 4 * i) : cblc.u16(index + 8 + 2 * i);
    return offsetAt(rank + 1) > offsetAt(rank) ? offsetAt(rank) : undefined;
  }
  const [list, stride] = format === 4 ? [index + 12, 4] : [index + 24, 2];
  const found = cblc.search(list, cblc.u32(list - 4), stride, glyph);
  if (found === cblc.u32(list - 4) || cblc.u16(list + stride * found) !== glyph) return undefined;
  return format === 4 ? cblc.u16(list + 4 * found + 2) : found * cblc.u32(index + 8);
}
