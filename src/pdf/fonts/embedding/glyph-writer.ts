import type { ByteBuffer } from '../../base/byte-buffer.js';
import type { ObjectStore } from '../../objects/store.js';
import type { EmbeddedFont, GlyphRun, ShapedText } from '../font.js';
import { clusterEnd } from '../shaping/clusters.js';
import { type ClusterCodes, encodeCluster, isShownBackwards, plainCode } from './cluster-codes.js';
import type { Encoding } from './encoding.js';
import { utf16Hex } from './to-unicode.js';

const OPEN = 0x28;
const CLOSE = 0x29;
const OPEN_ARRAY = 0x5b;
const BACKSLASH = 0x5c;
const RETURN = 0x0d;
const LETTER_R = 0x72;
/** Every letter is followed by the same spacing, so one stands for all. */
const ANY_LETTER = 0x61;
/** A parenthesis and two escaped bytes. */
const MOST_BYTES_PER_CODE = 5;
/** Enough for the Latin glyphs of most fonts. */
const RECENT_SLOTS = 1 << 9;

/** In thousandths of an em. Readers take a wider gap for the edge of a column, and then start from the left again. */
const GAP = { widest: 550, step: 250 };
/** pdf.js would count a wider one twice, before a word's last mark and after it. Poppler needs 30 to see it. */
const GAP_BEFORE_MARK = { widest: 95, step: 50 };
/** An advance must fit in 15 bits at 2,048 units to the em. */
const MOST_PADDING = 14_000;

/** Clusters of a right-to-left run that are shown together, and where they lie in it. */
interface BackwardPart {
  readonly left: number;
  right: number;
  readonly clusters: { readonly cluster: ClusterCodes; readonly spacing: number }[];
}

/** The use of an encoding in one document. */
export function embedWith(encoding: Encoding, store: ObjectStore): EmbeddedFont {
  const ref = store.reserve();
  const writer = new GlyphWriter(encoding);
  return {
    ref,
    show: (run, out) => writer.show(run, out),
    finish: async () => store.put(ref, await encoding.dictionary((object) => store.add(object))),
  };
}

/** Writes glyph runs as text-showing operators (ISO 32000-2, 9.4.3), and leaves the text state as it was. */
class GlyphWriter {
  readonly #encoding: Encoding;
  /** By glyph: the one character that it last stood for in the high half, and its code in the low half. */
  #recent: Int32Array = new Int32Array(RECENT_SLOTS);
  /** How far the pen is behind its true place, in thousandths. Carried on, so that rounding never adds up. */
  #lag = 0;
  #inString = false;
  /** The spacing of the run that is being shown. */
  #afterLetter = 0;
  #afterSpace = 0;

  constructor(encoding: Encoding) {
    this.#encoding = encoding;
  }

  show(run: GlyphRun, out: ByteBuffer): void {
    this.#lag = 0;
    out.byte(OPEN_ARRAY);
    if (isShownBackwards(run.shaped)) this.#showBackwards(run, out);
    else this.#showForwards(run, out);
    this.#closeArray(out);
  }

  #showForwards(run: GlyphRun, out: ByteBuffer): void {
    const { shaped, end } = run;
    this.#afterLetter = spacingAfter(ANY_LETTER, run);
    this.#afterSpace = spacingAfter(0x20, run);
    for (let first = this.#showKnown(shaped, run.start, end, out); first < end; ) {
      if (!this.#learn(shaped, first)) {
        const after = clusterEnd(shaped.clusters, first, end);
        const cluster = encodeCluster(this.#encoding, shaped, first, after);
        this.#showCluster(cluster, run.size, out);
        this.#lag += spacingAfter(cluster.text.charCodeAt(0), run);
        first = after;
      }
      first = this.#showKnown(shaped, first, end, out);
    }
  }

  /**
   * Right-to-left text, as a string that is marked to be read backwards (ISO 32000-2, 14.8.2.5.3). A cluster with
   * a replacement text cuts that string, and the parts are then shown in reading order.
   */
  #showBackwards(run: GlyphRun, out: ByteBuffer): void {
    const parts = this.#backwardParts(run);
    let pen = 0;
    for (const { left, right, clusters } of parts.reverse()) {
      const isString = clusters[0].cluster.copies;
      if (isString) this.#interrupt('/ReversedChars BMC', out);
      this.#lag += left - pen;
      for (const { cluster, spacing } of clusters) {
        this.#showCluster(cluster, run.size, out);
        this.#lag += spacing;
      }
      pen = right;
      if (isString) this.#interrupt('EMC', out);
    }
  }

  /** From left to right. */
  #backwardParts(run: GlyphRun): BackwardPart[] {
    const { shaped, end } = run;
    const parts: BackwardPart[] = [];
    let pen = 0;
    // What the last cluster was widened by, and the space after it gives back.
    let owed = 0;
    for (let first = run.start, after = first; first < end; first = after) {
      after = clusterEnd(shaped.clusters, first, end);
      const padding = paddingOf(run, first);
      const cluster = encodeCluster(this.#encoding, shaped, first, after, padding);
      const spacing = spacingAfter(cluster.text.charCodeAt(0), run) - owed;
      owed = cluster.isJoined ? padding : 0;
      const goesOn = cluster.copies && parts.at(-1)?.clusters[0].cluster.copies;
      if (!goesOn) parts.push({ left: pen, right: pen, clusters: [] });
      pen += cluster.codes.reduce((sum, { advance }) => sum + advance, spacing);
      const part = parts[parts.length - 1];
      part.clusters.push({ cluster, spacing });
      part.right = pen;
    }
    return parts;
  }

  /**
   * The hot loop, for nearly all text: glyphs that sit in their place and stand for the same one
   * character as last time. Returns the first glyph that does not.
   */
  #showKnown(shaped: ShapedText, first: number, end: number, out: ByteBuffer): number {
    const { text, ids, advances, clusters, offsets } = shaped;
    const { widths, codeBytes } = this.#encoding;
    const recent = this.#recent;
    const afterLetter = this.#afterLetter;
    const afterSpace = this.#afterSpace;
    const last = ids.length - 1;
    const room = MOST_BYTES_PER_CODE * (end - first);
    let data = out.reserve(room);
    let at = out.length;
    let lag = this.#lag;
    let inString = this.#inString;
    let i = first;
    for (let cluster = i < end ? clusters[i] : 0; i < end; i++, cluster++) {
      const character = text.charCodeAt(cluster);
      const id = ids[i];
      const known = id < recent.length ? recent[id] : 0;
      if (known === 0 || known >>> 16 !== character) break;
      if ((i < last ? clusters[i + 1] : text.length) !== cluster + 1) break;
      if (offsets !== undefined && (offsets[2 * i] !== 0 || offsets[2 * i + 1] !== 0)) break;
      if (needsMove(lag)) {
        out.length = at;
        lag -= writeMove(lag, inString, out);
        inString = false;
        data = out.reserve(room);
        at = out.length;
      }
      if (!inString) data[at++] = OPEN;
      inString = true;
      const code = known & 0xffff;
      at = putCode(data, at, code, codeBytes);
      lag +=
        advances[i] - widths[code] + (character === 0x20 || character === 0xa0 ? afterSpace : afterLetter);
    }
    out.length = at;
    this.#lag = lag;
    this.#inString = inString;
    return i;
  }

  /** Lets the hot loop show a glyph from now on, if it is one that the loop can show. */
  #learn(shaped: ShapedText, glyph: number): boolean {
    const code = plainCode(this.#encoding, shaped, glyph);
    if (code === 0) return false;
    const id = shaped.ids[glyph];
    if (id >= this.#recent.length) this.#recent = grown(this.#recent, id);
    this.#recent[id] = (shaped.text.charCodeAt(shaped.clusters[glyph]) << 16) | code;
    return true;
  }

  #showCluster({ codes, text, copies }: ClusterCodes, size: number, out: ByteBuffer): void {
    if (!copies) this.#interrupt(`/Span<</ActualText<feff${utf16Hex(text)}>>>BDC`, out);
    for (const { code, x, y, advance } of codes) {
      if (y !== 0) this.#interrupt(' Ts', out, (y * size) / 1000);
      this.#lag += x;
      if (code === 0) this.#lag += advance - x;
      else this.#put(code, advance - x, out);
      if (y !== 0) this.#interrupt(' Ts', out, 0);
    }
    if (!copies) this.#interrupt('EMC', out);
  }

  #put(code: number, advance: number, out: ByteBuffer): void {
    const moves = needsMove(this.#lag);
    if (moves) this.#lag -= writeMove(this.#lag, this.#inString, out);
    if (moves || !this.#inString) out.byte(OPEN);
    this.#inString = true;
    out.length = putCode(out.reserve(MOST_BYTES_PER_CODE), out.length, code, this.#encoding.codeBytes);
    this.#lag += advance - this.#encoding.widths[code];
  }

  /** Writes another operator between two arrays of glyphs. */
  #interrupt(operator: string, out: ByteBuffer, operand?: number): void {
    this.#closeArray(out);
    if (operand !== undefined) out.number(operand);
    out.ascii(operator).ascii('\n[');
  }

  #closeArray(out: ByteBuffer): void {
    if (this.#inString) out.ascii(')]TJ\n');
    // Outside a string, the last byte is the bracket that opened an array with nothing in it.
    else out.length--;
    this.#inString = false;
  }
}

/** In thousandths of an em. */
export function spacingAfter(character: number, run: GlyphRun): number {
  const { letterSpacing, wordSpacing, size, horizontalScale = 1 } = run;
  const points = character === 0x20 || character === 0xa0 ? letterSpacing + wordSpacing : letterSpacing;
  return size === 0 ? 0 : (points * 1000) / (size * horizontalScale);
}

/** By how much to widen the right-to-left cluster at `first`, so that readers take the space after it for one. */
function paddingOf(run: GlyphRun, first: number): number {
  const { text, clusters, advances } = run.shaped;
  const next = clusterEnd(clusters, first, run.end);
  if (next === run.end || text[clusters[next]] !== ' ' || text[clusters[first]] === ' ') return 0;
  const beforeMark = next + 1 < run.end && /\p{Mn}/u.test(text[clusters[next] - 1]);
  const { widest, step } = beforeMark ? GAP_BEFORE_MARK : GAP;
  const excess = advances[next] + spacingAfter(0x20, run) - widest;
  return excess > 0 ? Math.min(MOST_PADDING, Math.ceil(excess / step) * step) : 0;
}

/** True of NaN too, which is then refused when it is written. */
function needsMove(lag: number): boolean {
  return !(lag < 0.5 && lag >= -0.5);
}

/** Ends any open string and moves the pen by the whole number nearest to `lag`, which it returns. */
function writeMove(lag: number, inString: boolean, out: ByteBuffer): number {
  const move = Math.floor(lag + 0.5);
  if (inString) out.byte(CLOSE);
  out.fixed(0 - move, 0);
  return move;
}

function putCode(data: Uint8Array, at: number, code: number, codeBytes: number): number {
  if (codeBytes === 1) return putEscaped(data, at, code);
  if (code > 0xff) return putEscaped(data, putEscaped(data, at, code >> 8), code & 0xff);
  data[at] = 0;
  return putEscaped(data, at + 1, code);
}

/** ISO 32000-2, 7.3.4.2: a literal string may hold any other byte as it is. */
function putEscaped(data: Uint8Array, at: number, byte: number): number {
  if (byte !== OPEN && byte !== CLOSE && byte !== BACKSLASH && byte !== RETURN) {
    data[at] = byte;
    return at + 1;
  }
  data[at] = BACKSLASH;
  data[at + 1] = byte === RETURN ? LETTER_R : byte;
  return at + 2;
}

function grown(slots: Int32Array, index: number): Int32Array {
  const larger = new Int32Array(Math.min(0x10000, 2 * index));
  larger.set(slots);
  return larger;
}
