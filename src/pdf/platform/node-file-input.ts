import type { Stats } from 'node:fs';
import { plainBytes } from '../base/bytes.js';
import { QuoinError } from '../base/errors.js';
import type { ByteInput } from '../reader/input.js';
import { readFile, reading } from './node-files.js';

const fsSync = () => process.getBuiltinModule('node:fs');

/** Up to this size a file is read at once, after which nothing that happens to it matters. */
const LARGEST_WHOLE = 16 * 1024 * 1024;
const LARGEST_READ = 2 ** 30;

let lazyInputs: Set<WeakRef<FileInput>> | undefined;

export async function openFile(path: string | URL): Promise<ByteInput> {
  const [file, stats] = await reading(path, async (file) => [file, fsSync().statSync(file)] as const);
  if (stats.isFile() && stats.size > LARGEST_WHOLE) {
    const input = new FileInput(path, file, stats);
    await reading(path, async () => input.read(0, 1));
    lazyInputs ??= new Set();
    for (const held of lazyInputs) if (!held.deref()) lazyInputs.delete(held);
    lazyInputs.add(new WeakRef(input));
    return input;
  }
  const bytes = await readFile(path);
  return { bytes, size: bytes.length, read: (offset, length) => bytes.subarray(offset, offset + length) };
}

/** Call it before replacing a file: whoever still reads the old one takes it into memory. */
export function releaseFile(file: string): void {
  if (!lazyInputs) return;
  const stats = fsSync().statSync(file, { throwIfNoEntry: false });
  if (stats) for (const held of lazyInputs) held.deref()?.release(stats);
}

/** A large file. It is open only during a run of synchronous reads, so there is nothing to close. */
class FileInput implements ByteInput {
  readonly size: number;
  bytes: Uint8Array | undefined;
  #descriptor: number | undefined;

  constructor(
    private readonly path: string | URL,
    private readonly file: string,
    private readonly stats: Stats,
  ) {
    this.size = stats.size;
  }

  read(offset: number, length: number): Uint8Array {
    if (this.bytes) return this.bytes.subarray(offset, offset + length);
    const bytes = plainBytes(Buffer.allocUnsafeSlow(Math.max(0, Math.min(length, this.size - offset))));
    for (let at = 0; at < bytes.length; ) {
      const count = fsSync().readSync(
        this.#open(),
        bytes,
        at,
        Math.min(LARGEST_READ, bytes.length - at),
        offset + at,
      );
      if (count === 0) throw this.#changed();
      at += count;
    }
    return bytes;
  }

  release(replaced: Stats): void {
    if (this.bytes || !this.#isSame(replaced)) return;
    this.bytes = this.read(0, this.size);
    this.#close();
  }

  #open(): number {
    if (this.#descriptor !== undefined) return this.#descriptor;
    const stats = fsSync().statSync(this.file, { throwIfNoEntry: false });
    if (!stats || !this.#isSame(stats)) throw this.#changed();
    this.#descriptor = fsSync().openSync(this.file, 'r');
    queueMicrotask(() => this.#close());
    return this.#descriptor;
  }

  #close(): void {
    if (this.#descriptor !== undefined) fsSync().closeSync(this.#descriptor);
    this.#descriptor = undefined;
  }

  #isSame({ dev, ino, size, mtimeMs }: Stats): boolean {
    const { stats } = this;
    return dev === stats.dev && ino === stats.ino && size === stats.size && mtimeMs === stats.mtimeMs;
  }

  #changed(): QuoinError {
    return new QuoinError(
      'file-changed',
      `The file "${this.path}" was changed or removed while it was being read.`,
      'Open it again. To write over a large file that is open, pass its path to write().',
    );
  }
}
