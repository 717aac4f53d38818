import type { Lookup } from '../document/lookup.js';
import type { PdfDict } from '../objects/objects.js';
import { CMap, type Code, codeValue } from './cmap.js';
import type { Coding } from './coding.js';
import { loadCollection } from './collections.js';
import { glyphSource } from './describe.js';
import { type FontParts, readable } from './parts.js';
import { predefinedCMap } from './predefined-cmaps.js';

const CID_COUNT = 65_536;
/** Real CMaps build on one or two others. */
const LONGEST_CHAIN = 8;

const isSingleByte = (code: Code): boolean => code < 512;

/** A Type 0 font, whose CMap turns codes into CIDs (ISO 32000-2, 9.7). */
export async function compositeCoding(pdf: Lookup, font: PdfDict, parts: FontParts): Promise<Coding> {
  const { facts, program, toUnicode } = parts;
  const source = glyphSource(pdf, font);
  const cmap = await readEncoding(pdf, font);
  const base = predefinedCMap(cmap.base ?? (cmap.cids.size > 0 ? '' : 'Identity-H'));
  const widths = readWidths(pdf, source);
  const gids = await readable(pdf.getStream(source, 'CIDToGIDMap'));
  const collection = await loadCollection(pdf.getText(pdf.get(source, 'CIDSystemInfo'), 'Ordering'));
  const copiesAsItself = pdf.getName(font, 'ToUnicode')?.startsWith('Identity');

  const cidOf = (code: Code, encoded: string | undefined): number | undefined => {
    if (cmap.cids.has(code)) return cmap.cids.get(code);
    if (base.isIdentity) return codeValue(code);
    return encoded && !isSingleByte(code) ? collection?.cidOf(encoded) : undefined;
  };
  const gidOf = (cid: number | undefined): number | undefined => {
    if (cid === undefined || !facts.embedded || (facts.type !== 'CIDFontType2' && collection))
      return undefined;
    return gids ? (gids[2 * cid] << 8) | gids[2 * cid + 1] : cid;
  };
  const guessText = (code: Code, cid = 0, gid = 0): string | undefined => {
    if (copiesAsItself) return String.fromCharCode(codeValue(code));
    return collection?.textOf(cid) ?? program.textOf(gid);
  };

  return {
    lengthAt: (bytes, at) => cmap.lengthAt(bytes, at) ?? base.lengthAt(bytes, at),
    glyph(code) {
      const encoded = base.text(code);
      const cid = cidOf(code, encoded);
      const gid = gidOf(cid);
      const text = toUnicode.get(code) ?? encoded ?? guessText(code, cid, gid);
      const isDropped =
        facts.subset && gid !== undefined && text?.trim() !== '' && program.hasOutline(gid) === false;
      // In the predefined CMaps, a single byte stands for a half-width glyph.
      const width = cid === undefined && isSingleByte(code) ? 500 : widths(cid);
      return {
        code,
        text,
        name: undefined,
        cid: cid ?? 0,
        gid,
        width,
        isPresent: cid !== 0 && gid !== 0 && !isDropped,
      };
    },
    *codes() {
      yield* toUnicode.keys();
      yield* cmap.cids.keys();
      if (base.lengthAt(Uint8Array.of(0x41, 0x41), 0) === 1)
        for (let byte = 0; byte < 256; byte++) yield 256 + byte;
      // All that a subset can show is in its ToUnicode.
      if (facts.subset && toUnicode.size > 0) return;
      for (let value = 0; value < CID_COUNT; value++)
        if (base.lengthAt(Uint8Array.of(value >> 8, value), 0) === 2) yield CID_COUNT + value;
    },
  };
}

async function readEncoding(pdf: Lookup, font: PdfDict): Promise<CMap> {
  const chain = [pdf.get(font, 'Encoding')];
  while (pdf.getStream(chain[0]) && chain.length < LONGEST_CHAIN) chain.unshift(pdf.get(chain[0], 'UseCMap'));
  const cmap = new CMap();
  cmap.base = pdf.getName(chain[0]);
  for (const link of chain) {
    const bytes = await readable(pdf.getStream(link));
    if (bytes) cmap.read(bytes);
  }
  return cmap;
}

/** `W` holds `first [widths]` and `first last width` in any mix (9.7.4.3). */
function readWidths(pdf: Lookup, source: PdfDict): (cid: number | undefined) => number {
  const usual = pdf.getNumber(source, 'DW') ?? 1000;
  const widths = new Float64Array(CID_COUNT).fill(usual);
  const items = pdf.getArray(source, 'W') ?? [];
  for (let at = 0; at < items.length; ) {
    const first = Math.max(0, pdf.getNumber(items[at]) ?? CID_COUNT);
    const run = pdf.getArray(items[at + 1]);
    if (run)
      for (const [offset, width] of run.entries()) widths[first + offset] = pdf.getNumber(width) ?? usual;
    else
      widths.fill(
        pdf.getNumber(items[at + 2]) ?? usual,
        first,
        Math.max(0, (pdf.getNumber(items[at + 1]) ?? -1) + 1),
      );
    at += run ? 2 : 3;
  }
  return (cid) => widths[cid ?? CID_COUNT] ?? usual;
}
