import { concatBytes, toLatin1 } from '../base/bytes.js';
import { pdfDict, pdfName } from '../objects/objects.js';
import type { Components } from './color-space.js';
import { readExif } from './exif.js';
import { checkPixelCount, ImageFault } from './fault.js';
import type { Image } from './image.js';
import { plausibleResolution, type Resolution, rasterImage } from './raster.js';

const MARKER = 0xff;
const END_OF_IMAGE = 0xd9;
const START_OF_SCAN = 0xda;
const QUANTIZATION_TABLES = 0xdb;
const APP0 = 0xe0;
/** Baseline, extended and progressive Huffman coding: what PDF readers decode. */
const READABLE_FRAMES = [0xc0, 0xc1, 0xc2];
const OTHER_FRAMES = [0xc3, 0xc5, 0xc6, 0xc7, 0xc9, 0xca, 0xcb, 0xcd, 0xce, 0xcf];
/** A block of 64 pixels takes a bit at the least; this leaves room for subsampling. */
const MOST_PIXELS_PER_BYTE = 8 * 64 * 4;
const JFIF_UNITS_PER_INCH = [0, 1, 2.54];
const SAVE_AGAIN = 'Save it again as an ordinary JPEG, or as a PNG.';

interface Segment {
  readonly marker: number;
  readonly data: Uint8Array;
}

interface Frame {
  readonly width: number;
  readonly height: number;
  readonly components: Components;
  /** One character for each component. */
  readonly ids: string;
}

/** Reads a JPEG's headers. PDF takes its data as it is. */
export function decodeJpeg(bytes: Uint8Array, key: string): Image {
  const { segments, end } = readSegments(bytes);
  const { width, height, components, ids } = readFrame(segments);
  if (width * height > end * MOST_PIXELS_PER_BYTE) {
    throw new ImageFault(`it claims to be ${width} × ${height} pixels, more than its ${end} bytes can hold`);
  }
  const [jfif] = applicationData(segments, 0, 'JFIF\0');
  const [exif] = applicationData(segments, 1, 'Exif\0\0').map(readExif);
  const [adobe] = applicationData(segments, 14, 'Adobe');
  const entries = {
    BitsPerComponent: 8,
    Filter: pdfName('DCTDecode'),
    // With no marker to say otherwise, a PDF reader takes three components for YCbCr.
    DecodeParms: ids === 'RGB' && !adobe && !jfif ? pdfDict({ ColorTransform: 0 }) : undefined,
    // Files with Adobe's marker, CMYK and YCCK alike, store their inks inverted.
    Decode: components === 4 && adobe ? [1, 0, 1, 0, 1, 0, 1, 0] : undefined,
  };
  const raster = {
    width,
    height,
    components,
    color: { data: bytes.subarray(0, end), entries },
    profile: joinProfile(applicationData(segments, 2, 'ICC_PROFILE\0')),
    resolution: exif?.resolution ?? jfifResolution(jfif),
    orientation: exif?.orientation,
  };
  return rasterImage(raster, key);
}

/** Walks to the end marker, after which phones append previews and video. */
function readSegments(bytes: Uint8Array): { segments: Segment[]; end: number } {
  const segments: Segment[] = [];
  for (let at = bytes.indexOf(MARKER, 2); at >= 0 && at + 1 < bytes.length; at = bytes.indexOf(MARKER, at)) {
    const marker = bytes[++at];
    if (marker === END_OF_IMAGE) return { segments, end: at + 1 };
    // Padding, an escaped 0xFF in a scan and restart markers have no length.
    if (marker === MARKER || marker <= 1 || (marker >= 0xd0 && marker <= 0xd8)) continue;
    const next = at + 1 + ((bytes[at + 1] << 8) | bytes[at + 2]);
    segments.push({ marker, data: bytes.subarray(at + 3, next) });
    at = next;
  }
  throw new ImageFault(`the JPEG is cut short after ${bytes.length} bytes`);
}

function readFrame(segments: readonly Segment[]): Frame {
  const find = (...markers: number[]) => segments.find(({ marker }) => markers.includes(marker))?.data;
  const frame = find(...READABLE_FRAMES);
  if (!frame && find(...OTHER_FRAMES)) {
    throw new ImageFault(
      'the JPEG is lossless, hierarchical or arithmetic-coded, which PDF does not allow',
      SAVE_AGAIN,
    );
  }
  if (!frame || frame.length !== 6 + 3 * frame[5]) throw new ImageFault('the JPEG has no valid frame header');
  if (!find(QUANTIZATION_TABLES) || !find(START_OF_SCAN))
    throw new ImageFault('the JPEG holds no picture data');
  const [precision, , , , , components] = frame;
  if (precision !== 8)
    throw new ImageFault(`the JPEG has ${precision}-bit samples, and PDF allows only 8`, SAVE_AGAIN);
  if (components !== 1 && components !== 3 && components !== 4) {
    throw new ImageFault(`the JPEG has ${components} colour components`, SAVE_AGAIN);
  }
  const height = (frame[1] << 8) | frame[2];
  const width = (frame[3] << 8) | frame[4];
  checkPixelCount(width, height);
  return {
    width,
    height,
    components,
    ids: toLatin1(frame.subarray(6).filter((_, index) => index % 3 === 0)),
  };
}

/** What follows `signature` in each APPn segment that starts with it. */
function applicationData(segments: readonly Segment[], n: number, signature: string): Uint8Array[] {
  return segments
    .filter(
      ({ marker, data }) => marker === APP0 + n && toLatin1(data.subarray(0, signature.length)) === signature,
    )
    .map(({ data }) => data.subarray(signature.length));
}

/** Each piece starts with its number and the count of pieces. */
function joinProfile(pieces: Uint8Array[]): Uint8Array | undefined {
  if (pieces.length === 0) return undefined;
  return concatBytes(pieces.sort((a, b) => a[0] - b[0]).map((piece) => piece.subarray(2)));
}

function jfifResolution(jfif: Uint8Array | undefined): Resolution | undefined {
  if (!jfif) return undefined;
  const perInch = JFIF_UNITS_PER_INCH[jfif[2]];
  return plausibleResolution(((jfif[3] << 8) | jfif[4]) * perInch, ((jfif[5] << 8) | jfif[6]) * perInch);
}
