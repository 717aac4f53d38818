import { QuoinError } from '../base/errors.js';
import { suggest } from '../base/suggest.js';
import { badArgument, checked } from '../objects/misuse.js';
import type { PdfDict } from '../objects/objects.js';
import { ascii85, asciiHex } from './ascii.js';
import type { Filter } from './filter.js';
import { flate } from './flate.js';
import { lzw } from './lzw.js';
import { runLength } from './run-length.js';

/** Leaves data as it is: that of image codecs, and of `Crypt`, which the security handler has dealt with. */
const passThrough: Filter = {
  encode: (bytes) => bytes,
  decode: (bytes) => bytes,
  encodePieces: (pieces) => pieces,
  decodePieces: (pieces) => pieces,
};

/** The short names are meant for inline images (ISO 32000-2, table 92), but streams have them too. */
const SHORT_NAMES: Readonly<Record<string, string>> = {
  Fl: 'FlateDecode',
  LZW: 'LZWDecode',
  AHx: 'ASCIIHexDecode',
  A85: 'ASCII85Decode',
  RL: 'RunLengthDecode',
  DCT: 'DCTDecode',
  CCF: 'CCITTFaxDecode',
};

const BUILT_IN: readonly [string, Filter][] = [
  ['FlateDecode', flate],
  ['ASCIIHexDecode', asciiHex],
  ['ASCII85Decode', ascii85],
  ['RunLengthDecode', runLength],
  ['LZWDecode', lzw],
  ['Crypt', passThrough],
  ['DCTDecode', passThrough],
  ['JPXDecode', passThrough],
  ['JBIG2Decode', passThrough],
  ['CCITTFaxDecode', passThrough],
];

const filters = new Map(BUILT_IN.map(([name, filter]) => [name, checking(filter, name)]));

/** Users call these too, through `getFilter`. */
function checking(filter: Filter, name: string): Filter {
  const check = (bytes: Uint8Array, parameters: PdfDict | undefined): Uint8Array => {
    if (parameters !== undefined) checked(parameters, 'a PdfDict', name);
    return checked(bytes, 'a Uint8Array', name);
  };
  return {
    ...filter,
    encode: (bytes, parameters) => filter.encode(check(bytes, parameters), parameters),
    decode: (bytes, parameters, limit) => filter.decode(check(bytes, parameters), parameters, limit),
  };
}

/** Adds or replaces the filter that a stream's `Filter` entry calls `name`. */
export function registerFilter(name: string, filter: Filter): void {
  for (const method of [filter?.encode, filter?.decode])
    if (typeof method !== 'function')
      throw badArgument('registerFilter()', filter, 'an object with encode() and decode()');
  filters.set(checked(name, 'a string', 'registerFilter()'), filter);
}

/** The filter with a name such as `'FlateDecode'`. */
export function getFilter(name: string): Filter {
  const filter = filters.get(checked(name, 'a string', 'getFilter()')) ?? filters.get(SHORT_NAMES[name]);
  if (filter) return filter;
  throw new QuoinError(
    'unknown-filter',
    `There is no stream filter "${name}".`,
    suggest(name, filters.keys()),
  );
}
