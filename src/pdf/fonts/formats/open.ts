import { toLatin1 } from '../../base/bytes.js';
import { QuoinError } from '../../base/errors.js';
import type { EncodingName } from '../embedding/encoding.js';
import { cannotLoad, explain } from '../embedding/faults.js';
import type { Font } from '../font.js';
import { type Embedding, OpenTypeFont } from '../opentype-font.js';

/** What decides which font a file gives. */
export interface OpenOptions {
  readonly face?: string | number;
  readonly subset?: boolean;
  readonly encoding?: EncodingName;
}

/** Gives the text of the AFM file that goes with a font, if there is one. */
type FindAfm = () => Promise<string | undefined>;

/** The font in a file of any format that we read. It keeps `bytes`. Each format's code is loaded when it is met. */
export async function openFont(
  bytes: Uint8Array,
  label: string,
  options: OpenOptions,
  findAfm?: FindAfm,
): Promise<Font> {
  const embedding = await embeddingFor(options);
  const font = new OpenTypeFont(
    await toSfnt(bytes, options.face, findAfm).catch((cause) => fail(label, cause)),
    label,
    embedding,
  );
  return embedding.adapt ? font.vary({}) : font;
}

async function toSfnt(bytes: Uint8Array, face: OpenOptions['face'], findAfm?: FindAfm): Promise<Uint8Array> {
  const start = toLatin1(bytes.subarray(0, 4));
  if (start === 'wOF2') return (await import('./woff2.js')).fromWoff2(bytes, face);
  let sfnt = bytes;
  if (start === 'wOFF') sfnt = (await import('./woff.js')).fromWoff(bytes);
  else if (start.startsWith('%!') || start.startsWith('\x80\x01'))
    sfnt = (await import('./type1.js')).fromType1(bytes, await findAfm?.());
  else if (start.startsWith('\x01\0\x04'))
    sfnt = await (await import('./bare-cff.js')).fromBareCff(bytes, await findAfm?.());
  return start === 'ttcf' || face ? (await import('./collection.js')).fromCollection(sfnt, face) : sfnt;
}

async function embeddingFor({ subset = true, encoding = 'Identity-H' }: OpenOptions): Promise<Embedding> {
  if (encoding === 'Identity-H')
    return subset ? {} : { whole: await (await import('../embedding/whole-font.js')).wholeFontEncodings() };
  const { singleByteFont } = await import('../single-byte-font.js');
  return { adapt: (font) => singleByteFont(font, encoding, subset) };
}

function fail(label: string, cause: unknown): never {
  throw cause instanceof QuoinError ? cannotLoad(label, cause) : explain(label, cause);
}
