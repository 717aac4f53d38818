import { QuoinError, quote } from '../../pdf/base/errors.js';
import { PlacedError } from './place.js';

/** Enough to tell UTF-16 without a mark, or a code page, from UTF-8. */
const LOOK_AHEAD = 4096;
/** Windows-1252 from 0x80 to 0x9F. Some releases of Node decode that range as Latin-1. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
/** What other code pages look like in Windows-1252: long runs of accents, unused bytes, a symbol or a capital inside a word, kana. */
const NOT_WESTERN =
  /(?!··)[^\p{ASCII}\xa0–—…•]{5}|[\x81-\x9d]|[a-zà-ÿ][£¥³¹¿][a-zà-öø-ÿ]|[£¥][à-öø-ÿ]|[a-zà-ÿ][ŠŽŸ]|(ƒ.){2}|(‚\P{ASCII}){2}/u;
const SETTLE =
  'Save it as UTF-8, or name its encoding (such as windows-1251) with --encoding, or --source-encoding for a template. In code it is the `encoding` option.';

/**
 * Turns pieces of a file into text whose lines end in a line feed. ASCII reads the same in every encoding but
 * UTF-16, so the choice between UTF-8 and Windows-1252 waits for the first other byte.
 */
class TextReader {
  #decoder: TextDecoder | undefined;
  #guessed = false;
  #started = false;
  #held: Uint8Array = new Uint8Array(0);
  #afterReturn = false;
  #line = 1;

  constructor(
    private readonly file: string,
    private readonly encoding: string | undefined,
  ) {}

  read(piece: Uint8Array, last: boolean): string {
    let bytes = piece;
    if (this.#held.length > 0) {
      bytes = new Uint8Array(this.#held.length + piece.length);
      bytes.set(this.#held);
      bytes.set(piece, this.#held.length);
      this.#held = new Uint8Array(0);
    }
    if (!this.#decoder && !this.#choose(bytes, last)) {
      this.#held = bytes.slice();
      return '';
    }
    return this.#tidy(this.#decode(bytes, last));
  }

  /** False asks for more bytes. */
  #choose(bytes: Uint8Array, last: boolean): boolean {
    if (!this.#started) {
      if (bytes.length < 64 && !last) return false;
      this.#started = true;
      const label = this.#marked(bytes) ?? this.encoding ?? unmarkedUtf16(bytes);
      if (label) this.#decoder = decoderFor(label);
      if (label) return true;
    }
    const first = bytes.findIndex((byte) => byte > 0x7f);
    if (first < 0) return true;
    if (bytes.length - first < LOOK_AHEAD && !last) return false;
    const start = new TextDecoder().decode(bytes.subarray(first, first + LOOK_AHEAD), { stream: true });
    // A code page makes a valid sequence only by chance, so many of them mean UTF-8, if perhaps damaged.
    const broken = start.match(/\ufffd/g)?.length ?? 0;
    const sound = start.match(/[\x80-\ufffc]/g)?.length ?? 0;
    this.#guessed = broken > sound && !isUtf8(bytes.subarray(first, first + LOOK_AHEAD));
    this.#decoder = decoderFor(this.#guessed ? 'windows-1252' : 'utf-8');
    return true;
  }

  #marked([a, b, c, d]: Uint8Array): string | undefined {
    if (a === 0xef && b === 0xbb && c === 0xbf) return 'utf-8';
    if ((a === 0xff && b === 0xfe && c === 0 && d === 0) || (a === 0 && b === 0 && c === 0xfe))
      throw this.#error('', 'The file is in UTF-32.', 'Save it as UTF-8.');
    if (
      (a === 0x50 && b === 0x4b && c === 3 && d === 4) ||
      (a === 0xd0 && b === 0xcf && c === 0x11 && d === 0xe0)
    )
      throw this.#error('', 'The file is a workbook or an archive, not text.', 'Export it as CSV.');
    if (a === 0xff && b === 0xfe) return 'utf-16le';
    return a === 0xfe && b === 0xff ? 'utf-16be' : undefined;
  }

  #decode(bytes: Uint8Array, last: boolean): string {
    if (!this.#decoder) return new TextDecoder().decode(bytes);
    const { encoding } = this.#decoder;
    let text: string;
    try {
      text = this.#decoder.decode(bytes, { stream: !last });
    } catch {
      // The piece may start inside a character, which is no fault.
      const loose = new TextDecoder(encoding).decode(bytes).replace(/^\ufffd+/, '');
      const before = loose.slice(0, Math.max(0, loose.indexOf('\ufffd')));
      throw this.#error(
        before,
        `The file reads as ${encoding.toUpperCase()}, but this line is damaged or in another encoding.`,
        SETTLE,
      );
    }
    if (encoding !== 'windows-1252') return text;
    text = text.replace(/[\x80-\x9f]/g, (control) => WINDOWS_1252[control.charCodeAt(0) - 0x80]);
    const foreign = this.#guessed ? NOT_WESTERN.exec(text) : null;
    if (foreign)
      throw this.#error(
        text.slice(0, foreign.index),
        'The file is neither Unicode nor Windows-1252, so its encoding is not known.',
        SETTLE,
      );
    return text;
  }

  #tidy(decoded: string): string {
    if (decoded === '') return '';
    const rest = this.#afterReturn && decoded[0] === '\n' ? decoded.slice(1) : decoded;
    this.#afterReturn = decoded.endsWith('\r');
    const text = rest.replace(/\r\n?/g, '\n');
    const zero = text.indexOf('\0');
    if (zero >= 0)
      throw this.#error(text.slice(0, zero), 'The file is not text: it holds a zero byte.', SETTLE);
    this.#line += countLines(text);
    return text;
  }

  #error(before: string, message: string, hint: string): QuoinError {
    const line = this.#line + countLines(before.replace(/\r\n?/g, '\n'));
    return new PlacedError({ file: this.file, line }, 'bad-encoding', message, hint);
  }
}

function decoderFor(label: string): TextDecoder {
  try {
    return new TextDecoder(label, { fatal: true });
  } catch {
    throw new QuoinError(
      'bad-encoding',
      `${quote(label)} is not a known encoding.`,
      'Use a name such as utf-8, windows-1250 or shift_jis.',
    );
  }
}

function isUtf8(bytes: Uint8Array): boolean {
  try {
    decoderFor('utf-8').decode(bytes, { stream: bytes.length === LOOK_AHEAD });
    return true;
  } catch {
    return false;
  }
}

/** Delimiters and line ends are ASCII, so UTF-16 has zero bytes, and mostly on one side. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const zeros = [0, 0];
  bytes.subarray(0, LOOK_AHEAD).forEach((byte, index) => {
    if (byte === 0) zeros[index % 2]++;
  });
  if (Math.max(...zeros) * 16 < Math.min(bytes.length, LOOK_AHEAD)) return undefined;
  if (zeros[1] > 4 * zeros[0]) return 'utf-16le';
  return zeros[0] > 4 * zeros[1] ? 'utf-16be' : undefined;
}

/** How many line feeds there are in a stretch of text. */
export function countLines(text: string, start = 0, end = text.length): number {
  let count = 0;
  for (let at = text.indexOf('\n', start); at >= 0 && at < end; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

/** A whole file as text, with no byte-order mark and with line feeds. */
export function decodeText(bytes: Uint8Array, file: string, encoding?: string): string {
  return new TextReader(file, encoding).read(bytes, true);
}

/** As `decodeText`, piece by piece. */
export async function* decodePieces(
  pieces: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  file: string,
  encoding?: string,
): AsyncGenerator<string> {
  const reader = new TextReader(file, encoding);
  for await (const piece of pieces) yield reader.read(piece, false);
  yield reader.read(new Uint8Array(0), true);
}
