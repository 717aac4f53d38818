import { plainBytes } from '../base/bytes.js';
import type { Cryptography } from './crypto.js';

export async function cryptography(): Promise<Cryptography> {
  const { createCipheriv, createDecipheriv, createHash, randomFillSync } =
    process.getBuiltinModule('node:crypto');
  const mode = (key: Uint8Array): string => `aes-${key.length * 8}-cbc`;
  return {
    random: (length) => randomFillSync(new Uint8Array(length)),
    hash: (name, data) => plainBytes(createHash(name).update(data).digest()),
    encryptBlocks: (key, iv, blocks) =>
      plainBytes(createCipheriv(mode(key), key, iv).setAutoPadding(false).update(blocks)),
    decryptBlocks: (key, iv, blocks) =>
      plainBytes(createDecipheriv(mode(key), key, iv).setAutoPadding(false).update(blocks)),
  };
}
