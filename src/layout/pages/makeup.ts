import { type Fragment, type Item, place } from '../fragment.js';
import { warningMark } from '../marks.js';
import {
  type Env,
  type Fit,
  type ForcedBreak,
  type LayoutBox,
  type Refusal,
  type Space,
  soleSpace,
} from '../protocol.js';
import type { BodyResume } from './body.js';
import { type Insert, signalsIn } from './cues.js';
import { type Due, NoteArea, notesIn } from './notes.js';
import { shareRoom, type Trial } from './share.js';

/** What one page hands on to the next, beside the place in the flow. */
export interface Carry {
  readonly notes: readonly Due[];
  readonly floats: readonly Due[];
  /** The notes of repeated content that have had their turn. */
  readonly called: readonly Insert[];
  /** The break or the end that the flow has reached. It waits until no note or float is left. */
  readonly reached: ForcedBreak | 'end' | undefined;
}

interface Float {
  readonly insert: Insert;
  readonly fragment: Fragment;
  readonly top: boolean;
}

const NO_CARRY: Carry = { notes: [], floats: [], called: [], reached: undefined };

const NOTE_DISPLACED = warningMark((page) => ({
  code: 'note-displaced',
  message: `On page ${page}, there is no room for a note to start under its call, so it starts on a later page.`,
  hint: 'Let the note, or what calls it, split; or use a taller page.',
}));

/** Makes up one page from its text, its floats and its notes. `alone` is the text with the page to itself, if known. */
export function makeUp(
  flow: LayoutBox,
  space: Space,
  resume: BodyResume | undefined,
  env: Env,
  alone?: Fit,
): Fit<BodyResume> {
  return new Makeup(flow, space, resume?.flow, resume?.carry ?? NO_CARRY, env, alone).layout();
}

class Makeup {
  readonly #area: NoteArea;
  #refusal: Refusal | undefined;

  constructor(
    private readonly flow: LayoutBox,
    private readonly space: Space,
    private readonly resume: unknown,
    private readonly carry: Carry,
    private readonly env: Env,
    private readonly alone: Fit | undefined,
  ) {
    this.#area = new NoteArea(space, env);
  }

  layout(): Fit<BodyResume> {
    const floats: Float[] = [];
    const waiting = [...this.carry.floats];
    while (waiting.length > 0) {
      const { insert, resume } = waiting[0];
      const first = floats.length === 0 && this.space.atTop;
      const fit = this.#layoutFloat(waiting[0], floats, first);
      if (fit.kind === 'none' && first) return fit;
      if (fit.kind === 'none' || (fit.kind === 'split' && !first)) break;
      floats.push({ insert, fragment: fit.fragment, top: insert.area !== 'bottom' || resume !== undefined });
      waiting.shift();
      if (fit.kind === 'done') continue;
      waiting.unshift({ insert, resume: fit.resume });
      break;
    }

    let best = this.#fill(floats) ?? this.#lastResort(floats);
    if (!best) return { kind: 'none', why: this.#refusal as Refusal };
    const unplaced = ({ fit }: Trial): Insert[] =>
      (fit ? floatsIn(fit.fragment) : []).filter(
        (insert) => !floats.some((float) => float.insert === insert),
      );
    // Floats keep their order, so none passes one that waits. Each round places one of the page's.
    for (let [next] = unplaced(best); next && waiting.length === 0; [next] = unplaced(best)) {
      const joined = this.#join(next, floats, best);
      if (!joined) break;
      floats.push(joined.float);
      best = joined.trial;
    }
    return this.#finish(best, floats, [...waiting, ...unplaced(best).map((insert) => ({ insert }))]);
  }

  /** Puts a float on the page that calls for it, if that leaves the call there. */
  #join(insert: Insert, floats: readonly Float[], before: Trial): { float: Float; trial: Trial } | undefined {
    const { cues } = signalsIn(before.fit?.fragment as Fragment);
    const earlier = cues.slice(
      0,
      cues.findIndex((cue) => cue.insert === insert),
    );
    // It may not stand above its chapter's title, nor above a float that came before it.
    const topIsFree = !earlier.some(({ level }) => level === 1) && floats.every(({ top }) => top);
    if (insert.area === 'top' && !topIsFree) return undefined;
    const fit = this.#layoutFloat({ insert }, floats, false);
    if (fit.kind !== 'done') return undefined;
    const float = { insert, fragment: fit.fragment, top: insert.area !== 'bottom' && topIsFree };
    const trial = this.#fill([...floats, float]);
    return trial?.fit && floatsIn(trial.fit.fragment).includes(insert) ? { float, trial } : undefined;
  }

  #layoutFloat({ insert, resume }: Due, floats: readonly Float[], atTop: boolean): Fit {
    const { width, fullHeight } = this.space;
    return insert.box.layout(
      { ...soleSpace(width, this.#room(floats)), fullHeight, atTop },
      resume,
      this.env,
    );
  }

  #room(floats: readonly Float[]): number {
    return Math.max(0, this.space.height - heightOf(floats));
  }

  /** The text and its notes, between these floats. */
  #fill(floats: readonly Float[]): Trial | undefined {
    const room = this.#room(floats);
    const empty = this.space.atTop && floats.length === 0 && this.carry.notes.length === 0;
    const full = this.#attempt(floats, room, empty);
    const share = (atTop: boolean): Trial | undefined =>
      full && shareRoom(room, full, (height) => this.#attempt(floats, height, atTop), this.#area);
    // Keeps give way to notes only if nothing else will do.
    return share(false) ?? (empty ? share(true) : undefined);
  }

  #attempt(floats: readonly Float[], height: number, atTop: boolean): Trial | undefined {
    if (this.carry.reached) return undefined;
    const { space } = this;
    const frame = space.frame?.from(0, heightOf(floats.filter(({ top }) => top)));
    const known = height === space.height && atTop === space.atTop ? this.alone : undefined;
    const fit = known ?? this.flow.layout({ ...space, height, atTop, frame }, this.resume, this.env);
    if (fit.kind !== 'none') return this.#trial(floats, fit, false);
    this.#refusal = fit.why;
    return undefined;
  }

  #trial(floats: readonly Float[], fit: Trial['fit'], force: boolean): Trial {
    const calls = inReadingOrder(floats, fit?.fragment).flatMap(notesIn);
    const fresh = [...new Set(calls)].filter((insert) => !this.carry.called.includes(insert));
    const due = [...this.carry.notes, ...fresh.map((insert) => ({ insert }))];
    const height = fit?.fragment.height ?? 0;
    return { fit, height, due, notes: this.#area.set(due, this.#room(floats) - height, { force }) };
  }

  /** A page of only what was carried over; or, with nothing carried, text whose notes must wait. */
  #lastResort(floats: readonly Float[]): Trial | undefined {
    const { atTop, height } = this.space;
    if (floats.length === 0 && this.carry.notes.length === 0 && !this.carry.reached)
      return atTop ? this.#attempt(floats, height, true) : undefined;
    const trial = this.#trial(floats, undefined, atTop && floats.length === 0);
    this.#refusal = trial.notes.refusal ?? this.#refusal;
    return floats.length > 0 || trial.notes.fragment.items.length > 0 ? trial : undefined;
  }

  #finish(trial: Trial, floats: readonly Float[], waiting: readonly Due[]): Fit<BodyResume> {
    const { fit, due, notes } = trial;
    const fragment = assemble(trial, floats, this.space);
    const reached = fit ? (fit.kind === 'done' ? 'end' : fit.forced) : this.carry.reached;
    const flow = fit?.kind === 'split' ? fit.resume : this.resume;
    const repeating = due.flatMap(({ insert }) => (insert.repeats ? [insert] : []));
    const called = [...new Set([...this.carry.called, ...repeating])];
    if (notes.rest.length > 0 || waiting.length > 0) {
      const carry = { notes: notes.rest, floats: waiting, called, reached };
      return { kind: 'split', fragment, resume: { flow, carry } };
    }
    if (reached === 'end') return { kind: 'done', fragment };
    const resume = called.length > 0 ? { flow, carry: { ...NO_CARRY, called } } : { flow };
    return { kind: 'split', fragment, resume, forced: reached };
  }
}

function floatsIn(fragment: Fragment): Insert[] {
  return signalsIn(fragment).cues.flatMap(({ insert }) =>
    insert && insert.area !== 'notes' ? [insert] : [],
  );
}

function heightOf(floats: readonly Float[]): number {
  return floats.reduce((sum, { insert, fragment }) => sum + fragment.height + insert.gap, 0);
}

function inReadingOrder(floats: readonly Float[], text: Fragment | undefined): Fragment[] {
  const at = (top: boolean): Fragment[] =>
    floats.filter((float) => float.top === top).map(({ fragment }) => fragment);
  return [...at(true), ...(text ? [text] : []), ...at(false)];
}

/** Top floats, the text, then bottom floats and notes at the foot. A page of automatic height closes up. */
function assemble({ fit, height, due, notes }: Trial, floats: readonly Float[], space: Space): Fragment {
  const items: Item[] = [];
  let y = 0;
  for (const { insert, fragment } of floats.filter(({ top }) => top)) {
    items.push(place(fragment, 0, y));
    y += fragment.height + insert.gap;
  }
  if (fit?.fragment.items.length) items.push(place(fit.fragment, 0, y));
  y += height;
  const below = floats.filter(({ top }) => !top);
  const foot = heightOf(below) + notes.fragment.height;
  if (foot > 0 && Number.isFinite(space.fullHeight)) y = space.height - foot;
  for (const { insert, fragment } of below) {
    items.push(place(fragment, 0, y + insert.gap));
    y += fragment.height + insert.gap;
  }
  if (notes.fragment.items.length > 0) items.push(place(notes.fragment, 0, y));
  if (notes.rest.some((note) => note.resume === undefined && due.includes(note))) items.push(NOTE_DISPLACED);
  return {
    width: space.width,
    height: Math.min(space.height, y + notes.fragment.height),
    items,
    baseline: undefined,
  };
}
