import { type Child, EMPTY_FRAGMENT, type Fragment, place } from '../fragment.js';
import { type Env, type Fit, fits, type Refusal, type Space, soleSpace } from '../protocol.js';
import { type Insert, signalsIn } from './cues.js';

/** A note or a float that is due, and where it stopped if it has begun. */
export interface Due {
  readonly insert: Insert;
  readonly resume?: unknown;
}

/** The foot of one page. */
export interface Notes {
  readonly fragment: Fragment;
  /** What is left for the next page. */
  readonly rest: readonly Due[];
  /** `split` if every note has a piece here, but not all end here; `missing` if one has none. */
  readonly verdict: 'whole' | 'split' | 'missing';
  readonly refusal?: Refusal;
}

const NO_NOTES: Notes = { fragment: EMPTY_FRAGMENT, rest: [], verdict: 'whole' };

/** The search for a note's shortest first piece starts here, and doubles. */
const SHORTEST_PIECE = 12;

/** The notes that are called for in a fragment. */
export function notesIn(fragment: Fragment): Insert[] {
  return signalsIn(fragment).cues.flatMap(({ insert }) => (insert?.area === 'notes' ? [insert] : []));
}

/** Sets notes at the foot of one page, in whatever room is tried. */
export class NoteArea {
  readonly #wholes = new Map<Insert, Fragment | undefined>();
  #separator: Fragment | undefined;

  constructor(
    private readonly page: Space,
    private readonly env: Env,
  ) {}

  /** The height of the notes if none is split; `Infinity` if one is taller than the page. */
  need(due: readonly Due[]): number {
    return due.reduce(
      (sum, note, index) =>
        sum +
        (index ? due[index - 1].insert.gap : this.#above(note).height) +
        (this.#whole(note)?.height ?? Infinity),
      0,
    );
  }

  /**
   * A note that splits is the last, unless they `share` the room: then each leaves enough for the others to start.
   * With `force`, the first note gives up its keeps before it refuses.
   */
  set(due: readonly Due[], room: number, { share = false, force = false } = {}): Notes {
    if (due.length === 0) return NO_NOTES;
    const queue = [...due];
    const above = this.#above(queue[0]);
    const items: Child[] = [place(above, 0, 0)];
    const rest: Due[] = [];
    let reserved = share ? queue.reduce((sum, note) => sum + this.#least(note), 0) : 0;
    let [y, height, placed] = [above.height, 0, 0];
    let refusal: Refusal | undefined;
    // A note may call for further notes, but each of those is called for once.
    for (; placed < queue.length && (share || rest.length === 0); placed++) {
      const note = queue[placed];
      if (share && placed < due.length) reserved -= this.#least(note);
      const fit = this.#layout(note, room - y - reserved, force && placed === 0);
      if (fit.kind === 'none') {
        refusal = fit.why;
        break;
      }
      items.push(place(fit.fragment, 0, y));
      height = y + fit.fragment.height;
      y = height + note.insert.gap;
      if (fit.kind === 'split') rest.push({ insert: note.insert, resume: fit.resume });
      for (const insert of new Set(notesIn(fit.fragment))) queue.push({ insert });
    }
    return {
      fragment: placed ? { width: this.page.width, height, items, baseline: undefined } : EMPTY_FRAGMENT,
      rest: [...rest, ...queue.slice(placed)],
      verdict: placed < queue.length ? 'missing' : rest.length > 0 ? 'split' : 'whole',
      refusal,
    };
  }

  #layout(note: Due, height: number, atTop: boolean): Fit {
    const fragment = this.#whole(note);
    if (fragment && fits(fragment.height, height)) return { kind: 'done', fragment };
    return note.insert.box.layout(this.#space(note, height, atTop), note.resume, this.env);
  }

  #whole(note: Due): Fragment | undefined {
    const { insert, resume } = note;
    if (!this.#wholes.has(insert)) {
      const fit = insert.box.layout(this.#space(note, this.page.height, false), resume, this.env);
      this.#wholes.set(insert, fit.kind === 'done' ? fit.fragment : undefined);
    }
    return this.#wholes.get(insert);
  }

  /** About the least room in which a note can start. */
  #least(note: Due): number {
    for (let height = SHORTEST_PIECE; height < this.page.height; height *= 2) {
      const fit = this.#layout(note, height, false);
      if (fit.kind !== 'none') return fit.fragment.height + note.insert.gap;
    }
    return this.page.height;
  }

  #space(note: Due, height: number, atTop: boolean): Space {
    const fullHeight = this.page.height - this.#above(note).height;
    return { ...soleSpace(this.page.width, Math.max(0, height)), fullHeight, atTop };
  }

  #above({ insert }: Due): Fragment {
    if (!this.#separator) {
      const fit = insert.separator?.layout(soleSpace(this.page.width), undefined, this.env);
      this.#separator = fit?.kind === 'done' ? fit.fragment : EMPTY_FRAGMENT;
    }
    return this.#separator;
  }
}
