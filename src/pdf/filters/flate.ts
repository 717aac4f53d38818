import { platform } from '#platform';
import type { Filter } from './filter.js';
import { predict, predictPieces, unpredict } from './predictor.js';

/** ISO 32000-2, 7.4.4. Streams that lack their end are common, and every viewer shows what there is. */
export const flate: Filter = {
  encode: (bytes, parameters) => platform.deflateSync(predict(bytes, parameters)),
  encodePieces: (pieces, parameters) => platform.deflatePieces(predictPieces(pieces, parameters)),
  decode: (bytes, parameters, limit) =>
    unpredict(platform.inflateSync(bytes, { limit, partial: true }), parameters),
};
