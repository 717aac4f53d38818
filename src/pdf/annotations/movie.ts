import { type PdfDict, type PdfObject, pdfDict, pdfName } from '../objects/objects.js';
import { PdfString } from '../objects/string.js';
import type { Parsed } from '../options/parse.js';
import type { ACTIVATION } from './options.js';

type Checked = Parsed<typeof ACTIVATION>;

const LARGEST_INTEGER = 2n ** 31n - 1n;

/** ISO 32000-1, table 296. */
export function activationDict(activation: Checked): PdfDict {
  const { start, duration, rate, volume, showControls, mode, synchronous, fwScale, fwPosition } = activation;
  return pdfDict({
    Start: writeTime(start),
    Duration: writeTime(duration),
    Rate: rate,
    Volume: volume,
    ShowControls: showControls,
    Mode: mode && pdfName(mode),
    Synchronous: synchronous,
    FWScale: fwScale && [...fwScale],
    FWPosition: fwPosition && [...fwPosition],
  });
}

function writeTime(time: Checked['start']): PdfObject | undefined {
  if (time === undefined) return undefined;
  if (typeof time === 'object') return [writeTime(time.value) ?? 0, time.scale];
  if (time <= LARGEST_INTEGER) return Number(time);
  const bytes = new Uint8Array(8);
  new DataView(bytes.buffer).setBigInt64(0, time);
  return new PdfString(bytes);
}
