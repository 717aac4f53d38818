// A file that encrypts only its attachments asks for its password when one is opened (ISO 32000-2, table 25).

import { QuoinError } from '../base/errors.js';
import { PdfDict, type PdfRef } from '../objects/objects.js';
import type { Cryptography } from '../platform/crypto.js';
import type { Cipher } from './ciphers.js';
import { CryptFilters, type CryptMethod, nameOf } from './crypt-filters.js';

/** Whether all but the attachments can be read without the key. */
export function opensWithoutKey(dict: PdfDict): boolean {
  const filters = dict.get('CF');
  return (
    [4, 5].includes(dict.get('V') as number) &&
    ['StmF', 'StrF'].every((entry) => (nameOf(dict.get(entry)) ?? 'Identity') === 'Identity') &&
    filters instanceof PdfDict &&
    [...filters].every(
      ([, filter]) => filter instanceof PdfDict && nameOf(filter.get('AuthEvent')) === 'EFOpen',
    )
  );
}

/** The crypt filters of a file whose key is not known: what is in the clear passes, and the rest is refused. */
export class LockedFilters extends CryptFilters {
  constructor(crypto: Cryptography, dict: PdfDict) {
    // Only the length of this key is ever used.
    super(crypto, dict, new Uint8Array(dict.get('V') === 5 ? 32 : 16));
  }

  override cipher(direction: 'encrypt' | 'decrypt', method: CryptMethod, owner: PdfRef): Cipher {
    if (method === 'none') return super.cipher(direction, method, owner);
    throw new QuoinError(
      'password-required',
      `The file's attachments are encrypted, and object ${owner.number} cannot be ${direction}ed without a password.`,
      'Pass it: PdfDocument.open(source, { password }). Without it, other edits can be saved with incremental: true.',
    );
  }
}
