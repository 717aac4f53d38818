import { roundSteadily } from '../base/byte-buffer.js';
import { QuoinError, quote } from '../base/errors.js';
import { suggest } from '../base/suggest.js';
import {
  type PdfDict,
  type PdfEntries,
  type PdfObject,
  type PdfRef,
  pdfDict,
  pdfName,
} from '../objects/objects.js';
import type { ObjectStore } from '../objects/store.js';
import { PdfString } from '../objects/string.js';
import { nameTree } from './trees.js';

/** A page, and in a tagged document the structure element at the place in question. */
export interface Target {
  readonly ref: PdfRef;
  readonly element?: PdfRef;
}

/** A point on a page, with y growing upwards. */
export interface Place {
  readonly page: PdfRef;
  /** Only PDF 2.0 can lead to it (12.3.2.3). */
  readonly element?: PdfRef;
  readonly x: number;
  readonly y: number;
}

/** The named places of a document, and the links that lead to them (ISO 32000-2, 12.3.2). */
export class Destinations {
  readonly #anchors = new Map<string, Place>();
  /** Ids that are linked to but not yet defined, with the page of the first link. */
  readonly #wanted = new Map<string, PdfRef>();
  readonly #fallbacks = new Map<string, { place: Place; makeshift?: () => void }>();

  /** `numberOf` counts pages from 1, for messages. */
  constructor(private readonly numberOf: (page: PdfRef) => number) {}

  define(id: string, place: Place): void {
    const earlier = this.#anchors.get(id);
    if (earlier) {
      throw new QuoinError(
        'duplicate-id',
        `The id ${quote(id)} is used on page ${this.numberOf(earlier.page)} and again on page ${this.numberOf(place.page)}.`,
        'Give each anchor an id of its own.',
      );
    }
    this.#anchors.set(id, place);
    this.#wanted.delete(id);
  }

  /** Where links to `id` lead if nothing defines it. One with a `makeshift` to call is the last resort. */
  fallback(id: string, place: Place, makeshift?: () => void): void {
    const known = this.#fallbacks.get(id);
    if (!known || (known.makeshift && !makeshift)) this.#fallbacks.set(id, { place, makeshift });
  }

  find(id: string): Place | undefined {
    return this.#anchors.get(id) ?? this.#fallbacks.get(id)?.place;
  }

  /** The entries that make an annotation on `page` lead to a URL, or to `#` and an id. */
  linkTo(target: string, page: PdfRef): PdfEntries {
    if (!target.startsWith('#'))
      return { A: pdfDict({ S: pdfName('URI'), URI: PdfString.fromText(toAsciiUrl(target)) }) };
    const id = target.slice(1);
    if (!this.#anchors.has(id) && !this.#wanted.has(id)) this.#wanted.set(id, page);
    return { Dest: keyOf(id) };
  }

  /** Writes the name tree and gives its root, if there are anchors. Every link must have found one. */
  finish(store: ObjectStore): PdfDict | undefined {
    for (const [id, { place, makeshift }] of this.#fallbacks) {
      if (this.#anchors.has(id) || (makeshift && !this.#wanted.has(id))) continue;
      this.define(id, place);
      makeshift?.();
    }
    for (const [id, page] of this.#wanted) {
      const others = this.#wanted.size > 1 ? ` In all, ${this.#wanted.size} linked ids are missing.` : '';
      throw new QuoinError(
        'unknown-id',
        `A link on page ${this.numberOf(page)} leads to ${quote(`#${id}`)}, but nothing has that id.${others}`,
        this.#anchors.size > 0 ? suggest(id, this.#anchors.keys()) : `Give its target the id ${quote(id)}.`,
      );
    }
    if (this.#anchors.size === 0) return undefined;
    return nameTree(
      store,
      Array.from(
        this.#anchors,
        ([id, place]) =>
          [keyOf(id), place.element ? pdfDict(bothDestinations(place)) : destination(place)] as const,
      ),
    );
  }
}

/** Shows `place` at the window's top left corner, and keeps the reader's zoom. */
export function destination({ page, x, y }: Place): PdfObject[] {
  return [page, pdfName('XYZ'), roundPoints(x), roundPoints(y), null];
}

/** The entries of a go-to action or a named destination that lead to a place by its page and by its element. */
export function bothDestinations(place: Place): PdfEntries {
  return { D: destination(place), SD: place.element && destination({ ...place, page: place.element }) };
}

/** To a thousandth of a point, as content is drawn. */
export function roundPoints(value: number): number {
  return roundSteadily(value * 1000) / 1000;
}

/** An id as text. What a text string cannot hold is spelt out, so that different ids keep different keys. */
function keyOf(id: string): PdfString {
  return PdfString.fromText(id.replace(/[\p{Surrogate}\p{Cc}]/gu, (char) => `\0${char.charCodeAt(0)};`));
}

/** A URI is ASCII (12.6.4.8). Escapes that it already has are kept. */
function toAsciiUrl(url: string): string {
  return url
    .trim()
    .replace(/\p{Surrogate}/gu, '\ufffd')
    .replace(/[^!-~]+/g, encodeURIComponent);
}
