import { toLatin1 } from '../base/bytes.js';
import { hashBytes } from '../base/hash.js';
import { type PdfObject, type PdfRef, pdfDict, pdfName } from '../objects/objects.js';
import type { ObjectStore } from '../objects/store.js';
import { PdfStream } from '../objects/stream.js';

export type Components = 1 | 3 | 4;

const DEVICE_SPACES = { 1: 'DeviceGray', 3: 'DeviceRGB', 4: 'DeviceCMYK' };
const PROFILE_SPACES = { 1: 'GRAY', 3: 'RGB ', 4: 'CMYK' };
/** Those that PDF allows (ISO 32000-2, 8.6.5.5). */
const PROFILE_CLASSES = ['scnr', 'mntr', 'prtr', 'spac'];
const HEADER_SIZE = 128;

/** Photographs from one source share a profile, which can be larger than any of them. */
const storedProfiles = new WeakMap<ObjectStore, Map<string, PdfRef>>();

/** The colour space of an image's samples. As in browsers, a profile that cannot describe them is ignored. */
export function colorSpace(
  store: ObjectStore,
  components: Components,
  profile: Uint8Array | undefined,
): PdfObject {
  const device = pdfName(DEVICE_SPACES[components]);
  if (!profile || !describes(profile, components)) return device;
  const stored = storedProfiles.get(store) ?? new Map<string, PdfRef>();
  const key = hashBytes(profile);
  const ref =
    stored.get(key) ?? store.add(new PdfStream(pdfDict({ N: components, Alternate: device }), profile));
  storedProfiles.set(store, stored.set(key, ref));
  return [pdfName('ICCBased'), ref];
}

function describes(profile: Uint8Array, components: Components): boolean {
  const field = (at: number): string => toLatin1(profile.subarray(at, at + 4));
  return (
    profile.length > HEADER_SIZE &&
    new DataView(profile.buffer, profile.byteOffset).getUint32(0) <= profile.length &&
    PROFILE_CLASSES.includes(field(12)) &&
    field(16) === PROFILE_SPACES[components] &&
    field(36) === 'acsp'
  );
}
