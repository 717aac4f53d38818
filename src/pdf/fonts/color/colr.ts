import type { Color } from '../../canvas/color.js';
import type { Stop } from '../../canvas/gradient.js';
import { type Matrix, multiply } from '../../canvas/matrix.js';
import type { Bounds } from '../outline.js';
import type { Table } from '../sfnt/table.js';

/** A gradient. Its geometry is three points, two circles, or a centre and two angles in radians. */
export interface GradientPaint {
  readonly kind: 'linear' | 'radial' | 'sweep';
  readonly geometry: readonly number[];
  readonly stops: readonly Stop[];
  readonly extend: 'pad' | 'repeat' | 'reflect';
}

/** A colour glyph's drawing, in font units. */
export type Paint =
  | GradientPaint
  | { readonly kind: 'solid'; readonly color: Color }
  | { readonly kind: 'layers'; readonly layers: readonly Paint[] }
  | { readonly kind: 'glyph'; readonly glyph: number; readonly paint: Paint }
  | { readonly kind: 'transform'; readonly matrix: Matrix; readonly paint: Paint }
  | { readonly kind: 'composite'; readonly mode: number; readonly source: Paint; readonly backdrop: Paint };

const Header = { paintedGlyphs: 14, layerList: 18, clipList: 22 };
/** The number after each of these from `solid` to `sweep`, and after those of transformations, is its variable form. */
const Format = {
  layers: 1,
  solid: 2,
  linear: 4,
  radial: 6,
  sweep: 8,
  glyph: 10,
  colorGlyph: 11,
  transform: 12,
  translate: 14,
  scale: 16,
  uniformScale: 20,
  rotate: 24,
  skew: 28,
  composite: 32,
};
const TEXT_COLOR = 0xffff;
const EXTENDS = ['pad', 'repeat', 'reflect'] as const;
const DEEPEST = 64;
const MOST_PAINTS = 20_000;

/** The `COLR` table, versions 0 and 1, in the first palette. Variable values are read at their defaults. */
export class ColorTable {
  #textColor: (() => Color) | undefined;
  #paintsLeft = 0;

  constructor(
    private readonly colr: Table,
    private readonly cpal: Table | undefined,
  ) {}

  /** `textColor` is called if the drawing uses it. */
  paintOf(glyph: number, textColor: () => Color): Paint | undefined {
    this.#textColor = textColor;
    this.#paintsLeft = MOST_PAINTS;
    return this.#paintedGlyph(glyph, 0) ?? this.#layeredGlyph(glyph);
  }

  clipBoxOf(glyph: number): Bounds | undefined {
    const { colr } = this;
    const list = this.#list(Header.clipList);
    if (list === 0) return undefined;
    const index = colr.search(list + 7, colr.u32(list + 1), 7, glyph);
    if (index === colr.u32(list + 1) || colr.u16(list + 5 + 7 * index) > glyph) return undefined;
    const box = list + colr.u24(list + 9 + 7 * index);
    return [colr.i16(box + 1), colr.i16(box + 3), colr.i16(box + 5), colr.i16(box + 7)];
  }

  #list(field: number): number {
    return this.colr.u16(0) > 0 ? this.colr.u32(field) : 0;
  }

  /** Both versions list their glyphs in sorted records of six bytes. */
  #record(list: number, count: number, glyph: number): number | undefined {
    const index = this.colr.search(list, count, 6, glyph);
    return index < count && this.colr.u16(list + 6 * index) === glyph ? list + 6 * index : undefined;
  }

  #layeredGlyph(glyph: number): Paint | undefined {
    const { colr } = this;
    const record = this.#record(colr.u32(4), colr.u16(2), glyph);
    if (record === undefined) return undefined;
    const layers = Array.from({ length: colr.u16(record + 4) }, (_, i): Paint => {
      const at = colr.u32(8) + 4 * (colr.u16(record + 2) + i);
      return {
        kind: 'glyph',
        glyph: colr.u16(at),
        paint: { kind: 'solid', color: this.#color(colr.u16(at + 2), 1) },
      };
    });
    return { kind: 'layers', layers };
  }

  #paintedGlyph(glyph: number, depth: number): Paint | undefined {
    const list = this.#list(Header.paintedGlyphs);
    const record = list === 0 ? undefined : this.#record(list + 4, this.colr.u32(list), glyph);
    return record === undefined ? undefined : this.#paint(list + this.colr.u32(record + 2), depth + 1);
  }

  #paint(at: number, depth: number): Paint {
    const { colr } = this;
    if (depth > DEEPEST || this.#paintsLeft-- === 0)
      throw new Error('a colour glyph of its "COLR" table has no end');
    const format = colr.u8(at);
    const child = (field: number): Paint => this.#paint(at + colr.u24(at + field), depth + 1);
    if (format === Format.layers) {
      const list = this.#list(Header.layerList);
      const layer = (_: unknown, i: number): Paint =>
        this.#paint(list + colr.u32(list + 4 + 4 * (colr.u32(at + 2) + i)), depth + 1);
      return { kind: 'layers', layers: Array.from({ length: colr.u8(at + 1) }, layer) };
    }
    if (format === 0 || format > Format.composite) return { kind: 'layers', layers: [] };
    if (format < Format.linear)
      return { kind: 'solid', color: this.#color(colr.u16(at + 1), this.#fraction(at + 3)) };
    if (format < Format.glyph) return this.#gradient(at, format);
    if (format === Format.glyph) return { kind: 'glyph', glyph: colr.u16(at + 4), paint: child(1) };
    if (format === Format.colorGlyph)
      return this.#paintedGlyph(colr.u16(at + 1), depth) ?? { kind: 'layers', layers: [] };
    if (format === Format.composite)
      return { kind: 'composite', mode: colr.u8(at + 4), source: child(1), backdrop: child(5) };
    return { kind: 'transform', matrix: this.#matrix(at, format), paint: child(1) };
  }

  #gradient(at: number, format: number): GradientPaint {
    const { colr } = this;
    const line = at + colr.u24(at + 1);
    const stops = Array.from({ length: colr.u16(line + 1) }, (_, i) => {
      const stop = line + 3 + i * (format % 2 ? 10 : 6);
      return {
        offset: this.#fraction(stop),
        color: this.#color(colr.u16(stop + 2), this.#fraction(stop + 4)),
      };
    }).sort((a, b) => a.offset - b.offset);
    const kind = format < Format.radial ? 'linear' : format < Format.sweep ? 'radial' : 'sweep';
    const geometry = Array.from({ length: kind === 'sweep' ? 4 : 6 }, (_, i) => {
      const field = at + 4 + 2 * i;
      if (kind === 'sweep' && i > 1) return (this.#fraction(field) + 1) * Math.PI;
      return kind === 'radial' && i % 3 === 2 ? colr.u16(field) : colr.i16(field);
    });
    return { kind, geometry, stops, extend: EXTENDS[colr.u8(line)] ?? 'pad' };
  }

  #matrix(at: number, format: number): Matrix {
    const { colr } = this;
    if (format < Format.translate) {
      const value = (i: number): number => colr.fixed(at + colr.u24(at + 4) + 4 * i);
      return [value(0), value(1), value(2), value(3), value(4), value(5)];
    }
    if (format < Format.scale) return [1, 0, 0, 1, colr.i16(at + 4), colr.i16(at + 6)];
    const takesTwo = format < Format.uniformScale || format >= Format.skew;
    const [first, second] = [this.#fraction(at + 4), this.#fraction(at + (takesTwo ? 6 : 4))];
    const [cos, sin] = [Math.cos(first * Math.PI), Math.sin(first * Math.PI)];
    let matrix: Matrix = [first, 0, 0, second, 0, 0];
    if (format >= Format.skew) matrix = [1, Math.tan(second * Math.PI), -sin / cos, 1, 0, 0];
    else if (format >= Format.rotate) matrix = [cos, sin, -sin, cos, 0, 0];
    // Each is followed by the same around a centre.
    if (format % 4 < 2) return matrix;
    const [x, y] = [0, 2].map((field) => colr.i16(at + (takesTwo ? 8 : 6) + field));
    return multiply(multiply([1, 0, 0, 1, -x, -y], matrix), [1, 0, 0, 1, x, y]);
  }

  /** A 2.14 number. */
  #fraction(at: number): number {
    return this.colr.i16(at) / 0x4000;
  }

  #color(index: number, alpha: number): Color {
    const { cpal } = this;
    const opacity = Math.min(1, Math.max(0, alpha));
    if (this.#textColor && (index === TEXT_COLOR || !cpal || index >= cpal.u16(2)))
      return { ...this.#textColor(), alpha: opacity };
    const [blue, green, red, own] = cpal?.slice(cpal.u32(8) + 4 * (cpal.u16(12) + index), 4) ?? [];
    return { space: 'rgb', components: [red / 255, green / 255, blue / 255], alpha: (opacity * own) / 255 };
  }
}
