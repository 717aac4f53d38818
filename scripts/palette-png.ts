import { crc32, deflateSync } from 'node:zlib';
import type { Pixels } from '../test/support/pixels.js';

function chunk(type: string, data: Uint8Array): Buffer {
  const whole = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)]);
  whole.writeUInt32BE(data.length);
  whole.writeUInt32BE(crc32(whole.subarray(4, -4)), whole.length - 4);
  return whole;
}

const channels = (color: number): number[] => [color >> 16, (color >> 8) & 255, color & 255];
const distance = (a: number[], b: number[]): number => Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);

/** The commonest colours, less any that can hardly be told from a commoner one. */
function choosePalette(counts: ReadonlyMap<number, number>): number[][] {
  const colors = [...counts].sort((a, b) => b[1] - a[1]).map(([color]) => channels(color));
  for (let least = 10; ; least += 2) {
    const palette: number[][] = [];
    for (const color of colors)
      if (palette.every((other) => distance(color, other) >= least)) palette.push(color);
    if (palette.length <= 256) return palette;
  }
}

/** An opaque PNG of at most 256 colours, which suits a page and is far smaller than one in full colour. */
export function palettePng({ width, height, data }: Pixels): Buffer {
  const colors = Array.from(
    { length: width * height },
    (_, at) => (data[4 * at] << 16) | (data[4 * at + 1] << 8) | data[4 * at + 2],
  );
  const counts = new Map<number, number>();
  for (const color of colors) counts.set(color, (counts.get(color) ?? 0) + 1);
  const palette = choosePalette(counts);
  const nearest = new Map<number, number>();
  for (const color of counts.keys()) {
    const distances = palette.map((entry) => distance(entry, channels(color)));
    nearest.set(color, distances.indexOf(Math.min(...distances)));
  }
  // Each row starts with its filter, which is none.
  const rows = Buffer.alloc((width + 1) * height);
  for (const [at, color] of colors.entries()) rows[at + 1 + Math.floor(at / width)] = nearest.get(color) ?? 0;

  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 8, 3, 0, 0, 0]);
  header.writeUInt32BE(width, 0);
  header.writeUInt32BE(height, 4);
  return Buffer.concat([
    Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
    chunk('IHDR', header),
    chunk('PLTE', Buffer.from(palette.flat())),
    chunk('IDAT', deflateSync(rows, { level: 9 })),
    chunk('IEND', Buffer.alloc(0)),
  ]);
}
