import type { Font, FontQuery } from '../fonts/font.js';
import { BLACK, type Color } from './color.js';
import type { Gradient } from './gradient.js';
import { IDENTITY, type Matrix } from './matrix.js';

/** In the order of PDF's own numbers (ISO 32000-2, 8.4.3). */
export const LINE_CAPS = ['butt', 'round', 'square'] as const;
export const LINE_JOINS = ['miter', 'round', 'bevel'] as const;
export const FILL_RULES = ['nonzero', 'evenodd'] as const;
/** In the order of PDF's text rendering modes (ISO 32000-2, 9.3.6). */
export const TEXT_MODES = ['fill', 'stroke', 'fill-stroke'] as const;
export const BLEND_MODES = [
  'normal',
  'multiply',
  'screen',
  'overlay',
  'darken',
  'lighten',
  'color-dodge',
  'color-burn',
  'hard-light',
  'soft-light',
  'difference',
  'exclusion',
  'hue',
  'saturation',
  'color',
  'luminosity',
] as const;

/** The shape at the ends of a stroked line (ISO 32000-2, 8.4.3.3). */
export type LineCap = (typeof LINE_CAPS)[number];
/** The shape at the corners of a stroked path (ISO 32000-2, 8.4.3.4). */
export type LineJoin = (typeof LINE_JOINS)[number];
/** What counts as inside a path (ISO 32000-2, 8.5.3.3). */
export type FillRule = (typeof FILL_RULES)[number];
/** Whether glyphs are filled, stroked or both (ISO 32000-2, 9.3.6). */
export type TextMode = (typeof TEXT_MODES)[number];
/** How paint mixes with what lies under it (ISO 32000-2, 11.3.5). */
export type BlendMode = (typeof BLEND_MODES)[number];

/** The font that `canvas.text` uses: `font` itself, or else the one that `query` selects. */
export interface FontChoice {
  readonly font: Font | undefined;
  readonly query: FontQuery;
  readonly size: number;
}

const SOLID: readonly number[] = [];
const DEFAULT_FONT: FontChoice = {
  font: undefined,
  query: { family: undefined, weight: 400, italic: false },
  size: 10,
};

/** What the caller has asked for. None of it is written until something is painted with it. */
export class GraphicsState {
  matrix: Matrix = IDENTITY;
  fill: Color | Gradient = BLACK;
  stroke: Color | Gradient = BLACK;
  fillOpacity = 1;
  strokeOpacity = 1;
  blendMode: BlendMode = 'normal';
  lineWidth = 1;
  lineCap = 0;
  lineJoin = 0;
  miterLimit = 10;
  dash = SOLID;
  dashPhase = 0;
  font = DEFAULT_FONT;

  copyFrom(other: GraphicsState): this {
    this.matrix = other.matrix;
    this.fill = other.fill;
    this.stroke = other.stroke;
    this.fillOpacity = other.fillOpacity;
    this.strokeOpacity = other.strokeOpacity;
    this.blendMode = other.blendMode;
    this.lineWidth = other.lineWidth;
    this.lineCap = other.lineCap;
    this.lineJoin = other.lineJoin;
    this.miterLimit = other.miterLimit;
    this.dash = other.dash;
    this.dashPhase = other.dashPhase;
    this.font = other.font;
    return this;
  }
}

/** What a reader holds after the operators so far. `undefined` and NaN equal nothing, and so stand for unknown. */
export interface WrittenState {
  /** A colour, or the name of a pattern. */
  fill: Color | string | undefined;
  stroke: Color | string | undefined;
  fillAlpha: number;
  strokeAlpha: number;
  blendMode: BlendMode;
  lineWidth: number;
  lineCap: number;
  lineJoin: number;
  miterLimit: number;
  dash: readonly number[];
  dashPhase: number;
  font: Font | undefined;
  fontSize: number;
}

export const PAGE_START: Readonly<WrittenState> = {
  fill: BLACK,
  stroke: BLACK,
  fillAlpha: 1,
  strokeAlpha: 1,
  blendMode: 'normal',
  lineWidth: 1,
  lineCap: 0,
  lineJoin: 0,
  miterLimit: 10,
  dash: SOLID,
  dashPhase: 0,
  font: undefined,
  fontSize: 0,
};

/** A form inherits the state of wherever it is placed. Only transparency is known: a group resets it. */
export const FORM_START: Readonly<WrittenState> = {
  ...PAGE_START,
  fill: undefined,
  stroke: undefined,
  lineWidth: Number.NaN,
  lineCap: Number.NaN,
  lineJoin: Number.NaN,
  miterLimit: Number.NaN,
  dashPhase: Number.NaN,
};

/** A copy by `...` would have a new shape each time, and every operator reads this. */
export function copyWritten(state: Readonly<WrittenState>): WrittenState {
  return {
    fill: state.fill,
    stroke: state.stroke,
    fillAlpha: state.fillAlpha,
    strokeAlpha: state.strokeAlpha,
    blendMode: state.blendMode,
    lineWidth: state.lineWidth,
    lineCap: state.lineCap,
    lineJoin: state.lineJoin,
    miterLimit: state.miterLimit,
    dash: state.dash,
    dashPhase: state.dashPhase,
    font: state.font,
    fontSize: state.fontSize,
  };
}
