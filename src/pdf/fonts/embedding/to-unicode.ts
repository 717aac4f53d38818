import { ByteBuffer } from '../../base/byte-buffer.js';
import { pdfDict } from '../../objects/objects.js';
import { PdfStream } from '../../objects/stream.js';

/** A CMap allows no more entries in a block. */
const BLOCK = 100;

/** A CMap allows no longer string (Adobe Technical Note 5411). */
const LONGEST_TEXT = 256;
/** Compressing a shorter map saves under half a kilobyte, and takes longer than making it. */
const SHORTEST_COMPRESSED = 1024;
const FIRST_SURROGATE = 0xd800;
const DIGITS = '0123456789abcdef';

const PREAMBLE = `/CIDInit/ProcSet findresource begin 12 dict begin begincmap
/CIDSystemInfo<</Registry(Adobe)/Ordering(UCS)/Supplement 0>>def
/CMapName/Adobe-Identity-UCS def/CMapType 2 def
`;

/**
 * Text as UTF-16 in hexadecimal. Lone surrogates and the values that PDF/A forbids (ISO 19005-2, 6.2.11.7.2)
 * are replaced: U+FEFF by the word joiner, which means the same, and the others by U+FFFD.
 */
export function utf16Hex(text: string): string {
  const units = text.replace(/[\p{Surrogate}\0\ufffe]/gu, '\ufffd').replaceAll('\ufeff', '\u2060');
  let digits = '';
  for (let i = 0; i < units.length; i++) digits += units.charCodeAt(i).toString(16).padStart(4, '0');
  return digits;
}

/** The CMap that says what each code copies as (ISO 32000-2, 9.10.3). `texts` is by code, with holes. */
export function toUnicodeStream(texts: readonly string[], codeBytes: number): PdfStream {
  const codes: number[] = [];
  for (let code = 0; code < texts.length; code++) if (texts[code]) codes.push(code);
  const out = new ByteBuffer(2048).ascii(PREAMBLE).ascii('1 begincodespacerange\n');
  out.ascii(codeBytes === 1 ? '<00><ff>' : '<0000><ffff>').ascii('\nendcodespacerange\n');
  for (let start = 0; start < codes.length; start += BLOCK) {
    const block = codes.slice(start, start + BLOCK);
    out.number(block.length).ascii(' beginbfchar\n');
    for (const code of block) writeEntry(code, codeBytes, texts[code], out);
    out.ascii('endbfchar\n');
  }
  out.ascii('endcmap CMapName currentdict/CMap defineresource pop end end');
  return new PdfStream(pdfDict(), out.view(), out.length < SHORTEST_COMPRESSED ? [] : undefined);
}

function writeEntry(code: number, codeBytes: number, text: string, out: ByteBuffer): void {
  writeHex(code, codeBytes, out.ascii('<'));
  out.ascii('><');
  const unit = text.charCodeAt(0);
  if (text.length === 1 && unit > 0 && unit < FIRST_SURROGATE) writeHex(unit, 2, out);
  else out.ascii(utf16Hex(text.slice(0, LONGEST_TEXT)));
  out.ascii('>\n');
}

function writeHex(value: number, bytes: number, out: ByteBuffer): void {
  for (let shift = 8 * bytes - 4; shift >= 0; shift -= 4) out.byte(DIGITS.charCodeAt((value >> shift) & 15));
}
