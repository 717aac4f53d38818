import { toLatin1 } from '../../base/bytes.js';
import { BLACK, type Color } from '../../canvas/color.js';
import type { PdfDict } from '../../objects/objects.js';
import { type FormHost, inheritedOrDefault } from '../host.js';

/** The letters of a border style dictionary (ISO 32000-2, table 168). */
type BorderStyle = 'S' | 'D' | 'B' | 'I' | 'U';

/** How a widget is to be drawn. Width and height are those of its upright content. */
export interface Look {
  readonly width: number;
  readonly height: number;
  /** Anticlockwise. */
  readonly quarterTurns: number;
  readonly background: Color | undefined;
  readonly borderColor: Color | undefined;
  readonly borderWidth: number;
  readonly borderStyle: BorderStyle;
  readonly dash: readonly number[];
  readonly caption: string | undefined;
  /** The name of a font in the form's resources. */
  readonly fontName: string;
  /** 0 fits the text. */
  readonly fontSize: number;
  readonly color: Color;
  /** The share of the spare width that goes to the left of the text. */
  readonly align: number;
}

const SPACES: readonly (Color['space'] | undefined)[] = [undefined, 'gray', undefined, 'rgb', 'cmyk'];
const OPERANDS = new Map([
  ['g', 1],
  ['rg', 3],
  ['k', 4],
]);

/** `undefined` for a widget with no area. */
export function readLook(host: FormHost, widget: PdfDict): Look | undefined {
  const [left, bottom, right, top] = host.getRectangle(widget, 'Rect') ?? [0, 0, 0, 0];
  if (right <= left || top <= bottom) return undefined;
  const characteristics = host.get(widget, 'MK');
  const quarterTurns = Math.round((host.getNumber(characteristics, 'R') ?? 0) / 90) & 3;
  const [width, height] = quarterTurns % 2 ? [top - bottom, right - left] : [right - left, top - bottom];
  const style = host.get(widget, 'BS');
  const borderWidth = host.getNumber(style, 'W') ?? host.getNumber(host.getArray(widget, 'Border')?.[2]) ?? 1;
  const dash = host.getNumbers(style, 'D');
  const operators = host.getString(inheritedOrDefault(host, widget, 'DA'));
  return {
    width,
    height,
    quarterTurns,
    background: colorOf(host.getNumbers(characteristics, 'BG')),
    borderColor: colorOf(host.getNumbers(characteristics, 'BC')),
    borderWidth: Math.max(0, Math.min(borderWidth, width / 4, height / 4)),
    borderStyle: (['D', 'B', 'I', 'U'] as const).find((letter) => letter === host.getName(style, 'S')) ?? 'S',
    dash: dash?.some((part) => part > 0) && dash.every((part) => part >= 0) ? dash : [3],
    caption: host.getText(characteristics, 'CA'),
    ...readDefaultAppearance(operators ? toLatin1(operators.bytes) : ''),
    align: [0, 0.5, 1][host.getNumber(inheritedOrDefault(host, widget, 'Q')) ?? 0] ?? 0,
  };
}

/** How far the border reaches in from each edge. */
export function borderInset({ borderColor, borderWidth, borderStyle }: Look): number {
  return borderColor ? borderWidth * (borderStyle === 'B' || borderStyle === 'I' ? 2 : 1) : 0;
}

/** The font and the colour that a `DA` string sets last (ISO 32000-2, 12.7.4.3). */
function readDefaultAppearance(operators: string): Pick<Look, 'fontName' | 'fontSize' | 'color'> {
  const tokens = operators.match(/\/[^\s/]*|[^\s/]+/g) ?? [];
  let [fontName, fontSize, color] = ['', 0, BLACK];
  for (const [at, token] of tokens.entries()) {
    const operands = OPERANDS.get(token);
    if (operands && at >= operands) color = colorOf(tokens.slice(at - operands, at).map(Number)) ?? color;
    if (token !== 'Tf' || at < 2) continue;
    fontName = tokens[at - 2]
      .slice(1)
      .replace(/#([0-9a-f]{2})/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
    fontSize = Math.min(Math.abs(Number(tokens[at - 1])), 1e4) || 0;
  }
  return { fontName, fontSize, color };
}

function colorOf(values: readonly number[] = []): Color | undefined {
  const space = SPACES[values.length];
  return (
    space && { space, components: values.map((value) => Math.max(0, Math.min(1, value || 0))), alpha: 1 }
  );
}
