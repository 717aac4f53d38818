import { ByteBuffer } from '../base/byte-buffer.js';
import { Hasher } from '../base/hash.js';
import type { Sink } from './sink.js';

/** Few enough bytes that pages leave promptly, and enough that a short file is one write. */
const BATCH_BYTES = 32 * 1024;

/** The file as it leaves: counts and hashes its bytes, and gathers small writes into batches. */
export class Output {
  /** Write here, then call `send`. */
  readonly buffer = new ByteBuffer(4096);
  readonly #hasher = new Hasher();
  readonly #sink: Sink;
  #sent: number;
  #writing: Promise<void> | undefined;

  /** `position` is the length of the file that the output continues. */
  constructor(sink: Sink, position = 0) {
    this.#sent = position;
    this.#sink = sink;
  }

  /** The offset of the next byte in the file. */
  get position(): number {
    return this.#sent + this.buffer.length;
  }

  get isFull(): boolean {
    return this.buffer.length >= BATCH_BYTES;
  }

  /** Appends bytes of any length. They are copied, in batches, so the sink never shares the caller's memory. */
  async write(bytes: Uint8Array): Promise<void> {
    const step = 32 * BATCH_BYTES;
    for (let at = 0; at < bytes.length; at += step) {
      this.buffer.bytes(bytes.subarray(at, at + step));
      if (this.isFull) await this.send();
    }
  }

  /** Hands the buffer to the sink. It waits for the write before, so work goes on beside one write. */
  async send(): Promise<void> {
    await this.#writing;
    if (this.buffer.length === 0) return;
    const batch = this.buffer.take();
    this.#sent += batch.length;
    this.#hasher.update(batch);
    this.#writing = Promise.resolve(this.#sink.write(batch));
    // The next call reports a failure; until then it must not count as unhandled.
    this.#writing.catch(() => {});
  }

  /** 16 bytes that stand for the file so far. */
  digest(): Uint8Array {
    return this.#hasher.clone().update(this.buffer.view()).digest();
  }

  async close(): Promise<void> {
    await this.send();
    await this.#writing;
    await this.#sink.close();
  }
}
