import type { ZlibOptions } from 'node:zlib';
import { concatBytes, plainBytes } from '../base/bytes.js';

export const zlib = () => process.getBuiltinModule('node:zlib');

/** Below this size, handing the work to another thread costs as much as doing it. */
const OFF_THREAD_BYTES = 8 * 1024;
export const LARGEST_CHUNK = 4 * 1024 * 1024;

/** Room for the likely output, since each further chunk waits for the main thread. */
function sizedFor(length: number, flush?: number): ZlibOptions {
  // Setting a compressor up clears its tables, which for a small stream takes longer than compressing it.
  const windowBits = Math.min(15, Math.max(9, 32 - Math.clz32(length + 262)));
  return {
    chunkSize: Math.min(LARGEST_CHUNK, (length >>> 1) + 256),
    windowBits,
    memLevel: Math.min(8, windowBits - 6),
    flush,
  };
}

export function deflateSync(bytes: Uint8Array): Uint8Array {
  return plainBytes(zlib().deflateSync(bytes, sizedFor(bytes.length)));
}

/** Each input gets a new compressor: what a used one gives depends on what it had before. */
export async function deflate(bytes: Uint8Array): Promise<Uint8Array> {
  if (bytes.length < OFF_THREAD_BYTES) return deflateSync(bytes);
  // The one write finishes the data. Ending the stream would cost a second trip to the other thread.
  const deflater = zlib().createDeflate(sizedFor(bytes.length, zlib().constants.Z_FINISH));
  const output: Uint8Array[] = [];
  deflater.on('data', (chunk: Uint8Array) => output.push(plainBytes(chunk)));
  await new Promise<void>((resolve, reject) => {
    deflater.on('error', reject).write(bytes, (error) => (error ? reject(error) : resolve()));
  });
  while (deflater.read() !== null);
  deflater.close();
  return output.length === 1 ? output[0] : concatBytes(output);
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
