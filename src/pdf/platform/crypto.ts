type HashName = 'md5' | 'sha256' | 'sha384' | 'sha512';

/** The primitives that PDF encryption is built from. They are synchronous, because objects are read so. */
export interface Cryptography {
  /** Bytes from the system's secure source. */
  random(length: number): Uint8Array;
  hash(name: HashName, data: Uint8Array): Uint8Array;
  /** AES in CBC mode on whole blocks, with no padding. The key has 16 or 32 bytes. */
  encryptBlocks(key: Uint8Array, iv: Uint8Array, blocks: Uint8Array): Uint8Array;
  decryptBlocks(key: Uint8Array, iv: Uint8Array, blocks: Uint8Array): Uint8Array;
}
