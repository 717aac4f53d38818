import NAMED_COLORS from 'color-name';
import { BoundedCache } from '../base/bounded-cache.js';
import { QuoinError, quote } from '../base/errors.js';
import { nearest } from '../base/suggest.js';

/** A parsed colour. Its components and its alpha run from 0 to 1. */
export interface Color {
  readonly space: 'gray' | 'rgb' | 'cmyk';
  readonly components: readonly number[];
  readonly alpha: number;
}

/**
 * A CSS name, `#rgb`, `#rrggbb` (both with optional alpha), `rgb()`, `hsl()`, `cmyk()` or `gray()`, or an
 * object: `gray`, `r`, `g` and `b` run from 0 to 255, the four inks from 0 to 100, `alpha` from 0 to 1.
 */
export type ColorInput =
  | string
  | Color
  | { readonly gray: number; readonly alpha?: number }
  | { readonly r: number; readonly g: number; readonly b: number; readonly alpha?: number }
  | {
      readonly c: number;
      readonly m: number;
      readonly y: number;
      readonly k: number;
      readonly alpha?: number;
    };

export const BLACK: Color = { space: 'gray', components: [0], alpha: 1 };

const SPACES = {
  gray: { keys: ['gray'], full: 255 },
  rgb: { keys: ['r', 'g', 'b'], full: 255 },
  cmyk: { keys: ['c', 'm', 'y', 'k'], full: 100 },
} as const;

const DEGREES_PER_UNIT: Readonly<Record<string, number>> = { '': 1, deg: 1, turn: 360, rad: 180 / Math.PI };
const CACHED_COLORS = 512;
const remembered = new BoundedCache<string, Color | undefined>(CACHED_COLORS);

/** The colour that `input` stands for, or `undefined` when it is none. */
export function parseColor(input: unknown): Color | undefined {
  if (typeof input === 'object' && input !== null) return isColor(input) ? input : fromObject(input);
  if (typeof input !== 'string') return undefined;
  return remembered.get(input, (text) => fromText(text.trim().toLowerCase()));
}

/** Like `parseColor`, but what is no colour is an error. `place` says where it was given. */
export function toColor(input: ColorInput, place?: string): Color {
  const color = parseColor(input);
  if (color) return color;
  const [name] =
    typeof input === 'string' ? nearest(input, [...Object.keys(NAMED_COLORS), 'transparent']) : [];
  throw new QuoinError(
    'bad-color',
    `${quote(input)} is not a colour${place ? `, in ${place}` : ''}.`,
    name
      ? `Did you mean "${name}"?`
      : 'Use a CSS name, "#rrggbb", "rgb(0, 90, 160)", "cmyk(0%, 100%, 100%, 0%)" or "gray(50%)".',
  );
}

/** Whether two colours are equal, apart from alpha. */
export function sameInk(a: Color, b: Color): boolean {
  if (a.space !== b.space) return false;
  for (let i = 0; i < a.components.length; i++) if (a.components[i] !== b.components[i]) return false;
  return true;
}

function isSpace(name: unknown): name is Color['space'] {
  return name === 'rgb' || name === 'gray' || name === 'cmyk';
}

function isFraction(value: unknown): boolean {
  return typeof value === 'number' && value >= 0 && value <= 1;
}

function isColor(input: object): input is Color {
  const { space, components, alpha } = input as Partial<Color>;
  return (
    isSpace(space) &&
    Array.isArray(components) &&
    components.length === SPACES[space].keys.length &&
    components.every(isFraction) &&
    isFraction(alpha)
  );
}

function fromObject(input: object): Color | undefined {
  const { alpha = 1, ...values } = input as Record<string, unknown>;
  for (const [space, { keys, full }] of Object.entries(SPACES)) {
    if (Object.keys(values).length !== keys.length) continue;
    const components = keys.map((key) => (typeof values[key] === 'number' ? values[key] / full : undefined));
    const color = { space, components, alpha };
    if (isColor(color)) return color;
  }
  return undefined;
}

function fromText(text: string): Color | undefined {
  if (text === 'transparent') return { ...BLACK, alpha: 0 };
  if (Object.hasOwn(NAMED_COLORS, text)) return fromBytes(NAMED_COLORS[text as keyof typeof NAMED_COLORS]);
  if (/^#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/.test(text)) {
    const digits = text.slice(1).match(text.length > 5 ? /../g : /./g) ?? [];
    return fromBytes(digits.map((digit) => Number.parseInt(digit.padEnd(2, digit), 16)));
  }
  const call = /^(rgb|hsl|cmyk|device-cmyk|gray)a?\(([^()]*)\)$/.exec(text.replace('grey', 'gray'));
  return call ? fromFunction(call[1], call[2].trim().split(/\s*[,/]\s*|\s+/)) : undefined;
}

function fromBytes([red, green, blue, alpha = 255]: readonly number[]): Color {
  return { space: 'rgb', components: [red / 255, green / 255, blue / 255], alpha: alpha / 255 };
}

function fromFunction(name: string, values: readonly string[]): Color | undefined {
  const space = isSpace(name) ? name : name === 'hsl' ? 'rgb' : 'cmyk';
  const { keys } = SPACES[space];
  // CSS counts inks from 0 to 1, and printers from 0 to 100.
  const full = name === 'device-cmyk' ? 1 : SPACES[space].full;
  if (values.length !== keys.length && values.length !== keys.length + 1) return undefined;
  const components =
    name === 'hsl'
      ? hslToRgb(degrees(values[0]), fraction(values[1], 100), fraction(values[2], 100))
      : keys.map((_, index) => fraction(values[index], full));
  const color = { space, components, alpha: fraction(values[keys.length] ?? '1', 1) };
  return isColor(color) ? color : undefined;
}

function splitUnit(text: string): [value: number, unit: string] {
  const match = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)(%|[a-z]*)$/.exec(text);
  return match ? [Number(match[1]), match[2]] : [Number.NaN, ''];
}

/** A percentage, or a number out of `full`. CSS clamps what is out of range. */
function fraction(text: string, full: number): number {
  const [value, unit] = splitUnit(text);
  if (unit !== '' && unit !== '%') return Number.NaN;
  return Math.min(1, Math.max(0, value / (unit ? 100 : full)));
}

function degrees(text: string): number {
  const [value, unit] = splitUnit(text);
  return value * DEGREES_PER_UNIT[unit];
}

/** Each primary is at full strength within 60° of its own hue, and gone 120° away. */
function hslToRgb(hue: number, saturation: number, lightness: number): number[] {
  const reach = saturation * Math.min(lightness, 1 - lightness);
  return [0, 120, 240].map((primary) => {
    const away = Math.abs(((((hue - primary) % 360) + 540) % 360) - 180);
    return lightness + reach * Math.min(1, Math.max(-1, (90 - away) / 30));
  });
}
