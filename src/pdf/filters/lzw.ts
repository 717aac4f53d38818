import { ByteBuffer } from '../base/byte-buffer.js';
import type { PdfDict } from '../objects/objects.js';
import { tooLarge } from '../platform/errors.js';
import { corruptStream, type Filter } from './filter.js';
import { predict, unpredict, unpredictPieces } from './predictor.js';

const CLEAR = 256;
const END = 257;
const FIRST_FREE = 258;
const TABLE_SIZE = 4096;

/** ISO 32000-2, 7.4.4. */
export const lzw: Filter = {
  encode: (bytes, parameters) => encode(predict(bytes, parameters), earlyChange(parameters)),
  decode: (bytes, parameters, limit) => unpredict(decoder(earlyChange(parameters))(bytes, limit), parameters),
  decodePieces: (pieces, parameters) =>
    unpredictPieces(decodeEach(pieces, earlyChange(parameters)), parameters),
};

function earlyChange(parameters: PdfDict | undefined): number {
  return parameters?.get('EarlyChange') === 0 ? 0 : 1;
}

/** The bits in a code, when the decoder's next free one is `next`. */
function codeWidth(next: number, early: number): number {
  return Math.min(12, 32 - Math.clz32(next + early));
}

async function* decodeEach(pieces: AsyncIterable<Uint8Array>, early: number): AsyncIterable<Uint8Array> {
  const decode = decoder(early);
  // A code stands for up to 4 KB, so short steps keep each result small.
  for await (const piece of pieces)
    for (let at = 0; at < piece.length; at += 4096) yield decode(piece.subarray(at, at + 4096));
}

/** A function that takes the data in any number of calls. */
function decoder(early: number): (bytes: Uint8Array, limit?: number) => Uint8Array {
  const prefixes = new Uint16Array(TABLE_SIZE);
  const lasts = Uint8Array.from(prefixes, (_, code) => code);
  const firsts = lasts.slice();
  const lengths = new Uint16Array(TABLE_SIZE).fill(1);
  let next = FIRST_FREE;
  let previous = -1;
  let held = 0;
  let bits = 0;
  return (bytes, limit = Infinity) => {
    const out = new ByteBuffer(bytes.length * 2);
    for (let at = 0; at < bytes.length && previous !== END; at++) {
      held = (held << 8) | bytes[at];
      bits += 8;
      const width = codeWidth(next, early);
      if (bits < width) continue;
      bits -= width;
      const code = (held >>> bits) & ((1 << width) - 1);
      if (code === CLEAR || code === END) {
        next = FIRST_FREE;
        previous = code === END ? END : -1;
        continue;
      }
      if (code > (previous < 0 ? 255 : next)) throw corruptStream('LZW', `the code ${code} is not defined`);
      if (previous >= 0 && next < TABLE_SIZE) {
        prefixes[next] = previous;
        firsts[next] = firsts[previous];
        lasts[next] = firsts[code];
        lengths[next++] = lengths[previous] + 1;
      }
      const data = out.reserve(lengths[code]);
      for (let i = lengths[code] - 1, part = code; i >= 0; i--, part = prefixes[part])
        data[out.length + i] = lasts[part];
      out.length += lengths[code];
      if (out.length > limit) throw tooLarge(limit);
      previous = code;
    }
    return out.view();
  };
}

function encode(bytes: Uint8Array, early: number): Uint8Array {
  const out = new ByteBuffer();
  const table = new Map<number, number>();
  /** The codes since the table was cleared. The decoder defines one for each but the first. */
  let sent = 0;
  let held = 0;
  let bits = 0;
  const send = (code: number): void => {
    const width = codeWidth(FIRST_FREE + Math.max(0, sent++ - 1), early);
    held = (held << width) | code;
    for (bits += width; bits >= 8; bits -= 8) out.byte(held >>> (bits - 8));
    if (code === CLEAR) sent = 0;
  };
  send(CLEAR);
  let code = bytes[0];
  for (let at = 1; at < bytes.length; at++) {
    const key = (code << 8) | bytes[at];
    const longer = table.get(key);
    if (longer === undefined) {
      send(code);
      table.set(key, FIRST_FREE + table.size);
      if (FIRST_FREE + table.size === TABLE_SIZE - 1) {
        send(CLEAR);
        table.clear();
      }
    }
    code = longer ?? bytes[at];
  }
  if (bytes.length > 0) send(code);
  send(END);
  return (bits > 0 ? out.byte(held << (8 - bits)) : out).view();
}
