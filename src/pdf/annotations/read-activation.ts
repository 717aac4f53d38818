import { QuoinError } from '../base/errors.js';
import type { Lookup } from '../document/lookup.js';
import { type PdfDict, PdfName } from '../objects/objects.js';
import { PdfString } from '../objects/string.js';
import { parseOptions } from '../options/parse.js';
import { ACTIVATION, type MovieActivation } from './options.js';

/** An activation as it is read: with the defaults filled in. */
export type ResolvedActivation = MovieActivation &
  Required<Omit<MovieActivation, 'start' | 'duration' | 'fwScale'>>;

/** Reads an activation dictionary by the rules for writing one. `place` names the annotation. */
export function readActivation(pdf: Lookup, dict: PdfDict | undefined, place: string): ResolvedActivation {
  const plain = (key: string): unknown => {
    const value = pdf.get(dict, key);
    if (value instanceof PdfName) return value.value;
    return Array.isArray(value) ? value.map((item) => pdf.resolve(item)) : value;
  };
  const activation = {
    start: readTime(plain('Start')),
    duration: readTime(plain('Duration')),
    rate: plain('Rate') ?? 1,
    volume: plain('Volume') ?? 1,
    showControls: plain('ShowControls') ?? false,
    mode: plain('Mode') ?? 'Once',
    synchronous: plain('Synchronous') ?? false,
    fwScale: plain('FWScale'),
    fwPosition: plain('FWPosition') ?? [0.5, 0.5],
  };
  try {
    const { mode } = parseOptions(ACTIVATION, activation, () => `the activation of ${place}`);
    return { ...activation, mode } as ResolvedActivation;
  } catch (error) {
    throw error instanceof QuoinError ? new QuoinError('bad-movie', error.message, error.hint) : error;
  }
}

/** A `MovieTime`, if it is well formed. It is a bigint only where a number would not be exact. */
function readTime(value: unknown): unknown {
  if (Array.isArray(value) && value.length === 2) return { value: readTime(value[0]), scale: value[1] };
  if (!(value instanceof PdfString) || value.bytes.length !== 8) return value;
  const units = new DataView(value.bytes.buffer, value.bytes.byteOffset).getBigInt64(0);
  return Number.isSafeInteger(Number(units)) ? Number(units) : units;
}
