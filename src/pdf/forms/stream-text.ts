import { QuoinError } from '../base/errors.js';
import { decodeSync } from '../filters/chain.js';
import type { PdfStream } from '../objects/stream.js';
import { PdfString } from '../objects/string.js';

/** Far more than any value or script has. */
const MOST_BYTES = 16 * 1024 * 1024;

/** A text stream (ISO 32000-2, 7.9.3). One that cannot be decoded counts as empty, as it does in viewers. */
export function streamText(stream: PdfStream): string {
  try {
    const bytes = decodeSync(stream, MOST_BYTES);
    return bytes ? new PdfString(bytes).toText() : '';
  } catch (error) {
    if (error instanceof QuoinError) return '';
    throw error;
  }
}
