import { ByteBuffer } from '../../base/byte-buffer.js';
import { pdfDict } from '../../objects/objects.js';
import { PdfStream } from '../../objects/stream.js';

/** A CMap allows no more entries in a block. */
const BLOCK = 100;

/** A CMap allows no longer string (Adobe Technical Note 5411). */
const LONGEST_TEXT = 256;

/**
 * Text as UTF-16 in hexadecimal. Lone surrogates and the values that PDF/A forbids (ISO 19005-2, 6.2.11.7.2)
 * are replaced: U+FEFF by the word joiner, which means the same, and the others by U+FFFD.
 */
export function utf16Hex(text: string): string {
  const units = text.replace(/[\p{Surrogate}\0\ufffe]/gu, '\ufffd').replaceAll('\ufeff', '\u2060');
  let digits = '';
  for (let i = 0; i < units.length; i++) digits += hex(units.charCodeAt(i), 2);
  return digits;
}

/** The CMap that says what each code copies as (ISO 32000-2, 9.10.3). `texts` is by code, with holes. */
export function toUnicodeStream(texts: readonly string[], codeBytes: number): PdfStream {
  const entries = texts.flatMap((text, code) =>
    text ? `<${hex(code, codeBytes)}><${utf16Hex(text.slice(0, LONGEST_TEXT))}>\n` : [],
  );
  const out = new ByteBuffer(2048).ascii(
    '/CIDInit/ProcSet findresource begin 12 dict begin begincmap\n' +
      '/CIDSystemInfo<</Registry(Adobe)/Ordering(UCS)/Supplement 0>>def\n' +
      '/CMapName/Adobe-Identity-UCS def/CMapType 2 def\n' +
      `1 begincodespacerange\n<${'00'.repeat(codeBytes)}><${'ff'.repeat(codeBytes)}>\nendcodespacerange\n`,
  );
  for (let start = 0; start < entries.length; start += BLOCK) {
    const block = entries.slice(start, start + BLOCK);
    out.ascii(`${block.length} beginbfchar\n${block.join('')}endbfchar\n`);
  }
  out.ascii('endcmap CMapName currentdict/CMap defineresource pop end end');
  return new PdfStream(pdfDict(), out.view());
}

function hex(value: number, bytes: number): string {
  return value.toString(16).padStart(2 * bytes, '0');
}
