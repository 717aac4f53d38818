import { EMPTY_FRAGMENT } from '../fragment.js';
import { type Fit, type ForcedBreak, fits, type LayoutBox, type PageNumbering } from '../protocol.js';
import { doesNotFit } from '../refusal.js';
import { type BodyResume, PageBody } from './body.js';
import { numberInSection, type Outlook, type PagePlace } from './furniture.js';
import { headsKey, headsOf, NO_HEADS } from './heads.js';
import type { Ledger } from './ledger.js';
import type { PageMaster, RunningHeads, Section, Sheet } from './page.js';
import { blankSheet, type DocumentEnv, PagePlan } from './plan.js';

/** Where the page loop stands between two pages. */
export interface Position {
  readonly resume: BodyResume | undefined;
  readonly master: PageMaster;
  readonly section: Section;
  /** The place in the file of the page to come. */
  readonly number: number;
  /** The break that leads to that page, until a page with content has followed it. */
  readonly opening: ForcedBreak | undefined;
  readonly previousHeight: number;
  /** The last headings so far. */
  readonly heads: RunningHeads;
}

/** The pages that one step makes, and where the next step starts; nowhere at the end. */
export interface Step {
  readonly sheets: readonly Sheet[];
  readonly next: Position | undefined;
}

type Placed = Fit<BodyResume | undefined> & { kind: 'done' | 'split' };

const MORE_TO_COME: Outlook = { last: false, documentPages: undefined };
const MOST_HEAD_ROUNDS = 4;

/** Cuts a flow into pages, a step at a time. A step has no effects, so it can be run again after `Pending`. */
export class Paginator {
  readonly body: PageBody;

  constructor(
    flow: LayoutBox,
    private readonly masters: (name: string | undefined) => PageMaster,
    private readonly shared: DocumentEnv,
    readonly ledger: Ledger,
  ) {
    this.body = new PageBody(flow);
  }

  get #env(): DocumentEnv {
    const { fonts, warn, unobserved } = this.shared;
    return { fonts, warn, unobserved, revision: this.ledger.revision, kept: this.body.recall?.furniture };
  }

  /** A break before the first box only chooses how the document starts. */
  start(numbering: PageNumbering): Position {
    const rule = this.body.breakBefore;
    const opening = rule === 'avoid' ? undefined : rule;
    const master = this.masters(opening?.pageStyle);
    const section = newSection(numbering, 1);
    return {
      resume: undefined,
      master,
      section,
      number: 1,
      opening,
      previousHeight: master.height,
      heads: NO_HEADS,
    };
  }

  step(from: Position): Step {
    const { master, number, opening, resume } = from;
    if (opening?.to === (number % 2 === 1 ? 'left' : 'right') && number > 1) {
      const blank = blankSheet(from, Number.isFinite(master.height) ? master.height : from.previousHeight);
      return { sheets: [blank], next: { ...from, number: number + 1 } };
    }
    const section = opening?.numbering ? newSection(opening.numbering, number) : from.section;
    const { plan, fit } = this.#fill({ master, section, number, heads: from.heads }, resume);
    if (fit.kind === 'none') return this.#skipToRoomierPage(plan, from) ?? fail(doesNotFit(fit.why));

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
      ? this.#lastPage(plan, fit, from)
      : this.#finish(from, [plan.sheet(fit.fragment)], plan.at, fit);
  }

  /** The furniture leaves the room for the body, and may show the body's headings. After one round, room only shrinks. */
  #fill(at: PagePlace, resume: BodyResume | undefined): { plan: PagePlan; fit: Fit<BodyResume> } {
    let plan = new PagePlan(at, MORE_TO_COME, this.#env);
    let fit = this.body.layout(plan.space, resume, plan.env);
    for (let round = 0; round < MOST_HEAD_ROUNDS && fit.kind !== 'none'; round++) {
      const { shown } = headsOf(fit.fragment, at.heads, this.ledger);
      if (headsKey(shown) === headsKey(plan.at.heads)) break;
      const { height } = plan.space;
      plan = plan.under(shown);
      const sameRoom = plan.space.height === height && !plan.space.frame;
      if (sameRoom || (round > 0 && fits(fit.fragment.height, plan.space.height))) break;
      fit = this.body.layout(plan.space, resume, plan.env);
    }
    return { plan, fit };
  }

  /** The last page's furniture may leave less room, and so make the page not the last after all. */
  #lastPage(plan: PagePlan, fit: Placed, from: Position): Step {
    const { at } = plan;
    const { resume } = from;
    if (!plan.readsEnd) return this.#finish(from, [plan.sheet(fit.fragment)], at, fit);
    const asLast = (place: PagePlace): PagePlan =>
      new PagePlan(
        place,
        { last: true, documentPages: fit.kind === 'done' ? place.number : undefined },
        this.#env,
      );

    const last = asLast(at);
    const unchanged = last.space.height === plan.space.height && !plan.space.frame;
    const again = unchanged ? fit : this.body.layout(last.space, resume, last.env);
    if (again.kind !== 'none' && endsSection(again))
      return this.#finish(from, [last.sheet(again.fragment)], at, again);

    // Some content goes over with the furniture if it can. Otherwise the furniture has a page to itself.
    const shorter = this.body.layout({ ...plan.space, atTop: false, mustSplit: true }, resume, plan.env);
    if (shorter.kind === 'split' && !endsSection(shorter))
      return this.#finish(from, [plan.sheet(shorter.fragment)], at, shorter);
    const extra = following(at);
    return this.#finish(from, [plan.sheet(fit.fragment), asLast(extra).sheet(EMPTY_FRAGMENT)], extra, fit);
  }

  /** A first page with a tall letterhead may refuse what the second takes. */
  #skipToRoomierPage(plan: PagePlan, from: Position): Step | undefined {
    const { resume } = from;
    if (this.#fill({ ...following(plan.at), heads: from.heads }, resume).fit.kind === 'none')
      return undefined;
    return this.#finish(from, [plan.sheet(EMPTY_FRAGMENT)], plan.at, {
      kind: 'split',
      fragment: EMPTY_FRAGMENT,
      resume,
    });
  }

  #finish(from: Position, sheets: readonly Sheet[], at: PagePlace, fit: Placed): Step {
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
        heads: headsOf(fit.fragment, from.heads, this.ledger).after,
      },
    };
  }
}

function newSection({ start, style }: PageNumbering, firstPage: number): Section {
  return { start, style, firstPage, end: undefined };
}

function following({ master, section, number, heads }: PagePlace): PagePlace {
  return { master: master.next(), section, number: number + 1, heads: { ...heads, opensChapter: false } };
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
