import type { Picture } from '../../layout/boxes/picture.js';
import type { Rect } from '../../layout/fragment.js';
import type { Canvas } from '../../pdf/canvas/canvas.js';
import type { Color } from '../../pdf/canvas/color.js';
import type { Point } from '../../pdf/canvas/path-builder.js';

/** A two-dimensional code. Distances are in modules, from the top left corner. */
interface MatrixSymbol {
  readonly width: number;
  readonly height: number;
  /** The outlines of the dark areas, for the even-odd rule. */
  readonly outlines: readonly (readonly Point[])[];
}

/** A row of bars. Distances are in modules, from the first bar. */
export interface LinearSymbol {
  readonly width: number;
  /** A guard bar reaches down between the digits. */
  readonly bars: readonly { readonly x: number; readonly width: number; readonly guard: boolean }[];
  /** What people read, by its centre. */
  readonly captions: readonly { readonly text: string; readonly x: number }[];
}

interface SymbolLook {
  /** The natural width of a module, in points. */
  readonly module: number;
  /** The clear modules round the symbol. */
  readonly quietZone: number;
  readonly color: Color;
  readonly font: string | undefined;
}

/** What the builder's options say, before a symbology adds its defaults. */
export interface AskedLook extends Pick<SymbolLook, 'color' | 'font'> {
  readonly quietZone: number | undefined;
  readonly showText: boolean;
}

/** In modules. */
const BAR_HEIGHT = 45;
const CAPTION_SIZE = 10;

export function matrixPicture(symbol: MatrixSymbol, { module, quietZone, color }: SymbolLook): Picture {
  const [across, down] = [symbol.width + 2 * quietZone, symbol.height + 2 * quietZone];
  return {
    width: across * module,
    height: down * module,
    draw(canvas, { x, y, width, height }) {
      canvas.save().transform([width / across, 0, 0, -height / down, x, y + height]);
      canvas.translate(quietZone, quietZone);
      // One path, so that no seams show between modules.
      for (const outline of symbol.outlines) canvas.polygon(outline);
      canvas.fillColor(color).fill('evenodd').restore();
    },
  };
}

export function linearPicture(symbol: LinearSymbol, look: SymbolLook): Picture {
  return {
    width: (symbol.width + 2 * look.quietZone) * look.module,
    height: (BAR_HEIGHT + (symbol.captions.length > 0 ? CAPTION_SIZE : 0)) * look.module,
    draw: (_, area, page) => page.drawLater((canvas) => drawBars(canvas, symbol, look, area)),
  };
}

/** The bars stretch to any area; the caption keeps its shape. */
function drawBars(canvas: Canvas, symbol: LinearSymbol, look: SymbolLook, area: Rect): void {
  const { bars, captions } = symbol;
  const module = area.width / (symbol.width + 2 * look.quietZone);
  const left = area.x + look.quietZone * module;
  const band = captions.length > 0 ? Math.min(CAPTION_SIZE * module, 0.3 * area.height) : 0;
  for (const { x, width, guard } of bars) {
    const foot = guard ? band / 2 : band;
    canvas.rect(left + x * module, area.y + foot, width * module, area.height - foot);
  }
  canvas.fillColor(look.color).fill();
  for (const { text, x } of captions) {
    const natural = canvas.font(look.font, band).textWidth(text);
    canvas.font(look.font, band * Math.min(1, area.width / natural));
    canvas.text(text, left + x * module, area.y + 0.15 * band, { align: 'center' });
  }
}
