import { platform } from '#platform';
import { concatBytes } from '../base/bytes.js';
import { messageOf, QuoinError, quote } from '../base/errors.js';

/** Where a file's bytes go. The caller waits for each `write` before the next call, `abort` excepted. */
export interface Sink {
  /** The sink may keep `bytes`: the caller does not change them afterwards. */
  write(bytes: Uint8Array): void | Promise<void>;
  close(): Promise<void>;
  /** Gives up, so that nobody takes what was written for a whole file. */
  abort(reason: unknown): Promise<void>;
}

/** What Quoin needs of a Node writable stream, such as a file stream or an HTTP response. */
interface NodeWritable {
  write(bytes: Uint8Array, callback?: (error?: unknown) => void): boolean;
  end(callback?: () => void): unknown;
  on(event: string, listener: (error?: unknown) => void): unknown;
  removeListener(event: string, listener: (error?: unknown) => void): unknown;
  destroy?(error?: Error): unknown;
  readonly destroyed?: boolean;
  readonly errored?: unknown;
  readonly writableEnded?: boolean;
}

/** A path, a file URL, a Node stream or a web stream. */
export type SinkTarget = string | URL | NodeWritable | WritableStream<Uint8Array>;

/** Opens a target for writing. A file is replaced in one step, on `close`. */
export async function openSink(target: SinkTarget): Promise<Sink> {
  if (target instanceof URL || (typeof target === 'string' && target !== ''))
    return platform.fileSink(target);
  if (typeof target === 'object' && target !== null) {
    if ('getWriter' in target) return webSink(target);
    if (typeof target.write === 'function' && typeof target.on === 'function') return new NodeSink(target);
  }
  throw new QuoinError(
    'bad-target',
    `${quote(target)} is not something to write to.`,
    'Pass a path, a file URL, a Node writable stream or a WritableStream.',
  );
}

/** Keeps the file in memory. */
export class MemorySink implements Sink {
  #pieces: Uint8Array[] = [];

  write(bytes: Uint8Array): void {
    this.#pieces.push(bytes);
  }

  async close(): Promise<void> {}

  async abort(): Promise<void> {
    this.#pieces = [];
  }

  /** All that was written, in an array with a buffer of its own. */
  bytes(): Uint8Array<ArrayBuffer> {
    return concatBytes(this.#pieces);
  }
}

function writeFailed(cause: unknown): QuoinError {
  return new QuoinError(
    'write-failed',
    `The output stream failed: ${cause === undefined ? 'it was closed before the PDF was complete' : messageOf(cause)}.`,
    'Keep the stream open until the PDF is written, and use a new stream for each PDF.',
    { cause },
  );
}

function webSink(stream: WritableStream<Uint8Array>): Sink {
  if (stream.locked) throw writeFailed(new Error('it is locked to another writer'));
  const writer = stream.getWriter();
  let interrupt: ((cause: unknown) => void) | undefined;
  const wait = (step: Promise<void>): Promise<void> =>
    new Promise((resolve, reject) => {
      interrupt = (cause) => reject(writeFailed(cause));
      step.then(resolve, interrupt);
    });
  return {
    write: (bytes) => wait(writer.write(bytes)),
    close: () => wait(writer.close()),
    async abort(reason) {
      // A stream settles an abort only after the write in progress, which may be stalled for good.
      writer.abort(reason).catch(() => {});
      interrupt?.(reason);
    },
  };
}

class NodeSink implements Sink {
  readonly #stream: NodeWritable;
  /** Standard output and standard error outlive any one file. */
  readonly #borrowed: boolean;
  #failure: QuoinError | undefined;
  #waiter: { resolve(): void; reject(error: unknown): void } | undefined;

  readonly #wake = (): void => this.#waiter?.resolve();
  readonly #onClose = (): void => this.#onError(this.#stream.errored ?? undefined);
  readonly #onError = (cause: unknown): void => {
    this.#failure ??= writeFailed(cause);
    this.#waiter?.reject(this.#failure);
  };

  constructor(stream: NodeWritable) {
    this.#stream = stream;
    this.#borrowed = isStandardStream(stream);
    stream.on('drain', this.#wake);
    stream.on('close', this.#onClose);
    stream.on('error', this.#onError);
  }

  async write(bytes: Uint8Array): Promise<void> {
    await this.#until((done) => {
      if (this.#stream.write(bytes) !== false) done();
    });
  }

  async close(): Promise<void> {
    this.#stream.removeListener('drain', this.#wake);
    if (this.#borrowed) {
      // Callbacks come in order, so this one means that the process may exit without cutting the file short.
      const flushed = (error?: unknown): void => (error ? this.#onError(error) : this.#wake());
      await this.#until(() => this.#stream.write(new Uint8Array(0), flushed));
      return this.#release();
    }
    this.#stream.on('finish', this.#wake);
    await this.#until(() => this.#stream.end());
  }

  async abort(reason: unknown): Promise<void> {
    const broken = this.#failure !== undefined;
    this.#onError(reason);
    // The error listener stays on a stream that may yet emit: an error with no listener ends the process.
    if (!this.#borrowed) this.#stream.destroy?.(reason instanceof Error ? reason : this.#failure);
    else if (!broken) this.#release();
  }

  /** Runs `start`, then waits to be woken. A stream that is closed, now or meanwhile, would never do so. */
  #until(start: (done: () => void) => void): Promise<void> {
    if (this.#stream.destroyed || this.#stream.writableEnded || this.#stream.errored) this.#onClose();
    return new Promise((resolve, reject) => {
      if (this.#failure) return reject(this.#failure);
      this.#waiter = { resolve, reject };
      try {
        start(resolve);
      } catch (cause) {
        this.#onError(cause);
      }
    });
  }

  #release(): void {
    this.#stream.removeListener('drain', this.#wake);
    this.#stream.removeListener('close', this.#onClose);
    this.#stream.removeListener('error', this.#onError);
  }
}

function isStandardStream(stream: NodeWritable): boolean {
  return 'fd' in stream && (stream.fd === 1 || stream.fd === 2);
}
