import { codePointName, type Warning } from '../../pdf/base/errors.js';
import { Lazy } from '../../pdf/base/pending.js';
import { type Env, fits, TOLERANCE } from '../protocol.js';
import { HANGS_AFTER, HANGS_BEFORE, hangs, NEWLINE, SOFT_HYPHEN, shownEnd } from './characters.js';
import { BOX, type Chunk, type Chunks, CLUSTER, HYPHENS_KNOWN, MAY_BREAK, MAY_HYPHENATE } from './chunks.js';
import { type Content, type Part, partAt } from './collect.js';
import { firstIndex } from './search.js';
import { Setting } from './setting.js';
import { kerningAt, letterSpacingOf, type Run, snippetRun } from './shape.js';
import type { TextStyle } from './style.js';
import { type Tab, tabsOn } from './tabs.js';

const hyphenation = new Lazy(() => import('./hyphenation/words.js'));

/** A stretch of the text, measured as a line of its own. */
export interface Line {
  readonly start: number;
  /** Where what is shown ends, and where the next line starts. What lies between them hangs. */
  readonly end: number;
  readonly next: number;
  /** At natural spacing, with the tail and without punctuation that hangs. */
  readonly width: number;
  /** How far punctuation hangs out of its start and its end. */
  readonly outdent: number;
  readonly overhang: number;
  /** What the last glyph's advance holds that belongs between it and another: kerning and letter spacing. */
  readonly trim: number;
  /** The halves of ligatures that hyphens have parted, at its start and its end. */
  readonly head: Run | undefined;
  readonly foot: Run | undefined;
  /** A hyphen, or on a final line an ellipsis. */
  readonly tail: Run | undefined;
  readonly tabs: readonly Tab[] | undefined;
  /** Whether a forced break or the end of the paragraph ends it. */
  readonly final: boolean;
  /** Where its text stops, if `maxLines` leaves out the rest. */
  readonly cut?: number;
}

/** Answers what any line breaking algorithm asks of a paragraph, for the length of one layout. */
export class Ruler {
  readonly content: Content;
  readonly text: string;
  /** Whether any of the text is to be hyphenated. */
  readonly hyphenates: boolean;
  #current: Chunk | undefined;

  /** `width` is that of the region, in which tab stops lie. */
  constructor(
    private readonly chunks: Chunks,
    readonly env: Env,
    readonly style: TextStyle,
    readonly width: number,
    private readonly boxWidth: (part: Part) => number,
  ) {
    this.content = chunks.content;
    this.text = chunks.content.text;
    this.hyphenates = chunks.content.hyphenates;
  }

  #chunk(offset: number): Chunk {
    const current = this.#current;
    if (current && current.start <= offset && offset < current.end) return current;
    const chunk = this.chunks.at(offset);
    for (const character of chunk.missing) this.env.warn(missingGlyph(character));
    this.#current = chunk;
    return chunk;
  }

  #flags(offset: number): number {
    if (offset >= this.text.length) return CLUSTER | MAY_BREAK;
    const { flags, start } = this.#chunk(offset);
    return flags[offset - start];
  }

  mayBreak(offset: number): boolean {
    return (this.#flags(offset) & MAY_BREAK) !== 0;
  }

  /** Whether a line may end at `offset`, inside a word, with a hyphen. May signal `Pending`. */
  mayHyphenate(offset: number): boolean {
    if (!this.hyphenates || this.mayBreak(offset)) return false;
    const { flags, start, end } = this.#chunk(offset);
    if (!(flags[offset - start] & HYPHENS_KNOWN)) {
      const word = hyphenation.get().wordAt(this, offset);
      for (let at = Math.max(start, word.start); at < Math.min(end, word.end); at++)
        flags[at - start] |= HYPHENS_KNOWN | (word.points.includes(at - word.start) ? MAY_HYPHENATE : 0);
    }
    return (flags[offset - start] & MAY_HYPHENATE) !== 0;
  }

  /** The last offset up to `offset` and after `floor` at which a line may break without a new hyphen, or `floor`. */
  breakBefore(offset: number, floor: number): number {
    if (offset >= this.text.length) return offset;
    for (let at = offset; at > floor; ) {
      const { flags, start } = this.#chunk(at);
      for (const stop = Math.max(start - 1, floor); at > stop; at--)
        if (flags[at - start] & MAY_BREAK) return at;
    }
    return floor;
  }

  startsCluster(offset: number): boolean {
    return (this.#flags(offset) & CLUSTER) !== 0;
  }

  /** The run with the character at `offset`; nothing for a newline, a tab, a box or a leader. */
  runAt(offset: number): Run | undefined {
    const { runs } = this.#chunk(offset);
    const run: Run | undefined = runs[firstIndex(runs.length, (index) => runs[index].end > offset)];
    return run && run.start <= offset ? run : undefined;
  }

  /** How far the pen moves from one offset to another. */
  advance(from: number, to: number): number {
    let width = 0;
    for (let at = from; at < to; ) {
      const { start, end, pen, boxes } = this.#chunk(at);
      const stop = Math.min(to, end);
      width += pen[stop - start] - pen[at - start];
      let box = boxes.length > 0 ? firstIndex(boxes.length, (index) => boxes[index].start >= at) : 0;
      for (; box < boxes.length && boxes[box].start < stop; box++) width += this.boxWidth(boxes[box]);
      at = stop;
    }
    return width;
  }

  /** The number of spaces, or of clusters in a script that has none, that justification widens. */
  gaps(from: number, to: number): number {
    let count = 0;
    for (let at = from; at < to; ) {
      const { start, end, gaps } = this.#chunk(at);
      const stop = Math.min(to, end);
      count += gaps[stop - start] - gaps[at - start];
      at = stop;
    }
    return count;
  }

  /** Whether the gaps near `offset` are all spaces, which can be narrowed too. */
  maySqueeze(offset: number): boolean {
    return !this.#chunk(offset).spreads;
  }

  /** An offset past which no line from `from` can go on in `room`. It looks no further than that. */
  reach(from: number, room: number): number {
    const { text, content } = this;
    let passed = -this.#hanging(from, HANGS_BEFORE);
    for (let at = from; at < text.length; ) {
      const chunk = this.#chunk(at);
      const { start, end, pen, flags } = chunk;
      passed -= pen[at - start];
      if (chunk.boxes.length === 0) at = skipAhead(chunk, at, room - passed);
      for (; at < end; at++) {
        const code = text.charCodeAt(at);
        if (code === NEWLINE) return at + 1;
        const index = at - start;
        if (!fits(passed + pen[index], room) && flags[index] & CLUSTER && !hangs(code)) return at;
        if (flags[index] & BOX) passed += this.boxWidth(content.parts[partAt(content, at)]);
      }
      passed += pen[end - start];
    }
    return text.length;
  }

  /** The line from `start` to a break at `next`. */
  line(start: number, next: number, hyphenate = true): Line {
    const before = this.text.charCodeAt(next - 1);
    const final = next === this.text.length || before === NEWLINE;
    const hyphenated = hyphenate && !final && (before === SOFT_HYPHEN || !this.mayBreak(next));
    return this.#measure(start, next, final, hyphenated ? '-' : '');
  }

  /** The line from `start` that stops at `stop` with an ellipsis, and stands for all the rest of the text. */
  cutShort(start: number, stop: number): Line {
    return { ...this.#measure(start, stop, true, this.style.ellipsis), next: this.text.length, cut: stop };
  }

  #measure(start: number, next: number, final: boolean, ending: string): Line {
    const end = shownEnd(this.text, start, next);
    const run = end > start ? this.runAt(end - 1) : undefined;
    const setting = run?.setting ?? (final ? Setting.of(this.style, this.env.fonts) : undefined);
    const tail = ending && setting ? snippetRun(ending, end, setting) : undefined;
    const head = this.inLigature(start) ? this.#splinter(start, this.#clusterEdge(start, end)) : undefined;
    const from = head?.end ?? start;
    const foot = this.inLigature(end) ? this.#splinter(this.#clusterEdge(end, from), end) : undefined;
    const to = foot?.start ?? end;
    const trim =
      run?.shaped.text && !foot && to > from ? kerningAt(run, end) + (tail ? 0 : letterSpacingOf(run)) : 0;
    const tabs = this.content.hasTabs ? tabsOn(this, start, end) : undefined;
    const outdent = end > start + 1 ? this.#hanging(start, HANGS_BEFORE) : 0;
    let overhang = 0;
    if (this.style.hangingPunctuation && end > start + 1)
      overhang = tail
        ? final
          ? 0
          : runWidth(tail)
        : Math.max(0, this.#hanging(end - 1, HANGS_AFTER) - trim);
    let width = runWidth(head) + this.advance(from, to) - trim + runWidth(foot) + runWidth(tail);
    if (tabs) for (const tab of tabs) width += tab.width;
    width -= outdent + overhang;
    return { start, end, next, width, outdent, overhang, trim, head, foot, tail, tabs, final };
  }

  /** Whether `offset`, at the edge of a line, parts the letters of one glyph. */
  inLigature(offset: number): boolean {
    return !(this.#flags(offset) & (CLUSTER | MAY_BREAK)) && !hangs(this.text.charCodeAt(offset));
  }

  /** The edge of the ligature round `offset` that lies towards `limit`. */
  #clusterEdge(offset: number, limit: number): number {
    let at = offset;
    while (at !== limit && this.inLigature(at)) at += Math.sign(limit - offset);
    return at;
  }

  #splinter(start: number, end: number): Run | undefined {
    const run = end > start ? this.runAt(start) : undefined;
    return run && snippetRun(this.text.slice(start, end), start, run.setting, run.font);
  }

  #hanging(offset: number, marks: string): number {
    const hanging =
      this.style.hangingPunctuation && offset < this.text.length && marks.includes(this.text[offset]);
    return hanging ? this.advance(offset, offset + 1) : 0;
  }

  settingOf({ inline }: Part): Setting {
    return Setting.of(inline.style, this.env.fonts);
  }
}

/** The width of a run that is shown whole. */
export function runWidth(run: Run | undefined): number {
  return run ? run.setting.advance(run.shaped.width) : 0;
}

/** The first offset from `at` on that has a newline, or that lies beyond the pen position `limit`. */
function skipAhead({ start, end, pen, newlines }: Chunk, at: number, limit: number): number {
  let low = at;
  let high = end;
  if (newlines.length > 0)
    high = newlines[firstIndex(newlines.length, (index) => newlines[index] >= at)] ?? end;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (pen[middle - start] > limit + TOLERANCE) high = middle;
    else low = middle + 1;
  }
  return low;
}

export function missingGlyph(cluster: string): Warning {
  const codes = Array.from(cluster, (one) => codePointName(one.codePointAt(0)));
  return {
    code: 'missing-glyph',
    message: `No font has "${cluster}" (${codes.join(' ')}).`,
    hint: 'Add a font that has it to `fonts`, and name that font in `font` or `fallbackFonts`.',
  };
}
