import { encode } from 'uqr';
import type { Picture } from '../../layout/boxes/picture.js';
import type { Point } from '../../pdf/canvas/path-builder.js';
import { type AskedLook, matrixPicture } from './symbol.js';

/** QR codes have an encoder of their own, which loads far sooner than the one for all other codes. */
export function qrPicture(value: string, ecc: 'L' | 'M' | 'Q' | 'H', look: AskedLook): Picture {
  const { size, data } = encode(value, { ecc, border: 0 });
  const outlines: Point[][] = [];
  for (const [y, row] of data.entries()) {
    for (let start = row.indexOf(true); start >= 0; ) {
      const light = row.indexOf(false, start);
      const end = light < 0 ? size : light;
      outlines.push([
        [start, y],
        [end, y],
        [end, y + 1],
        [start, y + 1],
      ]);
      start = row.indexOf(true, end);
    }
  }
  return matrixPicture(
    { width: size, height: size, outlines },
    { ...look, module: 2, quietZone: look.quietZone ?? 4 },
  );
}
