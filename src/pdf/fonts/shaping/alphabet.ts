/** The scripts of the simple path, as ISO 15924 codes. The first is that of digits and punctuation. */
export const SIMPLE_SCRIPTS = ['Zyyy', 'Latn', 'Grek', 'Cyrl'];
const COMMON = 0;
export const NOT_SIMPLE = -1;
/** No simple character lies at or above this code. */
export const ALPHABET_END = 0x2300;

const [LATIN, GREEK, CYRILLIC] = [1, 2, 3];

/**
 * The characters that a shaper just looks up: no marks, controls, invisible characters or fraction slash.
 * Each entry is a first code, a last code and a script; later entries override earlier ones.
 */
const RANGES = [
  [0x20, 0x7e, COMMON],
  [0x41, 0x5a, LATIN],
  [0x61, 0x7a, LATIN],
  [0xa0, 0xbf, COMMON],
  [0xaa, 0xaa, LATIN],
  [0xad, 0xad, NOT_SIMPLE],
  [0xba, 0xba, LATIN],
  [0xc0, 0x2af, LATIN],
  [0xd7, 0xd7, COMMON],
  [0xf7, 0xf7, COMMON],
  [0x388, 0x3e1, GREEK],
  [0x386, 0x386, GREEK],
  [0x400, 0x482, CYRILLIC],
  [0x48a, 0x52f, CYRILLIC],
  [0x1e00, 0x1eff, LATIN],
  [0x1f00, 0x1ffe, GREEK],
  [0x2000, 0x200a, COMMON],
  [0x2010, 0x2027, COMMON],
  [0x202f, 0x2043, COMMON],
  [0x20a0, 0x20bf, COMMON],
  [0x2116, 0x2122, COMMON],
  [0x2190, 0x22ff, COMMON],
];

/** Codes within those ranges that Unicode leaves unassigned, and so gives no script. */
const GAPS = [0x38b, 0x38d, 0x3a2, 0x1f16, 0x1f17, 0x1f1e, 0x1f1f, 0x1f46, 0x1f47, 0x1f4e, 0x1f4f].concat([
  0x1f58, 0x1f5a, 0x1f5c, 0x1f5e, 0x1f7e, 0x1f7f, 0x1fb5, 0x1fc5, 0x1fd4, 0x1fd5, 0x1fdc, 0x1ff0, 0x1ff1,
  0x1ff5,
]);

const scripts = new Int8Array(ALPHABET_END).fill(NOT_SIMPLE);
for (const [first, last, script] of RANGES) scripts.fill(script, first, last + 1);
for (const code of GAPS) scripts[code] = NOT_SIMPLE;

/** A character's index in `SIMPLE_SCRIPTS`, or `NOT_SIMPLE`. */
export function scriptOf(code: number): number {
  return code < ALPHABET_END ? scripts[code] : NOT_SIMPLE;
}

/** The script that HarfBuzz would guess, which is that of the first letter. */
export function guessScript(text: string): number {
  for (let i = 0; i < text.length; i++) {
    const script = scriptOf(text.charCodeAt(i));
    if (script !== COMMON) return script;
  }
  return COMMON;
}
