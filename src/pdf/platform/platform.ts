import type { StreamData } from '../objects/stream.js';
import type { ByteInput } from '../reader/input.js';
import type { Sink } from '../writer/sink.js';
import type { Cryptography } from './crypto.js';

export interface InflateOptions {
  /** The most bytes to give; more is a `'too-large'` error. */
  readonly limit?: number;
  /** Takes data that stops early, and gives what there is of it. */
  readonly partial?: boolean;
}

/** What finding installed fonts needs of the machine. */
export interface FontHost {
  /** What fontconfig's `fc-list` prints in this format; nothing where there is no fontconfig. */
  fontconfig(format: string): Promise<string | undefined>;
  /** The paths of all that is under `folders`, which are the system's font folders by default. */
  files(folders?: readonly string[]): Promise<string[]>;
}

export interface FileFacts {
  /** The last part of its path. */
  readonly name: string;
  /** Unknown for a pipe or a device. */
  readonly size: number | undefined;
  readonly modified: Date;
}

/** All that differs between Node and a browser. The package's `#platform` import picks the right one. */
export interface Platform {
  /** Fails with `'file-not-found'` or `'file-unreadable'`. */
  readFile(path: string | URL): Promise<Uint8Array>;
  /** Reads a large file only in the parts that are asked for. Fails as `readFile` does. */
  openFile(path: string | URL): Promise<ByteInput>;
  /** Changes whenever the file does: a key for caches that outlive a document. Fails as `readFile` does. */
  fileVersion(path: string | URL): Promise<string>;
  /** Fails as `readFile` does. */
  fileFacts(path: string | URL): FileFacts;
  readFilePieces(path: string | URL): AsyncIterable<Uint8Array>;
  /** Writes a new file in `folder`, under the first of `names` that is free, and gives its path. */
  createFile(folder: string | URL, names: Iterable<string>, data: StreamData): Promise<string>;
  /** The absolute path with every symbolic link followed, as far as it exists. */
  realPath(path: string): Promise<string>;
  /** Replaces the file on `close`, and leaves it untouched until then. Fails with `'file-unwritable'`. */
  fileSink(path: string | URL): Promise<Sink>;
  /** Compresses to the zlib format (RFC 1950), on another core where that pays. */
  deflate(bytes: Uint8Array): Promise<Uint8Array>;
  deflateSync(bytes: Uint8Array): Uint8Array;
  /** Compresses without holding all of the input or of the output. */
  deflatePieces(pieces: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array>;
  /** As `toLatin1` of `base/bytes.ts`, and on Node many times as fast for long data. */
  toLatin1(bytes: Uint8Array): string;
  /** Loads ciphers and hashes. */
  cryptography(): Promise<Cryptography>;
  /** Absent where no fonts are installed. */
  fontHost?(): Promise<FontHost>;
  /** A CommonJS module from an installed package, which `import` would scan first. Nothing if there is none, as in a bundle. */
  requireInstalled?(specifier: string): unknown;
  /** Lets timers, input and finished background work run. */
  yieldToEvents(): Promise<void>;
}
