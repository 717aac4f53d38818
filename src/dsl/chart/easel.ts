import type { TextStyle } from '../../layout/text/style.js';
import type { Canvas } from '../../pdf/canvas/canvas.js';
import { BLACK, type Color, type ColorInput, toColor } from '../../pdf/canvas/color.js';
import { MUTED } from '../style/built-in.js';
import type { ChartSpec } from './options.js';
import { valueFormat } from './words.js';

/** What is left to draw in. y grows upwards. */
export interface Room {
  left: number;
  right: number;
  bottom: number;
  top: number;
}

/** Neighbours differ in lightness as well as in hue, for grey print and for colour blindness. */
const PALETTE = [
  '#2563a8',
  '#f0a030',
  '#1f8f7f',
  '#d9534f',
  '#8fb8de',
  '#6b4c9a',
  '#a5c663',
  '#7a5c45',
  '#e79ab8',
  '#6b7480',
];

/** From a label's middle down to its baseline, in font sizes. */
const HALF_CAP = 0.33;

/** A canvas, with a chart's font, colours and formats. */
export class Easel {
  readonly size: number;
  readonly lang: string | undefined;
  readonly format: (value: number) => string;
  /** For titles and values; for ticks and the zero line; for the grid. */
  readonly ink: ColorInput;
  readonly muted: ColorInput;
  readonly faint: ColorInput;

  constructor(
    readonly canvas: Canvas,
    readonly spec: ChartSpec,
    private readonly text: TextStyle,
  ) {
    this.size = text.fontSize;
    this.lang = text.lang;
    this.format = valueFormat(spec, text.lang);
    this.ink = text.color;
    this.muted = text.color === BLACK ? MUTED : text.color;
    this.faint = isLight(text.color) ? { ...text.color, alpha: 0.25 } : '#e1e4e9';
    this.useFont();
  }

  useFont(scale = 1, bold = false): void {
    this.canvas.font(this.text.font, scale * this.size, { bold });
  }

  /** Each further round of the palette is paler. */
  color(index: number): Color {
    const palette = this.spec.colors ?? PALETTE;
    return paler(
      toColor(palette[index % palette.length]),
      1 - 0.6 ** (Math.floor(index / palette.length) % 4),
    );
  }

  width(label: string): number {
    return this.canvas.textWidth(label);
  }

  widest(labels: readonly string[]): number {
    return labels.reduce((most, label) => Math.max(most, this.width(label)), 0);
  }

  /** One line, with its middle at `y`. */
  label(label: string, x: number, y: number, align: 'left' | 'center' | 'right', color = this.muted): void {
    this.canvas.fillColor(color).text(label, x, y - HALF_CAP * this.size, { align });
  }

  /** The label, or as much of it as fits before an ellipsis. */
  shorten(label: string, width: number): string {
    if (this.width(label) <= width + 0.01) return label;
    const letters = [...label].slice(0, 200);
    while (letters.length > 1 && this.width(`${letters.join('')}…`) > width) letters.pop();
    return `${letters.join('').trimEnd()}…`;
  }

  /** Lines broken at spaces. A word that is too wide stays whole. */
  wrap(label: string, width: number): string[] {
    const lines: string[] = [];
    for (const word of label.split(/[ \n]+/)) {
      const longer = `${lines.at(-1)} ${word}`;
      if (lines.length > 0 && this.width(longer) <= width) lines[lines.length - 1] = longer;
      else lines.push(word);
    }
    return lines;
  }
}

/** The colour of text that stands on `ground`. */
export function inkOn(ground: Color): ColorInput {
  return isLight(ground) ? '#1c2330' : 'white';
}

function paler(color: Color, share: number): Color {
  const paper = color.space === 'cmyk' ? 0 : 1;
  return {
    ...color,
    components: color.components.map((component) => component + share * (paper - component)),
  };
}

function isLight({ space, components }: Color): boolean {
  const [red, green = red, blue = red] =
    space === 'cmyk' ? components.map((ink) => (1 - ink) * (1 - components[3])) : components;
  return 0.3 * red + 0.59 * green + 0.11 * blue > 0.6;
}
