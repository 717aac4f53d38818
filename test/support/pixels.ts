import { readFileSync, writeFileSync } from 'node:fs';
import { PNG } from 'pngjs';

/** RGBA, eight bits a channel, rows from the top. */
export interface Pixels {
  width: number;
  height: number;
  data: Uint8Array;
}

export type Rgba = [red: number, green: number, blue: number, alpha: number];

/** What every renderer in this folder takes. */
export interface RenderOptions {
  /** Counted from 1, which is the default. */
  page?: number;
  /** Pixels per point; 1 by default. */
  scale?: number;
  password?: string;
}

/** The pixel that holds (x, y), measured from the top left corner. */
export function pixelAt({ width, height, data }: Pixels, x: number, y: number): Rgba {
  if (!(x >= 0 && x < width && y >= 0 && y < height)) {
    throw new RangeError(`(${x}, ${y}) is outside the ${width} × ${height} image`);
  }
  const at = 4 * (Math.floor(y) * width + Math.floor(x));
  return [data[at], data[at + 1], data[at + 2], data[at + 3]];
}

/** For each pixel, the largest difference in any channel. */
function differences(a: Pixels, b: Pixels): Uint8Array {
  if (a.width !== b.width || a.height !== b.height) {
    throw new RangeError(`Cannot compare ${a.width} × ${a.height} pixels with ${b.width} × ${b.height}`);
  }
  const result = new Uint8Array(a.width * a.height);
  for (let i = 0; i < a.data.length; i++) {
    result[i >> 2] = Math.max(result[i >> 2], Math.abs(a.data[i] - b.data[i]));
  }
  return result;
}

/** The worst pixel's difference, from 0 to 255. */
export function maxDifference(a: Pixels, b: Pixels): number {
  return differences(a, b).reduce((worst, value) => Math.max(worst, value), 0);
}

/** The average pixel's difference, from 0 to 255. */
export function meanDifference(a: Pixels, b: Pixels): number {
  return differences(a, b).reduce((sum, value) => sum + value, 0) / (a.width * a.height);
}

/** The share of pixels, from 0 to 1, that differ by more than `tolerance` in some channel. */
export function differingShare(a: Pixels, b: Pixels, tolerance = 0): number {
  return differences(a, b).filter((value) => value > tolerance).length / (a.width * a.height);
}

/** The smallest rectangle around all that is not white; undefined for a blank image. */
export function inkBounds({ width, height, data }: Pixels) {
  let [left, top, right, bottom] = [width, height, 0, 0];
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at += 4) {
      if (data[at + 3] === 0 || Math.min(data[at], data[at + 1], data[at + 2]) > 250) continue;
      left = Math.min(left, x);
      top = Math.min(top, y);
      right = Math.max(right, x + 1);
      bottom = y + 1;
    }
  }
  return right === 0 ? undefined : { left, top, right, bottom };
}

/** Decodes a PNG, given as a path or as bytes. */
export function readPng(source: string | Uint8Array): Pixels {
  const bytes = typeof source === 'string' ? readFileSync(source) : Buffer.from(source);
  const { width, height, data } = PNG.sync.read(bytes);
  return { width, height, data: new Uint8Array(data) };
}

export function encodePng({ width, height, data }: Pixels): Uint8Array {
  const png = new PNG({ width, height });
  png.data.set(data);
  return new Uint8Array(PNG.sync.write(png));
}

export function writePng(path: string, pixels: Pixels): void {
  writeFileSync(path, encodePng(pixels));
}
