import { isBytes } from '../base/bytes.js';
import { decodeChain, filtersOf } from '../filters/chain.js';
import type { PdfStream } from '../objects/stream.js';
import { PdfString } from '../objects/string.js';

/** Far more than any value or script has. */
const MOST_BYTES = 16 * 1024 * 1024;

/** A text stream (ISO 32000-2, 7.9.3). One that cannot be read counts as empty, as it does in viewers. */
export function streamText({ dict, source }: PdfStream): string {
  try {
    const data = typeof source === 'function' ? source() : source;
    return isBytes(data) ? new PdfString(decodeChain(data, filtersOf(dict), MOST_BYTES)).toText() : '';
  } catch {
    return '';
  }
}
