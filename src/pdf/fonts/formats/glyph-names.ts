import { glyphNames } from '../generated/glyph-names.js';

/** Names that older fonts use, and that the list for new fonts has dropped. */
const OLDER_NAMES: Readonly<Record<string, number>> = {
  ff: 0xfb00, fi: 0xfb01, fl: 0xfb02, ffi: 0xfb03, ffl: 0xfb04, dotlessj: 0x237, nbspace: 0xa0, Dslash: 0x110, dmacron: 0x111, Idot: 0x130, afii61352: 0x2116,
  Gcommaaccent: 0x122, gcommaaccent: 0x123, Kcommaaccent: 0x136, kcommaaccent: 0x137, Lcommaaccent: 0x13b, lcommaaccent: 0x13c,
  Ncommaaccent: 0x145, ncommaaccent: 0x146, Rcommaaccent: 0x156, rcommaaccent: 0x157, Scommaaccent: 0x218, scommaaccent: 0x219,
  Tcedilla: 0x162, tcedilla: 0x163, Tcommaaccent: 0x21a, tcommaaccent: 0x21b, afii10145: 0x40f, afii10193: 0x45f,
};

/** The Cyrillic capitals from afii10017 on, with spaces for gaps. Their small letters follow 48 places later. */
const AFII_CAPITALS = 'АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯҐЂЃЄЅІЇЈЉЊЋЌЎ';

/** The characters of Adobe's StandardEncoding from code 161 on (ISO 32000-2, D.2). */
const STANDARD_UPPER_HALF = '¡¢£⁄¥ƒ§¤\'“«‹›ﬁﬂ –†‡· ¶•‚„”»…‰ ¿ `´ˆ˜¯˘˙¨ ˚¸ ˝˛ˇ—                Æ ª    ŁØŒº     æ   ı  łøœß';

/** The character that a glyph's name stands for, if it stands for just one (Adobe Glyph List Specification). */
export function codePointOf(name: string): number | undefined {
  if (Object.hasOwn(glyphNames, name)) return glyphNames[name];
  if (Object.hasOwn(OLDER_NAMES, name)) return OLDER_NAMES[name];
  const digits = /^(?:uni([\dA-F]{4})|u([\dA-F]{4,6}))$/.exec(name);
  if (digits) return Number.parseInt(digits[1] ?? digits[2], 16);
  const index = Number(/^afii(\d+)$/.exec(name)?.[1]) - 10017;
  return (AFII_CAPITALS[index] ?? AFII_CAPITALS[index - 48]?.toLowerCase())?.codePointAt(0);
}

/** The name by which PDF's Latin encodings know a character. */
export function glyphNameOf(codePoint: number): string {
  const nameIn = (names: Readonly<Record<string, number>>): string | undefined => Object.keys(names).find((name) => names[name] === codePoint);
  return nameIn(glyphNames) ?? nameIn(OLDER_NAMES) ?? `uni${codePoint.toString(16).toUpperCase().padStart(4, '0')}`;
}

/** The name of the glyph that has `code` in StandardEncoding. */
export function standardGlyphName(code: number): string {
  if (code === 0x27 || code === 0x60) return code === 0x27 ? 'quoteright' : 'quoteleft';
  return glyphNameOf(code < 161 ? code : STANDARD_UPPER_HALF.charCodeAt(code - 161));
}
