import type { PdfRef } from '../objects/objects.js';
import type { EncodedStream } from './encode-stream.js';

/** Whole indirect objects in PDF syntax, and where among the bytes each starts. @internal */
export interface Syntax {
  readonly bytes: Uint8Array;
  readonly objects: readonly { readonly ref: PdfRef; readonly offset: number }[];
}

interface StreamJob {
  readonly ref: PdfRef;
  /** The memory it holds, which is unknown for a lazy stream. */
  readonly size: number;
  readonly encoded: () => Promise<EncodedStream>;
}

/** What waits its turn to be written. */
export type Job = Syntax | StreamJob;

const BYTES_LEFT = 4 * 1024 * 1024;

/** Takes the oldest jobs out of `queue`, so that at most `left` small ones remain. */
export function takeDue(queue: Job[], left: number): Job[] {
  let due = queue.length;
  for (let bytes = 0; due > 0 && queue.length - due < left; due--) {
    const job = queue[due - 1];
    bytes += 'bytes' in job ? job.bytes.length : job.size;
    if (bytes > BYTES_LEFT) break;
  }
  return queue.splice(0, due);
}
