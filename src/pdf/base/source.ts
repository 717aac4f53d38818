import { platform } from '#platform';
import { fromLatin1, plainBytes, toLatin1 } from './bytes.js';
import { QuoinError, quote } from './errors.js';

/** Where a font, an image or a document comes from: a path, a file URL, a data URL, or the bytes themselves. */
export type Source = string | URL | Uint8Array | ArrayBuffer | Blob;

const DATA_URL = /^data:/i;
/** A scheme has two letters or more, unlike a Windows drive. */
const REMOTE_URL = /^(?!file:)([a-z][a-z\d+.-]+:\/\/|blob:)/i;
const ACCEPTED = 'Pass a path, a file URL, a data URL, a Uint8Array, an ArrayBuffer or a Blob.';

/** Whether `source` names a file, so that `platform.fileVersion` applies to it. */
export function isFileSource(source: Source): source is string | URL {
  return isAddress(source) && !DATA_URL.test(`${source}`) && !REMOTE_URL.test(`${source}`);
}

/** The source's bytes. Bytes that were passed in are not copied. */
export async function readSource(source: Source): Promise<Uint8Array> {
  if (isAddress(source)) return readAddress(source);
  if (ArrayBuffer.isView(source)) return plainBytes(source);
  if (isArrayBuffer(source)) return new Uint8Array(source);
  if (isBlob(source)) return new Uint8Array(await source.arrayBuffer());
  throw new QuoinError('bad-source', `${quote(source)} is not something to read from.`, ACCEPTED);
}

/** The source in a few words, for a message: `"logo.png"`, `a data URL (image/png)`, `512 bytes of data`. */
export function describeSource(source: Source): string {
  if (isAddress(source)) {
    const address = `${source}`;
    if (DATA_URL.test(address))
      return `a data URL (${/^data:([^;,]{0,60})/i.exec(address)?.[1] || 'no type'})`;
    return address.length > 300 ? quote(address) : `"${address}"`;
  }
  if (ArrayBuffer.isView(source) || isArrayBuffer(source)) return `${source.byteLength} bytes of data`;
  if (!isBlob(source)) return quote(source);
  return 'name' in source ? `"${source.name}"` : `a Blob of ${source.size} bytes`;
}

function readAddress(source: string | URL): Uint8Array | Promise<Uint8Array> {
  const address = `${source}`;
  if (address === '') throw new QuoinError('bad-source', 'The path is empty.', ACCEPTED);
  if (DATA_URL.test(address)) return decodeDataUrl(address);
  if (!REMOTE_URL.test(address)) return platform.readFile(source);
  throw new QuoinError(
    'remote-source',
    `${describeSource(source)} is not read, because Quoin makes no network requests.`,
    'Fetch it yourself and pass the bytes: await (await fetch(url)).arrayBuffer().',
  );
}

/** RFC 2397. A `#` is data here, as it is in the colours of an SVG that nobody escaped. */
function decodeDataUrl(url: string): Uint8Array {
  const damaged = (reason: string): QuoinError =>
    new QuoinError(
      'bad-source',
      `Cannot read ${describeSource(url)}: ${reason}.`,
      'A data URL looks like "data:image/png;base64,iVBORw0…".',
    );
  const comma = url.indexOf(',');
  if (comma < 0) throw damaged('it has no comma before its data');
  const body = url.slice(comma + 1);
  if (!/;\s*base64\s*$/i.test(url.slice(0, comma)))
    return fromLatin1(percentDecode(toLatin1(new TextEncoder().encode(body))));
  try {
    return fromLatin1(atob(percentDecode(body).replaceAll('-', '+').replaceAll('_', '/')));
  } catch {
    throw damaged('its data is not valid Base64');
  }
}

function percentDecode(text: string): string {
  return text.replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
}

function isAddress(source: unknown): source is string | URL {
  return typeof source === 'string' || source instanceof URL;
}

function isArrayBuffer(source: unknown): source is ArrayBuffer {
  return Object.prototype.toString.call(source).endsWith('ArrayBuffer]');
}

function isBlob(source: unknown): source is Blob {
  const blob = source as Partial<Blob> | undefined;
  return typeof blob?.arrayBuffer === 'function';
}
