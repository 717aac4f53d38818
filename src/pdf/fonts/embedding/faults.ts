import { messageOf, QuoinError } from '../../base/errors.js';
import { Pending } from '../../base/pending.js';

const HINT = 'Use an intact .ttf, .otf, .ttc, .otc, .woff, .woff2, .cff, .pfb or .pfa file.';

/** What to throw for a failure in reading the font that `label` names. Readers throw plain errors with a clause. */
export function explain(label: string, cause: unknown): unknown {
  if (cause instanceof Pending || cause instanceof QuoinError) return cause;
  const reason = messageOf(cause).replace(/\.$/, '');
  return new QuoinError('bad-font', `${label} cannot be used: ${reason}.`, HINT, { cause });
}

export async function explaining<T>(label: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (thrown) {
    throw explain(label, thrown);
  }
}

/** `cause`, with the font that it concerns named first. */
export function cannotLoad(label: string, cause: QuoinError): QuoinError {
  return new QuoinError(cause.code, `${label} cannot be loaded. ${cause.message}`, cause.hint, { cause });
}
