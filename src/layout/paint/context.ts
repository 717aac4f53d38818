import type { Warning } from '../../pdf/base/errors.js';
import type { Canvas } from '../../pdf/canvas/canvas.js';
import type { PdfEntries, PdfRef } from '../../pdf/objects/objects.js';
import type { Target } from '../../pdf/writer/destinations.js';
import type { DocumentWriter } from '../../pdf/writer/document-writer.js';
import type { PageWriter } from '../../pdf/writer/page-writer.js';
import type { Rect } from '../fragment.js';
import type { LaidOutPage } from '../pages/page.js';
import type { Annotation } from './observer.js';

/** What graphics and marks can do to the page that they land on. */
export interface PageContext {
  /** Counted from 1 through the whole file. */
  readonly number: number;
  readonly layout: LaidOutPage;
  readonly document: DocumentWriter;
  readonly writer: PageWriter;
  /** Whether this is a copy of content that was shown before. */
  readonly repeated: boolean;
  /** What a link to the present place leads to. */
  readonly target: Target;
  link(target: string, area: Rect): void;
  /** Gives an annotation its place in the structure tree. `write` makes it, with these entries among its own. */
  annotate(annotation: Annotation, write: (entries: PdfEntries) => PdfRef): PdfRef;
  anchor(id: string, area: Rect): void;
  bookmark(title: string, level: number, area: Rect): void;
  warn(warning: Warning): void;
  /** Draws at this point of the page, once the rest is painted. `draw` may be asynchronous, or signal `Pending`. */
  drawLater(draw: (canvas: Canvas) => unknown): void;
}
