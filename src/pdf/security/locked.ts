// A file whose strings and streams are in the clear needs its key only for its attachments (ISO 32000-2, table 27,
// `EFOpen`). Without the password it can be read and saved; whatever would need the key fails when it is reached.

import { collectBytes, isBytes } from '../base/bytes.js';
import { QuoinError } from '../base/errors.js';
import type { PdfDict, PdfRef } from '../objects/objects.js';
import { PdfStream } from '../objects/stream.js';
import type { Cryptography } from '../platform/crypto.js';
import type { Cipher } from './ciphers.js';
import { CryptFilters, type CryptMethod, nameOf } from './crypt-filters.js';
import type { Security } from './open.js';
import { fromFlags } from './permissions.js';
import type { Access } from './report.js';

/** Whether the encryption dictionary leaves strings and ordinary streams in the clear. */
export function opensWithoutKey(dict: PdfDict): boolean {
  const isClear = (entry: string): boolean => (nameOf(dict.get(entry)) ?? 'Identity') === 'Identity';
  return Number(dict.get('V')) >= 4 && isClear('StrF') && isClear('StmF');
}

/** What the dictionary states. The key only stands in for the real one, with its length. */
export function lockedAccess(dict: PdfDict): Access {
  return {
    key: new Uint8Array(dict.get('V') === 4 ? 16 : 32),
    openedWith: 'none',
    permissions: fromFlags(Number(dict.get('P')) | 0, 4),
    permissionsVerified: false,
  };
}

/** Crypt filters that have no key, and so refuse all but Identity. */
export class LockedFilters extends CryptFilters {
  constructor(
    crypto: Cryptography,
    dict: PdfDict,
    standIn: Uint8Array,
    private readonly fileName = 'the file',
  ) {
    super(crypto, dict, standIn);
  }

  override cipher(direction: 'encrypt' | 'decrypt', method: CryptMethod, owner: PdfRef): Cipher {
    if (method === 'none') return super.cipher(direction, method, owner);
    throw new QuoinError(
      'password-required',
      `The attachments of ${this.fileName} are encrypted, and ${direction}ing one needs a password.`,
      'Pass its user or owner password: PdfDocument.open(source, { password }).',
    );
  }
}

/** Lets a rewrite carry encrypted streams over as they are stored. They keep their numbers, and so their keys. */
export function withStoredStreams({ report, encryptor, decrypt }: Security): Security {
  const originals = new WeakMap<PdfStream, PdfStream>();
  const encrypted = new WeakSet<object>();
  return {
    report,
    encryptor: {
      ...encryptor,
      stream: (data, owner, dict) => (encrypted.has(data) ? data : encryptor.stream(data, owner, dict)),
    },
    decrypt(object, ref) {
      if (!(object instanceof PdfStream)) return object;
      // Decrypting takes the `Crypt` filter out of the dictionary.
      const original = new PdfStream(object.dict.clone(), object.source);
      const plain = decrypt(object, ref);
      if (plain !== object && plain instanceof PdfStream) originals.set(plain, original);
      return plain;
    },
    asStored(stream) {
      const original = originals.get(stream);
      if (!original) return stream;
      const dict = stream.dict.clone();
      for (const key of ['Filter', 'DecodeParms']) dict.set(key, original.dict.get(key));
      const read = async (): Promise<Uint8Array> => {
        const data = await original.open();
        const bytes = isBytes(data) ? data : await collectBytes(data);
        encrypted.add(bytes);
        return bytes;
      };
      return new PdfStream(dict, read, []);
    },
  };
}
