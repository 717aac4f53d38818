import { EMPTY_FRAGMENT } from '../fragment.js';
import type { Fit, ForcedBreak, LayoutBox, PageNumbering } from '../protocol.js';
import { doesNotFit } from '../refusal.js';
import { numberInSection, type Outlook, type PagePlace } from './furniture.js';
import type { PageMaster, Section, Sheet } from './page.js';
import { blankSheet, type DocumentEnv, PagePlan } from './plan.js';

/** Where the page loop stands between two pages. */
export interface Position {
  readonly resume: unknown;
  readonly master: PageMaster;
  readonly section: Section;
  /** The place in the file of the page to come. */
  readonly number: number;
  /** The break that leads to that page, until a page with content has followed it. */
  readonly opening: ForcedBreak | undefined;
  readonly previousHeight: number;
}

/** The pages that one step makes, and where the next step starts; nowhere at the end. */
export interface Step {
  readonly sheets: readonly Sheet[];
  readonly next: Position | undefined;
}

type Placed = Fit & { kind: 'done' | 'split' };

const MORE_TO_COME: Outlook = { last: false, documentPages: undefined };

/** Cuts a flow into pages, a step at a time. A step has no effects, so it can be run again after `Pending`. */
export class Paginator {
  constructor(
    private readonly flow: LayoutBox,
    private readonly masters: (name: string | undefined) => PageMaster,
    private readonly env: DocumentEnv,
  ) {}

  /** A break before the first box only chooses how the document starts. */
  start(numbering: PageNumbering): Position {
    const rule = this.flow.breakBefore;
    const opening = rule === 'avoid' ? undefined : rule;
    const master = this.masters(opening?.pageStyle);
    const section = { ...numbering, firstPage: 1, end: undefined };
    return { resume: undefined, master, section, number: 1, opening, previousHeight: master.height };
  }

  step(from: Position): Step {
    const { master, number, opening, resume } = from;
    if (opening?.to === (number % 2 === 1 ? 'left' : 'right') && number > 1) {
      const blank = blankSheet(from, Number.isFinite(master.height) ? master.height : from.previousHeight);
      return { sheets: [blank], next: { ...from, number: number + 1 } };
    }
    const section = opening?.numbering
      ? { ...opening.numbering, firstPage: number, end: undefined }
      : from.section;
    const at: PagePlace = { master, section, number };
    const plan = new PagePlan(at, MORE_TO_COME, this.env);
    const fit = this.flow.layout(plan.space, resume, plan.env);
    if (fit.kind === 'none') return this.#skipToRoomierPage(plan, resume) ?? fail(doesNotFit(fit.why));

    if (
      fit.kind === 'split' &&
      fit.forced &&
      fit.fragment.items.length === 0 &&
      !wantsEmptyPage(from, fit.forced)
    ) {
      const merged = { ...opening, ...fit.forced, explicit: opening?.explicit };
      const next = fit.forced.pageStyle === undefined ? master : this.masters(fit.forced.pageStyle);
      return { sheets: [], next: { ...from, resume: fit.resume, master: next, opening: merged } };
    }
    return endsSection(fit)
      ? this.#lastPage(plan, fit, resume)
      : this.#finish([plan.sheet(fit.fragment)], at, fit);
  }

  /** The last page's furniture may leave less room, and so make the page not the last after all. */
  #lastPage(plan: PagePlan, fit: Placed, resume: unknown): Step {
    const { at } = plan;
    if (!plan.readsEnd) return this.#finish([plan.sheet(fit.fragment)], at, fit);
    const asLast = (place: PagePlace): PagePlan =>
      new PagePlan(
        place,
        { last: true, documentPages: fit.kind === 'done' ? place.number : undefined },
        this.env,
      );

    const last = asLast(at);
    const unchanged = last.space.height === plan.space.height && !plan.space.frame;
    const again = unchanged ? fit : this.flow.layout(last.space, resume, last.env);
    if (again.kind !== 'none' && endsSection(again))
      return this.#finish([last.sheet(again.fragment)], at, again);

    // Some content goes over with the furniture if it can. Otherwise the furniture has a page to itself.
    const shorter = this.flow.layout({ ...plan.space, atTop: false, mustSplit: true }, resume, plan.env);
    if (shorter.kind === 'split' && !endsSection(shorter))
      return this.#finish([plan.sheet(shorter.fragment)], at, shorter);
    const extra = following(at);
    return this.#finish([plan.sheet(fit.fragment), asLast(extra).sheet(EMPTY_FRAGMENT)], extra, fit);
  }

  /** A first page with a tall letterhead may refuse what the second takes. */
  #skipToRoomierPage(plan: PagePlan, resume: unknown): Step | undefined {
    const next = new PagePlan(following(plan.at), MORE_TO_COME, this.env);
    if (this.flow.layout(next.space, resume, next.env).kind === 'none') return undefined;
    return this.#finish([plan.sheet(EMPTY_FRAGMENT)], plan.at, {
      kind: 'split',
      fragment: EMPTY_FRAGMENT,
      resume,
    });
  }

  #finish(sheets: readonly Sheet[], at: PagePlace, fit: Placed): Step {
    const opening = fit.kind === 'split' ? fit.forced : undefined;
    const master = opening?.pageStyle === undefined ? at.master.next() : this.masters(opening.pageStyle);
    if (endsSection(fit)) at.section.end = numberInSection(at);
    if (fit.kind === 'done') return { sheets, next: undefined };
    const previousHeight = sheets[sheets.length - 1].page.height;
    return {
      sheets,
      next: {
        resume: fit.resume,
        master,
        section: at.section,
        number: at.number + 1,
        opening,
        previousHeight,
      },
    };
  }
}

function following({ master, section, number }: PagePlace): PagePlace {
  return { master: master.next(), section, number: number + 1 };
}

function endsSection(fit: Placed): boolean {
  return fit.kind === 'done' || fit.forced?.numbering !== undefined;
}

/** Two explicit breaks in a row ask for an empty page between them. */
function wantsEmptyPage({ opening }: Position, closing: ForcedBreak): boolean {
  return closing.explicit === true && opening?.explicit === true;
}

function fail(error: Error): never {
  throw error;
}
