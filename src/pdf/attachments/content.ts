import { platform } from '#platform';
import { QuoinError } from '../base/errors.js';
import { isFileSource, readSource, type Source } from '../base/source.js';
import type { StreamData } from '../objects/stream.js';
import type { AttachmentSource } from './options.js';

/** Longer files are read in pieces. */
const LARGEST_WHOLE = 4 * 1024 * 1024;

/** What can be told of a source without reading it, and a way to read it. */
export interface FileContent {
  readonly name?: string;
  readonly mimeType?: string;
  readonly size?: number;
  readonly modified?: Date;
  read(): StreamData | Promise<StreamData>;
}

type Pieces = Exclude<AttachmentSource, Source>;

/** A second reading would give an empty file without complaint. */
const consumed = new WeakSet<Pieces>();

export function contentOf(source: AttachmentSource): FileContent {
  if (isStream(source)) return { name: pathName(source), read: () => readOnce(source) };
  const read = (): Promise<Uint8Array> => readSource(source);
  if (typeof source === 'string' || source instanceof URL) {
    if (!isFileSource(source))
      return {
        mimeType: /^data:([\w.+-]+\/[\w.+-]+)/i.exec(`${source}`)?.[1],
        name: remoteName(`${source}`),
        read,
      };
    const facts = platform.fileFacts(source);
    const isSmall = facts.size !== undefined && facts.size <= LARGEST_WHOLE;
    return { ...facts, read: isSmall ? read : () => platform.readFilePieces(source) };
  }
  if ('byteLength' in source) return { size: source.byteLength, read };
  const { name, lastModified, type, size } = source as Partial<File>;
  return {
    name,
    size,
    mimeType: type?.split(';')[0] || undefined,
    modified: lastModified ? new Date(lastModified) : undefined,
    read,
  };
}

function isStream(source: AttachmentSource): source is Pieces {
  return typeof source === 'object' && (Symbol.asyncIterator in source || 'getReader' in source);
}

/** It is never read; the name only lets the refusal be about the URL. */
function remoteName(address: string): string | undefined {
  return /^data:/i.test(address) ? undefined : address;
}

/** A Node file stream knows its path. */
function pathName(stream: Pieces): string | undefined {
  return 'path' in stream && typeof stream.path === 'string' ? stream.path.split(/[\\/]/).at(-1) : undefined;
}

async function* readOnce(source: Pieces): AsyncIterable<Uint8Array> {
  if (consumed.has(source)) {
    throw new QuoinError(
      'source-consumed',
      'An attachment comes from a stream that has already been read.',
      'To write a document more than once, attach a path or bytes.',
    );
  }
  consumed.add(source);
  for await (const piece of 'getReader' in source ? webPieces(source) : source)
    yield typeof piece === 'string' ? new TextEncoder().encode(piece) : piece;
}

/** Not every browser's streams are iterable. */
async function* webPieces(stream: ReadableStream<Uint8Array>): AsyncIterable<Uint8Array> {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    await reader.cancel().catch(() => {});
  }
}
