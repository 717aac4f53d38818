import type { ShapedText } from '../font.js';
import type { Face } from '../sfnt/face.js';
import { ALPHABET_END, NOT_SIMPLE, scriptOf } from './alphabet.js';
import { oneToOne } from './clusters.js';
import type { Rules } from './rules.js';

const SPACE = 0x20;
/** In place of a glyph or a kern: only the shaper can tell. */
const COMPLEX = -0x8000;
/** Holds every ASCII pair without a collision, and is above `ALPHABET_END`. */
const PAIR_SLOTS = 1 << 14;

/** Shapes with no shaper call, from advances and pair kerning, wherever no other rule could match. */
export class SimpleShaper {
  readonly #face: Face;
  readonly #rules: Rules;
  readonly #shapeWord: (word: string) => ShapedText;
  /** By character; 0 until it is first met. */
  readonly #glyphs = new Int32Array(ALPHABET_END);
  readonly #widths = new Int32Array(ALPHABET_END);
  /** A pair's first character in the high half, which with the slot tells the second; its kern in the low half. */
  readonly #pairs = new Int32Array(PAIR_SLOTS);
  #splitsAtSpaces: boolean | undefined;

  /** `shapeWord` is the general path, for the words where a rule could match. */
  constructor(face: Face, rules: Rules, shapeWord: (word: string) => ShapedText) {
    this.#face = face;
    this.#rules = rules;
    this.#shapeWord = shapeWord;
  }

  /** What HarfBuzz would give, or nothing if the text must go to it whole. */
  shape(text: string): ShapedText | undefined {
    const ids = new Array<number>(text.length);
    const advances = new Array<number>(text.length);
    const stop = this.#fill(text, 0, ids, advances, 0);
    if (stop < text.length) return this.#mix(text, stop, ids, advances);
    const clusters = oneToOne(text.length);
    return { text, ids, advances, clusters, offsets: undefined, width: sum(advances), incomplete: false };
  }

  /** Writes glyphs from index `at` for the text from `start`. Returns the offset of the first it cannot. */
  #fill(text: string, start: number, ids: number[], advances: number[], at: number): number {
    const glyphs = this.#glyphs;
    const widths = this.#widths;
    const pairs = this.#pairs;
    let previous = 0;
    for (let i = start; i < text.length; i++, at++) {
      const code = text.charCodeAt(i);
      if (code >= ALPHABET_END) return i;
      const glyph = glyphs[code] || this.#learnCharacter(code);
      if (glyph === COMPLEX) return i;
      if (previous !== 0) {
        const slot = ((previous << 7) ^ code) & (PAIR_SLOTS - 1);
        const pair = pairs[slot] >> 16 === previous ? pairs[slot] : this.#learnPair(slot, previous, code);
        const kern = (pair << 16) >> 16;
        if (kern === COMPLEX) return i;
        if (kern !== 0) advances[at - 1] += kern;
      }
      ids[at] = glyph;
      advances[at] = widths[code];
      previous = code;
    }
    return text.length;
  }

  /** Goes on from `stop`, where `#fill` gave up, taking each such word from the general path. */
  #mix(text: string, stop: number, ids: number[], advances: number[]): ShapedText | undefined {
    const space = this.#face.glyphOf(SPACE);
    this.#splitsAtSpaces ??= space !== 0 && this.#rules.isBarrier(space);
    if (!this.#splitsAtSpaces) return undefined;
    const clusters: number[] = [];
    let offsets: number[] | undefined;
    let incomplete = false;
    let shortfall: string | undefined;
    let from = 0;
    for (;;) {
      const start = stop === text.length ? stop : text.lastIndexOf(' ', stop) + 1;
      while (from < start) clusters.push(from++);
      if (start === text.length) break;
      // A mark or a joiner would form one cluster with the space before it.
      if (start > 0 && scriptOf(text.charCodeAt(start)) === NOT_SIMPLE) return undefined;
      // The word takes the space after it along, to be kerned against it.
      const end = text.indexOf(' ', stop) + 1 || text.length;
      const word = this.#shapeWord(text.slice(start, end));
      const at = clusters.length;
      const count = word.ids.length;
      if (count === 0) return undefined;
      if (start > 0) {
        const kern = this.#rules.isPlain(word.ids[0]) ? this.#kern(space, word.ids[0]) : COMPLEX;
        // The shaper hides an invisible character as a space, which kerning looks past.
        if (kern === COMPLEX || word.ids[0] === space) return undefined;
        advances[at - 1] = this.#face.width(space) + kern;
      }
      for (let i = 0; i < count; i++) {
        ids[at + i] = word.ids[i];
        advances[at + i] = word.advances[i];
        clusters.push(start + word.clusters[i]);
      }
      if (word.offsets) {
        offsets = padded(offsets ?? [], 2 * at);
        for (let i = 0; i < 2 * count; i++) offsets.push(word.offsets[i]);
      }
      incomplete ||= word.incomplete;
      shortfall ??= word.shortfall;
      if (text.charCodeAt(end - 1) !== SPACE) break;
      if (clusters.at(-1) !== end - 1) return undefined;
      // The simple path takes over at that space, to kern it against what follows.
      clusters.pop();
      from = end - 1;
      stop = this.#fill(text, from, ids, advances, clusters.length);
    }
    ids.length = advances.length = clusters.length;
    if (offsets) padded(offsets, 2 * ids.length);
    const shaped = { text, ids, advances, clusters, offsets, width: sum(advances), incomplete };
    return shortfall === undefined ? shaped : { ...shaped, shortfall };
  }

  #learnCharacter(code: number): number {
    const character = String.fromCharCode(code);
    const isSimple =
      scriptOf(code) !== NOT_SIMPLE && (code < 0x300 || character.normalize('NFC') === character);
    const glyph = isSimple ? this.#face.glyphOf(code) : 0;
    this.#widths[code] = this.#face.width(glyph);
    this.#glyphs[code] = glyph !== 0 && this.#rules.isPlain(glyph) ? glyph : COMPLEX;
    return this.#glyphs[code];
  }

  #learnPair(slot: number, left: number, right: number): number {
    const kern = this.#kern(this.#glyphs[left], this.#glyphs[right]);
    this.#pairs[slot] = (left << 16) | ((Math.abs(kern) < -COMPLEX ? kern : COMPLEX) & 0xffff);
    return this.#pairs[slot];
  }

  #kern(left: number, right: number): number {
    const units = this.#rules.kern(left, right);
    return units === undefined ? COMPLEX : this.#face.scale(units);
  }
}

function sum(values: readonly number[]): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

function padded(values: number[], length: number): number[] {
  while (values.length < length) values.push(0);
  return values;
}
