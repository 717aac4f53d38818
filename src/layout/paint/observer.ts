import type { PdfEntries, PdfRef } from '../../pdf/objects/objects.js';
import type { Fragment, Piece, Rect } from '../fragment.js';
import type { PageContext } from './context.js';

/** Follows the painter through the structure of what it paints, to tag it or to check it. */
export interface PaintObserver {
  /** `area` is the fragment's rectangle on the page. */
  enter(piece: Piece, fragment: Fragment, area: Rect, page: PageContext): void;
  leave(piece: Piece, page: PageContext): void;
  /** Comes before anything is drawn. `lang` is given for text. */
  draw?(decoration: boolean, lang: string | undefined, page: PageContext): void;
  /** Comes before the graphics state is saved or restored, which no marked content may straddle. */
  interrupt?(page: PageContext): void;
  /** `write` makes the annotation, with these entries among its own. */
  annotate?(annotation: Annotation, write: (entries: PdfEntries) => PdfRef, page: PageContext): PdfRef;
  /** The structure element that content would now join. */
  readonly element?: PdfRef;
  /** Gives a function that brings back the present place, for a drawing that runs later. */
  remember?(): () => void;
  endPage?(page: PageContext): void;
}

export interface Annotation {
  /** The structure type that must hold it. */
  readonly role: 'Link' | 'Form' | 'Annot';
  /** Where a link leads. */
  readonly target?: string;
  /** What it is, in words. The default is the text that it covers. */
  readonly description?: string;
}
