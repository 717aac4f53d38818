import { ByteBuffer } from '../base/byte-buffer.js';
import { hexValue, isSpace } from '../reader/characters.js';
import { corruptStream, decodeGroups, type Filter, groupwise } from './filter.js';

const HEX_LINE = 32;
const BASE85_LINE = 60;
const FIRST_DIGIT = 0x21;
const FOUR_ZEROS = 0x7a;

/** ISO 32000-2, 7.4.2. */
export const asciiHex: Filter = {
  encode: encodeHex,
  encodePieces: groupwise(encodeHex, HEX_LINE),
  decodePieces: (pieces) => decodeGroups(pieces, asciiHex, (bytes) => wholeGroups(bytes, 2, 0x3e)),
  decode(bytes) {
    const out = new Uint8Array((bytes.length + 1) >>> 1);
    let digits = 0;
    for (let at = 0; at < bytes.length && bytes[at] !== 0x3e; at++) {
      if (isSpace(bytes[at])) continue;
      const digit = hexValue(bytes[at]);
      if (digit < 0) throw corruptStream('ASCIIHex', `byte ${at} is not a hexadecimal digit`);
      out[digits >>> 1] |= digits++ % 2 === 0 ? digit << 4 : digit;
    }
    return out.subarray(0, (digits + 1) >>> 1);
  },
};

/** ISO 32000-2, 7.4.3. */
export const ascii85: Filter = {
  encode: encodeBase85,
  encodePieces: groupwise(encodeBase85, BASE85_LINE),
  decodePieces: (pieces) => decodeGroups(pieces, ascii85, (bytes) => wholeGroups(bytes, 5, 0x7e)),
  decode(bytes) {
    const out = new ByteBuffer(bytes.length);
    let group = 0;
    let digits = 0;
    const emit = (count: number): void => {
      if (group >= 2 ** 32) throw corruptStream('ASCII85', 'a group stands for more than four bytes');
      for (let i = 0; i < count; i++) out.byte(group >>> (24 - 8 * i));
      group = digits = 0;
    };
    // PostScript's opening marker has no place in a PDF, but producers write it.
    const start = bytes[0] === 0x3c && bytes[1] === 0x7e ? 2 : 0;
    for (let at = start; at < bytes.length && bytes[at] !== 0x7e; at++) {
      const digit = bytes[at] - FIRST_DIGIT;
      if (digit >= 0 && digit < 85) {
        group = group * 85 + digit;
        if (++digits === 5) emit(4);
      } else if (bytes[at] === FOUR_ZEROS && digits === 0) emit(4);
      else if (!isSpace(bytes[at])) throw corruptStream('ASCII85', `byte ${at} is out of place`);
    }
    if (digits === 1) throw corruptStream('ASCII85', 'the last group has only one digit');
    for (let i = digits; digits > 0 && i < 5; i++) group = group * 85 + 84;
    emit(digits - 1);
    return out.view();
  },
};

function encodeHex(bytes: Uint8Array): Uint8Array {
  const out = new ByteBuffer(bytes.length * 2 + 16);
  for (let at = 0; at < bytes.length; at++) {
    out.byte(hexDigit(bytes[at] >> 4)).byte(hexDigit(bytes[at] & 15));
    if ((at + 1) % HEX_LINE === 0) out.ascii('\n');
  }
  return out.ascii('>').view();
}

function encodeBase85(bytes: Uint8Array): Uint8Array {
  const out = new ByteBuffer(bytes.length + 16);
  for (let at = 0; at < bytes.length; at += 4) {
    const count = Math.min(4, bytes.length - at);
    let group = 0;
    for (let i = 0; i < 4; i++) group = group * 256 + (i < count ? bytes[at + i] : 0);
    if (group === 0 && count === 4) out.byte(FOUR_ZEROS);
    else for (let i = 0; i <= count; i++) out.byte(FIRST_DIGIT + (Math.floor(group / 85 ** (4 - i)) % 85));
    if ((at + 4) % BASE85_LINE === 0) out.ascii('\n');
  }
  return out.ascii('~>').view();
}

function hexDigit(value: number): number {
  return value + (value < 10 ? 0x30 : 0x37);
}

function wholeGroups(bytes: Uint8Array, digitsInGroup: number, endMarker: number): number {
  let length = 0;
  for (let at = 0, digits = 0; at < bytes.length; at++) {
    if (bytes[at] === endMarker) return -1;
    if (!isSpace(bytes[at]) && bytes[at] !== FOUR_ZEROS) digits++;
    if (digits % digitsInGroup === 0) length = at + 1;
  }
  return length;
}
