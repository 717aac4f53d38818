import type { ByteBuffer } from '../base/byte-buffer.js';
import type { Color } from '../canvas/color.js';
import type { Form } from '../canvas/form.js';
import type { PdfRef } from '../objects/objects.js';
import type { ObjectStore } from '../objects/store.js';

/** In place of a glyph: a space or an invisible character that the font has no glyph for. */
export const BLANK = 0xffff;

/** A font's vertical measures, in thousandths of an em, upwards from the baseline. */
export interface FontMetrics {
  readonly ascent: number;
  /** Negative. */
  readonly descent: number;
  readonly lineGap: number;
  readonly capHeight: number;
  readonly xHeight: number;
  readonly underlinePosition: number;
  readonly underlineThickness: number;
  readonly strikePosition: number;
}

/** How to shape. Keep one object for each style: fonts key their caches on its identity. */
export interface ShapeOptions {
  /** OpenType features by tag, on top of the defaults: `{ liga: false, tnum: true }`. */
  readonly features?: Readonly<Record<string, boolean | number>>;
  readonly direction?: 'ltr' | 'rtl';
  /** An ISO 15924 code; guessed from the text when absent. */
  readonly script?: string;
  readonly lang?: string;
}

/** One glyph for each character, kerned. @internal */
export const UNLIGATED: ShapeOptions = { features: { liga: false, clig: false, calt: false } };

/** A string turned into glyphs, in visual order. Distances are thousandths of an em. */
export interface ShapedText {
  readonly text: string;
  /** Glyph 0 stands for a character that the font lacks. */
  readonly ids: ArrayLike<number>;
  /** Kerning included. */
  readonly advances: ArrayLike<number>;
  /** For each glyph, the offset in `text` at which its cluster starts. */
  readonly clusters: ArrayLike<number>;
  /** An x and a y for each glyph; absent when all are zero. */
  readonly offsets: ArrayLike<number> | undefined;
  /** The sum of the advances. */
  readonly width: number;
  /** Whether any glyph is glyph 0. */
  readonly incomplete: boolean;
  /** Why HarfBuzz did not shape it, if it was needed and did not. */
  readonly shortfall?: string;
}

/** A slice of shaped text at a size: what a canvas shows in one go. */
export interface GlyphRun {
  readonly font: Font;
  readonly size: number;
  readonly shaped: ShapedText;
  /** The first glyph, and the one after the last. */
  readonly start: number;
  readonly end: number;
  /** Points added after each cluster. */
  readonly letterSpacing: number;
  /** Points added after each space and no-break space. */
  readonly wordSpacing: number;
  /** Stretches the glyphs and their advances by this factor. The two spacings stay as given. */
  readonly horizontalScale?: number;
}

/** Where a face stands in its family. */
export interface FaceStyle {
  /** 100 to 900. */
  readonly weight: number;
  readonly italic: boolean;
  /** The width in percent of the normal one. */
  readonly stretch: number;
}

/** A colour glyph: a drawing, and where its bottom left corner lies. Both are in thousandths of an em. */
export interface Picture {
  /** Absent for a glyph that shows nothing. */
  readonly form: Form | undefined;
  readonly x: number;
  readonly y: number;
}

/** Gives a glyph's picture in text of some colour, or nothing if the glyph is an outline. */
export type Pictures = (glyph: number, color: Color) => Picture | undefined;

/** How the glyphs of another font are drawn to stand in for a face that its family lacks. */
interface Synthesis {
  readonly base: Font;
  /** The width of the stroke that thickens them, in ems. */
  readonly stroke: number;
  /** The tangent of the angle by which they lean. */
  readonly slant: number;
}

/** One face at one weight. It holds nothing of any document, so documents share it. */
export interface Font {
  /** The PostScript name. */
  readonly name: string;
  readonly metrics: FontMetrics;
  /** False if documents only name the font, and readers must supply it. */
  readonly isEmbedded?: boolean;
  /** @internal */
  readonly style?: FaceStyle;
  /** @internal */
  readonly synthesis?: Synthesis;
  /** Whether it has colour glyphs, which `pictures` gives once text has been shaped. @internal */
  readonly isColored?: boolean;
  /** @internal */
  readonly pictures?: Pictures | undefined;
  /** A variable font's axes, by tag. */
  readonly axes?: ReadonlyMap<
    string,
    { readonly min: number; readonly default: number; readonly max: number }
  >;
  /** The instance at these axis values, each kept within its range. May signal `Pending`. @internal */
  vary?(variations: Readonly<Record<string, number>>): Font;
  /** The font with its outlines leaning by this tangent, if it can embed them so. @internal */
  lean?(slant: number): Font | undefined;
  hasGlyph(codePoint: number): boolean;
  /** May signal `Pending` while the shaper loads. @internal */
  shape(text: string, options?: ShapeOptions): ShapedText;
  /** @internal */
  embed(store: ObjectStore): EmbeddedFont;
}

/** A font's use in one document. */
export interface EmbeddedFont {
  readonly ref: PdfRef;
  /** Writes the operators that show `run` at the current text position, and notes its glyphs for the subset. */
  show(run: GlyphRun, out: ByteBuffer): void;
  /** Writes the font's objects, once no more text will be shown. */
  finish(): Promise<void>;
}

/** Which face a style asks for. */
export interface FontQuery {
  /** `undefined` is the default family. */
  readonly family: string | undefined;
  /** 100 to 900. */
  readonly weight: number;
  readonly italic: boolean;
  /** The width in percent of the normal one; 100 by default. */
  readonly stretch?: number;
  /** A variable font's axes by tag. They win over what `weight`, `stretch` and `italic` imply. */
  readonly variations?: Readonly<Record<string, number>>;
  /** A BCP 47 tag, which guides the choice among system fonts. */
  readonly lang?: string;
}

/** The fonts that a document can name. Both calls may signal `Pending`. */
export interface FontSelector {
  /** The nearest face of the family. An unknown family is an error. */
  select(query: FontQuery): Font;
  /** The first font, after the one that `select` gives, that has all of `cluster`. */
  fallback(query: FontQuery, cluster: string): Font | undefined;
}
