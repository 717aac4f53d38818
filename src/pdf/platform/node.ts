import { cryptography } from './node-crypto.js';
import { deflate, deflatePieces, deflateSync } from './node-deflate.js';
import { openFile } from './node-file-input.js';
import { createFile, fileFacts, readFilePieces } from './node-file-pieces.js';
import { fileSink } from './node-file-sink.js';
import { fileVersion, readFile, realPath } from './node-files.js';
import type { Platform } from './platform.js';

// These modules fetch built-ins with `process.getBuiltinModule` when called, so importing them loads none.
export const platform: Platform = {
  readFile,
  openFile,
  fileVersion,
  fileFacts,
  readFilePieces,
  createFile,
  realPath,
  fileSink,
  deflate,
  deflateSync,
  deflatePieces,
  toLatin1: (bytes) => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1'),
  cryptography,
  fontHost: async () => (await import('./node-fonts.js')).fontHost,
  requireInstalled(specifier) {
    try {
      return process.getBuiltinModule('node:module').createRequire(import.meta.url)(specifier);
    } catch {
      return undefined;
    }
  },
  yieldToEvents: () => new Promise((resolve) => setImmediate(resolve)),
};
