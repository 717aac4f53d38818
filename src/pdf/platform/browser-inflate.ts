// Apart from the platform, so that a page that only writes a PDF does not download it.
import { Inflate } from 'pako/browser/inflate';
import { ByteBuffer } from '../base/byte-buffer.js';
import { corruptFlate, tooLarge } from './errors.js';
import type { InflateOptions } from './platform.js';

const Z_BUF_ERROR = -5;

/** Fails with `'corrupt-stream'` or `'too-large'`. */
export function inflateSync(
  bytes: Uint8Array,
  { limit = Infinity, partial }: InflateOptions = {},
): Uint8Array {
  const inflater = new Inflate({ windowBits: 15 });
  const output = new ByteBuffer();
  inflater.onData = (chunk) => {
    if (output.length + chunk.length > limit) throw tooLarge(limit);
    output.bytes(chunk);
  };
  inflater.push(bytes, true);
  if (inflater.err === Z_BUF_ERROR && partial) return output.view();
  if (inflater.err) throw corruptFlate(inflater.msg);
  return output.view();
}
