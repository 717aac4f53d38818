import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);

/** Names that real fonts use, and the list for new fonts has dropped. */
const OLDER_NAMES = {
  ff: 'ﬀ',
  fi: 'ﬁ',
  fl: 'ﬂ',
  ffi: 'ﬃ',
  ffl: 'ﬄ',
  dotlessj: 'ȷ',
  nbspace: '\u00a0',
  nonbreakingspace: '\u00a0',
  sfthyphen: '\u00ad',
  softhyphen: '\u00ad',
  middot: '·',
  Ohm: '\u2126',
  Dslash: 'Đ',
  dslash: 'đ',
  dmacron: 'đ',
  Idot: 'İ',
  afii00208: '―',
  afii61248: '℅',
  afii61289: 'ℓ',
  afii61352: '№',
};
const COMMA_ACCENTS = { G: 'Ģ', K: 'Ķ', L: 'Ļ', N: 'Ņ', R: 'Ŗ', S: 'Ș', T: 'Ţ' };
/** By the number of the first `afii` name of each run. */
const CYRILLIC = {
  10017: 'АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯҐЂЃЄЅІЇЈЉЊЋЌЎ',
  10065: 'абвгдеёжзийклмнопрстуфхцчшщъыьэюяґђѓєѕіїјљњћќў',
  10145: 'Џ',
  10193: 'џ',
};
/** StandardEncoding from 0xA1 (ISO 32000-2, D.2). A space is a code with no glyph. */
const STANDARD_HIGH =
  "¡¢£⁄¥ƒ§¤'“«‹›ﬁﬂ –†‡· ¶•‚„”»…‰ ¿ `´ˆ˜¯˘˙¨ ˚¸ ˝˛ˇ—                Æ ª    ŁØŒº     æ   ı  łøœß";

function describe() {
  const { Encodings } = require('@pdf-lib/standard-fonts');
  const characters = {};
  const namesOf = (encoding) => {
    const names = Array(256).fill('');
    for (const codePoint of encoding.supportedCodePoints) {
      const { code, name } = encoding.encodeUnicodeCodePoint(codePoint);
      names[code] = name;
      characters[name] ??= String.fromCodePoint(codePoint);
    }
    return names;
  };
  for (const { glyphName, unicodeValue } of require('aglfn'))
    characters[glyphName] = String.fromCodePoint(Number.parseInt(unicodeValue, 16));
  const [WinAnsi, symbol, ZapfDingbats] = ['WinAnsi', 'Symbol', 'ZapfDingbats'].map((name) =>
    namesOf(Encodings[name]),
  );
  for (const [letter, char] of Object.entries(COMMA_ACCENTS)) {
    characters[`${letter}commaaccent`] = char;
    characters[`${letter.toLowerCase()}commaaccent`] = char.toLowerCase();
  }
  for (const [first, run] of Object.entries(CYRILLIC))
    for (const [at, char] of [...run].entries()) characters[`afii${Number(first) + at}`] = char;
  Object.assign(characters, OLDER_NAMES);

  const names = new Map(
    Object.entries(characters)
      .map(([name, char]) => [char, name])
      .reverse(),
  );
  const named = (text) => Array.from(text, (char) => (char === ' ' ? '' : (names.get(char) ?? '')));
  const ascii = WinAnsi.slice(0, 128);
  const Standard = [...ascii, ...Array(33).fill(''), ...named(STANDARD_HIGH)];
  Object.assign(Standard, { 39: 'quoteright', 96: 'quoteleft' });
  const high = Uint8Array.from({ length: 128 }, (_, at) => 128 + at);
  const MacRoman = [...ascii, ...named(new TextDecoder('macintosh').decode(high))];
  // PDF keeps Mac OS Roman as it was before the euro.
  Object.assign(MacRoman, { 189: 'Omega', 202: 'space', 219: 'currency' });
  return { characters, encodings: { Standard, WinAnsi, MacRoman, Symbol: symbol, ZapfDingbats } };
}

function widths() {
  const { Font, FontNames } = require('@pdf-lib/standard-fonts');
  return Object.fromEntries(
    Object.values(FontNames).map((name) => [
      name,
      Object.fromEntries(Font.load(name).CharMetrics.map(({ N, WX }) => [N, WX])),
    ]),
  );
}

const json = (value) => `JSON.parse(${JSON.stringify(JSON.stringify(value))})`;

/** What reading a simple font needs: glyph names, the base encodings, and the standard fonts' widths by name. */
export const glyphNames = {
  manifest: require.resolve('aglfn/package.json'),
  files() {
    const { characters, encodings } = describe();
    return {
      'glyph-names.ts': [
        '/*! From the Adobe Glyph List For New Fonts. Copyright Adobe Systems Incorporated, BSD-3-Clause. */',
        `export const characters: ReadonlyMap<string, string> = new Map(${json(Object.entries(characters))});`,
        `export const encodings: ReadonlyMap<string, readonly string[]> = new Map(${json(Object.entries(encodings))});\n`,
      ].join('\n'),
      'standard-widths.ts': [
        "/*! Widths from Adobe's Core 14 AFM files, re-encoded. Copyright Adobe Systems Incorporated. */",
        `export const widths: Record<string, Record<string, number>> = ${json(widths())};\n`,
      ].join('\n'),
    };
  },
};
