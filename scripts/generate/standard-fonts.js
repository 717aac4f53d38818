import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
const FAMILIES = {
  helvetica: ['Helvetica', 'Helvetica-Bold', 'Helvetica-Oblique', 'Helvetica-BoldOblique'],
  times: ['Times-Roman', 'Times-Bold', 'Times-Italic', 'Times-BoldItalic'],
  courier: ['Courier', 'Courier-Bold', 'Courier-Oblique', 'Courier-BoldOblique'],
  symbol: ['Symbol'],
  'zapf-dingbats': ['ZapfDingbats'],
};

function describe(name) {
  const { Encodings, Font } = require('@pdf-lib/standard-fonts');
  const font = Font.load(name);
  const encoding = Encodings[name] ?? Encodings.WinAnsi;
  const characters = [];
  const widths = Array(256).fill(0);
  const glyphNames = new Map();
  for (const codePoint of encoding.supportedCodePoints) {
    const { code, name: glyph } = encoding.encodeUnicodeCodePoint(codePoint);
    characters.push(codePoint, code);
    widths[code] = font.getWidthOfGlyph(glyph);
    glyphNames.set(code, glyph);
  }
  // By left character, so that the rows of a letter and of its accented forms compress as one.
  const kerning = {};
  for (const [left, leftName] of glyphNames) {
    const row = [];
    for (const [right, rightName] of glyphNames) {
      const amount = font.getXAxisKerningForPair(leftName, rightName);
      if (amount) row.push(right, amount);
    }
    if (row.length > 0) kerning[left] = row;
  }
  const [, bottom, , top] = font.FontBBox;
  const xHeight = font.XHeight ?? 500;
  return {
    name,
    symbolic: name in Encodings,
    // The files' own ascender is the top of "d", which leaves no room for accents.
    metrics: {
      ascent: top,
      descent: bottom,
      lineGap: 0,
      capHeight: font.CapHeight ?? 700,
      xHeight,
      underlinePosition: font.UnderlinePosition,
      underlineThickness: font.UnderlineThickness,
      strikePosition: Math.round(xHeight / 2),
    },
    traits: {
      box: font.FontBBox,
      italicAngle: font.ItalicAngle,
      fixedPitch: font.IsFixedPitch,
      stem: font.StdVW,
    },
    characters,
    widths,
    kerning,
  };
}

/** The metrics of the 14 standard fonts, one module for each family. */
export const standardFonts = {
  manifest: require.resolve('@pdf-lib/standard-fonts/package.json'),
  files() {
    const { Font } = require('@pdf-lib/standard-fonts');
    const modules = Object.entries(FAMILIES).map(([family, names]) => {
      const faces = names.map(
        (name) => `  () => JSON.parse(${JSON.stringify(JSON.stringify(describe(name)))}),`,
      );
      const lines = [
        `/*! Metrics from Adobe's Core 14 AFM files, re-encoded. ${Font.load(names[0]).Notice} */`,
        "import type { StandardFontData } from '../standard-font.js';",
        'export const faces: readonly (() => StandardFontData)[] = [',
        ...faces,
        '];\n',
      ];
      return [`${family}.ts`, lines.join('\n')];
    });
    return Object.fromEntries(modules);
  },
};
