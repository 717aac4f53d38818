import type { Warning } from '../../pdf/base/errors.js';
import type { Font, ShapedText } from '../../pdf/fonts/font.js';
import { type Env, fits } from '../protocol.js';
import { hangs, NEWLINE, SOFT_HYPHEN } from './characters.js';
import { BOX, type Chunk, type Chunks, CLUSTER, MAY_BREAK, WORD_SPACE } from './chunks.js';
import { type Content, type Part, partAt } from './collect.js';
import { firstIndex } from './search.js';
import { Setting } from './setting.js';
import { kerningAt, type Run } from './shape.js';

/** A stretch of the text, measured as a line of its own. */
export interface Line {
  readonly start: number;
  /** Where what is shown ends, and where the next line starts. What lies between them hangs. */
  readonly end: number;
  readonly next: number;
  /** At natural spacing, with the hyphen. */
  readonly width: number;
  /** What the last glyph's advance holds that belongs between it and another: kerning and letter spacing. */
  readonly trim: number;
  readonly hyphen: Hyphen | undefined;
  /** Whether a forced break or the end of the paragraph ends it. */
  readonly final: boolean;
}

export interface Hyphen {
  readonly font: Font;
  readonly shaped: ShapedText;
  readonly width: number;
}

/** Answers what any line breaking algorithm asks of a paragraph, for the length of one layout. */
export class Ruler {
  readonly content: Content;
  readonly text: string;
  #current: Chunk | undefined;

  constructor(
    private readonly chunks: Chunks,
    readonly env: Env,
    private readonly boxWidth: (part: Part) => number,
  ) {
    this.content = chunks.content;
    this.text = chunks.content.text;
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

  startsCluster(offset: number): boolean {
    return (this.#flags(offset) & CLUSTER) !== 0;
  }

  /** The run with the character at `offset`; nothing for a newline, a box or a leader. */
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

  wordSpaces(from: number, to: number): number {
    let count = 0;
    for (let at = from; at < to; at++) if (this.#flags(at) & WORD_SPACE) count++;
    return count;
  }

  /** An offset past which no line from `from` can go on in `room`. It looks no further than that. */
  reach(from: number, room: number): number {
    const { text, content } = this;
    let passed = 0;
    for (let at = from; at < text.length; ) {
      const { start, end, pen, flags } = this.#chunk(at);
      passed -= pen[at - start];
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
    const { text } = this;
    let end = next;
    while (end > start && hangs(text.charCodeAt(end - 1))) end--;
    const before = text.charCodeAt(next - 1);
    const final = next === text.length || before === NEWLINE;
    const run = end > start ? this.runAt(end - 1) : undefined;
    const hyphen = run && hyphenate && !final && before === SOFT_HYPHEN ? hyphenOf(run) : undefined;
    const trim = run?.shaped.text ? kerningAt(run, end) + (hyphen ? 0 : run.setting.style.letterSpacing) : 0;
    const width = this.advance(start, end) - trim + (hyphen?.width ?? 0);
    return { start, end, next, width, trim, hyphen, final };
  }

  settingOf({ inline }: Part): Setting {
    return Setting.of(inline.style, this.env.fonts);
  }
}

function hyphenOf({ setting }: Run): Hyphen {
  const font = setting.fontFor('-') ?? setting.font;
  const shaped = setting.snippet(font, '-');
  return { font, shaped, width: setting.points(shaped.width) };
}

export function missingGlyph(cluster: string): Warning {
  const codes = Array.from(cluster, (one) => one.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0'));
  return {
    code: 'missing-glyph',
    message: `No font has "${cluster}" (U+${codes.join(' U+')}).`,
    hint: 'Add a font that has it to `fonts`, and name that font in `font` or `fallbackFonts`.',
  };
}
