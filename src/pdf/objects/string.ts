import { fromLatin1, isBytes, toLatin1 } from '../base/bytes.js';
import { formatDate, parseDate } from './date.js';
import { badArgument, checked } from './misuse.js';

/** Where PDFDocEncoding parts from Latin-1 (ISO 32000-2, table D.2): from 0x18, and from 0x7F. */
const ACCENTS = '˘ˇˆ˙˝˛˚˜';
const SIGNS = '\ufffd•†‡…—–ƒ⁄‹›−‰„“”‘’‚™ﬁﬂŁŒŠŸŽıłœšž\ufffd€';
// biome-ignore lint/suspicious/noControlCharactersInRegex: ESC brackets a language code (7.9.2.2.2)
const LANGUAGE_MARK = /\x1b[^\x1b]{1,4}\x1b/g;

/** A string of bytes, which may hold text (ISO 32000-2, 7.3.4 and 7.9.2). */
export class PdfString {
  constructor(readonly bytes: Uint8Array) {
    if (!isBytes(bytes))
      throw badArgument('A PdfString', bytes, 'a Uint8Array; PdfString.fromText() takes text');
  }

  /** A text string: plain bytes for printable ASCII, UTF-16 for anything else. */
  static fromText(text: string): PdfString {
    if (/^[\x20-\x7e]*$/.test(checked(text, 'a string', 'PdfString.fromText()')))
      return new PdfString(fromLatin1(text));
    // Readers would take ESC for the start of a language code, and drop what follows.
    const units = `\ufeff${text.replace(/\p{Surrogate}/gu, '\ufffd').replaceAll('\x1b', '\ufffd')}`;
    const bytes = new Uint8Array(units.length * 2);
    const view = new DataView(bytes.buffer);
    for (let i = 0; i < units.length; i++) view.setUint16(i * 2, units.charCodeAt(i));
    return new PdfString(bytes);
  }

  /** A date string, in UTC and to the second. */
  static fromDate(date: Date): PdfString {
    return new PdfString(fromLatin1(formatDate(date)));
  }

  /** Reads a text string: UTF-16 or UTF-8 after a byte order mark, and otherwise PDFDocEncoding. */
  toText(): string {
    const encoding = unicodeEncoding(this.bytes);
    if (encoding === undefined) return toLatin1(this.bytes).replace(/[^ -~]/g, fromDocEncoding);
    // Only the little-endian decoder is in every build of Node.
    const bytes = encoding === 'utf-16be' ? this.bytes.map((_, at) => this.bytes[at ^ 1]) : this.bytes;
    return new TextDecoder(encoding === 'utf-8' ? encoding : 'utf-16le')
      .decode(bytes)
      .replace(LANGUAGE_MARK, '');
  }

  /** Reads a date string, or gives `undefined` if this is none. */
  toDate(): Date | undefined {
    return parseDate(this.toText());
  }
}

function unicodeEncoding([first, second, third]: Uint8Array): string | undefined {
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  // The specification does not allow this one, but producers write it.
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  return first === 0xef && second === 0xbb && third === 0xbf ? 'utf-8' : undefined;
}

function fromDocEncoding(char: string): string {
  const code = char.charCodeAt(0);
  return ACCENTS[code - 0x18] ?? SIGNS[code - 0x7f] ?? char;
}
