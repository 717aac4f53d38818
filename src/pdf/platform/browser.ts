import { Deflate, deflate, Inflate } from 'pako';
import { ByteBuffer } from '../base/byte-buffer.js';
import { QuoinError } from '../base/errors.js';
import { corruptFlate, tooLarge } from './errors.js';
import type { InflateOptions, Platform } from './platform.js';

const Z_BUF_ERROR = -5;

export const platform: Platform = {
  readFile: cannotRead,
  openFile: cannotRead,
  fileVersion: cannotRead,
  fileFacts: noFiles,
  readFilePieces: noFiles,
  createFile: cannotWrite,
  realPath: async (path) => path,
  fileSink: cannotWrite,
  deflate: async (bytes) => deflate(bytes),
  deflateSync: (bytes) => deflate(bytes),
  deflatePieces,
  inflateSync,
  cryptography: async () => (await import('./browser-crypto.js')).cryptography,
  yieldToEvents,
};

async function cannotRead(path: string | URL): Promise<never> {
  return noFiles(path);
}

function noFiles(path: string | URL): never {
  throw new QuoinError(
    'file-unreadable',
    `The file "${path}" cannot be read: there is no file system here.`,
    'Pass its bytes, a Blob or a data URL.',
  );
}

async function cannotWrite(path: string | URL): Promise<never> {
  throw new QuoinError(
    'file-unwritable',
    `The file "${path}" cannot be written: there is no file system here.`,
    'Use toBytes() or toStream(), or write to a WritableStream.',
  );
}

async function* deflatePieces(pieces: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
  const deflater = new Deflate();
  const output: Uint8Array[] = [];
  deflater.onData = (chunk) => void output.push(chunk);
  for await (const piece of pieces) {
    deflater.push(piece, false);
    yield* output.splice(0);
  }
  deflater.push(new Uint8Array(0), true);
  yield* output;
}

function inflateSync(bytes: Uint8Array, { limit = Infinity, partial }: InflateOptions = {}): Uint8Array {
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

/** A message, since timers are slowed to one a second in a hidden tab. */
function yieldToEvents(): Promise<void> {
  return new Promise((resolve) => {
    if (typeof MessageChannel === 'undefined') return void setTimeout(resolve, 0);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });
}
