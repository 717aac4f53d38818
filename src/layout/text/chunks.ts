import type { FontSelector, ShapedText } from '../../pdf/fonts/font.js';
import { graphemeStart, INVISIBLE, isWordSpace } from './characters.js';
import { type Content, type Part, partAt } from './collect.js';
import { breakOpportunities } from './opportunities.js';
import { firstIndex } from './search.js';
import { Setting } from './setting.js';
import { type Run, Shaper } from './shape.js';

/** The most characters that are shaped at once. */
export const CHUNK_LENGTH = 4096;
const CHUNKS_KEPT = 8;
/** How much of its neighbours a chunk shows to the line breaking rules. */
const CONTEXT = 32;
/** The least room that a leader takes, in em. */
const LEADER_WIDTH = 1;

// What holds at an offset.
export const CLUSTER = 1;
export const MAY_BREAK = 2;
export const WORD_SPACE = 4;
export const BOX = 8;

/** A stretch of a paragraph, shaped and measured. Its arrays are indexed from `start`. */
export interface Chunk {
  readonly start: number;
  readonly end: number;
  readonly runs: readonly Run[];
  /** The pen's position before each character and after the last. Boxes count for nothing here. */
  readonly pen: Float64Array;
  readonly flags: Uint8Array;
  readonly boxes: readonly Part[];
  readonly missing: readonly string[];
}

/** A paragraph's shaped text, made as it is needed. Where chunks end depends on the text alone. */
export class Chunks {
  readonly #edges = [0];
  readonly #kept: Chunk[] = [];

  constructor(
    readonly content: Content,
    private readonly fonts: FontSelector,
    private readonly whole: ShapedText | undefined,
  ) {}

  /** The chunk with the character at `offset`, which must lie within the text. */
  at(offset: number): Chunk {
    const kept = this.#kept.find(({ start, end }) => start <= offset && offset < end);
    if (kept) return kept;
    const edges = this.#edges;
    while (edges[edges.length - 1] <= offset)
      edges.push(chunkEnd(this.content.text, edges[edges.length - 1]));
    const next = firstIndex(edges.length, (index) => edges[index] > offset);
    const chunk = this.#build(edges[next - 1], edges[next]);
    if (this.#kept.push(chunk) > CHUNKS_KEPT) this.#kept.shift();
    return chunk;
  }

  #build(start: number, end: number): Chunk {
    const { text, parts } = this.content;
    const { runs, missing } = this.#shape(start, end);
    const pen = new Float64Array(end - start + 1);
    const flags = new Uint8Array(end - start).fill(CLUSTER);
    const boxes: Part[] = [];
    const chunk = { start, end, runs, pen, flags, boxes, missing };
    for (const run of runs) recordAdvances(run, chunk);
    for (let index = partAt(this.content, start); index < parts.length && parts[index].start < end; index++) {
      const { inline, start: at } = parts[index];
      if (inline.kind === 'leader') pen[at - start + 1] = inline.style.fontSize * LEADER_WIDTH;
      if (inline.kind !== 'box') continue;
      flags[at - start] |= BOX;
      boxes.push(parts[index]);
    }
    for (let index = 1; index < pen.length; index++) pen[index] += pen[index - 1];
    recordOpportunities(text, chunk);
    return chunk;
  }

  #shape(start: number, end: number): Shaper {
    const { text, parts } = this.content;
    const shaper = new Shaper(text, this.whole);
    for (let index = partAt(this.content, start); index < parts.length && parts[index].start < end; index++) {
      const part = parts[index];
      if (part.inline.kind !== 'text') continue;
      const setting = Setting.of(part.inline.style, this.fonts);
      let at = Math.max(start, part.start);
      for (const { length } of text.slice(at, Math.min(end, part.end)).split('\n')) {
        if (length > 0) shaper.add(at, at + length, setting);
        at += length + 1;
      }
    }
    return shaper;
  }
}

/** Shaping loses least if it is cut after a space; failing that, between grapheme clusters. */
function chunkEnd(text: string, start: number): number {
  const limit = start + CHUNK_LENGTH;
  if (limit >= text.length) return text.length;
  const half = limit - CHUNK_LENGTH / 2;
  const tail = text.slice(half, limit);
  const space = Math.max(tail.lastIndexOf(' '), tail.lastIndexOf('\n'));
  const end = graphemeStart(text, start, space < 0 ? limit : half + space + 1);
  if (end > start) return end;
  return (text.codePointAt(limit - 1) ?? 0) > 0xffff ? limit - 1 : limit;
}

/** Puts each cluster's advance after its first character, to be summed later. */
function recordAdvances({ start, end, shaped, sources, setting }: Run, chunk: Chunk): void {
  const { pen, flags } = chunk;
  const { advances, clusters, text } = shaped;
  const { letterSpacing, wordSpacing } = setting.style;
  const scale = setting.points(1);
  // The first character stays a boundary even if it is invisible.
  flags.fill(0, start - chunk.start + 1, end - chunk.start);
  let previous = -1;
  for (let glyph = 0; glyph < clusters.length; glyph++) {
    const cluster = clusters[glyph];
    const index = (sources ? sources[cluster] : start + cluster) - chunk.start;
    let advance = advances[glyph] * scale;
    if (cluster !== previous) {
      const space = isWordSpace(text.charCodeAt(cluster));
      flags[index] = space ? CLUSTER | WORD_SPACE : CLUSTER;
      advance += space ? letterSpacing + wordSpacing : letterSpacing;
      previous = cluster;
    }
    pen[index + 1] += advance;
  }
}

function recordOpportunities(text: string, { start, end, flags }: Chunk): void {
  const from = Math.max(0, start - CONTEXT);
  for (const found of breakOpportunities(text.slice(from, end + CONTEXT))) {
    const index = from + found - start;
    if (index < 0 || index >= flags.length) continue;
    // An invisible character belongs to no cluster, so a break before it splits none.
    if (flags[index] & CLUSTER || INVISIBLE.test(text[from + found])) flags[index] |= MAY_BREAK;
  }
}
