/** Where a script takes extra room: between words, between its unspaced letters, or never within a word. */
export type Spacing = 'words' | 'letters' | 'cursive';

interface ScriptRun {
  readonly start: number;
  readonly end: number;
  readonly spacing: Spacing;
}

/** Latin letters, and punctuation that belongs to no script. */
const LATIN_ONLY = /^[\u0300-\u036f -\u02af\u1e00-\u1eff\u2000-\u20cf]*$/;
const COMMON = -1;

/** Scripts that need naming: the others each lie in one block of 128 code points, and are spaced by words. */
const SCRIPTS: readonly (readonly [codes: string, spacing: Spacing])[] = [
  ['Hani Hira Kana Bopo', 'letters'],
  ...['Thai', 'Laoo', 'Khmr', 'Mymr', 'Yiii'].map((code) => [code, 'letters'] as const),
  ...['Arab', 'Syrc', 'Nkoo', 'Mong', 'Adlm'].map((code) => [code, 'cursive'] as const),
  ...'Latn Grek Cyrl Hebr Armn Geor Hang Deva Ethi Tibt Cans'
    .split(' ')
    .map((code) => [code, 'words'] as const),
];

let patterns: RegExp[] | undefined;
/** For the basic plane: each character's script plus 2, or 0 until it is first met. */
let known: Uint16Array | undefined;

function scriptOf(code: number): number {
  known ??= new Uint16Array(0x10000);
  if (known[code]) return known[code] - 2;
  patterns ??= ['Zyyy Zinh', ...SCRIPTS.map(([codes]) => codes)].map(
    (codes) => new RegExp(`[${codes.replace(/\w+ ?/g, (one) => `\\p{sc=${one.trim()}}`)}]`, 'u'),
  );
  const character = String.fromCodePoint(code);
  const found = patterns.findIndex((pattern) => pattern.test(character));
  const script = found < 0 ? SCRIPTS.length + (code >> 7) : found - 1;
  if (code < known.length) known[code] = script + 2;
  return script;
}

/** Cuts text where its script changes (UAX #24). Spaces, digits and punctuation go with what is before them. */
export function scriptRuns(text: string): ScriptRun[] {
  if (LATIN_ONLY.test(text)) return [{ start: 0, end: text.length, spacing: 'words' }];
  const runs: ScriptRun[] = [];
  let start = 0;
  let current = COMMON;
  const close = (end: number): void => {
    runs.push({ start, end, spacing: SCRIPTS[current]?.[1] ?? 'words' });
    start = end;
  };
  for (let at = 0; at < text.length; ) {
    const code = text.codePointAt(at) ?? 0;
    const script = scriptOf(code);
    if (script !== COMMON && script !== current && !(current !== COMMON && /\p{M}/u.test(text[at]))) {
      if (current !== COMMON) close(at);
      current = script;
    }
    at += code > 0xffff ? 2 : 1;
  }
  close(text.length);
  return runs;
}
