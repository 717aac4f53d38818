import type { Fit } from '../protocol.js';
import type { Due, NoteArea, Notes } from './notes.js';

/** The text at one height, and the notes in the room below it. */
export interface Trial {
  /** Absent on a page with no text. */
  readonly fit: (Fit & { kind: 'done' | 'split' }) | undefined;
  readonly height: number;
  readonly due: readonly Due[];
  readonly notes: Notes;
}

const MOST_ROUNDS = 12;
const PRECISION = 2;
/** As shares of the room: the white that is left rather than split a note, or rather than split several. */
const SMALL_GAP = 0.06;
const LARGE_GAP = 1 / 3;
/** What the text keeps above a note that is split in any case. */
const LEAST_TEXT = 1 / 4;

/**
 * Shares a page's room between its text and its notes, so that each note starts on the page of its call.
 * A bounded bisection finds the most text whose notes are whole, and the least whose notes are not.
 * `full` is the trial with all the room. Gives nothing if no height will do.
 */
export function shareRoom(
  room: number,
  full: Trial,
  attempt: (height: number) => Trial | undefined,
  area: NoteArea,
): Trial | undefined {
  if (full.notes.verdict === 'whole') return full;
  let [low, high] = [0, full.height];
  let whole: Trial | undefined;
  let over = full;
  // The first guess is right unless it pushes a call off the page.
  let guess = room - area.need(full.due);
  for (let round = 0; round < MOST_ROUNDS && high - low > PRECISION; round++) {
    const expected = round === 0 && guess > low && guess < high;
    if (!expected) guess = (low + high) / 2;
    const trial = attempt(guess);
    if (trial && trial.notes.verdict !== 'whole') {
      [over, high] = [trial, trial.height];
      continue;
    }
    if (expected && trial?.due.length === full.due.length) return trial;
    [whole, low] = [trial ?? whole, guess];
  }

  const gap = whole ? (room - whole.height - whole.notes.fragment.height) / room : 1;
  if (gap <= SMALL_GAP) return whole;
  if (over.notes.verdict === 'split') {
    const roomier = over.height < LEAST_TEXT * room ? attempt(LEAST_TEXT * room) : undefined;
    return roomier?.notes.verdict === 'split' ? roomier : over;
  }
  if (gap <= LARGE_GAP || over.due[0].resume !== undefined) return whole;
  const notes = area.set(over.due, room - over.height, { share: true });
  return notes.verdict === 'missing' ? whole : { ...over, notes };
}
