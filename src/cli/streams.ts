import { createReadStream } from 'node:fs';
import { mkdir, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { buffer } from 'node:stream/consumers';
import type { DataOptions } from '../dsl/data/options.js';
import { readSource } from '../pdf/base/source.js';
import { UsageError } from './command.js';

/** The file name that stands for standard input or output. */
export const STANDARD = '-';

/** Small, so that the share read stays close to the share used. */
const PIECE_SIZE = 16 * 1024;

export function nameOf(path: string): string {
  return path === STANDARD ? 'stdin' : path;
}

/** Refuses two uses of one standard stream, before anything is read. */
export function checkStandardStreams(
  inputs: readonly (string | undefined)[],
  outputs: readonly string[],
  json: boolean | undefined,
): void {
  if (inputs.filter((input) => input === STANDARD).length > 1)
    throw new UsageError('Standard input can be read only once.', 'Name a file for one of the two.');
  if (json && outputs.includes(STANDARD))
    throw new UsageError('The PDF and --json cannot share standard output.', 'Name a file with -o.');
}

function standardInput(): NodeJS.ReadStream {
  if (!process.stdin.isTTY) return process.stdin;
  throw new UsageError('- means standard input, and nothing is piped in.', 'Name a file, or pipe one in.');
}

/** All of a file or of standard input. */
export function readInput(path: string): Promise<Uint8Array> {
  return path === STANDARD ? buffer(standardInput()) : readSource(path);
}

/** A file or standard input, piece by piece. `onShare` hears how much of a file has been read, from 0 to 1. */
export async function* streamInput(
  path: string,
  onShare?: (share: number) => void,
): AsyncGenerator<Uint8Array> {
  if (path === STANDARD) return yield* standardInput();
  let read = 0;
  try {
    const { size } = await stat(path);
    for await (const piece of createReadStream(path, { highWaterMark: PIECE_SIZE })) {
      read += piece.length;
      if (size > 0) onShare?.(read / size);
      yield piece;
    }
  } catch (error) {
    // The library has the words for a file that cannot be opened.
    if (read === 0) await readSource(path);
    throw error;
  }
}

/** The value of a data file, or of standard input. */
export async function readDataInput(path: string, options: DataOptions): Promise<unknown> {
  const { readData } = await import('../dsl/data/read.js');
  return readData(streamInput(path), { ...options, name: nameOf(path) });
}

/** Where to write a PDF: standard output, or a path whose folder is made if need be. */
export async function outputTarget(path: string): Promise<string | NodeJS.WriteStream> {
  if (path !== STANDARD) {
    await mkdir(dirname(path), { recursive: true });
    return path;
  }
  if (!process.stdout.isTTY) return process.stdout;
  throw new UsageError('A PDF is not written to a terminal.', 'Name a file with -o, or redirect the output.');
}
