import type { Target } from '../../pdf/writer/destinations.js';
import type { DocumentWriter } from '../../pdf/writer/document-writer.js';
import type { Mark } from '../fragment.js';
import { type Claim, type Cue, cueMark, type Question, signalsIn, type Tally } from './cues.js';
import type { LaidOutPage, Sheet } from './page.js';

/** Where a cue is. */
export interface Landing {
  readonly cue: Cue;
  readonly page: Pick<LaidOutPage, 'number' | 'label' | 'section'>;
  readonly number: string | undefined;
  /** The last heading before it. */
  readonly heading: Landing | undefined;
}

interface CueRecord {
  readonly serial: number;
  /** Its number if all lands in the order that it is built in, as it nearly always does. */
  readonly guess: string | undefined;
  point?: Target & { readonly x: number; readonly y: number };
}

/** What a run of pages holds, while it may yet be laid out again. */
class Draft {
  readonly landings: Landing[] = [];
  readonly claims: { readonly claim: Claim; readonly page: number }[] = [];
  readonly landed = new Set<Question['awaits']>();
  /** What its claims still wait for. */
  readonly awaited = new Set<Question['awaits']>();

  constructor(
    readonly tally: Tally,
    public heading: Landing | undefined,
    private readonly isFinal: (what: Question['awaits']) => boolean,
  ) {}

  read({ page: { number, label, section }, layers }: Sheet): void {
    const page = { number, label, section };
    for (const { fragment } of layers) {
      const { cues, claims } = signalsIn(fragment);
      for (const cue of cues) if (!cue.insert && !this.#knows(cue)) this.#land(cue, page);
      for (const claim of claims) {
        this.claims.push({ claim, page: number });
        if (!this.#knows(claim.question.awaits)) this.awaited.add(claim.question.awaits);
      }
    }
  }

  #knows(what: Question['awaits']): boolean {
    return this.landed.has(what) || this.isFinal(what);
  }

  #land(cue: Cue, page: Landing['page']): void {
    const landing = { cue, page, number: cue.count?.(this.tally, page.number), heading: this.heading };
    this.landings.push(landing);
    if (cue.level) this.heading = landing;
    for (const key of cue.id === undefined ? [cue] : [cue, cue.id]) {
      this.landed.add(key);
      this.awaited.delete(key);
    }
  }
}

/** What has landed where. It changes only between passes, so all of one pass gets the same answers. */
export class Ledger {
  /** In reading order: those of the final pages, then those of the last draft. */
  readonly landings: Landing[] = [];
  /** Grows whenever `landings` changes. */
  edition = 0;
  /** Grows whenever pages are laid out again. */
  revision = 0;
  readonly #entries = new Map<Cue, CueRecord>();
  readonly #latest = new Map<Question['awaits'], Landing>();
  readonly #aliases = new Map<Cue | string, Landing>();
  readonly #final = new Set<Question['awaits']>();
  readonly #linked = new Map<string, CueRecord>();
  readonly #guesses: Tally = new Map();
  #serials = 0;
  #accepted: Pick<Draft, 'tally' | 'heading'> & { readonly count: number } = {
    tally: new Map(),
    heading: undefined,
    count: 0,
  };

  /** The mark that places a new cue. */
  mark(cue: Cue): Mark {
    const serial = ++this.#serials;
    // Its page is not known, so it is guessed to be alone on one.
    const entry: CueRecord = { serial, guess: cue.count?.(this.#guesses, serial) };
    this.#entries.set(cue, entry);
    return cueMark(cue, ({ x, y, height }, page) => {
      entry.point ??= { ...page.target, x, y: y + height };
    });
  }

  find(what: Cue | string): Landing | undefined {
    return this.#latest.get(what) ?? this.#aliases.get(what);
  }

  numberOf(cue: Cue): string | undefined {
    return this.find(cue)?.number ?? this.#entries.get(cue)?.guess;
  }

  serialOf(cue: Cue): number | undefined {
    return this.#entries.get(cue)?.serial;
  }

  /** A link's target for a cue. Only cues that are asked for cost the file a destination. */
  linkTo(cue: Cue): string {
    if (cue.id !== undefined) return `#${cue.id}`;
    const entry = this.#entries.get(cue) as CueRecord;
    const name = `quoin.${cue.kind}.${entry.serial}`;
    this.#linked.set(name, entry);
    return `#${name}`;
  }

  /** An empty draft that follows the final pages. */
  draft(): Draft {
    const { tally, heading } = this.#accepted;
    return new Draft(new Map(tally), heading, (what) => this.#final.has(what));
  }

  /** Makes a draft the source of answers, in place of the one before. */
  publish({ landings }: Draft): void {
    if (landings.length === 0 && this.landings.length === this.#accepted.count) return;
    this.edition++;
    this.landings.length = this.#accepted.count;
    for (const landing of landings) {
      this.landings.push(landing);
      this.#latest.set(landing.cue, landing);
      if (landing.cue.id !== undefined) this.#latest.set(landing.cue.id, landing);
      if (landing.cue.alias !== undefined) this.#aliases.set(landing.cue.alias, landing);
    }
  }

  /** Makes the published draft final. */
  accept({ tally, heading, landed }: Draft): void {
    this.#accepted = { tally, heading, count: this.landings.length };
    for (const what of landed) this.#final.add(what);
  }

  /** Once all is painted, names the places that links lead to. */
  addAnchors(document: DocumentWriter): void {
    for (const [name, { point }] of this.#linked)
      if (point) document.addAnchor(name, point, point.x, point.y);
  }
}
