// Viewers differ in what they draw for an annotation that has no appearance, and PDF/A demands one.
import { fromLatin1 } from '../base/bytes.js';
import { type PdfDict, pdfDict, pdfName } from '../objects/objects.js';
import { serialize } from '../objects/serialize.js';
import { PdfStream } from '../objects/stream.js';

/** Icons are drawn on a square of this side. */
const ICON = 20;
const SHEET = '1 j 1 J .25 G .8 w';
const ICONS = {
  note: `${SHEET} 1 19 m 19 19 l 19 6 l 10 6 l 5 1 l 5 6 l 1 6 l b 4.5 14.5 m 15.5 14.5 l 4.5 10.5 m 12 10.5 l S`,
  file:
    `${SHEET} 1 1 18 18 re B 1.1 w 13.5 13.5 m 13.5 7 l 13.5 2.5 6.5 2.5 6.5 7 c 6.5 14 l ` +
    '6.5 17.2 11.2 17.2 11.2 14 c 11.2 7.5 l 11.2 5.8 8.8 5.8 8.8 7.5 c 8.8 13 l S',
};

const numbers = (...values: readonly number[]): string => values.map(serialize).join(' ');

function fill(components: readonly number[]): string {
  return `${numbers(...components)} ${components.length === 1 ? 'g' : components.length === 3 ? 'rg' : 'k'}`;
}

function form(
  box: readonly number[],
  content: string,
  matrix?: number[],
  resources: PdfDict = pdfDict(),
): PdfStream {
  const dict = pdfDict({
    Type: pdfName('XObject'),
    Subtype: pdfName('Form'),
    BBox: [...box],
    Matrix: matrix,
    Resources: resources,
  });
  return new PdfStream(dict, fromLatin1(content));
}

/** `turn` is the matrix that keeps it upright on a rotated page. */
export function iconAppearance(
  type: keyof typeof ICONS,
  color: readonly number[],
  turn: number[] | undefined,
): PdfStream {
  return form([0, 0, ICON, ICON], `${fill(color)} ${ICONS[type]}`, turn);
}

/** `quads` holds eight numbers for each line: its top corners, then its bottom ones. */
export function highlightAppearance(
  rect: readonly number[],
  quads: readonly (readonly number[])[],
  color: readonly number[],
  alpha: number,
): PdfStream {
  const paths = quads.map(
    ([a, b, c, d, e, f, g, h]) =>
      `${numbers(a, b)} m ${numbers(c, d)} l ${numbers(g, h)} l ${numbers(e, f)} l h`,
  );
  const states = pdfDict({ G: pdfDict({ BM: pdfName('Multiply'), ca: alpha < 1 ? alpha : undefined }) });
  return form(rect, `/G gs ${fill(color)} ${paths.join('\n')} f`, undefined, pdfDict({ ExtGState: states }));
}

/** A dark screen with a play sign. */
export function movieAppearance(width: number, height: number, turn: number[] | undefined): PdfStream {
  const unit = Math.min(width, height) / 8;
  const sign = `${numbers(unit, 0, 0, unit, width / 2, height / 2)} cm -.7 1 m 1 0 l -.7 -1 l f`;
  return form([0, 0, width, height], `.15 g ${numbers(0, 0, width, height)} re f 1 g ${sign}`, turn);
}
