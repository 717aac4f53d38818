import { plainBytes } from '../base/bytes.js';
import { messageOf } from '../base/errors.js';
import { codeOf, corruptFlate, tooLarge } from './errors.js';
import { LARGEST_CHUNK, zlib } from './node-deflate.js';
import type { InflateOptions } from './platform.js';

/** Fails with `'corrupt-stream'` or `'too-large'`. */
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
