import { type GlyphRun, registerShaper } from 'fontkit/core';
import { ArabicShaper } from 'fontkit/shapers/ArabicShaper';
import { HangulShaper } from 'fontkit/shapers/HangulShaper';
import { HebrewShaper } from 'fontkit/shapers/HebrewShaper';
import { IndicShaper } from 'fontkit/shapers/IndicShaper';
import { MyanmarShaper } from 'fontkit/shapers/MyanmarShaper';
import { ThaiShaper } from 'fontkit/shapers/ThaiShaper';
import { UniversalShaper } from 'fontkit/shapers/UniversalShaper';
import { messageOf } from '../../base/errors.js';
import { toOutline } from '../outline.js';
import { openWithFontkit } from '../sfnt/fontkit-font.js';
import { writeSfnt } from '../sfnt/sfnt.js';
import type { Engine, PlacedGlyph } from './engine.js';
import { INVISIBLE, RIGHT_TO_LEFT } from './unicode.js';

const MIRRORS = '()<>[]{}«»‹›≤≥⟨⟩';
const SPACE = 0x20;
/** With these, fontkit gives a glyph's picture where its outline is wanted. */
const HIDDEN_TABLES = ['COLR', 'sbix'];

/** The engine for places without WebAssembly. `cause` is what kept HarfBuzz from loading. */
export function fontkitEngine(cause: unknown): Engine {
  for (const shaper of [
    UniversalShaper,
    ArabicShaper,
    IndicShaper,
    HangulShaper,
    HebrewShaper,
    MyanmarShaper,
    ThaiShaper,
  ])
    registerShaper(shaper);
  return {
    shortfall: messageOf(cause),
    languageTags: () => [],
    open({ sfnt, variations, outlines }) {
      const plain = sfnt.toRecord();
      for (const tag of HIDDEN_TABLES) delete plain[tag];
      // fontkit makes no glyphs for a font of bitmaps alone, so such a font gets blank outlines.
      if (outlines === 'none')
        Object.assign(plain, { glyf: new Uint8Array(4), loca: new Uint8Array(4 << 16) });
      const changed = outlines === 'none' || HIDDEN_TABLES.some((tag) => sfnt.find(tag));
      const base = openWithFontkit(changed ? writeSfnt(plain) : sfnt.bytes);
      const font = variations ? base.getVariation(variations) : base;
      return {
        advance: (glyph) => font.getGlyph(glyph).advanceWidth,
        outline: (glyph) =>
          toOutline(
            font.getGlyph(glyph).path.commands.map(({ command, args }) => [command === 'moveTo', args]),
          ),
        glyphName: (glyph) => font.getGlyph(glyph).name ?? undefined,
        shape(text, { features, direction = RIGHT_TO_LEFT.test(text) ? 'rtl' : 'ltr' }) {
          const shown = direction === 'rtl' ? mirrored(text) : text;
          return place(shown, font.layout(shown, { ...features }, undefined, undefined, direction));
        },
      };
    },
  };
}

function mirrored(text: string): string {
  return Array.from(text, (one) => (MIRRORS.includes(one) ? MIRRORS[MIRRORS.indexOf(one) ^ 1] : one)).join(
    '',
  );
}

/**
 * fontkit keeps each glyph's characters but not their place, and shaping reorders them. A cluster starts
 * wherever the glyphs so far hold just the characters so far, which is judged by a sum of their codes.
 */
function place(text: string, { glyphs, positions, direction }: GlyphRun): PlacedGlyph[] {
  const startsBySum = new Map<number, number>();
  const sumsByOffset: number[] = [];
  let sum = 0;
  for (const { 0: character, index } of text.matchAll(/./gsu)) {
    sumsByOffset[index] = sum;
    if (weigh(character) > 0 && !/\p{M}/u.test(character)) startsBySum.set(sum, index);
    sum += weigh(character);
  }
  const order = [...glyphs.keys()];
  const placed: PlacedGlyph[] = [];
  let cluster = 0;
  sum = 0;
  for (const index of direction === 'rtl' ? order.reverse() : order) {
    const { id, codePoints } = glyphs[index];
    const { xAdvance, xOffset, yOffset } = positions[index];
    const isSpace = codePoints[0] === SPACE;
    // An invisible character has become a space of no width.
    const weight = isSpace && xAdvance === 0 ? 0 : weigh(String.fromCodePoint(...codePoints));
    // A true space mends the sum, should a rule have added or dropped characters.
    if (isSpace && weight > 0) sum = sumsByOffset[text.indexOf(' ', sum === 0 ? 0 : cluster + 1)] ?? sum;
    if (weight > 0 && sum > 0) cluster = Math.max(cluster, startsBySum.get(sum) ?? 0);
    sum += weight;
    placed[index] = { id, cluster, xAdvance, xOffset, yOffset };
  }
  return placed;
}

function weigh(text: string): number {
  let sum = 0;
  for (const character of text.normalize('NFKD'))
    sum += INVISIBLE.test(character) ? 0 : (character.codePointAt(0) ?? 0);
  return sum;
}
