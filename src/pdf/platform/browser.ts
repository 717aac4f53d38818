import { Deflate, deflate } from 'pako';
import { toLatin1 } from '../base/bytes.js';
import { QuoinError } from '../base/errors.js';
import type { Platform } from './platform.js';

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
  toLatin1,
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

/** A message, since timers are slowed to one a second in a hidden tab. */
function yieldToEvents(): Promise<void> {
  return new Promise((resolve) => {
    if (typeof MessageChannel === 'undefined') return void setTimeout(resolve, 0);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });
}
