import { QuoinError } from '../../pdf/base/errors.js';
import { holds } from './cues.js';
import type { Sheet } from './page.js';
import type { Paginator, Position, Step } from './paginator.js';

/** Runs work that may signal `Pending`, and names the page in its errors. */
export type OnPage = <T>(number: number, work: () => T | Promise<T>) => Promise<T>;

/** Contents take two or three. An answer that flips is given a fixed width by the eighth. */
const MOST_PASSES = 16;

/**
 * The next pages that are final. That is one step, unless a page shows something that depends on later ones:
 * then pages are held until it is known, and laid out again until all that they show is true of them.
 * Nothing is freed meanwhile, so a source is still read only once.
 */
export async function finalPages(paginator: Paginator, from: Position, onPage: OnPage): Promise<Step> {
  const { ledger, body } = paginator;
  const { end } = from.section;
  // The count starts again only when more pages are right than ever before, so the pages bound the passes.
  for (let pass = 1, furthest = 0; ; pass++) {
    const draft = ledger.draft();
    const sheets: Sheet[] = [];
    let next: Position | undefined = from;
    do {
      if (draft.awaited.size > 0) body.recall ??= new (await import('./recall.js')).Recall();
      const at: Position = next;
      const step = await onPage(at.number, () => paginator.step(at));
      for (const sheet of step.sheets) draft.read(sheet);
      sheets.push(...step.sheets);
      next = step.next;
    } while (next && draft.awaited.size > 0);

    ledger.publish(draft);
    for (const { claim, page } of draft.claims)
      if (claim.question.failure && claim.question.answer() === undefined) throw claim.question.failure(page);
    const wrong = draft.claims.filter(({ claim }) => !holds(claim));
    if (wrong.length === 0) {
      ledger.accept(draft);
      // Furniture that waits for a total holds on to this map.
      body.recall?.furniture.clear();
      body.recall = undefined;
      return { sheets, next };
    }
    // Notes that are counted by the page settle from the front, as each change of page break renumbers the rest.
    const miscounted = wrong.find(({ claim }) => typeof claim.question.awaits === 'object')?.page ?? 0;
    if (miscounted > furthest) [pass, furthest] = [1, miscounted];
    if (pass === MOST_PASSES) throw unsettled(wrong[0].page);
    ledger.revision++;
    body.recall?.nextPass();
    from.section.end = end;
  }
}

function unsettled(page: number): QuoinError {
  return new QuoinError(
    'unsettled-pages',
    `On page ${page}: a number that is shown here moves what it refers to, and ${MOST_PASSES} passes did not settle it.`,
    'Start a new page, or restart the page numbers, between the two.',
  );
}
