import { QuoinError, quote } from '../pdf/base/errors.js';
import { UsageError } from './command.js';
import { counted } from './messages.js';

/** From a document's count of pages to the indices, from 0, of those that are chosen, in the order given. */
export type PageChoice = (count: number) => number[];

const RANGE = /^(\d+|last)(-(\d+|last)?)?$/;

function between(first: number, last: number): number[] {
  const step = last < first ? -1 : 1;
  return Array.from({ length: Math.abs(last - first) + 1 }, (_, offset) => first + offset * step);
}

function parsePart(part: string, flag: string): PageChoice {
  if (part === 'odd' || part === 'even')
    return (count) => [...Array(count).keys()].filter((index) => index % 2 === (part === 'odd' ? 0 : 1));
  const [, first, dash, last = dash ? 'last' : first] = RANGE.exec(part) ?? [];
  if (!first || Number(first) === 0 || Number(last) === 0)
    throw new UsageError(
      `${quote(part)} in ${flag} is not a range of pages.`,
      'Pages count from 1. Write them as 1-3,7,10- or last-1, odd or even.',
    );
  return (count) => {
    const [from, to] = [first, last].map((page) => (page === 'last' ? count : Number(page)));
    if (Math.max(from, to) <= count) return between(from - 1, to - 1);
    const message = `${flag} names page ${Math.max(from, to)}, and the file has ${counted(count, 'page')}.`;
    throw new QuoinError('bad-page-index', message, 'Write last for the last page.');
  };
}

/** Reads page numbers as people write them, such as `1-3,7,10-`. */
export function parsePages(text: string, flag: string): PageChoice {
  const parts = text.split(',').map((part) => parsePart(part.trim().toLowerCase(), flag));
  return (count) => parts.flatMap((part) => part(count));
}

/** The reverse, for page numbers in rising order: `1-3,7`. */
export function formatPages(numbers: readonly number[]): string {
  const runs: [first: number, last: number][] = [];
  for (const number of numbers) {
    const run = runs.at(-1);
    if (run?.[1] === number - 1) run[1] = number;
    else runs.push([number, number]);
  }
  return runs.map(([first, last]) => (first === last ? first : `${first}-${last}`)).join(',');
}
