/** Bytes that can be read in any order. */
export interface ByteInput {
  readonly size: number;
  /** Fewer than `length` bytes only at the end. The caller may keep them, but not change them. */
  read(offset: number, length: number): Uint8Array;
  /** All of them, if they are in memory. */
  readonly bytes?: Uint8Array;
}

const SEARCH_STEP = 256 * 1024;
const PIECE_BYTES = 1024 * 1024;

export function memoryInput(bytes: Uint8Array): ByteInput {
  return { bytes, size: bytes.length, read: (offset, length) => bytes.subarray(offset, offset + length) };
}

export async function* readPieces(input: ByteInput, start: number, end: number): AsyncIterable<Uint8Array> {
  for (let at = start; at < end; at += PIECE_BYTES) yield input.read(at, Math.min(PIECE_BYTES, end - at));
}

/** The offset of the first `word` that starts in `from` up to `to`, or -1. */
export function find(input: ByteInput, word: string, from: number, to = input.size): number {
  const first = word.charCodeAt(0);
  for (let start = from; start < to; start += SEARCH_STEP) {
    const bytes = input.read(start, Math.min(SEARCH_STEP, to - start) + word.length - 1);
    for (let at = bytes.indexOf(first); at >= 0; at = bytes.indexOf(first, at + 1))
      if (hasAt(bytes, at, word)) return start + at;
  }
  return -1;
}

/** The offset of the last `word` in the final `within` bytes, or -1. */
export function findLast(input: ByteInput, word: string, within: number): number {
  const start = Math.max(0, input.size - within);
  const bytes = input.read(start, within);
  for (let at = bytes.length - word.length; at >= 0; at--) if (hasAt(bytes, at, word)) return start + at;
  return -1;
}

function hasAt(bytes: Uint8Array, at: number, word: string): boolean {
  for (let i = 0; i < word.length; i++) if (bytes[at + i] !== word.charCodeAt(i)) return false;
  return true;
}
