// Small image files, made byte by byte so that a test decides every detail.
import { crc32, deflateSync } from 'node:zlib';

type Bytes = Uint8Array | number[];

const join = (...parts: (Bytes | string)[]): Buffer =>
  Buffer.concat(
    parts.map((part) => (typeof part === 'string' ? Buffer.from(part, 'latin1') : Buffer.from(part))),
  );
const u16 = (value: number): number[] => [(value >>> 8) & 255, value & 255];
export const u32 = (value: number): number[] => [...u16(value >>> 16), ...u16(value)];

export interface PngParts {
  width: number;
  height: number;
  colorType: number;
  depth?: number;
  interlaced?: boolean;
  /** Rows with their filter bytes. */
  rows: Bytes;
  /** Further chunks by type. One named IDAT takes the place of `rows`. */
  chunks?: Record<string, Bytes>;
}

export function pngFile({ width, height, colorType, depth = 8, interlaced, rows, chunks }: PngParts): Buffer {
  const header = [...u32(width), ...u32(height), depth, colorType, 0, 0, interlaced ? 1 : 0];
  const all = { IHDR: header, ...chunks, IDAT: chunks?.IDAT ?? deflateSync(Buffer.from(rows)), IEND: [] };
  const framed = Object.entries(all).map(([type, data]) =>
    join(u32(data.length), type, data, u32(crc32(join(type, data)))),
  );
  return join('\x89PNG\r\n\x1a\n', ...framed);
}

export const jpegSegment = (marker: number, ...parts: (Bytes | string)[]): Buffer =>
  join([0xff, marker], u16(join(...parts).length + 2), ...parts);

/** Transform 0 means that the samples are stored as they are, 2 that they are YCCK. */
export const adobeSegment = (transform: number): Buffer =>
  jpegSegment(0xee, 'Adobe', [0, 100, 0, 0, 0, 0, transform]);

export const jfifSegment = (unit: number, density: number): Buffer =>
  jpegSegment(0xe0, 'JFIF\0', [1, 1, unit], u16(density), u16(density), [0, 0]);

/** EXIF data that holds only an orientation. */
export const exifData = (orientation: number): Buffer =>
  join('MM\0*', u32(8), u16(1), u16(0x112), u16(3), u32(1), u16(orientation), [0, 0], u32(0));

/** The header of an ICC profile for `space`, and nothing that a reader could use. */
export function profileHeader(space: string): Buffer {
  const profile = Buffer.alloc(200);
  profile.set(join(u32(200), Buffer.alloc(8), 'mntr', space, Buffer.alloc(16), 'acsp'));
  return profile;
}

/** A baseline JPEG with one row of flat 8 × 8 blocks, each given as its stored samples. */
export function jpegFile(blocks: number[][], segments: Bytes[] = [], ids = '\x01\x02\x03\x04'): Buffer {
  const components = blocks[0].map((_, index) => ids.charCodeAt(index));
  let bits = '';
  blocks.forEach((block, at) => {
    block.forEach((sample, index) => {
      const step = sample - (blocks[at - 1]?.[index] ?? 128);
      const size = step === 0 ? 0 : Math.abs(step).toString(2).length;
      const value =
        size === 0 ? '' : (step > 0 ? step : step + 2 ** size - 1).toString(2).padStart(size, '0');
      // The size's own four bits are its code, and a single 0 ends the block.
      bits += `${size.toString(2).padStart(4, '0')}${value}0`;
    });
  });
  const scan = (bits.match(/.{1,8}/g) ?? []).map((byte) => Number.parseInt(byte.padEnd(8, '1'), 2));
  const codeCounts = (length: number, count: number) =>
    Array.from({ length: 16 }, (_, i) => (i + 1 === length ? count : 0));
  return join(
    [0xff, 0xd8],
    ...segments,
    jpegSegment(0xdb, [0], Buffer.alloc(64, 8)),
    jpegSegment(
      0xc0,
      [8],
      u16(8),
      u16(8 * blocks.length),
      [components.length],
      components.flatMap((id) => [id, 0x11, 0]),
    ),
    jpegSegment(0xc4, [0x00], codeCounts(4, 9), [0, 1, 2, 3, 4, 5, 6, 7, 8]),
    jpegSegment(0xc4, [0x10], codeCounts(1, 1), [0]),
    jpegSegment(
      0xda,
      [components.length],
      components.flatMap((id) => [id, 0]),
      [0, 63, 0],
    ),
    scan.flatMap((byte) => (byte === 0xff ? [byte, 0] : [byte])),
    [0xff, 0xd9],
  );
}
