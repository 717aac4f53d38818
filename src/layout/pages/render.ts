import { messageOf, QuoinError, type WarningHandler } from '../../pdf/base/errors.js';
import { settle } from '../../pdf/base/pending.js';
import type { DocumentWriter } from '../../pdf/writer/document-writer.js';
import type { PageWriter } from '../../pdf/writer/page-writer.js';
import type { Child } from '../fragment.js';
import { debugLayer } from '../paint/debug.js';
import type { PaintObserver } from '../paint/observer.js';
import { Painter } from '../paint/painter.js';
import type { PageNumbering } from '../protocol.js';
import type { LaidOutPage, Section, Sheet } from './page.js';
import type { Paginator, Position, Step } from './paginator.js';
import { finalPages, type OnPage } from './passes.js';

export interface RenderOptions {
  readonly numbering: PageNumbering;
  readonly debug: boolean;
  readonly signal: AbortSignal | undefined;
  readonly warn: WarningHandler;
  readonly observers: readonly PaintObserver[];
  /** Sees all that is painted. A page whose furniture shows a total is seen a second time at the end. */
  readonly onPaint?: (page: LaidOutPage, layers: readonly Child[]) => void;
  /** Called once a page has gone to the sink. */
  readonly onPage?: (page: LaidOutPage) => void;
}

/** The page loop: lays out, paints, writes and frees one page after another. Gives the number of pages. */
export async function render(
  paginator: Paginator,
  document: DocumentWriter,
  options: RenderOptions,
): Promise<number> {
  const unfinished: { page: LaidOutPage; writer: PageWriter; late: NonNullable<Sheet['late']> }[] = [];
  const paint = (page: LaidOutPage, writer: PageWriter, layers: readonly Child[]): Promise<void> => {
    options.onPaint?.(page, layers);
    return new Painter(page, document, writer, options.warn, options.observers).paint(
      options.debug ? [...layers, debugLayer(page, layers)] : layers,
    );
  };
  const onPage: OnPage = (number, work) =>
    settle(() => {
      options.signal?.throwIfAborted();
      return work();
    }).catch((thrown) => {
      throw located(thrown, number);
    });

  let section: Section | undefined;
  let position: Position | undefined = await onPage(1, () => paginator.start(options.numbering));
  while (position) {
    const step: Step = await finalPages(paginator, position, onPage);
    for (const { page, layers, late } of step.sheets) {
      if (page.section !== section)
        document.setPageLabel(page.number - 1, { style: page.section.style, start: page.section.start });
      section = page.section;
      const writer = document.addPage(page);
      await onPage(page.number, () => paint(page, writer, layers));
      if (late) {
        writer.flush();
        unfinished.push({ page, writer, late });
      } else writer.close();
      await document.flush();
      options.onPage?.(page);
    }
    position = step.next;
  }

  const total = document.pageCount;
  for (const { page, writer, late } of unfinished) {
    await onPage(page.number, () => paint(page, writer, late(total)));
    writer.close();
    await document.flush();
  }
  paginator.ledger.addAnchors(document);
  return total;
}

/** Adds the page to an error. Anything but a `QuoinError` comes from a user's callback. */
function located(thrown: unknown, page: number): QuoinError {
  if (!(thrown instanceof QuoinError)) {
    const hint = 'A function that was passed in threw. Its error is the `cause` of this one.';
    return new QuoinError('callback-failed', `On page ${page}: ${messageOf(thrown)}`, hint, {
      cause: thrown,
    });
  }
  const error = new QuoinError(
    thrown.code,
    `On page ${page}: ${thrown.message}`,
    thrown.hint,
    thrown.cause === undefined ? undefined : { cause: thrown.cause },
  );
  // The trace of the original shows the user's own line, where a builder refused.
  error.stack = thrown.stack?.replace(thrown.message, () => error.message);
  return error;
}
