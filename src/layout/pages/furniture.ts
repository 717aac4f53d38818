import { asPiece, type Child, type Fragment, place, REPEATED, type Rect, type Sides } from '../fragment.js';
import { pageLabel } from '../numerals.js';
import { type Env, type LayoutBox, soleSpace } from '../protocol.js';
import { doesNotFit } from '../refusal.js';
import { holds, signalsIn } from './cues.js';
import { headsKey } from './heads.js';
import type { Furniture, PageInfo, PageMaster, RunningHeads, Section } from './page.js';

export const SLOTS = ['header', 'footer', 'watermark'] as const;
export type Slot = (typeof SLOTS)[number];

/** Acrobat's limit (ISO 32000-1, annex C); a page of automatic height ends there. */
export const TALLEST_PAGE = 14_400;

/** Where a page stands in the document. */
export interface PagePlace {
  readonly master: PageMaster;
  readonly section: Section;
  readonly number: number;
  readonly heads: RunningHeads;
}

/** What is known about the pages to come. */
export interface Outlook {
  readonly last: boolean;
  readonly documentPages: number | undefined;
}

/** A header, a footer or a watermark, measured. */
export interface Fitting {
  readonly fragment: Fragment | undefined;
  /** Whether it would be another on the last page. */
  readonly readsEnd: boolean;
  /** Whether it would be another under other headings. */
  readonly readsHeads: boolean;
  /** Whether it shows a stand-in for a total, and must be laid out again. */
  readonly provisional: boolean;
}

/** A fitting, and its page's place in the file if it shows that. */
type Kept = Fitting & { readonly documentPage: number | undefined };

/** The furniture of pages that may be laid out again. A page that has only moved in the file keeps its own. */
export type KeptFurniture = Map<PageMaster, Map<string, Kept>>;

export interface FurnitureEnv extends Env {
  readonly kept?: KeptFurniture;
}

type Made = Omit<Kept, 'fragment'> & { readonly box: LayoutBox | undefined };

/** A step that is run again after `Pending` must meet the same boxes, or it would wait for new ones for ever. */
const recentlyMade = new WeakMap<PageMaster, { number: number; key: string; made: Made }[]>();
const MOST_MADE_IN_A_STEP = 10 * SLOTS.length;

const ABSENT: Fitting = { fragment: undefined, readsEnd: false, readsHeads: false, provisional: false };

export function numberInSection({ section, number }: PagePlace): number {
  return section.start + number - section.firstPage;
}

export function marginsOf({ master: { margin, mirror }, number }: PagePlace): Sides<number> {
  return mirror && number % 2 === 0 ? { ...margin, left: margin.right, right: margin.left } : margin;
}

export function measureFurniture(slot: Slot, at: PagePlace, outlook: Outlook, env: FurnitureEnv): Fitting {
  const { master, section, number } = at;
  const make = master[slot];
  if (!make) return ABSENT;
  const place = `${numberInSection(at)} ${section.style} ${number === section.firstPage} ${number % 2}`;
  const key = `${slot} ${place} ${section.end} ${outlook.last} ${outlook.documentPages} ${headsKey(at.heads)}`;
  const kept = env.kept?.get(master)?.get(key);
  if (kept && stillHolds(kept, number)) return kept;

  const recent = recentlyMade.get(master) ?? [];
  let entry = recent.find((known) => known.number === number && known.key === key);
  if (!entry) {
    entry = { number, key, made: makeFurniture(make, at, outlook) };
    if (recent.push(entry) > MOST_MADE_IN_A_STEP) recent.shift();
    recentlyMade.set(master, recent);
  }
  const { top, right, bottom, left } = marginsOf(at);
  const height = Math.min(master.height, TALLEST_PAGE);
  const width = slot === 'watermark' ? master.width : master.width - left - right;
  const room = slot === 'watermark' ? height : height - top - bottom;
  const { box, readsEnd, readsHeads, provisional, documentPage } = entry.made;
  const fragment = box && layoutArtifact(slot, box, width, room, env);
  const fitting = { fragment, readsEnd, readsHeads, provisional, documentPage };
  env.kept?.set(master, (env.kept.get(master) ?? new Map()).set(key, fitting));
  return fitting;
}

function stillHolds({ documentPage, fragment }: Kept, number: number): boolean {
  return (documentPage ?? number) === number && (!fragment || signalsIn(fragment).claims.every(holds));
}

/** Calls the user's function, and notes what it looks at. */
function makeFurniture(make: Furniture, at: PagePlace, outlook: Outlook): Made {
  const { section, number } = at;
  const page = numberInSection(at);
  let readsEnd = false;
  let readsHeads = false;
  let provisional = false;
  let documentPage: number | undefined;
  const heads = (): RunningHeads => {
    readsHeads = true;
    return at.heads;
  };
  const total = (known: number | undefined): number => {
    readsEnd = true;
    provisional ||= known === undefined;
    // The stand-in is at least as wide as any likely total, and is never this page.
    return known ?? Math.max(9999, 100 * Math.max(page, number));
  };
  const info: PageInfo = {
    page,
    label: pageLabel(page, section.style),
    get documentPage() {
      documentPage = number;
      return number;
    },
    first: number === section.firstPage,
    odd: number % 2 === 1,
    get chapter() {
      return heads().chapter;
    },
    get chapterNumber() {
      return heads().chapterNumber;
    },
    get section() {
      return heads().section;
    },
    get sectionNumber() {
      return heads().sectionNumber;
    },
    get opensChapter() {
      return heads().opensChapter;
    },
    get last() {
      readsEnd = true;
      return outlook.last;
    },
    get pages() {
      return total(outlook.last ? page : section.end);
    },
    get documentPages() {
      return total(outlook.documentPages);
    },
  };
  const box = make(info);
  return { box, readsEnd, readsHeads, provisional, documentPage };
}

/** Lays out something that belongs to the page and not to the content. */
export function layoutArtifact(
  type: string,
  box: LayoutBox,
  width: number,
  height: number,
  env: Env,
): Fragment {
  const fit = box.layout(soleSpace(width, height), undefined, env);
  if (fit.kind !== 'done') {
    const taller = box.layout(soleSpace(width, height + TALLEST_PAGE), undefined, env);
    const cause = taller.kind === 'none' ? taller.why : undefined;
    const needed = taller.kind === 'none' ? taller.why.needed : taller.fragment;
    throw doesNotFit({ box: () => `the ${type}`, needed, available: { width, height }, cause });
  }
  return asPiece(fit.fragment, { element: { type, role: 'Artifact' }, first: true, last: true }, REPEATED);
}

/** The height that a header or a footer takes from the body. */
export function roomFor({ fragment }: Fitting, gap: number): number {
  return fragment && fragment.height > 0 ? fragment.height + gap : 0;
}

/** If a real total makes it taller than was measured, it grows into the margin and not into the body. */
export function placeFurniture(
  slot: Slot,
  fragment: Fragment,
  measured: number,
  inner: Rect,
  pageHeight: number,
): Child {
  const excess = Math.max(0, fragment.height - measured);
  if (slot === 'header') return place(fragment, inner.x, inner.y - excess);
  if (slot === 'footer') return place(fragment, inner.x, inner.y + inner.height - fragment.height + excess);
  return place(fragment, 0, (pageHeight - fragment.height) / 2);
}
