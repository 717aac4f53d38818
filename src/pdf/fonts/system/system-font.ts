import type { StyleRange } from '../family.js';
import type { FaceStyle } from '../font.js';

/** An installed face. `loadFont` takes it as it is. */
export interface SystemFont extends FaceStyle {
  readonly family: string;
  /** The PostScript name. */
  readonly name: string;
  /** The file's path. */
  readonly source: string;
  /** Its index in that file. */
  readonly face: number;
  /** Where a variable font was found for a query: the axis values that meet it. */
  readonly variations?: Readonly<Record<string, number>>;
}

/** What to look for. Names are those of CSS, with or without hyphens and spaces. */
export interface SystemFontQuery {
  /** A family's name or a PostScript name. Without one, any family will do. */
  readonly family?: string;
  /** 100 to 900, or a name from `'thin'` to `'black'`. */
  readonly weight?: number | string;
  /** A percentage, or a name from `'ultra-condensed'` to `'ultra-expanded'`. */
  readonly stretch?: number | string;
  readonly slant?: 'normal' | 'roman' | 'italic' | 'oblique';
  /** Short for a `slant` of `'italic'`. */
  readonly italic?: boolean;
  /** A BCP 47 tag: the face must have that language's letters. */
  readonly lang?: string;
}

/** @internal A face with what searching needs to know of it. */
export interface InstalledFace {
  readonly font: SystemFont;
  /** Every name of its family, in any language. */
  readonly families: readonly string[];
  readonly range: StyleRange;
  readonly isColored: boolean;
  /** fontconfig's tags, where it was asked. */
  readonly languages?: readonly string[];
  has(codePoint: number): boolean;
}
