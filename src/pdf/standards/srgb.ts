import { concatBytes, fromLatin1 } from '../base/bytes.js';

// The primaries and white point of IEC 61966-2-1, adapted to D50 as the ICC asks.
const RED = [0.436_07, 0.222_49, 0.013_92];
const GREEN = [0.385_15, 0.716_87, 0.097_08];
const BLUE = [0.143_07, 0.060_61, 0.714_1];
const D50 = [0.964_2, 1, 0.824_91];

export const SRGB_NAME = 'sRGB IEC61966-2.1';

const HEADER_SIZE = 128;
const CURVE_POINTS = 256;

/** A version 2 ICC display profile for sRGB (ICC.1:2001-04), worked out from the colour space's own figures. */
export function srgbProfile(): Uint8Array {
  const curve = tag('curv', words([CURVE_POINTS]), toneCurve());
  // The description's Unicode and ScriptCode forms are left empty, which takes 78 bytes.
  const description = tag(
    'desc',
    words([SRGB_NAME.length + 1]),
    fromLatin1(`${SRGB_NAME}\0`),
    new Uint8Array(78),
  );
  const [white, red, green, blue] = [D50, RED, GREEN, BLUE].map((xyz) => tag('XYZ ', fixedPoint(xyz)));
  const tags = Object.entries({
    desc: description,
    cprt: tag('text', fromLatin1('No copyright, use freely\0')),
    wtpt: white,
    rXYZ: red,
    gXYZ: green,
    bXYZ: blue,
    rTRC: curve,
    gTRC: curve,
    bTRC: curve,
  });

  const offsets = new Map<Uint8Array, number>();
  let size = HEADER_SIZE + 4 + 12 * tags.length;
  for (const [, data] of tags) {
    if (offsets.has(data)) continue;
    offsets.set(data, size);
    size += padded(data).length;
  }
  const header = new Uint8Array(HEADER_SIZE);
  header.set(words([size, 0, 0x02_10_00_00]));
  header.set(fromLatin1('mntrRGB XYZ '), 12);
  header.set(words([(2000 << 16) | 1, 1 << 16, 0]), 24);
  header.set(fromLatin1('acsp'), 36);
  header.set(fixedPoint(D50), 68);
  const table = tags.flatMap(([name, data]) => [
    fromLatin1(name),
    words([offsets.get(data) as number, data.length]),
  ]);
  return concatBytes([header, words([tags.length]), ...table, ...[...offsets.keys()].map(padded)]);
}

function toneCurve(): Uint8Array {
  const view = new DataView(new ArrayBuffer(2 * CURVE_POINTS));
  for (let point = 0; point < CURVE_POINTS; point++) {
    const encoded = point / (CURVE_POINTS - 1);
    const linear = encoded <= 0.040_45 ? encoded / 12.92 : ((encoded + 0.055) / 1.055) ** 2.4;
    view.setUint16(2 * point, Math.round(linear * 0xffff));
  }
  return new Uint8Array(view.buffer);
}

function tag(type: string, ...parts: Uint8Array[]): Uint8Array {
  return concatBytes([fromLatin1(type), new Uint8Array(4), ...parts]);
}

function padded(data: Uint8Array): Uint8Array {
  return concatBytes([data, new Uint8Array(-data.length & 3)]);
}

function fixedPoint(values: readonly number[]): Uint8Array {
  return words(values.map((value) => Math.round(value * 0x1_00_00)));
}

function words(values: readonly number[]): Uint8Array {
  const view = new DataView(new ArrayBuffer(4 * values.length));
  for (const [index, value] of values.entries()) view.setUint32(4 * index, value);
  return new Uint8Array(view.buffer);
}
