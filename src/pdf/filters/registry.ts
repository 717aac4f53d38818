import { QuoinError } from '../base/errors.js';
import { suggest } from '../base/suggest.js';
import { ascii85, asciiHex } from './ascii.js';
import type { Filter } from './filter.js';
import { flate } from './flate.js';
import { runLength } from './run-length.js';

const filters = new Map<string, Filter>([
  ['FlateDecode', flate],
  ['ASCIIHexDecode', asciiHex],
  ['ASCII85Decode', ascii85],
  ['RunLengthDecode', runLength],
]);

/** Adds or replaces the filter that a stream's `Filter` entry calls `name`. */
export function registerFilter(name: string, filter: Filter): void {
  filters.set(name, filter);
}

/** The filter with a name such as `'FlateDecode'`. */
export function getFilter(name: string): Filter {
  const filter = filters.get(name);
  if (filter) return filter;
  throw new QuoinError(
    'unknown-filter',
    `There is no stream filter "${name}".`,
    suggest(name, filters.keys()),
  );
}
