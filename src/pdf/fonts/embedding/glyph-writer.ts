import type { ByteBuffer } from '../../base/byte-buffer.js';
import type { GlyphRun, ShapedText } from '../font.js';
import { utf16Hex } from './to-unicode.js';

/** How one document's strings name a font's glyphs. Code 0 is never used. */
export interface Encoding {
  readonly codeBytes: 1 | 2;
  /** By code: the width that the PDF declares. */
  readonly widths: ArrayLike<number>;
  /** By code: what it copies as. */
  readonly texts: readonly string[];
  /** A code that shows `glyph` and, if that can be arranged, copies as `text`. */
  encode(glyph: number, text: string): number;
}

const [OPEN, CLOSE, BACKSLASH, RETURN, LETTER_R] = [0x28, 0x29, 0x5c, 0x0d, 0x72];
/** What a glyph copies as when its cluster has more glyphs than characters. */
const NO_TEXT = '\u200b';

/** Writes glyph runs as text-showing operators (ISO 32000-2, 9.4.3), and leaves the text state as it was. */
export class GlyphWriter {
  readonly #encoding: Encoding;
  /** By glyph: the one character that it last stood for in the high half, and its code in the low half. */
  readonly #recent: Int32Array;
  /** How far the pen is behind its true place, in thousandths. Carried on, so that rounding never adds up. */
  #lag = 0;
  #inString = false;

  constructor(encoding: Encoding, glyphCount: number) {
    this.#encoding = encoding;
    this.#recent = new Int32Array(glyphCount);
  }

  show(run: GlyphRun, out: ByteBuffer): void {
    const { shaped, start, end, size } = run;
    const { text, ids, advances, clusters, offsets } = shaped;
    const letterSpacing = size && (run.letterSpacing * 1000) / size;
    const wordSpacing = size && (run.wordSpacing * 1000) / size;
    const last = ids.length - 1;
    const forwards = clusters[0] <= clusters[last];
    const recent = this.#recent;
    this.#lag = 0;
    out.ascii('[');
    for (let i = start; i < end; ) {
      const cluster = clusters[i];
      const character = text.charCodeAt(cluster);
      const known = recent[ids[i]];
      const alone = forwards && (i < last ? clusters[i + 1] : text.length) === cluster + 1;
      const moved = offsets !== undefined && (offsets[2 * i] !== 0 || offsets[2 * i + 1] !== 0);
      if (alone && !moved && known !== 0 && known >>> 16 === character)
        this.#put(known & 0xffff, advances[i++], out);
      else i = this.#showCluster(run, i, forwards, out);
      this.#lag += character === 0x20 || character === 0xa0 ? letterSpacing + wordSpacing : letterSpacing;
    }
    this.#closeArray(out);
  }

  /** Shows the cluster that starts at glyph `first`, and returns the glyph after it. */
  #showCluster({ shaped, end, size }: GlyphRun, first: number, forwards: boolean, out: ByteBuffer): number {
    const { ids, advances, clusters, offsets } = shaped;
    let after = first + 1;
    while (after < end && clusters[after] === clusters[first]) after++;
    const text = clusterText(shaped, first, forwards);
    const shares = share(text, after - first);
    if (!forwards) shares.reverse();
    const codes = shares.map((part, i) => this.#encoding.encode(ids[first + i], part));
    const copiesRight = codes.length === 1 && this.#encoding.texts[codes[0]] === text;
    if (copiesRight && text.length === 1) this.#recent[ids[first]] = (text.charCodeAt(0) << 16) | codes[0];

    if (!copiesRight) this.#closeArray(out).ascii(`/Span<</ActualText<feff${utf16Hex(text)}>>>BDC[`);
    for (let i = first; i < after; i++) {
      const x = offsets?.[2 * i] ?? 0;
      const y = offsets?.[2 * i + 1] ?? 0;
      if (y !== 0)
        this.#closeArray(out)
          .number((y * size) / 1000)
          .ascii(' Ts[');
      this.#lag += x;
      this.#put(codes[i - first], advances[i] - x, out);
      if (y !== 0) this.#closeArray(out).ascii('0 Ts\n[');
    }
    if (!copiesRight) this.#closeArray(out).ascii('EMC\n[');
    return after;
  }

  #put(code: number, advance: number, out: ByteBuffer): void {
    const encoding = this.#encoding;
    let lag = this.#lag;
    if (!(lag < 0.5 && lag >= -0.5)) {
      const move = Math.round(lag);
      if (this.#inString) out.byte(CLOSE);
      this.#inString = false;
      out.number(-move, 0);
      lag -= move;
    }
    const data = out.reserve(5);
    let at = out.length;
    if (!this.#inString) data[at++] = OPEN;
    this.#inString = true;
    if (encoding.codeBytes === 2) at = putEscaped(data, at, code >> 8);
    out.length = putEscaped(data, at, code & 0xff);
    this.#lag = lag + advance - encoding.widths[code];
  }

  #closeArray(out: ByteBuffer): ByteBuffer {
    if (this.#inString) out.ascii(')]TJ\n');
    // Outside a string, the last byte is the bracket that opened an array with nothing in it.
    else out.length--;
    this.#inString = false;
    return out;
  }
}

/** ISO 32000-2, 7.3.4.2: a literal string may hold any other byte as it is. */
function putEscaped(data: Uint8Array, at: number, byte: number): number {
  if (byte === OPEN || byte === CLOSE || byte === BACKSLASH || byte === RETURN) data[at++] = BACKSLASH;
  data[at] = byte === RETURN ? LETTER_R : byte;
  return at + 1;
}

function clusterText({ text, clusters }: ShapedText, glyph: number, forwards: boolean): string {
  let next = glyph;
  while (clusters[next] === clusters[glyph]) next += forwards ? 1 : -1;
  return text.slice(clusters[glyph], clusters[next] ?? text.length);
}

/** Deals a cluster's characters out to its glyphs, for readers that ignore ActualText. */
function share(text: string, count: number): string[] {
  if (count === 1) return [text];
  const characters = [...text];
  return Array.from(
    { length: count },
    (_, i) => (i < count - 1 ? characters[i] : characters.slice(i).join('')) || NO_TEXT,
  );
}
