import { fileSpec } from '../attachments/file-spec.js';
import type { AttachmentSpec } from '../attachments/options.js';
import type { Matrix } from '../canvas/matrix.js';
import { type PdfDict, type PdfEntries, type PdfRef, pdfDict, pdfName } from '../objects/objects.js';
import type { ObjectStore } from '../objects/store.js';
import { PdfString } from '../objects/string.js';
import { roundPoints } from '../writer/destinations.js';
import type { PageArea } from '../writer/page-writer.js';
import { highlightAppearance, iconAppearance, movieAppearance } from './appearances.js';
import { activationDict } from './movie.js';
import type { AnnotationSpec } from './options.js';

export const SUBTYPES = {
  note: 'Text',
  highlight: 'Highlight',
  file: 'FileAttachment',
  movie: 'Movie',
} as const;

const PRINT = 4;
const YELLOW = [1, 0.9, 0.35];
const PALE_BLUE = [0.85, 0.91, 1];

/** Where an annotation goes. */
interface AnnotationHost {
  readonly store: ObjectStore;
  /** From the areas' coordinates to the page's own. */
  readonly matrix?: Matrix;
  embed(file: AttachmentSpec): PdfRef;
}

const text = (value: string | undefined): PdfString | undefined =>
  value === undefined ? undefined : PdfString.fromText(value);

/** The dictionary of an annotation (ISO 32000-2, 12.5). Only a highlight has more than one area. */
export function annotationDict(
  spec: AnnotationSpec,
  areas: readonly PageArea[],
  host: AnnotationHost,
): PdfDict {
  const { type, source, name, mimeType, date } = spec;
  const { store, matrix = [1, 0, 0, 1, 0, 0] } = host;
  const quads = areas.map((area) => cornersOf(area, matrix));
  const rect = boundsOf(quads.flat());
  const turn = matrix[0] > 0 ? undefined : [...matrix.slice(0, 4), 0, 0];
  const color = spec.color ? [...spec.color.components] : type === 'file' ? PALE_BLUE : YELLOW;
  const alpha = spec.color?.alpha ?? 1;
  const file = source
    ? host.embed({ source, name, mimeType, description: spec.text, ...(date && { modified: date }) })
    : undefined;
  const appearance =
    type === 'highlight'
      ? highlightAppearance(rect, quads, color, alpha)
      : type === 'movie'
        ? movieAppearance(areas[0].width, areas[0].height, turn)
        : iconAppearance(type, color, turn);
  const markup = { T: text(spec.author), Subj: text(spec.subject), C: color };
  const own: Record<typeof type, () => PdfEntries> = {
    note: () => ({ ...markup, Name: pdfName('Comment'), Open: spec.open }),
    highlight: () => ({ ...markup, QuadPoints: quads.flat() }),
    file: () => ({ ...markup, Name: pdfName('Paperclip'), FS: file, AF: file && [file] }),
    movie: () => movieEntries(spec, file),
  };
  return pdfDict({
    Type: pdfName('Annot'),
    Subtype: pdfName(SUBTYPES[type]),
    Rect: rect,
    F: PRINT,
    Contents: text(spec.text),
    M: date && PdfString.fromDate(date),
    AP: pdfDict({ N: store.add(appearance) }),
    ...own[type](),
  });
}

/** ISO 32000-1, 12.5.6.17 and 13.4. */
function movieEntries(
  { title, file = '', aspect, rotation, poster, activation }: AnnotationSpec,
  embedded: PdfRef | undefined,
): PdfEntries {
  return {
    T: text(title),
    Border: [0, 0, 0],
    Movie: pdfDict({
      F: embedded ?? fileSpec(file),
      Aspect: aspect && [...aspect],
      Rotate: rotation,
      Poster: poster,
    }),
    A: typeof activation === 'object' ? activationDict(activation) : activation,
  };
}

/** Top left, top right, bottom left, bottom right: the order that viewers expect, though the standard gives another. */
function cornersOf({ x, y, width, height }: PageArea, [a, b, c, d, e, f]: Matrix): number[] {
  return [y + height, y]
    .flatMap((v) => [x, x + width].flatMap((u) => [a * u + c * v + e, b * u + d * v + f]))
    .map(roundPoints);
}

function boundsOf(points: readonly number[]): number[] {
  const axes = [0, 1].map((axis) => points.filter((_, at) => at % 2 === axis));
  return [Math.min, Math.max].flatMap((pick) => axes.map((values) => values.reduce((a, b) => pick(a, b))));
}
