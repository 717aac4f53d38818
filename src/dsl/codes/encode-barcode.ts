import {
  azteccode,
  code39,
  code128,
  type DrawingContext,
  datamatrix,
  ean8,
  ean13,
  gs1_128,
  interleaved2of5,
  pdf417,
  type RenderOptions,
  upca,
} from '@bwip-js/generic';
import type { Picture } from '../../layout/boxes/picture.js';
import type { Point } from '../../pdf/canvas/path-builder.js';
import type { BarcodeType } from './codes.js';
import { type AskedLook, type LinearSymbol, linearPicture, matrixPicture } from './symbol.js';

/** What the encoder drew, in its pixels. */
interface Marks {
  readonly bars: { x: number; width: number; bottom: number }[];
  readonly outlines: Point[][];
  readonly letters: { text: string; x: number }[];
}

interface Symbology {
  readonly encode: (options: RenderOptions, drawing: DrawingContext<Marks>) => Marks;
  /** In modules, as its standard asks. */
  readonly quietZone: number;
  /** For a matrix: the encoder's pixels for each module, and the module's natural size in points. */
  readonly matrix?: { readonly pixels: number; readonly module: number };
  /** Whether each digit stands under its own bars. */
  readonly retail?: boolean;
}

const SQUARES = { pixels: 2, module: 2 };

const SYMBOLOGIES: Readonly<Record<Exclude<BarcodeType, 'qr'>, Symbology>> = {
  code128: { encode: code128, quietZone: 10 },
  'gs1-128': { encode: gs1_128, quietZone: 10 },
  code39: { encode: code39, quietZone: 10 },
  itf: { encode: interleaved2of5, quietZone: 10 },
  ean13: { encode: ean13, quietZone: 12, retail: true },
  ean8: { encode: ean8, quietZone: 7, retail: true },
  upca: { encode: upca, quietZone: 10, retail: true },
  datamatrix: { encode: datamatrix, quietZone: 2, matrix: SQUARES },
  aztec: { encode: azteccode, quietZone: 1, matrix: SQUARES },
  pdf417: { encode: pdf417, quietZone: 2, matrix: { pixels: 1, module: 1 } },
};

/** From where the encoder starts a digit to the middle of its seven modules. */
const HALF_DIGIT = 2.85;

/** Throws the encoder's own error for a value that the symbology cannot hold. */
export function barcodePicture(type: Exclude<BarcodeType, 'qr'>, value: string, look: AskedLook): Picture {
  const { encode, matrix, retail, quietZone: usual } = SYMBOLOGIES[type];
  const quietZone = look.quietZone ?? usual;
  const options = { bcid: type, scale: 1, includetext: retail && look.showText };
  const marks = encode({ ...options, ...(matrix ? asUnicode(value) : asLatin1(value)) }, recorder());
  if (!matrix) {
    const symbol = toLinear(marks, look.showText && !retail ? value : undefined);
    return linearPicture(symbol, { ...look, quietZone, module: 1 });
  }
  const outlines = marks.outlines.map((outline) =>
    outline.map(([x, y]): Point => [x / matrix.pixels, y / matrix.pixels]),
  );
  const reach = (axis: 0 | 1): number =>
    outlines.flat().reduce((most, point) => Math.max(most, point[axis]), 0);
  return matrixPicture(
    { width: reach(0), height: reach(1), outlines },
    { ...look, quietZone, module: matrix.module },
  );
}

/** Readers take bytes for Latin-1 unless ECI 26 announces UTF-8. */
function asUnicode(value: string): { text: string; parsefnc?: boolean } {
  if (/^\p{ASCII}*$/u.test(value)) return { text: value };
  return { text: `^ECI000026${value.replaceAll('^', '^^')}`, parsefnc: true };
}

function asLatin1(value: string): { text: string; binarytext: boolean } {
  const beyond = /[\u0100-\u{10ffff}]/u.exec(value);
  if (beyond) throw new Error(`It has no bars for "${beyond[0]}"`);
  return { text: value, binarytext: true };
}

function toLinear({ bars, letters }: Marks, caption: string | undefined): LinearSymbol {
  const left = bars[0].x;
  const last = bars[bars.length - 1];
  const width = last.x + last.width - left;
  const shortest = Math.min(...bars.map(({ bottom }) => bottom));
  return {
    width,
    bars: bars.map((bar) => ({ x: bar.x - left, width: bar.width, guard: bar.bottom > shortest })),
    captions:
      caption === undefined
        ? letters.map(({ text, x }) => ({ text, x: x - left + HALF_DIGIT }))
        : [{ text: caption.replace(/\p{Cc}/gu, ' '), x: width / 2 }],
  };
}

function recorder(): DrawingContext<Marks> {
  const marks: Marks = { bars: [], outlines: [], letters: [] };
  const ignore = (): void => {};
  return {
    scale: () => null,
    measure: (text, _, width, height) => ({
      width: 0.6 * width * text.length,
      ascent: 0.7 * height,
      descent: 0,
    }),
    // A bar comes by its centre, rounded up to a pixel.
    line: (x, y0, _, y1, width) =>
      marks.bars.push({ x: x - Math.ceil(width / 2), width, bottom: Math.max(y0, y1) }),
    polygon: (points) => marks.outlines.push(points),
    text: (x, _, text) => marks.letters.push({ text, x }),
    init: ignore,
    hexagon: ignore,
    ellipse: ignore,
    fill: ignore,
    end: () => marks,
  };
}
