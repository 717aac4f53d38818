import type { Fragment } from '../fragment.js';
import { signalsIn } from './cues.js';
import type { Ledger } from './ledger.js';
import type { RunningHeads } from './page.js';

export const NO_HEADS: RunningHeads = {
  chapter: '',
  chapterNumber: '',
  section: '',
  sectionNumber: '',
  opensChapter: false,
};

/** What a page with this body shows, and what it hands on to the next. Both are `before` if it has no headings. */
export function headsOf(
  body: Fragment,
  before: RunningHeads,
  ledger: Ledger,
): { shown: RunningHeads; after: RunningHeads } {
  let [shown, after] = [before, before];
  let chapters = 0;
  let sections = 0;
  for (const cue of signalsIn(body).cues) {
    if (cue.head === undefined) continue;
    const number = ledger.numberOf(cue) ?? '';
    if (cue.level === 1) {
      after = { ...NO_HEADS, chapter: cue.head, chapterNumber: number };
      sections = 0;
      if (++chapters === 1) shown = { ...after, opensChapter: true };
    } else if (cue.level === 2) {
      after = { ...after, section: cue.head, sectionNumber: number };
      if (++sections === 1 && chapters <= 1) shown = { ...after, opensChapter: chapters === 1 };
    }
  }
  return { shown, after };
}

export function headsKey({
  chapter,
  chapterNumber,
  section,
  sectionNumber,
  opensChapter,
}: RunningHeads): string {
  return `${chapter}\0${chapterNumber}\0${section}\0${sectionNumber}\0${opensChapter}`;
}
