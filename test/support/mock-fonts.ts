import type { Env } from '../../src/layout/protocol.js';
import type { Warning } from '../../src/pdf/base/errors.js';
import type { Font, FontSelector } from '../../src/pdf/fonts/font.js';

export interface MockFontOptions {
  name?: string;
  has?: (codePoint: number) => boolean;
  /** Thousandths of an em by pair of characters, such as `{ 'A ': -100 }`. */
  kerning?: Record<string, number>;
  /** Pairs of letters that become one glyph. */
  ligatures?: string[];
}

/** Every glyph is half an em wide; the ascent is 0.8 em and the descent 0.2 em. */
export function mockFont({
  name = 'Mock',
  has = () => true,
  kerning = {},
  ligatures = [],
}: MockFontOptions = {}): Font {
  return {
    name,
    metrics: {
      ascent: 800,
      descent: -200,
      lineGap: 0,
      capHeight: 700,
      xHeight: 500,
      underlinePosition: -100,
      underlineThickness: 50,
      strikePosition: 300,
    },
    hasGlyph: has,
    shape(text, options) {
      const ids: number[] = [];
      const advances: number[] = [];
      const clusters: number[] = [];
      for (let at = 0; at < text.length; ) {
        const code = text.codePointAt(at) ?? 0;
        const pair = text.slice(at, at + 2);
        const joined = options?.features?.liga !== false && ligatures.includes(pair);
        ids.push(has(code) ? code : 0);
        advances.push(500 + (kerning[pair] ?? 0));
        clusters.push(at);
        at += joined || code > 0xffff ? 2 : 1;
      }
      const width = advances.reduce((sum, advance) => sum + advance, 0);
      return { text, ids, advances, clusters, offsets: undefined, width, incomplete: ids.includes(0) };
    },
    embed() {
      throw new Error('A mock font cannot be embedded.');
    },
  };
}

/** An A4 page with mock fonts: the first is selected, the others are fallbacks. It collects distinct warnings. */
export function mockEnv(font = mockFont(), ...fallbacks: Font[]): Env & { warnings: Warning[] } {
  const warnings: Warning[] = [];
  const fonts: FontSelector = {
    select: () => font,
    fallback: (_, cluster) => fallbacks.find((other) => !other.shape(cluster).incomplete),
  };
  const warn = (warning: Warning) => {
    if (!warnings.some(({ message }) => message === warning.message)) warnings.push(warning);
  };
  return { fonts, page: { number: 1, width: 595, height: 842 }, warn, warnings };
}
