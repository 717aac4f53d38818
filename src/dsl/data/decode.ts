import { QuoinError, quote } from '../../pdf/base/errors.js';
import { centralReading, NOT_WESTERN, withHighControls } from './code-pages.js';
import type { DataOptions } from './options.js';
import { describePlace, type Place, PlacedError, placeAfter, startOf } from './place.js';

export type DecodeOptions = Pick<DataOptions, 'encoding' | 'onWarning'>;

/** Enough to tell UTF-16 without a mark, or a code page, from UTF-8. */
const LOOK_AHEAD = 4096;
const SETTLE =
  'Save it as UTF-8, or name its encoding (such as windows-1250 or windows-1252) with --encoding, or --source-encoding for a template. In code it is the `encoding` option.';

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
  #doubted = false;
  #place: Required<Place>;

  constructor(
    file: string,
    private readonly options: DecodeOptions,
  ) {
    this.#place = startOf(file);
  }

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
      const label = this.#marked(bytes) ?? this.options.encoding ?? unmarkedUtf16(bytes);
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
    text = withHighControls(text);
    if (this.#guessed) this.#checkGuess(text);
    return text;
  }

  /** Refuses what cannot be Windows-1252, and warns once of what need not be. */
  #checkGuess(text: string): void {
    const foreign = NOT_WESTERN.exec(text);
    if (foreign)
      throw this.#error(
        text.slice(0, foreign.index),
        'The file is neither Unicode nor Windows-1252, so its encoding is not known.',
        SETTLE,
      );
    const other = this.#doubted ? undefined : centralReading(text);
    if (!other) return;
    this.#doubted = true;
    const place = describePlace(this.#placeAfter(text.slice(0, other.index)));
    this.options.onWarning?.({
      code: 'guessed-encoding',
      message: `${place}: The file is read as Windows-1252, which has "${text[other.index]}" here. Windows-1250 has "${other.letter}".`,
      hint: SETTLE,
    });
  }

  #tidy(decoded: string): string {
    if (decoded === '') return '';
    const rest = this.#afterReturn && decoded[0] === '\n' ? decoded.slice(1) : decoded;
    const text = rest.replace(/\r\n?/g, '\n');
    const zero = decoded.indexOf('\0');
    if (zero >= 0)
      throw this.#error(decoded.slice(0, zero), 'The file is not text: it holds a zero byte.', SETTLE);
    this.#afterReturn = decoded.endsWith('\r');
    this.#place = placeAfter(this.#place, text);
    return text;
  }

  #placeAfter(before: string): Place {
    const rest = this.#afterReturn ? before.replace(/^\n/, '') : before;
    return placeAfter(this.#place, rest.replace(/\r\n?/g, '\n'));
  }

  #error(before: string, message: string, hint: string): QuoinError {
    return new PlacedError(this.#placeAfter(before), 'bad-encoding', message, hint);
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

/** A whole file as text, with no byte-order mark and with line feeds. */
export function decodeText(bytes: Uint8Array, file: string, options: DecodeOptions = {}): string {
  return new TextReader(file, options).read(bytes, true);
}

/** As `decodeText`, piece by piece. */
export async function* decodePieces(
  pieces: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  file: string,
  options: DecodeOptions = {},
): AsyncGenerator<string> {
  const reader = new TextReader(file, options);
  for await (const piece of pieces) yield reader.read(piece, false);
  yield reader.read(new Uint8Array(0), true);
}
