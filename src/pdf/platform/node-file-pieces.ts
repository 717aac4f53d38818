import { isBytes, plainBytes } from '../base/bytes.js';
import type { StreamData } from '../objects/stream.js';
import { codeOf } from './errors.js';
import { unwritable } from './node-file-sink.js';
import { fs, paths, toPath, unreadable } from './node-files.js';
import type { FileFacts } from './platform.js';

const PIECE_BYTES = 256 * 1024;

export function fileFacts(path: string | URL): FileFacts {
  try {
    const file = toPath(path);
    const stats = process.getBuiltinModule('node:fs').statSync(file);
    if (stats.isDirectory()) throw Object.assign(new Error(), { code: 'EISDIR' });
    return {
      name: paths().basename(file),
      size: stats.isFile() ? stats.size : undefined,
      modified: stats.mtime,
    };
  } catch (cause) {
    throw unreadable(path, cause);
  }
}

export async function* readFilePieces(path: string | URL): AsyncIterable<Uint8Array> {
  try {
    const { createReadStream } = process.getBuiltinModule('node:fs');
    for await (const piece of createReadStream(toPath(path), { highWaterMark: PIECE_BYTES }))
      yield plainBytes(piece);
  } catch (cause) {
    throw unreadable(path, cause);
  }
}

export async function createFile(
  folder: string | URL,
  names: Iterable<string>,
  data: StreamData,
): Promise<string> {
  const { path, handle } = await claim(toPath(folder), names);
  try {
    for await (const piece of isBytes(data) ? [data] : data)
      await handle.writeFile(piece).catch((cause) => Promise.reject(unwritable(path, cause)));
  } catch (error) {
    await handle.close();
    await fs().unlink(path);
    throw error;
  }
  await handle.close();
  return path;
}

async function claim(folder: string, names: Iterable<string>) {
  let path = folder;
  try {
    await fs().mkdir(folder, { recursive: true });
    for (const name of names) {
      path = paths().join(folder, paths().basename(name));
      // "wx" refuses whatever is there, so it never follows a link out of the folder.
      const handle = await fs()
        .open(path, 'wx')
        .catch((error) => (codeOf(error) === 'EEXIST' ? undefined : Promise.reject(error)));
      if (handle) return { path, handle };
    }
    throw new Error('its name is taken');
  } catch (cause) {
    throw unwritable(path, cause);
  }
}
