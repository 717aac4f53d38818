import { messageOf, QuoinError, type Warning } from '../pdf/base/errors.js';

const COLOURS = { error: 31, warning: 33, hint: 36 } as const;

export const onTerminal = (): boolean => process.stderr.isTTY === true && process.env.TERM !== 'dumb';

/** Messages quote users' files, which must not be able to drive the terminal. */
export function printable(text: string): string {
  return text.replace(
    /[^\P{Cc}\n\t]/gu,
    (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );
}

function label(kind: keyof typeof COLOURS): string {
  return onTerminal() && !process.env.NO_COLOR ? `\x1b[1;${COLOURS[kind]}m${kind}:\x1b[0m` : `${kind}:`;
}

/** Writes over any progress bar. */
function writeLine(line: string): void {
  process.stderr.write(`${onTerminal() ? '\r\x1b[K' : ''}${line}\n`);
}

/** A line for the user, on standard error. */
export function say(text: string): void {
  writeLine(printable(text));
}

function report(kind: 'error' | 'warning', { code, message, hint }: Warning): void {
  writeLine(`${label(kind)} ${printable(message)} [${code}]`);
  if (hint) writeLine(`${label('hint')} ${printable(hint)}`);
}

export function reportWarning(warning: Warning): void {
  report('warning', warning);
}

/** Anything that was thrown, in the shape of a `QuoinError`. */
export function describeError(error: unknown): Warning {
  if (error instanceof QuoinError) return error;
  if (error instanceof Error && 'syscall' in error)
    return { code: 'system', message: error.message, hint: 'Check the path and its permissions.' };
  return { code: 'internal', message: messageOf(error), hint: 'Set QUOIN_DEBUG=1 to see the stack trace.' };
}

export function reportError(error: unknown): void {
  report('error', describeError(error));
  if (process.env.QUOIN_DEBUG) console.error(error);
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}
