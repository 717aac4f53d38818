import { plainBytes } from '../base/bytes.js';
import { messageOf, QuoinError } from '../base/errors.js';
import { codeOf } from './errors.js';

export const fs = () => process.getBuiltinModule('node:fs/promises');
export const paths = () => process.getBuiltinModule('node:path');

const REASONS: Readonly<Record<string, string>> = {
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EISDIR: 'it is a folder',
  ENOSPC: 'the disk is full',
  EROFS: 'the file system is read-only',
  ELOOP: 'its symbolic links form a loop',
  EBUSY: 'another program has it open',
};

export function isMissing(error: unknown): boolean {
  return codeOf(error) === 'ENOENT' || codeOf(error) === 'ENOTDIR';
}

/** Why a system call failed, in plain words. */
export function reasonOf(error: unknown): string {
  return REASONS[codeOf(error)] ?? messageOf(error);
}

/** The absolute path that a path or a file URL stands for. */
export function toPath(path: string | URL): string {
  if (typeof path === 'string' && !/^file:\//i.test(path)) return paths().resolve(path);
  return process.getBuiltinModule('node:url').fileURLToPath(path);
}

export function readFile(path: string | URL): Promise<Uint8Array> {
  return reading(path, async (file) => plainBytes(await fs().readFile(file)));
}

export function fileVersion(path: string | URL): Promise<string> {
  return reading(path, async (file) => {
    // Each document asks this of each file it uses, and the call costs less than a trip to the thread pool.
    const { size, mtimeMs, ctimeMs } = process.getBuiltinModule('node:fs').statSync(file);
    return `${file}:${size}:${mtimeMs}:${ctimeMs}`;
  });
}

export async function realPath(path: string): Promise<string> {
  const file = toPath(path);
  try {
    return await fs().realpath(file);
  } catch {
    const { basename, dirname, join } = paths();
    return dirname(file) === file ? file : join(await realPath(dirname(file)), basename(file));
  }
}

export async function reading<T>(path: string | URL, read: (file: string) => Promise<T>): Promise<T> {
  try {
    return await read(toPath(path));
  } catch (cause) {
    throw unreadable(path, cause);
  }
}

export function unreadable(path: string | URL, cause: unknown): QuoinError {
  if (!isMissing(cause)) {
    const message = `The file "${path}" cannot be read: ${reasonOf(cause)}.`;
    return new QuoinError('file-unreadable', message, 'Name a file that this process may read.', { cause });
  }
  const file = toPath(path);
  const hint =
    typeof path === 'string' && path !== file
      ? `A relative path starts from the working folder, so this one means "${file}".`
      : 'Check the path.';
  return new QuoinError('file-not-found', `The file "${path}" does not exist.`, hint, { cause });
}
