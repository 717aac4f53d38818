import type { QuoinError } from '../../pdf/base/errors.js';
import type { Fragment, Mark } from '../fragment.js';
import type { LayoutBox } from '../protocol.js';

/** The counters of a document at some point of it. */
export type Tally = Map<string, number>;

/** Something that the page loop must know to be on a page before that page is final. */
export interface Cue {
  /** Such as `'heading'`, for those who list cues. */
  readonly kind: string;
  readonly id?: string;
  /** An id that is its own only if nothing else has it, which is not known until the end. */
  readonly alias?: string;
  /** Makes it the start of a chapter (1) or a section (2 and up). */
  readonly level?: number;
  /** What running heads show. Without it, they stay as they are. */
  readonly head?: string;
  /** Whether it counts in repeated content too. A table's foot is a copy on its first page, where its note is due. */
  readonly inCopies?: boolean;
  /** What it sends to the top or the foot of its page. Such a cue is not recorded, so that its box is freed. */
  readonly insert?: Insert;
  /** Steps the counters, and gives the cue's number. */
  count?(tally: Tally, page: number): string | undefined;
}

/** A note or a float. */
export interface Insert {
  readonly area: 'notes' | 'top' | 'bottom' | 'auto';
  readonly box: LayoutBox;
  /** Between it and the next note, or the text. */
  readonly gap: number;
  /** What stands above a page's notes, if this is the first. */
  readonly separator?: LayoutBox;
  /** Whether its cue may be on several pages, as in a table's head. */
  readonly repeats: boolean;
}

export const THE_END = Symbol('the end of the document');

/** What content asks about the finished pages, such as "which page is this id on?". */
export interface Question {
  /** The answer is a guess until this cue or id has landed. */
  readonly awaits: Cue | string | typeof THE_END;
  /** From the pages as they were last laid out. */
  answer(): string | undefined;
  /** The error if the finished pages give no answer. */
  failure?(page: number): QuoinError;
}

/** The answer that a page shows. The page is final only once that is known to be right. */
export interface Claim {
  readonly question: Question;
  readonly shown: string | undefined;
}

interface SignalMark extends Mark {
  readonly cue?: Cue;
  readonly claim?: Claim;
}

/** What a fragment holds, in reading order. */
interface Signals {
  readonly cues: readonly Cue[];
  readonly claims: readonly Claim[];
}

const IDLE: Mark = { kind: 'mark', x: 0, y: 0, width: 0, height: 0, commit() {} };

export function cueMark(cue: Cue, commit: Mark['commit'] = IDLE.commit): SignalMark {
  return { ...IDLE, commit, cue };
}

export function claimMark(question: Question, shown: string | undefined): SignalMark {
  return { ...IDLE, claim: { question, shown } };
}

export function holds({ question, shown }: Claim): boolean {
  return question.answer() === shown;
}

const found = new WeakMap<Fragment, Signals>();

export function signalsIn(root: Fragment): Signals {
  const known = found.get(root);
  if (known) return known;
  const cues: Cue[] = [];
  const claims: Claim[] = [];
  const visit = ({ items, effects }: Fragment, copy: boolean): void => {
    const repeated = copy || effects?.repeated === true;
    for (let at = 0; at < items.length; at++) {
      const item = items[at];
      if (item.kind === 'child') visit(item.fragment, repeated);
      else if (item.kind === 'mark') {
        const { cue, claim } = item as SignalMark;
        if (cue && (!repeated || cue.inCopies)) cues.push(cue);
        if (claim) claims.push(claim);
      }
    }
  };
  visit(root, false);
  const signals = { cues, claims };
  found.set(root, signals);
  return signals;
}
