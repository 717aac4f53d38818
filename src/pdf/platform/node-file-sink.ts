import type { FileHandle } from 'node:fs/promises';
import { QuoinError } from '../base/errors.js';
import type { Sink } from '../writer/sink.js';
import { codeOf } from './errors.js';
import { releaseFile } from './node-file-input.js';
import { fs, isMissing, paths, reasonOf, toPath } from './node-files.js';

/** Names for a descriptor that is already open. What it leads to is not ours to replace or empty. */
const DESCRIPTOR = /^\/(dev\/(stdout|stderr|fd\/\d+)|proc\/self\/fd\/\d+)$/;

export function fileSink(path: string | URL): Promise<Sink> {
  return writing(path, async () => {
    const file = toPath(path);
    if (DESCRIPTOR.test(file)) return new FileSink(path, await fs().open(file, 'a'));
    const existing = await fs().stat(file).catch(ignoreMissing);
    if (existing && !existing.isFile()) return new FileSink(path, await fs().open(file, 'w'));
    // A rename would replace a write-protected file without complaint.
    if (existing) await fs().access(file, fs().constants.W_OK);

    const target = await followLinks(file);
    const unique = `${process.pid}-${Math.random().toString(36).slice(2)}`;
    const temporary = paths().join(paths().dirname(target), `.quoin-${unique}.tmp`);
    const mode = existing && existing.mode & 0o777;
    const handle = await fs().open(temporary, 'wx', mode);
    // The umask may have narrowed the mode. A file system that has no modes refuses, which does no harm.
    if (mode !== undefined) await handle.chmod(mode).catch(() => {});
    return new FileSink(path, handle, { temporary, target });
  });
}

class FileSink implements Sink {
  constructor(
    private readonly path: string | URL,
    private readonly handle: FileHandle,
    private readonly swap?: { readonly temporary: string; readonly target: string },
  ) {}

  write(bytes: Uint8Array): Promise<void> {
    return writing(this.path, async () => {
      for (let at = 0; at < bytes.length; ) at += (await this.handle.write(bytes, at)).bytesWritten;
    });
  }

  async close(): Promise<void> {
    try {
      await this.handle.close();
      if (!this.swap) return;
      releaseFile(this.swap.target);
      await fs().rename(this.swap.temporary, this.swap.target);
    } catch (cause) {
      await this.abort();
      throw unwritable(this.path, cause);
    }
  }

  async abort(): Promise<void> {
    // The failure that led here is the one to report.
    await this.handle.close().catch(() => {});
    if (this.swap)
      await fs()
        .unlink(this.swap.temporary)
        .catch(() => {});
  }
}

/** Where a chain of links ends, whether or not a file is there yet. `stat` has ruled out a loop. */
async function followLinks(file: string): Promise<string> {
  let link: string;
  try {
    link = await fs().readlink(file);
  } catch (error) {
    if (isMissing(error) || codeOf(error) === 'EINVAL') return file;
    throw error;
  }
  return followLinks(paths().resolve(await fs().realpath(paths().dirname(file)), link));
}

function ignoreMissing(error: unknown): undefined {
  if (!isMissing(error)) throw error;
  return undefined;
}

async function writing<T>(path: string | URL, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (cause) {
    throw unwritable(path, cause);
  }
}

export function unwritable(path: string | URL, cause: unknown): QuoinError {
  const [reason, hint] = isMissing(cause)
    ? [`the folder "${paths().dirname(toPath(path))}" does not exist`, 'Create the folder first.']
    : [reasonOf(cause), 'Name a file that this process may write, in a folder that it may write to.'];
  return new QuoinError('file-unwritable', `The file "${path}" cannot be written: ${reason}.`, hint, {
    cause,
  });
}
