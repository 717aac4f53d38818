import { QuoinError } from '../base/errors.js';

export function corruptFlate(reason: string): QuoinError {
  return new QuoinError(
    'corrupt-stream',
    `Compressed data is damaged: ${reason}.`,
    'Get an intact copy of the file.',
  );
}

export function tooLarge(limit: number): QuoinError {
  return new QuoinError(
    'too-large',
    `Compressed data expands to more than ${limit} bytes.`,
    'The file is damaged, or larger than can be handled.',
  );
}

/** The code of an error from the system, such as `ENOENT`. */
export function codeOf(error: unknown): string {
  return (error as { code?: string } | undefined)?.code ?? '';
}
