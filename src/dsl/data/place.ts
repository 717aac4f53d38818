import type { Place } from '../../layout/place.js';
import { QuoinError } from '../../pdf/base/errors.js';

export type { Place };

/** How many line feeds there are in a stretch of text. */
export function countLines(text: string, start = 0, end = text.length): number {
  let count = 0;
  for (let at = text.indexOf('\n', start); at >= 0 && at < end; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

export const startOf = (file: string, line = 1): Required<Place> => ({ file, line, column: 1 });

/** The place that follows `text`, if that begins at `start`. */
export function placeAfter(start: Required<Place>, text: string): Required<Place> {
  const lastFeed = text.lastIndexOf('\n');
  const column = lastFeed < 0 ? start.column + text.length : text.length - lastFeed;
  return { file: start.file, line: start.line + countLines(text), column };
}

export function describePlace({ file, line, column }: Place): string {
  return column === undefined ? `${file}:${line}` : `${file}:${line}:${column}`;
}

/** An error whose message starts with `file:line:column`, the form that editors and terminals link. */
export class PlacedError extends QuoinError {
  constructor(
    readonly place: Place,
    code: string,
    message: string,
    hint: string,
    options?: ErrorOptions,
  ) {
    super(code, `${describePlace(place)}: ${message}`, hint, options);
  }
}

/** The error with a place. One that has a place already keeps it, as that is the nearer to the cause. */
export function placed(error: unknown, place: Place): unknown {
  if (!(error instanceof QuoinError) || error instanceof PlacedError) return error;
  return new PlacedError(place, error.code, error.message, error.hint, { cause: error });
}

export function at<T>(place: Place, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw placed(error, place);
  }
}
