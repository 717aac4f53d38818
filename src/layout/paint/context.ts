import type { Warning } from '../../pdf/base/errors.js';
import type { Canvas } from '../../pdf/canvas/canvas.js';
import type { DocumentWriter } from '../../pdf/writer/document-writer.js';
import type { PageWriter } from '../../pdf/writer/page-writer.js';
import type { Rect } from '../fragment.js';
import type { LaidOutPage } from '../pages/page.js';

/** What graphics and marks can do to the page that they land on. */
export interface PageContext {
  /** Counted from 1 through the whole file. */
  readonly number: number;
  readonly layout: LaidOutPage;
  readonly document: DocumentWriter;
  readonly writer: PageWriter;
  /** Whether this is a copy of content that was shown before. */
  readonly repeated: boolean;
  link(target: string, area: Rect): void;
  anchor(id: string, area: Rect): void;
  bookmark(title: string, level: number, area: Rect): void;
  warn(warning: Warning): void;
  /** Draws at this point of the page, once the rest is painted. `draw` may be asynchronous, or signal `Pending`. */
  drawLater(draw: (canvas: Canvas) => unknown): void;
}
