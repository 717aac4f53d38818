import { QuoinError } from '../base/errors.js';

export function damagedEncryption(reason: string): QuoinError {
  return new QuoinError(
    'bad-encryption',
    `The file's encryption dictionary is damaged: ${reason}.`,
    'Get an intact copy of the file.',
  );
}

export function unsupportedEncryption(what: string): QuoinError {
  return new QuoinError(
    'unsupported-encryption',
    `The file is encrypted with ${what}, which Quoin cannot read.`,
    'Save it again with AES-256 or without encryption, in the program that made it.',
  );
}
