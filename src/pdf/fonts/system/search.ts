import { platform } from '#platform';
import { BoundedCache } from '../../base/bounded-cache.js';
import { QuoinError, quote } from '../../base/errors.js';
import { suggest } from '../../base/suggest.js';
import { nearestTo, styleDistance } from '../family.js';
import type { FaceStyle } from '../font.js';
import { type FontFace, STRETCHES } from '../font-options.js';
import { unknownFamily } from '../library.js';
import type { FontLoader, SystemFontOptions } from '../loader.js';
import { EMOJI, INVISIBLE } from '../shaping/unicode.js';
import { FONTCONFIG_FORMAT, parseFontconfig } from './fontconfig.js';
import { Language } from './languages.js';
import { scanFolders } from './scan.js';
import type { InstalledFace, SystemFont, SystemFontQuery } from './system-font.js';

const WEIGHTS = {
  thin: 100,
  hairline: 100,
  'extra-light': 200,
  'ultra-light': 200,
  light: 300,
  normal: 400,
  regular: 400,
  book: 400,
  medium: 500,
  'semi-bold': 600,
  'demi-bold': 600,
  bold: 700,
  'extra-bold': 800,
  'ultra-bold': 800,
  black: 900,
  heavy: 900,
};
const SLANTS = { normal: 0, roman: 0, italic: 1, oblique: 1 };
/** Where any family will do: plain sans-serif ones, which suit the default family, in this order. */
const FAVOURITES = [
  /^Noto Sans$/,
  /^Noto Sans (?!Mono|Math)/,
  /^(?!.*Mono).*(Sans|Gothic|Segoe|Arial|Helvetica)/,
  /./,
];

/** These claim every character, macOS's to show a sign for its block, and would hide that a glyph is missing. */
const PLACEHOLDERS = /^\.?(Last ?Resort|Adobe Blank)/i;

/** By the folders that were searched. Fonts that are installed later are seen by the next process. */
const surveys = new BoundedCache<string, Promise<InstalledFace[]>>(4);

function installed({ folders }: SystemFontOptions = {}): Promise<InstalledFace[]> {
  if (
    folders !== undefined &&
    !(Array.isArray(folders) && folders.every((folder) => typeof folder === 'string'))
  )
    throw new QuoinError(
      'bad-value',
      `The font folders cannot be ${quote(folders)}.`,
      "List paths: { folders: ['fonts'] }.",
    );
  return surveys.get(JSON.stringify(folders ?? null), async () => {
    const host = await platform.fontHost?.();
    if (!host) return [];
    const listing = folders ? undefined : await host.fontconfig(FONTCONFIG_FORMAT);
    const faces = listing ? parseFontconfig(listing) : await scanFolders(host, folders);
    // Type 1 files come after OpenType ones, which have ligatures and other features.
    const key = ({ font }: InstalledFace): (string | number)[] => [
      font.family,
      font.stretch,
      font.weight,
      +font.italic,
      +!/\.[ot]t[fc]$/i.test(font.source),
      font.source,
      font.face,
    ];
    return sortedBy(
      faces.filter(({ font }) => !PLACEHOLDERS.test(font.family)),
      key,
    );
  });
}

export async function listSystemFonts(options?: SystemFontOptions): Promise<SystemFont[]> {
  return (await installed(options)).map(({ font }) => font);
}

export async function findSystemFont(
  query: SystemFontQuery,
  options?: SystemFontOptions,
): Promise<SystemFont> {
  const { family, lang, weight = 400, stretch = 100, slant = query.italic ? 'italic' : 'normal' } = query;
  const style = {
    weight: numberFor('weight', weight, WEIGHTS),
    stretch: numberFor('stretch', stretch, STRETCHES),
    italic: numberFor('slant', slant, SLANTS) > 0,
  };
  const language = languageFor(lang);
  if (lang !== undefined && !language)
    throw new QuoinError(
      'bad-value',
      `${quote(lang)} is no language tag.`,
      "Use a BCP 47 tag, such as 'ja' or 'zh-Hant'.",
    );
  const all = await installed(options);
  const named = family === undefined ? all : facesNamed(all, family);
  if (family !== undefined && named.length === 0) {
    const known = familyNames(all);
    throw unknownFamily(family, '', known, known, 'listSystemFonts() gives all that are installed.');
  }
  const found = best(language ? named.filter((face) => language.isIn(face)) : named, style, language);
  if (!found) {
    const message = `No installed font${family ? ` of the family ${quote(family)}` : ''} ${lang ? `has the letters of ${quote(lang)}` : 'was found'}.`;
    throw new QuoinError('unknown-font', message, 'Install one, or name a font file in the "fonts" option.');
  }
  const { font, range } = found;
  if (range.weight[0] === range.weight[1] && range.stretch[0] === range.stretch[1]) return font;

  const [wght, wdth] = [nearestTo(style.weight, range.weight), nearestTo(style.stretch, range.stretch)];
  const varies = ([min, max]: readonly [number, number]): boolean => min < max;
  const variations = { ...(varies(range.weight) && { wght }), ...(varies(range.stretch) && { wdth }) };
  return { ...font, weight: wght, stretch: wdth, variations };
}

/** The system's fonts as a link of the loader chain. */
export function searchLoader(options: SystemFontOptions): Required<FontLoader> {
  const toFace = (found: InstalledFace | undefined): FontFace | undefined =>
    found && { source: found.font.source, face: found.font.face };
  return {
    list: async () => familyNames(await installed(options)),
    load: async (name, variant) =>
      toFace(best(facesNamed(await installed(options), name), variant, languageFor(variant.lang))),
    async fallback(text, variant) {
      const needed = [...text.normalize('NFC')]
        .filter((one) => !INVISIBLE.test(one))
        .map((one) => one.codePointAt(0) ?? 0);
      const able = (await installed(options)).filter((face) => needed.every(face.has));
      const wantsColor = EMOJI.test(text);
      const suited = able.filter(({ isColored }) => isColored === wantsColor);
      return toFace(best(suited.length > 0 ? suited : able, variant, languageFor(variant.lang)));
    },
  };
}

function best(
  faces: readonly InstalledFace[],
  style: FaceStyle,
  language: Language | undefined,
): InstalledFace | undefined {
  const isOneFamily = faces.every(({ font }) => font.family === faces[0].font.family);
  return sortedBy(faces, (face) => [
    Number(!language?.prefers(face)),
    Number(!isOneFamily && !language?.isIn(face)),
    FAVOURITES.findIndex((pattern) => pattern.test(face.font.family)),
    styleDistance(face.range, style),
  ])[0];
}

function facesNamed(faces: readonly InstalledFace[], name: string): InstalledFace[] {
  const matches = (other: string): boolean => simplified(other) === simplified(name);
  const family = faces.filter(({ families }) => families.some(matches));
  return family.length > 0 ? family : faces.filter(({ font }) => matches(font.name));
}

function familyNames(faces: readonly InstalledFace[]): string[] {
  return [...new Set(faces.map(({ font }) => font.family))];
}

function languageFor(lang: string | undefined): Language | undefined {
  try {
    return lang === undefined ? undefined : new Language(lang);
  } catch {
    // A document's language is only a preference here, and need not be well formed.
    return undefined;
  }
}

function numberFor(
  property: string,
  value: number | string,
  names: Readonly<Record<string, number>>,
): number {
  const named = Object.entries(names).find(([name]) => simplified(name) === simplified(value))?.[1];
  const number = named ?? Number(String(value).replace(/%$/, ''));
  if (named !== undefined || (number >= 1 && number <= 1000)) return number;
  throw new QuoinError(
    'bad-value',
    `A font's ${property} cannot be ${quote(value)}.`,
    suggest(String(value), Object.keys(names)),
  );
}

function simplified(name: string | number): string {
  return String(name)
    .toLowerCase()
    .replace(/[\s_-]/g, '');
}

/** A stable sort by several keys, in an order that no locale changes. */
function sortedBy<T>(items: readonly T[], keysOf: (item: T) => (string | number)[]): T[] {
  const keyed = items.map((item) => ({ item, keys: keysOf(item) }));
  keyed.sort((a, b) => {
    const at = a.keys.findIndex((key, i) => key !== b.keys[i]);
    return at < 0 ? 0 : a.keys[at] < b.keys[at] ? -1 : 1;
  });
  return keyed.map(({ item }) => item);
}
