import { span } from '../builders/text.js';
import { isNothing, isText } from '../tree/content.js';
import { type Content, Span } from '../tree/nodes.js';

/** The arrays that stand for one `<item>` or `<row>`, which flattening leaves whole. */
const groups = new WeakSet<readonly unknown[]>();

export function group(parts: unknown[]): unknown[] {
  groups.add(parts);
  return parts;
}

/** One entry for each item, row or cell, through fragments and the results of `map`. */
export function entriesOf(children: unknown): unknown[] {
  if (Array.isArray(children) && !groups.has(children)) return children.flatMap(entriesOf);
  return isNothing(children) ? [] : [children];
}

/**
 * JSX cuts `Dear {name},` into three children, of which a container would make three paragraphs. This joins each
 * run of text and spans. Spans with no text between them are joined only with `bareSpans`.
 */
export function joinRuns(children: readonly unknown[], bareSpans: boolean): unknown[] {
  const joined: unknown[] = [];
  let run: Content[] = [];
  const endRun = (): void => {
    if (run.length < 2 || !(bareSpans || run.some(isText))) joined.push(...run);
    else joined.push(run.every(isText) ? run.join('') : span(run));
    run = [];
  };
  for (const child of children) {
    if (isText(child) || child instanceof Span) run.push(child);
    else if (!isNothing(child)) {
      endRun();
      joined.push(child);
    }
  }
  endRun();
  return joined;
}

/** As `joinRuns`, for a container: the space between two boxes on one line of code is not a paragraph. */
export function blocksOf(children: readonly unknown[], bareSpans: boolean): unknown[] {
  return joinRuns(children, bareSpans).filter((child) => typeof child !== 'string' || !/^ +$/.test(child));
}

/** What an async component gives, as an iterable that layout reads when it gets there. */
export function awaited(result: Promise<unknown>): AsyncIterable<unknown> {
  // A failure is reported by the writing, which may start later.
  result.catch(() => {});
  return {
    async *[Symbol.asyncIterator]() {
      yield await result;
    },
  };
}
