import { QuoinError, type Warning } from '../base/errors.js';

const HINT = 'Get an intact copy of the file.';

/** A flaw in a file that the reader can work round. */
export interface Fault extends Warning {
  /** Where it is, in bytes from the start of the file or of the object stream that the message names. */
  readonly offset: number;
}

/** Decides on a fault: return `false`, or throw, to make it fatal. */
export type FaultHandler = (fault: Fault) => unknown;

/** An error at a known place in the input. */
export class ParseError extends QuoinError implements Fault {
  constructor(
    code: string,
    message: string,
    readonly offset: number,
    /** Whether the reader must not try to work round it. @internal */
    readonly isFatal = false,
  ) {
    super(code, message, HINT);
  }
}

/** Asks `handler` about a fault, and returns only if it is accepted. */
export function reportFault(
  handler: FaultHandler | undefined,
  code: string,
  message: string,
  offset: number,
): void {
  if (handler?.({ code, message, hint: HINT, offset }) === false)
    throw new ParseError(code, message, offset, true);
}

/** Whether `error` stands for damage, which may be repaired, and not for a limit, a refusal or a failed read. */
export function isDamage(error: unknown): error is QuoinError {
  if (error instanceof ParseError) return !error.isFatal;
  return (
    error instanceof QuoinError && ['corrupt-stream', 'bad-filter', 'unknown-filter'].includes(error.code)
  );
}
