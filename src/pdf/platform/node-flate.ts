import type { ZlibOptions } from 'node:zlib';

import { messageOf } from '../base/errors.js';
import { corruptFlate, tooLarge } from './errors.js';
import { codeOf, plainBytes } from './node-files.js';
import type { InflateOptions } from './platform.js';

const zlib = () => process.getBuiltinModule('node:zlib');

/** Below this size, handing the work to another thread costs as much as doing it. */
const OFF_THREAD_BYTES = 8 * 1024;
const LARGEST_CHUNK = 4 * 1024 * 1024;

/** Room for the likely output, since each further chunk waits for the main thread. */
function sizedFor(bytes: Uint8Array): ZlibOptions {
  // Setting a compressor up clears its tables, which for a small stream takes longer than compressing it.
  const windowBits = Math.min(15, Math.max(9, 32 - Math.clz32(bytes.length + 262)));
  return {
    chunkSize: Math.min(LARGEST_CHUNK, (bytes.length >>> 1) + 256),
    windowBits,
    memLevel: Math.min(8, windowBits - 6),
  };
}

export function deflateSync(bytes: Uint8Array): Uint8Array {
  return plainBytes(zlib().deflateSync(bytes, sizedFor(bytes)));
}

export async function deflate(bytes: Uint8Array): Promise<Uint8Array> {
  if (bytes.length < OFF_THREAD_BYTES) return deflateSync(bytes);
  const options = { ...sizedFor(bytes), flush: zlib().constants.Z_FINISH };
  return new Promise((resolve, reject) => {
    const output: Uint8Array[] = [];
    const deflater = zlib().createDeflate(options).on('error', reject);
    deflater.on('data', (chunk: Uint8Array) => output.push(plainBytes(chunk)));
    // This write finishes the data. Ending the stream would cost a second trip to the other thread.
    deflater.write(bytes, (error) => {
      while (deflater.read() !== null);
      deflater.close();
      if (error) reject(error);
      else resolve(output.length === 1 ? output[0] : plainBytes(Buffer.concat(output)));
    });
  });
}

export async function* deflatePieces(pieces: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
  const deflater = zlib().createDeflate({ chunkSize: 64 * 1024 });
  const output: Uint8Array[] = [];
  deflater.on('data', (chunk: Uint8Array) => output.push(plainBytes(chunk)));
  const ended = new Promise((resolve, reject) => deflater.on('end', resolve).on('error', reject));
  ended.catch(() => {});
  try {
    for await (const piece of pieces) {
      await new Promise<void>((resolve, reject) => {
        deflater.write(piece, (error) => (error ? reject(error) : resolve()));
      });
      yield* output.splice(0);
    }
    deflater.end();
    await ended;
    yield* output;
  } finally {
    deflater.destroy();
  }
}

export function inflateSync(bytes: Uint8Array, { limit, partial }: InflateOptions = {}): Uint8Array {
  const { Z_FINISH, Z_SYNC_FLUSH } = zlib().constants;
  const most = Math.min(limit ?? Infinity, process.getBuiltinModule('node:buffer').kMaxLength);
  let result: Uint8Array;
  try {
    result = zlib().inflateSync(bytes, {
      chunkSize: Math.min(LARGEST_CHUNK, bytes.length * 4 + 256),
      finishFlush: partial ? Z_SYNC_FLUSH : Z_FINISH,
      maxOutputLength: Math.max(1, most),
    });
  } catch (error) {
    throw codeOf(error) === 'ERR_BUFFER_TOO_LARGE' ? tooLarge(most) : corruptFlate(messageOf(error));
  }
  if (result.length > most) throw tooLarge(most);
  return plainBytes(result);
}
