import { QuoinError } from '../base/errors.js';

/** More pixels than any camera gives; a reader needs a gigabyte to show them. */
const MOST_PIXELS = 2 ** 28;

/** Why a decoder gave up, as a clause. `loadImage` adds the source, and throws it as a `'bad-image'`. */
export class ImageFault extends Error {
  constructor(
    cause: string,
    readonly hint: string = 'Get an intact copy, or export the image again.',
  ) {
    super(cause);
  }

  /** `source` says where the image came from. */
  toError(source: string): QuoinError {
    return new QuoinError('bad-image', `The image in ${source} cannot be used: ${this.message}.`, this.hint);
  }
}

export function checkPixelCount(width: number, height: number): void {
  if (width === 0 || height === 0) throw new ImageFault(`it claims to be ${width} × ${height} pixels`);
  if (width * height > MOST_PIXELS) throw tooManyPixels(width, height);
}

export function tooManyPixels(width: number, height: number): ImageFault {
  return new ImageFault(
    `it claims to be ${width} × ${height} pixels, which is too large`,
    'Scale it down: 300 pixels for each printed inch are enough.',
  );
}
