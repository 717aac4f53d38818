import { QuoinError } from './errors.js';

/** What a file may ask of the reader. Each is far above what real files need. */
export const LIMITS = {
  /** Arrays and dictionaries inside one another, and objects that need another to be read. */
  nesting: 256,
  /** The highest object number: Acrobat's limit (ISO 32000-1, annex C). */
  objects: 8_388_607,
  /** The bytes that `PdfStream.decode` gives, unless it is given another limit. */
  decodedBytes: 536_870_912,
  /** The same for a cross-reference stream or an object stream. */
  structureBytes: 134_217_728,
} as const;

export function overLimit(code: 'too-deep' | 'too-many-objects', message: string): QuoinError {
  return new QuoinError(code, message, 'The file is damaged, or larger than can be handled.');
}
