import { toLatin1 } from '../base/bytes.js';
import { ImageFault } from './fault.js';

const SIGNATURE = '\x89PNG\r\n\x1a\n';
/** The length, the type and the checksum. */
const FRAMING = 12;
/** Damage to any other chunk cannot change the pixels, so it is skipped. */
const ESSENTIAL = ['IHDR', 'PLTE', 'IDAT', 'tRNS'];

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

/** The data of a PNG's intact chunks, by type. */
export function readChunks(bytes: Uint8Array): Map<string, Uint8Array[]> {
  if (!SIGNATURE.startsWith(toLatin1(bytes.subarray(0, SIGNATURE.length)))) {
    throw new ImageFault('the PNG signature is damaged, as happens when a file is copied as text');
  }
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const chunks = new Map<string, Uint8Array[]>();
  for (let at = SIGNATURE.length; at + FRAMING <= bytes.length; ) {
    const end = at + FRAMING + view.getUint32(at);
    if (end > bytes.length) break;
    const type = toLatin1(bytes.subarray(at + 4, at + 8));
    if (type === 'IEND') return chunks;
    if (crc32(bytes, at + 4, end - 4) === view.getInt32(end - 4)) {
      const ofType = chunks.get(type) ?? [];
      ofType.push(bytes.subarray(at + 8, end - 4));
      chunks.set(type, ofType);
    } else if (ESSENTIAL.includes(type)) {
      throw new ImageFault(`the PNG's ${type} chunk at byte ${at} fails its checksum`);
    }
    at = end;
  }
  throw new ImageFault(`the PNG is cut short after ${bytes.length} bytes`);
}

function crc32(bytes: Uint8Array, start: number, end: number): number {
  let crc = -1;
  for (let at = start; at < end; at++) crc = CRC_TABLE[(crc ^ bytes[at]) & 0xff] ^ (crc >>> 8);
  return ~crc;
}
