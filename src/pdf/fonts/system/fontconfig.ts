import { nearestTo } from '../family.js';
import type { InstalledFace } from './system-font.js';

const FIELDS = [
  'file',
  'index',
  'family',
  'postscriptname',
  'weight',
  'width',
  'slant',
  'color',
  'lang',
  'charset',
];

/** What `fc-list` is to print for each face. */
export const FONTCONFIG_FORMAT = `${FIELDS.map((field) => `%{${field}}`).join('\t')}\n`;

/** fontconfig's weights, each with CSS's. */
const WEIGHTS = [
  [0, 100],
  [40, 200],
  [50, 300],
  [55, 350],
  [75, 380],
  [80, 400],
  [100, 500],
  [180, 600],
  [200, 700],
  [205, 800],
  [210, 900],
  [215, 1000],
];
const READABLE = /\.(ttf|otf|ttc|otc|woff2?|cff|pf[ab]|t1)$/i;
/** Higher indexes are the named instances of a variable font, which is listed too. */
const LAST_INDEX = 0xffff;

/** The faces in the output of `fc-list`. */
export function parseFontconfig(output: string): InstalledFace[] {
  const rows = output.split('\n').map((line) => line.split('\t'));
  const faces = new Map<string, InstalledFace>();
  for (const [source, index, family, name, weights, widths, slant, color, lang, charset] of rows) {
    if (charset === undefined || !READABLE.test(source) || Number(index) > LAST_INDEX) continue;
    const families = family.split(',');
    const [lightest, boldest] = rangeOf(weights, 80).map(cssWeight);
    const range = {
      weight: [lightest, boldest],
      stretch: rangeOf(widths, 100),
      italic: Number(slant) > 0,
    } as const;
    const style = {
      weight: nearestTo(400, range.weight),
      stretch: nearestTo(100, range.stretch),
      italic: range.italic,
    };
    // A variable font is listed with its ranges, and may be listed again at its default.
    const known = faces.get(`${index} ${source}`);
    const isVariable = `${weights}${widths}`.includes('[');
    const font = {
      family: families[0],
      name: name || known?.font.name || families[0],
      source,
      face: Number(index),
      ...style,
    };
    if (known && !isVariable) continue;
    faces.set(`${index} ${source}`, {
      font,
      families,
      range,
      isColored: color === 'True',
      languages: lang.split('|'),
      has: coverage(charset),
    });
  }
  return [...faces.values()];
}

/** A number, or two in brackets. */
function rangeOf(text: string, usual: number): [number, number] {
  const [min = usual, max = min] = text.match(/[\d.]+/g)?.map(Number) ?? [];
  return [min, max];
}

function cssWeight(weight: number): number {
  const next = WEIGHTS.findIndex(([own]) => own >= weight);
  if (next <= 0) return next < 0 ? 1000 : 100;
  const [[from, lighter], [to, bolder]] = [WEIGHTS[next - 1], WEIGHTS[next]];
  return Math.round(lighter + ((bolder - lighter) * (weight - from)) / (to - from));
}

/** `charset` is hexadecimal codes and ranges, in order, such as `20-7e a0`. It is parsed when first needed. */
function coverage(charset: string): (codePoint: number) => boolean {
  let ranges: number[][] | undefined;
  return (codePoint) => {
    ranges ??= charset.split(' ').map((range) => range.split('-').map((code) => Number.parseInt(code, 16)));
    return ranges.some(([first, last = first]) => codePoint >= first && codePoint <= last);
  };
}
