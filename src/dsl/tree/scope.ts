import { MAX_NESTING, type Stream, tooDeep } from '../../layout/sequence.js';
import type { TextStyle } from '../../layout/text/style.js';
import type { WarningHandler } from '../../pdf/base/errors.js';
import type { StyleSheet } from '../style/sheet.js';

/** What all the boxes of one document share while it is written. */
export class DocumentState {
  /** Those that have yet to end, to be closed however the writing ends. */
  readonly streams = new Set<Stream<unknown>>();
  readonly #tasks: (() => unknown)[] = [];
  readonly #shared = new Map<unknown, unknown>();

  constructor(
    readonly styles: StyleSheet,
    readonly warn: WarningHandler,
  ) {}

  /** This document's one value from `create`: a cache, a counter. */
  shared<T>(create: (document: DocumentState) => T): T {
    if (!this.#shared.has(create)) this.#shared.set(create, create(this));
    return this.#shared.get(create) as T;
  }

  /** Runs `task` once the last page is painted, while objects and glyphs can still be added to the file. */
  beforeFinish(task: () => unknown): void {
    this.#tasks.push(task);
  }

  async finish(): Promise<void> {
    for (const task of this.#tasks) await task();
  }
}

/** What a box knows of its ancestors when it is built. */
export interface Scope {
  readonly document: DocumentState;
  readonly text: TextStyle;
  readonly depth: number;
  /** How many lists it is in. */
  readonly listDepth: number;
  /** Whether its flow is that of `columns`, so that it can span them. */
  readonly inColumns: boolean;
  /** Whether it is in a line of text, where no page can end. */
  readonly inLine: boolean;
  /** Whether it is laid out on more than one page, as a table's head is. */
  readonly repeats: boolean;
  /** Set outside the flow of the pages: in a header or the like, in a note or a float, or in contents or an index. */
  readonly within: 'furniture' | 'insert' | 'listing' | undefined;
}

export function rootScope(document: DocumentState, text: TextStyle): Scope {
  return {
    document,
    text,
    depth: 0,
    listDepth: 0,
    inColumns: false,
    inLine: false,
    repeats: false,
    within: undefined,
  };
}

/** The scope one level down. */
export function descend(scope: Scope, text: TextStyle, name: () => string): Scope {
  if (scope.depth >= MAX_NESTING) throw tooDeep(name());
  const { document, listDepth, inColumns, inLine, repeats, within } = scope;
  return { document, text, depth: scope.depth + 1, listDepth, inColumns, inLine, repeats, within };
}
