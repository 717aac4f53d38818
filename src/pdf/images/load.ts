import { platform } from '#platform';
import { toLatin1 } from '../base/bytes.js';
import { hashBytes } from '../base/hash.js';
import { describeSource, isFileSource, readSource, type Source } from '../base/source.js';
import { ImageFault } from './fault.js';
import type { Image } from './image.js';

/** Makes an image of a file's bytes, which it may keep. It throws an `ImageFault` for what it cannot read. */
type Decoder = (bytes: Uint8Array, key: string, name: string) => Image | Promise<Image>;

interface Format {
  readonly name: string;
  /** Matches the first bytes of the file, one character for each. */
  readonly signature: RegExp;
  /** Absent for a format that is known only so that the error can name it. */
  readonly decoder?: () => Promise<Decoder>;
}

const FORMATS: readonly Format[] = [
  { name: 'PNG', signature: /^\x89PNG/, decoder: async () => (await import('./png.js')).decodePng },
  { name: 'JPEG', signature: /^\xff\xd8\xff/, decoder: async () => (await import('./jpeg.js')).decodeJpeg },
  { name: 'GIF', signature: /^GIF8/ },
  { name: 'WebP', signature: /^RIFF.{4}WEBP/s },
  { name: 'AVIF', signature: /^.{4}ftypavi/s },
  { name: 'HEIC', signature: /^.{4}ftyp(hei|mif)/s },
  { name: 'TIFF', signature: /^(II\*\0|MM\0\*)/ },
  { name: 'BMP', signature: /^BM.{4}\0{4}/s },
  { name: 'HTML', signature: /^\s*<(!doctype html|html)/i },
  {
    name: 'SVG',
    signature: /^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)?[\s\0]*</,
    decoder: async () => (await import('../svg/svg.js')).decodeSvg,
  },
  { name: 'gzip', signature: /^.\x8b/s },
  { name: 'PDF', signature: /%PDF-/, decoder: async () => (await import('./pdf.js')).decodePdf },
];

const SNIFFED_BYTES = 1024;
const MOST_CACHED_IMAGES = 256;
const MOST_CACHED_BYTES = 32 * 1024 * 1024;

interface Cached {
  readonly image: Promise<Image>;
  /** The size of the file, once it is read. */
  size: number;
}

/** By file version or by content, with the most recently used last. */
const cache = new Map<string, Cached>();

/** Reads a PNG, a JPEG, an SVG or the first page of a PDF, whatever its name says; a string may be SVG markup. Recent images are remembered, until their file changes. */
export async function loadImage(source: Source): Promise<Image> {
  const markup = isMarkup(source);
  if (!markup && isFileSource(source))
    return remember(await platform.fileVersion(source), source, () => readSource(source));
  const bytes = markup ? new TextEncoder().encode(source) : await readSource(source);
  const hash = hashBytes(bytes);
  // A copy, because the image outlives this call and the caller may reuse its buffer.
  return remember(hash, source, () => bytes.slice(), hash);
}

function remember(
  id: string,
  source: Source,
  read: () => Uint8Array | Promise<Uint8Array>,
  hash?: string,
): Promise<Image> {
  const load = async (): Promise<Image> => {
    try {
      const bytes = await read();
      entry.size = bytes.length;
      trimCache();
      return await decode(bytes, hash ?? hashBytes(bytes), source);
    } catch (error) {
      cache.delete(id);
      throw error;
    }
  };
  const entry: Cached = cache.get(id) ?? { image: load(), size: 0 };
  cache.delete(id);
  cache.set(id, entry);
  return entry.image;
}

function trimCache(): void {
  let total = 0;
  for (const { size } of cache.values()) total += size;
  for (const [id, { size }] of cache) {
    if (total <= MOST_CACHED_BYTES && cache.size <= MOST_CACHED_IMAGES) return;
    cache.delete(id);
    total -= size;
  }
}

async function decode(bytes: Uint8Array, key: string, source: Source): Promise<Image> {
  try {
    const decoder = await decoderFor(bytes);
    return await decoder(bytes, key, nameOf(source));
  } catch (error) {
    throw error instanceof ImageFault ? error.toError(nameOf(source)) : error;
  }
}

function decoderFor(bytes: Uint8Array): Promise<Decoder> {
  if (bytes.length === 0) throw new ImageFault('it is empty');
  const start = toLatin1(bytes.subarray(0, SNIFFED_BYTES));
  const format = FORMATS.find(({ signature }) => signature.test(start));
  if (format?.decoder) return format.decoder();
  const readable = FORMATS.filter(({ decoder }) => decoder).map(({ name }) => name);
  throw new ImageFault(
    format ? `it is in ${format.name} format` : 'it is in no known image format',
    `Convert it to one of these formats: ${readable.join(', ')}.`,
  );
}

function isMarkup(source: Source): source is `<${string}` {
  return typeof source === 'string' && /^\s*</.test(source);
}

function nameOf(source: Source): string {
  return isMarkup(source) ? `${source.length} characters of markup` : describeSource(source);
}
