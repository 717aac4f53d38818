import type { InstalledFace } from './system-font.js';

/** Letters that tell a font for a language from one for its script alone. */
const TELLING_LETTERS: Readonly<Record<string, string>> = {
  vi: 'ệữ',
  pl: 'ąłż',
  cs: 'řů',
  tr: 'ğış',
  ro: 'ășț',
  hu: 'őű',
  uk: 'ґєї',
  sr: 'ђћ',
  fa: 'پژگ',
  ur: 'ٹے',
  Jpan: 'あア日',
  Kore: '한',
  Hans: '们这',
  Hant: '們這',
};
/** The mark in the names of families that have a language's own forms of the ideographs. */
const REGIONAL_MARKS: Readonly<Record<string, RegExp>> = {
  Jpan: /\bJP?\b/,
  Kore: /\bKR?\b/,
  Hans: /\b(SC|CN)\b/,
  Hant: /\b(TC|TW)\b/,
};
const LETTERS_TRIED = 3;

/** A language as fonts concern it. */
export class Language {
  readonly #language: string;
  readonly #script: string;
  #letters: number[] | undefined;

  /** Throws a `RangeError` for what is no BCP 47 tag. */
  constructor(tag: string) {
    const { language, script = 'Latn' } = new Intl.Locale(tag.replaceAll('_', '-')).maximize();
    this.#language = language;
    this.#script = script;
  }

  isIn(face: InstalledFace): boolean {
    // fontconfig's tags name no script, and so settle only a language in its usual one.
    const isUsual = new Intl.Locale(this.#language).maximize().script === this.#script;
    if (isUsual && face.languages?.includes(this.#language)) return true;
    this.#letters ??= this.#findLetters();
    return this.#letters.length > 0 && this.#letters.every(face.has);
  }

  prefers({ font }: InstalledFace): boolean {
    return REGIONAL_MARKS[this.#script]?.test(font.family) ?? false;
  }

  #findLetters(): number[] {
    const listed = TELLING_LETTERS[this.#language] ?? TELLING_LETTERS[this.#script];
    if (listed) return [...listed].map((letter) => letter.charCodeAt(0));
    const letters: number[] = [];
    const pattern = letterPattern(this.#script);
    // A script's first letters are often rare ones, so some are skipped.
    for (let code = 0, seen = 0; pattern && code < 0x20000 && letters.length < LETTERS_TRIED; code++)
      if (pattern.test(String.fromCodePoint(code)) && ++seen > 20) letters.push(code);
    return letters;
  }
}

function letterPattern(script: string): RegExp | undefined {
  try {
    return new RegExp(`(?=\\p{L})\\p{Script=${script}}`, 'u');
  } catch {
    // ISO 15924 has codes that Unicode gives to no character.
    return undefined;
  }
}
