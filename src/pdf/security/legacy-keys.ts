// The standard handler's revisions 2 to 4, which rest on MD5 and RC4 (ISO 32000-2, 7.6.4.3 and 7.6.4.4).
import { concatBytes, fromLatin1, startsWith } from '../base/bytes.js';
import type { Cryptography } from '../platform/crypto.js';
import { rc4 } from './ciphers.js';

const PADDING = fromLatin1(
  '\x28\xbf\x4e\x5e\x4e\x75\x8a\x41\x64\x00\x4e\x56\xff\xfa\x01\x08' +
    '\x2e\x2e\x00\xb6\xd0\x68\x3e\x80\x2f\x0c\xa9\xfe\x64\x53\x69\x7a',
);

/** All that the key depends on, but for the passwords. */
interface LegacyParameters {
  readonly revision: number;
  readonly keyBytes: number;
  readonly flags: number;
  readonly id: Uint8Array;
  readonly encryptMetadata: boolean;
}

export function littleEndian(value: number): Uint8Array {
  return Uint8Array.of(value, value >> 8, value >> 16, value >> 24);
}

export class LegacyKeys {
  constructor(
    private readonly crypto: Cryptography,
    private readonly parameters: LegacyParameters,
  ) {}

  /** A new file's key, and its `O` and `U` entries. */
  create(user: Uint8Array, owner: Uint8Array): Record<'key' | 'O' | 'U', Uint8Array> {
    const O = this.#scramble(this.#ownerKey(owner), padded(user));
    const key = this.#fileKey(user, O);
    return { key, O, U: padded(this.#proof(key)) };
  }

  /** Algorithm 6: the file's key, if this is the user password. */
  asUser(password: Uint8Array, O: Uint8Array, U: Uint8Array): Uint8Array | undefined {
    const key = this.#fileKey(password, O);
    return startsWith(U, this.#proof(key)) ? key : undefined;
  }

  /** Algorithm 7: the owner password decrypts the user password. */
  asOwner(password: Uint8Array, O: Uint8Array, U: Uint8Array): Uint8Array | undefined {
    const open = (key: Uint8Array) => this.asUser(this.#scramble(key, O), O, U);
    // With a key under 128 bits, Acrobat and qpdf rehash only the key's bytes, and the standard all 16.
    return open(this.#ownerKey(password)) ?? open(this.#ownerKey(password, 16));
  }

  /** Algorithm 2. */
  #fileKey(user: Uint8Array, O: Uint8Array): Uint8Array {
    const { revision, flags, id, encryptMetadata, keyBytes } = this.parameters;
    const parts = [padded(user), O, littleEndian(flags), id];
    if (revision >= 4 && !encryptMetadata) parts.push(littleEndian(-1));
    return this.#stretch(concatBytes(parts), keyBytes);
  }

  /** Algorithm 3, steps a to d. */
  #ownerKey(owner: Uint8Array, rehashed = this.parameters.keyBytes): Uint8Array {
    return this.#stretch(padded(owner), rehashed);
  }

  /** Algorithms 4 and 5: what `U` starts with. */
  #proof(key: Uint8Array): Uint8Array {
    const { revision, id } = this.parameters;
    return this.#scramble(
      key,
      revision === 2 ? PADDING : this.crypto.hash('md5', concatBytes([PADDING, id])),
    );
  }

  #stretch(seed: Uint8Array, rehashed: number): Uint8Array {
    const rounds = this.parameters.revision === 2 ? 0 : 50;
    let hash = this.crypto.hash('md5', seed);
    for (let round = 0; round < rounds; round++) hash = this.crypto.hash('md5', hash.subarray(0, rehashed));
    return hash.subarray(0, this.parameters.keyBytes);
  }

  /** Each pass is an XOR with a key stream, so their order is free and this undoes itself. */
  #scramble(key: Uint8Array, data: Uint8Array): Uint8Array {
    const passes = this.parameters.revision === 2 ? 1 : 20;
    let result = data;
    for (let pass = 0; pass < passes; pass++) result = rc4(key.map((byte) => byte ^ pass))(result, true);
    return result;
  }
}

function padded(password: Uint8Array): Uint8Array {
  return concatBytes([password, PADDING]).subarray(0, 32);
}
