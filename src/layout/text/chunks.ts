import type { FontSelector, ShapedText } from '../../pdf/fonts/font.js';
import { graphemeStart, INVISIBLE, isWordSpace } from './characters.js';
import { type Content, type Part, partAt } from './collect.js';
import { CHUNK_LENGTH } from './glyphs.js';
import { breakOpportunities } from './opportunities.js';
import { firstIndex } from './search.js';
import { Setting } from './setting.js';
import { letterSpacingOf, type Run, RunShaper } from './shape.js';

const CHUNKS_KEPT = 8;
/** How much of its neighbours a chunk shows to the line breaking rules. */
const CONTEXT = 32;
/** The least room that a leader takes, in em. */
const LEADER_WIDTH = 1;

const SLAB_BYTES = 32 * 1024;

let slab = { buffer: new ArrayBuffer(0), used: 0 };

// What holds at an offset.
export const CLUSTER = 1;
export const MAY_BREAK = 2;
/** Justification widens the cluster. */
const GAP = 4;
export const BOX = 8;
/** These two are set later, and only for words that a line may end in. */
export const HYPHENS_KNOWN = 16;
export const MAY_HYPHENATE = 32;

/** A stretch of a paragraph, shaped and measured. Its arrays are indexed from `start`. */
export interface Chunk {
  readonly start: number;
  readonly end: number;
  readonly runs: readonly Run[];
  /** The pen's position before each character and after the last. Boxes and tabs count for nothing here. */
  readonly pen: Float64Array;
  /** Likewise, the number of gaps that justification widens. */
  readonly gaps: Uint16Array;
  /** Whether any of them lie between letters. */
  readonly spreads: boolean;
  readonly flags: Uint8Array;
  readonly newlines: readonly number[];
  readonly boxes: readonly Part[];
  readonly missing: ReadonlySet<string>;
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
    const { pen, gaps, flags } = newTables(end - start);
    const boxes: Part[] = [];
    const spreads = runs.some(({ spacing }) => spacing === 'letters');
    const newlines = newlinesIn(text, start, end);
    const chunk = { start, end, runs, pen, gaps, spreads, flags, newlines, boxes, missing };
    const simple = runs.length === 1 && isSimple(runs[0], chunk);
    if (simple) recordSimply(runs[0], chunk);
    else {
      flags.fill(CLUSTER);
      for (const run of runs) recordAdvances(run, chunk);
    }
    recordOpportunities(text, chunk);
    for (let index = partAt(this.content, start); index < parts.length && parts[index].start < end; index++) {
      const { inline, start: at } = parts[index];
      const { whiteSpace } = inline.style;
      if (whiteSpace === 'pre' || whiteSpace === 'nowrap') forbidBreaks(this.content, index, chunk);
      if (inline.kind === 'leader') pen[at - start + 1] = inline.style.fontSize * LEADER_WIDTH;
      if (inline.kind !== 'box') continue;
      flags[at - start] |= BOX;
      boxes.push(parts[index]);
    }
    if (!simple) accumulate(chunk);
    return chunk;
  }

  #shape(start: number, end: number): RunShaper {
    const { text, parts, directions } = this.content;
    const shaper = new RunShaper(text, directions?.levels, this.whole);
    for (let index = partAt(this.content, start); index < parts.length && parts[index].start < end; index++) {
      const part = parts[index];
      if (part.inline.kind !== 'text') continue;
      const setting = Setting.of(part.inline.style, this.fonts);
      let at = Math.max(start, part.start);
      // A mark is not there for the shaper: kerning goes on across it.
      while (parts[index].end < end && resumesAfterMark(parts, index)) index += 2;
      const to = Math.min(end, parts[index].end);
      for (const newline of newlinesIn(text, at, to)) {
        if (newline > at) shaper.add(at, newline, setting);
        at = newline + 1;
      }
      if (to > at) shaper.add(at, to, setting);
    }
    return shaper;
  }
}

/** A buffer costs an allocation outside the heap, so short chunks share one until it is used up. */
function newTables(length: number): Pick<Chunk, 'pen' | 'gaps' | 'flags'> {
  const size = length + 1;
  const bytes = 8 * Math.ceil((size * (8 + 2 + 1)) / 8);
  if (slab.used + bytes > slab.buffer.byteLength)
    slab = { buffer: new ArrayBuffer(Math.max(SLAB_BYTES, bytes)), used: 0 };
  const { buffer, used } = slab;
  slab.used += bytes;
  return {
    pen: new Float64Array(buffer, used, size),
    gaps: new Uint16Array(buffer, used + size * 8, size),
    flags: new Uint8Array(buffer, used + size * (8 + 2), length),
  };
}

function resumesAfterMark(parts: readonly Part[], index: number): boolean {
  const { style, span } = parts[index].inline;
  const next = parts.at(index + 2)?.inline;
  return (
    next?.kind === 'text' &&
    parts[index + 1].inline.kind === 'mark' &&
    next.style === style &&
    next.span === span
  );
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

/** Whether the chunk is this one run, with a glyph for each character in order: as most prose is. */
function isSimple({ start, end, shaped, sources, spacing, setting }: Run, chunk: Chunk): boolean {
  const { clusters } = shaped;
  if (start !== chunk.start || end !== chunk.end || sources || spacing !== 'words' || !setting.bare)
    return false;
  if (clusters.length !== end - start) return false;
  for (let glyph = 0; glyph < clusters.length; glyph++) if (clusters[glyph] !== glyph) return false;
  return true;
}

/** What `recordAdvances` and `accumulate` do, in one pass. */
function recordSimply({ shaped: { text, advances }, setting }: Run, { pen, gaps, flags }: Chunk): void {
  const scale = setting.advance(1);
  for (let index = 0, x = 0, count = 0; index < text.length; index++) {
    const space = isWordSpace(text.charCodeAt(index));
    flags[index] = space ? CLUSTER | GAP : CLUSTER;
    x += advances[index] * scale;
    if (space) count++;
    pen[index + 1] = x;
    gaps[index + 1] = count;
  }
}

/** Puts each cluster's advance after its first character, to be summed later. */
function recordAdvances(run: Run, chunk: Chunk): void {
  const { start, end, shaped, sources, setting } = run;
  const { pen, flags } = chunk;
  const { advances, clusters, text } = shaped;
  const { wordSpacing } = setting.style;
  const letterSpacing = letterSpacingOf(run);
  const letter = run.spacing === 'letters' ? CLUSTER | GAP : CLUSTER;
  const scale = setting.advance(1);
  // The first character stays a boundary even if it is invisible.
  flags.fill(0, start - chunk.start + 1, end - chunk.start);
  let previous = -1;
  for (let glyph = 0; glyph < clusters.length; glyph++) {
    const cluster = clusters[glyph];
    const index = (sources ? sources[cluster] : start + cluster) - chunk.start;
    let advance = advances[glyph] * scale;
    if (cluster !== previous) {
      const space = isWordSpace(text.charCodeAt(cluster));
      flags[index] = space ? CLUSTER | GAP : letter;
      advance += space ? letterSpacing + wordSpacing : letterSpacing;
      previous = cluster;
    }
    pen[index + 1] += advance;
  }
}

function accumulate({ pen, gaps, flags }: Chunk): void {
  for (let index = 0; index < flags.length; index++) {
    pen[index + 1] += pen[index];
    gaps[index + 1] = gaps[index] + (flags[index] & GAP ? 1 : 0);
  }
}

function newlinesIn(text: string, start: number, end: number): number[] {
  const own = text.slice(start, end);
  const found: number[] = [];
  for (let at = own.indexOf('\n'); at >= 0; at = own.indexOf('\n', at + 1)) found.push(start + at);
  return found;
}

/** Leaves a part only its forced breaks, and the break before it if the part there allows one. */
function forbidBreaks({ text, parts }: Content, index: number, { start, end, flags }: Chunk): void {
  const part = parts[index];
  const joined = parts[index - 1]?.inline.style.whiteSpace === part.inline.style.whiteSpace;
  for (let at = Math.max(start, part.start + (joined ? 0 : 1)); at < Math.min(end, part.end); at++)
    flags[at - start] = (flags[at - start] & (text[at - 1] === '\n' ? ~0 : ~MAY_BREAK)) | HYPHENS_KNOWN;
}

function recordOpportunities(text: string, { start, end, flags }: Chunk): void {
  const from = Math.max(0, start - CONTEXT);
  const found = breakOpportunities(text.slice(from, end + CONTEXT));
  for (let at = 0; at < found.length; at++) {
    const index = from + found[at] - start;
    if (index < 0 || index >= flags.length) continue;
    // An invisible character belongs to no cluster, so a break before it splits none.
    if (flags[index] & CLUSTER || INVISIBLE.test(text[start + index])) flags[index] |= MAY_BREAK;
  }
}
