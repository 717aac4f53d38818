import type { WarningHandler } from '../pdf/base/errors.js';
import type { Source } from '../pdf/base/source.js';
import type { FontFamilies } from '../pdf/fonts/font-options.js';
import type { FontLibraryOptions } from '../pdf/fonts/library.js';
import { type LayerDefinitions, layerDefinitions } from '../pdf/layers/options.js';
import type { Parsed, ValueType } from '../pdf/options/parse.js';
import { date } from '../pdf/options/spellings.js';
import {
  arrayOf,
  boolean,
  callback,
  choice,
  either,
  mapped,
  name,
  record,
  string,
  unchecked,
  valueType,
} from '../pdf/options/values.js';
import { type EncryptionOptions, encryptionOptions } from '../pdf/security/options.js';
import type { OutputIntent } from '../pdf/standards/output-intent.js';
import { STANDARDS, type Standard } from '../pdf/standards/standard.js';
import { NUMBERING_OPTIONS, type Numbering } from './book/numbering.js';
import { PAGE_OPTIONS, type PageStyle } from './page/page-style.js';
import { BuilderOptions, SPAN_PROPERTIES } from './style/properties.js';
import { TEXT_PROPERTIES, type TextStyle } from './style/text-properties.js';

/** What holds for a whole document: its pages, style, fonts, metadata and output. */
export interface ComposerOptions {
  /** The style of every page that names no other. The default is A4 portrait with margins of 36 pt. */
  readonly page?: PageStyle;
  /** The text style that all content starts from. */
  readonly style?: TextStyle;
  /** `{ Family: source }` or `{ Family: { regular, bold, italic, boldItalic } }`. */
  readonly fonts?: FontFamilies;
  /** The families to try, in order, for characters that a font lacks. */
  readonly fallbackFonts?: readonly string[];
  /** Asked in order for a family that `fonts` does not have. Each gives a font or passes. */
  readonly fontLoaders?: FontLibraryOptions['fontLoaders'];
  /** Makes the machine's fonts the last resort, for names and for missing characters. Off by default. */
  readonly systemFonts?: FontLibraryOptions['systemFonts'];
  /** How headings, figures and notes are counted. */
  readonly numbering?: Numbering;
  /** A character that no font has shows as a box, with a warning. With `error` the writing fails instead. */
  readonly missingGlyphs?: 'warn' | 'error';
  readonly title?: string;
  readonly author?: string;
  readonly subject?: string;
  readonly keywords?: string | readonly string[];
  /** The program that made the content. */
  readonly creator?: string;
  /** The document's language, as a BCP 47 tag. */
  readonly lang?: string;
  /** The creation date. With one, the same input gives the same bytes. */
  readonly date?: Date | string;
  /** `{ userPassword, ownerPassword, permissions, algorithm }`; AES-256 by default. */
  readonly encryption?: EncryptionOptions;
  /** Standards to conform to. What would break them is the error `not-conforming`, and no file is written. */
  readonly standard?: Standard | readonly Standard[];
  /** Whether the file carries its logical structure, for screen readers. Standards that need it turn it on. */
  readonly tagged?: boolean;
  /** The device that colours are meant for. PDF/A takes sRGB by default, and needs a CMYK profile for CMYK. */
  readonly outputIntent?: OutputIntent;
  /** Sets up the layers that boxes name: `{ Answers: { visible: false } }`. */
  readonly layers?: LayerDefinitions;
  readonly onWarning?: WarningHandler;
  /** Called as each page is written, with the count so far. */
  readonly onProgress?: (progress: { readonly pages: number }) => void;
  /** Stops the writing: the call rejects, sources are closed, and no file is replaced. */
  readonly signal?: AbortSignal;
  /** Outlines frames in blue, margins in orange, boxes in red and padding in green. */
  readonly debug?: boolean;
}

const standardName = choice(...STANDARDS);
const standard: ValueType<Standard> = {
  ...standardName,
  parse: (value, where) => standardName.parse(typeof value === 'string' ? value.toLowerCase() : value, where),
};

const ROOT_STYLE = new BuilderOptions({}, { ...TEXT_PROPERTIES, style: SPAN_PROPERTIES.style });

export const COMPOSER_OPTIONS = {
  page: record(PAGE_OPTIONS),
  style: valueType(
    'a text style',
    record(ROOT_STYLE.table).schema,
    (value, where) => ROOT_STYLE.parse(value, where).style,
  ),
  fonts: unchecked<FontFamilies>(),
  fallbackFonts: arrayOf(name),
  fontLoaders: unchecked<NonNullable<FontLibraryOptions['fontLoaders']>>(),
  systemFonts: either(boolean, record({ folders: arrayOf(string) })),
  numbering: record(NUMBERING_OPTIONS),
  missingGlyphs: choice('warn', 'error'),
  title: string,
  author: string,
  subject: string,
  keywords: either(string, arrayOf(string)),
  creator: string,
  lang: name,
  date,
  encryption: encryptionOptions,
  standard: either(
    mapped(standard, (one) => [one]),
    arrayOf(standard),
  ),
  tagged: boolean,
  outputIntent: mapped(record({ profile: unchecked<Source>(), name }), ({ profile, name }) =>
    profile ? { profile, name } : undefined,
  ),
  layers: layerDefinitions,
  onWarning: callback<WarningHandler>(),
  onProgress: callback<NonNullable<ComposerOptions['onProgress']>>(),
  signal: valueType('an AbortSignal', undefined, (value) =>
    value instanceof AbortSignal ? value : undefined,
  ),
  debug: boolean,
} satisfies Record<keyof ComposerOptions, unknown>;

export type ComposerSpec = Parsed<typeof COMPOSER_OPTIONS>;
