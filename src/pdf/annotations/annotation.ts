import { type Attachment, attachmentOf } from '../attachments/attachment.js';
import { readFileSpec } from '../attachments/read-file-spec.js';
import type { Rectangle } from '../document/lookup.js';
import type { PdfPage } from '../document/page.js';
import { refuseAssignments } from '../objects/misuse.js';
import type { PdfDict } from '../objects/objects.js';
import type { AnnotationOptions } from './options.js';
import { type ResolvedActivation, readActivation } from './read-activation.js';
import { SUBTYPES } from './write.js';

/** What a movie annotation plays. */
export interface Movie {
  /** The path or URL that it names. */
  readonly file: string | undefined;
  /** The movie itself, if it is embedded. */
  readonly attachment: Attachment | undefined;
  readonly title: string | undefined;
  readonly aspect: readonly number[] | undefined;
  readonly rotation: number;
  readonly poster: boolean;
  /** `false` if it is not to be played. */
  readonly activation: ResolvedActivation | false;
}

/** An annotation on a page, of any kind. */
export interface Annotation {
  /** For the kinds that `add` makes. */
  readonly type: AnnotationOptions['type'] | undefined;
  /** The standard's name for its kind, such as `'Text'`, `'Link'` or `'Widget'`. */
  readonly subtype: string;
  /** In the page's own space, before any rotation. */
  readonly rect: Rectangle | undefined;
  readonly text: string | undefined;
  readonly author: string | undefined;
  readonly subject: string | undefined;
  readonly date: Date | undefined;
  /** The file of a file annotation. */
  readonly attachment: Attachment | undefined;
  /** Reading it fails with `'bad-movie'` if a value is out of range. */
  readonly movie: Movie | undefined;
  readonly dict: PdfDict;
}

export function annotationOf(page: PdfPage, dict: PdfDict): Annotation {
  const pdf = page.document;
  const subtype = pdf.getName(dict, 'Subtype') ?? '';
  const annotation: Annotation = {
    type: (Object.keys(SUBTYPES) as (keyof typeof SUBTYPES)[]).find((type) => SUBTYPES[type] === subtype),
    subtype,
    rect: pdf.getRectangle(dict, 'Rect'),
    text: pdf.getText(dict, 'Contents'),
    // These have a title or a field's name under the same key.
    author: /^(Movie|Screen|Widget)$/.test(subtype) ? undefined : pdf.getText(dict, 'T'),
    subject: pdf.getText(dict, 'Subj'),
    date: pdf.getString(dict, 'M')?.toDate(),
    attachment: attachmentOf(pdf, pdf.getDict(dict, 'FS')),
    get movie() {
      return subtype === 'Movie' ? movieOf(page, dict) : undefined;
    },
    dict,
  };
  return refuseAssignments(annotation, 'an annotation', 'Remove the annotation, and add another.');
}

function movieOf(page: PdfPage, dict: PdfDict): Movie {
  const pdf = page.document;
  const movie = pdf.getDict(dict, 'Movie');
  return {
    file: readFileSpec(pdf, pdf.get(movie, 'F'))?.path,
    attachment: attachmentOf(pdf, pdf.getDict(movie, 'F')),
    title: pdf.getText(dict, 'T'),
    aspect: pdf.getNumbers(movie, 'Aspect'),
    rotation: pdf.getNumber(movie, 'Rotate') ?? 0,
    poster: Boolean(pdf.get(movie, 'Poster')),
    activation:
      pdf.get(dict, 'A') !== false &&
      readActivation(pdf, pdf.getDict(dict, 'A'), `a movie on page ${page.index + 1}`),
  };
}
