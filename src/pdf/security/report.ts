import { type CryptFilters, type CryptMethod, nameOf } from './crypt-filters.js';
import type { Unlocked } from './handlers.js';
import type { EncryptionAlgorithm } from './options.js';
import type { Permissions } from './permissions.js';

/** How a file is encrypted, and how it was opened. */
export interface EncryptionReport {
  /** The security handler; `'Standard'` for passwords. */
  readonly filter: string;
  readonly subFilter: string | undefined;
  /** The encryption dictionary's `V` and `R`. */
  readonly version: number;
  readonly revision: number | undefined;
  /** That of streams; failing that, of attachments or strings. */
  readonly algorithm: EncryptionAlgorithm | 'none';
  /** In bits. */
  readonly keyLength: number;
  readonly strings: CryptMethod;
  readonly streams: CryptMethod;
  readonly attachments: CryptMethod;
  readonly encryptMetadata: boolean;
  /** What the user password allows, whichever password was given. */
  readonly permissions: Permissions;
  /** Whether the permissions are provably those that the file was encrypted with. */
  readonly permissionsVerified: boolean;
  /** Which password opened the file. One that is both counts as the owner's. */
  readonly openedWith: 'user' | 'owner';
}

export function reportOn(filters: CryptFilters, unlocked: Unlocked): EncryptionReport {
  const { dict, version, strings, streams, attachments, encryptMetadata } = filters;
  const { key, permissions, permissionsVerified, openedWith } = unlocked;
  const method = [streams, attachments, strings].find((each) => each !== 'none') ?? 'none';
  const revision = dict.get('R');
  return {
    filter: nameOf(dict.get('Filter')) ?? '',
    subFilter: nameOf(dict.get('SubFilter')),
    version,
    revision: typeof revision === 'number' ? revision : undefined,
    algorithm: method === 'rc4' ? (`rc4-${key.length * 8}` as EncryptionAlgorithm) : method,
    keyLength: key.length * 8,
    strings,
    streams,
    attachments,
    encryptMetadata,
    permissions,
    permissionsVerified,
    openedWith,
  };
}
