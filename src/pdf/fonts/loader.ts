import type { FontFamily } from './font-options.js';

/** The face that a style asks for. */
export interface FontVariant {
  /** 100 to 900. */
  readonly weight: number;
  /** Whether `weight` is 600 or more. */
  readonly bold: boolean;
  readonly italic: boolean;
  /** The width in percent of the normal one. */
  readonly stretch: number;
  /** The text's language, as a BCP 47 tag. */
  readonly lang: string | undefined;
}

/** Anything that the `fonts` option takes for a family, or nothing to pass. */
export type FontLoaderResult = FontFamily | undefined | null;

/** Finds fonts by name. A document asks once for each name and variant. */
export interface FontLoader {
  load(name: string, variant: FontVariant): FontLoaderResult | Promise<FontLoaderResult>;
  /** The names that it offers. The error for an unknown family suggests them. */
  list?(): Iterable<string> | Promise<Iterable<string>>;
  /** A font for characters that no fallback font has. */
  fallback?(text: string, variant: FontVariant): FontLoaderResult | Promise<FontLoaderResult>;
}

/** Where to look for the system's fonts. */
export interface SystemFontOptions {
  /** Folders to search, in place of fontconfig and the usual ones. */
  readonly folders?: readonly string[];
}
