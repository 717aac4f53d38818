import type { Warning } from '../../pdf/base/errors.js';
import { QuoinError } from '../../pdf/base/errors.js';
import type { FlagValues } from '../command.js';
import { reportError, reportWarning, say } from '../messages.js';
import { SOURCE_FLAGS } from '../source-flags.js';
import type { BatchFailure, RunOptions } from './options.js';

const { from, root, import: imports, maxLoops, sourceEncoding } = SOURCE_FLAGS;

/** For both `batch` and `worker`. */
export const RUN_FLAGS = {
  queueName: { value: 'NAME', help: 'The queue, if several templates share one Redis (quoin)' },
  workers: { short: 'j', value: 'N', least: 1, help: 'How many threads (one for each core)' },
  maxMemory: { value: 'MB', least: 32, help: 'The heap that a thread may use (1024)' },
  quiet: { short: 'q', help: 'Print only warnings and errors' },
  from,
  root,
  import: imports,
  maxLoops,
  sourceEncoding,
} as const;

/** Prints the first `most` of something, and then says once that there is more. */
function firstOf<T>(most: number, what: string, print: (item: T) => void): (item: T) => void {
  let count = 0;
  return (item) => {
    if (++count <= most) print(item);
    else if (count === most + 1) say(`Further ${what} are not printed.`);
  };
}

function reportFailure({ line, file, error: { code, message, hint } }: BatchFailure): void {
  const error = new QuoinError(code, `Record on line ${line}${file ? ` (${file})` : ''}: ${message}`, hint);
  reportError(error);
}

/** `most` is how many failures, and how many warnings, to print. */
export function runOptions(flags: FlagValues<typeof RUN_FLAGS>, most: number): RunOptions {
  const { queueName, workers, maxMemory, from, maxLoops, sourceEncoding } = flags;
  const warn = firstOf<Warning>(most, 'warnings', reportWarning);
  return {
    queueName,
    workers,
    maxMemory,
    from,
    maxLoops,
    sourceEncoding,
    roots: flags.root,
    imports: flags.import,
    onFailure: firstOf(most, 'failures', reportFailure),
    // Why a batch stands still must not be lost among its records' warnings.
    onWarning: (warning) =>
      (/^(queue-unreachable|no-workers)$/.test(warning.code) ? reportWarning : warn)(warning),
  };
}
