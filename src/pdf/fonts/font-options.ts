import { QuoinError, quote } from '../base/errors.js';
import type { Source } from '../base/source.js';
import { suggest } from '../base/suggest.js';
import type { EncodingName } from './embedding/encoding.js';
import type { Font } from './font.js';

/** A font file: a path, a file URL, a data URL or its bytes. */
export type FontSource = Source;

/** Which font of a file to use, and how to embed it. */
export interface FontOptions {
  /** In a collection: the face's PostScript or full name, or its index. The first by default. */
  readonly face?: string | number;
  /** `false` embeds the whole font, and not only the glyphs that are used. */
  readonly subset?: boolean;
  /** `'Identity-H'`, the default, reaches every glyph. The other two take one byte for each of about 220 characters. */
  readonly encoding?: EncodingName;
  /** A variable font's axis values, such as `{ wght: 450 }`. They win over the style's weight, stretch and slant. */
  readonly variations?: Readonly<Record<string, number>>;
}

/** A font file with options. What it does not say of its place in the family is read from the file. */
export interface FontFace extends FontOptions {
  readonly source: FontSource;
  /** 1 to 1000. */
  readonly weight?: number;
  readonly italic?: boolean;
  /** The width in percent of the normal one. */
  readonly stretch?: number;
}

/** One face: a file, a file with options, or a font that is already loaded. */
export type FontInput = FontSource | FontFace | Font;

/** The four usual faces of a family. Options beside them apply to each. */
export interface FontFaces extends FontOptions {
  readonly regular?: FontInput;
  readonly bold?: FontInput;
  readonly italic?: FontInput;
  readonly boldItalic?: FontInput;
}

/** One face, the four usual ones, or a list of any number. */
export type FontFamily = FontInput | FontFaces | readonly FontInput[];

/** Families by the name that styles will use. */
export type FontFamilies = Readonly<Record<string, FontFamily>>;

/** CSS's names for widths, in percent. */
export const STRETCHES = {
  'ultra-condensed': 50,
  'extra-condensed': 62.5,
  condensed: 75,
  'semi-condensed': 87.5,
  normal: 100,
  'semi-expanded': 112.5,
  expanded: 125,
  'extra-expanded': 150,
  'ultra-expanded': 200,
};

const ENCODINGS: readonly EncodingName[] = ['Identity-H', 'WinAnsi', 'MacRoman'];

type Check = readonly [accepts: (value: unknown) => boolean, expected: string];
const BOOLEAN: Check = [(value) => typeof value === 'boolean', 'true or false'];
const POSITIVE: Check = [
  (value) => typeof value === 'number' && value > 0 && value <= 1000,
  'a number from 1 to 1000',
];

const CHECKS: Readonly<Record<Exclude<keyof FontFace, 'source'>, Check>> = {
  face: [(value) => typeof value === 'string' || Number.isInteger(value), "a face's name or index"],
  subset: BOOLEAN,
  encoding: [(value) => encodingNamed(value) !== undefined, ENCODINGS.map(quote).join(', ')],
  variations: [
    (value) => isOptionsObject(value) && Object.values(value).every(Number.isFinite),
    'numbers by axis, as in { wght: 450 }',
  ],
  weight: POSITIVE,
  italic: BOOLEAN,
  stretch: POSITIVE,
};

export const FONT_OPTION_NAMES = ['face', 'subset', 'encoding', 'variations'];

/** `given`, checked. `owner` starts a message, as in `The font "Body" (bold)`. */
export function checkFontOptions(given: object, owner: string): Omit<FontFace, 'source'> {
  const entries = Object.entries(given).filter(([, value]) => value !== undefined);
  for (const [name, value] of entries) {
    if (!Object.hasOwn(CHECKS, name))
      throw new QuoinError(
        'unknown-option',
        `${owner} has the unknown option ${quote(name)}.`,
        suggest(name, ['source', ...Object.keys(CHECKS)]),
      );
    const [accepts, expected] = CHECKS[name as keyof typeof CHECKS];
    if (!accepts(value))
      throw new QuoinError(
        'bad-value',
        `${owner} cannot have ${quote(value)} as its "${name}".`,
        `Use ${expected}.`,
      );
  }
  return Object.fromEntries(
    entries.map(([name, value]) => [name, name === 'encoding' ? encodingNamed(value) : value]),
  );
}

/** PDF's own spellings, such as `WinAnsiEncoding`, are accepted too. */
function encodingNamed(value: unknown): EncodingName | undefined {
  const typed = String(value)
    .toLowerCase()
    .replace(/encoding$/, '');
  return ENCODINGS.find((name) => name.toLowerCase() === typed);
}

/** Whether `value` is an object of options, and not bytes, a URL, a list or a font. */
export function isOptionsObject(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === '[object Object]' && !isFont(value);
}

export function isFont(value: unknown): value is Font {
  return typeof (value as Partial<Font> | undefined)?.shape === 'function';
}
