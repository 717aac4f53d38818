import { inflateSync } from '#inflate';
import { platform } from '#platform';
import { QuoinError } from '../base/errors.js';
import type { Filter } from './filter.js';
import { predict, predictPieces, unpredict, unpredictPieces } from './predictor.js';

/** ISO 32000-2, 7.4.4. Streams that lack their end are common, and every viewer shows what there is. */
export const flate: Filter = {
  encode: (bytes, parameters) => platform.deflateSync(predict(bytes, parameters)),
  encodePieces: (pieces, parameters) => platform.deflatePieces(predictPieces(pieces, parameters)),
  decode: (bytes, parameters, limit) => unpredict(inflate(bytes, limit), parameters),
  async *decodePieces(pieces, parameters) {
    const { inflatePieces } = await import('./inflate-pieces.js');
    yield* unpredictPieces(inflatePieces(pieces), parameters);
  },
};

/** Producers also get the checksum wrong, so data that fails is tried once more without its last four bytes. */
function inflate(bytes: Uint8Array, limit: number | undefined): Uint8Array {
  try {
    return inflateSync(bytes, { limit, partial: true });
  } catch (error) {
    if (!(error instanceof QuoinError && error.message.includes('data check'))) throw error;
    return inflateSync(bytes.subarray(0, -4), { limit, partial: true });
  }
}
