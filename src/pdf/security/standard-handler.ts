import { platform } from '#platform';
import { QuoinError } from '../base/errors.js';
import type { PdfDict } from '../objects/objects.js';
import { PdfString } from '../objects/string.js';
import type { Cryptography } from '../platform/crypto.js';
import { AesKeys } from './aes-keys.js';
import { encryptsMetadata } from './crypt-filters.js';
import { damagedEncryption, unsupportedEncryption } from './errors.js';
import type { SecurityHandler, Unlocked, UnlockRequest } from './handlers.js';
import { LegacyKeys } from './legacy-keys.js';
import { passwordSpellings } from './passwords.js';
import { fromFlags } from './permissions.js';

type Role = Unlocked['openedWith'];
type Attempt = (password: Uint8Array, role: Role) => Uint8Array | undefined;

/** Password security (ISO 32000-2, 7.6.4), in revisions 2 to 6. */
export const standardHandler: SecurityHandler = {
  filter: 'Standard',
  async unlock(request) {
    const { dict, id, password } = request;
    const revision = numberAt(dict, 'R');
    if (![2, 3, 4, 5, 6].includes(revision))
      throw unsupportedEncryption(`revision ${revision} of password security`);
    const flags = numberAt(dict, 'P') | 0;
    const crypto = await platform.cryptography();
    const attempt =
      revision >= 5 ? aesAttempt(crypto, dict, revision) : legacyAttempt(crypto, dict, revision, flags, id);
    const open = (text: string): Pick<Unlocked, 'key' | 'openedWith'> | undefined => {
      for (const bytes of passwordSpellings(text, revision)) {
        for (const role of ['owner', 'user'] as const) {
          const key = attempt(bytes, role);
          if (key) return { key, openedWith: role };
        }
      }
      return undefined;
    };

    const free = open('');
    // A file that is open to all may still have an owner.
    const opened = (password && free?.openedWith !== 'owner' && open(password)) || free;
    if (!opened) throw refusal(password);
    // Up to revision 4 the flags are part of the key, so changing them locks the file.
    const checked =
      revision >= 5
        ? checkSeal(new AesKeys(crypto, revision), opened.key, flags, request)
        : { flags, verified: true };
    return {
      ...opened,
      permissions: fromFlags(checked.flags, revision),
      permissionsVerified: checked.verified,
    };
  },
};

function legacyAttempt(
  crypto: Cryptography,
  dict: PdfDict,
  revision: number,
  flags: number,
  id: Uint8Array,
): Attempt {
  const O = bytesAt(dict, 'O', 32);
  const U = bytesAt(dict, 'U', revision === 2 ? 32 : 16);
  const encryptMetadata = encryptsMetadata(dict);
  const schemes = keyLengths(dict, revision).map(
    (keyBytes) => new LegacyKeys(crypto, { revision, keyBytes, flags, id, encryptMetadata }),
  );
  return (password, role) => {
    for (const keys of schemes) {
      const key = role === 'owner' ? keys.asOwner(password, O, U) : keys.asUser(password, O, U);
      if (key) return key;
    }
    return undefined;
  };
}

/** Producers leave `Length` out, give it in bytes, or get it wrong. `U` tells which guess is right. */
function keyLengths(dict: PdfDict, revision: number): number[] {
  const length = dict.get('Length');
  const stated = typeof length !== 'number' ? 5 : length > 16 ? length / 8 : length;
  const guesses = revision === 2 ? [5, stated] : revision === 4 ? [16, stated] : [stated, 16, 5];
  return [...new Set(guesses)].filter((bytes) => Number.isInteger(bytes) && bytes >= 5 && bytes <= 16);
}

function aesAttempt(crypto: Cryptography, dict: PdfDict, revision: number): Attempt {
  const keys = new AesKeys(crypto, revision);
  const user = { proof: bytesAt(dict, 'U', 48), wrappedKey: bytesAt(dict, 'UE', 32) };
  const owner = { proof: bytesAt(dict, 'O', 48), wrappedKey: bytesAt(dict, 'OE', 32) };
  return (password, role) =>
    role === 'owner' ? keys.unlock(owner, password, user.proof) : keys.unlock(user, password);
}

/** `P` is in the clear, so anybody can change it. Its encrypted copy in `Perms` is the one to believe. */
function checkSeal(
  keys: AesKeys,
  key: Uint8Array,
  flags: number,
  { dict, onWarning }: UnlockRequest,
): { flags: number; verified: boolean } {
  const perms = dict.get('Perms');
  const sealed = perms instanceof PdfString ? keys.unseal(key, perms.bytes) : undefined;
  if (sealed?.flags === flags && sealed.encryptMetadata === encryptsMetadata(dict))
    return { flags, verified: true };
  onWarning?.({
    code: 'permissions-changed',
    message: sealed
      ? "The file's permissions differ from their encrypted copy in Perms, which is used in their place."
      : "The file's permissions cannot be checked: their encrypted copy in Perms is missing or damaged.",
    hint: 'The file was changed after it was encrypted. Get it again from its source.',
  });
  return { flags: sealed?.flags ?? flags, verified: false };
}

function refusal(password: string | undefined): QuoinError {
  return password
    ? new QuoinError(
        'wrong-password',
        "The password is neither the file's user password nor its owner password.",
        'Check its spelling and its case.',
      )
    : new QuoinError(
        'password-required',
        'The file is encrypted, and needs a password.',
        'Pass its user or owner password: PdfDocument.open(source, { password }).',
      );
}

function numberAt(dict: PdfDict, key: string): number {
  const value = dict.get(key);
  if (typeof value === 'number') return value;
  throw damagedEncryption(`${key} is not a number`);
}

/** Acrobat pads these strings, so only the start counts. */
function bytesAt(dict: PdfDict, key: string, length: number): Uint8Array {
  const value = dict.get(key);
  if (value instanceof PdfString && value.bytes.length >= length) return value.bytes.subarray(0, length);
  throw damagedEncryption(`${key} is not a string of ${length} bytes`);
}
