import { platform } from '#platform';
import { fromLatin1, toHex } from '../base/bytes.js';
import { type PdfEntries, pdfDict, pdfName } from '../objects/objects.js';
import { PdfString } from '../objects/string.js';
import type { Cryptography } from '../platform/crypto.js';
import type { Encryptor } from '../writer/encryptor.js';
import { AesKeys, type Sealed } from './aes-keys.js';
import { CryptFilters } from './crypt-filters.js';
import { encryptorFor } from './encryptor.js';
import { LegacyKeys } from './legacy-keys.js';
import {
  type EncryptedPart,
  type EncryptionOptions,
  type EncryptionSpec,
  needsCryptFilters,
  parseEncryption,
} from './options.js';
import { encodePassword } from './passwords.js';
import { toFlags } from './permissions.js';

const FILTER_NAME = 'StdCF';

/** Makes new keys, and an `encryptor` for one file's `PdfWriter` or `DocumentWriter`. `fileId` is random by default. */
export async function createEncryptor(options: EncryptionOptions, fileId?: Uint8Array): Promise<Encryptor> {
  const spec = parseEncryption(options, () => 'the encryption options');
  const crypto = await platform.cryptography();
  const id = fileId?.length ? fileId : crypto.random(16);
  const { version, revision, bits, method } = schemeOf(spec);
  const user = encodePassword(spec.userPassword ?? '', revision, 'user');
  // An empty owner password would hand every permission to anybody.
  const owner = spec.ownerPassword
    ? encodePassword(spec.ownerPassword, revision, 'owner')
    : fromLatin1(toHex(crypto.random(16)));
  // Revision 2 has no bits above the sixth, and they must be set.
  const flags = toFlags(spec.permissions ?? {}) | (revision === 2 ? ~63 : 0);
  const sealed = { flags, encryptMetadata: spec.encryptMetadata ?? true };
  const { key, ...proofs } =
    revision === 6
      ? createAesKeys(crypto, user, owner, sealed)
      : new LegacyKeys(crypto, { ...sealed, revision, keyBytes: bits / 8, id }).create(user, owner);

  const dict = pdfDict({
    Filter: pdfName('Standard'),
    V: version,
    R: revision,
    Length: bits,
    P: flags,
    ...(version >= 4 && cryptFilterEntries(spec, method, bits)),
  });
  for (const [name, bytes] of Object.entries(proofs)) dict.set(name, new PdfString(bytes));
  return encryptorFor(new CryptFilters(crypto, dict, key), id);
}

function schemeOf(spec: EncryptionSpec): { version: number; revision: number; bits: number; method: string } {
  const { algorithm = 'aes-256' } = spec;
  const bits = Number(algorithm.slice(4));
  if (algorithm === 'aes-256') return { version: 5, revision: 6, bits, method: 'AESV3' };
  if (algorithm === 'aes-128') return { version: 4, revision: 4, bits, method: 'AESV2' };
  const [version, revision] = needsCryptFilters(spec) ? [4, 4] : bits > 40 ? [2, 3] : [1, 2];
  return { version, revision, bits, method: 'V2' };
}

function createAesKeys(crypto: Cryptography, user: Uint8Array, owner: Uint8Array, sealed: Sealed) {
  const keys = new AesKeys(crypto, 6);
  const key = crypto.random(32);
  const { proof: U, wrappedKey: UE } = keys.lock(key, user);
  const { proof: O, wrappedKey: OE } = keys.lock(key, owner, U);
  return { key, O, U, OE, UE, Perms: keys.seal(key, sealed) };
}

function cryptFilterEntries(
  { only, encryptMetadata }: EncryptionSpec,
  method: string,
  bits: number,
): PdfEntries {
  const filterOf = (part: EncryptedPart) => pdfName(!only || only.includes(part) ? FILTER_NAME : 'Identity');
  const opensFreely = only?.every((part) => part === 'attachments');
  const filter = pdfDict({
    CFM: pdfName(method),
    AuthEvent: pdfName(opensFreely ? 'EFOpen' : 'DocOpen'),
    Length: bits / 8,
  });
  return {
    CF: pdfDict({ [FILTER_NAME]: filter }),
    StmF: filterOf('streams'),
    StrF: filterOf('strings'),
    EFF: only && filterOf('attachments'),
    EncryptMetadata: encryptMetadata === false ? false : undefined,
  };
}
