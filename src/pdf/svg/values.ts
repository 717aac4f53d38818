export interface Size {
  readonly width: number;
  readonly height: number;
}

/** From its top left corner, with y growing downwards. */
export interface Area extends Size {
  readonly x: number;
  readonly y: number;
}

/** One pixel, in points. */
export const PIXEL = 0.75;

const NUMBER = /[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?/gi;
const LENGTH = new RegExp(`^(${NUMBER.source})([a-z]*|%)$`, 'i');
const PIXELS_PER = new Map(
  Object.entries({ '': 1, px: 1, pt: 4 / 3, pc: 16, in: 96, cm: 96 / 2.54, mm: 96 / 25.4, rem: 16 }),
);
/** Past any drawing, and short of what overflows when it is multiplied. */
const LARGEST = 1e9;

export function parseNumbers(text = ''): number[] {
  return Array.from(text.matchAll(NUMBER), ([number]) => bounded(Number(number)));
}

export function bounded(value: number): number {
  return Math.max(-LARGEST, Math.min(LARGEST, value || 0));
}

/** In pixels. `whole` is what a percentage refers to. */
export function parseLength(text: string | undefined, whole: number, fontSize = 16): number | undefined {
  const match = text === undefined ? null : LENGTH.exec(text.trim());
  if (!match) return undefined;
  const unit = match[2].toLowerCase();
  const scale =
    unit === '%'
      ? whole / 100
      : unit === 'em'
        ? fontSize
        : unit === 'ex'
          ? fontSize / 2
          : PIXELS_PER.get(unit);
  return scale === undefined ? undefined : bounded(Number(match[1]) * scale);
}

export function parseLengths(text: string | undefined, whole: number, fontSize: number): number[] {
  return (text?.split(/[\s,]+/) ?? []).flatMap((each) => parseLength(each, whole, fontSize) ?? []);
}

/** An opacity or an offset, from 0 to 1. */
export function parseFraction(text: string | undefined, fallback = 1): number {
  return Math.max(0, Math.min(1, parseLength(text, 1) ?? fallback));
}

export function parseViewBox(text: string | undefined): Area | undefined {
  const [x, y, width, height] = parseNumbers(text);
  return width > 0 && height > 0 ? { x, y, width, height } : undefined;
}
