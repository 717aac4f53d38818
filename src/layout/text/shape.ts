import type { Font, ShapedText } from '../../pdf/fonts/font.js';
import { INVISIBLE, splitGraphemes } from './characters.js';
import { firstIndex } from './search.js';
import type { Setting } from './setting.js';

/** A stretch of the paragraph, shaped in one font. */
export interface Run {
  readonly start: number;
  readonly end: number;
  readonly setting: Setting;
  readonly font: Font;
  readonly shaped: ShapedText;
  /** Where characters were kept from the shaper: the paragraph's offset for each one of `shaped.text`. */
  readonly sources: readonly number[] | undefined;
}

/** Text on its way to the shaper. */
interface Draft {
  readonly start: number;
  readonly end: number;
  readonly text: string;
  readonly sources: readonly number[] | undefined;
}

const IGNORABLE = /\p{Default_Ignorable_Code_Point}/u;
const SPACE = /^\p{Zs}$/u;
const HYPHEN = /^[\u2010\u2011]$/;

/** Turns stretches of one style into runs, with a fallback font for each cluster that needs one. */
export class Shaper {
  readonly runs: Run[] = [];
  /** The characters that no font has. */
  readonly missing: string[] = [];

  /** `whole` is the paragraph's text in its own style, if that has been shaped already. */
  constructor(
    private readonly text: string,
    private readonly whole: ShapedText | undefined,
  ) {}

  add(start: number, end: number, setting: Setting): void {
    const draft = this.#draft(start, end, INVISIBLE);
    const { font, options } = setting;
    const shaped = this.whole?.text === draft.text ? this.whole : font.shape(draft.text, options);
    if (shaped.incomplete) this.#addWithFallbacks(start, end, setting);
    else this.#push(draft, setting, font, shaped);
  }

  #draft(start: number, end: number, omitted: RegExp): Draft {
    const typed = this.text.slice(start, end);
    if (!omitted.test(typed)) return { start, end, text: typed, sources: undefined };
    const sources: number[] = [];
    let text = '';
    let at = start;
    for (const character of typed) {
      if (!omitted.test(character)) {
        text += character;
        for (let unit = 0; unit < character.length; unit++) sources.push(at + unit);
      }
      at += character.length;
    }
    return { start, end, text, sources };
  }

  #addWithFallbacks(start: number, end: number, setting: Setting): void {
    let from = start;
    let at = start;
    let current = setting.font;
    const flush = (): void => {
      if (at > from) this.#shape(this.#draft(from, at, INVISIBLE), setting, current);
    };
    for (const cluster of splitGraphemes(this.text.slice(start, end))) {
      const font = INVISIBLE.test(cluster) ? current : setting.fontFor(cluster);
      if (font !== current) {
        flush();
        from = font ? at : at + cluster.length;
        current = font ?? setting.font;
      }
      if (!font) this.#addLacking(at, at + cluster.length, setting);
      at += cluster.length;
    }
    flush();
  }

  /** A cluster that no font has as typed may still be shown without its joiners, or by a look-alike. */
  #addLacking(start: number, end: number, setting: Setting): void {
    const draft = this.#draft(start, end, IGNORABLE);
    const text = draft.text.replace(SPACE, ' ').replace(HYPHEN, '-');
    const found = setting.fontFor(text);
    const font = found ?? setting.font;
    this.runs.push({
      start,
      end,
      setting,
      font,
      shaped: setting.snippet(font, text),
      sources: draft.sources,
    });
    if (found) return;
    const character = [...text].find((one) => !setting.fontFor(one)) ?? text;
    if (!this.missing.includes(character)) this.missing.push(character);
  }

  #shape(draft: Draft, setting: Setting, font: Font): void {
    this.#push(draft, setting, font, font.shape(draft.text, setting.options));
  }

  /** A line may break at an invisible character, so a ligature that formed across one is taken apart. */
  #push({ start, end, sources }: Draft, setting: Setting, font: Font, shaped: ShapedText): void {
    let from = start;
    if (sources) {
      const clusters = new Set(Array.from(shaped.clusters));
      for (let index = 1; index < sources.length; index++) {
        if (sources[index] === sources[index - 1] + 1 || clusters.has(index)) continue;
        this.#shape(this.#draft(from, sources[index], INVISIBLE), setting, font);
        from = sources[index];
      }
    }
    if (from > start) this.#shape(this.#draft(from, end, INVISIBLE), setting, font);
    else this.runs.push({ start, end, setting, font, shaped, sources });
  }
}

/** Whether the glyphs run against the text, as those of a right-to-left script do. */
export function isReversed({ clusters }: ShapedText): boolean {
  return clusters.length > 1 && clusters[0] > clusters[clusters.length - 1];
}

/** The edge between the glyphs for the paragraph's text before `offset` and those for the rest. */
export function glyphEdge({ start, shaped, sources }: Run, offset: number): number {
  const { clusters } = shaped;
  const target = sources ? firstIndex(sources.length, (index) => sources[index] >= offset) : offset - start;
  const reversed = isReversed(shaped);
  return firstIndex(clusters.length, (glyph) => clusters[glyph] >= target !== reversed);
}

/** The kerning, in points, between the glyph before `offset` and the one after it, which a break undoes. */
export function kerningAt(run: Run, offset: number): number {
  const { shaped, setting, font } = run;
  if (offset >= run.end || isReversed(shaped)) return 0;
  const next = glyphEdge(run, offset);
  if (next === 0 || next === shaped.ids.length) return 0;
  const alone = setting.snippet(font, shaped.text.slice(shaped.clusters[next - 1], shaped.clusters[next]));
  const last = alone.ids.length - 1;
  // A letter with another form when alone says nothing about the advance of this one.
  if (alone.ids[last] !== shaped.ids[next - 1]) return 0;
  return setting.points(shaped.advances[next - 1] - alone.advances[last]);
}
