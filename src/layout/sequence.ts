import { messageOf, QuoinError } from '../pdf/base/errors.js';
import { Pending } from '../pdf/base/pending.js';
import type { Mark } from './fragment.js';
import { mark } from './marks.js';

/** Children or rows, addressed by absolute index. An array is one. */
export interface Sequence<T> {
  /** `undefined` past the end. May signal `Pending`. */
  at(index: number): T | undefined;
  /** A mark that frees all before `index` when its page is committed. */
  consumed?(index: number): Mark | undefined;
  /** The first index that is still held. */
  readonly start?: number;
}

export type Values = Iterable<unknown> | AsyncIterable<unknown>;

/** Turns a source's values into items, in order and once each. It must not signal `Pending`. */
export interface Reader<T> {
  /** Appends the items that `value` stands for, or returns further values to read in its place. */
  read(value: unknown, items: T[]): Values | undefined;
  end?(items: T[]): void;
}

interface StreamOptions {
  /** What the values are, for errors: "the rows of a table". */
  readonly name: string;
  /** Keeps every item, for content that is laid out on more than one page. */
  readonly retain: boolean;
  /** The document's unfinished streams, which it closes at the end. */
  readonly open: Set<Stream<unknown>>;
}

type Source =
  { async: false; iterator: Iterator<unknown> } | { async: true; iterator: AsyncIterator<unknown> };

/** Far past real documents, and far short of the call stack's end. */
export const MAX_NESTING = 128;

/** Each wait repeats a page, so an asynchronous source is read at least this far ahead. */
const LEAST_BATCH = 128;

const started = new WeakSet<object>();

export function isValues(value: unknown): value is Values {
  return (
    typeof value === 'object' && value !== null && (Symbol.iterator in value || Symbol.asyncIterator in value)
  );
}

/** The items from the first that is held, up to a count: what widths are measured from. */
export function* sample<T>(sequence: Sequence<T>, count: number): Generator<T> {
  const start = sequence.start ?? 0;
  for (let index = start; index < start + count; index++) {
    const item = sequence.at(index);
    if (item === undefined) return;
    yield item;
  }
}

/** A window over sync or async iterables: read as layout asks, trimmed as pages are committed. */
export class Stream<T> implements Sequence<T> {
  start = 0;
  readonly #items: T[] = [];
  /** The innermost source is last. */
  readonly #sources: Source[] = [];
  #waiting = false;

  constructor(
    values: Values,
    private readonly reader: Reader<T>,
    private readonly options: StreamOptions,
  ) {
    this.#enter(values);
  }

  at(index: number): T | undefined {
    while (index - this.start >= this.#items.length && this.#sources.length > 0) {
      const source = this.#sources[this.#sources.length - 1];
      if (source.async) throw new Pending(this.#readAhead());
      this.#accept(this.#next(source.iterator));
    }
    return this.#items[index - this.start];
  }

  consumed(index: number): Mark | undefined {
    if (this.options.retain) return undefined;
    return mark(() => {
      this.#items.splice(0, index - this.start);
      this.start = Math.max(this.start, index);
    });
  }

  /** Lets every unfinished source clean up. */
  async close(): Promise<void> {
    const closing = Promise.allSettled(
      this.#sources
        .splice(0)
        .reverse()
        .map(async ({ iterator }) => iterator.return?.()),
    );
    // A generator queues `return` behind a `next` that may never settle.
    if (!this.#waiting) await closing;
  }

  /** Doubles the window, so that a page of any length is repeated only a few times. */
  async #readAhead(): Promise<void> {
    const wanted = this.#items.length + Math.max(LEAST_BATCH, this.#items.length);
    for (
      let source = this.#sources.at(-1);
      source && this.#items.length < wanted;
      source = this.#sources.at(-1)
    ) {
      this.#waiting = true;
      let result: IteratorResult<unknown>;
      try {
        result = await source.iterator.next();
      } catch (cause) {
        throw this.#failure(cause);
      } finally {
        this.#waiting = false;
      }
      if (this.#sources.length > 0) this.#accept(result);
    }
  }

  #next(iterator: Iterator<unknown>): IteratorResult<unknown> {
    try {
      return iterator.next();
    } catch (cause) {
      throw this.#failure(cause);
    }
  }

  #accept(result: IteratorResult<unknown>): void {
    if (!result.done) {
      const nested = this.reader.read(result.value, this.#items);
      if (nested) this.#enter(nested);
      return;
    }
    this.#sources.pop();
    if (this.#sources.length > 0) return;
    this.options.open.delete(this);
    this.reader.end?.(this.#items);
  }

  #enter(values: Values): void {
    if (this.#sources.length >= MAX_NESTING) throw tooDeep(this.options.name);
    const source: Source =
      Symbol.asyncIterator in values
        ? { async: true, iterator: values[Symbol.asyncIterator]() }
        : { async: false, iterator: values[Symbol.iterator]() };
    if (!Array.isArray(values)) {
      // These give their values once, and would silently be empty the second time.
      const oneShot = 'next' in values || 'pipe' in values || 'getReader' in values;
      if (oneShot && started.has(values)) {
        throw new QuoinError(
          'stream-consumed',
          `The iterator that gives ${this.options.name} has been read already.`,
          'An iterator can be used once. Pass an array, or an object whose Symbol.iterator starts afresh.',
        );
      }
      started.add(values);
      this.options.open.add(this);
    }
    this.#sources.push(source);
  }

  #failure(cause: unknown): QuoinError {
    if (cause instanceof QuoinError) return cause;
    const message = `The source of ${this.options.name} failed: ${messageOf(cause)}`;
    return new QuoinError('source-failed', message, 'The error that it threw is the `cause` of this one.', {
      cause,
    });
  }
}

export function tooDeep(name: string): QuoinError {
  return new QuoinError(
    'too-deep',
    `Content is nested more than ${MAX_NESTING} levels deep at ${name}.`,
    'Flatten the tree, and check that nothing contains itself.',
  );
}
