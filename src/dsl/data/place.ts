import type { Place } from '../../layout/place.js';
import { QuoinError } from '../../pdf/base/errors.js';

export type { Place };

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
