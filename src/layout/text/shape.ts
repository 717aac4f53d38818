import { mayNeedFallback } from '../../pdf/fonts/fallback.js';
import type { Font, ShapedText, ShapeOptions } from '../../pdf/fonts/font.js';
import { runsForwards } from '../../pdf/fonts/shaping/clusters.js';
import { HYPHEN } from '../../pdf/fonts/shaping/unicode.js';
import { fontClusters, INVISIBLE } from './characters.js';
import { kerningBefore } from './glyphs.js';
import { shapeJoined } from './joining.js';
import { type Spacing, scriptRuns } from './scripts.js';
import { firstIndex } from './search.js';
import type { Setting } from './setting.js';
import { withSmallCaps } from './small-caps.js';

/** A stretch of the paragraph, shaped in one font, script and direction. */
export interface Run {
  readonly start: number;
  readonly end: number;
  readonly setting: Setting;
  readonly font: Font;
  readonly shaped: ShapedText;
  readonly spacing: Spacing;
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

/** How one script's stretch is shaped. */
interface Manner {
  readonly setting: Setting;
  readonly options: ShapeOptions;
  readonly spacing: Spacing;
}

const IGNORABLE = /\p{Default_Ignorable_Code_Point}/u;
const WORD_START = /(?<=^\p{Cf}*)[\p{L}\p{N}]/u;
const SPACE = /^\p{Zs}$/u;

/** Turns stretches of one style into runs, with a fallback font for each cluster that needs one. */
export class RunShaper {
  readonly runs: Run[] = [];
  /** The characters that no font has. */
  readonly missing = new Set<string>();

  /** `whole` is the paragraph's text in its own style, if that has been shaped already. */
  constructor(
    private readonly text: string,
    private readonly levels: Uint8Array | undefined,
    private readonly whole: ShapedText | undefined,
  ) {}

  add(start: number, end: number, setting: Setting): void {
    const { levels } = this;
    for (let from = start, to = end; from < end; from = to) {
      if (levels) for (to = from + 1; to < end && levels[to] === levels[from]; ) to++;
      const options = setting.optionsFor(levels && (levels[from] & 1 ? 'rtl' : 'ltr'));
      for (const run of scriptRuns(this.text.slice(from, to)))
        this.#addScript(from + run.start, from + run.end, { setting, options, spacing: run.spacing });
    }
  }

  #addScript(start: number, end: number, manner: Manner): void {
    const draft = this.#draft(start, end, INVISIBLE);
    const { font } = manner.setting;
    const shaped = this.whole?.text === draft.text ? this.whole : this.#glyphs(draft, manner, font);
    if (mayNeedFallback(font, shaped)) this.#addWithFallbacks(draft, manner, shaped);
    else this.#push(draft, manner, font, shaped);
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

  /** `shaped` is all of `draft` in the style's own font. */
  #addWithFallbacks(draft: Draft, manner: Manner, shaped: ShapedText): void {
    const { start, end } = draft;
    const { setting } = manner;
    const clusters = fontClusters(this.text.slice(start, end));
    let from = start;
    let at = start;
    let current = setting.font;
    const flush = (): void => {
      if (from === start && at === end && current === setting.font)
        this.#push(draft, manner, current, shaped);
      else if (at > from) this.#shape(this.#draft(from, at, INVISIBLE), manner, current);
    };
    for (const cluster of clusters) {
      const between = cluster === ' ' ? fontBetweenWords(this.text, at, setting) : undefined;
      const font = INVISIBLE.test(cluster)
        ? current
        : (between ?? setting.fontFor(cluster) ?? this.#boxFont(cluster, setting));
      if (font !== current) {
        flush();
        from = font ? at : at + cluster.length;
        current = font ?? setting.font;
      }
      if (!font) this.#addLacking(at, at + cluster.length, manner);
      at += cluster.length;
    }
    flush();
  }

  /** Single characters that nothing can stand in for stay in one run of the style's font, as boxes. */
  #boxFont(cluster: string, setting: Setting): Font | undefined {
    if (cluster.length > 1 || IGNORABLE.test(cluster) || SPACE.test(cluster) || HYPHEN.test(cluster))
      return undefined;
    this.missing.add(cluster);
    return setting.font;
  }

  /** A cluster that no font has as typed may still be shown without its joiners, or by a look-alike. */
  #addLacking(start: number, end: number, { setting, spacing }: Manner): void {
    const draft = this.#draft(start, end, IGNORABLE);
    const text = draft.text.replace(SPACE, ' ').replace(HYPHEN, '-');
    const found = setting.fontFor(text);
    const font = found ?? setting.font;
    const shaped = setting.snippet(font, text);
    this.runs.push({ start, end, setting, font, shaped, spacing, sources: draft.sources });
    if (!found) this.missing.add([...text].find((one) => !setting.fontFor(one)) ?? text);
  }

  #shape(draft: Draft, manner: Manner, font: Font): void {
    this.#push(draft, manner, font, this.#glyphs(draft, manner, font));
  }

  #glyphs({ text, start, end }: Draft, { options, spacing }: Manner, font: Font): ShapedText {
    if (spacing !== 'cursive') return font.shape(text, options);
    return shapeJoined(font, options, text, { text: this.text, start, end });
  }

  /** A line may break at an invisible character, so a ligature that formed across one is taken apart. */
  #push({ start, end, sources }: Draft, manner: Manner, font: Font, shaped: ShapedText): void {
    const { setting, spacing } = manner;
    let from = start;
    if (sources) {
      const clusters = new Set(Array.from(shaped.clusters));
      for (let index = 1; index < sources.length; index++) {
        if (sources[index] === sources[index - 1] + 1 || clusters.has(index)) continue;
        this.#shape(this.#draft(from, sources[index], INVISIBLE), manner, font);
        from = sources[index];
      }
    }
    const run = { start, end, setting, font, shaped, spacing, sources };
    if (from > start) this.#shape(this.#draft(from, end, INVISIBLE), manner, font);
    else if (manner.options.features?.smcp) this.runs.push(...withSmallCaps(run, manner.options));
    else this.runs.push(run);
  }
}

/** A space between two words of a fallback font is that font's too, as its designer spaced the script. */
function fontBetweenWords(text: string, space: number, setting: Setting): Font | undefined {
  const before = /[^\p{M}\p{Cf}](?=[\p{M}\p{Cf}]*$)/u.exec(text.slice(Math.max(0, space - 8), space))?.[0];
  const after = WORD_START.exec(text.slice(space + 1, space + 4))?.[0];
  const font = before && after ? setting.fontFor(after) : undefined;
  return before && font?.hasGlyph(0x20) && setting.fontFor(before) === font ? font : undefined;
}

/** A few characters that are not in the text as shaped, such as a hyphen. They are taken to lie at `start`. */
export function snippetRun(text: string, start: number, setting: Setting, font?: Font): Run {
  const chosen = font ?? setting.fontFor(text) ?? setting.font;
  const shaped = setting.snippet(chosen, text);
  const end = start + text.length;
  return { start, end, setting, font: chosen, shaped, spacing: 'words', sources: undefined };
}

/** Letters that join are never spaced apart. */
export function letterSpacingOf({ setting, spacing }: Run): number {
  return spacing === 'cursive' ? 0 : setting.style.letterSpacing;
}

/** The edge between the glyphs for the paragraph's text before `offset` and those for the rest. */
export function glyphEdge({ start, shaped, sources }: Run, offset: number): number {
  const { clusters } = shaped;
  const target = sources ? firstIndex(sources.length, (index) => sources[index] >= offset) : offset - start;
  const forwards = runsForwards(clusters);
  return firstIndex(clusters.length, (glyph) => clusters[glyph] >= target === forwards);
}

/** The kerning, in points, between the glyph before `offset` and the one after it, which a break undoes. */
export function kerningAt(run: Run, offset: number): number {
  const { shaped, setting, font } = run;
  if (offset >= run.end || !runsForwards(shaped.clusters)) return 0;
  return kerningBefore(glyphEdge(run, offset), shaped, setting, font);
}
