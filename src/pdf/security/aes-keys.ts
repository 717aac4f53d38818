// The standard handler's revisions 5 and 6, in which each password wraps a random key (ISO 32000-2, 7.6.4.4).
import { concatBytes, fromLatin1, startsWith } from '../base/bytes.js';
import type { Cryptography } from '../platform/crypto.js';
import { littleEndian } from './legacy-keys.js';

const ZERO_IV = new Uint8Array(16);
const NOTHING = new Uint8Array(0);
const HASHES = ['sha256', 'sha384', 'sha512'] as const;

/** `U` and `UE`, or `O` and `OE`. */
interface Lock {
  /** A hash of 32 bytes, the salt of that hash, and the salt of the wrapping key. */
  readonly proof: Uint8Array;
  readonly wrappedKey: Uint8Array;
}

/** What `Perms` vouches for. */
export interface Sealed {
  readonly flags: number;
  readonly encryptMetadata: boolean;
}

export class AesKeys {
  constructor(
    private readonly crypto: Cryptography,
    private readonly revision: number,
  ) {}

  /** Algorithms 8 and 9. The owner's lock is bound to the user's `proof`. */
  lock(key: Uint8Array, password: Uint8Array, userProof: Uint8Array = NOTHING): Lock {
    const salts = this.crypto.random(16);
    const wrapper = this.#hash(password, salts.subarray(8), userProof);
    return {
      proof: concatBytes([this.#hash(password, salts.subarray(0, 8), userProof), salts]),
      wrappedKey: this.crypto.encryptBlocks(wrapper, ZERO_IV, key),
    };
  }

  /** Algorithm 2.A: the file's key, if the password fits. */
  unlock(lock: Lock, password: Uint8Array, userProof: Uint8Array = NOTHING): Uint8Array | undefined {
    const { proof, wrappedKey } = lock;
    if (!startsWith(proof, this.#hash(password, proof.subarray(32, 40), userProof))) return undefined;
    const wrapper = this.#hash(password, proof.subarray(40, 48), userProof);
    return this.crypto.decryptBlocks(wrapper, ZERO_IV, wrappedKey);
  }

  /** Algorithm 10. On one block, CBC with an IV of zeros is the ECB that it asks for. */
  seal(key: Uint8Array, { flags, encryptMetadata }: Sealed): Uint8Array {
    const mark = fromLatin1(encryptMetadata ? 'Tadb' : 'Fadb');
    const block = concatBytes([littleEndian(flags), littleEndian(-1), mark, this.crypto.random(4)]);
    return this.crypto.encryptBlocks(key, ZERO_IV, block);
  }

  /** Algorithm 13. It gives nothing if the seal is broken. */
  unseal(key: Uint8Array, perms: Uint8Array): Sealed | undefined {
    if (perms.length < 16) return undefined;
    const block = this.crypto.decryptBlocks(key, ZERO_IV, perms.subarray(0, 16));
    if (!startsWith(block.subarray(9), fromLatin1('adb'))) return undefined;
    const flags = new DataView(block.buffer, block.byteOffset).getInt32(0, true);
    return { flags, encryptMetadata: block[8] !== 0x46 };
  }

  /** Algorithm 2.B. It ends by round 287, since a byte is at most 255. */
  #hash(password: Uint8Array, salt: Uint8Array, userProof: Uint8Array): Uint8Array {
    let hash = this.crypto.hash('sha256', concatBytes([password, salt, userProof]));
    if (this.revision === 5) return hash;
    for (let rounds = 1; ; rounds++) {
      const repeated = concatBytes(Array(64).fill(concatBytes([password, hash, userProof])));
      const mixed = this.crypto.encryptBlocks(hash.subarray(0, 16), hash.subarray(16, 32), repeated);
      // 256 leaves 1 when divided by 3, so the bytes' sum leaves what the 128-bit number does.
      const sum = mixed.subarray(0, 16).reduce((total, byte) => total + byte, 0);
      hash = this.crypto.hash(HASHES[sum % 3], mixed);
      if (rounds >= 64 && mixed[mixed.length - 1] <= rounds - 32) return hash.subarray(0, 32);
    }
  }
}
