import { inflateSync } from '#inflate';
import { platform } from '#platform';
import { concatBytes } from '../base/bytes.js';
import { QuoinError } from '../base/errors.js';
import { sampleAt } from '../filters/predictor.js';
import { pdfName } from '../objects/objects.js';
import { readExif } from './exif.js';
import { checkPixelCount, ImageFault, tooManyPixels } from './fault.js';
import type { Image } from './image.js';
import { readChunks } from './png-chunks.js';
import {
  blankScanlines,
  checkFilters,
  deinterlace,
  extractChannels,
  type Geometry,
  interlacedSizeOf,
  predictorOf,
  type Scanlines,
  sizeOf,
  strideOf,
  unfiltered,
} from './png-scanlines.js';
import { plausibleResolution, type Raster, type Resolution, rasterImage, type Samples } from './raster.js';

const INDEXED = 3;
const COLOR_TYPES: Readonly<Record<number, { channels: number; depths: number[] } | undefined>> = {
  0: { channels: 1, depths: [1, 2, 4, 8, 16] },
  2: { channels: 3, depths: [8, 16] },
  [INDEXED]: { channels: 1, depths: [1, 2, 4, 8] },
  4: { channels: 2, depths: [8, 16] },
  6: { channels: 4, depths: [8, 16] },
};
const MOST_DECODED_BYTES = 2 ** 30;
const LARGEST_PROFILE = 2 ** 24;
/** Some encoders leave a little data after the last row, and decoders forgive it. */
const MOST_EXCESS_BYTES = 2 ** 20;
const METRES_PER_INCH = 0.0254;

interface Header extends Geometry {
  readonly indexed: boolean;
  readonly interlaced: boolean;
}

/** Checks a PNG to its last row. PDF takes the compressed data as it is, unless it is interlaced or holds alpha. */
export async function decodePng(bytes: Uint8Array, key: string): Promise<Image> {
  const chunks = readChunks(bytes);
  const chunk = (type: string): Uint8Array | undefined => chunks.get(type)?.[0];
  const header = readHeader(chunk('IHDR'));
  const palette = header.indexed ? readPalette(chunk('PLTE'), header.depth) : undefined;
  const compressed = concatBytes(chunks.get('IDAT') ?? []);
  const { lines, verbatim } = readScanlines(header, compressed);

  const hasAlpha = header.channels % 2 === 0;
  const colorLines = hasAlpha ? extractChannels(lines, 0, header.channels - 1) : lines;
  const alphaLines = hasAlpha
    ? extractChannels(lines, header.channels - 1, 1)
    : keyedAlpha(lines, chunk('tRNS'), header.indexed);
  const [color, alpha] = await Promise.all([
    samplesOf(colorLines, verbatim && !hasAlpha ? compressed : undefined),
    alphaLines && !isOpaque(alphaLines) ? samplesOf(alphaLines) : undefined,
  ]);

  const [exif] = (chunks.get('eXIf') ?? []).map(readExif);
  const raster: Raster = {
    width: header.width,
    height: header.height,
    color,
    alpha,
    components: palette || header.channels > 2 ? 3 : 1,
    palette,
    profile: readProfile(chunk('iCCP')),
    resolution: readResolution(chunk('pHYs')),
    orientation: exif?.orientation,
  };
  return rasterImage(raster, key);
}

function readHeader(data: Uint8Array | undefined): Header {
  if (data?.length !== 13) throw new ImageFault('the PNG has no valid header');
  const view = new DataView(data.buffer, data.byteOffset);
  const [width, height] = [view.getUint32(0), view.getUint32(4)];
  const [depth, colorType, compression, filtering, interlacing] = data.subarray(8);
  const type = COLOR_TYPES[colorType];
  if (!type?.depths.includes(depth)) {
    throw new ImageFault(`PNG has no colour type ${colorType} with a depth of ${depth} bits`);
  }
  if (compression !== 0 || filtering !== 0 || interlacing > 1) {
    throw new ImageFault('the PNG names an unknown method of compression, filtering or interlacing');
  }
  checkPixelCount(width, height);
  const geometry = { width, height, depth, channels: type.channels };
  if (sizeOf(geometry) > MOST_DECODED_BYTES) throw tooManyPixels(width, height);
  return { ...geometry, indexed: colorType === INDEXED, interlaced: interlacing === 1 };
}

function readPalette(data: Uint8Array | undefined, depth: number): Uint8Array {
  if (!data?.length || data.length % 3 !== 0) throw new ImageFault('the PNG has no valid palette');
  return data.slice(0, 3 * 2 ** depth);
}

/** `verbatim` says that `compressed` holds just these lines. */
function readScanlines(header: Header, compressed: Uint8Array): { lines: Scanlines; verbatim: boolean } {
  if (compressed.length === 0) throw new ImageFault('the PNG holds no picture data');
  const size = header.interlaced ? interlacedSizeOf(header) : sizeOf(header);
  const data = inflate(compressed, size + MOST_EXCESS_BYTES);
  if (!data) throw new ImageFault("the PNG's compressed data is damaged");
  if (data.length < size) {
    throw new ImageFault(`the PNG holds too little data for its ${header.width} × ${header.height} pixels`);
  }
  if (header.interlaced) return { lines: deinterlace(header, data), verbatim: false };
  const lines = { ...header, data: data.subarray(0, size) };
  checkFilters(lines);
  return { lines, verbatim: data.length === size };
}

/** `undefined` for data that is damaged, or larger than `limit`. */
function inflate(compressed: Uint8Array, limit: number): Uint8Array | undefined {
  try {
    return inflateSync(compressed, { limit });
  } catch (error) {
    if (error instanceof QuoinError) return undefined;
    throw error;
  }
}

/** The alpha that a tRNS chunk gives: one value for each palette entry, or one colour that is transparent. */
function keyedAlpha(lines: Scanlines, keys: Uint8Array | undefined, indexed: boolean): Scanlines | undefined {
  const { width, height, channels, depth } = lines;
  if (!keys || (!indexed && keys.length !== 2 * channels)) return undefined;
  const data = unfiltered(lines);
  const alpha = blankScanlines({ width, height, channels: 1, depth: 8 });
  const key = Array.from({ length: channels }, (_, index) => sampleAt(keys, 0, index, 16) & (2 ** depth - 1));
  const alphaAt = (start: number, x: number): number => {
    if (indexed) return keys[sampleAt(data, start, x, depth)] ?? 255;
    for (let i = 0; i < channels; i++)
      if (sampleAt(data, start, x * channels + i, depth) !== key[i]) return 255;
    return 0;
  };
  for (let y = 0, rowSize = strideOf(lines) - 1; y < height; y++) {
    for (let x = 0; x < width; x++) alpha.data[y * (width + 1) + 1 + x] = alphaAt(y * rowSize, x);
  }
  return alpha;
}

/** Screenshots often carry an alpha channel that hides nothing. */
function isOpaque(alpha: Scanlines): boolean {
  const data = unfiltered(alpha);
  for (let at = 0; at < data.length; at++) if (data[at] !== 255) return false;
  return true;
}

async function samplesOf(lines: Scanlines, compressed?: Uint8Array): Promise<Samples> {
  return {
    data: compressed ?? (await platform.deflate(lines.data)),
    entries: {
      BitsPerComponent: lines.depth,
      Filter: pdfName('FlateDecode'),
      DecodeParms: predictorOf(lines),
    },
  };
}

/** The profile follows its name, a zero and the method of compression. */
function readProfile(data: Uint8Array | undefined): Uint8Array | undefined {
  return data && inflate(data.subarray(data.indexOf(0) + 2), LARGEST_PROFILE);
}

function readResolution(data: Uint8Array | undefined): Resolution | undefined {
  const inMetres = data?.length === 9 && data[8] === 1;
  if (!inMetres) return undefined;
  const view = new DataView(data.buffer, data.byteOffset);
  return plausibleResolution(view.getUint32(0) * METRES_PER_INCH, view.getUint32(4) * METRES_PER_INCH);
}
