import { plausibleResolution, type Resolution } from './raster.js';

const ORIENTATION = 0x0112;
const X_RESOLUTION = 0x011a;
const Y_RESOLUTION = 0x011b;
const RESOLUTION_UNIT = 0x0128;
const SHORT = 3;
const LONG = 4;
const RATIONAL = 5;
const ENTRY_SIZE = 12;
const INCH = 2;
const UNITS_PER_INCH: Readonly<Record<number, number>> = { [INCH]: 1, 3: 2.54 };

interface Exif {
  readonly orientation: number | undefined;
  readonly resolution: Resolution | undefined;
}

/** Reads the first directory of a TIFF structure. Damage loses only tags: the picture is still good. */
export function readExif(tiff: Uint8Array): Exif {
  const tags = readNumbers(new DataView(tiff.buffer, tiff.byteOffset, tiff.length));
  const perInch = UNITS_PER_INCH[tags.get(RESOLUTION_UNIT) ?? INCH];
  const dots = (tag: number): number => (tags.get(tag) ?? 0) * perInch;
  return {
    orientation: tags.get(ORIENTATION),
    resolution: plausibleResolution(dots(X_RESOLUTION), dots(Y_RESOLUTION)),
  };
}

function readNumbers(view: DataView): Map<number, number> {
  const tags = new Map<number, number>();
  const fits = (at: number, size: number): boolean => at + size <= view.byteLength;
  if (!fits(0, 8)) return tags;
  const little = view.getUint8(0) === 0x49;
  const directory = view.getUint32(4, little);
  if (view.getUint16(2, little) !== 42 || !fits(directory, 2)) return tags;
  let left = view.getUint16(directory, little);
  for (let at = directory + 2; left > 0 && fits(at, ENTRY_SIZE); at += ENTRY_SIZE, left--) {
    const tag = view.getUint16(at, little);
    const type = view.getUint16(at + 2, little);
    const value = view.getUint32(at + 8, little);
    if (type === SHORT) tags.set(tag, view.getUint16(at + 8, little));
    if (type === LONG) tags.set(tag, value);
    if (type === RATIONAL && fits(value, 8)) {
      tags.set(tag, view.getUint32(value, little) / view.getUint32(value + 4, little));
    }
  }
  return tags;
}
