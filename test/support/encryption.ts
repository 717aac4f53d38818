import type { EncryptionOptions } from 'quoin';

/** Each way to encrypt, with the `V` and `R` that it must write. */
export const ENCRYPTION_MODES: [
  name: string,
  options: EncryptionOptions,
  version: number,
  revision: number,
][] = [
  ['the default', {}, 5, 6],
  ['AES-128', { algorithm: 'aes-128' }, 4, 4],
  ['RC4-128 as version 4', { algorithm: 'rc4-128', version: 4 }, 4, 4],
  ['RC4-128', { algorithm: 'rc4-128' }, 2, 3],
  ['RC4-56', { algorithm: 'rc4-56' }, 2, 3],
  ['RC4-40', { algorithm: 'rc4-40' }, 1, 2],
];
