// Web Crypto will not do: it is asynchronous, has no MD5, and always pads.
import { cbc } from '@noble/ciphers/aes.js';
import { md5 } from '@noble/hashes/legacy.js';
import { sha256, sha384, sha512 } from '@noble/hashes/sha2.js';
import type { Cryptography } from './crypto.js';

const HASHES = { md5, sha256, sha384, sha512 };

export const cryptography: Cryptography = {
  random: (length) => crypto.getRandomValues(new Uint8Array(length)),
  hash: (name, data) => HASHES[name](data),
  encryptBlocks: (key, iv, blocks) => cbc(key, iv, { disablePadding: true }).encrypt(blocks),
  decryptBlocks: (key, iv, blocks) => cbc(key, iv, { disablePadding: true }).decrypt(blocks),
};
